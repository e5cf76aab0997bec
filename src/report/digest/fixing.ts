import type { ArtifactReport, Finding } from '../../model/report.js';
import { obstaclesOf } from './plan.js';
import { jobsOf } from './reach.js';

/** What `mrcompat fix` would do for the jobs of one artifact. */
export interface Fixing {
  /** Those that would be left with no error and no risk. */
  readonly freed: readonly string[];
  /** Those that would lose every error, and keep a risk. */
  readonly leftAtRisk: readonly string[];
  /** How many of the errors and risks it would mend, in jobs or not. */
  readonly mended: number;
}

/** `grave` are the errors and whatever else blocks, and `risks` the risks that do not block. */
export function fixingOf(artifact: ArtifactReport, grave: readonly Finding[], risks: readonly Finding[]): Fixing {
  const fixable = [...grave, ...risks].filter((finding) => finding.fixable);
  const unmended = (findings: readonly Finding[]): Finding[] => findings.filter((finding) => !finding.fixable);
  const { inputBlocks, isAtRisk } = obstaclesOf(artifact, unmended(risks));
  const [blocked, stillBlocked] = [jobsOf(grave), jobsOf(unmended(grave))];
  const helped = inputBlocks ? [] : [...jobsOf(fixable)].filter((job) => !stillBlocked.has(job)).sort();
  return {
    freed: helped.filter((job) => !isAtRisk(job)),
    leftAtRisk: helped.filter((job) => isAtRisk(job) && blocked.has(job)),
    mended: fixable.length,
  };
}
