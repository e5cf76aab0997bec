import { parse } from 'junit2json';
import { expect, test } from 'vitest';
import { DOUBT, inspection, observation, UNREAD } from '../gate/inspections.js';
import { COUNT, checkFixture, crowd, JOIN, render, reportOf } from './reports.js';

const OUTCOMES = ['failure', 'error', 'skipped'];

const read = (report) => parse(render(report, 'junit'));
const outcomesOf = ({ testcase }) =>
  testcase.map((each) => [each.name, OUTCOMES.find((outcome) => outcome in each) ?? 'passed']);

test('each job is a test, and a failure gives its lines and remedies', async () => {
  const { testsuite, ...totals } = await read(await checkFixture('orders'));
  expect(totals).toEqual({ name: 'mrcompat', tests: 3, failures: 2, errors: 0, skipped: 0 });
  expect(testsuite.map(({ name }) => name)).toEqual(['orders.jar']);
  expect(outcomesOf(testsuite[0])).toEqual([
    ['(verdict)', 'failure'],
    [COUNT, 'passed'],
    [JOIN, 'failure'],
  ]);
  const [{ message, inner }] = testsuite[0].testcase[2].failure;
  expect(message).toBe('2 errors, 1 warning');
  expect(inner.match(/\w+\.java:\d+/g).sort()).toEqual([
    'JoinDriver.java:15',
    'JoinDriver.java:21',
    'TagMapper.java:14',
  ]);
  expect(inner).toContain('Carry the source in a column');
});

test('the names of the tests do not change with the language', async () => {
  const [english, chinese] = await Promise.all(
    ['en', 'zh'].map(async (lang) => read(await checkFixture('orders', { lang }))),
  );
  expect(outcomesOf(chinese.testsuite[0])).toEqual(outcomesOf(english.testsuite[0]));
  expect(chinese.testsuite[0].testcase[2].failure[0].inner).toContain('抛异常');
});

test('a jar fails for what no job reaches, although its jobs pass', async () => {
  const { testsuite } = await read(reportOf(inspection([observation()], { jobs: ['p.Job'] })));
  expect(outcomesOf(testsuite[0])).toEqual([
    ['(verdict)', 'failure'],
    ['p.Job', 'passed'],
  ]);
});

test('unread input is an error, and no test of that jar passes for its job', async () => {
  const { testsuite } = await read(reportOf(inspection([], { jobs: ['p.Job'], problems: [UNREAD, UNREAD, DOUBT] })));
  expect(outcomesOf(testsuite[0])).toEqual([
    ['(verdict)', 'error'],
    ['p.Job', 'error'],
    ['(bad-class) p/B.class', 'error'],
    ['2: (bad-class) p/B.class', 'error'],
    ['(odd-name) p/C.class', 'passed'],
  ]);
});

test('what is suppressed is a skipped test that gives the reason', async () => {
  const ignore = [{ rule: 'throwing-rule', reason: 'Tried on Monday.' }];
  const { testsuite, failures, skipped } = await read(reportOf(inspection([observation()]), { ignore }));
  expect([failures, skipped]).toEqual([0, 1]);
  expect(testsuite[0].testcase[1].skipped[0].inner).toContain('p/A.java:3  JobConf.setJar (ignored: Tried on Monday.)');
});

test('the file does not grow with the findings', () => {
  const [some, many] = [4_000, 12_000].map((findings) => render(reportOf(crowd({ findings, jobs: 1 })), 'junit'));
  expect(many.length).toBeLessThan(some.length * 1.1);
});
