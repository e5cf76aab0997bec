import { Access } from '../../classfile/access.js';
import { binaryName } from '../../classfile/descriptor.js';
import { groupBy } from '../../model/group-by.js';
import type { Job } from '../../model/inspection.js';
import type { TracedStep } from '../jobs/step.js';
import type { Resource } from '../resources/resource.js';
import type { JarClass } from '../types/java-type.js';
import { isTaskClass } from '../types/roles.js';
import type { CallGraph } from './call-graph.js';
import { Edge, type Node } from './edges.js';
import { NO_BATCH } from './reach.js';
import { BATCH_SIZE, Tracer } from './tracer.js';

export interface TracedJob extends Omit<Job, 'steps'> {
  readonly steps: readonly TracedStep[];
  readonly start: Node;
}

/** A class with a `main`. One that the user or the manifest names is a job wherever it leads. */
export interface Candidate {
  readonly type: JarClass;
  readonly isNamed: boolean;
}

/** Files that Hadoop or a logger opens with no word from the job. */
const OPENED_BY_PLATFORM = /-site\.xml$|^(?:log4j|logback|commons-logging|hadoop-metrics)/;

function isReadByEveryJob(resource: Resource, { program }: CallGraph): boolean {
  const { service, fileName, entry } = resource;
  if (service !== null) return program.hierarchy.known(service)?.origin !== 'jar';
  if (entry.path === fileName && OPENED_BY_PLATFORM.test(fileName)) return true;
  // No string names the file, so its name is computed and any job may open it.
  return !program.namedResources.has(resource) && program.libraries.at(entry.container, entry.path) === null;
}

/** What runs in every job without being called. */
export function ambientNode(graph: CallGraph): Node {
  return graph.shared('ambient', (add) => {
    for (const resource of graph.program.resources.filter((each) => isReadByEveryJob(each, graph))) {
      add(graph.resource(resource), Edge.GUESSED);
      add(graph.resource(resource), Edge.MAYBE_IN_TASK);
    }
  });
}

interface Start {
  readonly place: number;
  readonly node: Node;
  readonly isNamed: boolean;
}

function inBatches(starts: readonly Start[]): Start[][] {
  const count = Math.ceil(starts.length / BATCH_SIZE);
  return Array.from({ length: count }, (_, batch) => starts.slice(batch * BATCH_SIZE, (batch + 1) * BATCH_SIZE));
}

/** A guess at reflection can lead to much of the jar. With the jobs that make the same ones together, few batches go there. */
function groupByReflectiveTargets(starts: readonly Start[], tracer: Tracer, graph: CallGraph): Start[] {
  const guessesOf = inBatches(starts).flatMap((batch) => {
    const guesses = new Set<Node>();
    for (const [bit, { node }] of batch.entries()) tracer.start(node, 1 << bit, 0);
    tracer.settle((node) => {
      if (graph.isGuess(node)) guesses.add(node);
      return guesses.has(node);
    });
    const sorted = [...guesses].sort((left, right) => left - right);
    const keys = batch.map((_, bit) => sorted.filter((node) => (tracer.jobsAt(node) >> bit) & 1).join());
    tracer.record(NO_BATCH, 0);
    return keys;
  });
  return [...groupBy(starts, ({ place }) => guessesOf[place]).values()].flat();
}

/** Traces each candidate, and leaves on every node the jobs that reach it. Sorted by main class. */
export function traceJobs(candidates: readonly Candidate[], graph: CallGraph): TracedJob[] {
  const byMain = new Map(candidates.map((candidate) => [binaryName(candidate.type.name), candidate]));
  const mains = [...byMain.keys()].sort();
  const starts = mains.map((main, place): Start => {
    const { type, isNamed } = byMain.get(main) as Candidate;
    return { place, node: graph.event('launched', type), isNamed };
  });
  const tracer = new Tracer(graph);
  const jobs: (TracedJob | null)[] = mains.map(() => null);
  for (const batch of inBatches(
    starts.length > 2 * BATCH_SIZE ? groupByReflectiveTargets(starts, tracer, graph) : starts,
  )) {
    for (const [bit, { node }] of batch.entries()) tracer.start(node, 1 << bit, 0);
    tracer.settle();
    const submitting = tracer.jobsAt(graph.submission);
    const kept = batch.reduce((mask, { isNamed }, bit) => (isNamed ? mask | (1 << bit) : mask), submitting);
    tracer.start(ambientNode(graph), kept, 0);
    tracer.settle();
    const counts = tracer.record({ mains, places: batch.map(({ place }) => place) }, kept);
    for (const [bit, { place, node }] of batch.entries()) {
      if ((kept >> bit) & 1)
        jobs[place] = {
          main: mains[place] as string,
          start: node,
          reachableMethods: counts[bit] ?? 0,
          steps: [],
          stepsComplete: false,
        };
    }
  }
  return jobs.filter((job) => job !== null);
}

/** A mapper that no job of the jar surely runs is still task code: its driver may be in another jar. */
export function traceUnclaimedTasks(graph: CallGraph): void {
  const tracer = new Tracer(graph);
  for (const type of graph.program.hierarchy.jarClasses) {
    if (!isTaskClass(type) || type.isInterface || graph.reachOfEvent('subtypeAllocated', type).has('sure')) continue;
    if (!(type.access & Access.ABSTRACT) || type.subtypes.length === 0) tracer.start(graph.event('task', type), 0, 1);
  }
  tracer.settle();
  tracer.record(NO_BATCH, 1);
}
