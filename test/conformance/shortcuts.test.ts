import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { resolveJar } from '../../scripts/toolchain/maven.js';
import { fixtureFiles, fixturePath } from '../support/fixtures.js';
import { mrcompat } from './support/command.js';
import { eventsJar } from './support/events-project.js';
import { APACHE_JARS, apacheJar, hiveJar, JARS_FOR_OTHER_HADOOPS, mahoutJar } from './support/published-jars.js';
import { workspace } from './support/workspace.js';

const PACKINGS = ['shade', 'shade-guava-relocated', 'assembly', 'lib', 'hadoop-bundled', 'hadoop-relocated'];

const INPUTS = [
  ['every fixture', () => fixtureFiles('.', /\.jar$/).map(fixturePath)],
  ...APACHE_JARS.map((name) => [name, () => [apacheJar(name)]]),
  ...JARS_FOR_OTHER_HADOOPS.map((name) => [name, () => [resolveJar(name)]]),
  ...PACKINGS.map((profile) => [`events, ${profile}`, () => [eventsJar(profile)]]),
  ['mahout-mr', () => [mahoutJar()]],
  ['hive-exec', () => [hiveJar()]],
];

describe('the JSON report', () => {
  it.each(INPUTS)('has the same bytes with shortcuts off, on and auto: %s', (_name, jars) => {
    const folder = workspace();
    const [off, on, auto] = ['off', 'on', 'auto'].map((mode) => {
      const output = join(folder, `${mode}.json`);
      const { status, stderr } = mrcompat(...jars(), '--shortcuts', mode, '--output', output);
      expect(stderr).not.toMatch(/Warning|Internal error/);
      return { status, sha256: createHash('sha256').update(readFileSync(output)).digest('hex') };
    });
    // Each input holds a use that throws, so the reports are not alike merely by being empty.
    expect(off.status).toBe(1);
    expect({ on, auto }).toEqual({ on: off, auto: off });
  });
});
