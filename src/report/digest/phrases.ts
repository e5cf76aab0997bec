import { isReadWhole } from '../../baseline/baseline.js';
import type { Problem } from '../../model/inspection.js';
import type { ArtifactReport, Finding, Report, SeverityCounts, Suppression } from '../../model/report.js';
import type { Wording } from '../wording/index.js';
import type { Cause } from './causes.js';
import type { Digest, Fold } from './digest.js';
import type { Stage, Step } from './plan.js';
import { mayStopJob } from './urgency.js';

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

/** `a, b and 3 more`. */
export function listed(names: readonly string[], limit: number, words: Wording): string {
  const shown = names.slice(0, limit).join(words.between);
  return names.length > limit ? words.andMore(shown, names.length - limit) : shown;
}

/** `Blocks 3 jobs: Grep, Sort +1. Mending it frees Grep.` With one job there is nothing to choose between. */
export function reachPhrase(cause: Cause | Step, { jobs, jobNames }: Digest, words: Wording): string {
  if (!('blocked' in cause) || jobs.length < 2) return '';
  const { blocked, freed } = cause;
  // A cause's only place names its jobs itself.
  const saysMore = blocked.length > freed.length && cause.findings.length > 1;
  const blocks = saysMore ? [words.blocks(blocked.length, jobNames.list(blocked, JOBS_NAMED))] : [];
  const frees = freed.length > 0 ? [words.frees(jobNames.list(freed, JOBS_NAMED))] : [];
  return words.sentences([...blocks, ...frees]);
}

export function stagePhrase({ steps, frees }: Stage, { failingJobs }: Digest, words: Wording): string {
  const places = steps.reduce((total, step) => total + step.findings.length, 0);
  const size = places > 1 ? [words.causes(steps.length) + words.comma + words.places(places)] : [];
  return [...size, ...(frees > 0 && failingJobs > 1 ? [words.togetherFree(frees, failingJobs)] : [])].join(
    words.semicolon,
  );
}

/** `2 errors, 1 warning`. Notes are many, so they are counted only where they block. */
export function countsPhrase(counts: SeverityCounts, report: Report, words: Wording): string {
  const severities =
    report.failOn === 'note' ? (['error', 'warning', 'note'] as const) : (['error', 'warning'] as const);
  return severities
    .filter((severity) => counts[severity] > 0)
    .map((severity) => words.counted[severity](counts[severity]))
    .join(words.comma);
}

export function contentsPhrase({ jobs, classes, findings }: ArtifactReport, words: Wording): string {
  if (classes === 0) return words.classes(0);
  return [words.jobs(jobs.length), words.classes(classes), words.uses(findings.length)].join(words.comma);
}

/** What follows the verdict: `2 errors; 180 uses supported, 28 not listed by the vendor`. */
export function totalsPhrase(report: Report, words: Wording): string {
  const { counts, statuses, suppressed } = report.summary;
  const problems = report.artifacts
    .flatMap((artifact) => artifact.problems)
    .filter((problem) => problem.suppressed === null).length;
  const found = [countsPhrase(counts, report, words), problems > 0 ? words.problems(problems) : ''].filter(Boolean);
  if (found.length === 0) found.push(words.nothingFound);
  if (suppressed > 0) found.push(words.suppressed(suppressed));
  return found.join(words.comma) + words.semicolon + words.useTotals(statuses.supported, statuses.unlisted);
}

export function hasUnreadInput({ artifacts }: Report): boolean {
  return !artifacts.every(isReadWhole);
}

/** What may still stop a job that passes. */
function dangersPassed({ artifacts }: Report, words: Wording): string[] {
  const findings = artifacts.flatMap((artifact) => artifact.findings);
  const grave = findings.filter(mayStopJob).length;
  const accepted = findings.filter((it) => it.inScope && it.suppressed && it.severity === 'error').length;
  return [
    ...(grave > 0 ? [words.graveWarnings(grave)] : []),
    ...(accepted > 0 ? [words.acceptedErrors(accepted)] : []),
  ];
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

/** What the check left out, or how to narrow one that fails. */
export function scopeRemarks({ artifact, unreached }: Digest, words: Wording): string[] {
  const { scope, verdict, jobs, summary } = artifact;
  if (scope === 'jobs') return summary.outOfScope > 0 ? [words.outOfScope(summary.outOfScope)] : [];
  const unreachedBlocks = unreached.some((fold) => fold.blocks);
  const example = jobs.find((job) => job.verdict === 'pass') ?? jobs[0];
  const mainHelps = example !== undefined && verdict === 'fail' && (unreachedBlocks || jobs.length > 1);
  return [...(unreachedBlocks ? [words.unreachedCounts] : []), ...(mainHelps ? [words.narrowTo(example.main)] : [])];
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
