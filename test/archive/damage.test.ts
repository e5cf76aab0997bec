import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { sampleOf } from '../support/sample.js';
import { ORDERS, ORDERS_JAR } from './support/job.js';
import { LAUNCHER_SCRIPT } from './support/packings.js';
import { contentsOf, read, readOnce } from './support/read.js';
import { flipBit, manifest, under, zip } from './support/zip.js';

const [A, B, C] = ORDERS;

function tar(bytes) {
  const header = Buffer.alloc(512);
  header.write('job.jar');
  header.write('ustar', 257);
  return Buffer.concat([header, bytes, Buffer.alloc(1024)]);
}

describe('what is no jar of classes is named', () => {
  const versioned = zip([manifest('Multi-Release: true'), ...under('META-INF/versions/11/', ORDERS)]);
  test.each([
    ['empty-file', /empty/, ''],
    ['truncated-archive', /truncated/, ORDERS_JAR.subarray(0, 4000)],
    ['truncated-archive', /truncated/, ORDERS_JAR.subarray(0, -1)],
    ['truncated-archive', /truncated/, Buffer.concat([LAUNCHER_SCRIPT, ORDERS_JAR.subarray(0, 4000)])],
    ['damaged-archive', /missing/, Buffer.concat([ORDERS_JAR.subarray(0, 100), ORDERS_JAR.subarray(200)])],
    ['html-page', /HTML/, '\ufeff\n<!DOCTYPE html>\n<html><title>404 Not Found</title></html>'],
    ['html-page', /HTML/, '<?xml version="1.0"?>\n<html xmlns="http://www.w3.org/1999/xhtml"></html>'],
    ['git-lfs-pointer', /git lfs pull/, 'version https://git-lfs.github.com/spec/v1\noid sha256:4d7a\nsize 12345\n'],
    ['tar-archive', /tar\.gz/, gzipSync(tar(ORDERS_JAR))],
    ['tar-archive', /tar\.gz/, gzipSync(tar(ORDERS_JAR), { level: 0 })],
    ['tar-archive', /a tar file/, tar(ORDERS_JAR)],
    ['not-a-jar', /RAR/, 'Rar!\x1a\x07\x00'],
    ['not-a-jar', /XML/, '<?xml version="1.0"?><Error><Code>AccessDenied</Code></Error>'],
    ['not-a-jar', /not a jar/, 'hello'],
    ['sources-only', /source code/, '// A job.\npackage com.acme;\nclass Job {}'],
    ['sources-only', /only sources/, zip([manifest(), { name: 'com/acme/Job.java' }])],
    ['no-classes', /no classes/, zip([])],
    ['no-classes', /no classes/, zip([manifest(), { name: 'module-info.class' }, { name: 'index.html' }])],
    ['no-classes', /that Java 8 loads/, versioned],
  ])('%s (case %#)', async (code, words, bytes) => {
    const { problems, entries } = await read(Buffer.from(bytes));
    const message = { en: expect.stringMatching(words), zh: expect.stringMatching(/\p{Script=Han}/u) };
    expect([problems, entries]).toEqual([[{ code, severity: 'error', entry: null, message }], []]);
  });
});

describe('one bad entry is named, and the rest is read', () => {
  test.each([
    ['a wrong CRC', 'bad-crc', { crc: 1 }],
    ['a wrong CRC, stored', 'bad-crc', { crc: 1, stored: true }],
    ['data that is not deflate', 'damaged-entry', { packed: Buffer.alloc(50, 0xff) }],
    ['no data', 'damaged-entry', { packed: Buffer.alloc(0) }],
    ['too small a size', 'damaged-entry', { size: 10 }],
    ['a size of 0', 'damaged-entry', { size: 0, crc: 0 }],
    ['too large a size', 'damaged-entry', { size: 300_000_000 }],
    ['too large a size, stored', 'damaged-entry', { size: 300_000, stored: true }],
    ['another name in its own header', 'damaged-entry', { localName: 'other.txt' }],
    ['a password', 'unsupported-entry', { flags: 1 }],
    ['bzip2', 'unsupported-entry', { method: 12 }],
  ])('%s', async (_, code, damage) => {
    const { faults, classes, isWhole } = await read(zip([A, { ...B, ...damage }, C]));
    expect([faults, contentsOf(classes), isWhole]).toEqual([[`${code} ${B.name}`], contentsOf([A, C]), false]);
  });

  test.each([
    ['bad-crc lib/b.jar!/B.class', { bytes: zip([{ name: 'B.class', crc: 1 }]) }],
    ['bad-crc lib/b.jar', { bytes: zip([B]), stored: true, crc: 1 }],
    ['truncated-archive lib/b.jar', { bytes: zip([B]).subarray(0, 200) }],
    ['html-page lib/b.jar', { bytes: '<html></html>' }],
    ['empty-file lib/b.jar', {}],
    ['bad-crc META-INF/MANIFEST.MF', { ...manifest(), crc: 1 }],
    ['bad-crc core-site.xml', { name: 'core-site.xml', crc: 1 }],
    ['damaged-entry B.clasr', { name: 'B.clasr', localName: 'B.class' }],
  ])('%s', async (fault, entry) => {
    expect(await read(zip([{ name: 'lib/b.jar', ...entry }, A]))).toMatchObject({ faults: [fault], entries: [A.name] });
  });

  test('a directory that has lost an entry', async () => {
    expect(await read(zip([A], { count: 2 }))).toMatchObject({ faults: ['damaged-archive'], entries: [A.name] });
  });
});

test('reading stops after 1,000 errors', async () => {
  const { faults } = await read(zip(Array.from({ length: 1500 }, (_, index) => ({ name: `${index}.class`, crc: 1 }))));
  expect([faults.length, faults[0], faults.at(-1)]).toEqual([1001, 'damaged-archive', 'bad-crc 999.class']);
});

// The jar inside is whole and has an end record of its own, which is the trap: Java itself would open that one.
describe.each([
  ['stored', { stored: true }, Buffer.alloc(0)],
  ['in a stored deflate block', { level: 0 }, Buffer.alloc(0)],
  ['stored, behind a launcher', { stored: true, zip64: true }, LAUNCHER_SCRIPT],
])('a jar with a nested jar %s', (_, options, prefix) => {
  const inner = { name: 'a.jar', bytes: zip([{ name: 'I.class', bytes: 'inner' }]), ...options };
  const jar = Buffer.concat([prefix, zip([{ name: 'A.class', bytes: 'a' }, inner, { name: 'B.class', bytes: 'b' }])]);

  test('is never read whole once it is cut, at any length', async () => {
    for (let length = 0; length < jar.length; length++) {
      expect((await readOnce(jar.subarray(0, length))).isWhole, `cut to ${length}`).toBe(false);
    }
  });

  test('gives every class or an error, whichever bit is flipped', async () => {
    const expected = contentsOf((await read(jar)).classes);
    expect(expected).toHaveLength(3);
    for (const bit of sampleOf([...Array(jar.length * 8).keys()], 300)) {
      const { isWhole, classes } = await readOnce(flipBit(jar, bit), { shortcuts: 'on' });
      if (isWhole) expect(contentsOf(classes), `bit ${bit}`).toEqual(expected);
    }
  });
});
