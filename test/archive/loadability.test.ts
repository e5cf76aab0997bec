import { describe, expect, test } from 'vitest';
import { check } from '../../src/index.js';
import { ClassWriter, PUBLIC, PUBLIC_STATIC } from '../support/class-writer.js';
import { WORD_COUNT } from './support/job.js';
import { MAIN, PACKED } from './support/loadability.js';
import { manifest, zip } from './support/zip.js';

async function outcomeOf(jar, options = {}) {
  const [{ verdict, findings, problems }] = (await check(jar, { sourceRoots: [], ...options })).artifacts;
  const loading = findings.filter(({ rule }) => /^(?:link|jar)\./.test(rule));
  const unread = problems.filter(({ severity }) => severity === 'error');
  return [verdict, ...loading.map(({ severity, rule }) => `${severity} ${rule}`), ...unread.map(({ code }) => code)];
}

test.each(PACKED)('a job with %s', async (_, jar, rule) => {
  expect(await outcomeOf(jar)).toEqual(rule ? ['fail', `error ${rule}`] : ['pass']);
});

describe('what could not be read is not called missing', () => {
  const named = manifest(`Main-Class: ${MAIN}`);
  const [driver, tasks] = [false, true].map((isTask) => WORD_COUNT.filter(({ name }) => name.includes('$') === isTask));

  describe.each([
    ['bad-crc', { crc: 1 }],
    ['damaged-class', { bytes: 'no class' }],
  ])('%s', (code, damage) => {
    test.each(WORD_COUNT)('in $name', async ({ name }) => {
      const entries = WORD_COUNT.map((entry) => (entry.name === name ? { ...entry, ...damage } : entry));
      expect(await outcomeOf(zip([named, ...entries]))).toEqual(['incomplete', code]);
    });
  });

  test('in a nested jar', async () => {
    const nested = { name: 'lib/tasks.jar', bytes: zip(tasks), crc: 1 };
    expect(await outcomeOf(zip([...driver, nested]))).toEqual(['incomplete', 'bad-crc']);
  });

  test('in a jar with no classes', async () => {
    expect(await outcomeOf(zip([named]))).toEqual(['incomplete', 'no-classes']);
  });

  test('but another class still is', async () => {
    const damaged = { name: 'p/Other.class', bytes: 'no class' };
    expect(await outcomeOf(zip([...driver, damaged]))).toEqual(['fail', 'error link.missing-class', 'damaged-class']);
  });
});

describe('a class that the JVM refuses', () => {
  function jarWith(damage, isUsed) {
    const [main, helper] = [new ClassWriter('p/Main'), new ClassWriter('p/Helper')];
    damage(helper.method(PUBLIC_STATIC, 'run', '()V'));
    main.method(PUBLIC_STATIC, 'main', '([Ljava/lang/String;)V', isUsed ? main.invokeStatic('p/Helper', 'run') : []);
    const classes = [main, helper].map((writer) => ({ name: `${writer.name}.class`, bytes: writer.bytes() }));
    return zip([manifest('Main-Class: p.Main'), ...classes]);
  }
  const repeatMethod = (writer) => writer.method(PUBLIC_STATIC, 'run', '()V');

  test.each([
    ['a method with no code', (writer) => writer.methods.push(writer.member(PUBLIC, 'm', '()V', []))],
    ['a native method with code', (writer) => writer.method(0x101, 'm', '()V')],
    ['a repeated method', repeatMethod],
    ['a method that is public and private', (writer) => writer.method(0x3, 'm', '()V')],
    ['a malformed descriptor', (writer) => writer.method(PUBLIC, 'm', '(X)V')],
    ['a zero byte in a text', (writer) => writer.utf8([0])],
    ['an attribute of the wrong length', (writer) => writer.attributes.push(writer.attribute('Deprecated', [0]))],
  ])('for %s never passes', async (_, damage) => {
    expect(await outcomeOf(jarWith(damage, true))).toEqual(['incomplete', 'damaged-class']);
  });

  test('does no harm where nothing loads it', async () => {
    expect(await outcomeOf(jarWith(repeatMethod, false))).toEqual(['pass']);
  });
});

describe("behind Eclipse's launcher, a nested mapper", () => {
  const launcher = new ClassWriter('org/eclipse/jdt/internal/jarinjarloader/JarRsrcLoader');
  launcher.method(PUBLIC_STATIC, 'main', '([Ljava/lang/String;)V');
  const jarThatStarts = (main) =>
    zip([
      manifest(`Main-Class: ${launcher.name}`, `Rsrc-Main-Class: ${main}`),
      { name: `${launcher.name}.class`, bytes: launcher.bytes() },
      ...WORD_COUNT.filter(({ name }) => !name.includes('Mapper')),
      { name: 'tasks.jar', bytes: zip(WORD_COUNT.filter(({ name }) => name.includes('Mapper'))) },
    ]);

  test.each([
    ['is a risk for the job that the launcher starts', MAIN, {}, ['pass', 'warning link.nested-class']],
    ['is so with --reachable too', MAIN, { reachable: true }, ['pass', 'warning link.nested-class']],
    ['stops a job that is started by its own main', MAIN, { main: [MAIN] }, ['fail', 'error link.nested-class']],
    [
      'stops a job that the launcher does not start',
      'org.apache.hadoop.util.RunJar',
      {},
      ['fail', 'error link.nested-class'],
    ],
  ])('%s', async (_, started, options, expected) => {
    expect(await outcomeOf(jarThatStarts(started), options)).toEqual(expected);
  });
});
