// Maps and `Properties`. An entry whose key is a constant is told apart from the others.

import { FALSE, NOTHING, NULL, truthValue, UNKNOWN, UNSET, type Value } from '../flow/atoms.js';
import { type HeapObject, LENGTH } from '../flow/heap-object.js';
import type { Machine, Result } from '../flow/machine.js';
import { elementAt } from '../flow/objects.js';
import { mayBeNull, onlyText, textValue } from '../flow/text.js';
import { has, ifUnset, isShaped, join, without } from '../flow/value.js';
import {
  ANY_ENTRY,
  add,
  append,
  blur,
  entriesIn,
  entryOf,
  hash,
  KEY,
  MAP,
  newCollection,
  refill,
  remove,
  sizeOf,
  traverse,
  VALUE,
  VIEW,
  type View,
  valueAt,
} from './contents.js';
import { applyParameter, whether } from './functions.js';
import { constantsOf, isAbsent, isZero } from './language.js';
import { type Call, factory, type Models, parameter, type Run } from './model.js';
import { forgetOrder, ORDER, type Order, orderIn, orderOf } from './ordering.js';

function lookUp(machine: Machine, map: HeapObject, keys: Value): Value {
  hash(machine, keys);
  return valueAt(machine, map, keys);
}

function isThere(found: Value): boolean | undefined {
  return has(found, UNSET[0]) ? (found.length > 1 ? undefined : false) : true;
}

function onlyMap({ memory }: Machine, value: Value): HeapObject | undefined {
  return value.length === 1 && isShaped(value[0], 'map') && !memory.hasEscaped(value[0]) ? value[0] : undefined;
}

function onMap(run: (call: Call, map: HeapObject) => Result | undefined): Run {
  return (call) => {
    const map = onlyMap(call.machine, [call.receiver]);
    return map && run(call, map);
  };
}

function viewOf(machine: Machine, map: HeapObject, view: View): HeapObject {
  return machine.allocate('map-view', null, [
    [MAP, [map]],
    [VIEW, textValue(view)],
  ]);
}

/** Returns the previous value. */
export function put(machine: Machine, map: HeapObject, keys: Value, value: Value): Value {
  const found = lookUp(machine, map, keys);
  if (isThere(found) !== true) append(machine, map, keys, isThere(found) === false);
  for (const entry of keys.map(entryOf))
    machine.memory.write(map, entry, value, keys.length > 1 || entry === ANY_ENTRY);
  return ifUnset(found, NULL);
}

/** Only a plain `put` into the first table gives the order that we can work out. */
function disturb(machine: Machine, map: HeapObject): void {
  if (orderOf(machine, map) === 'hashed') forgetOrder(machine, map);
}

/** An entry that stands alone has no map. */
function onEntry(run: (machine: Machine, entry: HeapObject, map: HeapObject | null, call: Call) => Value): Run {
  return (call) => {
    const { machine, receiver } = call;
    if (!isShaped(receiver, 'map-entry') || machine.memory.hasEscaped(receiver)) return undefined;
    const maps = machine.memory.stored(receiver, MAP);
    const map = maps === UNSET ? null : onlyMap(machine, maps);
    return map === undefined ? map : run(machine, receiver, map, call);
  };
}

/** An entry may or may not show what has been put into its map since. */
function valueIn(machine: Machine, entry: HeapObject, map: HeapObject | null): Value {
  const { memory } = machine;
  const current = map ? without(valueAt(machine, map, memory.stored(entry, KEY)), 'unset') : NOTHING;
  return join(memory.stored(entry, VALUE), current);
}

const constructEntry = onEntry(({ memory }, entry, _, { parameters }) => {
  if (parameters.length === 1) memory.escape(parameters[0] as Value);
  memory.write(entry, KEY, parameters.length === 1 ? UNKNOWN : (parameters[0] as Value));
  memory.write(entry, VALUE, parameters[1] ?? UNKNOWN);
  return NOTHING;
});

function eachEntry(machine: Machine, map: HeapObject, visit: (key: Value, value: Value) => Result): Result {
  return traverse(machine, viewOf(machine, map, 'keys'), (key) => {
    const value = without(valueAt(machine, map, key), 'unset');
    return value.length > 0 ? visit(key, value) : NOTHING;
  });
}

function putAll(machine: Machine, map: HeapObject, given: Value): Result | undefined {
  const source = onlyMap(machine, given);
  if (!source) return undefined;
  disturb(machine, map);
  return eachEntry(machine, source, (key, value) => put(machine, map, key, value));
}

const get = onMap((call, map) => ifUnset(lookUp(call.machine, map, parameter(call, 0)), call.parameters[1] ?? NULL));

/** `getProperty` passes over a value that is no string, and gives its default for that. */
const getProperty: Run = (call) => {
  const { machine, receiver } = call;
  const key = onlyText(parameter(call, 0));
  // A property of a file is unknown, but the same wherever it is asked for.
  if (key !== undefined && isShaped(receiver, 'map') && machine.memory.hasEscaped(receiver))
    return join(machine.unknownText(machine.root.child(receiver).child(key)), call.parameters[1] ?? NOTHING);
  const found = get(call);
  if (!found?.every(({ kind }) => kind === 'text' || kind === 'null')) return undefined;
  return found.some((atom) => atom.kind === 'text' && mayBeNull(atom))
    ? join(found, call.parameters[1] ?? NOTHING)
    : found;
};

/** It is a copy, and leaves out what is no string. */
const stringPropertyNames = onMap(({ machine }, map) => {
  const keys = elementAt(machine, map, undefined, NOTHING);
  if (join(keys, valueAt(machine, map, keys)).some(({ kind }) => kind !== 'text' && kind !== 'unset')) return undefined;
  const names = newCollection(machine, 'set', 'unknown');
  return eachEntry(machine, map, (key) => truthValue(add(machine, names, key))) && [names];
});

function removeKey(machine: Machine, map: HeapObject, keys: Value): Value {
  const found = lookUp(machine, map, keys);
  if (isThere(found) === false) return NULL;
  const entries = keys.map(entryOf);
  const isSure = entries.length === 1 && entries[0] !== ANY_ENTRY;
  for (const entry of entries.includes(ANY_ENTRY) ? entriesIn(machine, map) : entries)
    machine.memory.write(map, entry, UNSET, !isSure);
  if (isSure) remove(machine, map, keys);
  else blur(machine, map);
  return ifUnset(found, NULL);
}

const merge = onMap((call, map) => {
  const { machine } = call;
  const [keys, given] = [parameter(call, 0), parameter(call, 1)];
  const held = ifUnset(lookUp(machine, map, keys), NULL);
  disturb(machine, map);
  const merged = whether(machine, isAbsent(held), (isMissing) =>
    isMissing ? given : applyParameter(call, 2, without(held, 'null'), given),
  );
  return (
    merged &&
    whether(
      machine,
      isAbsent(merged),
      (isNull) => (isNull ? removeKey(machine, map, keys) : put(machine, map, keys, without(merged, 'null'))) && merged,
    )
  );
});

const putIfAbsent = onMap((call, map) => {
  const { machine } = call;
  const keys = parameter(call, 0);
  const held = ifUnset(lookUp(machine, map, keys), NULL);
  return whether(machine, isAbsent(held), (isMissing) => {
    if (!isMissing) return without(held, 'null');
    if (call.reference.name === 'putIfAbsent') return put(machine, map, keys, parameter(call, 1)) && NULL;
    disturb(machine, map);
    const made = applyParameter(call, 1, keys);
    return (
      made &&
      whether(machine, isAbsent(made), (isNull) =>
        isNull ? NULL : put(machine, map, keys, without(made, 'null')) && made,
      )
    );
  });
});

const construct = onMap((call, map) => {
  const { machine, reference } = call;
  const isCopy = reference.descriptor === '(Ljava/util/Map;)V';
  if (!isCopy && !/^\((?:I?F?|Ljava\/lang\/Class;)\)/.test(reference.descriptor)) return undefined;
  // An `EnumMap` asks for its enum's constants, which runs their initialiser.
  if (reference.descriptor.includes('/Class;') && constantsOf(machine, parameter(call, 0)) === null) return null;
  machine.memory.write(map, LENGTH, FALSE);
  machine.memory.write(map, ORDER, textValue(orderIn(reference.owner.name, reference.descriptor)));
  return isCopy ? putAll(machine, map, parameter(call, 0)) : NOTHING;
});

/** A map of keys and values that are given in turn, or a copy of another. */
function mapOf(order?: Order): Run {
  return ({ machine, reference: { name, descriptor }, parameters }) => {
    const isCopy = descriptor.startsWith('(Ljava/util/Map;)');
    if (!isCopy && !/^\((?:Ljava\/lang\/Object;)*\)/.test(descriptor)) return undefined;
    const map = newCollection(machine, 'map', order ?? orderIn(name, descriptor));
    if (isCopy) return putAll(machine, map, parameters[0] as Value) && [map];
    for (let at = 0; at + 1 < parameters.length; at += 2)
      put(machine, map, parameters[at] as Value, parameters[at + 1] as Value);
    return [map];
  };
}

const view = (kind: View): Run => onMap(({ machine }, map) => [viewOf(machine, map, kind)]);

export const mapModels = (): Models => ({
  'java/util/HashMap java/util/LinkedHashMap java/util/TreeMap java/util/EnumMap java/util/Hashtable java/util/Properties java/util/concurrent/ConcurrentHashMap':
    { '<init>': construct },
  'java/util/Map': {
    put: onMap((call, map) => put(call.machine, map, parameter(call, 0), parameter(call, 1))),
    putAll: onMap((call, map) => putAll(call.machine, map, parameter(call, 0))),
    'putIfAbsent computeIfAbsent': putIfAbsent,
    'get getOrDefault': get,
    containsKey: onMap((call, map) => truthValue(isThere(lookUp(call.machine, map, parameter(call, 0))))),
    merge,
    remove: onMap((call, map) =>
      call.parameters.length === 1 ? removeKey(call.machine, map, parameter(call, 0)) : undefined,
    ),
    clear: onMap(({ machine }, map) => {
      for (const entry of entriesIn(machine, map)) machine.memory.write(map, entry, UNSET);
      refill(machine, map, []);
      disturb(machine, map);
      return NOTHING;
    }),
    size: onMap(({ machine }, map) => sizeOf(machine, map)),
    isEmpty: onMap(({ machine }, map) => isZero(sizeOf(machine, map))),
    forEach: onMap((call, map) => eachEntry(call.machine, map, (key, value) => applyParameter(call, 0, key, value))),
    keySet: (call) => (call.parameters.length === 0 ? view('keys')(call) : undefined),
    values: view('values'),
    entrySet: view('entries'),
    'of copyOf': factory('java/util/Map', mapOf('unknown')),
  },
  'java/util/AbstractMap$SimpleEntry java/util/AbstractMap$SimpleImmutableEntry': { '<init>': constructEntry },
  'java/util/Map$Entry': {
    getKey: onEntry(({ memory }, entry) => memory.stored(entry, KEY)),
    getValue: onEntry(valueIn),
    setValue: onEntry((machine, entry, map, call) => {
      const previous = valueIn(machine, entry, map);
      // The map may have dropped the entry, so its old value stays possible.
      if (map)
        for (const key of machine.memory.stored(entry, KEY))
          machine.memory.write(map, entryOf(key), parameter(call, 0), true);
      machine.memory.write(entry, VALUE, parameter(call, 0));
      return previous;
    }),
  },
  'java/util/Properties': {
    setProperty: onMap((call, map) => put(call.machine, map, parameter(call, 0), parameter(call, 1))),
    getProperty,
    stringPropertyNames,
  },
  'java/util/Collections': { 'emptyMap singletonMap': mapOf('inserted') },
  'com/google/common/collect/Maps': { 'newHashMap newLinkedHashMap newTreeMap': mapOf() },
  'com/google/common/collect/ImmutableMap': {
    'of copyOf': factory('com/google/common/collect/ImmutableMap', mapOf('inserted')),
    builder: factory('com/google/common/collect/ImmutableMap', mapOf('inserted')),
  },
  // A builder is the map that it has so far.
  'com/google/common/collect/ImmutableMap$Builder': {
    put: onMap((call, map) =>
      call.parameters.length === 2
        ? put(call.machine, map, parameter(call, 0), parameter(call, 1)) && [map]
        : undefined,
    ),
    build: onMap(({ machine }, map) => {
      const built = newCollection(machine, 'map');
      return putAll(machine, built, [map]) && [built];
    }),
  },
});
