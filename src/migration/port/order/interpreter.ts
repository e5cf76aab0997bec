import type { Dispatch } from '../../../analysis/ir/body.js';
import { bodyOf } from '../../../analysis/ir/control-flow.js';
import { hasBody, type Method, mentionsIn } from '../../../analysis/ir/method.js';
import type { Hierarchy } from '../../../analysis/types/hierarchy.js';
import { isVirtual, type JavaMember, type JavaType } from '../../../analysis/types/java-type.js';
import type { Linker, Reference } from '../../../analysis/types/linker.js';
import { selectMethod, withDescendants } from '../../../analysis/types/resolve.js';
import { Access } from '../../../classfile/access.js';
import { Op } from '../../../classfile/opcodes.js';
import { Frame } from './frame.js';
import { contentOf, Heap, InitialHeap } from './heap.js';
import { modelled } from './models/index.js';
import { classOf } from './objects.js';
import { Path } from './path.js';
import type { Run } from './run.js';
import { isPrimitive, isTerm } from './terms.js';
import { type Lambda, Thrown, UNKNOWN, Unproved, unknownAmong, type Value } from './values.js';

/** For all paths of one comparator together. A real one takes a few thousand. */
const MOST_INSTRUCTIONS = 200_000;
/** A static initialiser may do any amount of other work. */
const MOST_TO_INITIALISE = 5_000;
const DEEPEST_CALL = 40;
const MOST_CLASSES = 100;
const IMMUTABLE = /^Ljava\/(?:math\/Big\w+|lang\/(?:String|Boolean|Byte|Character|Short|Integer|Long|Float|Double));$/;

/** What the runs of one comparator share. */
export class Machine {
  readonly linker: Linker;
  readonly key: JavaType;
  readonly initial: InitialHeap;
  readonly subtracted = new Map<string, string>();
  readonly defined = new Map<JavaType, Value>();
  readonly initialised = new Map<JavaType, boolean>();
  readonly summarisesLoops: boolean;
  instructions = 0;

  constructor(linker: Linker, key: JavaType, summarisesLoops: boolean) {
    this.summarisesLoops = summarisesLoops;
    this.linker = linker;
    this.key = key;
    this.initial = new InitialHeap(linker);
  }

  /** Runs code that comes before any comparison, and keeps the objects that it makes. */
  prepare<T>(work: (run: Interpreter) => T): T {
    const run = new Interpreter(this, null);
    const result = work(run);
    run.heap.commit();
    return result;
  }
}

/** Whether code that is not followed could change the value, or through it a key. */
function isMutable(value: Value): boolean {
  if (isTerm(value)) return !isPrimitive(value.type) && !IMMUTABLE.test(value.type);
  return value.kind === 'instance' || value.kind === 'bytes' || value.kind === 'lambda';
}

export class Interpreter implements Run {
  readonly hierarchy: Hierarchy;
  readonly heap: Heap;
  readonly path: Path;
  readonly key: JavaType;
  readonly subtracted: Map<string, string>;
  readonly defined: Map<JavaType, Value>;
  readonly summarisesLoops: boolean;
  /** The first method of the job's that it ran. */
  entry: Method | undefined;
  private readonly machine: Machine;
  private readonly isPreparing: boolean;
  private readonly limit: number;
  private readonly frames: Frame[] = [];

  /** `choices` select a path through a comparison. They are null for a constructor or static initialiser. */
  constructor(machine: Machine, choices: readonly number[] | null) {
    this.machine = machine;
    this.hierarchy = machine.linker.hierarchy;
    this.heap = new Heap(machine.initial);
    this.path = new Path(choices);
    this.key = machine.key;
    this.subtracted = machine.subtracted;
    this.defined = machine.defined;
    this.isPreparing = choices === null;
    this.summarisesLoops = machine.summarisesLoops && !this.isPreparing;
    this.limit = this.isPreparing ? machine.instructions + MOST_TO_INITIALISE : MOST_INSTRUCTIONS;
  }

  get isCatching(): boolean {
    return this.frames.some((frame) => frame.isCatching);
  }

  call(name: string, descriptor: string, values: readonly Value[]): Value {
    const [receiver = UNKNOWN, ...rest] = values;
    if (receiver.kind === 'lambda') return this.apply(receiver, rest);
    const owner = classOf(receiver, this.hierarchy);
    if (!owner) return this.unfollowed(values);
    return this.invoke(
      this.machine.linker.reference(owner, this.hierarchy.symbols.of(name, descriptor)),
      'virtual',
      values,
    );
  }

  invoke(reference: Reference, dispatch: Dispatch, given: readonly Value[]): Value {
    const { name, descriptor } = reference;
    // `readFields` fills an object anew, whatever it stood for.
    const values = name === 'readFields' ? given : given.map((value) => contentOf(value, this.heap));
    const [receiver = UNKNOWN, ...rest] = values;
    if (dispatch === 'virtual' && receiver.kind === 'null') throw new Thrown();
    if (dispatch === 'virtual' && receiver.kind === 'lambda' && (reference.target?.access ?? 0) & Access.ABSTRACT)
      return this.apply(receiver, rest);
    const target = dispatch === 'virtual' ? this.select(reference, receiver) : reference.target;
    if (target === undefined) return this.unfollowed(values);
    const result = modelled({ owner: (target ?? reference).owner.name, name, descriptor, values, run: this });
    // A term calls its method virtually, so it cannot stand for `super.toString()` in a class that has its own.
    const isSuper = dispatch === 'special' && isTerm(receiver) && this.select(reference, receiver) !== target;
    if (isSuper && isTerm(result) && result.side) return UNKNOWN;
    return result ?? (hasBody(target) ? this.execute(target, values) : this.unfollowed(values));
  }

  initialise(type: JavaType): boolean {
    const { machine } = this;
    if (!type.loaded || machine.initialised.has(type)) return machine.initialised.get(type) ?? true;
    if (machine.initialised.size >= MOST_CLASSES) return false;
    machine.initialised.set(type, true);
    const initialiser = type.named('<clinit>').find(hasBody);
    let isFollowed = !type.superType || this.initialise(type.superType);
    try {
      machine.prepare((run) => {
        run.heap.adopt(type);
        if (initialiser) run.execute(initialiser, []);
      });
    } catch (error) {
      if (!(error instanceof Unproved || error instanceof Thrown)) throw error;
      // Its fields stay unknown. That is all the harm, unless it had yet to define a comparator.
      const { pool } = type.loaded.file;
      const calls = initialiser ? mentionsIn(initialiser).filter(({ opcode }) => opcode === Op.INVOKESTATIC) : [];
      isFollowed &&= this.defined.has(type) || !calls.some(({ index }) => pool.name(index) === 'define');
    }
    machine.initialised.set(type, isFollowed);
    return isFollowed;
  }

  private apply({ reference, dispatch, captured }: Lambda, values: readonly Value[]): Value {
    return this.invoke(reference, dispatch, [...captured, ...values]);
  }

  /** Undefined where the receiver's class is not known well enough to tell. */
  private select({ target, name, descriptor }: Reference, receiver: Value): JavaMember | null | undefined {
    if (target && !isVirtual(target)) return target;
    const type = classOf(receiver, this.hierarchy);
    if (!type) return hasBody(target) ? undefined : target;
    const isExact = !isTerm(receiver) || receiver.isExact;
    const possible = isExact
      ? [type]
      : [...withDescendants(type)].filter((each) => (each.loaded ? !(each.access & Access.ABSTRACT) : each === type));
    const signature = this.hierarchy.symbols.of(name, descriptor);
    const [only, ...others] = new Set(possible.map((each) => selectMethod(each, signature)));
    return others.length > 0 ? undefined : only;
  }

  private unfollowed(values: readonly Value[]): Value {
    const unknown = unknownAmong(values);
    if (!this.isPreparing && values.some(isMutable)) throw new Unproved(unknown.reason, unknown.site);
    return unknown;
  }

  private execute(method: Method, values: readonly Value[]): Value {
    const body = bodyOf(method);
    if (!body) throw new Unproved('unfollowed');
    if (!(method.access & Access.BRIDGE)) this.entry ??= method;
    const frame = new Frame(method, body, this.machine.linker.poolOf(method.owner), this, values);
    this.frames.push(frame);
    try {
      for (;;) {
        if (++this.machine.instructions > this.limit || this.frames.length > DEEPEST_CALL)
          throw new Unproved('too-long');
        const { guessed } = this.path;
        const site = { method, pc: frame.pc };
        const result = frame.step();
        if (!guessed && this.path.guessed) this.path.guessed = { site, ...this.path.guessed };
        if (result) return result;
      }
    } catch (error) {
      if (error instanceof Unproved) error.site ??= { method, pc: frame.pc };
      throw error;
    } finally {
      this.frames.pop();
    }
  }
}
