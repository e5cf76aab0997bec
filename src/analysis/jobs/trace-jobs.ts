import { Access } from '../../classfile/access.js';
import { binaryName } from '../../classfile/descriptor.js';
import { groupBy } from '../../model/group-by.js';
import type { Job } from '../../model/inspection.js';
import type { CallGraph } from '../callgraph/call-graph.js';
import type { Node } from '../callgraph/edges.js';
import { ambientNode } from '../callgraph/resource-edges.js';
import { BATCH_SIZE, Solver } from '../callgraph/solver.js';
import { namesJobs } from '../flow/budget.js';
import { PROCESSES, Process } from '../flow/trace.js';
import { extend, hasBody, NO_PC } from '../ir/method.js';
import { isTaskClass, mainOf } from '../types/roles.js';
import type { EntryPoint } from './entry-points.js';
import { JobFlow } from './job-flow.js';
import type { AnalysedStep } from './step.js';
import { stepsOf } from './steps.js';

export interface AnalysedJob extends Omit<Job, 'steps'> {
  readonly steps: readonly AnalysedStep[];
  readonly flow: JobFlow;
}

interface Candidate extends EntryPoint {
  /** Among the sorted main classes. */
  readonly place: number;
  readonly flow: JobFlow;
}

function inBatches<T>(candidates: readonly T[]): T[][] {
  const count = Math.ceil(candidates.length / BATCH_SIZE);
  return Array.from({ length: count }, (_, batch) => candidates.slice(batch * BATCH_SIZE, (batch + 1) * BATCH_SIZE));
}

function start(solver: Solver, { reached }: JobFlow, bit: number): void {
  for (const key of reached.keys()) {
    const process = key % PROCESSES;
    const [driver, task] = process === Process.DRIVER ? [1 << bit, 0] : [0, 1 << bit];
    solver.start((key - process) / PROCESSES, driver, task, process === Process.SURE ? task : 0);
  }
}

/** Many mains are tools or demos. Where rapid type analysis shows that one makes no job, it need not be interpreted. */
function withoutOtherPrograms(entryPoints: readonly EntryPoint[], solver: Solver, graph: CallGraph): EntryPoint[] {
  const doubtful = entryPoints.filter(({ type, isNamed }) => !isNamed && !namesJobs(type));
  const makesJob = graph.signal('makes-job');
  const others = inBatches(doubtful).flatMap((batch) => {
    for (const [bit, { type }] of batch.entries()) solver.start(graph.event('launched', type), 1 << bit, 0, 0);
    // A guess may lead anywhere, so a main that makes one stays in.
    let mayBeJobs = 0;
    solver.settle((node) => {
      if (node === makesJob || graph.isReflective(node)) mayBeJobs |= solver.jobsAt(node);
      return (solver.jobsAt(node) & ~mayBeJobs) === 0;
    });
    solver.discard();
    return batch.filter((_, bit) => !((mayBeJobs >> bit) & 1));
  });
  const excluded = new Set(others);
  return entryPoints.filter((entryPoint) => !excluded.has(entryPoint));
}

/** A guess at reflection can lead to much of the jar. With the jobs that make the same ones together, few batches go there. */
function groupByReflectiveTargets(candidates: readonly Candidate[], solver: Solver, graph: CallGraph): Candidate[] {
  const guessesOf = inBatches(candidates).flatMap((batch) => {
    const guesses = new Set<Node>();
    for (const [bit, { flow }] of batch.entries()) start(solver, flow, bit);
    solver.settle((node) => {
      if (graph.isReflective(node)) guesses.add(node);
      return guesses.has(node);
    });
    const sorted = [...guesses].sort((left, right) => left - right);
    const keys = batch.map((_, bit) => sorted.filter((node) => (solver.jobsAt(node) >> bit) & 1).join());
    solver.discard();
    return keys;
  });
  return [...groupBy(candidates, ({ place }) => guessesOf[place]).values()].flat();
}

/** Runs the two analyses in turn until they agree, and returns a bit for each candidate that is a job. */
function settleBatch(batch: readonly Candidate[], solver: Solver, graph: CallGraph): number {
  let kept = 0;
  for (let changed = [...batch.entries()]; changed.length > 0; ) {
    for (const [bit, { flow }] of changed) start(solver, flow, bit);
    solver.settle();
    kept = batch.reduce(
      (mask, { isNamed }, bit) => (isNamed ? mask | (1 << bit) : mask),
      solver.jobsAt(graph.signal('makes-job')),
    );
    solver.start(ambientNode(graph), kept, 0, 0);
    solver.settle();
    changed = [...batch.entries()].filter(([bit, { flow }]) =>
      flow.revise(
        (node) => ((solver.driversAt(node) >> bit) & 1) === 1,
        (node) => ((solver.tasksAt(node) >> bit) & 1) === 1,
      ),
    );
  }
  return kept;
}

/** Analyses each entry point, and leaves on every node the jobs that reach it. Sorted by main class. */
export function traceJobs(
  entryPoints: readonly EntryPoint[],
  args: readonly string[] | undefined,
  graph: CallGraph,
): AnalysedJob[] {
  const solver = new Solver(graph);
  const likely = withoutOtherPrograms(entryPoints, solver, graph);
  const byMain = new Map(likely.map((entryPoint) => [binaryName(entryPoint.type.name), entryPoint]));
  const mains = [...byMain.keys()].sort();
  const candidates = mains.map((main, place): Candidate => {
    const entryPoint = byMain.get(main) as EntryPoint;
    return { ...entryPoint, place, flow: new JobFlow(entryPoint.type, args, graph) };
  });
  const jobs: (AnalysedJob | null)[] = mains.map(() => null);
  const ordered = candidates.length > 2 * BATCH_SIZE ? groupByReflectiveTargets(candidates, solver, graph) : candidates;
  for (const [number, batch] of inBatches(ordered).entries()) {
    const kept = settleBatch(batch, solver, graph);
    const submitsUnseen = solver.jobsAt(graph.signal('submits'));
    const onlyFollowed = batch.map(({ flow }, bit) => {
      const methods = new Set(flow.traces.flatMap((trace) => [...trace.methods]));
      return [...methods].filter((method) => !((solver.jobsAt(graph.method(method)) >> bit) & 1)).length;
    });
    const counts = solver.record({ number, mains, places: batch.map(({ place }) => place) }, kept);
    for (const [bit, { place, flow, type }] of batch.entries()) {
      if (!((kept >> bit) & 1)) continue;
      const main = mainOf(type);
      flow.reached.set(
        ambientNode(graph) * PROCESSES + Process.DRIVER,
        hasBody(main) ? extend(null, main, NO_PC) : null,
      );
      const { exceedsBudget, unsubmitted, submissions } = flow.driver;
      const isLost =
        unsubmitted.some(({ escaped }) => escaped !== 'no') ||
        flow.tasks.some(({ trace }) => trace.submissions.size > 0);
      jobs[place] = {
        main: mains[place] as string,
        reachableMethods: (counts[bit] ?? 0) + (onlyFollowed[bit] ?? 0),
        steps: stepsOf([...submissions.values()], graph.program),
        stepsComplete: !exceedsBudget && !isLost && !((submitsUnseen >> bit) & 1),
        flow,
      };
    }
  }
  return jobs.filter((job) => job !== null);
}

/** A mapper that no job of the jar surely runs is still task code: its driver may be in another jar. */
export function traceUnclaimedTasks(graph: CallGraph): void {
  const solver = new Solver(graph);
  for (const type of graph.program.hierarchy.jarClasses) {
    if (
      !isTaskClass(type) ||
      type.isInterface ||
      type.isOnClasspath ||
      graph.reachOfEvent('subtypeAllocated', type).has('must-reach')
    )
      continue;
    if (!(type.access & Access.ABSTRACT) || type.subtypes.length === 0)
      solver.start(graph.event('task', type), 0, 1, 1);
  }
  solver.settle();
  solver.record({ number: Number.MAX_SAFE_INTEGER, mains: [], places: [] }, 1);
}
