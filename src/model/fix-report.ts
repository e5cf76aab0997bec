import type { Language } from './language.js';
import type { Location } from './location.js';
import type { Report } from './report.js';
import type { Cure, Severity } from './rule.js';

/** A finding, and why `fix` changed it or left it. */
export interface Decision {
  readonly rule: string;
  readonly severity: Severity;
  readonly api: string;
  readonly label: string;
  readonly location: Location;
  /** The fix that its rule has. Null, for a finding that is left, where there is none. */
  readonly cure: Cure['kind'] | null;
  readonly reason: string;
}

export interface FixReport {
  readonly schemaVersion: 1;
  readonly language: Language;
  readonly input: string;
  /** The file that was written, if any. */
  readonly output: string | null;
  readonly changes: readonly Decision[];
  /** The findings whose fix was not safe, and those with no fix that fail the check. */
  readonly left: readonly Decision[];
  /** The entries of the jar that have new content, and those that are gone. Both are sorted. */
  readonly changedEntries: readonly string[];
  readonly removedEntries: readonly string[];
  /** The check of the new jar. */
  readonly report: Report;
}
