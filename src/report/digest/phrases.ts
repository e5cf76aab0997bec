import { isReadWhole } from '../../gate/baseline/baseline.js';
import { jobsOf } from '../../gate/reach.js';
import type { Tally } from '../../gate/tally.js';
import type { Problem } from '../../model/inspection.js';
import { lineOf } from '../../model/location.js';
import type { ArtifactReport, Finding, Report, Suppression } from '../../model/report.js';
import { clip } from '../terminal/width.js';
import type { Wording } from '../wording/index.js';
import type { Cause } from './causes.js';
import type { Fold } from './folds.js';
import type { InputProblem, ListedJob } from './input.js';
import { ownCallTo } from './library-calls.js';
import { frameOf } from './places.js';
import { byFrequency } from './tally.js';

const ANALYSIS_LIMIT = 'code.analysis-limit';
const JOBS_NAMED = 3;
const NAME_COLUMNS = 60;

/** What has errors and warnings to count: a job, an input, a library or the whole check. */
type Counted = Pick<Tally, 'counts' | 'risks'> & Partial<Tally>;

/** `table row 9`, `vendor docs`, `inferred, see row 9`. */
export function basisPhrase(basis: Finding['basis'], rows: readonly number[], words: Wording): string {
  if (rows.length === 0) return words.basis[basis];
  return basis === 'table' ? words.tableRows(rows) : words.basis[basis] + words.comma + words.seeRows(rows);
}

/** `throws (table row 9)`. Findings inside a library differ in status, so each gives its own beside its place. */
export function statusPhrase({ first, rows, call }: Cause, words: Wording): string {
  return call ? '' : words.aside(words.status[first.status], basisPhrase(first.basis, rows, words));
}

/** The most frequent use and how many others the cause covers, or the user's call into a library. */
export function causeTitle(cause: Cause, words: Wording): string {
  const { call, labels } = cause;
  return call ? callPhrase(cause, words) : listed(labels, 1, words);
}

/** `Job.java:31 leads to 3 places in g:a:1`. */
export function callPhrase({ first, findings }: Cause, words: Wording): string {
  const call = ownCallTo(first);
  return words.leadsInto(call ? lineOf({ ...call, entry: null }) : '', findings.length, first.library ?? '');
}

/** `FileSystem.get and 3 more`. The parentheses stay where they hold the class or the key that a call is given. */
export function usesPhrase(findings: readonly Finding[], words: Wording): string {
  const names = byFrequency(findings, ({ label, given, kind }) =>
    given !== undefined || kind === 'config-key' ? withoutParameters(label) : label.replace(/ ?\(.*$/s, ''),
  );
  return listed(names, 1, words);
}

/** A use, with its own status where its cause has none. */
export function usePhrase({ status, basis, rows }: Finding, label: string, { call }: Cause, words: Wording): string {
  return call ? label + words.colon + words.aside(words.status[status], basisPhrase(basis, rows, words)) : label;
}

/** The remedy for one line of a library is seldom the user's to carry out, and never serves for many. */
export function remedyOf({ first, call }: Cause, words: Wording): string | null {
  return call && first.risk && first.fix !== 'build' ? words.libraryRemedy : first.remedy;
}

/** `in g:a:1, reached from com.acme.Job.main(Job.java:31)`: in a library, the line to change is the caller's. */
export function originPhrase(finding: Finding, words: Wording): string {
  if (finding.library === null) return '';
  const call = ownCallTo(finding);
  return words.inLibrary(finding.library) + (call ? words.comma + words.reachedFrom(frameOf(call)) : '');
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

/** Notes are many, so they are counted only where they block. */
function severityCounts({ counts }: Counted, report: Report, words: Wording): string[] {
  const severities =
    report.failOn === 'note' ? (['error', 'warning', 'note'] as const) : (['error', 'warning'] as const);
  return severities
    .filter((severity) => counts[severity] > 0)
    .map((severity) => words.counted[severity](counts[severity]));
}

/** Risks are among the warnings and problems that were counted, so they stand aside. */
function withRisks(counted: readonly string[], { risks }: Counted, words: Wording): string {
  const phrase = counted.join(words.comma);
  if (risks === 0) return phrase;
  return phrase === '' ? words.risks(risks) : words.aside(phrase, words.risks(risks));
}

/** `2 errors, 3 warnings (1 risk), 1 accepted`. */
export function countsPhrase(tally: Counted, report: Report, words: Wording): string {
  const open = withRisks(severityCounts(tally, report, words), tally, words);
  return [open, tally.accepted ? words.accepted(tally.accepted) : ''].filter(Boolean).join(words.comma);
}

/** The same for a job, with how many of them only a name given at run time leads to. */
export function findingsPhrase(job: ListedJob, report: Report, words: Wording): string {
  const counts = countsPhrase(job, report, words);
  return job.byName > 0 ? counts + words.semicolon + words.countByName(job.byName) : counts;
}

/** `needs a port; mrcompat port takes it`. A port is offered only to a job that fails or needs one. */
export function workPhrase({ outcome, effort, portable }: ListedJob, words: Wording): string {
  if (effort === 'none') return '';
  if (effort === 'port' && !portable) return words.portByHand;
  const isOffered = portable && (outcome === 'fail' || effort === 'port');
  return words.jobNeeds[effort] + (isOffered ? words.semicolon + words.portTakes : '');
}

/** The ignored calls that need no change, in one sentence that names up to `limit` of them. */
export function harmlessPhrase(harmless: readonly Finding[], limit: number, words: Wording): string {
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
  const { statuses, suppressed, accepted } = report.summary;
  const problems = report.artifacts
    .flatMap((artifact) => artifact.problems)
    .filter((problem) => problem.suppressed === null).length;
  const counted = [
    ...severityCounts(report.summary, report, words),
    ...(problems > 0 ? [words.problems(problems)] : []),
  ];
  const found = [withRisks(counted, report.summary, words) || (accepted > 0 ? words.nothingNew : words.nothingFound)];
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
function dangersPassed({ summary: { risks, accepted } }: Report, words: Wording): string[] {
  return [...(risks > 0 ? [words.riskMeans] : []), ...(accepted > 0 ? [words.acceptedMeans(accepted)] : [])];
}

/** Names the jobs whose analysis ran out of budget, where no shortening of a report can drop them. */
function cutShort({ artifacts }: Report, words: Wording): string[] {
  const mains = artifacts.flatMap(({ findings }) => [
    ...jobsOf(findings.filter(({ rule, suppressed }) => rule === ANALYSIS_LIMIT && !suppressed)),
  ]);
  const names = mains.map((main) => clip(main.slice(main.lastIndexOf('.') + 1), NAME_COLUMNS));
  return names.length > 0 ? [words.cutShort(listed(names, JOBS_NAMED, words), ANALYSIS_LIMIT)] : [];
}

/** What the verdict does not say. */
export function caveats(report: Report, words: Wording): string[] {
  const sentences = [...(hasUnreadInput(report) ? [words.incompleteMeans] : []), ...cutShort(report, words)];
  if (report.failOn === 'never' && report.summary.counts.error > 0) sentences.push(words.gateOff);
  else if (report.verdict === 'pass') sentences.push(...dangersPassed(report, words), words.passMeans);
  else if (report.artifacts.some(({ jobs }) => jobs.some(({ outcome }) => outcome === 'pass'))) {
    sentences.push(words.passMeans);
  }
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

/** Where a problem is, as far as its message does not say. */
export function problemPlace({ input, entry, message }: Problem & Partial<InputProblem>, words: Wording): string {
  return [input, entry].filter((name) => name && !message.includes(name)).join(words.colon);
}

export function problemPhrase(problem: Problem & Partial<InputProblem>, words: Wording): string {
  return [problemPlace(problem, words), problem.message].filter(Boolean).join(words.colon);
}
