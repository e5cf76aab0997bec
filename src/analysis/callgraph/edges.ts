import { IntegerList } from '../../classfile/integers.js';
import { NO_PC } from '../ir/method.js';

/** A method, or an event between methods, such as a class being initialised or a virtual call being made. */
export type Node = number;

/** How running one node leads to another. */
export const Edge = {
  /** Whenever the instruction runs, in the same process. */
  DIRECT: 0,
  /** Perhaps, in the same process. */
  MAY_CALL: 1,
  /** Hadoop runs it in a task. */
  IN_TASK: 2,
  /** Hadoop may run it in a task. */
  MAYBE_IN_TASK: 3,
  /** It starts a job, wherever its class was named. */
  IN_DRIVER: 4,
  /** Perhaps, but not from a task. */
  FROM_DRIVER: 5,
  /** Perhaps, in those jobs that also get to another node, as a virtual call needs its receiver to be created. */
  IF_INSTANTIATED: 6,
  /** The same, but the call is as sure as a direct one wherever the code itself creates the receiver. */
  DISPATCHED: 7,
} as const;
export type EdgeKind = (typeof Edge)[keyof typeof Edge];

/** The kind is `MAY_CALL` by default. `detail` is the offset of the instruction; for a conditional edge, the node that it depends on. */
export type AddEdge = (target: Node, kind?: EdgeKind, detail?: number) => void;

const KIND_BITS = 3;
const NODE_SIZE = 3;

/** The edges of all nodes, side by side as numbers: a fat jar has a million of them. */
export class Edges {
  /** For each edge, its target and its label. */
  private readonly edges = new IntegerList();
  /** For each node: its first edge plus one (zero until it is listed), its end, and the head of its dependents. */
  private readonly ranges = new IntegerList();
  /** Linked lists of the conditional edges that depend on a node. Each link is a source, an edge and the next link. */
  private readonly dependents = new IntegerList();
  private source: Node = 0;

  get count(): number {
    return this.edges.length / 2;
  }

  reserve(nodes: number): void {
    this.ranges.extendTo(nodes * NODE_SIZE);
  }

  isListed(node: Node): boolean {
    return this.ranges.get(node * NODE_SIZE) !== 0;
  }

  /** The edges added from now on are the node's. */
  begin(node: Node): void {
    this.source = node;
    this.ranges.set(node * NODE_SIZE, this.count + 1);
  }

  readonly add: AddEdge = (target, kind = Edge.MAY_CALL, detail = NO_PC) => {
    if (kind >= Edge.IF_INSTANTIATED) {
      this.dependents.push(this.source);
      this.dependents.push(this.count);
      this.dependents.push(this.ranges.get(detail * NODE_SIZE + 2));
      this.ranges.set(detail * NODE_SIZE + 2, this.dependents.length);
    }
    this.edges.push(target);
    this.edges.push((detail << KIND_BITS) | kind);
    this.ranges.set(this.source * NODE_SIZE + 1, this.count);
  };

  /** Makes each direct edge of a method a `MAY_CALL`, unless its instruction passes the test. */
  weakenUnless(method: Node, isSure: (pc: number) => boolean): void {
    for (let edge = this.firstOf(method); edge < this.endOf(method); edge++) {
      const pc = this.detail(edge);
      if (this.kind(edge) === Edge.DIRECT && !isSure(pc))
        this.edges.set(edge * 2 + 1, (pc << KIND_BITS) | Edge.MAY_CALL);
    }
  }

  firstOf(node: Node): number {
    return Math.max(0, this.ranges.get(node * NODE_SIZE) - 1);
  }

  endOf(node: Node): number {
    return this.ranges.get(node * NODE_SIZE + 1);
  }

  /** Visits each conditional edge that depends on this node. */
  forEachDependent(node: Node, visit: (source: Node, edge: number) => void): void {
    const { dependents } = this;
    for (let link = this.ranges.get(node * NODE_SIZE + 2); link !== 0; link = dependents.get(link - 1))
      visit(dependents.get(link - 3), dependents.get(link - 2));
  }

  target(edge: number): Node {
    return this.edges.get(edge * 2);
  }

  kind(edge: number): EdgeKind {
    return (this.edges.get(edge * 2 + 1) & ((1 << KIND_BITS) - 1)) as EdgeKind;
  }

  detail(edge: number): number {
    return this.edges.get(edge * 2 + 1) >> KIND_BITS;
  }
}
