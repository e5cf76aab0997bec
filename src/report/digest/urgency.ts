import type { Finding } from '../../model/report.js';
import { SEVERITIES } from '../../model/rule.js';

/** Lower is more urgent: what blocks, then what counts, the gravest, what a job reaches, and own code. */
export function urgencyOf({ blocking, inScope, suppressed, severity, jobs, library }: Finding): number {
  const standing = Number(!blocking) + Number(suppressed !== null) + 2 * Number(!inScope);
  const gravity = standing * SEVERITIES.length + SEVERITIES.indexOf(severity);
  return gravity * 4 + 2 * Number(jobs.length === 0) + Number(library !== null);
}

/** A warning that may still stop the job: the evidence fell short of an error, but the outcome would be the same. */
export function mayStopJob({ severity, status, inScope, suppressed, blocking }: Finding): boolean {
  const isFatal = status === 'throws' || status === 'unsupported';
  return isFatal && severity === 'warning' && inScope && !suppressed && !blocking;
}
