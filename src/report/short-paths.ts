import type { ArtifactReport, Finding, Report } from '../model/report.js';
import { ownCallTo } from './digest/library-calls.js';

/** The steps that are kept at each end of a long call path. */
const END_STEPS = 10;
const MOST_STEPS = 2 * END_STEPS;

/** Its two ends, and the user's call into a library. */
function shortened(finding: Finding): Finding {
  const path = finding.callPath;
  if (path === null || path.length <= MOST_STEPS) return finding;
  const call = ownCallTo(finding);
  const isKept = (index: number): boolean =>
    index < END_STEPS || index >= path.length - END_STEPS || path[index] === call;
  const callPath = path.flatMap((step, index) => {
    if (!isKept(index)) return [];
    return isKept(index - 1) ? step : { ...step, afterGap: true };
  });
  return { ...finding, callPath };
}

function isOverBudget({ findings }: ArtifactReport): boolean {
  return findings.reduce((excess, { callPath }) => excess + (callPath ? callPath.length - MOST_STEPS : 0), 0) > 0;
}

/**
 * Keeps a report in line with its size. Where findings lie along one deep chain of calls, giving each its whole path
 * would square it. So in an artifact whose paths are long on average, each long one loses its middle.
 */
export function withShortPaths(report: Report): Report {
  const artifacts = report.artifacts.map((artifact) =>
    isOverBudget(artifact) ? { ...artifact, findings: artifact.findings.map(shortened) } : artifact,
  );
  return { ...report, artifacts };
}
