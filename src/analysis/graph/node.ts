import type { Method } from '../code/method.js';
import { NO_REACH, type Reach } from './reach.js';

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
} as const;
export type EdgeKind = (typeof Edge)[keyof typeof Edge];

/** The offset of an edge that no instruction makes. */
export const NO_PC = -1;

export type AddEdge = (target: Node, kind: EdgeKind, pc?: number) => void;

/** A virtual call runs `target` in those jobs that both make the call and create the receiver. */
export interface Dispatch {
  readonly call: Node;
  readonly receiver: Node;
  readonly target: Node;
}

/** Lists a node's edges, when a job first gets there. */
export type Expand = (add: AddEdge, node: Node) => void;

/** A method, or an event between methods, such as a class being initialised or a virtual call being made. */
export class Node {
  readonly id: number;
  readonly method: Method | null;
  /** Null once the edges have been listed. */
  expand: Expand | null;
  firstEdge = 0;
  endEdge = 0;
  /** Whether its direct edges have been checked for handlers and conditions. */
  areGuardsApplied = false;
  /** Those in which it is the call or the receiver. */
  dispatches: Dispatch[] | null = null;

  // A bit for each job of the batch that is being traced. `sure` is the part of `task` that needs no guess.
  driver = 0;
  task = 0;
  sure = 0;
  isQueued = false;

  /** The jobs of the batches traced so far. */
  reach: Reach = NO_REACH;

  constructor(id: number, method: Method | null, expand: Expand) {
    this.id = id;
    this.method = method;
    this.expand = expand;
  }
}
