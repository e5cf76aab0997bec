import type { JobReport } from '../../model/report.js';
import { FIXES, type Fix } from '../../model/rule.js';
import { type Cause, jobsOf } from './causes.js';
import { groupBy } from './tally.js';

export type Effort = 'line' | 'build' | 'review' | 'port';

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
  readonly blocks: number;
  /** The jobs that nothing else blocks. */
  readonly frees: number;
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
export function planWork(causes: readonly Cause[], jobs: readonly JobReport[]): Stage[] {
  const reaches = causes.map((cause) => ({ cause, blocked: blockedJobs(cause, jobs) }));
  const blockers = countBlockers(reaches);
  const ranked = reaches
    .map(({ cause, blocked }) => {
      let frees = 0;
      let progress = 0;
      for (const job of blocked) {
        const count = blockers.get(job) ?? 1;
        if (count === 1) frees++;
        progress += 1 / count;
      }
      return { cause, blocked, frees, progress };
    })
    .sort(
      (left, right) =>
        right.frees - left.frees || right.progress - left.progress || cost(left.cause) - cost(right.cause),
    )
    .map((entry, rank) => ({ ...entry, rank }));

  return [...groupBy(ranked, ({ cause }) => effortOf(cause.first.fix))].map(([effort, entries]) => ({
    effort,
    steps: entries.map(({ cause, blocked, frees, rank }) => ({ ...cause, rank, blocks: blocked.length, frees })),
    frees: [...countBlockers(entries)].filter(([job, count]) => count === blockers.get(job)).length,
  }));
}

function cost(cause: Cause): number {
  return FIXES.indexOf(cause.first.fix ?? 'review');
}

function blockedJobs({ first, findings }: Cause, jobs: readonly JobReport[]): string[] {
  if (!first.blocking) return [];
  const aboutTheWholeJar = findings.some((finding) => finding.kind === 'artifact' && finding.jobs.length === 0);
  return aboutTheWholeJar ? jobs.filter((job) => job.verdict === 'fail').map((job) => job.main) : [...jobsOf(findings)];
}

function countBlockers(reaches: readonly { readonly blocked: readonly string[] }[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const { blocked } of reaches) for (const job of blocked) counts.set(job, (counts.get(job) ?? 0) + 1);
  return counts;
}
