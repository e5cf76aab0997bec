import { join } from 'node:path';
import { PROJECT_ROOT } from '../../../scripts/toolchain/paths.js';
import { run } from '../../../scripts/toolchain/run.js';
import type { Report } from '../../../src/model/report.js';

export const LAUNCHER = join(PROJECT_ROOT, 'bin', 'mrcompat.js');
const LINK_RULES = ['link.missing-member', 'link.missing-hadoop-class', 'link.incompatible-change'];

/** Runs the built command, as a user does. */
export const mrcompat = (...args: string[]) => run(process.execPath, [LAUNCHER, ...args]);

/** The exit code and the JSON report for one jar. */
export function checkJar(jar: string, ...flags: string[]) {
  const { status, stdout, stderr } = mrcompat(jar, '--format', 'json', ...flags);
  if (stdout === '') throw new Error(`mrcompat exited with ${status} and no report: ${stderr}`);
  const report: Report = JSON.parse(stdout);
  return { status, ...report.artifacts[0] };
}

/** `Grep.java:74` */
export const lineOf = ({ location }) => `${location.sourceFile}:${location.line}`;
export const isLinkFault = ({ rule }) => LINK_RULES.includes(rule);
/** `set(java.lang.String,int)`, or a field's name. */
export const memberOf = ({ api }) => api.split('#')[1]?.replaceAll(' ', '');
