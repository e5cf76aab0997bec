import { isReadWhole } from '../../gate/baseline/baseline.js';
import { groupBy } from '../../model/group-by.js';
import type { ArtifactReport, Finding } from '../../model/report.js';
import { FIXES, type Fix } from '../../model/rule.js';
import type { Cause } from './causes.js';
import { isOnlyByName, jobsOf } from './reach.js';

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

/** A cause that blocks, with what mending it gains. */
export interface Change extends Cause {
  /** Its place among all the changes, from 0. */
  readonly rank: number;
  /** The jobs that it blocks. */
  readonly blocked: readonly string[];
  /** Those of them that nothing else blocks or puts at risk. */
  readonly freed: readonly string[];
  /** Those that nothing else blocks, but that have a risk. */
  readonly leftAtRisk: readonly string[];
}

/** The changes that take one kind of work, or else those in code that only a name given at run time leads to. */
export interface Stage {
  readonly kind: Effort | 'byName';
  readonly changes: readonly Change[];
  /** The jobs that nothing outside this stage blocks or puts at risk. */
  readonly frees: number;
}

/** What stands in the way of jobs, besides the causes that are planned. */
interface Obstacles {
  /** Whether the input itself blocks every job, as an unread part does. */
  readonly inputBlocks: boolean;
  readonly isAtRisk: (job: string) => boolean;
}

export function obstaclesOf(artifact: ArtifactReport, risks: readonly Finding[]): Obstacles {
  const inInput = artifact.problems.filter(({ risk, suppressed }) => risk && !suppressed);
  const atRisk = jobsOf(risks);
  return {
    inputBlocks: !isReadWhole(artifact) || inInput.some(({ blocking }) => blocking),
    isAtRisk: (job) => inInput.length > 0 || atRisk.has(job),
  };
}

/**
 * Orders the work: first the change that unblocks the most jobs, then the one that takes the most jobs furthest, then
 * the cheapest. A stage stands where its best change does, but what is reached only by name comes last.
 */
export function planWork(causes: readonly Cause[], { inputBlocks, isAtRisk }: Obstacles): Stage[] {
  const reaches = causes.map((cause) => ({
    ...cause,
    blocked: cause.first.blocking ? [...jobsOf(cause.findings)] : [],
  }));
  const input = inputBlocks ? [{ blocked: [...countBlockers(reaches).keys()] }] : [];
  const blockers = countBlockers([...reaches, ...input]);
  const changes = reaches
    .map((cause) => ({
      ...cause,
      unblocked: cause.blocked.filter((job) => blockers.get(job) === 1),
      progress: cause.blocked.reduce((total, job) => total + 1 / (blockers.get(job) ?? 1), 0),
    }))
    .sort(
      (left, right) =>
        Number(isOnlyByName(left.first)) - Number(isOnlyByName(right.first)) ||
        right.unblocked.length - left.unblocked.length ||
        right.progress - left.progress ||
        cost(left) - cost(right),
    )
    .map(({ unblocked, ...cause }, rank) => ({
      ...cause,
      rank,
      freed: unblocked.filter((job) => !isAtRisk(job)),
      leftAtRisk: unblocked.filter(isAtRisk),
    }));

  return [...groupBy(changes, kindOf)].map(([kind, alike]) => ({
    kind,
    changes: alike,
    frees: [...countBlockers(alike)].filter(([job, count]) => count === blockers.get(job) && !isAtRisk(job)).length,
  }));
}

function kindOf({ first }: Cause): Stage['kind'] {
  return isOnlyByName(first) ? 'byName' : effortOf(first.fix);
}

/** The hardest work that each blocked job needs. */
export function effortByJob(stages: readonly Stage[]): Map<string, Effort> {
  const changes = stages.flatMap((stage) => stage.changes);
  const efforts = new Map<string, Effort>();
  for (const effort of EFFORTS) {
    for (const { blocked } of changes.filter(({ first }) => effortOf(first.fix) === effort)) {
      for (const job of blocked) efforts.set(job, effort);
    }
  }
  return efforts;
}

function cost(cause: Cause): number {
  return FIXES.indexOf(cause.first.fix ?? 'review');
}

function countBlockers(reaches: readonly Pick<Change, 'blocked'>[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const { blocked } of reaches) for (const job of blocked) counts.set(job, (counts.get(job) ?? 0) + 1);
  return counts;
}
