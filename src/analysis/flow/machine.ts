// The state of one run of the abstract interpreter, and the primitives that its instructions and models share.

import type { CallGraph, ClassEvent } from '../callgraph/call-graph.js';
import type { Node } from '../callgraph/edges.js';
import type { Summary } from '../callgraph/method-roles.js';
import { Process, type Root, rootOf } from '../callgraph/solver.js';
import type { Dispatch } from '../ir/body.js';
import { type CallPath, extend, type Method, type Site } from '../ir/method.js';
import type { Program } from '../program.js';
import type { JarClass, JavaType } from '../types/java-type.js';
import { isInJar } from '../types/java-type.js';
import type { Reference } from '../types/linker.js';
import { type Atom, NOTHING, type Value } from './atoms.js';
import { BUDGETS, Budget } from './budget.js';
import { type FieldKey, type Heap, joinHeaps, type ObjectState } from './heap.js';
import { Context, type HeapObject, type Shape } from './heap-object.js';
import type { Memory } from './memory.js';
import { FlowResult } from './result.js';
import { SharedStatics } from './sharing.js';
import { isFollowed } from './slice.js';
import { ANY_TEXT, gapText, textValue } from './text.js';
import { join, mapValue } from './value.js';

const MOST_CHOICES = 16;

/** What a call returns. Null means that it never does. */
export type Result = Value | null;

/** One call of a method. With none, it stands for the JVM or Hadoop, which makes the first call. */
export interface Frame {
  readonly method: Method | null;
  readonly caller: Frame | null;
  readonly operands: readonly Value[];
  /** The calls that lead to it. */
  readonly callPath: CallPath | null;
  readonly mustReach: boolean;
  /** Whether it is, or is called by, a static initialiser. */
  readonly isInitialising: boolean;
  readonly depth: number;
  /** The machine's `forks` when the call began. */
  readonly forks: number;
  context: Context;
  pc: number;
  /** While a method reference runs, where it was written. */
  reference: Site | null;
  /** While a pass of a loop may still be split by `choose`. */
  choice: { readonly taken: number; count: number } | null;
}

/** One call, on one receiver. That of a static method is null. */
export interface Call {
  readonly machine: Machine;
  readonly reference: Reference;
  readonly receiver: Atom;
  readonly parameters: readonly Value[];
}

/** What the interpreter is told of the code that it does not read. */
export interface Platform {
  modelOf(reference: Reference): (Summary & { readonly run?: (call: Call) => Result | undefined }) | undefined;
  /** Sees each call that leaves the jar, before and after it runs. */
  watch(call: Call, run: () => Result): Result;
  shapeOf(type: JavaType): Shape | undefined;
  textOf(machine: Machine, value: Value, type: string): Value;
  launchTasks(machine: Machine, configuration: ObjectState): void;
  /** The result of another `main` with arguments that are not known, unless its run is in progress. */
  runOfMain(type: JarClass): FlowResult | undefined;
}

/** How a process starts. */
export interface Start {
  /** A method is run `alone` where no job's analysis gets to it. Nothing is known of its caller then. */
  readonly process: 'driver' | 'task' | 'alone';
  /** It leads to where the process is started, if that is in the jar. */
  readonly callPath: CallPath | null;
  /** Where the process runs other code too. Null if that is not known. */
  readonly roots: readonly Root[] | null;
}

/** From this pass of a loop on, new constants widen to unknown. */
export const WIDENING_PASS = 3;

export abstract class Machine {
  readonly program: Program;
  readonly process: Start['process'];
  readonly budget: Budget;
  readonly shared: SharedStatics;
  abstract readonly memory: Memory;
  readonly flow = new FlowResult();
  /** The root of the contexts, for what exists once in a process. */
  readonly root = new Context();
  /** The objects that each class's initialiser made. */
  readonly initialisers = new Map<JarClass, readonly HeapObject[]>();
  frame: Frame;
  /** How many tests so far may have gone either way. */
  forks = 0;
  /** The join of the heaps with which the process ends. */
  finalHeap: Heap | null = null;
  private numberedContexts = 0;

  constructor(
    readonly graph: CallGraph,
    readonly platform: Platform,
    { process, callPath, roots }: Start,
  ) {
    this.program = graph.program;
    this.process = process;
    this.budget = new Budget(BUDGETS[process]);
    this.shared = new SharedStatics(graph, this.processOf(false), roots);
    this.frame = {
      method: null,
      caller: null,
      operands: [],
      callPath,
      mustReach: process === 'task',
      isInitialising: false,
      depth: 0,
      forks: 0,
      context: this.root.child('entry'),
      pc: 0,
      reference: null,
      choice: null,
    };
  }

  /** Calls a method as an instruction would. The receiver is the first operand. */
  abstract call(reference: Reference, dispatch: Dispatch, operands: readonly Value[]): Result;
  /** Says that opaque code may run from now on, and use static fields. */
  abstract share(root: Root): void;
  /** Runs a method of the jar, or leaves it to rapid type analysis. */
  abstract enter(method: Method, operands: readonly Value[]): Result;

  /** Whether the class's code is interpreted, and its objects are tracked. */
  follows(type: JavaType): type is JarClass {
    return isInJar(type) && isFollowed(type, this.program);
  }

  /** The calls that lead to the current instruction, with that instruction. */
  callPathHere(): CallPath | null {
    const { method, pc, callPath, reference } = this.frame;
    if (reference) return extend(callPath, reference.method, reference.pc);
    return method ? extend(callPath, method, pc) : callPath;
  }

  mustReachHere(): boolean {
    const { mustReach, method, pc } = this.frame;
    return mustReach && (method === null || this.graph.unguarded(method)(pc));
  }

  processOf(mustReach: boolean): Process {
    if (this.process === 'driver') return Process.DRIVER;
    return mustReach ? Process.MUST_REACH : Process.TASK;
  }

  /** Says that the current instruction leads to a node of the call graph. */
  addRoot(node: Node | null, certainty: 'must-reach' | 'may-reach' = 'may-reach'): void {
    if (node === null || this.process === 'alone') return;
    const process = this.processOf(certainty === 'must-reach' && this.mustReachHere());
    this.flow.reach(node, process, this.callPathHere());
    this.share(rootOf(node, process));
  }

  /** Says that the current instruction causes an event, whose effects the run follows itself. */
  markEvent(event: ClassEvent, type: JarClass): void {
    if (this.process === 'alone') return;
    const block = this.graph.reachableBlock(this.graph.event(event, type));
    this.flow.reach(block, this.processOf(this.mustReachHere()), this.callPathHere());
  }

  contextHere(): Context {
    return this.frame.context.child(this.frame.pc);
  }

  /** Runs something in a context of its own, as a model does for each of several callbacks. */
  within<T>(key: unknown, run: () => T): T {
    const { frame } = this;
    const outer = frame.context;
    frame.context = this.contextHere().child(key);
    const result = run();
    frame.context = outer;
    return result;
  }

  allocate(shape: Shape, type: JavaType | null, fields?: Iterable<readonly [FieldKey, Value]>): HeapObject {
    return this.memory.allocate(this.contextHere().child(type ?? shape), shape, type, fields && new Map(fields));
  }

  numberOfContext(context: Context): number {
    if (context.number < 0) context.number = this.numberedContexts++;
    return context.number;
  }

  /** An unknown string that is recognised wherever it turns up again. */
  unknownText(context = this.contextHere()): Value {
    return textValue(gapText(this.numberOfContext(context)));
  }

  /** Names the unknown parts of a string that a driver builds, so that a path is known again where it is read. */
  withNamedGaps(value: Value): Value {
    if (this.process !== 'driver') return value;
    return mapValue(value, (atom) =>
      atom.kind === 'text' && atom.text !== ANY_TEXT && atom.text.includes(ANY_TEXT)
        ? textValue(atom.text.replaceAll(ANY_TEXT, gapText(this.numberOfContext(this.contextHere()))))
        : [atom],
    );
  }

  /** Runs each alternative from the same heap, and joins the outcomes. */
  either<T>(alternatives: readonly T[], run: (alternative: T) => Result): Result {
    if (alternatives.length === 1) return run(alternatives[0] as T);
    const { memory } = this;
    const start = memory.heap;
    this.forks++;
    let heap: Heap | null = null;
    let value = NOTHING;
    for (const alternative of alternatives) {
      memory.heap = start;
      const result = run(alternative);
      if (result === null) continue;
      heap = heap ? joinHeaps(heap, memory.heap) : memory.heap;
      value = join(value, result);
    }
    memory.heap = heap ?? start;
    return heap ? value : null;
  }

  /**
   * Has the loop that is running make this pass once for each alternative, so that what is read from one stays together.
   * Gives that of this time, or undefined where the pass cannot be split.
   */
  choose<T>(alternatives: readonly T[]): T | undefined {
    const { choice } = this.frame;
    this.frame.choice = null;
    if (!choice || alternatives.length > MOST_CHOICES) return undefined;
    choice.count = Math.max(choice.count, alternatives.length);
    return alternatives[choice.taken];
  }

  /** Runs something any number of times, none included, until the heap is a fixed point. */
  repeat(run: () => Result): Value {
    const { memory } = this;
    for (let pass = 1; ; pass++) {
      const invariant = memory.heap;
      const first = memory.allocations.length;
      this.budget.spend(1);
      const returns = run() !== null;
      if (returns) memory.retire(memory.allocations.slice(first), [], invariant);
      memory.heap = returns ? joinHeaps(invariant, memory.heap, pass >= WIDENING_PASS) : invariant;
      if (memory.heap === invariant) return NOTHING;
    }
  }

  endProcess(): null {
    const { heap } = this.memory;
    this.finalHeap = this.finalHeap ? joinHeaps(this.finalHeap, heap) : heap;
    return null;
  }

  /** Calls back a method by its name, as `Owner.name(descriptor)`. */
  callBack(owner: string, name: string, descriptor: string, ...operands: readonly Value[]): Result {
    const { hierarchy, linker } = this.program;
    return this.call(
      linker.reference(hierarchy.type(owner), hierarchy.symbols.of(name, descriptor)),
      'virtual',
      operands,
    );
  }
}
