// Lists, queues and sets. Any method that is not here lets the collection and its elements escape.

import { parameterTypes } from '../../classfile/descriptor.js';
import { FALSE, NOTHING, NULL, numberValue, TRUE, truthValue, UNKNOWN, type Value } from '../flow/atoms.js';
import { type HeapObject, LENGTH } from '../flow/heap-object.js';
import type { Machine, Result } from '../flow/machine.js';
import { ANY_INDEX, elementAt, lengthOf, newSequence, storeElement } from '../flow/objects.js';
import { textValue } from '../flow/text.js';
import { has, isShaped, join, onlyNumber } from '../flow/value.js';
import { onlyArray } from './arrays.js';
import {
  add,
  anyElementOf,
  append,
  areEqualElements,
  blur,
  canGrow,
  hash,
  holds,
  isCollection,
  newCollection,
  onlyCollection,
  refill,
  remove,
  sequenceOf,
  shown,
  sizeOf,
  storedIn,
  traverse,
} from './contents.js';
import { applyParameter, compareWith, truthOf, whether } from './functions.js';
import { iteratorOver } from './iterators.js';
import { constantsOf, isZero } from './language.js';
import { type Call, factory, type Models, parameter, type Run } from './model.js';
import { forgetOrder, inOrder, ORDER, type Order, orderIn, orderOf } from './ordering.js';

type OnCollection = (call: Call, collection: HeapObject) => Result | undefined;

function onCollection(run: OnCollection): Run {
  return (call) => (isCollection(call.machine, call.receiver) ? run(call, call.receiver) : undefined);
}

function onGrowing(run: OnCollection): Run {
  return onCollection((call, collection) => (canGrow(collection) ? run(call, collection) : undefined));
}

/** For a helper of `Collections`, whose first parameter is what a method's receiver would be. */
function onFirst(run: Run): Run {
  return (call) => {
    const receiver = onlyCollection(call.machine, parameter(call, 0));
    return receiver && run({ ...call, receiver, parameters: call.parameters.slice(1) });
  };
}

function addAll(machine: Machine, collection: HeapObject, added: Value): Value | undefined {
  const source = onlyCollection(machine, added);
  if (!source) return undefined;
  const sequence = sequenceOf(machine, source);
  // A set's elements need no order to be looked for.
  const unordered =
    !sequence && collection.shape === 'set' && source.shape === 'set' ? storedIn(machine, source) : null;
  if (unordered) forgetOrder(machine, collection);
  const elements = sequence ?? unordered;
  for (const [at, element] of elements?.entries() ?? [])
    machine.within(at, () => add(machine, collection, shown(machine, source, element)));
  if (elements) return UNKNOWN;
  const any = anyElementOf(machine, source);
  if (collection.shape === 'set') hash(machine, any);
  for (const atom of any) if (isShaped(atom, 'map-entry')) atom.isSummary = true;
  if (any.length > 0) append(machine, collection, any, false);
  return UNKNOWN;
}

const construct = onCollection((call, collection) => {
  const { machine, reference } = call;
  machine.memory.write(collection, LENGTH, FALSE);
  if (collection.shape === 'set')
    machine.memory.write(collection, ORDER, textValue(orderIn(reference.owner.name, reference.descriptor)));
  if (/^\(I?F?\)/.test(reference.descriptor)) return NOTHING;
  return reference.descriptor.includes('/Collection;') ? addAll(machine, collection, parameter(call, 0)) : undefined;
});

function insert(machine: Machine, list: HeapObject, at: number | undefined, element: Value): Value {
  const stored = storedIn(machine, list);
  if (stored && at !== undefined) refill(machine, list, [...stored.slice(0, at), element, ...stored.slice(at)]);
  else {
    blur(machine, list);
    append(machine, list, element, false);
  }
  return TRUE;
}

const addLast = onGrowing((call, collection) => {
  const { machine, parameters } = call;
  if (parameters.length === 1) return truthValue(add(machine, collection, parameter(call, 0)));
  return insert(machine, collection, onlyNumber(parameter(call, 0)), parameter(call, 1));
});

const addFirst = onGrowing((call, list) =>
  list.shape === 'list' ? insert(call.machine, list, 0, parameter(call, 0)) : undefined,
);

/** A negative place counts from the end. A list that is too short gives null, which stands for an exception too. */
function take(machine: Machine, list: HeapObject, at: number | undefined, removes: boolean): Value | undefined {
  if (list.shape !== 'list') return undefined;
  const stored = at === undefined ? null : storedIn(machine, list);
  if (!stored || at === undefined) {
    if (removes) blur(machine, list);
    return join(anyElementOf(machine, list), NULL);
  }
  const place = at < 0 ? stored.length + at : at;
  if (removes)
    refill(
      machine,
      list,
      stored.filter((_, each) => each !== place),
    );
  return stored[place] ?? NULL;
}

const end = (at: 0 | -1, removes: boolean): Run =>
  onCollection(({ machine }, list) => take(machine, list, at, removes));

const removeOne = onGrowing((call, collection) => {
  const { machine, reference } = call;
  if (reference.descriptor.endsWith('Z')) return truthValue(remove(machine, collection, parameter(call, 0)));
  return take(machine, collection, onlyNumber(call.parameters[0] ?? FALSE), true);
});

const contains = onCollection((call, collection) => truthValue(holds(call.machine, collection, parameter(call, 0))));

const indexOf = onCollection((call, list) => {
  const { machine } = call;
  const sought = parameter(call, 0);
  if (call.parameters.length > 1) return undefined;
  if (holds(machine, list, sought) === false) return numberValue(-1);
  const stored = storedIn(machine, list) ?? [];
  const at = stored.findIndex((element) => areEqualElements(sought, element) !== false);
  return stored[at] && areEqualElements(sought, stored[at]) ? numberValue(at) : UNKNOWN;
});

export function sort(machine: Machine, list: HeapObject, comparator: Value): Value {
  const elements = anyElementOf(machine, list);
  if (elements.length === 0) return NOTHING;
  machine.repeat(() => compareWith(machine, comparator, elements, (keys) => hash(machine, keys)));
  const stored = comparator.every(({ kind }) => kind === 'null') ? storedIn(machine, list) : null;
  const sorted = stored && inOrder(machine, stored, 'sorted');
  if (sorted) refill(machine, list, sorted);
  // Its length stays, and any element may be in any place.
  else machine.memory.write(list, ANY_INDEX, elements, true);
  return NOTHING;
}

const sortList = onCollection((call, list) => sort(call.machine, list, call.parameters[0] ?? NULL));

export function arrayOf(machine: Machine, collection: HeapObject): HeapObject {
  const elements = sequenceOf(machine, collection)?.map((element, at) =>
    machine.within(at, () => shown(machine, collection, element)),
  );
  if (elements) return newSequence(machine, 'array', elements);
  const any = anyElementOf(machine, collection);
  for (const atom of any) if (isShaped(atom, 'map-entry')) atom.isSummary = true;
  return machine.allocate('array', null, [[ANY_INDEX, any]]);
}

const toArray = onCollection(({ machine, parameters }, collection) => {
  const given = parameters[0] && onlyArray(parameters[0]);
  if (parameters.length > 0 && !given) return undefined;
  const copy = machine.within('copy', () => arrayOf(machine, collection));
  const room = given ? onlyNumber(lengthOf(machine, given)) : 0;
  if (!given || room === 0) return [copy];
  // A given array that has room is filled in place.
  const elements = storedIn(machine, copy);
  if (elements && room === elements.length) {
    for (const [at, element] of elements.entries()) storeElement(machine, given, at, element, false);
    return [given];
  }
  storeElement(machine, given, undefined, join(anyElementOf(machine, copy), NULL), true);
  return [given, copy];
});

const removeIf = onGrowing((call, collection) => {
  const { machine } = call;
  const kept = newCollection(machine, 'list');
  const tested = traverse(machine, collection, (element) => {
    const goes = applyParameter(call, 0, element);
    return (
      goes && whether(machine, truthOf(goes), (isGone) => (isGone ? NOTHING : truthValue(add(machine, kept, element))))
    );
  });
  const stored = orderOf(machine, collection) === 'inserted' ? storedIn(machine, kept) : null;
  if (tested && stored) refill(machine, collection, stored);
  else blur(machine, collection);
  return tested && UNKNOWN;
});

const reverse = onCollection(({ machine }, list) => {
  const stored = storedIn(machine, list);
  if (stored) refill(machine, list, stored.reverse());
  else blur(machine, list);
  return NOTHING;
});

/** A factory that takes elements, an array or a collection of them, or some elements and an array of the rest. */
export function collectionOf(shape: 'list' | 'set', order?: Order): Run {
  return ({ machine, parameters, reference: { name, descriptor } }) => {
    const made = newCollection(machine, shape, order ?? orderIn(name, descriptor));
    for (const [at, type] of parameterTypes(descriptor).entries()) {
      const given = parameters[at] as Value;
      if (/\/(?:Object|Enum);$/.test(type) && type[0] === 'L') add(machine, made, given);
      else if (!/^\[|\/(?:Iterable|Collection|EnumSet);$/.test(type) || !addAll(machine, made, given)) return undefined;
    }
    return [made];
  };
}

const enumSet: Run = (call) => {
  const { machine } = call;
  const constants = constantsOf(machine, parameter(call, 0));
  if (!constants) return constants;
  const made = newCollection(machine, 'set', 'sorted');
  return call.reference.name === 'noneOf' || addAll(machine, made, constants) ? [made] : undefined;
};

const GUAVA = 'com/google/common/collect/';

export const collectionModels = (): Models => ({
  'java/util/ArrayList java/util/LinkedList java/util/Vector java/util/Stack java/util/ArrayDeque java/util/HashSet java/util/LinkedHashSet java/util/TreeSet':
    { '<init>': construct },
  'java/lang/Iterable': {
    iterator: onCollection(({ machine }, collection) => iteratorOver(machine, collection)),
    forEach: onCollection((call, collection) =>
      traverse(call.machine, collection, (element) => applyParameter(call, 0, element)),
    ),
  },
  'java/util/Collection': {
    add: addLast,
    addAll: onGrowing((call, collection) =>
      call.parameters.length === 1 ? addAll(call.machine, collection, parameter(call, 0)) : undefined,
    ),
    remove: removeOne,
    removeIf,
    clear: onGrowing(({ machine }, collection) => {
      refill(machine, collection, []);
      if (collection.shape === 'set') forgetOrder(machine, collection);
      return NOTHING;
    }),
    size: onCollection(({ machine }, collection) => sizeOf(machine, collection)),
    isEmpty: onCollection(({ machine }, collection) => isZero(sizeOf(machine, collection))),
    contains,
    toArray,
  },
  'java/util/List': {
    get: onCollection((call, list) => elementAt(call.machine, list, onlyNumber(parameter(call, 0)), NULL)),
    set: onCollection((call, list) => {
      const at = onlyNumber(parameter(call, 0));
      const previous = elementAt(call.machine, list, at, NULL);
      storeElement(call.machine, list, at, parameter(call, 1), false);
      return previous;
    }),
    indexOf,
    sort: sortList,
    'of copyOf': factory('java/util/List', collectionOf('list')),
  },
  'java/util/Set': { 'of copyOf': factory('java/util/Set', collectionOf('set', 'unknown')) },
  'java/util/EnumSet': { 'of copyOf': collectionOf('set', 'sorted'), 'allOf noneOf': enumSet },
  'java/util/Queue': { offer: addLast, poll: end(0, true), 'peek element': end(0, false) },
  'java/util/Deque': {
    'addLast offerLast': (call) => (isShaped(call.receiver, 'list') ? addLast(call) : undefined),
    'addFirst offerFirst push': addFirst,
    'pollFirst removeFirst pop': end(0, true),
    'pollLast removeLast': end(-1, true),
    'peekFirst getFirst': end(0, false),
    'peekLast getLast': end(-1, false),
  },
  'java/util/Stack': {
    push: (call) => addLast(call) && parameter(call, 0),
    pop: end(-1, true),
    peek: end(-1, false),
    empty: onCollection(({ machine }, stack) => isZero(sizeOf(machine, stack))),
  },
  'java/util/Collections': {
    'emptyList singletonList': collectionOf('list'),
    'emptySet singleton': collectionOf('set', 'inserted'),
    addAll: onFirst(onGrowing((call, collection) => addAll(call.machine, collection, parameter(call, 0)))),
    sort: onFirst(sortList),
    reverse: onFirst(reverse),
    // A view shows every later change, so one object stands for both.
    'unmodifiableList unmodifiableSet unmodifiableCollection unmodifiableMap unmodifiableSortedMap synchronizedList synchronizedSet synchronizedMap':
      (call) =>
        parameter(call, 0).every((atom) => atom.kind === 'object' && atom.shape !== 'plain')
          ? parameter(call, 0)
          : undefined,
  },
  'java/util/Arrays': {
    sort: (call) =>
      /^\(\[L[^;]*;(?:L[^;]*;)?\)/.test(call.reference.descriptor) ? onFirst(sortList)(call) : undefined,
  },
  'org/apache/commons/lang/ArrayUtils org/apache/commons/lang3/ArrayUtils': {
    contains: (call) =>
      call.reference.descriptor.startsWith('([L') && !has(parameter(call, 0), NULL[0])
        ? onFirst(contains)(call)
        : undefined,
  },
  [`${GUAVA}Lists`]: { 'newArrayList newLinkedList': collectionOf('list') },
  [`${GUAVA}Sets`]: { 'newHashSet newLinkedHashSet': collectionOf('set') },
  [`${GUAVA}ImmutableList`]: { 'of copyOf': factory(`${GUAVA}ImmutableList`, collectionOf('list')) },
  [`${GUAVA}ImmutableSet`]: { 'of copyOf': factory(`${GUAVA}ImmutableSet`, collectionOf('set', 'inserted')) },
});
