import { ACCESS_DENIED, alwaysRuns, isCaught } from '../code/guards.js';
import type { Method } from '../code/method.js';
import type { Libraries } from '../libraries.js';
import { type AddEdge, Edge, type EdgeKind, NO_PC, type Node } from './node.js';

const KIND_BITS = 3;

/** The edges of all nodes, side by side: a fat jar has a million of them. */
export class Edges {
  private readonly targets: Node[] = [];
  private labels = new Int32Array(1024);
  private readonly libraries: Libraries;

  constructor(libraries: Libraries) {
    this.libraries = libraries;
  }

  /** Makes `firstEdge` to `endEdge` the node's edges, if they are not yet. */
  list(node: Node): void {
    const { expand } = node;
    if (!expand) return;
    node.expand = null;
    node.firstEdge = this.targets.length;
    expand(this.add, node);
    node.endEdge = this.targets.length;
  }

  target(edge: number): Node {
    return this.targets[edge] as Node;
  }

  kind(edge: number): EdgeKind {
    return ((this.labels[edge] as number) & ((1 << KIND_BITS) - 1)) as EdgeKind;
  }

  pc(edge: number): number {
    return (this.labels[edge] as number) >> KIND_BITS;
  }

  /** Turns a method's direct edges into guesses where it is not sure that a refusal behind them stops the task. */
  applyGuards(node: Node): void {
    if (node.areGuardsApplied || !node.method) return;
    node.areGuardsApplied = true;
    const isUnguarded = this.unguarded(node.method);
    for (let edge = node.firstEdge; edge < node.endEdge; edge++) {
      const pc = this.pc(edge);
      if (this.kind(edge) !== Edge.DIRECT || pc === NO_PC || isUnguarded(pc)) continue;
      this.labels[edge] = (pc << KIND_BITS) | Edge.GUESSED;
    }
  }

  /** A library has branches that a given job never takes, so there only what always runs is sure. */
  unguarded(method: Method): (pc: number) => boolean {
    const runs = this.libraries.of(method.owner) === null ? null : alwaysRuns(method);
    return (pc) => (runs === null || runs(pc)) && !isCaught({ method, pc }, ACCESS_DENIED);
  }

  private readonly add: AddEdge = (target, kind, pc = NO_PC) => {
    const edge = this.targets.push(target) - 1;
    if (edge === this.labels.length) {
      const grown = new Int32Array(edge * 2);
      grown.set(this.labels);
      this.labels = grown;
    }
    this.labels[edge] = (pc << KIND_BITS) | kind;
  };
}
