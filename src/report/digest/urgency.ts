import type { ArtifactReport, Finding } from '../../model/report.js';
import { SEVERITIES } from '../../model/rule.js';

/** Lower is more urgent: what blocks, then what counts, the gravest, risks, what a job reaches, and own code. */
export function urgencyOf({ blocking, inScope, suppressed, severity, risk, jobs, library }: Finding): number {
  const standing = Number(!blocking) + Number(suppressed !== null) + 2 * Number(!inScope);
  const gravity = standing * SEVERITIES.length + SEVERITIES.indexOf(severity);
  return gravity * 8 + 4 * Number(!risk) + 2 * Number(jobs.length === 0) + Number(library !== null);
}

/** Whether it needs attention, or would if it were not suppressed. */
export function isNotable(finding: Finding): boolean {
  return (
    finding.inScope && (isGrave(finding) || finding.severity === 'warning' || finding.suppressed?.by === 'baseline')
  );
}

export function needsAttention(finding: Finding): boolean {
  return finding.suppressed === null && isNotable(finding);
}

/** Where no job was found, there is no telling what runs. */
export function isUnreached({ jobs, kind }: Finding, artifact: ArtifactReport): boolean {
  return artifact.jobs.length > 0 && jobs.length === 0 && kind !== 'artifact';
}

/** An error leads the report even where the gate is off. */
export function isGrave(finding: Finding): boolean {
  return finding.blocking || finding.severity === 'error';
}
