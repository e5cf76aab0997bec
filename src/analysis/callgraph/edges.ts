import { IntegerList } from '../../classfile/integers.js';

/** A method, or an event between methods, such as a class being initialised or a virtual call being made. */
export type Node = number;

/** How running one node leads to another. */
export const Edge = {
  /** Whenever the instruction runs, in the same process. */
  DIRECT: 0,
  /** Perhaps, in the same process. */
  GUESSED: 1,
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
} as const;
export type EdgeKind = (typeof Edge)[keyof typeof Edge];

/** The offset of an edge that no instruction makes. */
export const NO_PC = -1;

/** `detail` is the offset of the instruction; for a `IF_INSTANTIATED` edge, the other node. */
export type AddEdge = (target: Node, kind: EdgeKind, detail?: number) => void;

const KIND_BITS = 3;
const NODE_SIZE = 3;
const NEED_SIZE = 3;

/** The edges of all nodes, side by side as numbers: a fat jar has a million of them. */
export class Edges {
  /** For each edge, its target and its label. */
  private readonly edges = new IntegerList();
  /** For each node, its first edge plus one (zero until it is listed), its end, and the last need of it. */
  private readonly ranges = new IntegerList();
  /** For each `IF_INSTANTIATED` edge, its source, its target, and the need of the same node before it. Need zero is none. */
  private readonly needs = new IntegerList();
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

  /** The edges added from now until `end` is called are the node's. */
  begin(node: Node): void {
    this.source = node;
    this.ranges.set(node * NODE_SIZE, this.count + 1);
  }

  readonly add: AddEdge = (target, kind, detail = NO_PC) => {
    if (kind === Edge.IF_INSTANTIATED) {
      this.needs.push(this.source);
      this.needs.push(target);
      this.needs.push(this.lastNeedOf(detail));
      this.ranges.set(detail * NODE_SIZE + 2, this.needs.length / NEED_SIZE);
    }
    this.edges.push(target);
    this.edges.push((detail << KIND_BITS) | kind);
  };

  end(): void {
    this.ranges.set(this.source * NODE_SIZE + 1, this.count);
  }

  firstOf(node: Node): number {
    return Math.max(0, this.ranges.get(node * NODE_SIZE) - 1);
  }

  endOf(node: Node): number {
    return this.ranges.get(node * NODE_SIZE + 1);
  }

  leads(source: Node, target: Node): boolean {
    for (let edge = this.firstOf(source); edge < this.endOf(source); edge++)
      if (this.target(edge) === target) return true;
    return false;
  }

  /** Visits each edge that needs this node. */
  forEachNeed(node: Node, visit: (source: Node, target: Node, provider: Node) => void): void {
    const { needs } = this;
    for (let need = this.lastNeedOf(node); need !== 0; need = needs.get(need * NEED_SIZE - 1)) {
      visit(needs.get(need * NEED_SIZE - 3), needs.get(need * NEED_SIZE - 2), node);
    }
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

  private lastNeedOf(node: Node): number {
    return this.ranges.get(node * NODE_SIZE + 2);
  }

  makeGuessed(edge: number): void {
    this.edges.set(edge * 2 + 1, (this.detail(edge) << KIND_BITS) | Edge.GUESSED);
  }
}
