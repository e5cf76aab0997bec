import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { describe, expect, it } from 'vitest';
import { RUNTIMES } from '../../../scripts/toolchain/compilers.js';
import { jdkTool } from '../../../scripts/toolchain/jdk.js';
import { resolveJar } from '../../../scripts/toolchain/maven.js';
import { mustRun } from '../../../scripts/toolchain/run.js';
import { check, fix } from '../../../src/index.js';
import { contentsOf, reasonOf } from '../../rewrite/support.js';
import { ClassWriter, PUBLIC_STATIC } from '../../support/class-writer.js';
import { entriesOf, fixturePath, jarOf } from '../../support/fixtures.js';
import { outputsOf, saved, verify } from './jvm.js';

const inPackage = (...names: string[]) => names.map((name) => `com.acme.fix.${name}`);
const JAVA_JOBS = inPackage(
  ...['Defaults', 'AsTool', 'TwoSteps', 'Tuned', 'Copied'].map((name) => `NewApi$${name}`),
  ...['Defaults', 'Tuned', 'Branching', 'Subclassed'].map((name) => `OldApi$${name}`),
);
const BOTH_APIS = inPackage('NewApiJob', 'OldApiJob');
const COUNTING = inPackage('Counting');

const jarAt = (name: string) => fixturePath(`fix/${name}.jar`);
const hadoopEntries = (artifact: string) => contentsOf(readFileSync(resolveJar(`org.apache.hadoop:${artifact}`)));

/** The job's classes laid over Hadoop's jars, as a shading build leaves them. */
async function shaded(job: string, artifacts: readonly string[], more = {}) {
  const layers = await Promise.all(artifacts.map(hadoopEntries));
  const { 'META-INF/MANIFEST.MF': _, ...entries } = Object.assign({}, ...layers);
  return jarOf({ ...entries, ...(await entriesOf(`fix/${job}.jar`)), ...more });
}

/** Fixes a jar whose jobs are all held up, and has each pass, verify, and write what `source` writes. */
async function expectFreed(jar: string, source: string, mains: string[], libraries: string[] = []) {
  const options = { classpath: libraries.map(resolveJar), sourceRoots: [], failOn: 'risk' };
  const verdictsIn = ({ artifacts }) => artifacts[0].jobs.map(({ main, verdict }) => `${main} ${verdict}`).sort();
  expect(verdictsIn(await check(jar, options))).toEqual(mains.map((main) => `${main} fail`).sort());
  const result = await fix(jar, options);
  expect(verdictsIn(result.report)).toEqual(mains.map((main) => `${main} pass`).sort());
  expect(result.report.verdict).toBe('pass');
  const fixed = saved(result.bytes);
  expect(new Set((await verify([fixed], libraries))[0].values())).toEqual(new Set(['ok']));
  const expected = await outputsOf(source, mains, libraries);
  expect(Object.values(expected)).not.toContain('');
  expect(await outputsOf(fixed, mains, libraries)).toEqual(expected);
  expect((await fix(fixed, options)).bytes).toEqual(result.bytes);
  return result;
}

describe('each fixed job passes, verifies, and writes what its source wrote', () => {
  it.each([
    ['javac', 'mended/mended', JAVA_JOBS, []],
    ['Kotlin', 'mended/mended-kotlin', BOTH_APIS, [RUNTIMES.kotlin]],
    ['Scala', 'mended/mended-scala', BOTH_APIS, [RUNTIMES.scala]],
  ])('from %s', async (_, name, mains, libraries) => {
    await expectFreed(jarAt(name), jarAt(name), mains, libraries);
  });

  it('built against Hadoop 1', async () => {
    await expect(outputsOf(jarAt('hadoop1/hadoop1'), COUNTING)).rejects.toThrow('IncompatibleClassChangeError');
    await expectFreed(jarAt('hadoop1/hadoop1'), jarAt('hadoop1/hadoop1-recompiled'), COUNTING);
  });

  it.each([
    ['2.7.2', 'hadoop1/hadoop1-recompiled', ['hadoop-common:2.7.2', 'hadoop-mapreduce-client-core:2.7.2']],
    ['1.2.1', 'hadoop1/hadoop1-no-debug', ['hadoop-core:1.2.1']],
  ])('shaded with Hadoop %s', async (_, job, artifacts) => {
    const jar = saved((await shaded(job, artifacts)).bytes);
    const { bytes } = await expectFreed(jar, jarAt('hadoop1/hadoop1-recompiled'), COUNTING);
    const names = Object.keys(await contentsOf(bytes));
    expect(names.filter((name) => /^org\/apache\/hadoop\/.+\/|^(?:core|mapred)-default/.test(name))).toEqual([]);
  });
});

describe("of Hadoop's classes", () => {
  const classesIn = async ({ bytes }) => Object.keys(await contentsOf(bytes)).filter((it) => /^org.*\.class$/.test(it));

  it("the user's own in Hadoop's packages stay where the job needs them", async () => {
    const [own, helper] = ['Peek', 'PeekHelper'].map((name) => new ClassWriter(`org/apache/hadoop/io/${name}`));
    const caller = new ClassWriter('com/acme/Caller');
    helper.method(PUBLIC_STATIC, 'run', '()V');
    own.method(PUBLIC_STATIC, 'run', '()V', own.invokeStatic(helper.name, 'run'));
    caller.method(PUBLIC_STATIC, 'run', '()V', caller.invokeStatic(own.name, 'run'));
    const more = Object.fromEntries([own, helper, caller].map((it) => [`${it.name}.class`, it.bytes()]));
    const result = await fix(await shaded('hadoop1/hadoop1', ['hadoop-common:2.7.2'], more));
    expect(await classesIn(result)).toEqual([`${own.name}.class`, `${helper.name}.class`]);
    expect(result.report.verdict).toBe('pass');
  });

  it('a nested jar goes whole, unless it holds more', async () => {
    const core = readFileSync(resolveJar('org.apache.hadoop:hadoop-mapreduce-client-core:2.7.2'));
    const job = await entriesOf('wordcount/wordcount.jar');
    expect((await fix(await jarOf({ ...job, 'lib/core.jar': core }))).removedEntries).toEqual(['lib/core.jar']);
    const mixed = await shaded('hadoop1/hadoop1-recompiled', ['hadoop-mapreduce-client-core:2.7.2']);
    const { removedEntries, left } = await fix(await jarOf({ ...job, 'lib/all.jar': mixed.bytes }));
    expect([removedEntries, reasonOf(left[0])]).toEqual([[], 'hadoopInNestedJar']);
  });

  it('a nested jar stays where the job uses a class of it that 2.7.2 lacks', async () => {
    const user = new ClassWriter('com/acme/User');
    user.method(PUBLIC_STATIC, 'run', '()V', user.invokeStatic('org/apache/hadoop/mapred/TaskTracker', 'getSubdir'));
    const entries = Object.entries(await hadoopEntries('hadoop-core:1.2.1')).filter(([name]) =>
      name.includes('/mapred/'),
    );
    const nested = (await jarOf(Object.fromEntries(entries))).bytes;
    const { removedEntries, left } = await fix(
      await jarOf({ 'com/acme/User.class': user.bytes(), 'lib/a.jar': nested }),
    );
    expect([removedEntries, reasonOf(left[0])]).toEqual([[], 'hadoopNeeded']);
  });

  it("a loose copy goes, unless the job puts its own classes before Hadoop's", async () => {
    const name = 'org/apache/hadoop/io/Text.class';
    const entries = {
      ...(await entriesOf('wordcount/wordcount.jar')),
      [name]: (await hadoopEntries('hadoop-common:2.7.2'))[name],
    };
    expect((await fix(await jarOf(entries))).removedEntries).toEqual([name]);
    const setUp = new ClassWriter('com/acme/SetUp');
    const call = setUp.invokeVirtual('org/apache/hadoop/conf/Configuration', 'setBoolean', '(Ljava/lang/String;Z)V');
    const key = setUp.constant([8, 0, setUp.utf8('mapreduce.job.user.classpath.first')]);
    // aconst_null, ldc, iconst_1
    setUp.method(PUBLIC_STATIC, 'run', '()V', [0x01, 0x12, key, 0x04, ...call]);
    const { removedEntries, left } = await fix(await jarOf({ ...entries, 'com/acme/SetUp.class': setUp.bytes() }));
    expect([removedEntries, left.map(reasonOf)]).toEqual([[], ['patchedHadoop']]);
  });

  it('a provider that is gone leaves its service file', async () => {
    const service = 'META-INF/services/org.apache.hadoop.fs.FileSystem';
    const providers = ['org.apache.hadoop.fs.LocalFileSystem\n', 'org.apache.hadoop.fs.kfs.KosmosFileSystem\n'];
    const jar = await shaded('hadoop1/hadoop1', ['hadoop-core:1.2.1'], { [service]: providers.join('') });
    expect(`${(await contentsOf((await fix(jar)).bytes))[service]}`).toBe(providers[0]);
  });
});

describe('a jar that jarsigner signed', () => {
  function signed(bytes: Uint8Array) {
    const jar = saved(bytes);
    const store = ['-keystore', 'keys', '-storepass', 'secret'];
    const key = ['-genkeypair', '-alias', 'acme', '-keyalg', 'EC', '-dname', 'CN=Acme'];
    mustRun(jdkTool('keytool'), [...key, ...store], { cwd: dirname(jar) });
    mustRun(jdkTool('jarsigner'), [...store, jar, 'acme'], { cwd: dirname(jar) });
    return jar;
  }

  it('is refused where it needs a change, and loses its signature once that is stale', async () => {
    const jar = signed(readFileSync(jarAt('hadoop1/hadoop1-recompiled')));
    await expect(fix(jar)).rejects.toThrow(/It is signed \(META-INF\/ACME\.SF\)/);
    expect((await check(jar)).artifacts[0].findings.filter(({ fixable }) => fixable)).toEqual([]);

    const { 'META-INF/MANIFEST.MF': _, ...entries } = await contentsOf(readFileSync(jar));
    const stale = saved((await jarOf(entries, { 'Main-Class': COUNTING[0] })).bytes);
    expect(new Set((await verify([stale]))[0].values())).toEqual(new Set(['SecurityException']));
    const { changes, removedEntries } = await expectFreed(stale, jar, COUNTING);
    expect(changes.map(({ rule }) => rule)).toEqual(['jar.stale-signature', 'job.set-output-format-class']);
    expect(removedEntries).toEqual(['META-INF/ACME.EC', 'META-INF/ACME.SF']);
  });

  it('is copied where it needs none', async () => {
    const jar = signed(readFileSync(fixturePath('wordcount/wordcount.jar')));
    expect((await fix(jar)).bytes).toEqual(readFileSync(jar));
  });
});
