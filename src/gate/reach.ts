import { groupBy } from '../model/group-by.js';
import type { Finding } from '../model/report.js';

type Reached = Pick<Finding, 'jobs' | 'jobsByName'>;

/** Findings share their lists, so each pair of lists is subtracted once. */
const directLists = new WeakMap<readonly string[], WeakMap<readonly string[], readonly string[]>>();

/** The jobs that get to a finding with no help from a name given at run time. */
export function directJobsOf({ jobs, jobsByName }: Reached): readonly string[] {
  if (jobsByName.length === 0) return jobs;
  const known = directLists.get(jobs) ?? new WeakMap<readonly string[], readonly string[]>();
  let direct = known.get(jobsByName);
  if (!direct) {
    const byName = new Set(jobsByName);
    direct = jobs.filter((job) => !byName.has(job));
    directLists.set(jobs, known.set(jobsByName, direct));
  }
  return direct;
}

export function isOnlyByName({ jobs, jobsByName }: Reached): boolean {
  return jobs.length > 0 && jobsByName.length === jobs.length;
}

/** The jobs that reach any of the findings. */
export function jobsOf(findings: readonly Finding[]): Set<string> {
  const jobs = new Set<string>();
  for (const list of new Set(findings.map((finding) => finding.jobs))) for (const job of list) jobs.add(job);
  return jobs;
}

/** Each job's findings, in groups that share a list. So the work grows with the lists, and not with the findings. */
export function fileByJob(
  findings: readonly Finding[],
  listOf: (finding: Finding) => readonly string[],
): Map<string, Finding[][]> {
  const byJob = new Map<string, Finding[][]>();
  for (const [jobs, alike] of groupBy(findings, listOf)) {
    for (const job of jobs) {
      if (!byJob.get(job)?.push(alike)) byJob.set(job, [alike]);
    }
  }
  return byJob;
}

export function countIn(groups: readonly (readonly Finding[])[] = []): number {
  return groups.reduce((total, group) => total + group.length, 0);
}
