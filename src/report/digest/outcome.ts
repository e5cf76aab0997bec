import type { ArtifactReport, JobReport, Report, SeverityCounts } from '../../model/report.js';

/** Worst first. */
const OUTCOMES = ['fail', 'incomplete', 'risk', 'pass'] as const;
/** The verdict as people see it: a pass that may still go wrong on MaxCompute is a `risk`. */
export type Outcome = (typeof OUTCOMES)[number];

export interface Tally {
  readonly counts: SeverityCounts;
  readonly risks: number;
}

type Judgeable = Report | ArtifactReport | JobReport;

export function outcomeOf(judged: Judgeable): Outcome {
  const { counts, risks } = 'summary' in judged ? judged.summary : judged;
  // Errors pass only where the gate is off.
  return judged.verdict === 'pass' && risks + counts.error > 0 ? 'risk' : judged.verdict;
}

export function worstFirst<Item extends Judgeable>(items: readonly Item[]): Item[] {
  return OUTCOMES.flatMap((outcome) => items.filter((item) => outcomeOf(item) === outcome));
}
