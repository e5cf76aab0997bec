import { Access } from '../../classfile/access.js';
import { binaryName } from '../../classfile/descriptor.js';
import type { Job } from '../../model/inspection.js';
import type { Resource } from '../resources/resource.js';
import type { JarClass } from '../types/java-type.js';
import { isTaskClass } from '../types/roles.js';
import type { CallGraph } from './call-graph.js';
import { Edge, type Node } from './edges.js';
import { BATCH_SIZE, Tracer } from './tracer.js';

export interface TracedJob extends Job {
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

/** Traces each candidate, and leaves on every node the jobs that reach it. Sorted by main class. */
export function traceJobs(candidates: readonly Candidate[], graph: CallGraph): TracedJob[] {
  const sorted = candidates
    .map(({ type, isNamed }) => ({ main: binaryName(type.name), start: graph.event('launched', type), isNamed }))
    .sort((left, right) => (left.main < right.main ? -1 : 1));
  const jobs: TracedJob[] = [];
  const tracer = new Tracer(graph);
  for (let first = 0; first < sorted.length; first += BATCH_SIZE) {
    const batch = sorted.slice(first, first + BATCH_SIZE);
    for (const [bit, { start }] of batch.entries()) tracer.start(start, 1 << bit, 0);
    tracer.settle();
    const submitting = tracer.jobsAt(graph.submission);
    const kept = batch.reduce((mask, { isNamed }, bit) => (isNamed ? mask | (1 << bit) : mask), submitting);
    tracer.start(ambientNode(graph), kept, 0);
    tracer.settle();
    const counts = tracer.record(
      batch.map(({ main }) => main),
      kept,
    );
    for (const [bit, { main, start }] of batch.entries()) {
      if ((kept >> bit) & 1) jobs.push({ main, start, reachableMethods: counts[bit] ?? 0 });
    }
  }
  return jobs;
}

/** A mapper that no job of the jar surely runs is still task code: its driver may be in another jar. */
export function traceUnclaimedTasks(graph: CallGraph): void {
  const tracer = new Tracer(graph);
  for (const type of graph.program.hierarchy.jarClasses) {
    if (!isTaskClass(type) || type.isInterface || graph.reachOfEvent('inherited', type).has('sure')) continue;
    if (!(type.access & Access.ABSTRACT) || type.subtypes.length === 0) tracer.start(graph.event('task', type), 0, 1);
  }
  tracer.settle();
  tracer.record([null], 1);
}
