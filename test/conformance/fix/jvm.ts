import { writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { jdkTool } from '../../../scripts/toolchain/jdk.js';
import { HADOOP_CLIENT, resolveClasspath, resolveJar } from '../../../scripts/toolchain/maven.js';
import { filesBelow } from '../../../scripts/toolchain/paths.js';
import { mustRun } from '../../../scripts/toolchain/run.js';
import { cachedFolder, contentsBelow } from '../drivers/cached.js';
import { outputIn, runLocally } from '../support/local-runner.js';
import { workspace } from '../support/workspace.js';

const TOOLS = fileURLToPath(new URL('tools', import.meta.url));

const toolClasses = () =>
  cachedFolder('fix-tools', contentsBelow(TOOLS), (folder) => {
    mustRun(jdkTool('javac'), ['-d', folder, ...filesBelow(TOOLS)], { cwd: TOOLS });
  });

/** The path of a new file that holds the jar. */
export function saved(bytes: Uint8Array) {
  const path = join(workspace(), 'job.jar');
  writeFileSync(path, bytes);
  return path;
}

/** For each jar, what linking each class under `-Xverify:all` gave: `ok`, or the name of the error. */
export async function verify(jars: readonly string[], libraries: readonly string[] = []) {
  const classpath = [await toolClasses(), ...resolveClasspath([HADOOP_CLIENT]), ...libraries.map(resolveJar)].join(
    delimiter,
  );
  const options = ['-XX:TieredStopAtLevel=1', '-Xverify:all', '-cp', classpath];
  const lines = mustRun(jdkTool('java'), [...options, 'VerifyClasses', ...jars])
    .trim()
    .split('\n');
  const rows = lines.map((line) => line.trim().split(' '));
  return jars.map((_, index) => new Map(rows.filter(([jar]) => jar === `${index}`).map(([, name, it]) => [name, it])));
}

/** What each main writes on Hadoop's local runner, all in one JVM. */
export async function outputsOf(jar: string, mains: readonly string[], libraries: readonly string[] = []) {
  const folder = workspace({ 'words/a.txt': 'to be or not to be\nthat is the question\n' });
  const { status, stderr } = runLocally(
    folder,
    { jar: jar + delimiter + (await toolClasses()), main: 'RunMains', args: mains, libraries },
    ['-Xverify:all'],
  );
  if (status !== 0) throw new Error(stderr);
  return Object.fromEntries(mains.map((main) => [main, outputIn(join(folder, main))]));
}
