import { expect, test } from 'vitest';
import { inspection, observation, risk, supported } from '../gate/inspections.js';
import { checkHostileJar, HOSTILE_NAMES, reportNaming, VISIBLE_NAMES } from '../report/hostile.js';
import { COUNT, checkFixture, crowd, JOIN, reportOf } from '../report/reports.js';
import { useChromium } from './chromium.js';

const open = useChromium();

const FORMAT = 'JoinDriver.java:21';
const SPLIT = 'TagMapper.java:14';
const NAME = 'JoinDriver.java:15';

const listed = async (page) =>
  (await page.locator('.finding .place').allTextContents()).map((it) => it.split('/').at(-1));
const choose = (page, name, value) => page.locator(`#findings select[name=${name}]`).selectOption(value);
const search = (page, text) => page.locator('#findings').getByRole('searchbox').fill(text);
const count = (page) => page.getByRole('status').textContent();
const words = async (locator) => (await locator.allInnerTexts()).map((text) => text.replace(/\s+/g, ' '));

test("one job's page gives its verdict, the work, and a bar for each status", async () => {
  const report = await checkFixture('orders', { main: [JOIN] });
  const page = await open(report);
  expect(await page.title()).toBe('FAIL: orders.jar - MaxCompute compatibility');
  expect(await page.locator('.jobs').innerText()).toMatch(/FAIL JoinDriver\s+2 errors, 1 warning; needs a port/);
  expect(await words(page.locator('.columns > div h3'))).toEqual([
    'Delete or change one line',
    'Needs a port',
    'Warnings that do not block',
    'Steps',
  ]);
  const bars = await page.locator('.chart rect').evaluateAll((all) => all.map((bar) => bar.getBBox().width));
  const numbers = Object.values(report.summary.statuses);
  const shares = (sizes) => sizes.map((size) => size / Math.max(...sizes));
  expect(shares(bars)).toEqual(shares(numbers).map((share) => expect.closeTo(share, 2)));
});

test('filters and search narrow the list together, and reset undoes them', async () => {
  const page = await open(await checkFixture('orders'));
  expect(await listed(page)).toEqual([FORMAT, SPLIT, NAME]);
  await choose(page, 'status', 'no-op');
  expect(await listed(page)).toEqual([NAME]);
  await choose(page, 'status', 'throws');
  await search(page, 'joindriver OUTPUT');
  await page.keyboard.press('Enter');
  expect(await listed(page)).toEqual([FORMAT]);
  await choose(page, 'job', COUNT);
  expect([await listed(page), await page.getByText('No finding matches').isVisible()]).toEqual([[], true]);
  await page.locator('#findings').getByRole('button', { name: 'Reset' }).click();
  await choose(page, 'view', 'blocking');
  expect(await listed(page)).toEqual([FORMAT, SPLIT]);
});

test('a job, a cause and a bar each lead to their findings', async () => {
  const report = await checkFixture('orders');
  const page = await open(report);
  await page.getByRole('link', { name: 'JoinDriver', exact: true }).click();
  expect(await listed(page)).toEqual([FORMAT, SPLIT, NAME]);
  await page.getByRole('link', { name: 'CountDriver' }).click();
  expect((await listed(page)).filter((place) => !place.startsWith('Count'))).toEqual([]);
  await page.locator('.cause', { hasText: 'getInputSplit' }).getByRole('link').click();
  expect(await listed(page)).toEqual([SPLIT]);
  await page
    .locator('.chart')
    .getByRole('link', { name: /^supported/ })
    .click();
  expect(await listed(page)).toHaveLength(report.summary.statuses.supported);
});

test('a finding opens, by keyboard too, to its remedy, source, jobs and call path', async () => {
  const page = await open(await checkFixture('orders'));
  const finding = page.locator('.finding', { hasText: SPLIT });
  await finding.locator('summary').press('Enter');
  const [names, texts] = await Promise.all(['dt', 'dd'].map((tag) => finding.locator(tag).allInnerTexts()));
  expect(Object.fromEntries(names.map((name, index) => [name, texts[index]]))).toMatchObject({
    Fix: expect.stringContaining('Carry the source in a column'),
    Source: 'readsCustomers = context.getInputSplit().toString().contains("customers.csv");',
    Basis: 'table row 9',
    Jobs: JOIN,
    'Call path': expect.stringMatching(/^com.acme.orders.JoinDriver.main\(.*TagMapper.setup\(TagMapper.java:14\)$/s),
  });
});

test('risks and what is reached by name have their own sections, and a job leads to both', async () => {
  const jobs = ['p.Job'];
  const findings = [
    risk({ jobs, location: { line: 1 } }),
    observation({ jobs, jobsByName: jobs, location: { line: 2 } }),
  ];
  const page = await open(reportOf(inspection(findings, { jobs })));
  expect(await words(page.locator('.columns > div h3'))).toEqual([
    'Reached only through a name given at run time',
    'Risks: these may stop a job or change its output',
    'Steps',
  ]);
  await page.locator('.jobs a').click();
  expect(await listed(page)).toEqual(['A.java:2', 'A.java:1']);
  await choose(page, 'view', 'risks');
  expect(await words(page.locator('.finding .badge'))).toEqual(['risk']);
});

test('a library leads to just the findings that its row counts', async () => {
  const findings = [[], ['p.Job']].map((jobs, line) => observation({ library: 'g:a:1', jobs, location: { line } }));
  const page = await open(reportOf(inspection(findings, { jobs: ['p.Job'] })));
  await page.getByRole('heading', { name: 'No job reaches these' }).click();
  await page.getByRole('link', { name: 'g:a:1' }).click();
  expect(await listed(page)).toEqual(['A.java:0']);
});

test('what is suppressed or out of scope has its own view', async () => {
  const ignore = [{ rule: 'context.get-input-split', reason: 'Tried.' }];
  const page = await open(await checkFixture('orders', { ignore, main: [JOIN] }));
  expect(await listed(page)).toEqual([FORMAT, NAME]);
  await choose(page, 'view', 'suppressed');
  expect(await listed(page)).toEqual([SPLIT]);
  await choose(page, 'view', 'outOfScope');
  expect(new Set((await listed(page)).map((place) => place.split(':')[0]))).toEqual(
    new Set(['CountDriver.java', 'CountMapper.java', 'CountReducer.java']),
  );
});

test('with several inputs, a cause shows the findings of all, and an input its own', async () => {
  const jar = (path, line) => inspection([observation({ location: { line } })], { path });
  const page = await open(reportOf([jar('a.jar', 1), jar('b.jar', 2)]));
  expect(await listed(page)).toEqual(['A.java:1', 'A.java:2']);
  await page.getByRole('link', { name: 'b.jar' }).click();
  expect(await listed(page)).toEqual(['A.java:2']);
  await page.locator('.cause a').click();
  expect(await listed(page)).toEqual(['A.java:1', 'A.java:2']);
});

test('a clean jar lists its uses, and an empty one says that there are none', async () => {
  expect(await listed(await open(reportOf(inspection([supported()]))))).toEqual(['A.java:3']);
  expect(await count(await open(reportOf(inspection([]))))).toBe('0 of 0 findings');
});

test('10,000 findings are all searched, and drawn a hundred at a time', async () => {
  const page = await open(reportOf(crowd({ findings: 10_000 })));
  expect([await count(page), (await listed(page)).length]).toEqual(['6,667 of 10,000 findings', 100]);
  await page.getByRole('button', { name: 'Show more (6,567 left)' }).click();
  expect(new Set(await listed(page)).size).toBe(200);
  await choose(page, 'view', 'Everything');
  await search(page, 'task9998.java');
  expect(await listed(page)).toEqual(['Task9998.java:3']);
  await search(page, '');
  await choose(page, 'library', 'org.example:library-3:1.0');
  expect(await count(page)).toBe('250 of 10,000 findings');
});

test.each(['light', 'dark'])(
  "the page follows the system's %s theme, and the button gives the other",
  async (colorScheme) => {
    const page = await open(await checkFixture('orders'), { colorScheme });
    const theme = async () => {
      const color = await page.evaluate(() => getComputedStyle(document.body).backgroundColor);
      return Number(/\d+/.exec(color)[0]) < 128 ? 'dark' : 'light';
    };
    expect(await theme()).toBe(colorScheme);
    await page.getByRole('button', { name: 'Dark theme' }).click();
    expect(await theme()).not.toBe(colorScheme);
  },
);

test('the Chinese page searches and counts in Chinese, and fits a phone', async () => {
  const page = await open(await checkFixture('orders', { lang: 'zh' }), { viewport: { width: 375, height: 700 } });
  await choose(page, 'status', '空实现');
  expect([await page.locator('html').getAttribute('lang'), await listed(page)]).toEqual(['zh-CN', [NAME]]);
  expect(await count(page)).toMatch(/符合条件的有 1 项$/);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
});

test('where a CI server blocks scripts, the verdicts and remedies still show', async () => {
  const page = await open(await checkFixture('orders'), { javaScriptEnabled: false });
  expect(await page.locator('body').innerText()).toMatch(/FAIL.*Carry the source.*needs JavaScript/s);
});

async function elementsWithAllOpen(page) {
  await choose(page, 'view', 'Everything');
  for (const summary of await page.locator('.finding summary').all()) await summary.dispatchEvent('click');
  return page.evaluate(() =>
    [...document.querySelectorAll('*')].map((each) => [each.tagName, ...each.getAttributeNames()].join()),
  );
}

test.each(HOSTILE_NAMES)('%j makes no element, and its job can still be chosen', async (name) => {
  const plain = await elementsWithAllOpen(await open(reportNaming('plain')));
  const page = await open(reportNaming(name));
  expect(await elementsWithAllOpen(page)).toEqual(plain);
  await page.locator('#jobs td a').click();
  expect(await count(page)).toBe('4 of 6 findings');
  if (VISIBLE_NAMES.includes(name))
    expect(await page.locator('.finding .label').allTextContents()).toEqual(Array(4).fill(name));
});

test('hostile names in a real jar are shown as text', async () => {
  const page = await open(await checkHostileJar());
  expect(await page.locator('#jobs').innerText()).toContain('<img src=x onerror=alert(1)>|`*\\u001bc');
  expect(await page.locator('img, b:not(pre > b)').count()).toBe(0);
});
