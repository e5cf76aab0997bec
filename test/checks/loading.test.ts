import { describe, expect, test } from 'vitest';
import { useScratchFolder, write } from '../gate/scratch.js';
import { ClassWriter, classEntries, PUBLIC, PUBLIC_STATIC } from '../support/class-writer.js';
import { entriesOf, jarOf } from '../support/fixtures.js';
import { inspectJar } from '../support/inspect.js';
import { bytesOf, CASES, JARS, KIT, OLD_KIT, SOUND, under, WITHOUT_KIT } from './loading-cases.js';

const MAIN = '([Ljava/lang/String;)V';
const WORD_COUNT = 'com.acme.wordcount.WordCount';
const wordCount = await entriesOf('wordcount/wordcount.jar');

const describeAll = (findings) => findings.map(({ severity, rule }) => `${severity} ${rule}`);
const forJob = ({ concerns }, main) => concerns.filter(({ jobs }) => jobs.includes(main));
const concernsOf = async (entries, main, options = {}) =>
  forJob(await inspectEntries(entries, { ...options, main: [main] }, { 'Main-Class': main }), main);
const only = (entries, pattern) => Object.fromEntries(Object.entries(entries).filter(([name]) => pattern.test(name)));

/** The word count names its job, and that harmless warning is left out. */
async function inspectEntries(entries, options = {}, manifest = {}, name = 'job.jar') {
  const inspection = await inspectJar({ ...(await jarOf(entries, manifest)), name }, options);
  return { ...inspection, concerns: inspection.concerns.filter(({ rule }) => rule !== 'job.get-instance-named') };
}

/** A job that runs the instructions, beside the classes of the sound jar. */
function jobThat(instructions, name = 'load/Main') {
  const writer = new ClassWriter(name);
  return classEntries([writer.method(PUBLIC_STATIC, 'main', MAIN, instructions(writer))]);
}

useScratchFolder();

describe.each(Object.keys(JARS))('with the jar "%s"', (jar) => {
  const cases = CASES.filter((each) => each.jar === jar);
  let whole: ReturnType<typeof inspectJar> | undefined;

  test.each(cases)('$main raises $findings', async ({ main, findings }) => {
    whole ??= inspectEntries(JARS[jar], { main: cases.map((each) => each.main) });
    const inspection = await whole;
    expect(inspection.jobs.map((job) => job.main)).toContain(main);
    expect(describeAll(forJob(inspection, main))).toEqual(findings);
  });
});

describe('a member of Java SE', () => {
  test.each([
    ['java/nio/ByteBuffer', 'flip', '()Ljava/nio/ByteBuffer;', { 8: 'came with Java 9', 9: null }],
    ['java/lang/String', 'isBlank', '()Z', { 10: 'came with Java 11', 11: null }],
    ['java/util/ArrayList', 'getFirst', '()Ljava/lang/Object;', { 17: 'came with Java 21', 21: null }],
    ['java/lang/Thread', 'destroy', '()V', { 10: null, 11: 'Java 10 was the last' }],
    ['java/lang/String', 'absent', '()V', { 8: 'does not have it' }],
    // Java 11 overrides the method that this class has inherited since Java 9.
    ['java/io/ByteArrayInputStream', 'readAllBytes', '()[B', { 8: 'came with Java 9', 9: null }],
    ['org/apache/hadoop/fs/FSDataInputStream', 'readAllBytes', '()[B', { 8: 'came with Java 9', 9: null }],
  ])('%s.%s%s is linked by release: %j', async (owner, name, descriptor, byRelease) => {
    const job = jobThat((main) => main.invokeVirtual(owner, name, descriptor));
    for (const [java, words] of Object.entries(byRelease)) {
      const found = await concernsOf(job, 'load.Main', { java: Number(java) });
      const risk = { rule: 'link.java-member', severity: 'warning', message: expect.stringContaining(words ?? '') };
      expect(found, java).toMatchObject(words ? [risk] : []);
    }
  });
});

describe('a bundled copy of a library that Hadoop brings', () => {
  const library = (name, instructions = (_) => []) => {
    const writer = new ClassWriter(`com/google/common/base/${name}`);
    return writer.method(PUBLIC_STATIC, 'added', '()V', instructions(writer));
  };
  const callTo = (name) => (from) => from.invokeStatic(`com/google/common/base/${name}`, 'added');
  const guava = classEntries([library('Strings', callTo('Newer')), library('Newer', callTo('Strings'))]);

  test("may lose to Hadoop's, which lacks a member that the job calls", async () => {
    expect(await concernsOf({ ...guava, ...jobThat(callTo('Strings')) }, 'load.Main')).toMatchObject([
      { rule: 'link.library-version', location: { class: 'load.Main' }, remedy: expect.stringContaining('relocate') },
    ]);
  });

  test("breaks in a class that it adds, if the job uses that class and Hadoop's wins", async () => {
    expect(await concernsOf({ ...guava, ...jobThat(callTo('Newer')) }, 'load.Main')).toMatchObject([
      { rule: 'link.library-version', location: { class: 'com.google.common.base.Newer' } },
    ]);
  });
});

test('inside a bundled library, a mismatch is one risk however often it occurs', async () => {
  const library = new ClassWriter('org/example/Tool');
  const call = library.invokeStatic('load/kit/Kit$Gone', 'call');
  library.method(PUBLIC_STATIC, 'use', '()V', [...call, ...call]);
  const job = jobThat((main) => main.invokeStatic(library.name, 'use'));
  const found = await concernsOf({ ...JARS['old kit'], ...classEntries([library]), ...job }, 'load.Main');
  expect(found).toMatchObject([{ rule: 'link.mismatched-classes', severity: 'warning', library: 'org.example' }]);
});

test.each([
  ['org/apache/hadoop/util/Progressable', ['warning link.abstract-method']],
  ['java/sql/Wrapper', []],
])('an unimplemented method of %s that the job never calls raises %j', async (parent, expected) => {
  const lacking = new ClassWriter('load/Lacking', { interfaces: [parent] }).method(PUBLIC, '<init>', '()V');
  const job = jobThat((main) => main.create(lacking.name));
  expect(describeAll(await concernsOf({ ...job, ...classEntries([lacking]) }, 'load.Main'))).toEqual(expected);
});

test('a handler that survives a mismatch is a probe, though the main goes on to exit', async () => {
  const found = await concernsOf(JARS['old kit'], 'load.Links$ProbingBeforeExit');
  expect(describeAll(found)).toEqual(['warning link.mismatched-classes']);
});

test('a stub of a method with a compile error is a warning where no job or task needs it', async () => {
  const { concerns } = await inspectEntries(JARS['compile error']);
  const stubs = concerns.filter(({ rule }) => rule === 'jar.unresolved-compilation');
  expect(stubs.map(({ severity, location }) => `${severity} ${location.method}`).sort()).toEqual([
    'error map',
    'error run',
    'warning unused',
  ]);
});

describe('the class path', () => {
  const MAPPER = /Mapper\.class$/;
  const orders = entriesOf('orders/orders.jar');
  const JOIN = 'com.acme.orders.JoinDriver';

  test('is checked where a job reaches it, and a finding there names its jar', async () => {
    const all = await orders;
    const classpath = [write('lib/mappers.jar', await bytesOf(only(all, MAPPER)))];
    const driver = only(all, /(?<!Mapper\.class)$/);
    const brief = ({ rule, location, library }) => [rule, location.entry.replace('mappers.jar!/', ''), library];
    const split = await concernsOf(driver, JOIN, { classpath });
    expect(split.map(brief).sort()).toEqual((await concernsOf(all, JOIN)).map(brief).sort());
    expect(split.map(({ location }) => location.entry)).toContain('mappers.jar!/com/acme/orders/TagMapper.class');

    const { findings } = await inspectEntries(wordCount, { classpath });
    expect(findings).toEqual((await inspectEntries(wordCount)).findings);
  });

  test('may hold the main that a class of the jar inherits', async () => {
    const heir = new ClassWriter('com/acme/orders/Nightly', { superName: JOIN.replaceAll('.', '/') });
    const classpath = [write('orders.jar', await bytesOf(await orders))];
    const { jobs } = await inspectEntries(classEntries([heir]), { classpath });
    expect(jobs.map(({ main }) => main)).toEqual(['com.acme.orders.Nightly']);
  });

  test('may name a relocated Hadoop in code that no job reaches', async () => {
    const shaded = jobThat((main) => main.create('shaded/org/apache/hadoop/fs/Path'), 'other/Tool');
    const classpath = [write('shaded.jar', await bytesOf(shaded))];
    expect((await inspectEntries(wordCount, { classpath })).concerns).toEqual([]);
    expect(describeAll((await inspectEntries({ ...wordCount, ...shaded })).concerns)).toEqual([
      'error jar.relocated-hadoop',
    ]);
  });

  test('a missing mapper is an error that names --classpath and the Class-Path', async () => {
    const { concerns } = await inspectEntries(only(wordCount, /(?<!Mapper\.class)$/), {}, { 'Class-Path': 'maps.jar' });
    expect(concerns).toMatchObject([{ rule: 'link.missing-class', severity: 'error', jobs: [WORD_COUNT] }]);
    expect(concerns[0].message).toMatch(/--classpath.*Class-Path names maps\.jar/);
  });

  test('so is a missing main', async () => {
    await expect(inspectEntries(wordCount, { main: ['p.Elsewhere'] }, { 'Class-Path': 'p.jar' })).rejects.toThrow(
      /--classpath.*Class-Path names p\.jar/,
    );
  });

  test.each([
    ['the jar comes first', SOUND, [OLD_KIT], []],
    ['its entries come in order', WITHOUT_KIT, [KIT, OLD_KIT], []],
    ['the first entry wins even if it is wrong', WITHOUT_KIT, [OLD_KIT, KIT], ['error link.mismatched-classes']],
    ['it supplies what the jar only nests', JARS['kit in lib/'], [KIT], []],
    ['its own nested classes do not load', WITHOUT_KIT, [under('classes/', KIT)], ['error link.nested-class']],
  ])('%s', async (_, entries, supplied, expected) => {
    const jars = await Promise.all(supplied.map((each) => bytesOf(each)));
    const classpath = jars.map((bytes, index) => write(`${index}.jar`, bytes));
    expect(describeAll(await concernsOf(entries, 'load.Links$Method', { classpath }))).toEqual(expected);
  });
});

describe('a shadowed copy', () => {
  test('raises nothing, and is in no job', async () => {
    const stale = new ClassWriter(WORD_COUNT.replaceAll('.', '/'));
    stale.method(PUBLIC_STATIC, 'main', MAIN, stale.invokeVirtual('org/apache/hadoop/mapreduce/Job', 'createSymlink'));
    const shadowed = await inspectEntries({ ...wordCount, 'lib/old.jar': await bytesOf(classEntries([stale])) });
    expect(shadowed.findings).toEqual((await inspectEntries(wordCount)).findings);
  });
});

test("a nested copy of a library that Hadoop brings is not needed, since Hadoop's loads", async () => {
  const STRINGS = 'org/apache/commons/lang/StringUtils';
  const call = ['isEmpty', '(Ljava/lang/String;)Z'];
  const nested = await bytesOf(classEntries([new ClassWriter(STRINGS).method(PUBLIC_STATIC, ...call)]));
  const job = jobThat((main) => main.invokeStatic(STRINGS, ...call));
  expect(await concernsOf({ ...job, 'lib/commons-lang.jar': nested }, 'load.Main')).toEqual([]);
});

describe('a job that is not at the root of its jar', () => {
  const launcher = (name) => jobThat(() => [], `org/springframework/boot/loader/${name}`);
  const boot = { ...launcher('JarLauncher'), ...launcher('WarLauncher'), ...under('BOOT-INF/classes/', wordCount) };

  test('cannot start', async () => {
    const { concerns } = await inspectEntries(under('classes/', wordCount));
    expect(concerns).toMatchObject([{ rule: 'link.nested-class', severity: 'error', jobs: [WORD_COUNT] }]);
  });

  test("is a risk behind a packager's launcher, which is no job itself", async () => {
    const manifest = { 'Main-Class': 'org.springframework.boot.loader.JarLauncher', 'Start-Class': WORD_COUNT };
    const { concerns, jobs } = await inspectEntries(boot, {}, manifest);
    expect(jobs.map(({ main }) => main)).toEqual([WORD_COUNT]);
    expect(concerns).toMatchObject([{ rule: 'link.nested-class', status: 'risk', jobs: [WORD_COUNT] }]);
  });

  test('is fine in a zip of jars, which is unpacked first', async () => {
    const entries = { 'dist/job.jar': await bytesOf(wordCount) };
    expect((await inspectEntries(entries, {}, {}, 'dist.zip')).concerns).toEqual([]);
  });
});

test.each([
  [WORD_COUNT, wordCount, []],
  ['org.apache.hadoop.util.RunJar', wordCount, []],
  ['com.acme.Absent', wordCount, ['warning jar.main-class']],
  [`${WORD_COUNT}$SplitMapper`, wordCount, ['warning jar.main-class']],
  [WORD_COUNT, only(wordCount, /\$/), ['error jar.main-class']],
])('Main-Class %s (case %#)', async (main, entries, expected) => {
  expect(describeAll((await inspectEntries(entries, {}, { 'Main-Class': main })).concerns)).toEqual(expected);
});

describe('signature files', () => {
  const signedAs = (algorithm) => ({
    'META-INF/ACME.SF': `Signature-Version: 1.0\r\n${algorithm}-Digest-Manifest: AAAA\r\n${algorithm}-Digest-Manifest-Main-Attributes: AAAA\r\n\r\n`,
    'META-INF/ACME.RSA': Buffer.from('308006092a864886f70d010702', 'hex'),
  });

  test.each([
    ['SHA-256', 21, 'error'],
    ['SHA1', 8, 'error'],
    ['SHA1', 21, 'warning'],
  ])('with stale %s digests, on Java %i, give every job one %s', async (algorithm, java, severity) => {
    const { concerns } = await inspectEntries({ ...wordCount, ...signedAs(algorithm) }, { java });
    expect(concerns).toMatchObject([{ rule: 'jar.stale-signature', severity, jobs: [WORD_COUNT] }]);
  });

  test('on the class path stop the jobs that load a class from their jar', async () => {
    const classpath = [write('kit.jar', await bytesOf({ ...KIT, ...signedAs('SHA-256') }))];
    expect(await concernsOf(WITHOUT_KIT, 'load.Needs$InDriver', { classpath })).toMatchObject([
      { rule: 'jar.stale-signature', severity: 'error', label: 'kit.jar!/META-INF/ACME.SF' },
    ]);
    expect(await concernsOf(WITHOUT_KIT, 'load.Needs$Nothing', { classpath })).toEqual([]);
  });

  test('in a nested jar are never read', async () => {
    const library = await bytesOf({ ...KIT, ...signedAs('SHA-256') });
    expect((await inspectEntries({ ...wordCount, 'lib/kit.jar': library })).concerns).toEqual([]);
  });
});
