import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ACONST_NULL, ClassWriter, classEntries, PUBLIC_STATIC } from '../support/class-writer.js';
import { entriesOf, fixturePath, jarOf } from '../support/fixtures.js';
import { inspectJar, outcomeOf } from '../support/inspect.js';

const JAR = 'checks/missing/missing.jar';
const VENDOR = fixturePath('checks/missing/missing-vendor.jar');

const { concerns, problems } = await inspectJar(JAR);
const missingIn = (findings) => findings.filter(({ rule }) => rule === 'link.missing-class');
const rulesOf = (findings) => findings.map(({ rule }) => rule);

test('each missing package is one finding: a supertype in any class, a use only where a job gets to it', () => {
  expect(missingIn(concerns).map(({ api, location, jobs }) => [api, location.class, jobs])).toEqual([
    ['vendor.geo.*', 'missing.Needs$Calls', ['missing.Needs$Calls']],
    ['vendor.base.*', 'missing.Needs$Scanning', ['missing.Needs$Extends']],
    ['vendor.plugin.*', 'missing.Needs$Unreached', []],
  ]);
  const warning = { status: 'risk', basis: 'jvm', severity: 'warning', remedy: expect.stringContaining('--classpath') };
  expect(missingIn(concerns)).toMatchObject([warning, { ...warning, status: 'throws', severity: 'error' }, warning]);
  expect(problems).toEqual([]);
});

test("nothing is missing from a job that needs only Java SE and Hadoop's dependencies", async () => {
  expect(await outcomeOf(JAR, 'missing.Needs$Calls')).toBe('warning');
  expect(await outcomeOf(JAR, 'missing.Needs$Nothing')).toBe('pass');
});

test('a class whose superclass is missing keeps its methods in the job', async () => {
  const others = concerns.filter(({ rule }) => rule !== 'link.missing-class');
  expect(others).toMatchObject([{ rule: 'context.get-input-split', jobs: ['missing.Needs$Extends'] }]);
  expect(await outcomeOf(JAR, 'missing.Needs$Extends')).toBe('error');
});

test('the class path supplies classes, and what no job reaches there is not reported', async () => {
  const supplied = await inspectJar(JAR, { classpath: [VENDOR, fixturePath('orders/orders.jar')] });
  expect(supplied.concerns).toMatchObject([{ rule: 'context.get-input-split', role: 'task' }]);
  expect(supplied.jobs.map(({ main }) => main)).toEqual(
    ['Calls', 'Extends', 'Nothing'].map((name) => `missing.Needs$${name}`),
  );
});

test("a library's adapter that no job reaches may lack its supertype", async () => {
  const adapter = new ClassWriter('com/lib/SpringAdapter', { superName: 'org/springframework/Converter' });
  const pom = { 'META-INF/maven/com.lib/lib/pom.properties': 'groupId=com.lib\nartifactId=lib\nversion=1\n' };
  const jar = await jarOf({ ...(await entriesOf('wordcount/wordcount.jar')), ...pom, ...classEntries([adapter]) });
  expect(missingIn((await inspectJar(jar)).concerns)).toEqual([]);
});

test('a jar in lib/ supplies them to the check, but not to the job', async () => {
  const jar = await jarOf({ ...(await entriesOf(JAR)), 'lib/vendor.jar': readFileSync(VENDOR) });
  expect(rulesOf((await inspectJar(jar)).concerns)).toEqual([
    'link.nested-class',
    'link.nested-class',
    'context.get-input-split',
  ]);
});

test.each([
  ['org/apache/hadoop/hbase/HBaseConfiguration', 8, ['link.missing-class']],
  ['java/net/http/HttpClient', 8, ['link.missing-class']],
  ['java/net/http/HttpClient', 11, []],
  ['org/omg/CORBA/ORB', 8, []],
  ['org/omg/CORBA/ORB', 11, ['link.missing-class']],
  ['sun/misc/BASE64Encoder', 8, []],
  ['sun/misc/Unsafe', 8, []],
])('a job that needs %s, on Java %i, raises %j', async (type, java, expected) => {
  const job = new ClassWriter('p/Main');
  const submit = job.invokeStatic('version/Plain', 'main', '([Ljava/lang/String;)V');
  job.method(PUBLIC_STATIC, 'main', '([Ljava/lang/String;)V', [...job.create(type), ACONST_NULL, ...submit]);
  const jar = await jarOf({ ...(await entriesOf('checks/version/version.jar')), ...classEntries([job]) });
  expect(rulesOf((await inspectJar(jar, { java })).concerns)).toEqual(expected);
});
