import type { Finding, GateLevel, ProblemReport, Suppression } from '../model/report.js';
import { type Acceptance, accept } from './baseline/allowance.js';
import {
  type Acceptable,
  type BaselineEntry,
  belongsInBaseline,
  findingInBaseline,
  problemInBaseline,
} from './baseline/baseline.js';
import { milderTwins } from './baseline/uses.js';

/** The findings and problems of one artifact, before they are counted. */
export interface Judged {
  readonly findings: readonly Finding[];
  readonly problems: readonly ProblemReport[];
}

const BY_BASELINE: Suppression = { by: 'baseline', reason: null };

function asInVersion2(finding: Finding): Acceptable {
  const { jobs, given, ...named } = findingInBaseline(finding);
  return named;
}

function accepted<Item extends Finding | ProblemReport>(item: Item): Item {
  return { ...item, suppressed: BY_BASELINE, blocking: false };
}

/** The finding as some of its jobs have it. A call path that starts in another job would mislead. */
function narrowed(finding: Finding, isKept: (job: string) => boolean): Finding {
  const { jobs, jobsByName, callPath } = finding;
  const start = callPath?.[0]?.class;
  return {
    ...finding,
    jobs: jobs.filter(isKept),
    jobsByName: jobsByName.filter(isKept),
    callPath: start !== undefined && jobs.includes(start) && !isKept(start) ? null : callPath,
  };
}

/** A finding that is new for only some of its jobs becomes two, so that `suppressed` holds for all the jobs of each. */
function split(finding: Finding, newJobs: readonly string[]): Finding[] {
  if (newJobs.length === 0 || newJobs.length === finding.jobs.length) return [finding];
  const isNew = new Set(newJobs);
  return [
    accepted(narrowed(finding, (job) => !isNew.has(job))),
    { ...narrowed(finding, (job) => isNew.has(job)), fingerprint: `${finding.fingerprint}-new` },
  ];
}

/** Suppresses what the entries accept, of all that no ignore has. */
export function applyBaseline(
  { findings, problems }: Judged,
  entries: readonly BaselineEntry[],
  failOn: GateLevel,
): Judged & Pick<Acceptance<unknown>, 'worsened' | 'gone'> {
  if (entries.length === 0) return { findings, problems, worsened: 0, gone: 0 };
  const knowsJobs = entries.some(({ jobs }) => jobs !== undefined);
  const counted = findings.filter((it) => it.inScope && !it.suppressed && belongsInBaseline(it.severity, failOn));
  const twins = knowsJobs ? new Map<Finding, Finding>() : milderTwins(counted);
  const open = new Map<Finding | ProblemReport, Acceptable>();
  const named = knowsJobs ? findingInBaseline : asInVersion2;
  for (const finding of counted) if (!twins.has(finding)) open.set(finding, named(finding));
  for (const problem of problems) {
    if (problem.severity === 'warning' && !problem.suppressed) open.set(problem, problemInBaseline(problem));
  }
  const { refused, worsened, gone } = accept(entries, open);
  const isAccepted = (item: Finding | ProblemReport): boolean => open.has(item) && !refused.has(item);
  return {
    findings: findings.flatMap((it) =>
      isAccepted(twins.get(it) ?? it) ? accepted(it) : split(it, refused.get(it) ?? []),
    ),
    problems: problems.map((it) => (isAccepted(it) ? accepted(it) : it)),
    worsened,
    gone,
  };
}
