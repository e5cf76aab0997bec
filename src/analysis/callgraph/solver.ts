import { IntegerList } from '../../classfile/integers.js';
import { memoised } from '../../model/memoised.js';
import type { CallGraph } from './call-graph.js';
import { Edge, type Node } from './edges.js';
import { Reach, WAY_BITS } from './reach.js';

/** As many jobs as a small integer has bits. */
export const BATCH_SIZE = 30;
/** More methods than this are not worth a question in passing. */
const FEW_METHODS = 10_000;

/** Where a node runs. A task must reach it if every call on the way is resolved and unguarded. */
export const Process = { DRIVER: 0, TASK: 1, MUST_REACH: 2 } as const;
export type Process = (typeof Process)[keyof typeof Process];
export const PROCESSES = 3;

/** A node in a process, as one number. */
export type Root = number;
export const rootOf = (node: Node, process: Process): Root => node * PROCESSES + process;
export const nodeOf = (root: Root): Node => (root / PROCESSES) | 0;

// Each node has a mask of jobs for each of the ways of a `Reach`, in their order, and a mark for being in the worklist.
const TASK = 1;
const MUST_REACH = 2;
const EXPLICIT = 3;
const IS_QUEUED = 4;
const STATE_SIZE = 5;

/** A solver's state is as large as the graph, so those that are done are used again. */
const idleSolvers = memoised((_: CallGraph): Solver[] => []);

/** Rapid type analysis for a batch of jobs at once: a worklist algorithm over bit masks, with a bit for each job. */
export class Solver {
  /** How many nodes it has followed. */
  visits = 0;
  private methods = 0;
  private states = new Int32Array(0);
  private readonly touched = new IntegerList();
  private readonly worklist = new IntegerList();

  private constructor(private readonly graph: CallGraph) {}

  static lend(graph: CallGraph): Solver {
    return idleSolvers(graph).pop() ?? new Solver(graph);
  }

  /** Ends the batch, and gives the solver back. */
  release(): void {
    const { states, touched } = this;
    for (let index = 0; index < touched.length; index++)
      for (let field = 0; field < STATE_SIZE; field++) states[touched.get(index) * STATE_SIZE + field] = 0;
    touched.length = this.worklist.length = this.methods = 0;
    idleSolvers(this.graph).push(this);
  }

  start(root: Root, jobs: number): void {
    const process = root % PROCESSES;
    this.makeRoom();
    if (process === Process.DRIVER) this.reach(nodeOf(root), jobs, 0, 0, jobs);
    else this.reach(nodeOf(root), 0, jobs, process === Process.MUST_REACH ? jobs : 0, jobs);
  }

  /** Returns whether it settled. It gives up at many methods, or once a job gets to the goal. */
  settleIfSmall(goal?: Node): boolean {
    return this.settle(() => this.methods > FEW_METHODS || (goal !== undefined && this.jobsAt(goal) !== 0));
  }

  /** Runs until no job gets any further. Returns false if it was stopped first. */
  settle(stops?: () => boolean): boolean {
    const { worklist, graph } = this;
    const reflective: Node[] = [];
    while (worklist.length > 0 || reflective.length > 0) {
      // A reflective edge can lead to much of the jar. It waits until all else is done, so that the jobs take it together.
      const isLast = worklist.length === 0;
      // In order, neighbours in a wave are neighbours in memory.
      const wave = isLast ? Int32Array.from(reflective.splice(0)) : worklist.sorted();
      worklist.length = 0;
      for (let next = 0; next < wave.length; next++) {
        const node = wave[next] as Node;
        if (stops?.()) return false;
        if (!isLast && graph.isReflective(node)) reflective.push(node);
        else this.follow(node);
      }
    }
    return !stops?.();
  }

  /** The jobs of the batch that get to the node in a process, or in any. */
  jobsAt(node: Node, process?: Process): number {
    const at = node * STATE_SIZE;
    if (at >= this.states.length) return 0;
    return process === undefined ? this.mask(at) | this.mask(at + TASK) : this.mask(at + process);
  }

  /** Adds the jobs in `kept`, which start at a place in the graph's `mains`, to each node's reach. Counts the methods of each. */
  record(first: number, kept: number): number[] {
    const { touched, graph } = this;
    const groups = new Map<string, Node[]>();
    let group: Node[] = [];
    for (let index = 0, last = -1; index < touched.length; last = touched.get(index++)) {
      const node = touched.get(index);
      if (last < 0 || !this.areAlike(node, last)) {
        const key = this.masksAt(node, kept).join();
        group = groups.get(key) ?? [];
        groups.set(key, group);
      }
      group.push(node);
    }
    const counts = new Array<number>(BATCH_SIZE).fill(0);
    for (const nodes of groups.values()) {
      const masks = this.masksAt(nodes[0] as Node, kept);
      const methods = nodes.reduce((sum, node) => sum + Number(graph.isMethod(node)), 0);
      const entries: number[] = [];
      for (let jobs = this.jobsAt(nodes[0] as Node) & kept; jobs !== 0; jobs &= jobs - 1) {
        const bit = 31 - Math.clz32(jobs & -jobs);
        entries.push(
          masks.reduce((entry, mask, way) => entry | (((mask >> bit) & 1) << way), (first + bit) << WAY_BITS),
        );
        counts[bit] = (counts[bit] as number) + methods;
      }
      const extended = memoised((earlier: Reach) => new Reach(graph.mains, earlier.entries.concat(entries)));
      if (entries.length > 0) for (const node of nodes) graph.reaches[node] = extended(graph.reachAt(node));
    }
    return counts;
  }

  private masksAt(node: Node, jobs: number): number[] {
    return [0, TASK, MUST_REACH, EXPLICIT].map((way) => this.mask(node * STATE_SIZE + way) & jobs);
  }

  private areAlike(left: Node, right: Node): boolean {
    for (let way = 0; way < WAY_BITS; way++)
      if (this.mask(left * STATE_SIZE + way) !== this.mask(right * STATE_SIZE + way)) return false;
    return true;
  }

  private mask(at: number): number {
    return this.states[at] as number;
  }

  private makeRoom(): void {
    const length = this.graph.size * STATE_SIZE;
    if (length <= this.states.length) return;
    const grown = new Int32Array(2 * length);
    grown.set(this.states);
    this.states = grown;
  }

  private reach(node: Node, driver: number, task: number, mustReach: number, explicit: number): void {
    const { states } = this;
    const at = node * STATE_SIZE;
    const oldDriver = states[at] as number;
    const oldTask = states[at + TASK] as number;
    const oldMustReach = states[at + MUST_REACH] as number;
    const oldExplicit = states[at + EXPLICIT] as number;
    if (((driver & ~oldDriver) | (task & ~oldTask) | (mustReach & ~oldMustReach) | (explicit & ~oldExplicit)) === 0)
      return;
    if ((oldDriver | oldTask) === 0) {
      this.touched.push(node);
      if (this.graph.isMethod(node)) this.methods++;
    }
    if (!states[at + IS_QUEUED]) this.worklist.push(node);
    states[at] = oldDriver | driver;
    states[at + TASK] = oldTask | task;
    states[at + MUST_REACH] = oldMustReach | mustReach;
    states[at + EXPLICIT] = oldExplicit | explicit;
    states[at + IS_QUEUED] = 1;
  }

  private follow(node: Node): void {
    const { graph } = this;
    const { edges } = graph;
    this.visits++;
    const at = node * STATE_SIZE;
    const driver = this.mask(at);
    const task = this.mask(at + TASK);
    const mustReach = this.mask(at + MUST_REACH);
    const explicit = graph.isReflective(node) ? 0 : this.mask(at + EXPLICIT);
    if (!edges.isListed(node)) graph.expand(node);
    if (mustReach !== 0) graph.applyGuards(node);
    this.makeRoom();
    this.states[at + IS_QUEUED] = 0;
    if (graph.isMethod(node)) this.reach(graph.initialiserOf(node), driver, task, mustReach, explicit);
    else edges.forEachDependent(node, this.followConditional);
    for (let edge = edges.firstOf(node), end = edges.endOf(node); edge < end; edge++) {
      const target = edges.target(edge);
      const kind = edges.kind(edge);
      if (kind === Edge.DIRECT) this.reach(target, driver, task, mustReach, explicit);
      else if (kind === Edge.MAY_CALL) this.reach(target, driver, task, 0, explicit);
      else if (kind >= Edge.IF_INSTANTIATED) this.followConditional(node, edge);
      else if (kind === Edge.IN_DRIVER) this.reach(target, driver | task, 0, 0, explicit);
      else if (kind === Edge.FROM_DRIVER) this.reach(target, driver, 0, 0, explicit & driver);
      else this.reach(target, 0, driver | task, kind === Edge.IN_TASK ? explicit : 0, explicit);
    }
  }

  /** An object made in the driver can get to a task in the job's configuration, so either process may provide it. */
  private readonly followConditional = (source: Node, edge: number): void => {
    const { graph } = this;
    const provider = graph.edges.detail(edge);
    const jobs = this.jobsAt(provider) & this.jobsAt(source);
    if (jobs === 0) return;
    const from = source * STATE_SIZE;
    const isByName = graph.isReflective(source) || graph.isReflective(provider);
    const explicit = isByName ? 0 : this.mask(from + EXPLICIT) & this.mask(provider * STATE_SIZE + EXPLICIT);
    const isResolved = graph.edges.kind(edge) === Edge.DISPATCHED;
    const mustReach = isResolved ? this.mask(from + MUST_REACH) & this.jobsAt(provider, Process.TASK) & explicit : 0;
    this.reach(graph.edges.target(edge), this.mask(from) & jobs, this.mask(from + TASK) & jobs, mustReach, explicit);
  };
}
