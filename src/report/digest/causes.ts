import type { Finding } from '../../model/report.js';
import { SEVERITIES } from '../../model/rule.js';
import { compareText } from './tally.js';

/** Findings with one rule and one remedy: one kind of change mends them all. */
export interface Cause {
  /** Speaks for the rest on rule, status, basis, severity, fix and remedy. */
  readonly first: Finding;
  readonly findings: readonly Finding[];
}

/** The gravest first, then the most frequent. */
export function groupByCause(findings: readonly Finding[]): Cause[] {
  type Growing = { first: Finding; findings: Finding[] };
  const causes: Growing[] = [];
  const byRule = new Map<string, Map<string | null, Growing[]>>();
  for (const finding of findings) {
    const byRemedy = byRule.get(finding.rule) ?? new Map<string | null, Growing[]>();
    const variants = byRemedy.get(finding.remedy) ?? [];
    const known = variants.find(({ first }) => judgedAlike(first, finding));
    if (known) {
      known.findings.push(finding);
      continue;
    }
    const cause = { first: finding, findings: [finding] };
    causes.push(cause);
    byRule.set(finding.rule, byRemedy.set(finding.remedy, [...variants, cause]));
  }
  return causes.sort(
    (left, right) =>
      SEVERITIES.indexOf(left.first.severity) - SEVERITIES.indexOf(right.first.severity) ||
      right.findings.length - left.findings.length ||
      compareText(left.first.rule, right.first.rule),
  );
}

function judgedAlike(left: Finding, right: Finding): boolean {
  return (
    left.severity === right.severity &&
    left.status === right.status &&
    left.basis === right.basis &&
    left.fix === right.fix &&
    left.blocking === right.blocking
  );
}

/** The jobs that reach any of the findings. */
export function jobsOf(findings: readonly Finding[]): Set<string> {
  // Findings share their arrays, so there are few distinct ones however many findings there are.
  const lists = new Set<readonly string[]>();
  for (const finding of findings) lists.add(finding.jobs);
  const jobs = new Set<string>();
  for (const list of lists) for (const job of list) jobs.add(job);
  return jobs;
}

/** Every row of the vendor's table behind the findings, in order. */
export function rowsOf(findings: readonly Finding[]): number[] {
  const rows = new Set<number>();
  for (const finding of findings) for (const row of finding.rows) rows.add(row);
  return [...rows].sort((left, right) => left - right);
}

/** Where only some places fit, the user's own come before those in libraries. */
export function mostTelling(findings: readonly Finding[], limit: number): readonly Finding[] {
  if (findings.length <= limit) return findings;
  const own = findings.filter((finding) => finding.library === null);
  return own.concat(findings.filter((finding) => finding.library !== null)).slice(0, limit);
}
