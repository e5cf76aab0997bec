import type { Problem } from '../../model/inspection.js';
import type { ArtifactReport, Finding, Report, SeverityCounts, Suppression } from '../../model/report.js';
import type { Wording } from '../wording/index.js';
import { type Cause, rowsOf } from './causes.js';
import type { Digest, Fold } from './digest.js';
import type { Stage, Step } from './plan.js';
import { byFrequency, groupBy } from './tally.js';

/** `table row 9`, `vendor docs`, `inferred, see row 9`. */
export function basisPhrase(basis: Finding['basis'], rows: readonly number[], words: Wording): string {
  if (rows.length === 0) return words.basis[basis];
  return basis === 'table' ? words.tableRows(rows) : words.basis[basis] + words.comma + words.seeRows(rows);
}

/** `throws (table row 9)`. */
export function statusPhrase({ first, findings }: Cause, words: Wording): string {
  return words.aside(words.status[first.status], basisPhrase(first.basis, rowsOf(findings), words));
}

/** The most frequent use, and how many others the cause covers. */
export function causeTitle({ findings }: Cause, words: Wording): string {
  return listed(
    byFrequency(findings, (finding) => finding.label),
    1,
    words,
  );
}

/** `a, b and 3 more`. */
export function listed(names: readonly string[], limit: number, words: Wording): string {
  const shown = names.slice(0, limit).join(words.comma);
  return names.length > limit ? words.andMore(shown, names.length - limit) : shown;
}

/** `3 places, blocks 2 jobs, mending it frees 1`. With one job there is nothing to choose between. */
export function reachPhrase(cause: Cause | Step, artifact: ArtifactReport, words: Wording): string {
  const places = words.places(cause.findings.length);
  if (!('blocks' in cause) || cause.blocks === 0 || artifact.jobs.length < 2) return places;
  return places + words.comma + words.blocks(cause.blocks, cause.frees);
}

export function stagePhrase({ steps, frees }: Stage, { artifact, failingJobs }: Digest, words: Wording): string {
  const places = steps.reduce((total, step) => total + step.findings.length, 0);
  const size = words.causes(steps.length) + words.comma + words.places(places);
  return frees > 0 && artifact.jobs.length > 1 ? size + words.semicolon + words.togetherFree(frees, failingJobs) : size;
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
  return artifacts.some(({ problems }) => problems.some((problem) => problem.severity === 'error'));
}

/** What the verdict does not say. */
export function caveats(report: Report, words: Wording): string[] {
  const sentences = hasUnreadInput(report) ? [words.incompleteMeans] : [];
  if (report.failOn === 'never' && report.summary.counts.error > 0) sentences.push(words.gateOff);
  else if (report.verdict === 'pass') sentences.push(words.passMeans);
  return sentences;
}

export function suppressionPhrase({ by, reason }: Suppression, words: Wording): string {
  return reason === null ? words.suppressedBy[by] : words.suppressedBy[by] + words.colon + reason;
}

export function foldName({ library }: Fold, words: Wording): string {
  return library ?? words.ownCode;
}

/** Gives a job its simple name, unless another job of the artifact has the same one. */
export function jobNamer({ jobs }: ArtifactReport): (main: string) => string {
  const simpleName = (main: string): string => main.slice(main.lastIndexOf('.') + 1);
  const bySimpleName = groupBy(jobs, (job) => simpleName(job.main));
  return (main) => (bySimpleName.get(simpleName(main))?.length === 1 ? simpleName(main) : main);
}

/** Makes `jobs Grep, Sort and 3 more`, or nothing where no job reaches the finding. */
export function jobsPhraser(artifact: ArtifactReport, limit: number, words: Wording): (finding: Finding) => string {
  const nameOf = jobNamer(artifact);
  return ({ jobs }) => {
    if (jobs.length === 0) return '';
    if (jobs.length > 3 && jobs.length === artifact.jobs.length) return words.allJobs(jobs.length);
    const shown = jobs.slice(0, limit).map(nameOf).join(words.comma);
    return words.inJobs(jobs.length > limit ? words.andMore(shown, jobs.length - limit) : shown, jobs.length);
  };
}

/** `Job#addCacheFile(URI)`. A key or a package has no capital letter, and stays whole. */
export function withoutPackages(api: string): string {
  return api.replace(/\b(?:[a-z]\w*\.)+(?=[A-Z])/g, '');
}

export function problemPhrase({ entry, message }: Problem, words: Wording): string {
  return entry === null || message.includes(entry) ? message : entry + words.colon + message;
}
