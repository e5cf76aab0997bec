import { expect, test } from 'vitest';
import { inspection, observation, risk } from '../gate/inspections.js';
import { crowd, reportOf } from '../report/reports.js';
import { useChromium } from './chromium.js';

const open = useChromium();

const at = (line) => ({ location: { line } });
const inputs = [
  inspection([observation({ jobs: ['p.Sort', 'p.Join'], ...at(1) }), observation({ jobs: ['p.Join'], ...at(2) })], {
    path: 'a.jar',
    jobs: ['p.Count', 'p.Join', 'p.Sort'],
  }),
  inspection([risk({ jobs: ['p.Sort'], fix: 'port', remedy: 'Port it.', ...at(3) })], {
    path: 'b.jar',
    jobs: ['p.Sort'],
  }),
];

const rows = (page) =>
  page
    .locator('#jobs tbody tr')
    .evaluateAll((all) => all.map(({ cells }) => `${cells[1].textContent} ${cells[2].textContent}`));
const sortBy = (page, name) => page.locator('#jobs').getByRole('button', { name, exact: true }).click();

test('the chart has a bar for each effort, as long as its jobs are many', async () => {
  const page = await open(reportOf(inputs));
  const bars = await page
    .locator('.efforts rect')
    .evaluateAll((all) => all.map((bar) => [bar.classList[0], bar.getBBox().width / bar.ownerSVGElement.clientWidth]));
  expect(bars).toEqual([
    ['pass', expect.closeTo(0.5, 1)],
    ['fail', expect.closeTo(1, 1)],
    ['risk', expect.closeTo(0.5, 1)],
  ]);
});

test('the table starts with the jobs nearest to moving, and sorts by any column, both ways', async () => {
  const page = await open(reportOf(inputs));
  expect(await rows(page)).toEqual(['Count a.jar', 'Join a.jar', 'Sort a.jar', 'Sort b.jar']);
  await sortBy(page, 'Errors');
  expect(await rows(page)).toEqual(['Join a.jar', 'Sort a.jar', 'Count a.jar', 'Sort b.jar']);
  await sortBy(page, 'Outcome');
  expect(await rows(page)).toEqual(['Count a.jar', 'Sort b.jar', 'Join a.jar', 'Sort a.jar']);
  await sortBy(page, 'Outcome');
  expect(await rows(page)).toEqual(['Join a.jar', 'Sort a.jar', 'Sort b.jar', 'Count a.jar']);
});

test('its filters narrow it together, and reset undoes them', async () => {
  const page = await open(reportOf(inputs));
  const jobs = page.locator('#jobs');
  await jobs.getByRole('searchbox').fill('P.SORT');
  expect(await rows(page)).toEqual(['Sort a.jar', 'Sort b.jar']);
  await jobs.locator('select[name=outcome]').selectOption('FAIL');
  expect([await rows(page), await page.locator('#job-count').innerText()]).toEqual([['Sort a.jar'], '1 of 4 jobs']);
  await jobs.getByRole('button', { name: 'Reset' }).click();
  expect(await rows(page)).toHaveLength(4);
});

test("a bar, an outcome, an input and an action lead to their jobs, and a job to its own jar's findings", async () => {
  const page = await open(reportOf(inputs));
  for (const [name, expected] of [
    [/^one line/, ['Join a.jar', 'Sort a.jar']],
    ['1 PASS', ['Count a.jar']],
    ['Show the 2 jobs', ['Join a.jar', 'Sort a.jar']],
    ['b.jar', ['Sort b.jar']],
  ]) {
    await page.locator('.overview').getByRole('link', { name }).click();
    expect(await rows(page)).toEqual(expected);
  }
  await page.locator('#jobs').getByRole('link', { name: 'Sort' }).click();
  expect(await page.locator('.finding .place').allTextContents()).toEqual(['p/A.java:3']);
});

test('2,000 jobs are all sorted and searched, and drawn as the reader scrolls', async () => {
  const page = await open(reportOf(crowd({ findings: 6000, jobs: 2000 })));
  const drawn = page.locator('#jobs tbody tr');
  expect(await drawn.count()).toBe(200);
  await drawn.last().scrollIntoViewIfNeeded();
  await expect.poll(() => drawn.count()).toBe(400);
  await sortBy(page, 'Job');
  await sortBy(page, 'Job');
  expect(await drawn.first().getByRole('link').innerText()).toBe('Job1999');
  await page.locator('#jobs').getByRole('searchbox').fill('job1234');
  expect(await drawn.getByRole('link').allInnerTexts()).toEqual(['Job1234']);
});

test('without scripts, the table still has every job', async () => {
  const page = await open(reportOf(crowd({ findings: 10, jobs: 250 })), { javaScriptEnabled: false });
  expect(await page.locator('#jobs tbody tr').count()).toBe(250);
});

test.each(['en', 'zh'])(
  'in %s, the answer and the first action fit a laptop, and nothing overflows a phone',
  async (lang) => {
    const page = await open(reportOf(inputs, { lang }), { viewport: { width: 1280, height: 640 } });
    for (const part of ['.efforts', '.action > summary']) {
      const { y, height } = await page.locator(part).first().boundingBox();
      expect(y + height).toBeLessThan(640);
    }
    await page.setViewportSize({ width: 360, height: 700 });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  },
);
