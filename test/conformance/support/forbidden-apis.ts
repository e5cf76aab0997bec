import { writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { jdkTool } from '../../../scripts/toolchain/jdk.js';
import { HADOOP_CLIENT, resolveClasspath, resolveJar } from '../../../scripts/toolchain/maven.js';
import { cacheFolder } from '../../../scripts/toolchain/paths.js';
import { mustRun, run } from '../../../scripts/toolchain/run.js';
import { LAUNCHER } from './command.js';

const REPORT = /^ERROR: Forbidden [^:]+: (\S+) \[([^:]+):.*\nERROR: +in (\S+) \([^:,]+(?::(\d+)|, (\w+) declaration)/gm;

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

/** What forbidden-apis reports. Each message starts with the id of our rule. */
export function forbiddenApisReports(jar: string) {
  const [java, ...args] = forbiddenApisCommand(jar);
  const { stdout, stderr } = run(java, args);
  const reports = [...(stdout + stderr).matchAll(REPORT)].map(([, api, rule, owner, line, declaration]) => ({
    ...{ api, rule, declaration },
    class: owner,
    line: line ? Number(line) : null,
  }));
  const total = Number(/, (\d+) error\(s\)/.exec(stdout + stderr)?.[1]);
  if (reports.length !== total) throw new Error(`Read ${reports.length} of ${total} reports:\n${stdout}${stderr}`);
  return reports;
}
