import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { jdkTool } from '../../../scripts/toolchain/jdk.js';
import { HADOOP_CLIENT, resolveClasspath, resolveJar } from '../../../scripts/toolchain/maven.js';
import { filesBelow } from '../../../scripts/toolchain/paths.js';
import { run } from '../../../scripts/toolchain/run.js';

const SETTINGS = fileURLToPath(new URL('local-runner', import.meta.url));

export interface LocalJob {
  readonly jar: string;
  readonly main: string;
  readonly args: readonly string[];
  /** Maven coordinates of each jar that the job needs beside Hadoop. */
  readonly libraries?: readonly string[];
}

/** Runs a job on Hadoop 2.7.2's local runner. As with `hadoop jar`, Hadoop comes first on the class path. */
export function runLocally(folder: string, { jar, main, args, libraries = [] }: LocalJob, jvmOptions: string[] = []) {
  const classpath = [SETTINGS, ...resolveClasspath([HADOOP_CLIENT]), jar, ...libraries.map(resolveJar)];
  const options = ['-XX:TieredStopAtLevel=1', `-Dwork.folder=${folder}`, ...jvmOptions];
  return run(jdkTool('java'), [...options, '-cp', classpath.join(delimiter), main, ...args], { cwd: folder });
}

/** The text of a job's output files, in order. */
export function outputIn(folder: string) {
  if (!existsSync(join(folder, '_SUCCESS'))) throw new Error(`No job succeeded in writing ${folder}.`);
  const parts = filesBelow(folder).filter((name) => name.startsWith('part-'));
  return parts.map((name) => readFileSync(join(folder, name), 'utf8')).join('');
}
