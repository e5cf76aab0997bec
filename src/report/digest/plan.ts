import { isReadWhole } from '../../gate/baseline/baseline.js';
import { effortOf, heavier, isObstacle } from '../../gate/effort.js';
import { directJobsOf, isOnlyByName } from '../../gate/reach.js';
import { groupBy } from '../../model/group-by.js';
import { EFFORTS, type Effort, type Finding, type GateLevel } from '../../model/report.js';
import type { Input, ListedJob } from './input.js';
import { isUnreached } from './urgency.js';

/**
 * One piece of work, across all the inputs: to carry out one `remedy`, to run `fix`, to deal with one `library`, to
 * settle what is reached `byName`, to repair an `input`, or to clear what is `accepted`.
 */
interface Work {
  readonly kind: 'remedy' | 'fix' | 'library' | 'byName' | 'input' | 'accepted';
  effort: Effort;
  readonly findings: Finding[];
  /** The jobs that cannot pass without it. */
  readonly jobs: Set<ListedJob>;
}

/** Work with its place in the plan. */
export interface Action extends Readonly<Work> {
  /** From 1. */
  readonly number: number;
  /** The jobs that pass once it and all before it are done, and did not before. */
  readonly freed: readonly ListedJob[];
  /** How many jobs pass by then. */
  readonly passing: number;
}

function kindOf(finding: Finding): Work['kind'] {
  if (isOnlyByName(finding)) return 'byName';
  if (finding.fixable) return 'fix';
  return finding.library === null ? 'remedy' : 'library';
}

function keyOf(finding: Finding): string {
  const kind = kindOf(finding);
  if (kind === 'remedy') return `${effortOf(finding)} ${finding.remedy ?? finding.rule}`;
  return kind === 'library' ? `${kind} ${finding.library}` : kind;
}

function gatherWork(inputs: readonly Input[], failOn: GateLevel): Work[] {
  const all = new Map<string, Work>();
  const workFor = (kind: Work['kind'], key: string = kind, effort: Effort = 'review'): Work => {
    const work = all.get(key) ?? { kind, effort, findings: [], jobs: new Set() };
    work.effort = heavier(work.effort, effort);
    all.set(key, work);
    return work;
  };

  for (const { artifact, open, jobs } of inputs) {
    const byMain = new Map(jobs.map((job) => [job.main, job]));
    const holdUp = (work: Work, lists: readonly (readonly string[])[]): void => {
      for (const list of new Set(lists)) {
        for (const job of list.flatMap((main) => byMain.get(main) ?? [])) work.jobs.add(job);
      }
    };
    const obstacles = open.filter((finding) => isObstacle(finding, failOn) && !isUnreached(finding, artifact));
    for (const [key, alike] of groupBy(obstacles, keyOf)) {
      const kind = kindOf(alike[0] as Finding);
      const work = workFor(kind, key, kind === 'byName' ? 'review' : alike.map(effortOf).reduce(heavier));
      for (const finding of alike) work.findings.push(finding);
      holdUp(work, alike.map(directJobsOf));
    }
    const byName = obstacles.map((finding) => finding.jobsByName).filter((list) => list.length > 0);
    if (byName.length > 0) holdUp(workFor('byName'), byName);

    const isInputInDoubt = !isReadWhole(artifact) || artifact.problems.some((it) => it.risk && !it.suppressed);
    if (isInputInDoubt) holdUp(workFor('input'), [[...byMain.keys()]]);
    for (const job of jobs) if (job.accepted > 0) workFor('accepted', 'accepted', job.effort).jobs.add(job);
  }
  return [...all.values()];
}

/** Jobs that wait for the same work. They are freed together, so the plan need not weigh each alone. */
interface Cohort {
  readonly jobs: readonly ListedJob[];
  left: number;
}

interface Candidate {
  readonly work: Work;
  readonly cohorts: Cohort[];
}

function candidatesOf(all: readonly Work[]): Candidate[] {
  const candidates = all.map((work): Candidate => ({ work, cohorts: [] }));
  const needs = new Map<ListedJob, number[]>();
  for (const [index, { jobs }] of all.entries()) {
    for (const job of jobs) if (!needs.get(job)?.push(index)) needs.set(job, [index]);
  }
  for (const alike of groupBy([...needs], ([, indexes]) => indexes.join()).values()) {
    const indexes = alike[0]?.[1] ?? [];
    const cohort = { jobs: alike.map(([job]) => job), left: indexes.length };
    for (const index of indexes) candidates[index]?.cohorts.push(cohort);
  }
  return candidates;
}

/**
 * A job counts in full for the last work that it waits for, a quarter for each of two, and so on. To count only the jobs
 * that are freed at once would put a rare cause before one that most jobs share with another, and free fewer early on.
 */
function gainOf({ cohorts }: Candidate): number {
  return cohorts.reduce((gain, { jobs, left }) => gain + jobs.length / left ** 2, 0);
}

/** Of equals, the first. What a team has accepted can wait, so it comes last. */
function bestOf(candidates: Iterable<Candidate>): Candidate | undefined {
  let best: Candidate | undefined;
  let greatest = -Infinity;
  for (const candidate of candidates) {
    const gain = candidate.work.kind === 'accepted' ? -1 : gainOf(candidate);
    if (gain > greatest) [best, greatest] = [candidate, gain];
  }
  return best;
}

/** All that stands between the jobs and a plain pass, in a greedy order: each time, the work with the greatest gain. */
export function planOf(inputs: readonly Input[], failOn: GateLevel): Action[] {
  const weight = ({ effort }: Work): number => EFFORTS.indexOf(effort);
  const lightestFirst = gatherWork(inputs, failOn).sort((left, right) => weight(left) - weight(right));
  const waiting = new Set(candidatesOf(lightestFirst));
  const actions: Action[] = [];
  let passing = inputs.flatMap(({ jobs }) => jobs).filter(({ outcome }) => outcome === 'pass').length;
  for (let candidate = bestOf(waiting); candidate; candidate = bestOf(waiting)) {
    waiting.delete(candidate);
    for (const cohort of candidate.cohorts) cohort.left--;
    const freed = candidate.cohorts.flatMap(({ jobs, left }) => (left === 0 ? jobs : []));
    passing += freed.length;
    actions.push({ ...candidate.work, number: actions.length + 1, freed, passing });
  }
  return actions;
}
