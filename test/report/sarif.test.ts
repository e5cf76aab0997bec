// test/conformance/sarif.test.ts holds the log to the official schema.
import { expect, test } from 'vitest';
import { DOUBT, inspection, note, observation, supported, UNREAD, warning } from '../gate/inspections.js';
import { COUNT, checkFixture, crowd, render, reportOf } from './reports.js';

const SOURCES = 'fixtures/orders/src/com/acme/orders';

function runOf(report) {
  const { version, runs } = JSON.parse(render(report, 'sarif'));
  expect([version, runs.length]).toEqual(['2.1.0', 1]);
  return runs[0];
}

const placeOf = ({ physicalLocation: { artifactLocation, region } }) =>
  [artifactLocation.uri, ...(region ? [region.startLine] : [])].join(':');
const placesOf = (report) => runOf(report).results.map(({ locations }) => placeOf(locations[0]));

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

test.each([
  ['no source', {}, 'p/A.java:3'],
  ['line 0', { location: { line: 0 } }, 'p/A.java'],
  ['a Chinese name and a space', { location: { sourceFile: '作业 1.java' } }, 'p/%E4%BD%9C%E4%B8%9A%201.java:3'],
  ['no debug information', { location: { sourceFile: null, line: null } }, 'job.jar'],
  ['a name that climbs', { location: { sourceFile: '../../etc/passwd' } }, 'job.jar'],
  ['an absolute name', { location: { class: 'A', sourceFile: '/etc/passwd' } }, 'job.jar'],
  ['a library', { library: 'g:a:1' }, 'job.jar'],
])('a finding with %s has a location', (_, fields, expected) => {
  expect(placesOf(reportOf(inspection([observation(fields)])))).toEqual([expected]);
});

test.each([
  ['/work space/job.jar', 'file:///work%20space/job.jar'],
  ['C:\\work\\job.jar', 'file:///C:/work/job.jar'],
  ['ab:c#1.jar', 'ab%3Ac%231.jar'],
])('the input %s is the URI %s', (path, uri) => {
  expect(placesOf(reportOf(inspection([], { path, problems: [DOUBT] })))).toEqual([uri]);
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
