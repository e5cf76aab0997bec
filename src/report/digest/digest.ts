import { isReadWhole } from '../../baseline/baseline.js';
import { groupBy } from '../../model/group-by.js';
import type { ArtifactReport, Finding, ProblemReport, SeverityCounts, Verdict } from '../../model/report.js';
import type { Wording } from '../wording/index.js';
import { type Cause, groupByCause } from './causes.js';
import { JobNames } from './job-names.js';
import { originPhraser } from './origins.js';
import { type Effort, effortByJob, planWork, type Stage } from './plan.js';
import { byFrequency, compareText } from './tally.js';

/** The findings in one bundled library, or in the jar's own code. */
export interface Fold {
  readonly library: string | null;
  readonly counts: SeverityCounts;
  readonly findings: readonly Finding[];
  readonly blocks: boolean;
  /** The rules behind what blocks, or else behind the warnings; the most frequent first. */
  readonly rules: readonly string[];
}

/** What needs attention in one artifact, in the order that people need it. The reports for people share it. */
export interface Digest {
  readonly artifact: ArtifactReport;
  /** Those that are not suppressed, errors first. */
  readonly problems: readonly ProblemReport[];
  /** The errors, and whatever else blocks, in the code that jobs reach. */
  readonly stages: readonly Stage[];
  /** Warnings that do not block, in own code that jobs reach. */
  readonly warnings: readonly Cause[];
  /** The same in bundled libraries. */
  readonly libraries: readonly Fold[];
  readonly unreached: readonly Fold[];
  /** The part of `unreached` that is the user's to mend: what blocks in own code. */
  readonly unreachedOwn: readonly Cause[];
  /** Failing jobs first. */
  readonly jobs: readonly Judged[];
  readonly failingJobs: number;
  readonly jobNames: JobNames;
  /** For a finding in a library, the library and the own code that leads there. */
  readonly originOf: (finding: Finding) => string;
}

/** A job or an artifact, in a list of verdicts. */
export interface Judged {
  readonly name: string;
  readonly verdict: Verdict;
  readonly counts: SeverityCounts;
  /** The hardest work that a failing job needs. */
  readonly effort?: Effort | undefined;
}

export function judgedArtifact({ path, verdict, summary }: ArtifactReport): Judged {
  return { name: path, verdict, counts: summary.counts };
}

/** Whether it needs attention, or would if it were not suppressed. */
export function isNotable(finding: Finding): boolean {
  return (
    finding.inScope && (isGrave(finding) || finding.severity === 'warning' || finding.suppressed?.by === 'baseline')
  );
}

export function needsAttention(finding: Finding): boolean {
  return finding.suppressed === null && isNotable(finding);
}

/** `digestOf` for a report that takes several attempts to fit. */
export function rememberedDigests(words: Wording): (artifact: ArtifactReport) => Digest {
  const digests = new Map<ArtifactReport, Digest>();
  return (artifact) => {
    const digest = digests.get(artifact) ?? digestOf(artifact, words);
    digests.set(artifact, digest);
    return digest;
  };
}

/** An error leads the report even where the gate is off. */
function isGrave(finding: Finding): boolean {
  return finding.blocking || finding.severity === 'error';
}

const VERDICT_ORDER: readonly Verdict[] = ['fail', 'incomplete', 'pass'];

export function worstFirst<Item extends { readonly verdict: Verdict }>(items: readonly Item[]): Item[] {
  return VERDICT_ORDER.flatMap((verdict) => items.filter((item) => item.verdict === verdict));
}

export function digestOf(artifact: ArtifactReport, words: Wording): Digest {
  const grave: Finding[] = [];
  const warnings: Finding[] = [];
  const inLibraries: Finding[] = [];
  const unreached: Finding[] = [];
  // Where no job was found, there is no telling what runs.
  const hasJobs = artifact.jobs.length > 0;
  for (const finding of artifact.findings) {
    if (!needsAttention(finding)) continue;
    if (hasJobs && finding.jobs.length === 0 && finding.kind !== 'artifact') unreached.push(finding);
    else if (isGrave(finding)) grave.push(finding);
    else (finding.library === null ? warnings : inLibraries).push(finding);
  }
  const stages = planWork(groupByCause(grave), isReadWhole(artifact));
  const efforts = effortByJob(stages);
  return {
    artifact,
    problems: artifact.problems
      .filter((problem) => problem.suppressed === null)
      .sort((left, right) => Number(right.severity === 'error') - Number(left.severity === 'error')),
    stages,
    warnings: groupByCause(warnings),
    libraries: foldByLibrary(inLibraries),
    unreached: foldByLibrary(unreached),
    unreachedOwn: groupByCause(unreached.filter((finding) => finding.library === null && isGrave(finding))),
    jobs: worstFirst(artifact.jobs).map(({ main, verdict, counts }) => ({
      name: main,
      verdict,
      counts,
      effort: efforts.get(main),
    })),
    jobNames: new JobNames(artifact, words),
    originOf: originPhraser(artifact, words),
    failingJobs: artifact.jobs.filter((job) => job.verdict === 'fail').length,
  };
}

function foldByLibrary(all: readonly Finding[]): Fold[] {
  return [...groupBy(all, (finding) => finding.library)]
    .map(([library, findings]): Fold => {
      const counts = { error: 0, warning: 0, note: 0, none: 0 };
      for (const finding of findings) counts[finding.severity]++;
      const grave = findings.filter(isGrave);
      const rules = byFrequency(grave.length > 0 ? grave : findings, (finding) => finding.rule);
      return { library, counts, findings, blocks: grave.some((finding) => finding.blocking), rules };
    })
    .sort(
      (left, right) =>
        Number(right.library === null) - Number(left.library === null) ||
        right.counts.error - left.counts.error ||
        right.findings.length - left.findings.length ||
        compareText(left.library ?? '', right.library ?? ''),
    );
}
