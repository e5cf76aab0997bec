import { writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { jdkTool } from '../../../scripts/toolchain/jdk.js';
import { HADOOP_CLIENT, resolveClasspath, resolveJar } from '../../../scripts/toolchain/maven.js';
import { cacheFolder } from '../../../scripts/toolchain/paths.js';
import { mustRun } from '../../../scripts/toolchain/run.js';
import { LAUNCHER } from './command.js';

/** The command line that has forbidden-apis check a jar against the signatures that we export. */
export function forbiddenApisCommand(jar: string) {
  const signatures = join(cacheFolder('forbidden-apis'), 'signatures.txt');
  writeFileSync(signatures, mustRun(process.execPath, [LAUNCHER, 'rules', '--format', 'forbidden-apis']));
  return [
    ...[jdkTool('java'), '-jar', resolveJar('de.thetaphi:forbiddenapis:3.11')],
    ...['--dir', jar, '--signaturesfile', signatures, '--allowmissingclasses'],
    ...['--classpath', resolveClasspath([HADOOP_CLIENT]).join(delimiter)],
  ];
}
