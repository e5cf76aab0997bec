// What arrays, lists, sets and maps hold. A map is the sequence of its keys, with a field for each entry beside them.

import { type Atom, FALSE, NOTHING, NULL, numberValue, TRUE, UNKNOWN, UNSET, type Value } from '../flow/atoms.js';
import type { FieldKey, ObjectState } from '../flow/heap.js';
import { type HeapObject, LENGTH } from '../flow/heap-object.js';
import type { Machine, Result } from '../flow/machine.js';
import { ANY_INDEX, elementAt, lengthOf, MOST_INDEXES, storeElement } from '../flow/objects.js';
import { agreed, areEqual, areSame, calculate } from '../flow/operators.js';
import { constantText, isLoneGap, onlyText, textValue } from '../flow/text.js';
import { isShaped, join, mapValue, onlyNumber, without } from '../flow/value.js';
import { isInJar } from '../types/java-type.js';
import { inOrder, ORDER, type Order, orderOf } from './ordering.js';

export type View = 'keys' | 'values' | 'entries';

export const ANY_ENTRY = 'entry';
/** The fields of a map's view, and of one of its entries. */
export const MAP = 'map';
export const VIEW = 'view';
export const KEY = 'key';
export const VALUE = 'value';

const COMPARISONS = ['hashCode', 'equals', 'compareTo'];

/** Whether an object is equal to itself alone, and comparing it runs none of the jar's code. */
function hasIdentity(atom: Atom): boolean {
  if (!isShaped(atom, 'plain')) return false;
  if (atom.enumConstant !== null) return true;
  let { type } = atom;
  if (!type || type.isPartlyUnknown || type.inherits('java/lang/Comparable')) return false;
  for (; type && isInJar(type); type = type.superType)
    if (type.members.some(({ name }) => COMPARISONS.includes(name))) return false;
  return type?.superType === null;
}

/** A collection calls `hashCode`, `equals` or `compareTo` on its elements, now and later. */
export function hash({ memory }: Machine, keys: Value): void {
  memory.escape(
    keys.filter((atom) => (atom.kind === 'object' ? !hasIdentity(atom) : atom.kind === 'looked-up-instance')),
  );
}

export function areEqualElements(left: Value, right: Value): boolean | undefined {
  return agreed(left, (first) =>
    agreed(right, (second) => (hasIdentity(first) && hasIdentity(second) ? areSame : areEqual)(first, second)),
  );
}

/** The map of a view, or else the collection itself. */
function holderOf({ memory }: Machine, collection: HeapObject): HeapObject | undefined {
  if (collection.shape !== 'map-view') return collection;
  const maps = memory.stored(collection, MAP);
  return maps.length === 1 && isShaped(maps[0], 'map') ? maps[0] : undefined;
}

export function isCollection(machine: Machine, atom: Atom | undefined): atom is HeapObject {
  if (!isShaped(atom, 'list') && !isShaped(atom, 'set') && !isShaped(atom, 'array') && !isShaped(atom, 'map-view'))
    return false;
  const holder = holderOf(machine, atom);
  return holder !== undefined && !machine.memory.hasEscaped(holder);
}

export const canGrow = ({ shape }: HeapObject): boolean => shape === 'list' || shape === 'set';

/** The collection that a value surely is, unless it is null and the call throws. */
export function onlyCollection(machine: Machine, value: Value): HeapObject | undefined {
  const [only, other] = without(value, 'null');
  return !other && isCollection(machine, only) ? only : undefined;
}

export function sizeOf(machine: Machine, collection: HeapObject): Value {
  const holder = holderOf(machine, collection);
  return holder ? lengthOf(machine, holder) : UNKNOWN;
}

/** The elements of a list or a set, or the keys of a map, as they were added. Null if their number is not known. */
export function storedIn(machine: Machine, holder: HeapObject): Value[] | null {
  const length = onlyNumber(lengthOf(machine, holder));
  if (length === undefined || length > MOST_INDEXES) return null;
  return Array.from({ length }, (_, at) => elementAt(machine, holder, at, NULL));
}

const sequences = new WeakMap<ObjectState, readonly Value[] | null>();

/** The elements in the order of an iterator, and for a map's view its keys. Null if the order or number is not known. */
export function sequenceOf(machine: Machine, collection: HeapObject): readonly Value[] | null {
  const holder = holderOf(machine, collection);
  const state = holder && machine.memory.stateOf(holder);
  if (!holder || !state) return null;
  let sequence = sequences.get(state);
  if (sequence === undefined) {
    const stored = storedIn(machine, holder);
    sequence = stored && inOrder(machine, stored, orderOf(machine, holder));
    sequences.set(state, sequence);
  }
  return sequence;
}

/** The field that has a key's value. Only constants are told apart. */
export function entryOf(key: Atom): string {
  if (key.kind === 'class') return `${ANY_ENTRY} class ${key.type.id}`;
  const isConstant =
    constantText(key) !== undefined || key.kind === 'box' || (key.kind === 'object' && key.enumConstant !== null);
  return isConstant ? `${ANY_ENTRY} ${key.key}` : ANY_ENTRY;
}

export function entriesIn({ memory }: Machine, map: HeapObject): string[] {
  return [...(memory.stateOf(map)?.fields.keys() ?? [])].filter(
    (field): field is string => typeof field === 'string' && field.startsWith(ANY_ENTRY),
  );
}

/** With `unset` where there may be no such entry. */
export function valueAt(machine: Machine, map: HeapObject, keys: Value): Value {
  const { memory } = machine;
  return mapValue(keys, (key) => {
    const entry = entryOf(key);
    if (entry !== ANY_ENTRY) {
      // Two keys of a map that was filled from the arguments need not have the same string.
      const others = mapValue(without(memory.stored(map, ANY_ENTRY), 'unset'), (atom) =>
        isLoneGap(atom) ? machine.unknownText(machine.root.child(map).child(entry)) : [atom],
      );
      return join(memory.read(map, entry), others);
    }
    const some = memory.hasEscaped(map) ? join(UNSET, UNKNOWN) : UNSET;
    return entriesIn(machine, map).reduce((values: Value, each) => join(values, memory.stored(map, each)), some);
  });
}

/** What a collection gives for an element of `sequenceOf`. */
export function shown(machine: Machine, collection: HeapObject, element: Value): Value {
  if (collection.shape !== 'map-view') return element;
  const map = holderOf(machine, collection);
  const view = onlyText(machine.memory.stored(collection, VIEW)) as View | undefined;
  if (!map || !view) return UNKNOWN;
  if (view === 'keys') return element;
  const value = without(valueAt(machine, map, element), 'unset');
  if (view === 'values' || value.length === 0) return value;
  return [
    machine.allocate('map-entry', null, [
      [MAP, [map]],
      [KEY, element],
      [VALUE, value],
    ]),
  ];
}

function anyStored(machine: Machine, collection: HeapObject): Value {
  const holder = holderOf(machine, collection);
  return holder ? elementAt(machine, holder, undefined, NULL) : UNKNOWN;
}

export function anyElementOf(machine: Machine, collection: HeapObject): Value {
  return shown(machine, collection, anyStored(machine, collection));
}

/** The same for a pass of a loop, which takes objects and a map's keys one at a time where it can. */
export function nextOfAny(machine: Machine, collection: HeapObject): Value {
  const stored = anyStored(machine, collection);
  const chosen = isWorthSplitting(collection, stored) ? machine.choose(stored) : undefined;
  return shown(machine, collection, chosen ? [chosen] : stored);
}

/** One at a time, a key stays with its own value, and an object with its own fields. */
function isWorthSplitting({ shape }: HeapObject, stored: Value): boolean {
  return (
    stored.length > 1 && (shape === 'map-view' || shape === 'set' || stored.some((atom) => isShaped(atom, 'plain')))
  );
}

/** Visits each element: in turn where their order is known, and else any number of times in any order. */
export function traverse(machine: Machine, collection: HeapObject, visit: (element: Value) => Result): Result {
  const step = (key: unknown, stored: Value): Result =>
    machine.within(key, () => {
      machine.budget.spend(1);
      const element = shown(machine, collection, stored);
      return element.length > 0 ? visit(element) : NOTHING;
    });
  // Each element is read in its turn, since a visit may replace a later one.
  for (let at = 0; ; at++) {
    const sequence = sequenceOf(machine, collection);
    if (!sequence) break;
    if (at >= sequence.length) return NOTHING;
    if (!step(at, sequence[at] as Value)) return null;
  }
  return machine.repeat(() => {
    const stored = anyStored(machine, collection);
    return isWorthSplitting(collection, stored)
      ? machine.either(stored, (atom) => step(entryOf(atom), [atom]))
      : step(ANY_INDEX, stored);
  });
}

export function holds(machine: Machine, collection: HeapObject, sought: Value): boolean | undefined {
  const held = anyElementOf(machine, collection);
  hash(machine, join(sought, held));
  if (held.length === 0) return false;
  const answer = areEqualElements(sought, held);
  if (answer === false || collection.shape === 'map-view') return answer === false ? false : undefined;
  return storedIn(machine, collection)?.some((element) => areEqualElements(sought, element)) || undefined;
}

/** With `isSure` false, the element may be added any number of times, none included. */
export function append(machine: Machine, holder: HeapObject, element: Value, isSure = true): void {
  const length = isSure ? lengthOf(machine, holder) : UNKNOWN;
  storeElement(machine, holder, onlyNumber(length), element, false);
  machine.memory.write(holder, LENGTH, calculate('+', false, length, TRUE));
}

/** Adds to a list or a set. Returns whether that changed it. */
export function add(machine: Machine, collection: HeapObject, element: Value): boolean | undefined {
  const isHeld = collection.shape === 'set' ? holds(machine, collection, element) : false;
  if (isHeld !== true) append(machine, collection, element, isHeld === false);
  return isHeld === undefined ? undefined : !isHeld;
}

/** Puts other elements in place of those that are stored. */
export function refill({ memory }: Machine, holder: HeapObject, elements: readonly Value[]): void {
  for (const field of memory.stateOf(holder)?.fields.keys() ?? [])
    if (field === ANY_INDEX || (typeof field === 'number' && field >= elements.length))
      memory.write(holder, field, UNSET);
  for (const [at, element] of elements.entries()) memory.write(holder, at, element);
  memory.write(holder, LENGTH, numberValue(elements.length));
}

/** After a change that we cannot follow, any element may be in any place, or gone. */
export function blur(machine: Machine, holder: HeapObject): void {
  machine.memory.write(holder, ANY_INDEX, anyStored(machine, holder), true);
  if (holder.shape !== 'array') machine.memory.write(holder, LENGTH, UNKNOWN);
}

/** Takes the first equal element from a list or a set, or a key from a map's sequence. Returns whether there was one. */
export function remove(machine: Machine, holder: HeapObject, sought: Value): boolean | undefined {
  const isHeld = holds(machine, holder, sought);
  if (isHeld === false) return false;
  const order = orderOf(machine, holder);
  // A hash table keeps the size that it has grown to, and a concurrent one may change under its iterator.
  const stored = order === 'inserted' || order === 'sorted' ? storedIn(machine, holder) : null;
  const at = stored?.findIndex((element) => areEqualElements(sought, element) !== false) ?? -1;
  if (stored?.[at] && areEqualElements(sought, stored[at])) refill(machine, holder, stored.toSpliced(at, 1));
  else blur(machine, holder);
  return isHeld;
}

export function newCollection(machine: Machine, shape: 'list' | 'set' | 'map', order: Order = 'inserted'): HeapObject {
  const fields: [FieldKey, Value][] = [[LENGTH, FALSE]];
  return machine.allocate(shape, null, shape === 'list' ? fields : [...fields, [ORDER, textValue(order)]]);
}
