// Lists, sets and their iterators. Any method that is not here lets the collection and its elements escape.

import type { HeapObject } from '../flow/heap-object.js';
import { LENGTH } from '../flow/heap-object.js';
import { allocate, isShaped, type Machine, type Result, repeat, within } from '../flow/machine.js';
import { ANY_INDEX, elementAt, elementsOf, lengthOf, newSequence, storeElement } from '../flow/objects.js';
import { agreed, areEqual, calculate, compareAtoms } from '../flow/operators.js';
import { type Atom, FALSE, NOTHING, NULL, onlyNumber, TRUE, truthValue, UNKNOWN, type Value } from '../flow/value.js';
import { onlyArray } from './arrays.js';
import { accept } from './language.js';
import { contentsOfView, hash } from './maps.js';
import { type Call, type Models, parameter, type Run } from './model.js';

const SOURCE = 'source';
const POSITION = 'position';

function isCollection({ memory }: Machine, atom: Atom | undefined): atom is HeapObject {
  const hasShape =
    isShaped(atom, 'list') || isShaped(atom, 'set') || isShaped(atom, 'array') || isShaped(atom, 'map-view');
  return hasShape && !memory.hasEscaped(atom);
}

function onCollection(run: (call: Call, collection: HeapObject) => Result | undefined): Run {
  return (call) => (isCollection(call.machine, call.receiver) ? run(call, call.receiver) : undefined);
}

function elementOf(machine: Machine, collection: HeapObject, index?: number): Value {
  if (collection.shape === 'map-view') return contentsOfView(machine, collection);
  return elementAt(machine, collection, collection.shape === 'set' ? undefined : index, NULL);
}

function sizeOf(machine: Machine, collection: HeapObject): Value {
  if (collection.shape !== 'map-view') return lengthOf(machine, collection);
  return contentsOfView(machine, collection).length === 0 ? FALSE : UNKNOWN;
}

function append(machine: Machine, collection: HeapObject, element: Value, isOne: boolean): Value {
  const isList = collection.shape === 'list';
  const length = isList && isOne ? lengthOf(machine, collection) : UNKNOWN;
  if (!isList) hash(machine, element);
  storeElement(machine, collection, onlyNumber(length), element, false);
  machine.memory.write(collection, LENGTH, calculate('+', false, length, TRUE));
  return isList ? TRUE : UNKNOWN;
}

function appendAll(machine: Machine, collection: HeapObject, added: Value): Value | undefined {
  const [source] = added;
  if (added.length !== 1 || !isCollection(machine, source)) return undefined;
  const elements = source.shape === 'map-view' ? null : elementsOf(machine, source, NULL);
  for (const element of elements ?? [elementOf(machine, source)])
    append(machine, collection, element, elements !== null);
  return UNKNOWN;
}

const canGrow = ({ shape }: HeapObject): boolean => shape === 'list' || shape === 'set';

const construct = onCollection((call, collection) => {
  const { machine, reference } = call;
  machine.memory.write(collection, LENGTH, FALSE);
  if (/^\(I?F?\)/.test(reference.descriptor)) return NOTHING;
  return reference.descriptor.includes('/Collection;') ? appendAll(machine, collection, parameter(call, 0)) : undefined;
});

const forEach = onCollection((call, collection) => {
  const { machine } = call;
  const elements = collection.shape === 'map-view' ? null : elementsOf(machine, collection, NULL);
  const visit = (element: Value): Result => (element.length > 0 ? accept(call, parameter(call, 0), element) : NOTHING);
  if (!elements) return repeat(machine, () => visit(elementOf(machine, collection)));
  // Each element is read in its turn, since the action may replace a later one.
  return elements.every((_, at) => within(machine, at, () => visit(elementOf(machine, collection, at))))
    ? NOTHING
    : null;
});

const contains = onCollection((call, collection) => {
  const sought = parameter(call, 0);
  const held = elementOf(call.machine, collection);
  hash(call.machine, [...sought, ...held]);
  if (held.length === 0) return FALSE;
  const test = (atom: Atom): boolean | undefined => agreed(sought, (each) => areEqual(each, atom));
  const elements = collection.shape === 'map-view' ? null : elementsOf(call.machine, collection, NULL);
  if (elements?.some((element) => agreed(element, test) === true)) return TRUE;
  return agreed(held, test) === false ? FALSE : UNKNOWN;
});

const toArray = onCollection(({ machine, parameters }, collection) => {
  // A given array that has room is filled in place.
  const given = parameters[0] && onlyArray(parameters[0]);
  if (parameters.length > 0 && !given) return undefined;
  const elements = collection.shape === 'map-view' ? null : elementsOf(machine, collection, NULL);
  const room = given ? onlyNumber(lengthOf(machine, given)) : 0;
  if (given && elements && room === elements.length) {
    for (const [at, element] of elements.entries()) storeElement(machine, given, at, element, false);
    return [given];
  }
  if (room !== 0) return undefined;
  return [
    elements
      ? newSequence(machine, 'array', elements)
      : allocate(machine, 'array', null, [[ANY_INDEX, elementOf(machine, collection)]]),
  ];
});

function onIterator(run: (machine: Machine, iterator: HeapObject, source: HeapObject, position: Value) => Value): Run {
  return ({ machine, receiver }) => {
    const sources = isShaped(receiver, 'iterator') ? machine.memory.read(receiver, SOURCE) : [];
    const [source] = sources;
    if (sources.length !== 1 || !isCollection(machine, source)) return undefined;
    return run(machine, receiver as HeapObject, source, machine.memory.read(receiver as HeapObject, POSITION));
  };
}

function isBelow(left: Value, right: Value): boolean | undefined {
  if (onlyNumber(right) === 0) return false;
  return agreed(left, (first) => agreed(right, (second) => compareAtoms('<', first, second)));
}

const listOf: Run = ({ machine, parameters, reference }) => {
  const array = reference.descriptor.startsWith('([') ? onlyArray(parameters[0] ?? []) : null;
  const elements = array === null ? parameters : array && elementsOf(machine, array, NULL);
  return elements ? [newSequence(machine, 'list', elements)] : undefined;
};

export const collectionModels = (): Models => ({
  'java/util/ArrayList java/util/LinkedList java/util/Vector java/util/HashSet java/util/LinkedHashSet java/util/TreeSet':
    { '<init>': construct },
  'java/lang/Iterable': {
    iterator: onCollection(({ machine }, collection) => [
      allocate(machine, 'iterator', null, [
        [SOURCE, [collection]],
        [POSITION, FALSE],
      ]),
    ]),
    forEach,
  },
  'java/util/Collection': {
    add: onCollection((call, collection) =>
      canGrow(collection) && call.parameters.length === 1
        ? append(call.machine, collection, parameter(call, 0), true)
        : undefined,
    ),
    addAll: onCollection((call, collection) =>
      canGrow(collection) && call.parameters.length === 1
        ? appendAll(call.machine, collection, parameter(call, 0))
        : undefined,
    ),
    size: onCollection(({ machine }, collection) => sizeOf(machine, collection)),
    isEmpty: onCollection(({ machine }, collection) =>
      truthValue(agreed(sizeOf(machine, collection), (size) => compareAtoms('==', size, FALSE[0] as Atom))),
    ),
    contains,
    toArray,
  },
  'java/util/List': {
    get: onCollection((call, list) => elementOf(call.machine, list, onlyNumber(parameter(call, 0)))),
    of: listOf,
  },
  'java/util/Iterator': {
    hasNext: onIterator((machine, _, source, position) => truthValue(isBelow(position, sizeOf(machine, source)))),
    next: onIterator((machine, iterator, source, position) => {
      machine.memory.write(iterator, POSITION, calculate('+', false, position, TRUE));
      return elementOf(machine, source, onlyNumber(position));
    }),
  },
  'java/util/Collections': {
    'emptyList singletonList': listOf,
    // A view shows every later change, so one object stands for both.
    'unmodifiableList unmodifiableSet unmodifiableCollection unmodifiableMap': (call) =>
      parameter(call, 0).every((atom) => atom.kind === 'object' && atom.shape !== 'plain')
        ? parameter(call, 0)
        : undefined,
  },
  'com/google/common/collect/Lists': {
    newArrayList: (call) => (call.reference.descriptor.startsWith('(L') ? undefined : listOf(call)),
  },
});
