import { Access } from '../../classfile/access.js';
import { binaryName } from '../../classfile/descriptor.js';
import { groupBy } from '../../model/group-by.js';
import type { Job } from '../../model/inspection.js';
import type { CallGraph } from '../callgraph/call-graph.js';
import type { Node } from '../callgraph/edges.js';
import { ambientRoot } from '../callgraph/resource-edges.js';
import { BATCH_SIZE, Process, rootOf, Solver } from '../callgraph/solver.js';
import type { WrongState } from '../flow/result.js';
import { trimBodies } from '../ir/control-flow.js';
import { extend, hasBody, NO_PC, type Site, siteKey } from '../ir/method.js';
import { isTaskClass, mainOf, namesJobs } from '../types/roles.js';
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

function jobOf(main: string, flow: JobFlow, methods: number, submitsOpaquely: boolean, graph: CallGraph): AnalysedJob {
  const steps = stepsOf([...flow.driver.submissions.values()], graph.program);
  return {
    main,
    reachableMethods: methods,
    steps,
    lostSettings: lostSettingsOf(flow, steps),
    wrongStates: flow.runs.flatMap(({ result }) => [...result.wrongStates.values()].flatMap((each) => each ?? [])),
    stepsComplete: !losesSteps(flow) && !submitsOpaquely,
    flow,
  };
}

/** Many mains are tools or demos. One that makes no job even by rapid type analysis need not be interpreted. */
function mayBeJob({ type, isNamed }: EntryPoint, graph: CallGraph): boolean {
  if (isNamed || namesJobs(type)) return true;
  const solver = Solver.lend(graph);
  solver.start(rootOf(graph.event('launched', type), Process.DRIVER), 1);
  const mayBe = !solver.settleIfSmall(graph.signal('makes-job'));
  solver.release();
  return mayBe;
}

type Candidate = EntryPoint & { readonly flow: JobFlow };

/** Leaves on each node the batch's jobs that reach it. A `main` that makes no job is none, unless it is named. */
function reach(batch: readonly Candidate[], first: number, graph: CallGraph): AnalysedJob[] {
  const solver = Solver.lend(graph);
  for (const [bit, { flow }] of batch.entries())
    for (const root of flow.driver.reached.keys()) solver.start(root, 1 << bit);
  solver.settle();
  const named = batch.reduce((mask, { isNamed }, bit) => mask | (Number(isNamed) << bit), 0);
  const kept = named | solver.jobsAt(graph.signal('makes-job'));
  solver.start(ambientRoot(graph), kept);
  solver.settle();
  const counts = solver.record(first, kept);
  const jobs = batch.flatMap(({ flow, type }, bit) => {
    if (!((kept >> bit) & 1)) return [];
    const reaches = (node: Node): boolean => ((solver.jobsAt(node) >> bit) & 1) === 1;
    const entry = mainOf(type);
    flow.driver.reached.set(ambientRoot(graph), hasBody(entry) ? extend(null, entry, NO_PC) : null);
    const followed = new Set(flow.runs.flatMap(({ result }) => [...result.methods]));
    const methods = (counts[bit] ?? 0) + [...followed].filter((method) => !reaches(graph.method(method))).length;
    return jobOf(binaryName(type.name), flow, methods, reaches(graph.signal('submits')), graph);
  });
  solver.release();
  return jobs;
}

/** Interprets each entry point, and then finds all that it reaches. Sorted by main class. */
export function analyseJobs(
  entryPoints: readonly EntryPoint[],
  args: readonly string[] | undefined,
  graph: CallGraph,
): AnalysedJob[] {
  const flows = new JobFlows(graph);
  const byMain = new Map(
    entryPoints.filter((each) => mayBeJob(each, graph)).map((each) => [binaryName(each.type.name), each]),
  );
  graph.mains = [...byMain.keys()].sort();
  const candidates = graph.mains.map((main): Candidate => {
    const { type, isNamed } = byMain.get(main) as EntryPoint;
    trimBodies();
    return { type, isNamed, flow: args ? flows.follow(type, args) : (flows.of(type) as JobFlow) };
  });
  const jobs: AnalysedJob[] = [];
  for (let first = 0; first < candidates.length; first += BATCH_SIZE)
    jobs.push(...reach(candidates.slice(first, first + BATCH_SIZE), first, graph));
  return jobs;
}

/** A mapper that no job of the jar surely runs is still task code: its driver may be in another jar. */
export function reachUnclaimedTasks(graph: CallGraph): void {
  const solver = Solver.lend(graph);
  for (const type of graph.program.hierarchy.jarClasses.filter(isTaskClass)) {
    if (type.isInterface || type.isOnClasspath || (type.access & Access.ABSTRACT && type.subtypes.length > 0)) continue;
    if (graph.reachOfEvent('subtypeAllocated', type).has('must-reach')) continue;
    solver.start(rootOf(graph.event('task', type), Process.MUST_REACH), 1);
  }
  solver.settle();
  solver.record(graph.mains.length, 1);
}
