import { expect, test } from 'vitest';
import { entriesOf, jarOf } from '../support/fixtures.js';
import { inspectJar, outcomeOf } from '../support/inspect.js';

const jarFor = (release) => `checks/version/version${release === 8 ? '' : `-${release}`}.jar`;
const TOO_NEW = { rule: 'jar.class-version', status: 'risk', basis: 'inferred', severity: 'warning', kind: 'artifact' };

test.each([
  [8, undefined, []],
  [11, undefined, [TOO_NEW]],
  [11, 11, []],
  [17, 11, [TOO_NEW]],
  [17, 21, []],
  [8, 7, [TOO_NEW]],
])('classes for Java %i, run on %s', async (release, java, expected) => {
  expect((await inspectJar(jarFor(release), { java })).concerns).toMatchObject(expected);
});

test('the finding counts against the job when the check is narrowed to it', async () => {
  expect(await outcomeOf(jarFor(11), 'version.Plain')).toBe('warning');
  expect(await outcomeOf(jarFor(8), 'version.Plain')).toBe('pass');
});

test('classes of several releases give one finding, which names the newest', async () => {
  const mixed = { ...(await entriesOf(jarFor(11))), ...(await entriesOf(jarFor(17), /Task/)) };
  const { concerns } = await inspectJar(await jarOf(mixed));
  expect(concerns).toMatchObject([TOO_NEW]);
  expect(`${concerns[0].label} ${concerns[0].message}`).toContain('Java 17');
});

test('the newer classes of a multi-release jar are no finding, because the target does not load them', async () => {
  const newer = Object.entries(await entriesOf(jarFor(17))).map(([name, bytes]) => [
    `META-INF/versions/17/${name}`,
    bytes,
  ]);
  const jar = await jarOf(
    { ...(await entriesOf(jarFor(8))), ...Object.fromEntries(newer) },
    { 'Multi-Release': 'true' },
  );
  expect((await inspectJar(jar)).concerns).toEqual([]);
});
