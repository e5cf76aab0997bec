import type { JavaType } from '../types/java-type.js';
import { type Atom, UNKNOWN, UNSET, type Value } from './atoms.js';
import {
  type Certainty,
  changedStates,
  EMPTY_HEAP,
  type FieldKey,
  type Heap,
  joinStates,
  type ObjectState,
  stateIn,
  withField,
  withState,
} from './heap.js';
import { type Context, HeapObject, type Shape } from './heap-object.js';
import { join, mapValue } from './value.js';

export const NO_FIELDS: ObjectState['fields'] = new Map();

/** The heap as the interpreter and the models change it. */
export class Memory {
  heap: Heap = EMPTY_HEAP;
  /** Inside a `try`, the join of every heap since it began: what a handler may find. */
  private unwinding: Heap | null = null;
  /** Each allocation in turn, so that a loop can tell which objects a pass made. */
  allocations: HeapObject[] = [];
  private objects = 0;

  /** `onEscape` hears of each thing that opaque code gets hold of. */
  constructor(private readonly onEscape: (atom: Atom, state: ObjectState | undefined) => void) {}

  newObject(shape: Shape, type: JavaType | null): HeapObject {
    return new HeapObject(this.objects++, shape, type);
  }

  /** The one object of a context, which is put on the heap if this path has not met it yet. */
  singleton(context: Context, shape: Shape, type: JavaType | null, escaped: Certainty, fields = NO_FIELDS): HeapObject {
    context.object ??= this.newObject(shape, type);
    const { object } = context;
    if (!this.stateOf(object)) this.put(object, { object, fields, escaped, mayBeAbsent: false });
    return object;
  }

  allocate(context: Context, shape: Shape, type: JavaType | null, fields = NO_FIELDS): HeapObject {
    context.object ??= this.newObject(shape, type);
    const { object } = context;
    const earlier = this.stateOf(object);
    if (earlier) object.isSummary = true;
    this.put(object, joinStates(earlier, { object, fields, escaped: 'no', mayBeAbsent: false }));
    this.allocations.push(object);
    return object;
  }

  stateOf(object: HeapObject): ObjectState | undefined {
    return stateIn(this.heap, object);
  }

  put(object: HeapObject, state: ObjectState | undefined): void {
    this.heap = withState(this.heap, object, state);
    if (state) this.addToUnwinding(state);
  }

  /** Runs something as a `try` block, and gives what a handler may find on the heap. */
  attempt(run: () => void): Heap {
    const { heap: before, unwinding: outer } = this;
    this.unwinding = before;
    run();
    const inner = this.unwinding;
    this.resume(outer, inner, before);
    return inner;
  }

  /** Runs something that makes all of its changes or none, so that a handler never finds half of them. */
  atomically<T>(run: () => T): T {
    const { heap: before, unwinding: outer } = this;
    this.unwinding = null;
    const result = run();
    this.resume(outer, this.heap, before);
    return result;
  }

  private resume(unwinding: Heap | null, changed: Heap, since: Heap): void {
    this.unwinding = unwinding;
    if (unwinding && changed !== since) for (const state of changedStates(changed, since)) this.addToUnwinding(state);
  }

  private addToUnwinding(state: ObjectState): void {
    if (!this.unwinding) return;
    const earlier = stateIn(this.unwinding, state.object);
    const joined = joinStates(earlier, state);
    if (joined !== earlier) this.unwinding = withState(this.unwinding, state.object, joined);
  }

  hasEscaped(object: HeapObject): boolean {
    return this.stateOf(object)?.escaped !== 'no';
  }

  /** What the code that we followed has stored. */
  stored(object: HeapObject, key: FieldKey): Value {
    const state = this.stateOf(object);
    return state ? (state.fields.get(key) ?? UNSET) : UNKNOWN;
  }

  read(object: HeapObject, key: FieldKey): Value {
    const stored = this.stored(object, key);
    return this.hasEscaped(object) ? join(stored, UNKNOWN) : stored;
  }

  /** A strong update where the object is a single one, unless `adds` asks for a weak update. */
  write(object: HeapObject, key: FieldKey, value: Value, adds = false): void {
    if (this.hasEscaped(object)) this.escape(value);
    const state = this.stateOf(object);
    if (!state) return;
    const old = state.fields.get(key) ?? UNSET;
    const kept = adds || object.isSummary ? join(old, value) : value;
    if (kept === old) return;
    const written = withField(state, key, kept);
    // A handler may already find the other fields as they are, so only this one needs joining.
    const { unwinding } = this;
    const earlier = unwinding && stateIn(unwinding, object);
    if (!earlier) {
      this.put(object, written);
      return;
    }
    this.heap = withState(this.heap, object, written);
    const held = earlier.fields.get(key) ?? UNSET;
    const joined = join(held, kept);
    if (joined !== held) this.unwinding = withState(unwinding, object, withField(earlier, key, joined));
  }

  /** Gives a value, and all that can be reached from it, to code that we do not follow. */
  escape(value: Value): void {
    if (value === UNKNOWN) return;
    const pending = value.slice();
    for (let next = 0; next < pending.length; next++) {
      const atom = pending[next] as Atom;
      const state = atom.kind === 'object' ? this.stateOf(atom) : undefined;
      if (atom.kind !== 'object') this.onEscape(atom, undefined);
      // A path cannot change, and leads to no code.
      else if (state && state.escaped !== 'yes' && atom.shape !== 'path') {
        this.put(atom, { object: atom, fields: state.fields, escaped: 'yes', mayBeAbsent: state.mayBeAbsent });
        this.onEscape(atom, state);
        for (const field of state.fields.values()) pending.push(...field);
      }
    }
  }

  /**
   * Ends a pass of a loop. The objects that it made are dropped, or merged into their summaries if anything still holds
   * them, so that the next pass can make them anew and update them strongly. Returns the registers, renamed.
   */
  retire(made: readonly HeapObject[], registers: readonly Value[], heapAtStart: Heap): readonly Value[] {
    const young = new Set(made.filter((object) => !object.isSummary && this.stateOf(object)));
    if (young.size === 0) return registers;
    const survivors = new Set<HeapObject>();
    const isYoung = (atom: Atom): atom is HeapObject => atom.kind === 'object' && young.has(atom);
    const olderOf = (object: HeapObject): HeapObject => {
      survivors.add(object);
      object.older ??= Object.assign(this.newObject(object.shape, object.type), {
        isSummary: true,
        isAlias: object.isAlias,
        lambda: object.lambda,
      });
      object.older.isLent ||= object.isLent;
      object.older.isUsed ||= object.isUsed;
      return object.older;
    };
    const rename = (value: Value): Value =>
      value.some(isYoung) ? mapValue(value, (atom) => [isYoung(atom) ? olderOf(atom) : atom]) : value;
    const renamedIn = ({ fields }: ObjectState): ObjectState['fields'] =>
      [...fields.values()].some((value) => value.some(isYoung))
        ? new Map(Array.from(fields, ([key, value]) => [key, rename(value)]))
        : fields;

    const renamedRegisters = registers.map(rename);
    for (const state of changedStates(this.heap, heapAtStart)) {
      const fields = young.has(state.object) ? state.fields : renamedIn(state);
      if (fields !== state.fields) this.put(state.object, { ...state, fields });
    }
    for (const object of survivors) {
      const state = this.stateOf(object) as ObjectState;
      const older = object.older as HeapObject;
      this.put(older, joinStates(this.stateOf(older), { ...state, object: older, fields: renamedIn(state) }));
    }
    for (const object of young) this.put(object, undefined);
    return renamedRegisters;
  }
}
