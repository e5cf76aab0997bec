import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { EFFORTS } from '../../src/model/report.js';
import { digestOf } from '../../src/report/digest/digest.js';
import { DOUBT, inspection, observation, risk, UNREAD, warning } from '../gate/inspections.js';
import { runsOf } from '../support/sample.js';
import { linesOf, render, reportOf } from './reports.js';

const cause = (name, jobs, rest = {}) =>
  observation({ rule: name, label: name, remedy: `Fix ${name}.`, jobs: [...jobs], ...rest });
const doubt = (name, jobs, rest = {}) => cause(name, jobs, { basis: 'inferred', severity: 'warning', ...rest });
const jar = (path, jobs, findings, rest = {}) => inspection(findings, { path, jobs: [...jobs], ...rest });

/** Each action as its first rule or its kind, the jobs that it frees, and the running total. */
const planOf = (inspections, options = {}) =>
  digestOf(reportOf(inspections, options)).overview.actions.map(({ kind, findings, freed, passing }) => [
    kind === 'remedy' ? findings[0].rule : kind,
    freed
      .map(({ main }) => main)
      .sort()
      .join(''),
    passing,
  ]);

describe('the plan', () => {
  test('joins a cause across jars, counts risks, and starts its total at the jobs that pass', () => {
    const inputs = [
      jar('a.jar', 'ABP', [doubt('shared', 'A'), cause('rare', 'B')]),
      jar('b.jar', 'C', [doubt('shared', 'C')]),
    ];
    expect(planOf(inputs)).toEqual([
      ['shared', 'AC', 3],
      ['rare', 'B', 4],
    ]);
  });

  test('keeps apart namesakes in two jars', () => {
    const inputs = [jar('a.jar', 'A', [cause('x', 'A')]), jar('b.jar', 'A', [cause('y', 'A')])];
    expect(planOf(inputs)).toEqual([
      ['x', 'A', 1],
      ['y', 'A', 2],
    ]);
  });

  test('puts two causes that free five jobs together before one that frees one', () => {
    const findings = [cause('alone', 'Z'), cause('x', 'ABCDE'), cause('y', 'ABCDE')];
    expect(planOf(jar('a.jar', 'ABCDEZ', findings))).toEqual([
      ['x', '', 0],
      ['y', 'ABCDE', 5],
      ['alone', 'Z', 6],
    ]);
  });

  test('takes the lighter of two that free as many, and makes one action of all that fix does', () => {
    const fixable = ['x', 'y'].map((name) => cause(name, 'C', { fixable: true }));
    const findings = [cause('dear', 'A', { fix: 'port' }), cause('cheap', 'B'), ...fixable];
    expect(planOf(jar('a.jar', 'ABC', findings)).map(([name]) => name)).toEqual(['fix', 'cheap', 'dear']);
  });

  test.each([DOUBT, UNREAD])('frees no job before the input is repaired ($code)', (problem) => {
    expect(planOf(jar('a.jar', 'AB', [cause('x', 'AB')], { problems: [problem] }))).toEqual([
      ['x', '', 0],
      ['input', 'AB', 2],
    ]);
  });

  test('leaves what is accepted for last, and frees no accepted job before it', () => {
    const findings = [cause('old', 'ABC'), cause('new', 'A')];
    expect(planOf(jar('a.jar', 'ABC', findings), { ignore: [{ rule: 'old', reason: 'Later.' }] })).toEqual([
      ['new', '', 0],
      ['accepted', 'ABC', 3],
    ]);
  });

  test('has a running total that a check with those findings taken out bears out', () => {
    const jobs = [...'ABCDEFGH'];
    const finding = fc
      .tuple(fc.constantFrom(cause, doubt), fc.constantFrom(...'uvwxyz'), fc.subarray(jobs), fc.boolean())
      .map(([make, name, mains, fixable]) => make(name, mains, { fixable }));
    const property = fc.property(fc.array(finding, { maxLength: 10 }), (drawn) => {
      const findings = drawn.map((each, line) => ({ ...each, location: { ...each.location, line } }));
      const done = new Set();
      let total = 0;
      for (const action of digestOf(reportOf(jar('a.jar', jobs, findings))).overview.actions) {
        for (const { location } of action.findings) done.add(location.line);
        const left = findings.filter(({ location }) => !done.has(location.line));
        total = reportOf(jar('a.jar', jobs, left)).artifacts[0].jobs.filter((job) => job.outcome === 'pass').length;
        expect(action.passing).toBe(total);
      }
      if (done.size > 0) expect(total).toBe(jobs.length);
    });
    fc.assert(property, { seed: 3, numRuns: runsOf(60) });
  });
});

describe("a job's effort", () => {
  const effortOf = (findings, rest = {}, options = {}) =>
    reportOf(jar('a.jar', 'A', findings, rest), options).artifacts[0].jobs[0].effort;

  test('is the heaviest work among its errors and risks', () => {
    const findings = [
      warning({ jobs: ['A'], fix: 'port' }),
      cause('a', 'A', { fixable: true }),
      doubt('b', 'A', { fix: 'change' }),
      ...['build', 'review', 'port'].map((fix) => doubt(fix, 'A', { fix })),
    ];
    expect(findings.map((_, last) => effortOf(findings.slice(0, last + 1).reverse()))).toEqual(EFFORTS);
  });

  test('is not set by what it reaches only by name', () => {
    const byName = cause('far', 'A', { fix: 'port', jobsByName: ['A'] });
    expect([effortOf([byName, cause('near', 'A')]), effortOf([byName])]).toEqual(['line', 'review']);
  });

  test('is a decision for a risk or a line in a library, and for an input in doubt', () => {
    const inLibrary = [doubt('a', 'A', { fix: 'port' }), cause('b', 'A'), cause('c', 'A', { fix: 'port' })];
    expect(inLibrary.map((each) => effortOf([{ ...each, library: 'g:a:1' }]))).toEqual(['review', 'review', 'port']);
    expect([DOUBT, UNREAD].map((problem) => effortOf([], { problems: [problem] }))).toEqual(['review', 'review']);
  });

  test('counts what is accepted, and a warning where that blocks', () => {
    expect(effortOf([cause('old', 'A')], {}, { ignore: [{ rule: 'old', reason: 'Later.' }] })).toBe('line');
    expect(effortOf([warning({ jobs: ['A'] })], {}, { failOn: 'warning' })).toBe('line');
  });
});

describe('the first screen', () => {
  const inputs = [
    jar('a.jar', 'ABCDE', [cause('shared', 'AB'), doubt('hard', 'BC', { fix: 'port' })]),
    jar('b.jar', 'FGH', [cause('shared', 'FG')]),
  ];

  test('says how many jobs pass, and what to do first', () => {
    expect(linesOf(reportOf(inputs), { width: 80 }).slice(0, 14)).toEqual([
      '3 of 8 jobs pass unchanged.',
      '3 need small changes or a decision, and 2 need a port.',
      '',
      '  Heaviest work  Jobs  FAIL  RISK  PASS',
      '  none              3     -     -     3',
      '  one line          3     3     -     -',
      '  port              2     1     1     -',
      '',
      'What to do first  (in the order that frees most jobs)',
      '  #  Frees  Passing  Jobs  Work      Cause',
      '  1     +3        6     4  one line  shared',
      '     Fix shared.',
      '  2     +2        8     2  port      hard',
      '     Fix hard.',
    ]);
  });

  test.each(['text', 'markdown', 'html'])('in %s, comes with several jobs or inputs, and not with one', (format) => {
    const opens = (...inspections) => /pass(?:es)? unchanged/.test(render(reportOf(inspections), format));
    const one = jar('a.jar', 'A', []);
    expect([opens(one), opens(one, jar('b.jar', '', [])), opens(jar('a.jar', 'AB', []))]).toEqual([false, true, true]);
  });

  test('does not hide that an input went unread, or that the check fails outside the jobs', () => {
    const opening = (other) =>
      linesOf(reportOf([jar('a.jar', 'AB', []), other]))
        .slice(0, 2)
        .join(' ');
    expect(opening(jar('b.jar', '', [], { problems: [UNREAD] }))).toContain('1 input could not be read in full');
    expect(opening(jar('b.jar', 'C', [observation()]))).toContain('The check fails all the same');
  });

  test.each(['text', 'markdown', 'html'])('in %s, says which jobs port takes', (format) => {
    const input = jar('a.jar', 'AB', [cause('hard', 'AB', { fix: 'port' })]);
    input.jobs[0].portable = true;
    const text = render(reportOf(input), format).replaceAll('&quot;', '"');
    expect(text).toContain('"mrcompat port" can do 1 of');
    expect(text.match(/takes it/g)).toHaveLength(1);
  });
});

describe('where the plan is too long to spell out', () => {
  const jobs = Array.from({ length: 301 }, (_, index) => `p.Job${index}`);
  const risks = Array.from({ length: 150 }, (_, index) => doubt(`risk${index}`, jobs.slice(2 * index, 2 * index + 2)));
  const last = jobs.slice(-1);

  test.each(['text', 'markdown'])('%s still gives the one error that fails the check', (format) => {
    const report = reportOf(jar('a.jar', jobs, [...risks, cause('blocker', last, { message: 'It ends here.' })]));
    expect(render(report, format)).toMatch(/It ends here\..*shortened/s);
  });

  test.each(['text', 'markdown', 'html'])('%s still names a job whose analysis ran out of budget', (format) => {
    const report = reportOf(jar('a.jar', jobs, [...risks, risk({ rule: 'code.analysis-limit', jobs: last })]));
    expect(render(report, format)).toContain('ran out of budget in Job300,');
  });
});
