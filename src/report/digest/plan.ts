import { groupBy } from '../../model/group-by.js';
import { FIXES, type Fix } from '../../model/rule.js';
import { type Cause, jobsOf } from './causes.js';

/** The lightest first. */
const EFFORTS = ['line', 'build', 'review', 'port'] as const;
export type Effort = (typeof EFFORTS)[number];

const EFFORT_OF_FIX: Readonly<Record<Fix, Effort>> = {
  delete: 'line',
  change: 'line',
  build: 'build',
  review: 'review',
  port: 'port',
};

export function effortOf(fix: Fix | null): Effort {
  return EFFORT_OF_FIX[fix ?? 'review'];
}

export interface Step extends Cause {
  /** Its place among all the steps, from 0. */
  readonly rank: number;
  /** The jobs that it blocks. */
  readonly blocked: readonly string[];
  /** Those of them that nothing else blocks. */
  readonly freed: readonly string[];
}

/** The steps that take one kind of work. */
export interface Stage {
  readonly effort: Effort;
  readonly steps: readonly Step[];
  /** The jobs that nothing outside this stage blocks. */
  readonly frees: number;
}

/**
 * Orders the work: first the change that frees the most jobs, then the one that takes the most jobs furthest, then the
 * cheapest. A stage stands where its best step does.
 */
export function planWork(causes: readonly Cause[], isReadWhole: boolean): Stage[] {
  const reaches = causes.map((cause) => ({
    ...cause,
    blocked: cause.first.blocking ? [...jobsOf(cause.findings)] : [],
  }));
  // What went unread blocks every job too, so then no change frees one.
  const unread = isReadWhole ? [] : [{ blocked: [...countBlockers(reaches).keys()] }];
  const blockers = countBlockers([...reaches, ...unread]);
  const steps = reaches
    .map((cause) => ({
      ...cause,
      freed: cause.blocked.filter((job) => blockers.get(job) === 1),
      progress: cause.blocked.reduce((total, job) => total + 1 / (blockers.get(job) ?? 1), 0),
    }))
    .sort(
      (left, right) =>
        right.freed.length - left.freed.length || right.progress - left.progress || cost(left) - cost(right),
    )
    .map((step, rank) => ({ ...step, rank }));

  return [...groupBy(steps, ({ first }) => effortOf(first.fix))].map(([effort, alike]) => ({
    effort,
    steps: alike,
    frees: [...countBlockers(alike)].filter(([job, count]) => count === blockers.get(job)).length,
  }));
}

/** The hardest work that each blocked job needs. */
export function effortByJob(stages: readonly Stage[]): Map<string, Effort> {
  const efforts = new Map<string, Effort>();
  for (const { effort, steps } of stages.toSorted(
    (left, right) => EFFORTS.indexOf(left.effort) - EFFORTS.indexOf(right.effort),
  )) {
    for (const { blocked } of steps) for (const job of blocked) efforts.set(job, effort);
  }
  return efforts;
}

function cost(cause: Cause): number {
  return FIXES.indexOf(cause.first.fix ?? 'review');
}

function countBlockers(reaches: readonly Pick<Step, 'blocked'>[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const { blocked } of reaches) for (const job of blocked) counts.set(job, (counts.get(job) ?? 0) + 1);
  return counts;
}
