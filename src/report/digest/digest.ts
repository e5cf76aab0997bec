import { groupBy } from '../../model/group-by.js';
import type { ArtifactReport, Finding, ProblemReport } from '../../model/report.js';
import type { Wording } from '../wording/index.js';
import { type Cause, groupByCause } from './causes.js';
import { type Fixing, fixingOf } from './fixing.js';
import { type Fold, foldByLibrary } from './folds.js';
import { JobNames } from './job-names.js';
import { originPhraser } from './origins.js';
import { type Outcome, outcomeOf, type Tally, worstFirst } from './outcome.js';
import { type Effort, effortByJob, obstaclesOf, planWork, type Stage } from './plan.js';
import { countIn, fileByJob, isOnlyByName, jobsOf } from './reach.js';
import { isGrave, needsAttention } from './urgency.js';

/** What needs attention in one artifact, in the order that people need it. The reports for people share it. */
export interface Digest {
  readonly artifact: ArtifactReport;
  /** Those that are not suppressed, errors first. */
  readonly problems: readonly ProblemReport[];
  /** The errors, and whatever else blocks, in the code that jobs reach. */
  readonly stages: readonly Stage[];
  /** The risks that do not block, in code that jobs reach. */
  readonly risks: readonly Cause[];
  /** How many of them, from the first, are why something is RISK and not PASS. */
  readonly decidingRisks: number;
  /** How many of them, from the last, lie in libraries and only add to a risk that is already shown. */
  readonly furtherLibraryRisks: number;
  /** The other warnings in own code that jobs reach, but for the harmless ones. */
  readonly warnings: readonly Cause[];
  readonly harmless: readonly Finding[];
  /** The warnings that are no risks, in bundled code that jobs reach. */
  readonly libraries: readonly Fold[];
  readonly unreached: readonly Fold[];
  /** The part of `unreached` that is the user's to mend: errors, risks and whatever blocks, in own code. */
  readonly unreachedOwn: readonly Cause[];
  /** Failing jobs first. */
  readonly jobs: readonly Judged[];
  readonly failingJobs: number;
  readonly fixing: Fixing;
  readonly jobNames: JobNames;
  /** For a finding in a library, the library and the own code that leads there. */
  readonly originOf: (finding: Finding) => string;
}

/** A job or an artifact, in a list of verdicts. */
export interface Judged extends Tally {
  readonly name: string;
  readonly outcome: Outcome;
  /** How many of its errors and warnings it reaches only through a name given at run time. */
  readonly byName?: number;
  /** The hardest work that a job needs, or `fix` where that command does it all. */
  readonly effort?: Effort | 'fix' | undefined;
}

export function judgedArtifact(artifact: ArtifactReport): Judged {
  const { counts, risks } = artifact.summary;
  return { name: artifact.path, outcome: outcomeOf(artifact), counts, risks };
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

type Section = 'unreached' | 'grave' | 'risks' | 'libraries' | 'harmless' | 'warnings';

function sectionOf(finding: Finding, { jobs }: ArtifactReport): Section {
  // Where no job was found, there is no telling what runs.
  if (jobs.length > 0 && finding.jobs.length === 0 && finding.kind !== 'artifact') return 'unreached';
  if (isGrave(finding)) return 'grave';
  if (finding.risk) return 'risks';
  if (finding.library !== null) return 'libraries';
  return finding.harmless ? 'harmless' : 'warnings';
}

/** The risks that make a job RISK, or all of them in an input that has no job. */
function decidesOutcome(artifact: ArtifactReport): (cause: Cause) => boolean {
  const atRisk = new Set(artifact.jobs.filter((job) => outcomeOf(job) === 'risk').map(({ main }) => main));
  const isInputAtRisk = outcomeOf(artifact) === 'risk';
  return ({ findings }) => isInputAtRisk || [...jobsOf(findings)].some((job) => atRisk.has(job));
}

/** So few causes in libraries leave room for all the rest. */
const FEW_LIBRARY_RISKS = 2;

/** A large library has many lines that a task may get to. The surest and nearest explains a job that has no other risk. */
function furtherLibraryRisks(risks: readonly Cause[]): Set<Cause> {
  const own = risks.filter(({ findings }) => findings.some(({ library }) => library === null));
  const inLibraries = risks.filter((cause) => !own.includes(cause));
  if (inLibraries.length <= FEW_LIBRARY_RISKS) return new Set();
  const doubt = ({ first }: Cause): number => Number(first.status === 'risk');
  const distance = ({ first }: Cause): number => first.callPath?.length ?? 0;
  const explained = new Set(jobsOf(own.flatMap(({ findings }) => findings)));
  const further = inLibraries
    .sort((left, right) => doubt(left) - doubt(right) || distance(left) - distance(right))
    .filter(({ findings }, index) => {
      const before = explained.size;
      for (const job of jobsOf(findings)) explained.add(job);
      return index + own.length > 0 && explained.size === before;
    });
  return new Set(further);
}

function judgedJobs(artifact: ArtifactReport, stages: readonly Stage[], fixing: Fixing): Judged[] {
  const efforts = effortByJob(stages);
  const freed = new Set(fixing.freed);
  const inByName = (finding: Finding): boolean => finding.jobsByName.length > 0 && needsAttention(finding);
  const byName = fileByJob(artifact.findings.filter(inByName), (finding) => finding.jobsByName);
  return worstFirst(artifact.jobs).map((job) => ({
    name: job.main,
    outcome: outcomeOf(job),
    counts: job.counts,
    risks: job.risks,
    byName: countIn(byName.get(job.main)),
    effort: freed.has(job.main) ? 'fix' : efforts.get(job.main),
  }));
}

export function digestOf(artifact: ArtifactReport, words: Wording): Digest {
  const sections = groupBy(artifact.findings.filter(needsAttention), (finding) => sectionOf(finding, artifact));
  const findingsIn = (section: Section): Finding[] => sections.get(section) ?? [];
  const [grave, risky, unreached] = [findingsIn('grave'), findingsIn('risks'), findingsIn('unreached')];
  const problems = artifact.problems.filter((problem) => problem.suppressed === null);
  const stages = planWork(groupByCause(grave), obstaclesOf(artifact, risky));
  const fixing = fixingOf(artifact, [...grave, ...unreached.filter(isGrave)], risky);
  const risks = groupByCause(risky);
  const deciding = new Set(risks.filter(decidesOutcome(artifact)));
  const further = furtherLibraryRisks(risks);
  const rank = (cause: Cause): number =>
    8 * Number(further.has(cause)) +
    4 * Number(!deciding.has(cause)) +
    2 * Number(isOnlyByName(cause.first)) +
    Number(cause.first.library !== null);
  return {
    artifact,
    problems: problems.sort((left, right) => Number(right.severity === 'error') - Number(left.severity === 'error')),
    stages,
    risks: risks.sort((left, right) => rank(left) - rank(right)),
    decidingRisks: [...deciding].filter((cause) => !further.has(cause)).length,
    furtherLibraryRisks: further.size,
    warnings: groupByCause(findingsIn('warnings')),
    harmless: findingsIn('harmless'),
    libraries: foldByLibrary(findingsIn('libraries')),
    unreached: foldByLibrary(unreached),
    unreachedOwn: groupByCause(unreached.filter((it) => it.library === null && (isGrave(it) || it.risk))),
    jobs: judgedJobs(artifact, stages, fixing),
    fixing,
    jobNames: new JobNames(artifact, words),
    originOf: originPhraser(artifact, words),
    failingJobs: artifact.jobs.filter((job) => job.verdict === 'fail').length,
  };
}
