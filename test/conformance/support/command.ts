import { basename, join } from 'node:path';
import { FIXTURES_FOLDER } from '../../../scripts/toolchain/fixture.js';
import { PROJECT_ROOT } from '../../../scripts/toolchain/paths.js';
import { run } from '../../../scripts/toolchain/run.js';
import type { Report } from '../../../src/model/report.js';

export const LAUNCHER = join(PROJECT_ROOT, 'bin', 'mrcompat.js');

export const fixtureJar = (name: string, variant = '') =>
  join(FIXTURES_FOLDER, name, `${basename(name)}${variant && `-${variant}`}.jar`);

/** Runs the built command, as a user does. */
export const mrcompat = (...args: string[]) => run(process.execPath, [LAUNCHER, ...args]);

/** The exit code and the JSON report for one jar. */
export function checkJar(jar: string, ...flags: string[]) {
  const { status, stdout, stderr } = mrcompat(jar, '--format', 'json', ...flags);
  if (stdout === '') throw new Error(`mrcompat exited with ${status} and no report: ${stderr}`);
  const report: Report = JSON.parse(stdout);
  return { status, ...report.artifacts[0] };
}
