import { type Lane, NO_REACH, type Reach } from '../analysis/callgraph/reach.js';
import type { Role } from '../model/inspection.js';

/** The jobs that get to any of the places, sorted. */
export function jobsOfAll(reaches: readonly Reach[], lane: Lane = 'any'): readonly string[] {
  if (reaches.length < 2) return (reaches[0] ?? NO_REACH).jobs(lane);
  const lists = new Set(reaches.map((reach) => reach.jobs(lane)));
  const [only] = lists;
  return only && lists.size === 1 ? only : [...new Set([...lists].flat())].sort();
}

export function roleOf(reaches: readonly Reach[], lane: Lane = 'any'): Role | null {
  const inTask = lane !== 'driver-only' && reaches.some((reach) => reach.has('task'));
  const inDriver = (lane === 'any' || lane === 'driver-only') && reaches.some((reach) => reach.has('driver'));
  if (inTask) return inDriver ? 'both' : 'task';
  return inDriver ? 'driver' : null;
}
