import type { GateLevel } from '../../model/report.js';
import type { Severity, Status } from '../../model/rule.js';

/** Picks findings. Every field that is given must match, and `*` stands for any run of characters. */
export interface Selector {
  /** A rule's id, or the code of a warning about the input. */
  readonly rule?: string | undefined;
  /** As in the JSON report. With no parameter list it matches every overload. */
  readonly api?: string | undefined;
  /** A binary name. It matches the classes nested in it too. */
  readonly class?: string | undefined;
  readonly method?: string | undefined;
  /** `group:artifact`, with or without `:version`, or the package that the report names. */
  readonly library?: string | undefined;
  /** An archive entry, such as `core-site.xml` or `lib/a.jar!/*`. */
  readonly entry?: string | undefined;
}

export const SELECTOR_FIELDS = ['rule', 'api', 'class', 'method', 'library', 'entry'] as const;

export interface Ignore extends Selector {
  readonly reason: string;
  /** The last day on which it holds, as `YYYY-MM-DD` in UTC. */
  readonly expires?: string | undefined;
}

/** What a team saw when it tried an API on MaxCompute. */
export interface TeamVerdict extends Pick<Selector, 'rule' | 'api'> {
  readonly status: Exclude<Status, 'unlisted'>;
  readonly reason: string;
}

export interface Policy {
  /** The least that fails the check: a severity, or `risk`. The default is `error`. */
  readonly failOn?: GateLevel | undefined;
  /** Severities by rule id. */
  readonly severity?: Readonly<Record<string, Severity>> | undefined;
  readonly ignore?: readonly Ignore[] | undefined;
  /** The first that matches a finding holds, and outranks `severity`. */
  readonly verdicts?: readonly TeamVerdict[] | undefined;
}
