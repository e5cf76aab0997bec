import MarkdownIt from 'markdown-it';
import { expect, test } from 'vitest';
import { inspection, observation, UNREAD } from '../gate/inspections.js';
import { reportNaming } from './hostile.js';
import { COUNT, checkFixture, crowd, JOIN, render, reportOf } from './reports.js';

const MOST_BYTES = 60_000;

const pageOf = (report) => new MarkdownIt({ html: true }).render(render(report, 'markdown'));
const textsOf = (page, tag) =>
  [...page.matchAll(new RegExp(`<${tag}>(.*?)</${tag}>`, 'g'))].map(([, inner]) => inner.replace(/<.*?>/g, ''));

test('the summary gives the verdict, the jobs, the plan and its causes', async () => {
  const page = pageOf(await checkFixture('orders'));
  expect(textsOf(page, 'h[234]')).toEqual([
    'MaxCompute compatibility: FAIL',
    'orders.jar',
    'What to do first (in the order that frees most jobs)',
    '1. Run mrcompat fix',
    '2. Needs a port',
  ]);
  expect(textsOf(page, 'td')).toEqual([
    ...['FAIL', JOIN, '2 errors, 1 warning', expect.stringMatching(/^needs a port/)],
    ...['PASS', COUNT, '', ''],
    ...['1', expect.stringMatching(/^Job.setOutputFormatClass.*mrcompat fix JAR/), 'mrcompat fix', '1', '', '1'],
    ...['2', expect.stringMatching(/^Mapper.Context.getInputSplit.*Carry the source/), 'port', '1', '+1', '2'],
  ]);
  expect(textsOf(page, 'summary')).toEqual(['Warnings that do not block']);
  expect(page).toContain('JoinDriver.java:21</code> <code>job.setOutputFormatClass(TextOutputFormat.class);</code>');
  expect(page).not.toContain('shortened');
});

test('a line with two findings of one cause is listed once', () => {
  const findings = [3, 3, 4].map((line) => observation({ location: { line } }));
  expect(pageOf(reportOf(inspection(findings))).match(/A\.java:\d/g)).toEqual(['A.java:3', 'A.java:4']);
});

test('in Chinese, bold text beside full-width punctuation still closes', async () => {
  const page = pageOf(await checkFixture('orders', { lang: 'zh' }));
  expect(textsOf(page, 'h2')).toEqual(['MaxCompute 兼容性：未通过']);
  expect(page).not.toContain('**');
});

test('a pass says what it rests on, and a partial read says what went unread', async () => {
  expect(pageOf(await checkFixture('wordcount'))).toContain('nothing ran on MaxCompute');
  const partial = pageOf(reportOf(inspection([], { problems: [UNREAD] })));
  expect([textsOf(partial, 'h2'), textsOf(partial, 'li')]).toEqual([
    ['MaxCompute compatibility: INCOMPLETE'],
    ['error p/B.class: Damaged.'],
  ]);
});

test('advice to narrow the check is not folded away', () => {
  const page = pageOf(reportOf(inspection([observation()], { jobs: ['p.Job'] })));
  expect(page.split('</details>').at(-1)).toContain('--main p.Job');
});

function everySectionNamed(name) {
  const report = reportNaming(name);
  const [named] = report.artifacts;
  const [filled] = reportOf(crowd({ findings: 600 })).artifacts;
  const { label, message, remedy, location, source } = named.findings[0];
  const findings = filled.findings.map((finding, index) => ({
    ...finding,
    ...{ label, message, remedy: remedy + finding.rule, location, source },
    library: index % 5 === 0 ? name + index : null,
    jobs: finding.jobs.length > 0 ? [name, name, name] : [],
  }));
  const copies = ([item]) => Array(200).fill(item);
  const artifact = { ...named, findings, jobs: copies(named.jobs), problems: copies(named.problems) };
  return { ...report, artifacts: Array(3).fill(artifact), notices: copies(report.notices) };
}

test.each([
  ['30,000 findings', () => reportOf(crowd({ findings: 30_000, jobs: 500, rules: 300, libraries: 300 }))],
  ['300 inputs, in Chinese', () => reportOf(Array(300).fill(crowd({ findings: 100 })), { lang: 'zh' })],
  ['long names that each need escaping', () => everySectionNamed('|'.repeat(1200))],
  ['long names that take no columns', () => everySectionNamed('\u0301'.repeat(1200))],
])('with %s it fits in a comment, is whole, and says that it is shortened', (_, makeReport) => {
  const text = render(makeReport(), 'markdown');
  expect(Buffer.byteLength(text)).toBeLessThanOrEqual(MOST_BYTES);
  expect(text).toMatch(/^## .*(?:FAIL|未通过)\n/);
  expect(text.split('<details>').length).toBe(text.split('</details>').length);
  expect(text.trimEnd().split('\n').at(-1)).toMatch(/This summary is shortened|摘要有省略/);
});
