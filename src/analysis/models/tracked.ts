// The objects whose fields the models know.
import { type Atom, NOTHING, UNSET, type Value } from '../flow/atoms.js';
import type { FieldKey, ObjectState } from '../flow/heap.js';
import type { HeapObject, Shape } from '../flow/heap-object.js';
import type { Call, Machine } from '../flow/machine.js';
import { NO_FIELDS } from '../flow/memory.js';
import { isShaped, join, without } from '../flow/value.js';

/** An object as one call sees it. What only changes it returns what a `void` method does. */
export class Tracked {
  readonly machine: Machine;

  constructor(
    readonly call: Call,
    readonly object: HeapObject,
  ) {
    this.machine = call.machine;
  }

  get value(): Value {
    return [this.object];
  }

  get fields(): ObjectState['fields'] {
    return this.machine.memory.stateOf(this.object)?.fields ?? NO_FIELDS;
  }

  get hasEscaped(): boolean {
    return this.machine.memory.hasEscaped(this.object);
  }

  stored(field: FieldKey): Value {
    return this.machine.memory.stored(this.object, field);
  }

  read(field: FieldKey): Value {
    return this.machine.memory.read(this.object, field);
  }

  write(field: FieldKey, value: Value, adds = false): Value {
    this.machine.memory.write(this.object, field, value, adds);
    return NOTHING;
  }
}

/** The one atom that a value can be. */
export function only(value: Value | undefined): Atom | undefined {
  return value?.length === 1 ? value[0] : undefined;
}

export function onlyObject(value: Value | undefined, shape: Shape): HeapObject | undefined {
  const atom = only(value);
  return isShaped(atom, shape) ? atom : undefined;
}

/** Finds the object that a value surely is. With no value, it looks at the receiver. */
type Finder<Self> = (call: Call, value?: Value) => Self | undefined;

export function shaped(shape: Shape): Finder<Tracked> {
  return (call, value = [call.receiver]) => {
    const object = onlyObject(value, shape);
    return object && new Tracked(call, object);
  };
}

/** For an object that opaque code could change. */
export function unescaped<Self>(shape: Shape, Kind: new (call: Call, object: HeapObject) => Self): Finder<Self> {
  return (call, value = [call.receiver]) => {
    const object = onlyObject(value, shape);
    return object && !call.machine.memory.hasEscaped(object) ? new Kind(call, object) : undefined;
  };
}

export function newObject(machine: Machine, shape: Shape, fields: Readonly<Record<string, Value>>): Value {
  return [machine.allocate(shape, null, Object.entries(fields))];
}

/** The static state of Hadoop and the libraries. It is made on first use, and is unset on a path that had none. */
export function staticsOf(call: Call): Tracked {
  const { root, memory } = call.machine;
  const context = root.child('statics of libraries');
  context.object ??= memory.newObject('statics', null);
  const { object } = context;
  const state = memory.stateOf(object);
  if (!state || state.mayBeAbsent) {
    const fields = new Map(Array.from(state?.fields ?? [], ([field, value]) => [field, join(value, UNSET)]));
    memory.put(object, { object, fields, escaped: 'no', mayBeAbsent: false });
  }
  return new Tracked(call, object);
}

export function staticValue(call: Call, field: string): Value {
  return without(staticsOf(call).stored(field), 'unset');
}
