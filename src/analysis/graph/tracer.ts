import type { Edges } from './edges.js';
import { type Dispatch, Edge, type Node } from './node.js';
import { type Batch, Reach } from './reach.js';

/** As many jobs as a small integer has bits. */
export const BATCH_SIZE = 30;

/** Follows a batch of jobs through the graph at once, with a bit for each. */
export class Tracer {
  private readonly edges: Edges;
  private readonly touched: Node[] = [];
  private queue: Node[] = [];

  constructor(edges: Edges) {
    this.edges = edges;
  }

  reach(node: Node, driver: number, task: number, sure: number): void {
    if (((driver & ~node.driver) | (task & ~node.task) | (sure & ~node.sure)) === 0) return;
    if ((node.driver | node.task) === 0) this.touched.push(node);
    node.driver |= driver;
    node.task |= task;
    node.sure |= sure;
    if (!node.isQueued) this.queue.push(node);
    node.isQueued = true;
  }

  /** Runs until no job gets any further. */
  settle(): void {
    while (this.queue.length > 0) {
      const wave = this.queue;
      this.queue = [];
      for (const node of wave) this.follow(node);
    }
  }

  /** Adds the jobs in `kept` to each node's reach, and returns how many methods each job of the batch gets to. */
  record(batch: Batch, kept: number): number[] {
    const made = new Map<Reach, Map<string, Reach>>();
    const methodsByMask = new Map<number, number>();
    for (const node of this.touched) {
      const masks = { driver: node.driver & kept, task: node.task & kept, sure: node.sure & kept };
      const any = masks.driver | masks.task;
      node.driver = node.task = node.sure = 0;
      if (any === 0) continue;
      if (node.method) methodsByMask.set(any, (methodsByMask.get(any) ?? 0) + 1);
      const extensions = made.get(node.reach) ?? new Map<string, Reach>();
      const key = `${masks.driver} ${masks.task} ${masks.sure}`;
      const extended = extensions.get(key) ?? new Reach(node.reach, batch, masks);
      made.set(node.reach, extensions.set(key, extended));
      node.reach = extended;
    }
    return batch.map((_, bit) =>
      [...methodsByMask].reduce((sum, [mask, count]) => sum + ((mask >> bit) & 1) * count, 0),
    );
  }

  private follow(node: Node): void {
    const { edges } = this;
    node.isQueued = false;
    edges.list(node);
    const { driver, task, sure } = node;
    const any = driver | task;
    if (sure !== 0) edges.applyGuards(node);
    for (let edge = node.firstEdge; edge < node.endEdge; edge++) {
      const target = edges.target(edge);
      const kind = edges.kind(edge);
      if (kind === Edge.DIRECT) this.reach(target, driver, task, sure);
      else if (kind === Edge.GUESSED) this.reach(target, driver, task, 0);
      else if (kind === Edge.IN_DRIVER) this.reach(target, any, 0, 0);
      else this.reach(target, 0, any, kind === Edge.IN_TASK ? any : 0);
    }
    if (node.dispatches) for (const dispatch of node.dispatches) this.dispatch(dispatch);
  }

  /** An object made in the driver can get to a task in the job's configuration, so either process may create it. */
  private dispatch({ call, receiver, target }: Dispatch): void {
    const created = receiver.driver | receiver.task;
    this.reach(target, call.driver & created, call.task & created, 0);
  }
}
