import { isReadWhole } from '../../gate/baseline/baseline.js';
import { jobsOf } from '../../gate/reach.js';
import { groupBy } from '../../model/group-by.js';
import type { Outcome } from '../../model/report.js';
import type { Input, ListedJob } from './input.js';
import { isGrave } from './urgency.js';

/** What `mrcompat fix` would do for one input. */
export interface Fixing {
  /** How many of the errors and risks it would fix, in jobs or not. */
  readonly fixed: number;
  /** The jobs that it would change, by the outcome that they would then have. */
  readonly jobs: ReadonlyMap<Outcome, readonly ListedJob[]>;
}

export function fixingOf({ artifact, open, jobs }: Input): Fixing {
  const obstacles = open.filter((finding) => isGrave(finding) || finding.risk);
  const fixable = obstacles.filter((finding) => finding.fixable);
  const left = obstacles.filter((finding) => !finding.fixable);
  const [changed, atRisk, blocked] = [jobsOf(fixable), jobsOf(left), jobsOf(left.filter((it) => it.blocking))];
  const inInput = artifact.problems.filter(({ risk, suppressed }) => risk && !suppressed);
  const outcomeAfter = ({ main, accepted }: ListedJob): Outcome => {
    if (blocked.has(main) || inInput.some(({ blocking }) => blocking)) return 'fail';
    if (!isReadWhole(artifact)) return 'incomplete';
    if (atRisk.has(main) || inInput.length > 0) return 'risk';
    return accepted > 0 ? 'accepted' : 'pass';
  };
  const changedJobs = jobs.filter(({ main }) => changed.has(main));
  return { fixed: fixable.length, jobs: groupBy(changedJobs, outcomeAfter) };
}
