import { type Lane, NO_REACH, type Reach } from '../../analysis/callgraph/reach.js';
import type { Facts } from '../../analysis/facts.js';
import type { Role } from '../../model/inspection.js';
import { memoised } from '../../model/memoised.js';

export const jobsByMain = memoised(({ jobs }: Facts) => new Map(jobs.map((job) => [job.main, job])));

/** The methods that some job gets to, class by class. */
export const reachedMethods = memoised(({ graph }: Facts) => graph.methodsReached((reach) => reach.has('any')));

/** The jobs that get to any of the places, sorted. */
export function jobsOfAll(reaches: readonly Reach[], lane: Lane = 'any'): readonly string[] {
  return reaches.reduce((all, reach) => all.union(reach), NO_REACH).jobs(lane);
}

/** Sorted. A list that is given alone is kept, so that findings share it. */
export function allOf(lists: readonly (readonly string[])[]): readonly string[] {
  const distinct = [...new Set(lists)];
  const [only, other] = distinct;
  return only && !other ? only : [...new Set(distinct.flat())].sort();
}

/** Those of a finding's jobs that get to it only through a name given at run time. */
export function jobsByName(jobs: readonly string[], reach: Reach): readonly string[] {
  const byName = reach.jobs('by-name');
  return byName.length === 0 || jobs === reach.jobs() ? byName : jobs.filter((job) => reach.includes(job, 'by-name'));
}

export function roleOf(reach: Reach, lane: Lane = 'any'): Role | null {
  const inTask = lane !== 'driver-only' && lane !== 'driver' && reach.has('task');
  const inDriver = lane !== 'task' && lane !== 'must-reach' && lane !== 'may-reach' && reach.has('driver');
  if (inTask) return inDriver ? 'both' : 'task';
  return inDriver ? 'driver' : null;
}
