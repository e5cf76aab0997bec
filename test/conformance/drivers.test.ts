// Execution is the judge: generated drivers run on Hadoop's own client, and the report must allow for all that they did.
import { describe, expect, test } from 'vitest';
import { check } from '../../src/index.js';
import { compare, isBlocking } from './drivers/compare.js';
import { corpus, singles } from './drivers/corpus.js';
import { exactness, foreseeableRuns, judge } from './drivers/judge.js';

const [single, composed] = [await singles(), await corpus()];
const drivers = [...single.drivers, ...composed.drivers];

describe('the generated drivers', () => {
  test('each runs to its end and submits a step', () => {
    const broken = drivers.flatMap(({ source, runs }) =>
      runs.flatMap(({ recording: { thrown, steps } }) => (thrown || steps.length === 0 ? `${source} ${thrown}` : [])),
    );
    expect(broken).toEqual([]);
  });

  test('each trap springs: its blocking call really runs', () => {
    const idle = drivers.filter(({ mustBlock, runs }) => mustBlock && !runs[0].recording.calls.some(isBlocking));
    expect(idle.map(({ name }) => name)).toEqual([]);
  });
});

// The floors keep an analysis that answers "unknown" to everything from passing.
test.each([
  { group: 'single', steps: 0.61, verdicts: 0.995 },
  { group: 'ordinary', steps: 0.8, verdicts: 1 },
  { group: 'traps', steps: 0.21, verdicts: 0.868 },
])('$group drivers: no step or blocking call is missed', async ({ group, steps, verdicts }) => {
  const judgements = await judge(drivers.filter((driver) => driver.group === group));
  const withArgs = exactness(judgements.filter(({ args }) => args));
  const without = exactness(judgements.filter(({ args }) => !args));
  console.log(`${group}, exact with arguments: ${withArgs.text}; without: ${without.text}`);
  expect(judgements.flatMap(({ driver, misses }) => misses.map((miss) => `${driver.source}: ${miss}`))).toEqual([]);
  expect(Math.min(withArgs.steps, without.steps)).toBeGreaterThanOrEqual(steps);
  expect(Math.min(withArgs.verdicts, without.verdicts)).toBeGreaterThanOrEqual(verdicts);
});

test('nothing is missed where all the composed drivers share one jar', async () => {
  const [artifact] = (await check(composed.jar, { sourceRoots: [] })).artifacts;
  const misses = composed.drivers.flatMap((driver) =>
    compare(artifact, driver.main, foreseeableRuns(driver)).misses.map((miss) => `${driver.source}: ${miss}`),
  );
  expect(misses).toEqual([]);
});
