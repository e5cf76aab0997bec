// Holds the packings that the unit tests call unloadable, and those that they do not, to a real class path.
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { jdkTool } from '../../scripts/toolchain/jdk.js';
import { HADOOP_CLIENT, resolveClasspath } from '../../scripts/toolchain/maven.js';
import { mustRun } from '../../scripts/toolchain/run.js';
import { MAIN, PACKED } from '../archive/support/loadability.js';
import { workspace } from './support/workspace.js';

const LOAD = fileURLToPath(new URL('support/LoadFromJars.java', import.meta.url));

test('Java loads the job from just those jars that we pass', () => {
  const folder = workspace(Object.fromEntries(PACKED.map(([, jar], index) => [`${index}.jar`, jar])));
  const jars = PACKED.map((_, index) => join(folder, `${index}.jar`));
  const classpath = resolveClasspath([HADOOP_CLIENT]).join(delimiter);
  const lines = mustRun(jdkTool('java'), ['-cp', classpath, LOAD, MAIN, ...jars]).split(/\r?\n/);
  expect(PACKED.map(([name], index) => [name, lines[index]])).toEqual(
    PACKED.map(([name, , rule]) => [name, rule ? 'refused' : 'loaded']),
  );
});
