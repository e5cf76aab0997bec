import { Access } from '../../classfile/access.js';
import { binaryName } from '../../classfile/descriptor.js';
import { groupBy } from '../../model/group-by.js';
import type { Job } from '../../model/inspection.js';
import type { CallGraph } from '../callgraph/call-graph.js';
import type { Node } from '../callgraph/edges.js';
import { ambientNode } from '../callgraph/resource-edges.js';
import { BATCH_SIZE, Tracer } from '../callgraph/tracer.js';
import { namesJobs } from '../flow/budget.js';
import { PROCESSES, Process } from '../flow/trace.js';
import { extend, hasBody, NO_PC } from '../ir/method.js';
import { isTaskClass, mainOf } from '../types/roles.js';
import type { EntryPoint } from './entry-points.js';
import { JobFlow } from './job-flow.js';
import type { TracedStep } from './step.js';
import { stepsOf } from './steps.js';

export interface TracedJob extends Omit<Job, 'steps'> {
  readonly steps: readonly TracedStep[];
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

function start(tracer: Tracer, { reached }: JobFlow, bit: number): void {
  for (const key of reached.keys()) {
    const process = key % PROCESSES;
    const [driver, task] = process === Process.DRIVER ? [1 << bit, 0] : [0, 1 << bit];
    tracer.start((key - process) / PROCESSES, driver, task, process === Process.SURE ? task : 0);
  }
}

/** Many mains are tools or demos. Where rapid type analysis shows that one makes no job, it need not be interpreted. */
function withoutOtherPrograms(entryPoints: readonly EntryPoint[], tracer: Tracer, graph: CallGraph): EntryPoint[] {
  const doubtful = entryPoints.filter(({ type, isNamed }) => !isNamed && !namesJobs(type));
  const makesJob = graph.signal('makes-job');
  const others = inBatches(doubtful).flatMap((batch) => {
    for (const [bit, { type }] of batch.entries()) tracer.start(graph.event('launched', type), 1 << bit, 0, 0);
    // A guess may lead anywhere, so a main that makes one stays in.
    let mayBeJobs = 0;
    tracer.settle((node) => {
      if (node === makesJob || graph.isGuess(node)) mayBeJobs |= tracer.jobsAt(node);
      return (tracer.jobsAt(node) & ~mayBeJobs) === 0;
    });
    tracer.discard();
    return batch.filter((_, bit) => !((mayBeJobs >> bit) & 1));
  });
  const excluded = new Set(others);
  return entryPoints.filter((entryPoint) => !excluded.has(entryPoint));
}

/** A guess at reflection can lead to much of the jar. With the jobs that make the same ones together, few batches go there. */
function groupByReflectiveTargets(candidates: readonly Candidate[], tracer: Tracer, graph: CallGraph): Candidate[] {
  const guessesOf = inBatches(candidates).flatMap((batch) => {
    const guesses = new Set<Node>();
    for (const [bit, { flow }] of batch.entries()) start(tracer, flow, bit);
    tracer.settle((node) => {
      if (graph.isGuess(node)) guesses.add(node);
      return guesses.has(node);
    });
    const sorted = [...guesses].sort((left, right) => left - right);
    const keys = batch.map((_, bit) => sorted.filter((node) => (tracer.jobsAt(node) >> bit) & 1).join());
    tracer.discard();
    return keys;
  });
  return [...groupBy(candidates, ({ place }) => guessesOf[place]).values()].flat();
}

/** Runs the two analyses in turn until they agree, and returns a bit for each candidate that is a job. */
function settleBatch(batch: readonly Candidate[], tracer: Tracer, graph: CallGraph): number {
  let kept = 0;
  for (let changed = [...batch.entries()]; changed.length > 0; ) {
    for (const [bit, { flow }] of changed) start(tracer, flow, bit);
    tracer.settle();
    kept = batch.reduce(
      (mask, { isNamed }, bit) => (isNamed ? mask | (1 << bit) : mask),
      tracer.jobsAt(graph.signal('makes-job')),
    );
    tracer.start(ambientNode(graph), kept, 0, 0);
    tracer.settle();
    changed = [...batch.entries()].filter(([bit, { flow }]) =>
      flow.revise(
        (node) => ((tracer.driversAt(node) >> bit) & 1) === 1,
        (node) => ((tracer.tasksAt(node) >> bit) & 1) === 1,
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
): TracedJob[] {
  const tracer = new Tracer(graph);
  const likely = withoutOtherPrograms(entryPoints, tracer, graph);
  const byMain = new Map(likely.map((entryPoint) => [binaryName(entryPoint.type.name), entryPoint]));
  const mains = [...byMain.keys()].sort();
  const candidates = mains.map((main, place): Candidate => {
    const entryPoint = byMain.get(main) as EntryPoint;
    return { ...entryPoint, place, flow: new JobFlow(entryPoint.type, args, graph) };
  });
  const jobs: (TracedJob | null)[] = mains.map(() => null);
  const ordered = candidates.length > 2 * BATCH_SIZE ? groupByReflectiveTargets(candidates, tracer, graph) : candidates;
  for (const [number, batch] of inBatches(ordered).entries()) {
    const kept = settleBatch(batch, tracer, graph);
    const submitsUnseen = tracer.jobsAt(graph.signal('submits'));
    const onlyFollowed = batch.map(({ flow }, bit) => {
      const methods = new Set(flow.traces.flatMap((trace) => [...trace.methods]));
      return [...methods].filter((method) => !((tracer.jobsAt(graph.method(method)) >> bit) & 1)).length;
    });
    const counts = tracer.record({ number, mains, places: batch.map(({ place }) => place) }, kept);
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
  const tracer = new Tracer(graph);
  for (const type of graph.program.hierarchy.jarClasses) {
    if (
      !isTaskClass(type) ||
      type.isInterface ||
      type.isOnClasspath ||
      graph.reachOfEvent('subtypeAllocated', type).has('sure')
    )
      continue;
    if (!(type.access & Access.ABSTRACT) || type.subtypes.length === 0)
      tracer.start(graph.event('task', type), 0, 1, 1);
  }
  tracer.settle();
  tracer.record({ number: Number.MAX_SAFE_INTEGER, mains: [], places: [] }, 1);
}
