// The container falls back to a slower way without a word, so each way is held to its work here.
import { describe, expect, test } from 'vitest';
import { Budget } from '../../src/archive/limits.js';
import { ProblemLog } from '../../src/archive/problems.js';
import { memorySource } from '../../src/archive/source.js';
import { listZip } from '../../src/archive/zip/listing.js';
import { unpackWithJszip } from '../../src/archive/zip/with-jszip.js';
import { unpackWithZlib } from '../../src/archive/zip/with-zlib.js';
import { ORDERS } from './support/job.js';
import { zip } from './support/zip.js';

/** About 6 MB, so several batches. */
const FILES = Array.from({ length: 400 }, (_, index) => ({
  name: `${index}.class`,
  bytes: Buffer.concat(Array(index % 20).fill(ORDERS[index % ORDERS.length].bytes)),
  stored: index % 7 === 0,
}));

async function unpacked(unpack, jar) {
  const source = memorySource(jar);
  const results = [];
  const files = listZip(source, { container: '', budget: new Budget(), log: new ProblemLog() });
  for await (const result of unpack(source, files)) results.push(result);
  return results.flat();
}

describe.each([
  ['jszip', unpackWithJszip],
  ['zlib in batches', unpackWithZlib],
])('%s', (_, unpack) => {
  test('unpacks every file of a sound jar by itself', async () => {
    const results = await unpacked(unpack, zip(FILES));
    expect(FILES.filter(({ bytes }, index) => !results[index]?.equals(bytes)).map(({ name }) => name)).toEqual([]);
  });

  test.each([{ crc: 1 }, { size: 5 }, { crc: 1, stored: true }])('gives nothing for a file with %j', async (damage) => {
    expect((await unpacked(unpack, zip([{ ...ORDERS[0], ...damage }]))).filter(Boolean)).toEqual([]);
  });
});
