import { groupBy } from '../../model/group-by.js';
import type { CallGraph } from '../callgraph/call-graph.js';
import { Edge, type EdgeKind, type Node } from '../callgraph/edges.js';
import type { Lane } from '../callgraph/reach.js';
import { nodeOf, PROCESSES, Process, type Root, rootOf } from '../callgraph/solver.js';
import { type CallPath, extend, NO_PC } from '../ir/method.js';
import type { AnalysedJob } from './analyse-jobs.js';

/** A path is wanted to a node, from one of some jobs that reach it in a lane. */
export interface Destination {
  readonly node: Node;
  readonly lane: Lane;
  readonly jobs: readonly string[];
}

/** Null is the empty path, to a `main` itself. */
type Found = Map<Destination, CallPath | null>;

const { DRIVER, TASK, MUST_REACH } = Process;

const SATISFIES: Readonly<Partial<Record<Lane, readonly Process[]>>> = {
  task: [TASK, MUST_REACH],
  'must-reach': [MUST_REACH],
  'may-reach': [TASK],
  driver: [DRIVER],
  'driver-only': [DRIVER],
};
const processesOf = (lane: Lane): readonly Process[] => SATISFIES[lane] ?? [DRIVER, TASK, MUST_REACH];
const lengthOf = (callPath: CallPath | null | undefined): number => callPath?.length ?? 0;

function processAfter(process: Process, kind: EdgeKind): Process {
  if (kind === Edge.DIRECT || kind === Edge.DISPATCHED) return process;
  if (kind === Edge.MAY_CALL || kind === Edge.IF_INSTANTIATED) return process === DRIVER ? DRIVER : TASK;
  if (kind === Edge.IN_DRIVER || kind === Edge.FROM_DRIVER) return DRIVER;
  return kind === Edge.IN_TASK ? MUST_REACH : TASK;
}

interface Visit {
  readonly root: Root;
  readonly main: string;
  /** The visit that led here, by the instruction at `pc` if it is a method's. */
  readonly from: Visit | null;
  readonly pc: number;
  /** Known at first only where the search starts. */
  callPath: CallPath | null | undefined;
}

function pathTo(last: Visit, graph: CallGraph): CallPath | null {
  const pending: Visit[] = [];
  for (let visit = last; visit.callPath === undefined; visit = visit.from as Visit) pending.push(visit);
  for (const visit of pending.reverse()) {
    const { root, callPath = null } = visit.from as Visit;
    visit.callPath = graph.isMethod(nodeOf(root)) ? extend(callPath, graph.methodAt(nodeOf(root)), visit.pc) : callPath;
  }
  return last.callPath ?? null;
}

/** A breadth-first search from several jobs at once, in which only methods count as steps. It leaves `isSeen` clear. */
function search(wanted: Destination[], jobs: AnalysedJob[], found: Found, isSeen: Uint8Array, graph: CallGraph): void {
  const { edges } = graph;
  const byNode = groupBy(wanted, ({ node }) => node);
  const goal = found.size + wanted.length;
  // A path that the code shows is worth more than a shorter one through a reflective edge.
  const queues = [[], [], []] as [events: Visit[], methods: Visit[], reflective: Visit[]];
  const visit = (root: Root, main: string, from: Visit | null, pc: number, callPath?: CallPath | null): void => {
    if (isSeen[root]) return;
    isSeen[root] = 1;
    const node = nodeOf(root);
    const made = { root, main, from, pc, callPath };
    queues[graph.isReflective(node) ? 2 : Number(graph.isMethod(node))]?.push(made);
    for (const each of byNode.get(node) ?? []) {
      const isInLane = processesOf(each.lane).includes((root % PROCESSES) as Process);
      if (isInLane && !found.has(each) && each.jobs.includes(main)) found.set(each, pathTo(made, graph));
    }
  };
  const follow = (from: Visit): void => {
    const { root, main } = from;
    const node = nodeOf(root);
    const process = (root % PROCESSES) as Process;
    if (graph.isMethod(node)) visit(rootOf(graph.initialiserOf(node), process), main, from, NO_PC);
    for (let edge = edges.firstOf(node), end = edges.endOf(node); edge < end; edge++) {
      const kind = edges.kind(edge);
      const next = rootOf(edges.target(edge), processAfter(process, kind));
      if (isSeen[next] || (kind === Edge.FROM_DRIVER && process !== DRIVER)) continue;
      if (kind < Edge.IF_INSTANTIATED || graph.reachAt(edges.detail(edge)).includes(main, 'any'))
        visit(next, main, from, edges.detail(edge));
    }
  };
  const starts = jobs.flatMap(({ main, flow: { driver } }) =>
    driver.roots(graph).map((root) => ({ root, main, callPath: driver.reached.get(root) })),
  );
  starts.sort((left, right) => lengthOf(left.callPath) - lengthOf(right.callPath));
  for (const { root, main, callPath } of starts) visit(root, main, null, NO_PC, callPath);
  const [events, methods, reflective] = queues;
  for (let event = 0, method = 0, edge = 0; found.size < goal; ) {
    if (event < events.length) follow(events[event++] as Visit);
    else if (method < methods.length) follow(methods[method++] as Visit);
    else if (edge < reflective.length) follow(reflective[edge++] as Visit);
    else break;
  }
  for (const queue of queues) for (const { root } of queue) isSeen[root] = 0;
}

/** A short path to each destination. */
export function findCallPaths(
  destinations: readonly Destination[],
  jobs: readonly AnalysedJob[],
  graph: CallGraph,
): Found {
  const byMain = new Map(jobs.map((job) => [job.main, job]));
  const found: Found = new Map();
  // The value-flow analysis has kept its own paths.
  for (const destination of destinations.filter(({ node }) => graph.isReachableBlock(node))) {
    for (const main of destination.jobs) {
      for (const process of processesOf(destination.lane)) {
        const callPath = byMain.get(main)?.flow.driver.reached.get(rootOf(destination.node, process));
        if (
          callPath !== undefined &&
          (!found.has(destination) || lengthOf(callPath) < lengthOf(found.get(destination)))
        )
          found.set(destination, callPath);
      }
    }
  }
  const left = (): Destination[] =>
    destinations.filter((each) => !found.has(each) && !graph.isReachableBlock(each.node));
  const isSeen = new Uint8Array(graph.size * PROCESSES);
  search(left(), [...jobs], found, isSeen, graph);
  // A node is visited for the job that gets there first. That can hide the way on for another, which then searches alone.
  for (const [main, wanted] of groupBy(left(), ({ jobs }) => jobs[0] as string))
    search(wanted, [byMain.get(main) as AnalysedJob], found, isSeen, graph);
  return found;
}
