import { parse } from 'junit2json';
import { describe, expect, test } from 'vitest';
import { createBaseline, REPORT_FORMATS } from '../../src/index.js';
import { DOUBT, inspection, observation, risk, warning } from '../gate/inspections.js';
import { render, reportOf } from './reports.js';

const jarOf = (findings, rest = {}) => inspection(findings, { jobs: ['p.Old'], ...rest });
const jobs = ['p.Old'];
const ignore = ['throwing-rule', 'risky-rule', 'no-op-rule', DOUBT.code].map((rule) => ({ rule, reason: 'Later.' }));
const baselined = (input, options = {}) =>
  reportOf(input, { ...options, baseline: createBaseline(reportOf(input, options)) });
const ignored = (input, options = {}) => reportOf(input, { ...options, ignore });
const jobOf = (report) => report.artifacts[0].jobs[0];

describe.each([
  ['the baseline', baselined],
  ['an ignore', ignored],
])('a job that %s lets through', (_, accept) => {
  const report = () => accept(jarOf([observation({ jobs })]));

  test.each(REPORT_FORMATS)('is no plain pass in %s', (format) => {
    const text = render(report(), format)
      .split('<script')[0]
      .replace(/<style>.*<\/style>/s, '');
    expect(text).toMatch(/ACCEPTED|"outcome": ?"accepted"|,accepted,/);
    expect(text).not.toMatch(/PASS|"outcome": ?"pass"|,pass,/);
  });

  test('passes the gate, and is a skipped test in JUnit', async () => {
    const { testsuite, failures } = await parse(render(report(), 'junit'));
    expect([report().verdict, jobOf(report()).verdict, failures]).toEqual(['pass', 'pass', 0]);
    expect(testsuite[0].testcase[1]).toMatchObject({ name: 'p.Old', skipped: [{ message: '1 accepted' }] });
  });

  test('is told that the finding is still in the code', () => {
    expect(render(report(), 'text')).toContain('1 finding that an ignore or the baseline accepts is still in the code');
  });

  test('is accepted for whatever would have kept it from a pass, and for nothing else', () => {
    const mild = jarOf([warning({ jobs })]);
    const reports = [
      accept(jarOf([risk({ jobs })])),
      accept(jarOf([], { problems: [DOUBT] })),
      accept(mild, { failOn: 'warning' }),
      accept(mild),
      accept(jarOf([observation()])),
    ];
    expect(reports.map((each) => jobOf(each).outcome)).toEqual(['accepted', 'accepted', 'accepted', 'pass', 'pass']);
  });
});

test('a job with a new risk beside an accepted error is RISK, and shows both', () => {
  const report = ignored(jarOf([observation({ jobs }), risk({ jobs, rule: 'new' })]));
  expect(render(report, 'text')).toContain('RISK  p.Old  1 warning (1 risk), 1 accepted');
});
