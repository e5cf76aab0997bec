import { expect, test, vi } from 'vitest';
import { checkScript } from '../../src/index.js';
import * as hadoopPath from '../../src/migration/submission/hadoop-path.js';
import { write } from '../gate/scratch.js';
import { binaryEntry, faultsOf, textEntry, useJobs, WORD_COUNT } from './support.js';

useJobs();

/** Counts the work of checking a script whose commands share one jar and one mapping. */
async function workFor(count) {
  const days = Array.from({ length: count }, (_, day) => `/${day}/`);
  const entries = days.flatMap((day, at) => [
    [`file:${day}in`, textEntry(`in${at}`)],
    [`file:${day}out`, binaryEntry(`out${at}`)],
  ]);
  write('m.json', Object.fromEntries(entries));
  const start = `jar -DODPS_HADOOPMR_TABLE_RES_CONF=m.json -classpath hadoop2openmr-1.0.jar,job.jar ${WORD_COUNT}`;
  write('s.sql', days.map((day) => `${start} ${day}in ${day}out;\n`).join(''));
  const resolving = vi.spyOn(hadoopPath, 'heldPath').mockClear();
  const onProgress = vi.fn();
  expect(faultsOf(await checkScript('s.sql', { onProgress }))).toEqual([]);
  const reads = onProgress.mock.calls.filter(([{ phase }]) => phase === 'reading').length;
  return { reads, paths: resolving.mock.calls.length };
}

test('twice the commands take twice the work on paths, and no more reading', async () => {
  const { reads, paths } = await workFor(4);
  expect(Math.min(reads, paths)).toBeGreaterThan(0);
  expect(await workFor(8)).toEqual({ reads, paths: 2 * paths });
});
