// Lists, queues, sets and their iterators. Any method that is not here lets the collection and its elements escape.

import { FALSE, NOTHING, NULL, numberValue, TRUE, truthValue, UNKNOWN, type Value } from '../flow/atoms.js';
import { LENGTH } from '../flow/heap-object.js';
import type { Call, Result } from '../flow/machine.js';
import { ANY_INDEX, lengthOf, storeElement } from '../flow/objects.js';
import { calculate } from '../flow/operators.js';
import { has, join, onlyNumber } from '../flow/value.js';
import { arrayOfAny, elementsIn, newArray, spread } from './arrays.js';
import { type Collection, collectionIn, hash, newCollection } from './contents.js';
import { apply, applyParameter, branch, kindOf } from './functions.js';
import { constantsOf, isZero } from './language.js';
import { factory, type Models, on, parameter, type Run, taking, typesOf } from './model.js';
import { inOrder, type Order, orderIn } from './ordering.js';
import { newObject, onlyObject, shaped, type Tracked } from './tracked.js';

function growing(call: Call): Collection | undefined {
  const collection = collectionIn(call);
  return collection?.canGrow ? collection : undefined;
}

function listIn(call: Call): Collection | undefined {
  const collection = collectionIn(call);
  return collection?.shape === 'list' ? collection : undefined;
}

const firstCollection = (call: Call): Collection | undefined => collectionIn(call, parameter(call, 0));

function addAll(collection: Collection, added: Value): Value | undefined {
  const { machine, call, shape } = collection;
  const source = collectionIn(call, added);
  if (!source) return undefined;
  const sequence = source.sequence();
  // A set's elements need no order to be looked for.
  const unordered = !sequence && shape === 'set' && source.shape === 'set' ? source.elements() : undefined;
  if (unordered) collection.setOrder('unknown');
  const elements = sequence ?? unordered;
  if (elements) {
    for (const [at, element] of elements.entries()) machine.within(at, () => collection.add(source.shown(element)));
    return UNKNOWN;
  }
  const all = source.all();
  if (shape === 'set') hash(machine, all);
  if (all.length > 0) collection.append(all, false);
  return UNKNOWN;
}

const construct: Run = (call, source) => {
  const { reference } = call;
  const collection = growing(call);
  if (!collection) return undefined;
  collection.write(LENGTH, FALSE);
  collection.setOrder(orderIn(reference));
  if (/^\(I?F?\)/.test(reference.descriptor)) return NOTHING;
  return reference.descriptor.includes('/Collection;') ? addAll(collection, source) : undefined;
};

function insert(list: Collection, at: number | undefined, element: Value): Value {
  const elements = at === undefined ? undefined : list.elements()?.toSpliced(at, 0, element);
  list.refill(elements);
  if (!elements) list.append(element, false);
  return TRUE;
}

/** A negative place counts from the end. A list that is too short gives null, which stands for an exception too. */
function take(list: Collection, at: number | undefined, removes: boolean): Value {
  const elements = list.elements();
  const place = elements && at !== undefined && at < 0 ? elements.length + at : at;
  if (removes) list.removeAt(place);
  return elements && place !== undefined ? (elements[place] ?? NULL) : join(list.any(), NULL);
}

const removeOne: Run<Collection> = (collection, sought) => {
  const { reference, parameters } = collection.call;
  if (reference.descriptor.endsWith('Z')) return truthValue(collection.remove(sought));
  return collection.shape === 'list' ? take(collection, onlyNumber(parameters[0] ?? FALSE), true) : undefined;
};

const removeIf: Run<Collection> = (collection) => {
  const { machine, call } = collection;
  const kept = newCollection(call, 'list');
  const tested = collection.traverse((element) =>
    branch(machine, applyParameter(call, 0, element), (goes) => (goes ? NOTHING : kept.add(element))),
  );
  collection.refill(tested && collection.order === 'inserted' ? kept.elements() : undefined);
  return tested && UNKNOWN;
};

/** A comparator that `Comparator` made calls its key extractor, and compares the keys. */
function compare(call: Call, comparator: Value, elements: Value): Result {
  const { machine } = call;
  return machine.either(comparator, (atom) => {
    const made = shaped('function')(call, [atom]);
    const type = made && /^comparing(.*)/.exec(kindOf(made) ?? '')?.[1];
    if (made && type !== undefined) {
      const extractor = `java/util/function/${type ? `To${type}` : ''}Function`;
      hash(machine, apply(machine, extractor, made.stored(0), elements) ?? NOTHING);
    } else if (atom.kind === 'null') hash(machine, elements);
    else return apply(machine, 'java/util/Comparator', [atom], elements, elements);
    return NOTHING;
  });
}

export function sort(list: Collection, comparator: Value): Value {
  const { machine, call } = list;
  const elements = list.any();
  if (elements.length === 0) return NOTHING;
  machine.repeat(() => compare(call, comparator, elements));
  const sorted = comparator.every(({ kind }) => kind === 'null') && inOrder(machine, list.elements(), 'sorted');
  // Otherwise its length stays, and any element may be in any place.
  return sorted ? list.refill(sorted) : list.write(ANY_INDEX, elements, true);
}

const sortFirst: Run<Collection> = (list) => sort(list, list.call.parameters[1] ?? NULL);

export function arrayOf(collection: Collection): Value {
  const { machine } = collection;
  const elements = collection.sequence()?.map((element, at) => machine.within(at, () => collection.shown(element)));
  return elements ? newArray(machine, elements) : arrayOfAny(machine, collection.all());
}

const toArray: Run<Collection> = (collection, array) => {
  const { machine, call } = collection;
  const given = onlyObject(array, 'array');
  if (call.parameters.length > 0 && !given) return undefined;
  const copy = machine.within('copy', () => arrayOf(collection));
  const room = given ? onlyNumber(lengthOf(machine, given)) : 0;
  if (!given || room === 0) return copy;
  // A given array that has room is filled in place.
  const elements = elementsIn(machine, copy);
  if (elements && room === elements.length) {
    for (const [at, element] of elements.entries()) storeElement(machine, given, at, element, false);
    return array;
  }
  storeElement(machine, given, undefined, join(spread(machine, copy), NULL), true);
  return join(array, copy);
};

/** A factory that takes elements, an array or a collection of them, or some elements and an array of the rest. */
export function collectionOf(shape: 'list' | 'set', order?: Order): Run {
  return (call) => {
    const made = newCollection(call, shape, order ?? orderIn(call.reference));
    for (const [at, type] of typesOf(call.reference).entries()) {
      const given = parameter(call, at);
      if (/^L.*\/(?:Object|Enum);$/.test(type)) made.add(given);
      else if (!/^\[|\/(?:Iterable|Collection|EnumSet);$/.test(type) || !addAll(made, given)) return undefined;
    }
    return made.value;
  };
}

const enumSet: Run = (call, type) => {
  const constants = constantsOf(call.machine, type);
  if (!constants) return constants;
  const made = newCollection(call, 'set', 'sorted');
  return call.reference.name === 'noneOf' || addAll(made, constants) ? made.value : undefined;
};

/** An iterator is its collection and a place in it. */
interface Cursor {
  readonly iterator: Tracked;
  readonly source: Collection;
  readonly at: number | undefined;
}

function cursorIn(call: Call): Cursor | undefined {
  const iterator = shaped('iterator')(call);
  const source = iterator && collectionIn(call, iterator.read('source'));
  return source && { iterator, source, at: onlyNumber(iterator.read('position')) };
}

const hasNext: Run<Cursor> = ({ source, at }) => {
  const size = onlyNumber(source.size());
  if (size === 0) return FALSE;
  // Where the order is not known, each pass would be the same as the first.
  const isCounted = source.shape === 'array' || source.sequence();
  return size === undefined || at === undefined || !isCounted ? UNKNOWN : truthValue(at < size);
};

const next: Run<Cursor> = ({ iterator, source, at }) => {
  iterator.write('position', calculate('+', false, iterator.read('position'), TRUE));
  const element = at === undefined ? undefined : source.sequence()?.[at];
  if (element) return source.shown(element);
  if (at !== undefined && (source.shape === 'array' || source.shape === 'list')) return source.at(at);
  const stored = source.at();
  const chosen = source.isWorthSplitting(stored) ? source.machine.choose(stored) : undefined;
  return source.shown(chosen ? [chosen] : stored);
};

const removeCurrent: Run<Cursor> = ({ iterator, source, at }) => {
  if (!source.canGrow) return undefined;
  const place = at !== undefined && source.order === 'inserted' ? at - 1 : undefined;
  return iterator.write('position', source.removeAt(place) ? numberValue(place as number) : UNKNOWN);
};

export const collectionModels = (): Models => ({
  'java/util/ArrayList LinkedList Vector Stack ArrayDeque': { '<init>': { shape: 'list', run: construct } },
  'java/util/HashSet LinkedHashSet TreeSet': { '<init>': { shape: 'set', run: construct } },
  'java/util/Iterator hadoop/fs/RemoteIterator': on(cursorIn, { hasNext, next, remove: removeCurrent }),
  'java/lang/Iterable': on(collectionIn, {
    iterator: ({ machine, call }) => newObject(machine, 'iterator', { source: [call.receiver], position: FALSE }),
    forEach: (collection) => collection.traverse((element) => applyParameter(collection.call, 0, element)),
  }),
  'java/util/Collection': {
    ...on(collectionIn, {
      size: (collection) => collection.size(),
      isEmpty: (collection) => isZero(collection.size()),
      contains: (collection, sought) => truthValue(collection.holds(sought)),
      toArray,
    }),
    ...on(growing, {
      add: (collection, first, second) =>
        collection.call.parameters.length === 1 ? collection.add(first) : insert(collection, onlyNumber(first), second),
      addAll: taking(1, addAll),
      remove: removeOne,
      removeIf,
      clear: (collection) => {
        collection.setOrder('unknown');
        return collection.refill([]);
      },
    }),
  },
  'java/util/List': on(collectionIn, {
    get: (list, index) => list.at(onlyNumber(index)),
    set: (list, index, element) => {
      const previous = list.at(onlyNumber(index));
      storeElement(list.machine, list.object, onlyNumber(index), element, false);
      return previous;
    },
    indexOf: taking(1, (list, sought) => {
      const at = list.holds(sought) === false ? -1 : list.indexOf(sought);
      return at === undefined ? UNKNOWN : numberValue(at);
    }),
    sort,
  }),
  'java/util/Queue Deque': on(listIn, {
    'offer addLast offerLast': (list, element) => list.add(element),
    'addFirst offerFirst push': (list, element) => insert(list, 0, element),
    'poll pollFirst removeFirst pop': (list) => take(list, 0, true),
    'pollLast removeLast': (list) => take(list, -1, true),
    'peek element peekFirst getFirst': (list) => take(list, 0, false),
    'peekLast getLast': (list) => take(list, -1, false),
  }),
  'java/util/Stack': on(listIn, {
    push: (stack, element) => stack.add(element) && element,
    pop: (stack) => take(stack, -1, true),
    peek: (stack) => take(stack, -1, false),
    empty: (stack) => isZero(stack.size()),
  }),
  'java/util/Collections': {
    'emptyList singletonList': collectionOf('list'),
    'emptySet singleton': collectionOf('set', 'inserted'),
    ...on(firstCollection, {
      addAll: (collection, _, added) => (collection.canGrow ? addAll(collection, added) : undefined),
      sort: sortFirst,
      reverse: (list) => list.refill(list.elements()?.reverse()),
    }),
    // A view shows every later change, so one object stands for both.
    'unmodifiableList unmodifiableSet unmodifiableCollection unmodifiableMap unmodifiableSortedMap synchronizedList synchronizedSet synchronizedMap':
      (_, viewed) => (viewed.every((atom) => atom.kind === 'object' && atom.shape !== 'plain') ? viewed : undefined),
  },
  'java/util/Arrays': on(firstCollection, { sort: taking(/^\(\[L[^;]*;(?:L[^;]*;)?\)/, sortFirst) }),
  'org/apache/commons/lang/ArrayUtils org/apache/commons/lang3/ArrayUtils': on(firstCollection, {
    contains: taking(/^\(\[L/, (array, given, sought) =>
      has(given, NULL[0]) ? undefined : truthValue(array.holds(sought)),
    ),
  }),
  'java/util/List com/google/common/collect/ImmutableList': { 'of copyOf': factory(collectionOf('list')) },
  'java/util/Set': { 'of copyOf': factory(collectionOf('set', 'unknown')) },
  'java/util/EnumSet': { 'of copyOf': collectionOf('set', 'sorted'), 'allOf noneOf': enumSet },
  'com/google/common/collect/ImmutableSet': { 'of copyOf': factory(collectionOf('set', 'inserted')) },
  'com/google/common/collect/Lists': { 'newArrayList newLinkedList': collectionOf('list') },
  'com/google/common/collect/Sets': { 'newHashSet newLinkedHashSet': collectionOf('set') },
});
