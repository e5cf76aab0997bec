// What arrays, lists, sets and maps hold. A map is the sequence of its keys, with a field for each entry beside them.

import { memoised } from '../../model/memoised.js';
import { type Atom, FALSE, NOTHING, NULL, numberValue, TRUE, UNKNOWN, UNSET, type Value } from '../flow/atoms.js';
import type { ObjectState } from '../flow/heap.js';
import { type HeapObject, LENGTH, type Shape } from '../flow/heap-object.js';
import type { Call, Machine, Result } from '../flow/machine.js';
import { ANY_INDEX, elementAt, lengthOf, MOST_INDEXES, storeElement } from '../flow/objects.js';
import { agreed, areEqual, areSame, calculate } from '../flow/operators.js';
import { constantText, isLoneGap, onlyText, textValue } from '../flow/text.js';
import { isShaped, join, mapValue, onlyNumber, without } from '../flow/value.js';
import { isInJar } from '../types/java-type.js';
import { isEnum } from './language.js';
import { inOrder, type Order } from './ordering.js';
import { newObject, only, onlyObject, Tracked } from './tracked.js';

export const ANY_ENTRY = 'entry';
const ORDER = 'order';
const COMPARISONS = ['hashCode', 'equals', 'compareTo'];

/** Whether an object is equal to itself alone, and comparing it runs none of the jar's code. */
function hasIdentity(atom: Atom): boolean {
  if (!isShaped(atom, 'plain')) return false;
  if (isEnum(atom)) return true;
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

function areEqualElements(left: Value, right: Value): boolean | undefined {
  return agreed(left, (first) =>
    agreed(right, (second) => (hasIdentity(first) && hasIdentity(second) ? areSame : areEqual)(first, second)),
  );
}

/** The field that has a key's value. Only constants are told apart. */
export function entryOf(key: Atom): string {
  if (key.kind === 'class') return `${ANY_ENTRY} class ${key.type.id}`;
  return constantText(key) !== undefined || key.kind === 'box' || isEnum(key) ? `${ANY_ENTRY} ${key.key}` : ANY_ENTRY;
}

const sequenceIn = memoised((_: ObjectState, collection: Collection): readonly Value[] | undefined =>
  inOrder(collection.machine, collection.elements(), collection.order),
);

export class Collection extends Tracked {
  readonly shape = this.object.shape;
  readonly canGrow = this.shape === 'list' || this.shape === 'set';
  /** For a view of a map, the method that gave it. The object is then the map. */
  view: string | undefined;

  get order(): Order {
    if (this.shape === 'list' || this.shape === 'array') return 'inserted';
    return (onlyText(this.stored(ORDER)) as Order | undefined) ?? 'unknown';
  }

  setOrder(order: Order): Value {
    return this.write(ORDER, textValue(order));
  }

  size(): Value {
    return lengthOf(this.machine, this.object);
  }

  /** What is stored at a place, or with none at any. */
  at(index?: number): Value {
    return elementAt(this.machine, this.object, index, NULL);
  }

  /** The elements, or a map's keys, as they were added. Undefined if their number is not known. */
  elements(): Value[] | undefined {
    const length = onlyNumber(this.size());
    return length === undefined || length > MOST_INDEXES ? undefined : Array.from({ length }, (_, at) => this.at(at));
  }

  /** The same in the order of an iterator, if that is known. */
  sequence(): readonly Value[] | undefined {
    const state = this.machine.memory.stateOf(this.object);
    return state && sequenceIn(state, this);
  }

  /** The fields of a map's entries. */
  entries(): string[] {
    return Array.from(this.fields.keys(), String).filter((field) => field.startsWith(ANY_ENTRY));
  }

  /** What a map has for the keys, with `unset` where there may be no such entry. */
  valueAt(keys: Value): Value {
    const { machine, object } = this;
    return mapValue(keys, (key) => {
      const entry = entryOf(key);
      if (entry === ANY_ENTRY) {
        const some = this.hasEscaped ? join(UNSET, UNKNOWN) : UNSET;
        return this.entries().reduce((values: Value, each) => join(values, this.stored(each)), some);
      }
      // Two keys of a map that was filled from the arguments need not have the same string.
      const others = mapValue(without(this.stored(ANY_ENTRY), 'unset'), (atom) =>
        isLoneGap(atom) ? machine.unknownText(machine.root.child(object).child(entry)) : [atom],
      );
      return join(this.read(entry), others);
    });
  }

  /** What it gives for an element that is stored. */
  shown(element: Value): Value {
    if (!this.view || this.view === 'keySet') return element;
    const value = without(this.valueAt(element), 'unset');
    if (this.view === 'values' || value.length === 0) return value;
    return newObject(this.machine, 'map-entry', { map: this.value, key: element, value });
  }

  any(): Value {
    return this.shown(this.at());
  }

  /** The same, to be copied all at once, so that one entry stands for many. */
  all(): Value {
    const elements = this.any();
    for (const atom of elements) if (isShaped(atom, 'map-entry')) atom.isSummary = true;
    return elements;
  }

  /** Taken one at a time, a key stays with its own value, and an object with its own fields. */
  isWorthSplitting(stored: Value): boolean {
    const isKeyed = this.shape === 'map' || this.shape === 'set';
    return stored.length > 1 && (isKeyed || stored.some((atom) => isShaped(atom, 'plain')));
  }

  /** Visits each element: in turn where their order is known, and else any number of times in any order. */
  traverse(visit: (element: Value) => Result): Result {
    const { machine } = this;
    const step = (key: unknown, stored: Value): Result =>
      machine.within(key, () => {
        machine.budget.spend(1);
        const element = this.shown(stored);
        return element.length > 0 ? visit(element) : NOTHING;
      });
    // Each element is read in its turn, since a visit may replace a later one.
    for (let at = 0; ; at++) {
      const sequence = this.sequence();
      if (!sequence) break;
      if (at >= sequence.length) return NOTHING;
      if (!step(at, sequence[at] as Value)) return null;
    }
    return machine.repeat(() => {
      const stored = this.at();
      if (!this.isWorthSplitting(stored)) return step(ANY_INDEX, stored);
      return machine.either(stored, (atom) => step(entryOf(atom), [atom]));
    });
  }

  holds(sought: Value): boolean | undefined {
    const held = this.any();
    hash(this.machine, join(sought, held));
    if (held.length === 0 || areEqualElements(sought, held) === false) return false;
    return (!this.view && this.elements()?.some((element) => areEqualElements(sought, element))) || undefined;
  }

  /** The place of the first equal element, if that is sure. */
  indexOf(sought: Value): number | undefined {
    const answers = this.elements()?.map((element) => areEqualElements(sought, element)) ?? [];
    const at = answers.findIndex((isEqual) => isEqual !== false);
    return answers[at] ? at : undefined;
  }

  /** With `isSure` false, the element may be added any number of times, none included. */
  append(element: Value, isSure = true): Value {
    const length = isSure ? this.size() : UNKNOWN;
    storeElement(this.machine, this.object, onlyNumber(length), element, false);
    return this.write(LENGTH, calculate('+', false, length, TRUE));
  }

  /** Adds to a list or a set. Returns whether that changed it. */
  add(element: Value): Value {
    const isHeld = this.shape === 'set' ? this.holds(element) : false;
    if (isHeld) return FALSE;
    this.append(element, isHeld === false);
    return isHeld === false ? TRUE : UNKNOWN;
  }

  /** Puts other elements in place of those that are stored. Where they are not known, any may be anywhere, or gone. */
  refill(elements: readonly Value[] | undefined): Value {
    if (!elements) {
      this.write(ANY_INDEX, this.at(), true);
      return this.shape === 'array' ? NOTHING : this.write(LENGTH, UNKNOWN);
    }
    for (const field of this.fields.keys())
      if (field === ANY_INDEX || (typeof field === 'number' && field >= elements.length)) this.write(field, UNSET);
    for (const [at, element] of elements.entries()) this.write(at, element);
    return this.write(LENGTH, numberValue(elements.length));
  }

  /** Returns whether the other elements are still in known places. */
  removeAt(place: number | undefined): boolean {
    const rest = place === undefined ? undefined : this.elements()?.filter((_, at) => at !== place);
    this.refill(rest);
    return rest !== undefined;
  }

  /** Takes the first equal element, or a key from a map's sequence. Returns whether there was one. */
  remove(sought: Value): boolean | undefined {
    const isHeld = this.holds(sought);
    // A hash table keeps the size that it has grown to, and a concurrent one may change under its iterator.
    const isStable = this.order === 'inserted' || this.order === 'sorted';
    if (isHeld !== false) this.removeAt(isStable ? this.indexOf(sought) : undefined);
    return isHeld;
  }
}

/** The list, set, array or view that a value surely is, unless it is null and the call throws. */
export function collectionIn(call: Call, value: Value = [call.receiver]): Collection | undefined {
  const { memory } = call.machine;
  const atom = only(without(value, 'null'));
  const view = isShaped(atom, 'map-view') ? onlyText(memory.stored(atom, 'view')) : undefined;
  const object = view ? onlyObject(memory.stored(atom as HeapObject, 'map'), 'map') : atom;
  if (object?.kind !== 'object' || memory.hasEscaped(object)) return undefined;
  const collection = new Collection(call, object);
  collection.view = view;
  return view || collection.canGrow || collection.shape === 'array' ? collection : undefined;
}

export function newCollection(call: Call, shape: Shape, order: Order = 'inserted'): Collection {
  const [made] = newObject(call.machine, shape, { [LENGTH]: FALSE, [ORDER]: textValue(order) });
  return new Collection(call, made as HeapObject);
}
