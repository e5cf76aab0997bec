import type { FixPlan } from './fix-plan.js';
import type { Location } from './location.js';
import type { Basis, Fix, Impact, Severity, Status } from './rule.js';
import type { Step } from './step.js';

export const KINDS = [
  'call',
  'reference',
  'field',
  'override',
  'subtype',
  'class-literal',
  'type',
  'config-key',
  'artifact',
] as const;
/** How the jar uses an API. `type` is a cast, `instanceof`, array or `catch`; `artifact` is about the jar as a whole. */
export type Kind = (typeof KINDS)[number];

/** Where code runs: in the process that submits the job, in its map and reduce tasks, or in both. */
export type Role = 'driver' | 'task' | 'both';

export type { Location };

export interface CallStep {
  readonly class: string;
  readonly method: string;
  readonly sourceFile: string | null;
  /** The line that leads to the next step; in the last step, the line of the finding. */
  readonly line: number | null;
  /** The bundled library that holds the method. A step in own code has none. */
  readonly library?: string;
  /** Set in a written report, where the steps before this one are left out. */
  readonly afterGap?: boolean;
}

export interface SourceLine {
  /** In a report, relative to the repository and with forward slashes. */
  readonly path: string;
  /** The text of the finding's line, if it has one. */
  readonly text: string | null;
}

/** A finding before any policy has been applied to it. */
export interface Observation {
  readonly rule: string;
  readonly status: Status;
  readonly basis: Basis;
  readonly severity: Severity;
  readonly rows: readonly number[];
  readonly kind: Kind;
  /** In full: `org.apache.hadoop.mapreduce.Job#setOutputFormatClass(java.lang.Class)`, a type, a package or a key. */
  readonly api: string;
  /** For people, with the argument where it is known: `Job.setOutputFormatClass(TextOutputFormat)`. */
  readonly label: string;
  /** For an error or warning, the classes and constants that its call or key is given, where any is known. */
  readonly given?: readonly string[] | undefined;
  readonly location: Location;
  /** For a finding in a file outside the jar, such as a table mapping: the file's path as it was given, and its line. */
  readonly source?: SourceLine | undefined;
  readonly message: string;
  readonly remedy: string | null;
  readonly fix: Fix | null;
  /** Read only for a `no-op`. One that has neither impact changes how the job runs, but not its result. */
  readonly impact?: Impact | undefined;
  /** Whether `mrcompat fix` would fix it in this input. */
  readonly fixable?: boolean | undefined;
  /** What `mrcompat fix` does about it, where its rule has a fix. */
  readonly fixPlan?: FixPlan | undefined;
  /** The bundled library that holds the code (`group:artifact:version`, or else its package). Null for own code. */
  readonly library: string | null;
  /** The main classes of the jobs that reach it, sorted. Findings may share one array. */
  readonly jobs: readonly string[];
  /** Those of `jobs` that get here only if a name given at run time selects this code. Sorted, and may be shared. */
  readonly jobsByName: readonly string[];
  /** Null where no job reaches the code, or the finding is not in code. */
  readonly role: Role | null;
  /** A shortest path from the `main` of one of its jobs. Errors and warnings in reached code have one. */
  readonly callPath: readonly CallStep[] | null;
}

/** Something about reading the input. An `error` means that part of it went unread, so it cannot pass. */
export interface Problem {
  readonly code: string;
  readonly severity: 'error' | 'warning';
  readonly entry: string | null;
  readonly message: string;
}

export interface Job {
  /** The binary name of the class whose `main` starts it. */
  readonly main: string;
  /** How many of the artifact's methods it may run. */
  readonly reachableMethods: number;
  /** The Hadoop jobs that it submits, in the order of its code. */
  readonly steps: readonly Step[];
  /** False where its values could not all be followed, so that it may submit more than `steps` lists. */
  readonly stepsComplete: boolean;
  /** Whether `mrcompat port` takes it. */
  readonly portable?: boolean | undefined;
}

/** What one artifact holds, with no verdict yet. */
export interface Inspection {
  readonly path: string;
  /** Null for a folder, and for an input that could not be opened. */
  readonly sha256: string | null;
  readonly classes: number;
  readonly methods: number;
  /** What counts toward the verdict: the whole `jar`, or only what its `jobs` reach (`--main`, `--reachable`). */
  readonly scope: 'jar' | 'jobs';
  /** Sorted by main class. */
  readonly jobs: readonly Job[];
  /** Sorted by class (or file), then line. */
  readonly findings: readonly Observation[];
  readonly problems: readonly Problem[];
}
