// Tries the built command on input past each default limit. It is killed after 5 s, and its peak memory is measured.
import { randomBytes } from 'node:crypto';
import { appendFileSync, truncateSync } from 'node:fs';
import { resolve } from 'node:path';
import { constants, deflateRawSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { DEFAULT_LIMITS } from '../../src/archive/index.js';
import { ORDERS } from '../archive/support/job.js';
import { crcOf, endOf, nest, recordsOf, type ZipEntry, zip } from '../archive/support/zip.js';
import { measure } from '../bench/measure.js';
import { useScratchFolder, write } from '../gate/scratch.js';
import { LAUNCHER } from './support/command.js';

const MIB = 2 ** 20;
const MOST_MEBIBYTES = 512_000_000 / MIB;
const { archiveBytes, entries, entryBytes, totalBytes, nesting } = DEFAULT_LIMITS;
const JAR = 'input.jar';

useScratchFolder();

const times = <T>(length: number, make: (index: number) => T) => Array.from({ length }, (_, index) => make(index));

/** Deflated zeros, made without holding them. */
function zeros(mebibytes: number) {
  const block = Buffer.alloc(MIB);
  const packed = deflateRawSync(block, { finishFlush: constants.Z_FULL_FLUSH });
  return {
    packed: Buffer.concat([...Array(mebibytes).fill(packed), deflateRawSync('')]),
    size: mebibytes * MIB,
    crc: times(mebibytes, () => block).reduce((crc, bytes) => crcOf(bytes, crc), 0),
  };
}

const classesOf = (count: number, content: Partial<ZipEntry>) =>
  times(count, (it) => ({ name: `${it}.class`, ...content }));
function jarsOf(count: number, bytes: Buffer) {
  const content = { packed: deflateRawSync(bytes), size: bytes.length, crc: crcOf(bytes) };
  return times(count, (index) => ({ name: `lib/${index}.jar`, ...content }));
}

const empty = { stored: true };

/** Writes an archive entry by entry. */
function writeLarge(files: Iterable<ZipEntry>) {
  const headers = [];
  let offset = 0;
  for (const file of files) {
    const { local, central } = recordsOf(file, offset);
    appendFileSync(JAR, local);
    headers.push(central);
    offset += local.length;
  }
  const directory = Buffer.concat(headers);
  appendFileSync(JAR, Buffer.concat([directory, endOf(headers.length, directory.length, offset)]));
}

function costOf(seconds: number, exitCode: number, output: RegExp) {
  const [cost] = measure(
    [{ command: ['timeout', `${seconds}`, process.execPath, LAUNCHER, resolve(JAR)], exitCode, output }],
    1,
  );
  console.info(`${expect.getState().currentTestName}: ${cost.seconds.toFixed(2)} s, ${cost.mebibytes.toFixed(0)} MiB`);
  return cost;
}

const pastTotal = (mebibytes: number) => Math.floor(totalBytes / MIB / mebibytes) + 1;

test.each<[string, string, () => ZipEntry[] | Buffer]>([
  ['too many entries', '--max-entries', () => classesOf(entries + 1, empty)],
  ['too many entries in nested jars', '--max-entries', () => jarsOf(21, zip(classesOf(entries / 20, empty)))],
  [
    'too many nested jars',
    '--max-entries',
    () => jarsOf(50, zip(jarsOf(50, zip(jarsOf(50, zip(classesOf(1, empty))))))),
  ],
  ['too large an entry', '--max-entry-bytes', () => classesOf(1, zeros(entryBytes / MIB + 1))],
  ['too large an entry that claims 1 KB', '--max-entry-bytes', () => classesOf(1, { ...zeros(1024), size: 1000 })],
  [
    'too large a nested jar that claims to fit',
    '--max-entry-bytes',
    () => [{ name: 'lib/a.jar', ...zeros(1024), size: entryBytes }],
  ],
  ['too much in all', '--max-total-bytes', () => classesOf(pastTotal(4), zeros(4))],
  ['too much in all, in nested jars', '--max-total-bytes', () => jarsOf(pastTotal(64), zip(classesOf(16, zeros(4))))],
  [
    'too much in all, in entries that claim 1 KB',
    '--max-total-bytes',
    () => classesOf(pastTotal(64), { ...zeros(64), size: 1000 }),
  ],
  [
    'too much in all, in large nested jars',
    '--max-total-bytes',
    () => jarsOf(8, zip([{ name: 'A.class', bytes: Buffer.alloc(entryBytes - MIB), stored: true }])),
  ],
  ['too deep a nest', '--max-nesting', () => nest(zip(ORDERS), nesting + 1)],
  ['a nest 500 deep', '--max-nesting', () => nest(zip(ORDERS), 500)],
])('%s is refused, naming %s', (_, flag, make) => {
  const made = make();
  write(JAR, Buffer.isBuffer(made) ? made : zip(made));
  expect(costOf(5, 2, new RegExp(`limit of .*${flag}`, 's')).mebibytes).toBeLessThan(MOST_MEBIBYTES);
});

test('too large a file is refused, naming --max-archive-bytes', () => {
  truncateSync(write(JAR, zip(ORDERS)), archiveBytes + 1);
  expect(costOf(5, 2, /limit of .*--max-archive-bytes/s).mebibytes).toBeLessThan(MOST_MEBIBYTES);
});

test.each([
  ['binary data', 'bin', () => randomBytes(MIB)],
  ['XML data', 'xml', () => Buffer.from(`<rows>${'<row id="1">some text</row>\n'.repeat(MIB / 28)}</rows>`)],
])('a 1 GiB jar of %s is checked in under 512 MB', (_, extension, make) => {
  const bytes = make();
  const crc = crcOf(bytes);
  writeLarge([
    ...times(1025, (index) => ({ name: `data/${index}.${extension}`, bytes, crc, stored: true })),
    ...ORDERS,
  ]);
  expect(costOf(60, 1, /JoinDriver/).mebibytes).toBeLessThan(MOST_MEBIBYTES);
});
