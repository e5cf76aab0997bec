import { expect, test } from 'vitest';
import { fix } from '../../src/pipeline/fix.js';
import { check } from '../../src/pipeline/index.js';
import { ClassWriter } from '../support/class-writer.js';
import { entriesOf, jarOf } from '../support/fixtures.js';
import { reasonOf } from './support.js';

const TUNED = 'com/acme/fix/NewApi$Tuned.class';
const base = await entriesOf('fix/mended/mended.jar');
const newer = await entriesOf('fix/mended/mended-17.jar');
const multiRelease = (entries) => jarOf({ ...base, ...entries }, { 'Multi-Release': 'true' });

test.each([8, 17])('for Java %i, every copy of a fixed class is fixed', async (java) => {
  const copies = { [`META-INF/versions/9/${TUNED}`]: base[TUNED], [`META-INF/versions/17/${TUNED}`]: newer[TUNED] };
  const { bytes, changedEntries, left } = await fix(await multiRelease(copies), { java });
  expect([changedEntries.filter((name) => name.endsWith(TUNED)), left]).toEqual([
    [TUNED, ...Object.keys(copies)].sort(),
    [],
  ]);
  for (const java of [8, 11, 17]) expect((await check(bytes, { java })).verdict).toBe('pass');
});

test('a copy that cannot be fixed is listed as left', async () => {
  const copy = new ClassWriter(TUNED.replace('.class', ''));
  const query = copy.invokeVirtual(
    'org/apache/hadoop/mapreduce/Job',
    'getPriority',
    '()Lorg/apache/hadoop/mapreduce/JobPriority;',
  );
  const [aload0, astore0] = [0x2a, 0x4b];
  const printed = copy.invokeStatic('java/util/Objects', 'requireNonNull', '(Ljava/lang/Object;)Ljava/lang/Object;');
  copy.method(0x9, 'priorityOf', '(Lorg/apache/hadoop/mapreduce/Job;)V', [aload0, ...query, ...printed, astore0]);
  const entry = `META-INF/versions/11/${TUNED}`;
  const { left } = await fix(await multiRelease({ [entry]: copy.bytes() }));
  expect(left.map((each) => [each.location.entry, reasonOf(each)])).toEqual([[entry, 'resultUsed']]);
});

test("the copies of Hadoop's classes go with them", async () => {
  const name = 'org/apache/hadoop/conf/Configuration';
  const entries = [`META-INF/versions/11/${name}.class`, `${name}.class`];
  const jar = await multiRelease(Object.fromEntries(entries.map((entry) => [entry, new ClassWriter(name).bytes()])));
  expect((await fix(jar)).removedEntries).toEqual(entries);
});
