import { groupBy } from '../../model/group-by.js';
import type { Finding } from '../../model/report.js';
import { SEVERITIES } from '../../model/rule.js';
import { isOnlyByName } from './reach.js';
import { byFrequency, compareText } from './tally.js';

/** Findings with one remedy: one kind of change mends them all, although they may fall under several rules. */
export interface Cause {
  /** Speaks for the rest on status, basis, severity, fix and remedy, and on whether only a name leads there. */
  readonly first: Finding;
  /** The most telling first, for where only some fit. */
  readonly findings: readonly Finding[];
  /** The most frequent first. */
  readonly labels: readonly string[];
  /** The most frequent first. */
  readonly rules: readonly string[];
  /** Every row of the vendor's table behind the findings, in order. */
  readonly rows: readonly number[];
}

/** The gravest first, with risks before other warnings, then the most frequent. */
export function groupByCause(findings: readonly Finding[]): Cause[] {
  return [...groupBy(findings, (finding) => finding.remedy ?? finding.rule).values()]
    .flatMap(splitByJudgement)
    .flatMap((alike) => causeOf(alike) ?? [])
    .sort(
      (left, right) =>
        SEVERITIES.indexOf(left.first.severity) - SEVERITIES.indexOf(right.first.severity) ||
        Number(right.first.risk) - Number(left.first.risk) ||
        right.findings.length - left.findings.length ||
        compareText(left.first.rule, right.first.rule),
    );
}

function splitByJudgement(findings: readonly Finding[]): Finding[][] {
  const groups: [Finding, ...Finding[]][] = [];
  for (const finding of findings) {
    const group = groups.find((alike) => judgedAlike(alike[0], finding));
    if (group) group.push(finding);
    else groups.push([finding]);
  }
  return groups;
}

function judgedAlike(left: Finding, right: Finding): boolean {
  return (
    left.severity === right.severity &&
    left.status === right.status &&
    left.basis === right.basis &&
    left.fix === right.fix &&
    left.risk === right.risk &&
    isOnlyByName(left) === isOnlyByName(right) &&
    left.blocking === right.blocking
  );
}

function causeOf(alike: readonly Finding[]): Cause | undefined {
  const labels = byFrequency(alike, (finding) => finding.label);
  const findings = mostTellingFirst(alike, labels);
  const [first] = findings;
  const rows = new Set<number>();
  for (const finding of findings) for (const row of finding.rows) rows.add(row);
  const rules = byFrequency(alike, (finding) => finding.rule);
  return first && { first, findings, labels, rules, rows: [...rows].sort((left, right) => left - right) };
}

/** Own code before libraries. Within it, one place for each use, the most frequent first, before any repeat. */
function mostTellingFirst(findings: readonly Finding[], labels: readonly string[]): Finding[] {
  const examples = new Map<string, Finding>();
  const repeats: Finding[] = [];
  const inLibraries: Finding[] = [];
  for (const finding of findings) {
    if (finding.library !== null) inLibraries.push(finding);
    else if (examples.has(finding.label)) repeats.push(finding);
    else examples.set(finding.label, finding);
  }
  return labels.flatMap((label) => examples.get(label) ?? []).concat(repeats, inLibraries);
}
