// The state of one run of the abstract interpreter, and the primitives that its instructions and models share.
import type { CallGraph, ClassEvent } from '../callgraph/call-graph.js';
import type { Node } from '../callgraph/edges.js';
import { Process } from '../callgraph/solver.js';
import type { Dispatch } from '../ir/body.js';
import { type CallPath, extend, type Method, type Site } from '../ir/method.js';
import type { Program } from '../program.js';
import type { JarClass, JavaType } from '../types/java-type.js';
import type { Reference } from '../types/linker.js';
import type { Budget } from './budget.js';
import { type FieldKey, type Heap, joinHeaps, type ObjectState } from './heap.js';
import type { Context, HeapObject, Shape } from './heap-object.js';
import type { Memory } from './memory.js';
import type { FlowResult } from './result.js';
import type { Root, SharedStatics } from './sharing.js';
import { ANY_TEXT, gapText, textValue } from './text.js';
import { type Atom, join, mapValue, NOTHING, type Value } from './value.js';

const MOST_CHOICES = 16;

/** What a call returns. Null means that it never does. */
export type Result = Value | null;

export interface Frame {
  /** Null for the frame that stands for the JVM or Hadoop, which makes the first call. */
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
  modelOf(reference: Reference): { readonly run?: (call: Call) => Result | undefined } | undefined;
  /** Sees each call that leaves the jar, before and after it runs. */
  watch(call: Call, run: () => Result): Result;
  shapeOf(type: JavaType): Shape | undefined;
  textOf(machine: Machine, value: Value, type: string): Value;
  launchTasks(machine: Machine, configuration: ObjectState): void;
  /** The result of another `main` with arguments that are not known, unless its run is in progress. */
  runOfMain(type: JarClass): FlowResult | undefined;
}

export interface Machine {
  readonly program: Program;
  readonly graph: CallGraph;
  /** A method is run `alone` where no job's analysis gets to it. Nothing is known of its caller then. */
  readonly process: 'driver' | 'task' | 'alone';
  readonly platform: Platform;
  readonly budget: Budget;
  readonly memory: Memory;
  readonly flow: FlowResult;
  readonly shared: SharedStatics;
  /** The root of the contexts, for what exists once in a process. */
  readonly root: Context;
  /** The objects that each class's initialiser made. */
  readonly initialisers: Map<JarClass, readonly HeapObject[]>;
  frame: Frame;
  /** How many tests so far may have gone either way. */
  forks: number;
  numberedContexts: number;
  /** The join of the heaps with which the process ends. */
  finalHeap: Heap | null;
  /** Calls a method as an instruction would. The receiver is the first operand. */
  call(reference: Reference, dispatch: Dispatch, operands: readonly Value[]): Result;
  /** Whether the class's code is interpreted, and its objects are tracked. */
  follows(type: JavaType): type is JarClass;
  /** Says that opaque code may run from now on, and use static fields. */
  share(root: Root): void;
  /** Runs a method of the jar, or leaves it to rapid type analysis. */
  enter(method: Method, operands: readonly Value[]): Result;
}

/** The calls that lead to the current instruction, with that instruction. */
export function callPathHere({ frame }: Machine): CallPath | null {
  const { method, pc, callPath, reference } = frame;
  if (reference) return extend(callPath, reference.method, reference.pc);
  return method ? extend(callPath, method, pc) : callPath;
}

export function mustReachHere({ frame: { mustReach, method, pc }, graph }: Machine): boolean {
  return mustReach && (method === null || graph.unguarded(method)(pc));
}

export function processOf({ process }: Machine, mustReach: boolean): Process {
  if (process === 'driver') return Process.DRIVER;
  return mustReach ? Process.MUST_REACH : Process.TASK;
}

/** Says that the current instruction leads to a node of the call graph. */
export function addRoot(
  machine: Machine,
  node: Node | null,
  certainty: 'must-reach' | 'may-reach' = 'may-reach',
): void {
  if (node === null || machine.process === 'alone') return;
  const process = processOf(machine, certainty === 'must-reach' && mustReachHere(machine));
  machine.flow.reach(node, process, callPathHere(machine));
  machine.share([node, process]);
}

/** Says that the current instruction causes an event, whose effects the run follows itself. */
export function markEvent(machine: Machine, event: ClassEvent, type: JarClass): void {
  const { graph, flow, process } = machine;
  if (process === 'alone') return;
  flow.reach(
    graph.reachableBlock(graph.event(event, type)),
    processOf(machine, mustReachHere(machine)),
    callPathHere(machine),
  );
}

export function contextHere({ frame }: Machine): Context {
  return frame.context.child(frame.pc);
}

/** Runs something in a context of its own, as a model does for each of several callbacks. */
export function within<T>(machine: Machine, key: unknown, run: () => T): T {
  const { frame } = machine;
  const outer = frame.context;
  frame.context = outer.child(frame.pc).child(key);
  const result = run();
  frame.context = outer;
  return result;
}

export function allocate(
  machine: Machine,
  shape: Shape,
  type: JavaType | null,
  fields?: Iterable<readonly [FieldKey, Value]>,
): HeapObject {
  return machine.memory.allocate(contextHere(machine).child(type ?? shape), shape, type, fields && new Map(fields));
}

export function numberOfContext(machine: Machine, context: Context): number {
  if (context.number < 0) context.number = machine.numberedContexts++;
  return context.number;
}

/** An unknown string that is recognised wherever it turns up again. */
export function unknownText(machine: Machine, context = contextHere(machine)): Value {
  return textValue(gapText(numberOfContext(machine, context)));
}

/** Names the unknown parts of a string that a driver builds, so that a path is known again where it is read. */
export function withNamedGaps(machine: Machine, value: Value): Value {
  if (machine.process !== 'driver') return value;
  return mapValue(value, (atom) =>
    atom.kind === 'text' && atom.text !== ANY_TEXT && atom.text.includes(ANY_TEXT)
      ? textValue(atom.text.replaceAll(ANY_TEXT, gapText(numberOfContext(machine, contextHere(machine)))))
      : [atom],
  );
}

/** Runs each alternative from the same heap, and joins the outcomes. */
export function either<T>(machine: Machine, alternatives: readonly T[], run: (alternative: T) => Result): Result {
  if (alternatives.length === 1) return run(alternatives[0] as T);
  const { memory } = machine;
  const start = memory.heap;
  machine.forks++;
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
export function choose<T>({ frame }: Machine, alternatives: readonly T[]): T | undefined {
  const { choice } = frame;
  frame.choice = null;
  if (!choice || alternatives.length > MOST_CHOICES) return undefined;
  choice.count = Math.max(choice.count, alternatives.length);
  return alternatives[choice.taken];
}

/** From this pass of a loop on, new constants widen to unknown. */
export const WIDENING_PASS = 3;

/** Runs something any number of times, none included, until the heap is a fixed point. */
export function repeat(machine: Machine, run: () => Result): Value {
  const { memory } = machine;
  for (let pass = 1; ; pass++) {
    const invariant = memory.heap;
    const first = memory.allocations.length;
    machine.budget.spend(1);
    const returns = run() !== null;
    if (returns) memory.retire(memory.allocations.slice(first), [], invariant);
    memory.heap = returns ? joinHeaps(invariant, memory.heap, pass >= WIDENING_PASS) : invariant;
    if (memory.heap === invariant) return NOTHING;
  }
}

export function endProcess(machine: Machine): null {
  const { heap } = machine.memory;
  machine.finalHeap = machine.finalHeap ? joinHeaps(machine.finalHeap, heap) : heap;
  return null;
}

/** Calls back a method by its name, as `Owner.name(descriptor)`. */
export function callBack(
  machine: Machine,
  owner: string,
  name: string,
  descriptor: string,
  ...operands: readonly Value[]
): Result {
  const { hierarchy, linker } = machine.program;
  return machine.call(
    linker.reference(hierarchy.type(owner), hierarchy.symbols.of(name, descriptor)),
    'virtual',
    operands,
  );
}

export function isShaped(atom: Atom | undefined, shape: Shape): atom is HeapObject {
  return atom?.kind === 'object' && atom.shape === shape;
}
