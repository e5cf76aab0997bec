import { Access } from '../../classfile/access.js';
import { binaryName } from '../../classfile/descriptor.js';
import { groupBy } from '../../model/group-by.js';
import type { Job } from '../../model/inspection.js';
import type { CallGraph } from '../callgraph/call-graph.js';
import { ambientNode } from '../callgraph/resource-edges.js';
import { BATCH_SIZE, PROCESSES, Process, Solver } from '../callgraph/solver.js';
import type { WrongState } from '../flow/result.js';
import { namesJobs } from '../flow/slice.js';
import { trimBodies } from '../ir/control-flow.js';
import { extend, hasBody, NO_PC, type Site, siteKey } from '../ir/method.js';
import { isTaskClass, mainOf } from '../types/roles.js';
import type { EntryPoint } from './entry-points.js';
import { type JobFlow, JobFlows } from './job-flow.js';
import type { AnalysedStep } from './step.js';
import { stepsOf } from './steps.js';

export interface AnalysedJob extends Omit<Job, 'steps'> {
  readonly steps: readonly AnalysedStep[];
  readonly flow: JobFlow;
  /** The settings that came too late for a step, and that nothing else uses. */
  readonly lostSettings: readonly LostSetting[];
  readonly wrongStates: readonly WrongState[];
}

interface LostSetting {
  readonly site: Site;
  readonly key: string;
  readonly step: AnalysedStep;
}

interface Candidate extends EntryPoint {
  readonly main: string;
  readonly flow: JobFlow;
}

/** Whether the run may have missed a step that it had the means to see. */
function losesSteps({ driver, runs }: JobFlow): boolean {
  return (
    driver.isOverrun ||
    runs.some(({ result, task }) =>
      task ? result.submissions.size > 0 : result.unsubmitted.some(({ escaped }) => escaped !== 'no'),
    )
  );
}

function lostSettingsOf({ runs }: JobFlow, steps: readonly AnalysedStep[]): LostSetting[] {
  const all = runs.flatMap(({ result }) => result.lateSettings);
  return [...groupBy(all, ({ site, key }) => `${siteKey(site)} ${key}`).values()].flatMap((alike) => {
    const [{ site, key, copy }] = alike as [(typeof alike)[0]];
    const step = steps.find(({ configuration }) => configuration.object === copy);
    return step && !alike.some(({ isRead }) => isRead) ? { site: { method: site.method, pc: site.pc }, key, step } : [];
  });
}

/** Leaves on each node the batch's jobs that reach it. A `main` that makes no job is none, unless it is named. */
function reach(batch: readonly Candidate[], number: number, mains: readonly string[], graph: CallGraph): AnalysedJob[] {
  const solver = Solver.lend(graph);
  for (const [bit, { flow }] of batch.entries())
    for (const key of flow.driver.reached.keys())
      solver.start(Math.floor(key / PROCESSES), (key % PROCESSES) as Process, 1 << bit);
  solver.settle();
  const named = batch.reduce((mask, { isNamed }, bit) => mask | (Number(isNamed) << bit), 0);
  const kept = named | solver.jobsAt(graph.signal('makes-job'));
  solver.start(ambientNode(graph), Process.DRIVER, kept);
  solver.settle();
  const submitsOpaquely = solver.jobsAt(graph.signal('submits'));
  const onlyFollowed = batch.map(({ flow }, bit) => {
    const methods = new Set(flow.runs.flatMap(({ result }) => [...result.methods]));
    return [...methods].filter((method) => !((solver.jobsAt(graph.method(method)) >> bit) & 1)).length;
  });
  const counts = solver.record({ number, mains, places: batch.map((_, bit) => number * BATCH_SIZE + bit) }, kept);
  solver.release();
  return batch.flatMap(({ main, flow, type }, bit) => {
    if (!((kept >> bit) & 1)) return [];
    const entry = mainOf(type);
    flow.driver.reach(ambientNode(graph), Process.DRIVER, hasBody(entry) ? extend(null, entry, NO_PC) : null);
    const steps = stepsOf([...flow.driver.submissions.values()], graph.program);
    return {
      main,
      reachableMethods: (counts[bit] ?? 0) + (onlyFollowed[bit] ?? 0),
      steps,
      lostSettings: lostSettingsOf(flow, steps),
      wrongStates: flow.runs.flatMap(({ result }) => [...result.wrongStates.values()].flatMap((each) => each ?? [])),
      stepsComplete: !losesSteps(flow) && !((submitsOpaquely >> bit) & 1),
      flow,
    };
  });
}

/** Many mains are tools or demos. One that makes no job even by rapid type analysis need not be interpreted. */
function mayBeJob({ type, isNamed }: EntryPoint, graph: CallGraph): boolean {
  if (isNamed || namesJobs(type)) return true;
  const solver = Solver.lend(graph);
  solver.start(graph.event('launched', type), Process.DRIVER, 1);
  const mayBe = !solver.settleIfSmall() || solver.jobsAt(graph.signal('makes-job')) !== 0;
  solver.release();
  return mayBe;
}

/** Interprets each entry point, and then finds all that it reaches. Sorted by main class. */
export function analyseJobs(
  entryPoints: readonly EntryPoint[],
  args: readonly string[] | undefined,
  graph: CallGraph,
): AnalysedJob[] {
  const flows = new JobFlows(graph);
  const byMain = new Map(
    entryPoints
      .filter((each) => mayBeJob(each, graph))
      .map((entryPoint) => [binaryName(entryPoint.type.name), entryPoint]),
  );
  const mains = [...byMain.keys()].sort();
  const candidates = mains.map((main): Candidate => {
    const { type, isNamed } = byMain.get(main) as EntryPoint;
    trimBodies();
    return { type, isNamed, main, flow: args ? flows.follow(type, args) : (flows.of(type) as JobFlow) };
  });
  const jobs: AnalysedJob[] = [];
  for (let first = 0; first < candidates.length; first += BATCH_SIZE)
    jobs.push(...reach(candidates.slice(first, first + BATCH_SIZE), first / BATCH_SIZE, mains, graph));
  return jobs;
}

/** A mapper that no job of the jar surely runs is still task code: its driver may be in another jar. */
export function reachUnclaimedTasks(graph: CallGraph): void {
  const solver = Solver.lend(graph);
  for (const type of graph.program.hierarchy.jarClasses) {
    if (
      !isTaskClass(type) ||
      type.isInterface ||
      type.isOnClasspath ||
      graph.reachOfEvent('subtypeAllocated', type).has('must-reach')
    )
      continue;
    if (!(type.access & Access.ABSTRACT) || type.subtypes.length === 0)
      solver.start(graph.event('task', type), Process.MUST_REACH, 1);
  }
  solver.settle();
  solver.record({ number: Number.MAX_SAFE_INTEGER, mains: [], places: [] }, 1);
}
