// The Java that `port` ships, built as its Maven project builds it.

import { createHash } from 'node:crypto';
import { cpSync, existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { ordersSource } from '../../src/migration/port/order/index.js';
import { jdkTool } from './jdk.js';
import { DEPENDENCY_PLUGIN, maven } from './maven.js';
import { cacheFolder, filesBelow, PROJECT_ROOT, withScratchFolder } from './paths.js';
import { mustRun } from './run.js';

const PORT = join(PROJECT_ROOT, 'src/migration/port');
const POM = join(PORT, 'project/pom.xml');

export const javaFilesIn = (folder: string): string[] =>
  filesBelow(folder).flatMap((name) => (name.endsWith('.java') ? join(folder, name) : []));

export const bridgeSources = (): string[] => javaFilesIn(PORT);

/** The jars of the project's POM: Hadoop's for `runtime`, and the vendor's SDK too for `compile`. */
export function bridgeClasspath(scope: 'runtime' | 'compile'): string[] {
  const key = createHash('sha256').update(readFileSync(POM)).digest('hex').slice(0, 16);
  const cached = join(cacheFolder('maven', 'classpaths'), `bridge-${scope}-${key}.txt`);
  const read = (): string[] => readFileSync(cached, 'utf8').trim().split(delimiter);
  if (existsSync(cached) && read().every((jar) => existsSync(jar))) return read();
  withScratchFolder((folder) => {
    cpSync(POM, join(folder, 'pom.xml'));
    maven(folder, [`${DEPENDENCY_PLUGIN}:build-classpath`, `-DincludeScope=${scope}`, '-Dmdep.outputFile=jars.txt']);
    renameSync(join(folder, 'jars.txt'), cached);
  });
  return read();
}

export interface BridgeOptions {
  /** The text of `JobOrders.java`. */
  readonly orders?: string;
  readonly sources?: readonly string[];
  readonly classpath?: readonly string[];
}

/** Compiles the bridge into a folder, with its resources. Any warning fails. */
export function compileBridge(output: string, options: BridgeOptions = {}): void {
  const { orders = ordersSource([]), sources = [], classpath = [] } = options;
  cpSync(join(PORT, 'project/src/main/resources'), output, { recursive: true });
  withScratchFolder((folder) => {
    const generated = join(folder, 'JobOrders.java');
    writeFileSync(generated, orders);
    const jars = [...bridgeClasspath('compile'), ...classpath].join(delimiter);
    const flags = ['-J-XX:TieredStopAtLevel=1', '--release', '8', '-encoding', 'UTF-8', '-Xlint:all', '-Werror'];
    mustRun(jdkTool('javac'), [...flags, '-cp', jars, '-d', output, ...bridgeSources(), generated, ...sources]);
  });
}
