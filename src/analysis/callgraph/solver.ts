import { IntegerList } from '../../classfile/integers.js';
import { memoised } from '../../model/memoised.js';
import type { CallGraph } from './call-graph.js';
import { Edge, type Node } from './edges.js';
import { type Batch, type Masks, Reach } from './reach.js';

/** As many jobs as a small integer has bits. */
export const BATCH_SIZE = 30;
const FEW_METHODS = 10_000;

// Each node has the four masks of `Masks`, and its flags.
const STATE_SIZE = 5;
const TASK = 1;
const MUST_REACH = 2;
const EXPLICIT = 3;
const FLAGS = 4;
const IS_QUEUED = 1;

/** Where a node runs. A task must reach it if every call on the way is resolved and unguarded. */
export const Process = { DRIVER: 0, TASK: 1, MUST_REACH: 2 } as const;
export type Process = (typeof Process)[keyof typeof Process];
export const PROCESSES = 3;

/** A solver's state is as large as the graph, so those that are done are used again. */
const idleSolvers = memoised((_: CallGraph): Solver[] => []);

interface Group {
  readonly masks: Masks;
  readonly earlier: Reach;
  readonly nodes: Node[];
}

/** Rapid type analysis for a batch of jobs at once: a worklist algorithm over bit masks, with a bit for each job. */
export class Solver {
  /** How many nodes it has followed. */
  visits = 0;
  private methods = 0;
  private readonly graph: CallGraph;
  private readonly states = new IntegerList();
  private readonly touched = new IntegerList();
  private readonly worklist = new IntegerList();

  private constructor(graph: CallGraph) {
    this.graph = graph;
  }

  static lend(graph: CallGraph): Solver {
    return idleSolvers(graph).pop() ?? new Solver(graph);
  }

  /** Ends the batch, and gives the solver back. */
  release(): void {
    this.takeGroups(0);
    idleSolvers(this.graph).push(this);
  }

  start(node: Node, process: Process, jobs: number): void {
    this.states.extendTo(this.graph.size * STATE_SIZE);
    if (process === Process.DRIVER) this.reach(node, jobs, 0, 0, jobs);
    else this.reach(node, 0, jobs, process === Process.MUST_REACH ? jobs : 0, jobs);
  }

  /** Settles, unless that takes more methods than a question in passing is worth. Returns whether it did. */
  settleIfSmall(): boolean {
    this.settle(FEW_METHODS);
    return this.methods <= FEW_METHODS;
  }

  /** Runs until no job gets any further, or until it has got to too many methods. */
  settle(mostMethods = Number.POSITIVE_INFINITY): void {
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
        if (this.methods > mostMethods) return;
        if (!isLast && graph.isReflective(node)) reflective.push(node);
        else this.follow(node);
      }
    }
  }

  /** The jobs of the batch that get to the node, in either process. */
  jobsAt(node: Node): number {
    return this.driversAt(node) | this.tasksAt(node);
  }

  driversAt(node: Node): number {
    return node * STATE_SIZE < this.states.length ? this.states.get(node * STATE_SIZE) : 0;
  }

  tasksAt(node: Node): number {
    return node * STATE_SIZE < this.states.length ? this.states.get(node * STATE_SIZE + TASK) : 0;
  }

  /** Ends the batch: adds the jobs in `kept` to each node's reach, and returns how many methods each job gets to. */
  record(batch: Batch, kept: number): number[] {
    const { graph } = this;
    const counts = batch.places.map(() => 0);
    for (const { earlier, nodes, masks } of this.takeGroups(kept)) {
      graph.setReach(nodes, new Reach(earlier, batch, masks));
      const methods = nodes.reduce((sum, node) => sum + (graph.isMethod(node) ? 1 : 0), 0);
      const any = masks.driver | masks.task;
      for (let bit = 0; methods > 0 && bit < counts.length; bit++)
        counts[bit] = (counts[bit] as number) + ((any >> bit) & 1) * methods;
    }
    return counts;
  }

  /** Sorts the nodes that were reached into groups that will share a reach, and clears their states. */
  private takeGroups(kept: number): Group[] {
    const { states, touched, graph } = this;
    const groups = new Map<Reach, Map<number, Group[]>>();
    for (let index = 0; index < touched.length; index++) {
      const node = touched.get(index);
      const at = node * STATE_SIZE;
      const driver = states.get(at) & kept;
      const task = states.get(at + TASK) & kept;
      const mustReach = states.get(at + MUST_REACH) & kept;
      const explicit = states.get(at + EXPLICIT) & kept;
      for (let field = 0; field < STATE_SIZE; field++) states.set(at + field, 0);
      if ((driver | task) === 0) continue;
      const earlier = graph.reachAt(node);
      const hash = (Math.imul(driver, 31) ^ Math.imul(task, 8191) ^ Math.imul(explicit, 131) ^ mustReach) & 0x3fffffff;
      if (!groups.has(earlier)) groups.set(earlier, new Map());
      const byHash = groups.get(earlier) as Map<number, Group[]>;
      const similar = byHash.get(hash) ?? [];
      const group = similar.find(
        ({ masks }) =>
          masks.driver === driver &&
          masks.task === task &&
          masks.mustReach === mustReach &&
          masks.explicit === explicit,
      );
      if (group) group.nodes.push(node);
      else byHash.set(hash, [...similar, { earlier, masks: { driver, task, mustReach, explicit }, nodes: [node] }]);
    }
    touched.length = 0;
    this.worklist.length = 0;
    this.methods = 0;
    return [...groups.values()].flatMap((byHash) => [...byHash.values()].flat());
  }

  private reach(node: Node, driver: number, task: number, mustReach: number, explicit: number): void {
    const { states } = this;
    const at = node * STATE_SIZE;
    const oldDriver = states.get(at);
    const oldTask = states.get(at + TASK);
    const oldMustReach = states.get(at + MUST_REACH);
    const oldExplicit = states.get(at + EXPLICIT);
    if (((driver & ~oldDriver) | (task & ~oldTask) | (mustReach & ~oldMustReach) | (explicit & ~oldExplicit)) === 0)
      return;
    if ((oldDriver | oldTask) === 0) {
      this.touched.push(node);
      if (this.graph.isMethod(node)) this.methods++;
    }
    if (!(states.get(at + FLAGS) & IS_QUEUED)) this.worklist.push(node);
    states.set(at, oldDriver | driver);
    states.set(at + TASK, oldTask | task);
    states.set(at + MUST_REACH, oldMustReach | mustReach);
    states.set(at + EXPLICIT, oldExplicit | explicit);
    states.set(at + FLAGS, IS_QUEUED);
  }

  private follow(node: Node): void {
    const { graph, states } = this;
    const { edges } = graph;
    this.visits++;
    const at = node * STATE_SIZE;
    const driver = states.get(at);
    const task = states.get(at + TASK);
    const mustReach = states.get(at + MUST_REACH);
    if (!edges.isListed(node)) graph.expand(node);
    if (mustReach !== 0) graph.applyGuards(node);
    states.extendTo(graph.size * STATE_SIZE);
    const explicit = graph.isReflective(node) ? 0 : states.get(at + EXPLICIT);
    const any = driver | task;
    states.set(at + FLAGS, 0);
    if (graph.isMethod(node)) this.reach(graph.initialiserOf(node), driver, task, mustReach, explicit);
    else edges.forEachDependent(node, this.followConditional);
    for (let edge = edges.firstOf(node), end = edges.endOf(node); edge < end; edge++) {
      const target = edges.target(edge);
      const kind = edges.kind(edge);
      if (kind === Edge.DIRECT) this.reach(target, driver, task, mustReach, explicit);
      else if (kind === Edge.MAY_CALL) this.reach(target, driver, task, 0, explicit);
      else if (kind >= Edge.IF_INSTANTIATED) this.followConditional(node, edge);
      else if (kind === Edge.IN_DRIVER) this.reach(target, any, 0, 0, explicit);
      else if (kind === Edge.FROM_DRIVER) this.reach(target, driver, 0, 0, explicit & driver);
      else this.reach(target, 0, any, kind === Edge.IN_TASK ? explicit : 0, explicit);
    }
  }

  /** An object made in the driver can get to a task in the job's configuration, so either process may provide it. */
  private readonly followConditional = (source: Node, edge: number): void => {
    const { states, graph } = this;
    const from = source * STATE_SIZE;
    const provider = graph.edges.detail(edge) * STATE_SIZE;
    const jobs = (states.get(provider) | states.get(provider + TASK)) & (states.get(from) | states.get(from + TASK));
    if (jobs === 0) return;
    const isByName = graph.isReflective(source) || graph.isReflective(provider / STATE_SIZE);
    const explicit = isByName ? 0 : states.get(from + EXPLICIT) & states.get(provider + EXPLICIT);
    const isResolved = graph.edges.kind(edge) === Edge.DISPATCHED;
    const mustReach = isResolved ? states.get(from + MUST_REACH) & states.get(provider + TASK) & explicit : 0;
    this.reach(graph.edges.target(edge), states.get(from) & jobs, states.get(from + TASK) & jobs, mustReach, explicit);
  };
}
