import type { Inspection, Job, Observation, Problem, SourceLine } from './inspection.js';
import type { Language } from './language.js';
import type { Basis, Severity, Status } from './rule.js';

/** `fail` outranks `incomplete`. */
export type Verdict = 'pass' | 'fail' | 'incomplete';

/**
 * The verdict as people see it, the worst first. The last three all pass the gate: a `risk` may still go wrong on
 * MaxCompute, and what is `accepted` passes only because an ignore or the baseline accepts its errors or risks.
 */
export const OUTCOMES = ['fail', 'incomplete', 'risk', 'accepted', 'pass'] as const;
export type Outcome = (typeof OUTCOMES)[number];

/** The lightest first. `fix` is work that our command does, `line` an edit of single lines, and `review` a decision. */
export const EFFORTS = ['none', 'fix', 'line', 'build', 'review', 'port'] as const;
export type Effort = (typeof EFFORTS)[number];

/** The most lenient first, but for `never`. `risk` takes the errors, and those warnings that are risks. */
export const GATE_LEVELS = ['error', 'risk', 'warning', 'note', 'never'] as const;
export type GateLevel = (typeof GATE_LEVELS)[number];

export interface Suppression {
  readonly by: 'ignore' | 'baseline';
  readonly reason: string | null;
}

export type { SourceLine };

export interface Finding extends Omit<Observation, 'basis' | 'impact' | 'fixPlan' | 'source'> {
  /** `team` is a verdict that the config records. */
  readonly basis: Basis | 'team';
  /** Whether it is a warning that may stop the job or change its output. */
  readonly risk: boolean;
  /** Whether it is a warning about an ignored call or key that needs no change. */
  readonly harmless: boolean;
  readonly fixable: boolean;
  /** Unique in its artifact. It survives moved lines, renumbered lambdas and anonymous classes, and a renamed jar. */
  readonly fingerprint: string;
  /** False where the check is narrowed to jobs and none of them reaches the finding. */
  readonly inScope: boolean;
  readonly suppressed: Suppression | null;
  /** Whether it makes the verdict `fail`: in scope, not suppressed, and at or above the gate level. */
  readonly blocking: boolean;
  /** Looked up for errors, warnings and whatever blocks. */
  readonly source: SourceLine | null;
}

export interface ProblemReport extends Problem {
  /** Whether it is a warning that may stop the input's jobs. */
  readonly risk: boolean;
  /** Only a warning can be suppressed. */
  readonly suppressed: Suppression | null;
  readonly blocking: boolean;
}

/** Findings that are in scope and not suppressed, by severity. */
export type SeverityCounts = Readonly<Record<Severity, number>>;

export interface JobReport extends Job {
  readonly verdict: Verdict;
  readonly outcome: Outcome;
  /** The heaviest work between it and the outcome `pass`. What it reaches only by name does not add to that. */
  readonly effort: Effort;
  readonly portable: boolean;
  readonly counts: SeverityCounts;
  /** How many risks, not suppressed, are among its findings and the input's problems. */
  readonly risks: number;
  /** How many of those findings and problems would keep it from a plain pass, but are suppressed. */
  readonly accepted: number;
}

export interface Summary {
  readonly counts: SeverityCounts;
  /** How many risks, in scope and not suppressed, are among the findings and the problems. */
  readonly risks: number;
  /** How many of the findings and the problems would keep it from a plain pass, but are suppressed. */
  readonly accepted: number;
  /** Findings in scope, suppressed or not, by status. */
  readonly statuses: Readonly<Record<Status, number>>;
  readonly suppressed: number;
  readonly outOfScope: number;
}

export interface ArtifactReport extends Omit<Inspection, 'jobs' | 'findings' | 'problems'> {
  readonly verdict: Verdict;
  readonly summary: Summary;
  readonly jobs: readonly JobReport[];
  readonly findings: readonly Finding[];
  readonly problems: readonly ProblemReport[];
}

/** Something about the config or baseline that needs tidying, such as an unused ignore. It never fails a build. */
export interface Notice {
  readonly code: string;
  readonly message: string;
}

export interface Report {
  readonly schemaVersion: 1;
  readonly tool: { readonly name: 'mrcompat'; readonly version: string; readonly hadoop: string };
  readonly language: Language;
  readonly failOn: GateLevel;
  readonly verdict: Verdict;
  readonly summary: Summary;
  readonly artifacts: readonly ArtifactReport[];
  readonly notices: readonly Notice[];
}
