// test/conformance/sarif.test.ts holds the log to the official schema.
import { expect, test } from 'vitest';
import { createBaseline } from '../../src/index.js';
import { DOUBT, inspection, note, observation, supported, UNREAD, warning } from '../gate/inspections.js';
import { COUNT, checkFixture, crowd, render, reportOf } from './reports.js';

const SOURCES = 'fixtures/orders/src/com/acme/orders';

function runOf(report, format = 'sarif') {
  const { version, runs } = JSON.parse(render(report, format));
  expect([version, runs.length]).toEqual(['2.1.0', 1]);
  return runs[0];
}

const placeOf = ({ physicalLocation: { artifactLocation, region } }) => `${artifactLocation.uri}:${region.startLine}`;
const placesOf = (report, format) => runOf(report, format).results.map(({ locations }) => placeOf(locations[0]));

test("errors and warnings land on their lines, by the repository's paths", async () => {
  const { results } = runOf(await checkFixture('orders'));
  expect(results.map(({ ruleId, level, locations }) => [ruleId, level, placeOf(locations[0])])).toEqual([
    ['job.set-output-format-class', 'error', `${SOURCES}/JoinDriver.java:21`],
    ['context.get-input-split', 'error', `${SOURCES}/TagMapper.java:14`],
    ['job.set-job-name', 'warning', `${SOURCES}/JoinDriver.java:15`],
  ]);
  expect(results[0].locations[0].physicalLocation.region.snippet.text).toContain('job.setOutputFormatClass(');
});

test("each result points to its rule's help, and carries the finding's fingerprint", async () => {
  const report = await checkFixture('orders');
  const { tool, results } = runOf(report);
  for (const { ruleId, ruleIndex, partialFingerprints } of results) {
    const { fingerprint } = report.artifacts[0].findings.find(({ rule }) => rule === ruleId);
    expect([tool.driver.rules[ruleIndex].id, partialFingerprints]).toEqual([ruleId, { 'mrcompat/v1': fingerprint }]);
  }
  const { help, defaultConfiguration } = tool.driver.rules[results[1].ruleIndex];
  expect(defaultConfiguration.level).toBe('error');
  for (const text of [help.text, help.markdown]) expect(text).toMatch(/Carry the source in a column.*table row 9/s);
});

test('a call path is a code flow from main to the finding', async () => {
  const [, { codeFlows }] = runOf(await checkFixture('orders')).results;
  const steps = codeFlows[0].threadFlows[0].locations.map(({ location }) => placeOf(location));
  expect([steps[0], steps.at(-1)]).toEqual([`${SOURCES}/JoinDriver.java:17`, `${SOURCES}/TagMapper.java:14`]);
});

test('what is out of scope is no result, and a note is one only where it blocks', async () => {
  expect(runOf(await checkFixture('orders', { main: [COUNT] })).results).toEqual([]);
  const levelsAt = (failOn) =>
    runOf(reportOf(inspection([supported(), note(), warning()]), { failOn })).results.map(({ level }) => level);
  expect([levelsAt('error'), levelsAt('note')]).toEqual([['warning'], ['warning', 'note']]);
});

test('an ignored finding stays, as suppressed and after the others', () => {
  const ignore = [{ rule: 'throwing-rule', reason: '已验证' }];
  const { results } = runOf(reportOf(inspection([observation(), warning()]), { ignore }));
  expect(results.map(({ ruleId, suppressions }) => [ruleId, suppressions])).toEqual([
    ['no-op-rule', []],
    ['throwing-rule', [{ kind: 'external', justification: 'ignored: 已验证' }]],
  ]);
});

test('the log for GitHub leaves out what an ignore or the baseline accepts', () => {
  const before = reportOf(inspection([observation()], { problems: [DOUBT] }));
  const options = { baseline: createBaseline(before), ignore: [{ rule: 'no-op-rule', reason: 'r' }] };
  const report = reportOf(
    inspection([observation(), warning(), observation({ rule: 'new' })], { problems: [DOUBT] }),
    options,
  );
  const rulesIn = (format) => runOf(report, format).results.map(({ ruleId }) => ruleId);
  expect([rulesIn('sarif').length, rulesIn('sarif-github')]).toEqual([4, ['new']]);
});

test('with no line of source to hash, each result has an identity that outlives moved lines and a new version', () => {
  const identities = (path, line) => {
    const findings = [{}, {}, { library: 'g:a:1' }, { api: 'other' }].map((rest) =>
      observation({ ...rest, location: { line } }),
    );
    const { results } = runOf(reportOf(inspection(findings, { path, problems: [DOUBT] })), 'sarif-github');
    return results.map(({ partialFingerprints }) => partialFingerprints.primaryLocationLineHash);
  };
  const first = identities('job-1.jar', 3);
  expect(first).toEqual(Array(5).fill(expect.stringMatching(/^[0-9a-f]{16}:\d+$/)));
  expect([new Set(first).size, identities('job-2.jar', 9)]).toEqual([5, first]);
});

test.each([
  ['no source', {}, 'p/A.java:3'],
  ['line 0', { location: { line: 0 } }, 'p/A.java:1'],
  ['a Chinese name and a space', { location: { sourceFile: '作业 1.java' } }, 'p/%E4%BD%9C%E4%B8%9A%201.java:3'],
  ['no debug information', { location: { sourceFile: null, line: null } }, 'job.jar:1', 'p/A.class:1'],
  ['a name that climbs', { location: { sourceFile: '../../etc/passwd' } }, 'job.jar:1', 'p/A.class:3'],
  ['an absolute name', { location: { class: 'A', sourceFile: '/etc/passwd' } }, 'job.jar:1', 'p/A.class:3'],
  ['a library', { library: 'g:a:1' }, 'job.jar:1', 'p/A.java:3'],
  ['a file of a nested jar', { location: { class: null, entry: 'lib/a-1.jar!/site.xml' } }, 'job.jar:1', 'site.xml:3'],
  ['no place', { location: { class: null, entry: null, line: null } }, 'job.jar:1'],
])('a finding with %s has a location', (_, fields, expected, forGitHub = expected) => {
  const report = reportOf(inspection([observation(fields)]));
  expect([placesOf(report), placesOf(report, 'sarif-github')]).toEqual([[expected], [forGitHub]]);
});

test.each([
  ['/work space/job.jar', 'file:///work%20space/job.jar'],
  ['C:\\work\\job.jar', 'file:///C:/work/job.jar'],
  ['ab:c#1.jar', 'ab%3Ac%231.jar'],
])('the input %s is the URI %s', (path, uri) => {
  expect(placesOf(reportOf(inspection([], { path, problems: [DOUBT] })))).toEqual([`${uri}:1`]);
});

test('unread input is a result and a failed invocation; a failing job is not a failed invocation', () => {
  const { results, invocations } = runOf(reportOf(inspection([observation()], { problems: [UNREAD] })));
  expect(results.map(({ ruleId }) => ruleId)).toEqual(['bad-class', 'throwing-rule']);
  expect(invocations[0].executionSuccessful).toBe(false);
  expect(runOf(reportOf(inspection([observation()]))).invocations[0].executionSuccessful).toBe(true);
});

test('past 25,000 results the least urgent are left out, and the log says so', () => {
  const { results, invocations } = runOf(reportOf(crowd({ findings: 39_000 })));
  expect([results.length, results.filter(({ level }) => level === 'error').length]).toEqual([25_000, 13_000]);
  expect(invocations[0].toolExecutionNotifications[0].message.text).toContain('1,000 least urgent results');
});
