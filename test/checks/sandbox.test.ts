import { expect, test } from 'vitest';
import { entriesOf, fixtureFiles, jarOf } from '../support/fixtures.js';
import { inspectJar, outcomeOf, verdictOf } from '../support/inspect.js';
import { asMarks, marksIn } from '../support/marked-lines.js';

const JAR = 'checks/sandbox/sandbox.jar';
const SOURCES = 'checks/sandbox/src/sandbox';
const { concerns } = await inspectJar(JAR);
const inFile = (name) => concerns.filter(({ location }) => location.sourceFile === name);

test.each(fixtureFiles(SOURCES, /\.java$/))('%s raises exactly what its comments say', (file) => {
  expect(asMarks(concerns, file)).toEqual(marksIn(SOURCES, file));
});

test.each([
  ['Listed', 'error'],
  ['Sure', 'error'],
  ['Dispatched', 'error'],
  ['Unsure', 'warning'],
  ['Tolerated', 'warning'],
  ['Allowed', 'pass'],
  ['AllInOne', 'pass'],
])('the job %s, checked alone: %s', async (job, outcome) => {
  expect(await outcomeOf(JAR, `sandbox.${job}`)).toBe(outcome);
});

test("a listed member throws, on the vendor's word, in a task of its own job", () => {
  const facts = inFile('Listed.java').map(({ status, basis, role, jobs }) => [status, basis, role, ...jobs].join(' '));
  expect([...new Set(facts)]).toEqual(['throws vendor-doc task sandbox.Listed']);
});

test('a member that the vendor does not name is not passed off as listed', () => {
  const saysSo = ({ message }) => /not (name|list)/.test(message);
  expect(inFile('Listed.java').filter(saysSo)).toEqual([]);
  expect(inFile('Covered.java').filter((finding) => !saysSo(finding))).toEqual([]);
});

test.each([
  ['Field.setAccessible(boolean)', 'java.lang.reflect.AccessibleObject#setAccessible(boolean)'],
  ['Inet4Address.getHostName()', 'java.net.InetAddress#getHostName()'],
  ['Thread.setDaemon(boolean)', 'java.lang.Thread#setDaemon(boolean)'],
  ['new URL(String)', 'java.net.URL#<init>(java.lang.String)'],
  [
    'DefaultHttpClient.execute(HttpUriRequest)',
    'org.apache.http.impl.client.DefaultHttpClient#execute(org.apache.http.client.methods.HttpUriRequest)',
  ],
])('%s keeps the API by which released baselines name it', (label, api) => {
  expect([...new Set(concerns.filter((each) => each.label === label).map((each) => each.api))]).toEqual([api]);
});

test("the call path of code that the driver runs too is the task's", () => {
  const { callPath } = inFile('Sure.java').find(({ location }) => location.method === 'shared');
  expect(callPath.slice(-2).map((step) => `${step.class}.${step.method}`)).toEqual([
    'sandbox.Sure$Task.setup',
    'sandbox.Sure.shared',
  ]);
});

test('a jar that holds a mapper and no driver still fails', async () => {
  expect(await verdictOf(await jarOf(await entriesOf(JAR, /Driverless/)))).toBe('fail');
});
