import { IntegerList } from '../../classfile/integers.js';
import { groupBy } from '../../model/group-by.js';
import type { CallGraph } from '../callgraph/call-graph.js';
import { Edge, type EdgeKind, isConditional, type Node } from '../callgraph/edges.js';
import type { Lane } from '../callgraph/reach.js';
import { PROCESSES, Process } from '../callgraph/solver.js';
import { type CallPath, extend, type Method, NO_PC } from '../ir/method.js';
import type { AnalysedJob } from './analyse-jobs.js';

/** A path is wanted to a node, from one of the jobs that reach it in a lane. */
export interface Destination {
  readonly node: Node;
  readonly lane: Lane;
}

const { DRIVER, TASK, MUST_REACH } = Process;
/** With a round for each job, the cost would be quadratic. A finding that needs more has no call path. */
const MOST_ROUNDS = 64;

const SATISFIES: Readonly<Record<Lane, readonly number[]>> = {
  any: [DRIVER, TASK, MUST_REACH],
  task: [TASK, MUST_REACH],
  'must-reach': [MUST_REACH],
  'may-reach': [TASK],
  driver: [DRIVER],
  'driver-only': [DRIVER],
  'by-name': [DRIVER, TASK, MUST_REACH],
};

/**
 * A visit holds its node and process, its job, and the visit of the calling method with the offset there. Where the search
 * starts, the caller is a negative number that stands for the path that the value-flow analysis found.
 */
const VISIT_SIZE = 4;

function processAfter(process: number, kind: EdgeKind): number {
  if (kind === Edge.DIRECT || kind === Edge.DISPATCHED) return process;
  if (kind === Edge.MAY_CALL || kind === Edge.IF_INSTANTIATED) return Math.min(process, TASK);
  if (kind === Edge.IN_DRIVER || kind === Edge.FROM_DRIVER) return DRIVER;
  return kind === Edge.IN_TASK ? MUST_REACH : TASK;
}

/** Breadth-first searches from several jobs at once. Only methods count as steps. */
class Search {
  readonly found = new Map<Destination, CallPath | null>();
  readonly wanted: Map<Node, Destination[]>;
  private readonly graph: CallGraph;
  private readonly isWanted: Uint8Array;
  private readonly isSeen: Uint8Array;
  private readonly visits = new IntegerList();
  private readonly methods = new IntegerList();
  private readonly events = new IntegerList();
  private readonly reflectiveNodes = new IntegerList();
  private readonly callPaths = new Map<number, CallPath>();
  private readonly prefixes: (CallPath | null)[] = [];
  private jobs: readonly AnalysedJob[] = [];

  constructor(graph: CallGraph, destinations: readonly Destination[]) {
    this.graph = graph;
    this.isWanted = new Uint8Array(graph.size);
    this.isSeen = new Uint8Array(graph.size * PROCESSES);
    this.wanted = groupBy(destinations, ({ node }) => node);
    for (const { node } of destinations) this.isWanted[node] = 1;
  }

  run(jobs: readonly AnalysedJob[]): void {
    const { visits, methods, events, reflectiveNodes } = this;
    for (let visit = 0; visit < visits.length; visit += VISIT_SIZE) this.isSeen[visits.get(visit)] = 0;
    visits.length = methods.length = events.length = reflectiveNodes.length = 0;
    this.callPaths.clear();
    this.jobs = jobs;
    this.prefixes.length = 0;
    const starts = jobs.flatMap(({ flow }, job) =>
      this.startsOf(flow.driver.reached).map(([state, callPath]) => ({ state, callPath, job })),
    );
    for (const { state, callPath, job } of starts.sort(
      (left, right) => (left.callPath?.length ?? 0) - (right.callPath?.length ?? 0),
    ))
      this.visit((state / PROCESSES) | 0, state % PROCESSES, job, -this.prefixes.push(callPath), NO_PC);
    this.followEvents();
    for (let method = 0, edge = 0; this.wanted.size > 0; this.followEvents()) {
      // A path that the code shows is worth more than a shorter one through a reflective edge.
      if (method < methods.length) this.follow(methods.get(method++), true);
      else if (edge < reflectiveNodes.length) this.follow(reflectiveNodes.get(edge++), false);
      else return;
    }
  }

  /** Most of what a run reached are reachable blocks, which lead nowhere. */
  private startsOf(reached: ReadonlyMap<number, CallPath | null>): [number, CallPath | null][] {
    const { edges } = this.graph;
    const leadsOn = (node: Node): boolean =>
      this.isWanted[node] === 1 || this.graph.isMethod(node) || edges.endOf(node) > edges.firstOf(node);
    return [...reached].filter(([state]) => leadsOn((state / PROCESSES) | 0));
  }

  private followEvents(): void {
    const { events } = this;
    for (let next = 0; next < events.length; next++) this.follow(events.get(next), false);
    events.length = 0;
  }

  private follow(visit: number, isMethod: boolean): void {
    const { visits, graph } = this;
    const { edges } = graph;
    const node = (visits.get(visit) / PROCESSES) | 0;
    const process = visits.get(visit) % PROCESSES;
    const job = visits.get(visit + 1);
    if (isMethod) this.visit(graph.initialiserOf(node), process, job, visit, NO_PC);
    for (let edge = edges.firstOf(node), end = edges.endOf(node); edge < end; edge++) {
      const target = edges.target(edge);
      const kind = edges.kind(edge);
      const next = processAfter(process, kind);
      if (this.isSeen[target * PROCESSES + next] || (kind === Edge.FROM_DRIVER && process !== DRIVER)) continue;
      if (isConditional(kind) && !this.includes(edges.detail(edge), 'any', job)) continue;
      if (isMethod) this.visit(target, next, job, visit, edges.detail(edge));
      else this.visit(target, next, job, visits.get(visit + 2), visits.get(visit + 3));
    }
  }

  private visit(node: Node, process: number, job: number, caller: number, pc: number): void {
    const { visits } = this;
    const state = node * PROCESSES + process;
    if (this.isSeen[state]) return;
    this.isSeen[state] = 1;
    const visit = visits.length;
    if (this.graph.isMethod(node)) this.methods.push(visit);
    else (this.graph.isReflective(node) ? this.reflectiveNodes : this.events).push(visit);
    visits.push(state);
    visits.push(job);
    visits.push(caller);
    visits.push(pc);
    if (!this.isWanted[node]) return;
    const left = (this.wanted.get(node) ?? []).filter((destination) => {
      const isMet = SATISFIES[destination.lane].includes(process) && this.includes(node, destination.lane, job);
      if (isMet) this.found.set(destination, this.pathTo(visit));
      return !isMet;
    });
    if (left.length > 0) this.wanted.set(node, left);
    else this.wanted.delete(node);
  }

  private includes(node: Node, lane: Lane, job: number): boolean {
    return this.graph.reachAt(node).includes((this.jobs[job] as AnalysedJob).main, lane);
  }

  private pathTo(last: number): CallPath | null {
    const { visits, callPaths } = this;
    const pending: number[] = [];
    let visit = last;
    for (; visits.get(visit + 2) >= 0 && !callPaths.has(visit); visit = visits.get(visit + 2)) pending.push(visit);
    let callPath = callPaths.get(visit) ?? this.prefixes[-1 - visits.get(visit + 2)] ?? null;
    for (const each of pending.reverse()) {
      const method = this.graph.methodAt((visits.get(visits.get(each + 2)) / PROCESSES) | 0) as Method;
      callPath = extend(callPath, method, visits.get(each + 3));
      callPaths.set(each, callPath);
    }
    return callPath;
  }
}

/** The shortest path by which one of the jobs' value-flow analyses gets to a reachable block. Undefined if none does. */
export function followedCallPath(
  { node, lane }: Destination,
  jobs: Iterable<AnalysedJob>,
): CallPath | null | undefined {
  let best: CallPath | null | undefined;
  for (const { flow } of jobs) {
    for (const process of SATISFIES[lane]) {
      const callPath = flow.driver.reached.get(node * PROCESSES + process);
      if (callPath !== undefined && (best === undefined || (callPath?.length ?? 0) < (best?.length ?? 0)))
        best = callPath;
    }
  }
  return best;
}

/** A short path to each destination that a job reaches. Null is the empty path, to a `main` itself. */
export function findCallPaths(
  destinations: readonly Destination[],
  jobs: readonly AnalysedJob[],
  graph: CallGraph,
): Map<Destination, CallPath | null> {
  const search = new Search(graph, destinations);
  const { found, wanted } = search;
  // A node is visited once, for the job that gets there first. That can hide the way on for another job, which then
  // gets a search of its own.
  const searched = new Set<string | undefined>();
  for (let sources = jobs, round = 0; sources.length > 0 && wanted.size > 0 && round < MOST_ROUNDS; round++) {
    const before = found.size;
    search.run(sources);
    if (sources.length === 1) searched.add(sources[0]?.main);
    const firsts = new Set([...wanted.values()].flat().map(({ node, lane }) => graph.reachAt(node).jobs(lane)[0]));
    sources = jobs.filter(({ main }) => firsts.has(main) && !searched.has(main));
    if (found.size === before) sources = sources.slice(0, 1);
  }
  return found;
}
