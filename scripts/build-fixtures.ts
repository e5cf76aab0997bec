// Builds the named fixtures, or all of them: npm run fixtures -- wordcount orders
import { writeFileSync } from 'node:fs';
import { relative } from 'node:path';
import { buildFixtureJar, fixtureNames, jarsOfFixture } from './toolchain/fixture.js';

const named = process.argv.slice(2);
try {
  for (const fixture of (named.length > 0 ? named : fixtureNames()).flatMap(jarsOfFixture)) {
    const bytes = await buildFixtureJar(fixture);
    writeFileSync(fixture.jar, bytes);
    console.log(`${relative('', fixture.jar)}: ${bytes.length} bytes`);
  }
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
