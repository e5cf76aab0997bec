import type { Text } from './language.js';

export const STATUSES = ['throws', 'unsupported', 'risk', 'no-op', 'unlisted', 'supported'] as const;
/** What MaxCompute does with a use. */
export type Status = (typeof STATUSES)[number];

export const BASES = ['table', 'vendor-doc', 'jvm', 'hadoop', 'inferred'] as const;
/** What a verdict rests on. */
export type Basis = (typeof BASES)[number];

/** Gravest first. */
export const SEVERITIES = ['error', 'warning', 'note', 'none'] as const;
export type Severity = (typeof SEVERITIES)[number];

export const FIXES = ['delete', 'change', 'build', 'review', 'port'] as const;
/** The work a remedy takes: delete one line, change one line, change the build, look and decide, or rewrite code. */
export type Fix = (typeof FIXES)[number];

/** What it costs that a no-op is ignored: nothing, or perhaps the job or its output. Most lie between, and have none. */
export type Impact = 'harmless' | 'risky';

/** What a call stores, and so how other code could tell that the call is gone. */
export interface Setting {
  /** In their current spelling. */
  readonly keys: readonly string[];
  /** Hadoop's methods that read it back, as `mapred/JobConf.getJar`. Each stands for its overrides too. */
  readonly getters: readonly string[];
}

/** A remedy that `mrcompat fix` can apply to the bytecode. */
export type Cure =
  /** Drop a setter where it is given `value`, the binary name of the class that Hadoop uses for `key` anyway. */
  | { readonly kind: 'drop-default'; readonly key: string; readonly value: string }
  /** Drop a call that only tunes or names the job, where its result is unused and nothing reads what it writes. */
  | { readonly kind: 'drop-call'; readonly writes: Setting }
  /** Call the overload that lacks the last parameter, a class, which only serves to find the job's jar. */
  | { readonly kind: 'drop-jar-class'; readonly writes: Setting }
  /** Call as an interface what was a class in Hadoop 1. */
  | { readonly kind: 'relink' }
  /** Take the entries that the finding is about out of the jar. */
  | { readonly kind: 'remove-entries' };

export interface Rule {
  /** Stable and readable. Users keep it in configs and baselines. */
  readonly id: string;
  readonly status: Status;
  readonly basis: Basis;
  /** The rows of the vendor's table behind the rule, if any. */
  readonly rows: readonly number[];
  /** The APIs or keys that the rule covers, as people write them. */
  readonly covers: readonly string[];
  /** What happens on MaxCompute, and what that claim rests on. */
  readonly message: Text;
  /** What to do. Null only where nothing needs doing. */
  readonly remedy: Text | null;
  readonly fix: Fix | null;
  readonly cure?: Cure;
  /** Only a no-op has one. */
  readonly impact?: Impact;
}

const SEVERITY_OF_STATUS: Readonly<Record<Status, Severity>> = {
  throws: 'error',
  unsupported: 'error',
  risk: 'warning',
  'no-op': 'warning',
  unlisted: 'note',
  supported: 'none',
};

/** Our own reasoning never fails a build by default, and never vouches for an API as the vendor does. */
export function defaultSeverity({ status, basis }: Pick<Rule, 'status' | 'basis'>): Severity {
  const severity = SEVERITY_OF_STATUS[status];
  if (basis !== 'inferred') return severity;
  if (severity === 'error') return 'warning';
  return severity === 'none' ? 'note' : severity;
}

export function isAtLeast(severity: Severity, level: Severity): boolean {
  return SEVERITIES.indexOf(severity) <= SEVERITIES.indexOf(level);
}
