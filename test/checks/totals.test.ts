// The limits on a job as a whole.
import { truncateSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { inspect } from '../../src/pipeline/inspect.js';
import { useScratchFolder, write } from '../gate/scratch.js';
import { entriesOf } from '../support/fixtures.js';
import { inspectJar, outcomeOf } from '../support/inspect.js';

const COUNTERS = 'checks/counters/counters.jar';
const TWO_GB = 2 * 1024 ** 3;

useScratchFolder();

test('the 65th own counter fails the job that has it, and no other', async () => {
  const { concerns } = await inspectJar(COUNTERS);
  expect(concerns).toMatchObject([
    { rule: 'type.built-in-counters', severity: 'warning' },
    { rule: 'limit.counter-count', severity: 'error', basis: 'vendor-doc', jobs: ['counters.Counting$SixtyFive'] },
  ]);
  expect(await outcomeOf(COUNTERS, 'counters.Counting$SixtyFive')).toBe('error');
  expect(await outcomeOf(COUNTERS, 'counters.Counting$SixtyFour')).toBe('warning');
});

test.each([
  [TWO_GB, []],
  [TWO_GB + 1, [{ rule: 'limit.resources', severity: 'error', kind: 'artifact', jobs: ['version.Plain'] }]],
])('a job of %i bytes raises %j', async (size, expected) => {
  const classes = Object.entries(await entriesOf('checks/version/version.jar'));
  for (const [name, bytes] of classes) write(`job/${name}`, bytes);
  // The file is sparse, so it takes no room.
  truncateSync(write('job/model.bin'), size - Buffer.concat(classes.map(([, bytes]) => bytes)).length);
  const [{ findings, problems }] = await inspect([resolve('job')], {});
  expect(findings.filter(({ severity }) => severity === 'error')).toMatchObject(expected);
  expect(problems).toEqual([]);
});
