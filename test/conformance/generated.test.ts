import { readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { describe, expect, it } from 'vitest';
import { buildFixtureJar, FIXTURES_FOLDER, fixtureNames, jarsOfFixture } from '../../scripts/toolchain/fixture.js';
import { filesBelow, PROJECT_ROOT } from '../../scripts/toolchain/paths.js';
import { buildIndexBlocks } from '../../scripts/type-index/build.js';
import { BlockFile } from '../../src/hadoop/index-format.js';

describe('the committed index', () => {
  // The bytes depend on the zlib of the Node that deflated them, so the lines are compared.
  it('is what `npm run generate:index` makes', async () => {
    const committed = new BlockFile(join(PROJECT_ROOT, 'src/hadoop/type-index.bin'));
    const generated = await buildIndexBlocks();
    expect(committed.names()).toEqual([...generated.keys()]);
    for (const [name, lines] of generated) expect(committed.lines(name), name).toEqual(lines);
  });
});

describe('the committed fixture jars', () => {
  const fixtures = fixtureNames().flatMap(jarsOfFixture);

  it('each have a source', () => {
    // What the first release left is never built again.
    const committed = filesBelow(FIXTURES_FOLDER).filter(
      (path) => path.endsWith('.jar') && !path.startsWith('released'),
    );
    expect(committed.map((path) => join(FIXTURES_FOLDER, path)).sort()).toEqual(fixtures.map(({ jar }) => jar).sort());
  });

  it.each(fixtures.map((fixture) => [relative(FIXTURES_FOLDER, fixture.jar), fixture]))(
    'are what `npm run fixtures` makes: %s',
    async (_name, fixture) => {
      expect((await buildFixtureJar(fixture)).equals(readFileSync(fixture.jar))).toBe(true);
    },
  );
});
