import { expect, test } from 'vitest';
import { DEFAULT_LIMITS } from '../../src/archive/index.js';
import { read } from './support/read.js';
import { nest, zip } from './support/zip.js';

const zeros = (name, length, claims = {}) => ({ name, bytes: Buffer.alloc(length), ...claims });
const INNER = zip([zeros('B.class', 3000), zeros('data', 9000)]);
const JAR = zip([zeros('A.class', 2000), { name: 'lib/a.jar', bytes: INNER }]);

const refusal = (flag, entry = null) => ({
  code: 'limit-exceeded',
  severity: 'error',
  entry,
  message: { en: expect.stringContaining(flag), zh: expect.stringContaining(flag) },
});

test.each([
  ['archiveBytes', JAR.length, '--max-archive-bytes', null],
  ['entries', 4, '--max-entries', null],
  ['entryBytes', 3000, '--max-entry-bytes', 'lib/a.jar!/B.class'],
  ['totalBytes', 2000 + INNER.length + 3000, '--max-total-bytes', null],
  ['nesting', 1, '--max-nesting', 'lib/a.jar'],
])('%s admits an input at the limit, and refuses one past it before any class', async (name, needed, flag, entry) => {
  expect(await read(JAR, { limits: { [name]: needed } })).toMatchObject({ problems: [], classes: { length: 2 } });
  const { problems, classes } = await read(JAR, { limits: { [name]: needed - 1 } });
  expect([problems, classes]).toEqual([[refusal(flag, entry)], []]);
  expect(problems[0].message.en).toContain(`limit of ${needed - 1}`);
});

test.each(['A.class', 'lib/a.jar', 'core-site.xml', 'META-INF/MANIFEST.MF'])(
  '%s is counted as it inflates, whatever size it claims',
  async (name) => {
    const jar = zip([zeros('Z.class', 1), zeros(name, 500_000, { size: 10 })]);
    const problemsUnder = async (limits) => (await read(jar, { limits })).problems;
    expect(await problemsUnder({ entryBytes: 400_000 })).toEqual([refusal('--max-entry-bytes', name)]);
    expect(await problemsUnder({ totalBytes: 400_000 })).toEqual([refusal('--max-total-bytes')]);
  },
);

test('entries are counted, whatever the end record claims', async () => {
  const jar = zip([zeros('A.class', 1), zeros('B.class', 1), zeros('C.class', 1)], { count: 1 });
  expect((await read(jar, { limits: { entries: 2 } })).problems).toEqual([refusal('--max-entries')]);
});

test('names count toward the limit on one entry', async () => {
  const jar = zip([zeros(`${'a'.repeat(2000)}.class`, 1)]);
  expect((await read(jar, { limits: { entryBytes: 2000 } })).problems).toEqual([refusal('--max-entry-bytes')]);
});

test('a nested jar counts as one entry with the inflated jars around it', async () => {
  const padded = (...entries) => zip([zeros('data', 6000, { stored: true }), ...entries]);
  const jar = zip([{ name: 'a.jar', bytes: padded({ name: 'b.jar', bytes: padded(zeros('A.class', 1)) }) }]);
  expect((await read(jar, { limits: { entryBytes: 13_000 } })).problems).toEqual([]);
  const { problems } = await read(jar, { limits: { entryBytes: 12_000 } });
  expect(problems).toEqual([refusal('--max-entry-bytes', 'a.jar!/b.jar')]);
});

test('nested archives are limited to 10,000', async () => {
  const jar = zip(Array.from({ length: 10_001 }, (_, index) => ({ name: `${index}.jar`, stored: true })));
  expect((await read(jar)).problems).toEqual([refusal('--max-entries')]);
});

test('a limit that is not given keeps its default', async () => {
  const { problems } = await read(nest(JAR, DEFAULT_LIMITS.nesting), { limits: { entries: 99, nesting: undefined } });
  expect(problems).toEqual([refusal('--max-nesting', Array(5).fill('lib/a.jar').join('!/'))]);
});

test('the default admits the 2 GB that MaxCompute takes', () => {
  expect(Math.min(DEFAULT_LIMITS.archiveBytes, DEFAULT_LIMITS.totalBytes)).toBeGreaterThan(2 ** 31);
});
