import type { Lane } from '../../analysis/callgraph/reach.js';
import type { Facts } from '../../analysis/facts.js';
import type { Site } from '../../analysis/ir/method.js';
import type { Resource } from '../../analysis/resources/resource.js';
import type { JarClass } from '../../analysis/types/java-type.js';
import type { Override } from '../../analysis/uses/use.js';
import type { Entry } from '../../archive/artifact.js';
import type { Kind } from '../../model/inspection.js';
import type { Text } from '../../model/language.js';
import type { Rule, Severity } from '../../model/rule.js';

/** A class's declaration. It matters to the jobs that load the class, or only to those that have an instance of it. */
export interface ClassSite {
  readonly declared: JarClass;
  readonly mattersWhen: 'initialised' | 'subtypeAllocated';
}

/** A line of a resource, or of a file that it includes. */
export interface FileSite {
  readonly resource: Resource;
  readonly entry?: Entry;
  readonly line: number;
}

/** Where a finding is. Null is the artifact as a whole. */
export type DiagnosticSite = Site | Override | ClassSite | FileSite | null;

/** How a finding names what it found. */
export interface Subject {
  readonly kind: Kind;
  readonly api: string;
  readonly label: string;
}

/** A finding as a check states it. Its location, jobs and call path follow from its site. */
export interface Diagnostic {
  /** A listed rule, or a copy of one with words for this case. */
  readonly rule: Rule;
  readonly subject: Subject;
  readonly site: DiagnosticSite;
  /** Where it is not the rule's default. */
  readonly severity?: Severity | undefined;
  /** Only the jobs that get to the site in this way. */
  readonly lane?: Lane;
  /** In place of the jobs that get to the site. */
  readonly jobs?: readonly string[];
}

export interface Check {
  /** The rules that it brings, for `mrcompat rules` and `explain`. */
  readonly rules: readonly Rule[];
  run(facts: Facts): Diagnostic[];
}

/** The rule, with a sentence about this case after its message. */
export function withDetail(rule: Rule, detail: Text): Rule {
  const { en, zh } = rule.message;
  return { ...rule, message: { en: `${en} ${detail.en}`, zh: zh + detail.zh } };
}

export function allJobs({ jobs }: Facts): string[] {
  return jobs.map(({ main }) => main);
}
