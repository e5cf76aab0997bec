import { afterEach, describe, expect, test, vi } from 'vitest';
import { gate } from '../../src/gate/index.js';
import { DOUBT, inspection, note, observation, risk, supported, UNREAD, warning } from './inspections.js';

const judge = (findings, options = {}, rest = {}) =>
  gate([inspection(findings, rest)], { sourceRoots: [], ...options });
const jobVerdicts = (report) => Object.fromEntries(report.artifacts[0].jobs.map((job) => [job.main, job.verdict]));
const codes = (report) => report.notices.map((notice) => notice.code);

describe('the gate level', () => {
  test.each([
    [undefined, [true, false, false, false, false]],
    ['error', [true, false, false, false, false]],
    ['risk', [true, true, false, false, false]],
    ['warning', [true, true, true, false, false]],
    ['note', [true, true, true, true, false]],
    ['never', [false, false, false, false, false]],
  ])('%s decides what blocks', (failOn, blocking) => {
    const report = judge([observation(), risk(), warning(), note(), supported()], { failOn });
    expect(report.artifacts[0].findings.map((it) => it.blocking)).toEqual(blocking);
    expect(report.verdict).toBe(failOn === 'never' ? 'pass' : 'fail');
  });

  test("a rule's severity can be raised or lowered", () => {
    expect(judge([warning()], { severity: { 'no-op-rule': 'error' } }).verdict).toBe('fail');
    expect(judge([observation()], { severity: { 'throwing-rule': 'warning' } }).summary.counts).toEqual({
      error: 0,
      warning: 1,
      note: 0,
      none: 0,
    });
  });
});

describe('risks', () => {
  const risksOf = (report) => report.artifacts[0].jobs.map(({ verdict, risks }) => [verdict, risks]);

  test.each([
    ['throws', undefined, true, false],
    ['unsupported', undefined, true, false],
    ['risk', undefined, true, false],
    ['no-op', 'risky', true, false],
    ['no-op', undefined, false, false],
    ['no-op', 'harmless', false, true],
    ['unlisted', undefined, false, false],
  ])('a warning that is %s, with the impact %s: risk %s, harmless %s', (status, impact, risk, harmless) => {
    expect(judge([warning({ status, impact })]).artifacts[0].findings[0]).toMatchObject({ risk, harmless });
  });

  test('follow the severity and the status that the config gives', () => {
    const count = (finding, options) => judge([finding], options).summary.risks;
    expect(count(observation(), { severity: { 'throwing-rule': 'warning' } })).toBe(1);
    expect(count(risk(), { severity: { 'risky-rule': 'note' } })).toBe(0);
    expect(count(risk(), { verdicts: [{ rule: '*', status: 'supported', reason: 'r' }] })).toBe(0);
    expect(count(warning({ impact: 'harmless' }), { verdicts: [{ rule: '*', status: 'risk', reason: 'r' }] })).toBe(1);
    expect(count(risk(), { ignore: [{ rule: '*', reason: 'r' }] })).toBe(0);
  });

  test('are counted for each job, and fail it only at their level', () => {
    const findings = [risk({ jobs: ['p.A'] }), risk({ jobs: ['p.A'] }), warning({ jobs: ['p.B'] })];
    const at = (failOn) => risksOf(judge(findings, { failOn }, { jobs: ['p.A', 'p.B'] })).join(' ');
    expect([at('error'), at('risk')]).toEqual(['pass,2 pass,0', 'fail,2 pass,0']);
  });

  test.each([
    ['entry-name-encoding', 'fail', 1],
    ['duplicate-entry', 'pass', 0],
    ['no-hadoop-use', 'pass', 0],
  ])('the problem %s leaves the input and each job at %s', (code, verdict, risks) => {
    const report = judge([], { failOn: 'risk' }, { jobs: ['p.A'], problems: [{ ...DOUBT, code }] });
    expect([report.verdict, report.summary.risks, risksOf(report)]).toEqual([verdict, risks, [[verdict, risks]]]);
  });
});

describe('scope', () => {
  const findings = [observation(), warning({ jobs: ['p.A', 'p.B'] }), supported({ jobs: ['p.B'] })];

  test('in the whole jar, what no job reaches fails the jar and no job', () => {
    const report = judge(findings, {}, { jobs: ['p.A', 'p.B'] });
    expect([report.verdict, jobVerdicts(report)]).toEqual(['fail', { 'p.A': 'pass', 'p.B': 'pass' }]);
  });

  test('narrowed to jobs, it stays in the report and out of the verdict', () => {
    const report = judge(findings, {}, { jobs: ['p.A', 'p.B'], scope: 'jobs' });
    expect(report.verdict).toBe('pass');
    expect(report.artifacts[0].findings.map((it) => it.inScope)).toEqual([false, true, true]);
    expect(report.summary).toEqual({
      counts: { error: 0, warning: 1, note: 0, none: 1 },
      risks: 0,
      accepted: 0,
      statuses: { throws: 0, unsupported: 0, risk: 0, 'no-op': 1, unlisted: 0, supported: 1 },
      suppressed: 0,
      outOfScope: 1,
    });
  });

  test('a job fails when a blocking finding names it, and counts each finding once', () => {
    const both = ['p.A', 'p.B'];
    const found = [warning({ jobs: both }), observation({ jobs: ['p.A'] }), warning({ jobs: both })];
    const { jobs } = judge(found, {}, { jobs: ['p.A', 'p.B', 'p.C'] }).artifacts[0];
    expect(jobs.map(({ verdict, counts }) => [verdict, counts.error, counts.warning])).toEqual([
      ['fail', 1, 2],
      ['pass', 0, 2],
      ['pass', 0, 0],
    ]);
  });
});

describe('problems', () => {
  test.each(['error', 'never'])('an unread part never passes at %s', (failOn) => {
    const report = judge([], { failOn }, { problems: [UNREAD], jobs: ['p.A'] });
    expect([report.verdict, jobVerdicts(report)]).toEqual(['incomplete', { 'p.A': 'incomplete' }]);
  });

  test('fail outranks incomplete, in a job, an artifact and a run', () => {
    const partial = inspection([observation({ jobs: ['p.A'] })], { problems: [UNREAD], jobs: ['p.A', 'p.B'] });
    const report = gate([partial, inspection([], { problems: [UNREAD] }), inspection([])], { sourceRoots: [] });
    expect(jobVerdicts(report)).toEqual({ 'p.A': 'fail', 'p.B': 'incomplete' });
    expect(report.artifacts.map((it) => it.verdict)).toEqual(['fail', 'incomplete', 'pass']);
    expect(report.verdict).toBe('fail');
  });

  test('no artifact is no pass', () => {
    expect(gate([]).verdict).toBe('incomplete');
  });

  test('no ignore hides an unread part', () => {
    const report = judge([], { ignore: [{ rule: '*', reason: 'r' }] }, { problems: [UNREAD] });
    expect([report.verdict, report.artifacts[0].problems[0].suppressed, codes(report)]).toEqual([
      'incomplete',
      null,
      [],
    ]);
  });

  test.each([
    ['error', 'pass'],
    ['risk', 'fail'],
    ['warning', 'fail'],
    ['note', 'fail'],
    ['never', 'pass'],
  ])('a warning at %s gives %s', (failOn, verdict) => {
    expect(judge([], { failOn }, { problems: [DOUBT] }).verdict).toBe(verdict);
  });

  test("an ignore can name a warning's code, and one for classes leaves it alone", () => {
    const verdictWith = (ignore) => judge([], { failOn: 'warning', ignore: [ignore] }, { problems: [DOUBT] }).verdict;
    expect(verdictWith({ rule: 'odd-name', reason: 'r' })).toBe('pass');
    expect(verdictWith({ class: '*', reason: 'r' })).toBe('fail');
  });
});

describe('ignores', () => {
  afterEach(() => vi.useRealTimers());
  const finding = observation({
    api: 'h.Job#set(java.lang.String[])',
    library: 'com.google.guava:guava:19.0',
    location: { class: 'com.acme.Join$1', method: '<init>', entry: 'lib/g.jar!/com/acme/Join$1.class' },
  });

  test.each([
    [{ rule: 'throwing-rule' }, true],
    [{ rule: 'throwing-*' }, true],
    [{ rule: 'throwing' }, false],
    [{ api: 'h.Job#set(java.lang.String[])' }, true],
    [{ api: 'h.Job#set' }, true],
    [{ api: '*.Job#*' }, true],
    [{ api: 'h.Job#se' }, false],
    [{ api: 'h.Job#set(java.lang.String)' }, false],
    [{ class: 'com.acme.Join' }, true],
    [{ class: 'com.**' }, true],
    [{ class: 'com.acme.Jo' }, false],
    [{ class: 'com.acme' }, false],
    [{ class: 'com.acme.J.in' }, false],
    [{ method: '<init>' }, true],
    [{ method: '<in*nit>' }, false],
    [{ library: 'com.google.guava:guava' }, true],
    [{ library: 'com.google.guava:guava:18.0' }, false],
    [{ entry: 'lib/*' }, true],
    [{ class: 'com.acme.Join', method: 'run' }, false],
  ])('%j matches: %s', (selector, matches) => {
    const report = judge([finding], { ignore: [{ ...selector, reason: 'why' }] });
    expect(report.artifacts[0].findings[0].suppressed).toEqual(matches ? { by: 'ignore', reason: 'why' } : null);
    expect([report.verdict, codes(report)]).toEqual(matches ? ['pass', []] : ['fail', ['unused-ignore']]);
  });

  test('one for every library leaves own code and the next class alone', () => {
    const report = judge([finding, observation(), finding], { ignore: [{ library: '*', reason: 'r' }] });
    expect(report.artifacts[0].findings.map((it) => it.blocking)).toEqual([false, true, false]);
    expect([report.summary.suppressed, report.summary.counts.error, report.summary.statuses.throws]).toEqual([2, 1, 3]);
  });

  test("one with the text report's short name is told a pattern that matches", () => {
    const noticesFor = (api) => judge([observation()], { ignore: [{ api, reason: 'r' }] }).notices;
    expect(noticesFor('JobConf.setJar(String)')[0].message).toContain('try "*.JobConf#setJar"');
    expect(noticesFor('*.JobConf#setJar')).toEqual([]);
  });

  test('one that any artifact uses is used', () => {
    const ignore = [{ rule: 'throwing-rule', reason: 'r' }];
    expect(gate([inspection([]), inspection([finding])], { ignore }).notices).toEqual([]);
  });

  test.each([
    ['2030-06-30T23:59:59Z', 'pass', []],
    ['2030-07-01T00:00:00Z', 'fail', ['expired-ignore']],
  ])('one that expires on 30 June, at %s', (now, verdict, notices) => {
    vi.useFakeTimers({ now: new Date(now) });
    const report = judge([finding], { ignore: [{ class: '*', reason: 'r', expires: '2030-06-30' }] });
    expect([report.verdict, codes(report)]).toEqual([verdict, notices]);
  });
});

describe("a team's verdict", () => {
  const api = 'org.apache.hadoop.mapred.JobConf#setJar';

  test('replaces the status, says whose it is, and outranks a severity', () => {
    const verdicts = [{ api, status: 'supported', reason: 'Ran on 3 March.' }];
    const report = judge([observation()], { verdicts, severity: { 'throwing-rule': 'error' } });
    expect(report.verdict).toBe('pass');
    expect(report.artifacts[0].findings[0]).toMatchObject({
      status: 'supported',
      basis: 'team',
      severity: 'none',
      rows: [],
      remedy: null,
      message: expect.stringMatching(/"throws".*Ran on 3 March\./),
    });
  });

  test('can fail what the table leaves open', () => {
    expect(judge([note()], { verdicts: [{ rule: 'unlisted', api, status: 'throws', reason: 'r' }] }).verdict).toBe(
      'fail',
    );
  });

  test('that matches nothing is a notice', () => {
    const report = judge([observation()], {
      verdicts: [{ api: 'other', status: 'supported', reason: 'r' }],
      lang: 'zh',
    });
    expect(report.verdict).toBe('fail');
    expect(report.notices).toEqual([
      { code: 'unused-verdict', message: expect.stringContaining('团队判定（api=other）') },
    ]);
  });
});

describe('fingerprints', () => {
  const prints = (findings) => judge(findings).artifacts[0].findings.map((it) => it.fingerprint);

  test('differ for each rule, API, place and repeat', () => {
    const findings = Array.from({ length: 8000 }, (_, i) =>
      observation({
        rule: `r${i % 10}`,
        api: `r${(i >> 4) % 7}`,
        location: { class: `p.C${i >> 7}`, method: `m${i % 16}` },
      }),
    );
    const hashes = prints(findings).map((print) => print.split('-')[0]);
    const identities = findings.map(({ rule, api, location }) => [rule, api, location.class, location.method].join());
    expect(new Set(hashes).size).toBe(new Set(identities).size);
    expect(new Set(prints(findings)).size).toBe(8000);
  });

  test('ignore lines, counters, wording and the findings around them', () => {
    const [before] = prints([observation({ location: { class: 'p.A$1', line: 3 } })]);
    const [, after] = prints([warning(), observation({ message: '抛异常', location: { class: 'p.A$12', line: 9 } })]);
    expect(after).toBe(before);
  });
});
