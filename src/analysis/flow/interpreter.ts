import type { CallGraph } from '../callgraph/call-graph.js';
import { unboundedLookup } from '../callgraph/guesses.js';
import { returnsLookup } from '../callgraph/lookups.js';
import type { Dispatch } from '../ir/body.js';
import { bodyOf } from '../ir/control-flow.js';
import type { CallPath, Method } from '../ir/method.js';
import type { Program } from '../program.js';
import { isInJar, type JarClass, type JavaType } from '../types/java-type.js';
import type { Reference } from '../types/linker.js';
import { Activation } from './activation.js';
import { Budget, lineageInJar, mayBeComputation, namesJobs, Overrun } from './budget.js';
import { call, callUnseen } from './calls.js';
import { onEscape } from './escapes.js';
import { forgetStatics } from './fields.js';
import type { Heap } from './heap.js';
import { Context, type HeapObject } from './heap-object.js';
import {
  contextHere,
  type Frame,
  handOff,
  isShaped,
  isSureHere,
  type Machine,
  type Result,
  type SharedStatics,
  trailOf,
} from './machine.js';
import { Memory } from './memory.js';
import { FlowResult } from './trace.js';
import { type Atom, siteKey, type Value } from './value.js';

const MOST_FRAMES = 48;
const MOST_RECURSIONS = 3;

/** What a job's earlier runs have taught about one of its processes. */
export interface Lessons {
  readonly shared: SharedStatics;
  /** The calls that proved to be long computations, and are not tried again. */
  readonly abandoned: Set<string>;
}

function callKey({ method, pc }: Frame, callee: Method): string {
  return `${method && siteKey({ method, pc })} ${siteKey({ method: callee, pc: 0 })}`;
}

function areIdentical(left: readonly Value[], right: readonly Value[]): boolean {
  return left.every(
    (value, at) =>
      value.length === right[at]?.length && value.every(({ key }, place) => key === right[at]?.[place]?.key),
  );
}

/**
 * A flow- and context-sensitive abstract interpreter for one process. It follows calls as the JVM would, and whatever it
 * does not follow it hands to rapid type analysis, together with the objects that such code can get at.
 */
export class Interpreter implements Machine {
  readonly program: Program;
  readonly graph: CallGraph;
  readonly process: Machine['process'];
  readonly shared: SharedStatics;
  readonly budget: Budget;
  readonly memory = new Memory((atom, state) => onEscape(this, atom, state));
  readonly trace = new FlowResult();
  readonly root = new Context();
  readonly initialisers = new Map<JarClass, readonly HeapObject[]>();
  private readonly abandoned: Set<string>;
  frame: Frame;
  numberedContexts = 0;
  finalHeap: Heap | null = null;

  /** `callPath` leads to where the process is started, if that is in the jar. */
  constructor(
    graph: CallGraph,
    process: Machine['process'],
    { shared, abandoned }: Lessons,
    callPath: CallPath | null,
  ) {
    this.abandoned = abandoned;
    this.program = graph.program;
    this.graph = graph;
    this.process = process;
    this.shared = shared;
    this.budget = new Budget(process, graph.program);
    const context = this.root.child('entry');
    this.frame = {
      method: null,
      caller: null,
      operands: [],
      callPath,
      isSure: process === 'task',
      isInitialising: false,
      depth: 0,
      context,
      pc: 0,
      reference: null,
      choice: null,
    };
  }

  call(reference: Reference, dispatch: Dispatch, operands: readonly Value[]): Result {
    return call(this, reference, dispatch, operands);
  }

  /** A team's own framework may look like a library, so a library's classes are followed where they handle jobs. */
  follows(type: JavaType): type is JarClass {
    if (!isInJar(type) || type.copies.length > 0) return false;
    return (this.program.libraries.of(type) === null || namesJobs(type)) && lineageInJar(type) !== null;
  }

  enter(method: Method, operands: readonly Value[]): Result {
    return this.mayFollow(method, operands) ? this.interpret(method, operands) : this.leaveUnseen(method, operands);
  }

  interpret(method: Method, operands: readonly Value[]): Result {
    const body = bodyOf(method);
    if (!body) return this.leaveUnseen(method, operands);
    const caller = this.frame;
    const { budget, memory } = this;
    const isComputation = mayBeComputation(method, this.program);
    if (isComputation && this.abandoned.size > 0 && this.abandoned.has(callKey(caller, method)))
      return this.leaveUnseen(method, operands);
    const depth = caller.depth + 1;
    const before = memory.snapshot();
    this.trace.methods.add(method);
    this.frame = {
      method,
      caller,
      operands,
      callPath: trailOf(this),
      // What an initialiser throws becomes an `Error`, which the usual handlers around its trigger do not catch.
      isSure: method.name === '<clinit>' ? caller.isSure : isSureHere(this),
      isInitialising: caller.isInitialising || method.name === '<clinit>',
      depth,
      context: method.name === '<clinit>' ? caller.context.child(method) : contextHere(this).child(method),
      pc: 0,
      reference: null,
      choice: null,
    };
    budget.enter(depth, isComputation);
    try {
      return new Activation(this, method, body).run();
    } catch (thrown) {
      if (!(thrown instanceof Overrun) || thrown.depth !== depth) throw thrown;
    } finally {
      budget.leave(depth);
      this.frame = caller;
    }
    // The heap is persistent, so it is as if the call had never been followed.
    memory.restore(before);
    if (!budget.isExceeded) this.abandoned.add(callKey(caller, method));
    return this.leaveUnseen(method, operands);
  }

  private leaveUnseen(method: Method, operands: readonly Value[]): Value {
    const { graph, program } = this;
    handOff(this, graph.method(method), 'must-reach');
    if (method.name === '<clinit>') forgetStatics(this, method.owner);
    // Rapid type analysis leaves the bound of such a lookup to the caller, whose casts we no longer connect with it.
    if (returnsLookup({ target: method }, program)) handOff(this, unboundedLookup(graph));
    return callUnseen(this, method, operands);
  }

  /** Directly, or in an array of varargs. */
  private holdsLookup(values: Iterable<Value>, isInArray = false): boolean {
    const holds = (atom: Atom): boolean =>
      atom.kind === 'looked-up-class' ||
      (!isInArray &&
        isShaped(atom, 'array') &&
        this.holdsLookup(this.memory.stateOf(atom)?.fields.values() ?? [], true));
    return [...values].some((value) => value.some(holds));
  }

  private mayFollow(method: Method, operands: readonly Value[]): boolean {
    const { frame, budget, program } = this;
    const isLookup = (): boolean => returnsLookup({ target: method }, program);
    if (!this.follows(method.owner) && !isLookup()) return false;
    let recursions = 0;
    for (let active: Frame | null = frame; active; active = active.caller) {
      if (active.method === method && (++recursions >= MOST_RECURSIONS || areIdentical(active.operands, operands)))
        return false;
    }
    if (frame.depth < MOST_FRAMES) return budget.allows(method, () => isLookup() || this.holdsLookup(operands));
    budget.isExceeded = true;
    return false;
  }
}
