import { IntegerList } from '../../classfile/integers.js';
import type { CallGraph } from './call-graph.js';
import { Edge, type Node } from './edges.js';
import { type Batch, type Masks, Reach } from './reach.js';

/** As many jobs as a small integer has bits. */
export const BATCH_SIZE = 30;

// Each node has four integers: a bit for each job in its driver, task and sure lanes, and its flags.
const STATE_SIZE = 4;
const TASK = 1;
const SURE = 2;
const FLAGS = 3;
const IS_QUEUED = 1;
/** It has been reached by jobs that the edges needing it have not heard of. */
const DIRTY = 2;

interface Group {
  readonly masks: Masks;
  readonly earlier: Reach;
  readonly nodes: Node[];
}

/** Follows a batch of jobs through the graph at once, with a bit for each. */
export class Tracer {
  private readonly graph: CallGraph;
  private readonly states = new IntegerList();
  private readonly touched = new IntegerList();
  private readonly queue = new IntegerList();

  constructor(graph: CallGraph) {
    this.graph = graph;
  }

  start(node: Node, driver: number, task: number): void {
    this.states.extendTo(this.graph.size * STATE_SIZE);
    this.reach(node, driver, task, task);
  }

  /** Runs until no job gets any further, or none without passing a node that `isEnd`. */
  settle(isEnd?: (node: Node) => boolean): void {
    const { queue } = this;
    while (queue.length > 0) {
      // In order, neighbours in a wave are neighbours in memory.
      const wave = queue.sorted();
      queue.length = 0;
      for (let next = 0; next < wave.length; next++) if (!isEnd?.(wave[next] as Node)) this.follow(wave[next] as Node);
    }
  }

  /** The jobs of the batch that get to the node, in either process. */
  jobsAt(node: Node): number {
    return this.states.get(node * STATE_SIZE) | this.states.get(node * STATE_SIZE + TASK);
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
      const sure = states.get(at + SURE) & kept;
      for (let field = 0; field < STATE_SIZE; field++) states.set(at + field, 0);
      if ((driver | task) === 0) continue;
      const earlier = graph.reachAt(node);
      const hash = (Math.imul(driver, 31) ^ Math.imul(task, 8191) ^ sure) & 0x3fffffff;
      if (!groups.has(earlier)) groups.set(earlier, new Map());
      const byHash = groups.get(earlier) as Map<number, Group[]>;
      const similar = byHash.get(hash) ?? [];
      const group = similar.find(({ masks }) => masks.driver === driver && masks.task === task && masks.sure === sure);
      if (group) group.nodes.push(node);
      else byHash.set(hash, [...similar, { earlier, masks: { driver, task, sure }, nodes: [node] }]);
    }
    touched.length = 0;
    return [...groups.values()].flatMap((byHash) => [...byHash.values()].flat());
  }

  private reach(node: Node, driver: number, task: number, sure: number): void {
    const { states } = this;
    const at = node * STATE_SIZE;
    const oldDriver = states.get(at);
    const oldTask = states.get(at + TASK);
    const oldSure = states.get(at + SURE);
    if (((driver & ~oldDriver) | (task & ~oldTask) | (sure & ~oldSure)) === 0) return;
    if ((oldDriver | oldTask) === 0) this.touched.push(node);
    const flags = states.get(at + FLAGS);
    if (!(flags & IS_QUEUED)) this.queue.push(node);
    states.set(at, oldDriver | driver);
    states.set(at + TASK, oldTask | task);
    states.set(at + SURE, oldSure | sure);
    states.set(at + FLAGS, flags | IS_QUEUED | ((driver | task) & ~(oldDriver | oldTask) ? DIRTY : 0));
  }

  private follow(node: Node): void {
    const { graph, states } = this;
    const { edges } = graph;
    if (!edges.isListed(node)) {
      graph.expand(node);
      states.extendTo(graph.size * STATE_SIZE);
    }
    const at = node * STATE_SIZE;
    const driver = states.get(at);
    const task = states.get(at + TASK);
    const sure = states.get(at + SURE);
    const isDirty = (states.get(at + FLAGS) & DIRTY) !== 0;
    const any = driver | task;
    states.set(at + FLAGS, 0);
    if (sure !== 0) graph.applyGuards(node);
    for (let edge = edges.firstOf(node), end = edges.endOf(node); edge < end; edge++) {
      const target = edges.target(edge);
      const kind = edges.kind(edge);
      if (kind === Edge.DIRECT) this.reach(target, driver, task, sure);
      else if (kind === Edge.GUESSED) this.reach(target, driver, task, 0);
      else if (kind === Edge.IF_INSTANTIATED) this.provide(node, target, edges.detail(edge));
      else if (kind === Edge.IN_DRIVER) this.reach(target, any, 0, 0);
      else if (kind === Edge.FROM_DRIVER) this.reach(target, driver, 0, 0);
      else this.reach(target, 0, any, kind === Edge.IN_TASK ? any : 0);
    }
    if (isDirty) edges.forEachNeed(node, this.provide);
  }

  /** An object made in the driver can get to a task in the job's configuration, so either process may provide it. */
  private readonly provide = (source: Node, target: Node, provider: Node): void => {
    const at = source * STATE_SIZE;
    const jobs = this.jobsAt(provider);
    this.reach(target, this.states.get(at) & jobs, this.states.get(at + TASK) & jobs, 0);
  };
}
