// The heap at one point of a run. It is immutable and shares its pages, so a branch copies nothing.
import type { JavaMember } from '../types/java-type.js';
import { UNSET, type Value } from './atoms.js';
import type { HeapObject } from './heap-object.js';
import { join } from './value.js';

/** A declared field, an index, or a name that a model chose. */
export type FieldKey = JavaMember | string | number;

/** A key that is absent is unset. */
type Fields = ReadonlyMap<FieldKey, Value>;

/** Whether something holds on no path to this point, on some, or on all. */
export type Certainty = 'no' | 'perhaps' | 'yes';

export interface ObjectState {
  readonly object: HeapObject;
  readonly fields: Fields;
  /** Whether opaque code has the object, and so may read and write it at any time. */
  readonly escaped: Certainty;
  /** For a class's static fields: whether some path to this point has not initialised the class. */
  readonly mayBeAbsent: boolean;
}

type Page = readonly (ObjectState | undefined)[];
export type Heap = readonly (Page | undefined)[];

const PAGE_BITS = 5;
const IN_PAGE = (1 << PAGE_BITS) - 1;
const EMPTY_PAGE: Page = [];
export const EMPTY_HEAP: Heap = [];

export function stateIn(heap: Heap, { id }: HeapObject): ObjectState | undefined {
  return heap[id >> PAGE_BITS]?.[id & IN_PAGE];
}

export function withState(heap: Heap, { id }: HeapObject, state: ObjectState | undefined): Heap {
  const pages = heap.slice();
  const page = (heap[id >> PAGE_BITS] ?? EMPTY_PAGE).slice();
  page[id & IN_PAGE] = state;
  pages[id >> PAGE_BITS] = page;
  return pages;
}

export function withField(
  { object, fields, escaped, mayBeAbsent }: ObjectState,
  key: FieldKey,
  value: Value,
): ObjectState {
  return { object, fields: new Map(fields).set(key, value), escaped, mayBeAbsent };
}

/** An object that exists on one path only is as that path left it. Returns `known` itself where nothing is added. */
export function joinStates(
  known: ObjectState | undefined,
  added: ObjectState | undefined,
  widens = false,
): ObjectState | undefined {
  if (known === added) return known;
  if (!known || !added) {
    const state = (known ?? added) as ObjectState;
    return state.object.shape === 'statics' && !state.mayBeAbsent ? { ...state, mayBeAbsent: true } : state;
  }
  const fields = known.fields === added.fields ? known.fields : joinFields(known.fields, added.fields, widens);
  const escaped = known.escaped === added.escaped ? known.escaped : 'perhaps';
  const mayBeAbsent = known.mayBeAbsent || added.mayBeAbsent;
  if (fields === known.fields && escaped === known.escaped && mayBeAbsent === known.mayBeAbsent) return known;
  return { object: known.object, fields, escaped, mayBeAbsent };
}

function joinFields(known: Fields, added: Fields, widens: boolean): Fields {
  let fields: Map<FieldKey, Value> | undefined;
  let shared = 0;
  const merge = (key: FieldKey, old: Value, other: Value): void => {
    const joined = join(old, other, widens);
    if (joined === old) return;
    fields ??= new Map(known);
    fields.set(key, joined);
  };
  known.forEach((value, key) => {
    const other = added.get(key);
    if (other) shared++;
    if (other !== value) merge(key, value, other ?? UNSET);
  });
  if (shared < added.size) for (const [key, value] of added) if (!known.has(key)) merge(key, UNSET, value);
  return fields ?? known;
}

export function joinHeaps(known: Heap, added: Heap, widens = false): Heap {
  if (known === added) return known;
  let pages: (Page | undefined)[] | undefined;
  for (let number = 0; number < known.length || number < added.length; number++) {
    const left = known[number] ?? EMPTY_PAGE;
    const right = added[number] ?? EMPTY_PAGE;
    if (left === right) continue;
    let page: (ObjectState | undefined)[] | undefined;
    for (let slot = 0; slot < left.length || slot < right.length; slot++) {
      if (left[slot] === right[slot]) continue;
      const state = joinStates(left[slot], right[slot], widens);
      if (state === left[slot]) continue;
      page ??= left.slice();
      page[slot] = state;
    }
    if (!page) continue;
    pages ??= known.slice();
    pages[number] = page;
  }
  return pages ?? known;
}

/** The states of a heap that an earlier one does not have. */
export function changedStates(heap: Heap, since: Heap): ObjectState[] {
  const changed: ObjectState[] = [];
  for (let number = 0; number < heap.length; number++) {
    const page = heap[number];
    const earlier = since[number] ?? EMPTY_PAGE;
    if (!page || page === earlier) continue;
    for (let slot = 0; slot < page.length; slot++) {
      const state = page[slot];
      if (state && state !== earlier[slot]) changed.push(state);
    }
  }
  return changed;
}
