import { isReadWhole } from '../../gate/baseline/baseline.js';
import type { Problem } from '../../model/inspection.js';
import type { ArtifactReport, Finding, Report, Suppression } from '../../model/report.js';
import type { Wording } from '../wording/index.js';
import type { Cause } from './causes.js';
import type { Digest, Judged } from './digest.js';
import type { Fold } from './folds.js';
import type { Tally } from './outcome.js';
import type { Change, Stage } from './plan.js';
import { byFrequency } from './tally.js';

const JOBS_NAMED = 2;

/** `table row 9`, `vendor docs`, `inferred, see row 9`. */
export function basisPhrase(basis: Finding['basis'], rows: readonly number[], words: Wording): string {
  if (rows.length === 0) return words.basis[basis];
  return basis === 'table' ? words.tableRows(rows) : words.basis[basis] + words.comma + words.seeRows(rows);
}

/** `throws (table row 9)`. */
export function statusPhrase({ first, rows }: Cause, words: Wording): string {
  return words.aside(words.status[first.status], basisPhrase(first.basis, rows, words));
}

/** The most frequent use, and how many others the cause covers. */
export function causeTitle({ labels }: Cause, words: Wording): string {
  return listed(labels, 1, words);
}

/** A finding's message, where it is not the one that its cause shows. */
export function ownMessage({ message }: Finding, { first }: Cause): string {
  return message === first.message ? '' : message;
}

/** `a, b and 3 more`. */
export function listed(names: readonly string[], limit: number, words: Wording): string {
  const shown = names.slice(0, limit).join(words.between);
  return names.length > limit ? words.andMore(shown, names.length - limit) : shown;
}

/** `Blocks 3 jobs: Grep, Sort +1. Mending it frees Grep.` With one job there is nothing to choose between. */
export function reachPhrase(cause: Cause | Change, { jobs, jobNames }: Digest, words: Wording): string {
  if (!('blocked' in cause) || jobs.length < 2) return '';
  const { blocked, freed, leftAtRisk } = cause;
  // A cause's only place names its jobs itself.
  const saysMore = blocked.length > freed.length + leftAtRisk.length && cause.findings.length > 1;
  const blocks = saysMore ? [words.blocks(blocked.length, jobNames.list(blocked, JOBS_NAMED))] : [];
  const frees = freed.length > 0 ? [words.frees(jobNames.list(freed, JOBS_NAMED))] : [];
  const eases = leftAtRisk.length > 0 ? [words.leavesAtRisk(jobNames.list(leftAtRisk, JOBS_NAMED))] : [];
  return words.sentences([...blocks, ...frees, ...eases]);
}

export function stageTitle({ kind }: Stage, words: Wording): string {
  return kind === 'byName' ? words.section.byName : words.effort[kind];
}

export function stagePhrase({ changes, frees }: Stage, { failingJobs }: Digest, words: Wording): string {
  const places = changes.reduce((total, change) => total + change.findings.length, 0);
  const size = places > 1 ? [words.causes(changes.length) + words.comma + words.places(places)] : [];
  return [...size, ...(frees > 0 && failingJobs > 1 ? [words.togetherFree(frees, failingJobs)] : [])].join(
    words.semicolon,
  );
}

/** Notes are many, so they are counted only where they block. */
function severityCounts({ counts }: Tally, report: Report, words: Wording): string[] {
  const severities =
    report.failOn === 'note' ? (['error', 'warning', 'note'] as const) : (['error', 'warning'] as const);
  return severities
    .filter((severity) => counts[severity] > 0)
    .map((severity) => words.counted[severity](counts[severity]));
}

/** Risks are among the warnings and problems that were counted, so they stand aside. */
function withRisks(counted: readonly string[], { risks }: Tally, words: Wording): string {
  const phrase = counted.join(words.comma);
  if (risks === 0) return phrase;
  return phrase === '' ? words.risks(risks) : words.aside(phrase, words.risks(risks));
}

/** `2 errors, 3 warnings (1 risk)`. */
export function countsPhrase(tally: Tally, report: Report, words: Wording): string {
  return withRisks(severityCounts(tally, report, words), tally, words);
}

/** The same for a job, with how many of them only a name given at run time leads to. */
export function findingsPhrase(judged: Judged, report: Report, words: Wording): string {
  const counts = countsPhrase(judged, report, words);
  return judged.byName ? counts + words.semicolon + words.countByName(judged.byName) : counts;
}

/** The ignored calls that need no change, in one sentence that names up to `limit` of them. */
export function harmlessPhrase({ harmless }: Digest, limit: number, words: Wording): string {
  const labels = byFrequency(harmless, (finding) => withoutParameters(finding.label));
  return words.harmless + words.colon + listed(labels, limit, words);
}

export function contentsPhrase(artifact: ArtifactReport, words: Wording): string {
  const { jobs, classes, findings } = artifact;
  // An input that was read whole and has no class is a script.
  if (classes === 0) return isReadWhole(artifact) ? '' : words.classes(0);
  return [words.jobs(jobs.length), words.classes(classes), words.uses(findings.length)].join(words.comma);
}

/** What follows the verdict: `2 errors; 180 uses supported, 28 not listed by the vendor`. */
export function totalsPhrase(report: Report, words: Wording): string {
  const { statuses, suppressed } = report.summary;
  const problems = report.artifacts
    .flatMap((artifact) => artifact.problems)
    .filter((problem) => problem.suppressed === null).length;
  const counted = [
    ...severityCounts(report.summary, report, words),
    ...(problems > 0 ? [words.problems(problems)] : []),
  ];
  const found = [withRisks(counted, report.summary, words) || words.nothingFound];
  if (suppressed > 0) found.push(words.suppressed(suppressed));
  const driverless = report.artifacts.filter(hasNoDriver).length;
  const noDriver = report.artifacts.length > 1 ? words.noDriverIn(driverless) : words.noDriver;
  return [
    found.join(words.comma),
    words.useTotals(statuses.supported, statuses.unlisted),
    ...(driverless > 0 ? [noDriver] : []),
  ].join(words.semicolon);
}

/** Where the check is narrowed, the jobs that were not chosen go unlisted, and an unread part may hold a driver. */
export function hasNoDriver(artifact: ArtifactReport): boolean {
  const { jobs, classes, scope } = artifact;
  return jobs.length === 0 && classes > 0 && scope === 'jar' && isReadWhole(artifact);
}

export function hasUnreadInput({ artifacts }: Report): boolean {
  return !artifacts.every(isReadWhole);
}

/** What may still stop a job that passes. */
function dangersPassed({ artifacts, summary }: Report, words: Wording): string[] {
  const findings = artifacts.flatMap((artifact) => artifact.findings);
  const accepted = findings.filter((it) => it.inScope && it.suppressed && it.severity === 'error').length;
  return [...(summary.risks > 0 ? [words.riskMeans] : []), ...(accepted > 0 ? [words.acceptedErrors(accepted)] : [])];
}

/** What the verdict does not say. */
export function caveats(report: Report, words: Wording): string[] {
  const sentences = hasUnreadInput(report) ? [words.incompleteMeans] : [];
  if (report.failOn === 'never' && report.summary.counts.error > 0) sentences.push(words.gateOff);
  else if (report.verdict === 'pass') sentences.push(...dangersPassed(report, words), words.passMeans);
  return sentences;
}

export function suppressionPhrase({ by, reason }: Suppression, words: Wording): string {
  return reason === null ? words.suppressedBy[by] : words.suppressedBy[by] + words.colon + reason;
}

export function foldName({ library }: Fold, words: Wording): string {
  return library ?? words.ownCode;
}

/** `Job#addCacheFile(URI)`. A key or a package has no capital letter, and stays whole. */
export function withoutPackages(api: string): string {
  return api.replace(/\b(?:[a-z]\w*\.)+(?=[A-Z])/g, '');
}

/** `FileSystem.delete(...)`. A single argument often tells the most, and stays. */
export function withoutParameters(label: string): string {
  const start = label.indexOf('(');
  return start >= 0 && label.endsWith(')') && label.includes(', ', start) ? `${label.slice(0, start)}(...)` : label;
}

export function problemPhrase({ entry, message }: Problem, words: Wording): string {
  return entry === null || message.includes(entry) ? message : entry + words.colon + message;
}
