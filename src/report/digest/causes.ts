import { isOnlyByName } from '../../gate/reach.js';
import { groupBy } from '../../model/group-by.js';
import type { CallStep } from '../../model/inspection.js';
import type { Finding } from '../../model/report.js';
import { SEVERITIES } from '../../model/rule.js';
import { ownCallTo } from './library-calls.js';
import { frameOf } from './places.js';
import { byFrequency, compareText } from './tally.js';
import { urgencyOf } from './urgency.js';

/**
 * Findings that one kind of change fixes, although they may fall under several rules: those with one remedy, or those
 * that one call of the user's leads to inside one library.
 */
export interface Cause {
  /** Speaks for the rest on status, basis, severity, fix and remedy. Inside a library, it is the gravest and surest. */
  readonly first: Finding;
  /** The user's call, where it leads to several findings inside a library. */
  readonly call: CallStep | null;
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
  const byCall = groupBy(findings, libraryCallOf);
  return [...byCall]
    .flatMap(([call, alike]) => (call === null ? groupByRemedy(alike) : (causeOf(alike, true) ?? [])))
    .sort(
      (left, right) =>
        SEVERITIES.indexOf(left.first.severity) - SEVERITIES.indexOf(right.first.severity) ||
        Number(right.first.risk) - Number(left.first.risk) ||
        right.findings.length - left.findings.length ||
        compareText(left.first.rule, right.first.rule),
    );
}

function libraryCallOf(finding: Finding): string | null {
  const call = ownCallTo(finding);
  return call ? `${finding.library} ${frameOf(call)} ${isOnlyByName(finding)}` : null;
}

function groupByRemedy(findings: readonly Finding[]): Cause[] {
  return [...groupBy(findings, (finding) => finding.remedy ?? finding.rule).values()]
    .flatMap(splitByJudgement)
    .flatMap((alike) => causeOf(alike, false) ?? []);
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

function causeOf(alike: readonly Finding[], isBehindOneCall: boolean): Cause | undefined {
  const labels = byFrequency(alike, (finding) => finding.label);
  const findings = isBehindOneCall ? surestFirst(alike) : mostTellingFirst(alike, labels);
  const [first] = findings;
  if (!first) return undefined;
  const rows = new Set<number>();
  for (const finding of findings) for (const row of finding.rows) rows.add(row);
  const rules = byFrequency(alike, (finding) => finding.rule);
  const call = (isBehindOneCall && findings.length > 1 && ownCallTo(first)) || null;
  return { first, call, findings, labels, rules, rows: [...rows].sort((left, right) => left - right) };
}

/** The gravest, then those that surely fail where they run, then the nearest to the user's call. */
function surestFirst(findings: readonly Finding[]): Finding[] {
  return findings.toSorted(
    (left, right) =>
      urgencyOf(left) - urgencyOf(right) ||
      Number(left.status === 'risk') - Number(right.status === 'risk') ||
      (left.callPath?.length ?? 0) - (right.callPath?.length ?? 0),
  );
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
