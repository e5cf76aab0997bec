import { countIn, fileByJob } from '../../gate/reach.js';
import {
  type ArtifactReport,
  EFFORTS,
  type Finding,
  type JobReport,
  type Outcome,
  type ProblemReport,
} from '../../model/report.js';
import type { Wording } from '../wording/index.js';
import { JobNames } from './job-names.js';
import { outcomeOf, worstFirst } from './outcome.js';
import { needsAttention } from './urgency.js';

/** One artifact, with what the reports for people say of it. */
export interface Input {
  readonly artifact: ArtifactReport;
  readonly outcome: Outcome;
  /** The findings that need attention. */
  readonly open: readonly Finding[];
  /** The worst outcome first, and within it the lightest work. */
  readonly jobs: readonly ListedJob[];
  readonly jobNames: JobNames;
}

export interface ListedJob extends JobReport {
  readonly shortName: string;
  /** How many of its errors and warnings it reaches only through a name given at run time. */
  readonly byName: number;
}

export interface InputProblem extends ProblemReport {
  /** The input's path where there are several, and otherwise empty. */
  readonly input: string;
}

export function inputOf(artifact: ArtifactReport, words: Wording): Input {
  const open = artifact.findings.filter(needsAttention);
  const jobNames = new JobNames(artifact, words);
  const byName = fileByJob(open, (finding) => finding.jobsByName);
  const jobs = artifact.jobs
    .map((job) => ({ ...job, shortName: jobNames.short(job.main), byName: countIn(byName.get(job.main)) }))
    .sort((left, right) => EFFORTS.indexOf(left.effort) - EFFORTS.indexOf(right.effort));
  return { artifact, outcome: outcomeOf(artifact), open, jobs: worstFirst(jobs), jobNames };
}
