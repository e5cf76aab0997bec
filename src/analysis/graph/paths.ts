import type { Method, Site } from '../code/method.js';
import type { CallGraph } from './call-graph.js';
import { ambientNode, type TracedJob } from './jobs.js';
import { Edge, type EdgeKind, NO_PC, type Node } from './node.js';
import type { Lane, Reach } from './reach.js';

/** A path is wanted to a node, from one of the jobs that reach it in a lane. */
export interface Destination {
  readonly node: Node;
  readonly lane: Lane;
}

/** The calls that lead to a node, last first. A call's `pc` is `NO_PC` where no instruction makes it. */
export interface Trail extends Site {
  readonly before: Trail | null;
}

const DRIVER = 0;
const TASK = 1;
const SURE = 2;
const PROCESSES = 3;

const SATISFIES: Readonly<Record<Lane, readonly number[]>> = {
  any: [DRIVER, TASK, SURE],
  task: [TASK, SURE],
  sure: [SURE],
  guessed: [TASK],
  'driver-only': [DRIVER],
};

interface Visit {
  readonly node: Node;
  readonly process: number;
  readonly job: string;
  readonly trail: Trail | null;
}

function processAfter(process: number, kind: EdgeKind): number {
  if (kind === Edge.DIRECT) return process;
  if (kind === Edge.GUESSED) return Math.min(process, TASK);
  if (kind === Edge.IN_DRIVER) return DRIVER;
  return kind === Edge.IN_TASK ? SURE : TASK;
}

/** A breadth-first search from several jobs at once. Only methods count as steps. */
class Search {
  private readonly graph: CallGraph;
  private readonly wanted: Map<Node, Destination[]>;
  private readonly found: Map<Destination, Trail | null>;
  private readonly includes: (reach: Reach, lane: Lane, job: string) => boolean;
  private readonly isSeen: Uint8Array;
  private readonly methods: Visit[] = [];
  private readonly events: Visit[] = [];

  constructor(graph: CallGraph, wanted: Search['wanted'], found: Search['found'], includes: Search['includes']) {
    this.graph = graph;
    this.wanted = wanted;
    this.found = found;
    this.includes = includes;
    this.isSeen = new Uint8Array(graph.size * PROCESSES);
  }

  run(jobs: readonly TracedJob[]): void {
    const ambient = ambientNode(this.graph);
    for (const { main, start } of jobs) this.visit(start, DRIVER, main, null);
    this.followEvents();
    for (const { node, job } of this.methods.slice()) {
      this.visit(ambient, DRIVER, job, { method: node.method as Method, pc: NO_PC, before: null });
    }
    for (const visit of this.methods) {
      if (this.wanted.size === 0) return;
      this.follow(visit);
      this.followEvents();
    }
  }

  private followEvents(): void {
    for (const visit of this.events) this.follow(visit);
    this.events.length = 0;
  }

  private follow({ node, process, job, trail }: Visit): void {
    const { edges } = this.graph;
    const { method } = node;
    for (let edge = node.firstEdge; edge < node.endEdge; edge++) {
      const target = edges.target(edge);
      const next = processAfter(process, edges.kind(edge));
      if (this.isSeen[target.id * PROCESSES + next]) continue;
      this.visit(target, next, job, method ? { method, pc: edges.pc(edge), before: trail } : trail);
    }
    for (const { call, receiver, target } of node.dispatches ?? []) {
      const next = Math.min(process, TASK);
      if (call !== node || this.isSeen[target.id * PROCESSES + next]) continue;
      if (this.includes(receiver.reach, 'any', job)) this.visit(target, next, job, trail);
    }
  }

  private visit(node: Node, process: number, job: string, trail: Trail | null): void {
    if (this.isSeen[node.id * PROCESSES + process]) return;
    this.isSeen[node.id * PROCESSES + process] = 1;
    (node.method ? this.methods : this.events).push({ node, process, job, trail });
    const waiting = this.wanted.get(node);
    if (!waiting) return;
    const left = waiting.filter((destination) => {
      const { lane } = destination;
      const isMet = SATISFIES[lane].includes(process) && this.includes(node.reach, lane, job);
      if (isMet) this.found.set(destination, trail);
      return !isMet;
    });
    if (left.length > 0) this.wanted.set(node, left);
    else this.wanted.delete(node);
  }
}

/** A shortest trail to each destination that a job reaches. Null is the empty trail, to a `main` itself. */
export function findTrails(
  destinations: readonly Destination[],
  jobs: readonly TracedJob[],
  graph: CallGraph,
): Map<Destination, Trail | null> {
  const wanted = new Map<Node, Destination[]>();
  for (const each of destinations) wanted.set(each.node, [...(wanted.get(each.node) ?? []), each]);
  const sets = new Map<readonly string[], ReadonlySet<string>>();
  const includes = (reach: Reach, lane: Lane, job: string): boolean => {
    const list = reach.jobs(lane);
    if (!sets.has(list)) sets.set(list, new Set(list));
    return sets.get(list)?.has(job) ?? false;
  };
  const found = new Map<Destination, Trail | null>();
  // A node is visited once, for the job that gets there first. That can hide the way on for another job, which then
  // gets a search of its own.
  const searched = new Set<string | undefined>();
  for (let sources = jobs; sources.length > 0 && wanted.size > 0; ) {
    const before = found.size;
    new Search(graph, wanted, found, includes).run(sources);
    if (sources.length === 1) searched.add(sources[0]?.main);
    const firsts = new Set([...wanted.values()].flat().map(({ node, lane }) => node.reach.jobs(lane)[0]));
    sources = jobs.filter(({ main }) => firsts.has(main) && !searched.has(main));
    if (found.size === before) sources = sources.slice(0, 1);
  }
  return found;
}
