import { expect, test } from 'vitest';
import { IN_DRIVER } from '../../src/checks/platform/driver-files/rules.js';
import { check } from '../../src/index.js';
import { entriesOf, fixturePath, jarOf } from '../support/fixtures.js';
import { asMarks, marksIn } from '../support/marked-lines.js';

const JAR = 'checks/driver-files/driver-files.jar';
const [{ findings }] = (await check(fixturePath(JAR), { sourceRoots: [] })).artifacts;
const concerns = findings.filter(({ rule, severity }) => rule === 'fs.in-driver' && severity !== 'note');
const verdictOf = ({ message }) => Object.keys(IN_DRIVER).find((name) => IN_DRIVER[name].message.en === message);

test('each file operation gets the verdict on its line', () => {
  const describe = (finding) => {
    const others = finding.jobs.filter((job) => job !== finding.location.class);
    return [verdictOf(finding), ...others.map((job) => job.split('$')[1])].join(' ');
  };
  expect(asMarks(concerns, 'Drivers.java', describe)).toEqual(marksIn('checks/driver-files/src', 'Drivers.java'));
});

test('only clearing is no risk, and only touching a table is an error', () => {
  const levels = concerns.map((it) => [verdictOf(it), `${it.risk ? 'risk' : it.severity} ${it.basis}`]);
  expect(Object.fromEntries(levels)).toEqual({
    clearsOutput: 'warning inferred',
    decides: 'risk inferred',
    namesFileSystem: 'risk inferred',
    other: 'risk inferred',
    reading: 'risk inferred',
    fillsInput: 'error vendor-doc',
    movesOutput: 'error vendor-doc',
    readsOutput: 'error vendor-doc',
  });
});

const verdictFor = async (input, job) =>
  (await check(input, { main: [`files.Drivers$${job}`], failOn: 'risk' })).verdict;

test("a name node in the jar's core-site.xml makes clearing a risk", async () => {
  const site = '<configuration><property><name>fs.defaultFS</name><value>hdfs://a</value></property></configuration>';
  const withSite = await jarOf({ ...(await entriesOf(JAR)), 'core-site.xml': site });
  expect(await verdictFor(fixturePath(JAR), 'ClearsAsTool')).toBe('pass');
  expect(await verdictFor(withSite, 'ClearsAsTool')).toBe('fail');
});

test('CombineTextInputFormat gives the same records as text, and is no risk', async () => {
  expect(await verdictFor(fixturePath(JAR), 'CombinesText')).toBe('pass');
});
