import { describe, expect, test } from 'vitest';
import { createBaseline } from '../../src/gate/baseline/baseline.js';
import { formatBaseline } from '../../src/gate/baseline/baseline-file.js';
import { stableEntry, versionlessName } from '../../src/gate/baseline/stable-names.js';
import { gate } from '../../src/gate/index.js';
import { DOUBT, inspection, note, observation, risk, supported, UNREAD, warning } from './inspections.js';

const judge = (inspections, options = {}) => gate(inspections, { sourceRoots: [], ...options });
const record = (inspections, options = {}) => createBaseline(judge(inspections, options));
const verdicts = (report) => report.artifacts.map((artifact) => artifact.verdict);

test.each([
  ['target/orders-1.4.0-SNAPSHOT.jar', 'orders'],
  ['target\\orders-2.0-jar-with-dependencies.JAR', 'orders'],
  ['commons-lang3-3.4.jar', 'commons-lang3'],
  ['orders_2.12-0.1.jar', 'orders'],
  ['orders-v7.jar', 'orders'],
  ['orders-SNAPSHOT.jar', 'orders'],
  ['step-2-1.0.jar', 'step-2'],
  ['target/classes/', 'classes'],
])('%s is known as %s', (path, name) => {
  expect(versionlessName(path)).toBe(name);
});

test.each([
  ['lib/a-1.0.jar!/conf/site.xml', 'conf/site.xml'],
  ['BOOT-INF/lib/a-1.0.jar', 'a.jar'],
  ['p/A$12.class', 'p/A$*.class'],
])('the entry %s is known as %s', (entry, name) => {
  expect(stableEntry(entry)).toBe(name);
});

describe('recording', () => {
  test('gives one sorted line for each place, rule and API', () => {
    const findings = [
      observation({ api: 'b', location: { class: 'p.订单$2' } }),
      warning({ api: 'a' }),
      observation({ api: 'b', location: { class: 'p.订单$1' } }),
      observation({ api: 'key', location: { class: null, method: null, entry: 'site.xml' } }),
      note(),
      supported(),
    ];
    const baseline = record([inspection(findings, { path: 'b-1.0.jar' }), inspection([], { path: 'a.jar' })]);
    expect(formatBaseline(baseline)).toBe(`{
  "version": 3,
  "artifacts": [
    {
      "name": "a",
      "findings": []
    },
    {
      "name": "b",
      "findings": [
        { "in": "p.A#main", "rule": "no-op-rule", "api": "a", "severity": "warning", "count": 1, "jobs": [] },
        { "in": "p.订单$*#main", "rule": "throwing-rule", "api": "b", "severity": "error", "count": 2, "jobs": [] },
        { "in": "site.xml", "rule": "throwing-rule", "api": "key", "severity": "error", "count": 1, "jobs": [] }
      ]
    }
  ]
}
`);
  });

  test('leaves out what is ignored or out of scope', () => {
    const narrowed = inspection([observation(), warning({ jobs: ['p.A'] })], { scope: 'jobs' });
    const baseline = record([narrowed], { ignore: [{ rule: 'no-op-rule', reason: 'r' }] });
    expect(baseline.artifacts[0].findings).toEqual([]);
  });

  test('keeps what an older baseline accepted', () => {
    const jar = [inspection([observation()])];
    expect(record(jar, { baseline: record(jar) })).toEqual(record(jar));
  });

  test('refuses a partial read', () => {
    expect(() => record([inspection([observation()], { problems: [UNREAD] })])).toThrow(/job\.jar could not be read/);
  });

  test.each(['error', 'risk', 'warning', 'note'])('is enough to pass at %s', (failOn) => {
    const jar = [inspection([observation(), risk(), warning(), note()], { problems: [DOUBT] })];
    const report = judge(jar, { failOn, baseline: record(jar, { failOn }) });
    expect([report.verdict, report.notices]).toEqual(['pass', []]);
  });
});

describe('severity', () => {
  const LEVELS = {
    error: observation(),
    risk: observation({ severity: 'warning' }),
    warning: observation({ severity: 'warning', status: 'no-op' }),
  };
  const jarOf = (levels) => [inspection(levels.map((level) => LEVELS[level]))];
  const acceptedBy = (baseline, levels) =>
    judge(jarOf(levels), { baseline }).artifacts[0].findings.map(({ suppressed }) => suppressed !== null);

  test.each([
    [['risk'], ['error'], [false]],
    [['warning'], ['risk'], [false]],
    [['error'], ['risk'], [true]],
    [['risk'], ['warning'], [true]],
    [['error'], ['risk', 'error'], [false, true]],
    [['risk'], ['error', 'risk'], [false, true]],
    [
      ['risk', 'error'],
      ['error', 'error'],
      [true, false],
    ],
  ])('a baseline of %j accepts, of %j: %j', (before, after, accepted) => {
    expect(acceptedBy(record(jarOf(before)), after)).toEqual(accepted);
  });

  test('a finding that became graver is named as that, and not as mended', () => {
    const report = judge(jarOf(['error']), { baseline: record(jarOf(['risk'])) });
    expect([report.verdict, report.notices.map(({ code }) => code)]).toEqual(['fail', ['worse-than-baseline']]);
  });

  test('version 1 accepts any, in the order of the code', () => {
    const findings = [{ in: 'p.A#main', rule: 'throwing-rule', api: LEVELS.error.api, count: 1 }];
    const baseline = { version: 1, artifacts: [{ name: 'job', findings }] };
    expect(acceptedBy(baseline, ['error'])).toEqual([true]);
    expect(acceptedBy(baseline, ['risk', 'error'])).toEqual([true, false]);
  });
});

describe('with several artifacts', () => {
  const once = (path) => inspection([observation()], { path });
  const twice = (path) => inspection([observation(), observation()], { path });

  test.each([
    ['a-1.0.jar', 'b-1.0.jar', 'a-1.1.jar', 'b-1.1.jar'],
    ['step-1.jar', 'step-2.jar', 'out/step-1.jar', 'out/step-2.jar'],
    ['a/job.jar', 'b/job.jar', 'a\\job.jar', 'b\\job.jar'],
  ])('%s lends nothing to %s', (a, b, laterA, laterB) => {
    const baseline = record([twice(a), once(b)]);
    expect(verdicts(judge([twice(laterA), twice(laterB)], { baseline }))).toEqual(['pass', 'fail']);
    expect(verdicts(judge([once(laterB)], { baseline }))).toEqual(['pass']);
  });

  test('one that the baseline does not know is all new', () => {
    const report = judge([once('a.jar'), once('b.jar')], { baseline: record([once('a.jar')]) });
    expect([verdicts(report), report.notices.map((it) => it.code)]).toEqual([['pass', 'fail'], ['not-in-baseline']]);
  });
});

test('a lone artifact may change its name altogether', () => {
  const baseline = record([inspection([observation()])]);
  expect(judge([inspection([observation()], { path: '<stdin>' })], { baseline }).verdict).toBe('pass');
});

test.each([
  ['another method', { location: { method: 'run' } }],
  ['another class', { location: { class: 'p.A2' } }],
  ['another API', { api: 'other' }],
  ['another rule', { rule: 'other' }],
])('a finding that differs by %s is new', (_, change) => {
  const baseline = record([inspection([observation()])]);
  expect(judge([inspection([observation(change)])], { baseline }).verdict).toBe('fail');
});

describe('in version 2, a use that is an error for one job and a warning for another', () => {
  const jobs = ['p.A', 'p.B'];
  const split = (rest = {}) =>
    inspection([observation({ jobs: ['p.A'] }), observation({ severity: 'warning', jobs: ['p.B'], ...rest })], {
      jobs,
    });
  const inVersion2 = (rest) => {
    const findings = [{ in: 'p.A#main', rule: 'throwing-rule', api: observation().api, count: 1, ...rest }];
    return { version: 2, artifacts: [{ name: 'job', findings }] };
  };
  const once = inVersion2({ severity: 'error' });
  const open = (found, baseline) =>
    judge([found], { baseline }).artifacts[0].findings.flatMap(({ suppressed, severity }) =>
      suppressed ? [] : severity,
    );

  test('counts once', () => {
    expect(open(split(), once)).toEqual([]);
  });

  test('is not one with a second use, on another line or by the same job', () => {
    expect([open(split({ location: { line: 4 } }), once), open(split({ jobs: ['p.A'] }), once)]).toEqual([
      ['warning'],
      ['warning'],
    ]);
  });

  test('is new if it was only a warning', () => {
    const warned = inVersion2({ severity: 'warning', risk: true });
    expect(open(split(), warned)).toEqual(['error', 'warning']);
  });
});

describe('jobs', () => {
  // A finding is written as its jobs, a letter each. A small letter is a job for which it is only a warning.
  const jarOf = (findings) => [
    inspection(
      findings.map((letters) =>
        observation({ jobs: [...letters.toUpperCase()], severity: /[a-z]/.test(letters) ? 'warning' : 'error' }),
      ),
      { jobs: ['A', 'B', 'C'] },
    ),
  ];
  const [STALE, WORSE] = ['stale-baseline', 'worse-than-baseline'];

  test.each([
    [['AB'], ['AB'], [], []],
    [['A'], ['AB'], ['B'], [WORSE]],
    [['A'], ['B'], ['B'], [WORSE, STALE]],
    [[''], ['A'], ['A'], [WORSE, STALE]],
    [['AB'], ['A'], [], [STALE]],
    [['A'], [''], [], [STALE]],
    [['A'], ['', 'A'], [''], []],
    [['A', 'B'], ['AB', 'B'], ['B'], [WORSE]],
    [['AB'], ['A', 'b'], [], []],
    [['A', 'b'], ['AB'], ['B'], [WORSE]],
  ])('a baseline of %j leaves open, of %j: %j', (before, after, open, notices) => {
    const report = judge(jarOf(after), { baseline: record(jarOf(before)) });
    const blocking = report.artifacts[0].findings.filter((finding) => finding.blocking);
    expect([blocking.map(({ jobs }) => jobs.join('')), report.notices.map(({ code }) => code)]).toEqual([
      open,
      notices,
    ]);
  });

  test('an entry whose jobs are struck out holds for any', () => {
    const baseline = record([inspection([observation({ jobs: ['A'] }), observation({ api: 'other' })])]);
    for (const entry of baseline.artifacts[0].findings) if (entry.api !== 'other') delete entry.jobs;
    expect(judge(jarOf(['BC']), { baseline }).verdict).toBe('pass');
  });
});

test.each([
  [[['a.Text']], [['a.Json']], 'fail'],
  [[['a.Text']], [['a.Json | a.Text']], 'fail'],
  [[['a.Json | a.Text']], [['a.Text']], 'pass'],
  [[['a.Text']], [undefined], 'fail'],
  [[undefined], [['a.Text']], 'pass'],
  [[['* | a.Text']], [['* | a.Json']], 'fail'],
  [[['*', '1']], [['a.Text', '1']], 'pass'],
  [[['*', '1']], [['a.Text', '2']], 'fail'],
  [[['a.Job$1']], [['a.Job$2']], 'pass'],
  [[undefined, ['a.Text']], [['a.Text'], undefined], 'pass'],
])('calls that were given %j and are now given %j %s', (before, after, verdict) => {
  const jarOf = (calls) => [inspection(calls.map((given) => observation({ given })))];
  expect(judge(jarOf(after), { baseline: record(jarOf(before)) }).verdict).toBe(verdict);
});

test('a missing package stays accepted when another line comes to show it', () => {
  const missing = (api, method) => inspection([observation({ rule: 'link.missing-class', api, location: { method } })]);
  const baseline = record([missing('q.*', 'main')]);
  expect([missing('q.*', 'run'), missing('r.*', 'main')].map((it) => judge([it], { baseline }).verdict)).toEqual([
    'pass',
    'fail',
  ]);
});
