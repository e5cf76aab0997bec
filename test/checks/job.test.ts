// The checks on how a job is set up: file systems, key types, comparators, input formats, limits and reflection.
import { expect, test } from 'vitest';
import { fixtureFiles } from '../support/fixtures.js';
import { inspectJar, outcomeOf } from '../support/inspect.js';
import { asMarks, marksIn } from '../support/marked-lines.js';

const JAR = 'checks/job/job.jar';
const SOURCES = 'checks/job/src/job';
const { concerns } = await inspectJar(JAR);

test.each(fixtureFiles(SOURCES, /\.java$/))('%s raises exactly what its comments say', (file) => {
  expect(asMarks(concerns, file)).toEqual(marksIn(SOURCES, file));
});

test.each([
  ['TaskFiles', 'error', 'DriverFiles', 'warning'],
  ['OwnKeys$MapKey', 'error', 'HadoopKeys$OwnValue', 'pass'],
  ['OwnKeys$OutputKey', 'error', 'HadoopKeys$MapOnly', 'pass'],
  ['Comparators', 'warning', 'HadoopKeys$OwnValue', 'pass'],
  ['PastLimits', 'error', 'AtLimits', 'warning'],
  ['Reflection$Computed', 'warning', 'Reflection$Constant', 'pass'],
])('checked alone, %s gives %s and its twin %s gives %s', async (job, outcome, twin, twinOutcome) => {
  expect([await outcomeOf(JAR, `job.${job}`), await outcomeOf(JAR, `job.${twin}`)]).toEqual([outcome, twinOutcome]);
});

test.each([
  ['own.key-type', 'unsupported vendor-doc'],
  ['own.comparator', 'risk vendor-doc'],
  ['format.ignored-input', 'risk inferred'],
  ['fs.in-task', 'unsupported vendor-doc'],
  ['fs.in-driver', 'risk inferred'],
  ['limit.reducers', 'unsupported vendor-doc'],
  ['limit.mappers', 'unsupported vendor-doc'],
  ['limit.memory', 'unsupported vendor-doc'],
  ['limit.counter-name', 'unsupported vendor-doc'],
  ['code.computed-reflection', 'risk inferred'],
])('%s is %s, with a remedy and a call path', (id, verdict) => {
  const found = concerns.filter(({ rule }) => rule === id);
  expect([...new Set(found.map(({ status, basis }) => `${status} ${basis}`))]).toEqual([verdict]);
  expect(found.filter(({ remedy, callPath }) => !remedy || !callPath)).toEqual([]);
});

test('a finding names the value at fault', () => {
  const first = (id) => concerns.find(({ rule }) => rule === id);
  const text = ({ label, message }) => `${label} ${message}`;
  expect(text(first('own.key-type'))).toContain('Pair');
  expect(text(first('format.ignored-input'))).toContain('SequenceFileInputFormat');
  expect(text(first('limit.reducers'))).toMatch(/2,?001/);
});

test('a key that is handed down through overloads names the helper that the line calls', () => {
  const labels = concerns.filter(({ location }) => location.class.endsWith('$Overloads')).map(({ label }) => label);
  expect(labels).toEqual([expect.stringMatching(/^Job\.setMapOutputKeyClass\(Pair\) \[.*Overloads\.init\]$/)]);
});

test('a driver that reads files is told that there are no part files, and needs a port', () => {
  const advice = concerns
    .filter(({ rule, location }) => rule === 'fs.in-driver' && location.sourceFile === 'FileHelpers.java')
    .sort((a, b) => a.location.line - b.location.line)
    .map(({ message, fix }) => `${fix} ${message.includes('no part files')}`);
  expect(advice).toEqual(['review false', 'review false', 'port true', 'port true', 'port true']);
});

test("the word count raises only its lost job name, in either of Hadoop's APIs", async () => {
  const rules = async (jar) => (await inspectJar(jar)).concerns.map(({ rule }) => rule);
  expect(await rules('wordcount/wordcount.jar')).toEqual(['job.get-instance-named']);
  expect(await rules('wordcount-old-api/wordcount-old-api.jar')).toEqual(['job-conf.set-job-name']);
});
