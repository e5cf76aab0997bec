// Maps and `Properties`. An entry whose key is a constant is told apart from the others.

import { FALSE, NOTHING, NULL, truthValue, UNKNOWN, UNSET, type Value } from '../flow/atoms.js';
import { LENGTH } from '../flow/heap-object.js';
import type { Call, Result } from '../flow/machine.js';
import { mayBeNull, onlyText, textValue } from '../flow/text.js';
import { has, ifUnset, isShaped, join, without } from '../flow/value.js';
import { ANY_ENTRY, Collection, entryOf, hash, newCollection } from './contents.js';
import { applyParameter, ifPresent } from './functions.js';
import { constantsOf, isZero } from './language.js';
import { factory, type Models, on, parameter, type Run, taking } from './model.js';
import { type Order, orderIn } from './ordering.js';
import { newObject, Tracked, unescaped } from './tracked.js';

function isThere(found: Value): boolean | undefined {
  return has(found, UNSET[0]) ? (found.length > 1 ? undefined : false) : true;
}

class TrackedMap extends Collection {
  lookUp(keys: Value): Value {
    hash(this.machine, keys);
    return this.valueAt(keys);
  }

  get(keys: Value, fallback: Value = NULL): Value {
    return ifUnset(this.lookUp(keys), fallback);
  }

  /** Returns the previous value. */
  put(keys: Value, value: Value): Value {
    const found = this.lookUp(keys);
    if (isThere(found) !== true) this.append(keys, isThere(found) === false);
    for (const entry of keys.map(entryOf)) this.write(entry, value, keys.length > 1 || entry === ANY_ENTRY);
    return ifUnset(found, NULL);
  }

  putAll(given: Value): Result | undefined {
    const source = mapIn(this.call, given);
    if (source) this.disturb();
    return source?.eachEntry((key, value) => this.put(key, value));
  }

  removeKey(keys: Value): Value {
    const found = this.lookUp(keys);
    if (isThere(found) === false) return NULL;
    const entries = keys.map(entryOf);
    const isSure = entries.length === 1 && entries[0] !== ANY_ENTRY;
    for (const entry of entries.includes(ANY_ENTRY) ? this.entries() : entries) this.write(entry, UNSET, !isSure);
    if (isSure) this.remove(keys);
    else this.refill(undefined);
    return ifUnset(found, NULL);
  }

  /** Only a plain `put` into the first table gives the order that we can work out. */
  disturb(): void {
    if (this.order === 'hashed') this.setOrder('unknown');
  }

  eachEntry(visit: (key: Value, value: Value) => Result): Result {
    return this.traverse((key) => {
      const value = without(this.valueAt(key), 'unset');
      return value.length > 0 ? visit(key, value) : NOTHING;
    });
  }
}

const mapIn = unescaped('map', TrackedMap);

export function newMap(call: Call, order?: Order): TrackedMap {
  return new TrackedMap(call, newCollection(call, 'map', order).object);
}

const construct: Run = (call, given) => {
  const { machine, reference } = call;
  const map = mapIn(call);
  if (!map || !/^\((?:I?F?|Ljava\/lang\/Class;|Ljava\/util\/Map;)\)/.test(reference.descriptor)) return undefined;
  // An `EnumMap` asks for its enum's constants, which runs their initialiser.
  if (reference.descriptor.includes('/Class;') && constantsOf(machine, given) === null) return null;
  map.write(LENGTH, FALSE);
  map.setOrder(orderIn(reference));
  return reference.descriptor.includes('/Map;') ? map.putAll(given) : NOTHING;
};

/** A map of keys and values that are given in turn, or a copy of another. */
function mapOf(order?: Order): Run {
  return (call, source) => {
    const { reference, parameters } = call;
    const isCopy = reference.descriptor.startsWith('(Ljava/util/Map;)');
    if (!isCopy && !/^\((?:Ljava\/lang\/Object;)*\)/.test(reference.descriptor)) return undefined;
    const map = newMap(call, order ?? orderIn(reference));
    if (isCopy) return map.putAll(source) && map.value;
    for (let at = 0; at + 1 < parameters.length; at += 2) map.put(parameter(call, at), parameter(call, at + 1));
    return map.value;
  };
}

const merge: Run<TrackedMap> = (map, keys, given) => {
  const { machine, call } = map;
  map.disturb();
  const merged = ifPresent(machine, map.get(keys), (held) => (held ? applyParameter(call, 2, held, given) : given));
  return ifPresent(machine, merged, (value) => (value ? map.put(keys, value) : map.removeKey(keys))) && merged;
};

const computeIfAbsent: Run<TrackedMap> = (map, keys) =>
  ifPresent(map.machine, map.get(keys), (held) => {
    if (held) return held;
    map.disturb();
    const made = applyParameter(map.call, 1, keys);
    return ifPresent(map.machine, made, (value) => (value ? map.put(keys, value) && made : NULL));
  });

/** `getProperty` passes over a value that is no string, and gives its default for that. */
const getProperty: Run = (call, keys) => {
  const { machine, receiver, parameters } = call;
  const key = onlyText(keys);
  // A property of a file is unknown, but the same wherever it is asked for.
  if (key !== undefined && isShaped(receiver, 'map') && machine.memory.hasEscaped(receiver))
    return join(machine.unknownText(machine.root.child(receiver).child(key)), parameters[1] ?? NOTHING);
  const found = mapIn(call)?.get(keys, parameters[1]);
  if (!found?.every(({ kind }) => kind === 'text' || kind === 'null')) return undefined;
  return found.some((atom) => atom.kind === 'text' && mayBeNull(atom)) ? join(found, parameters[1] ?? NOTHING) : found;
};

/** It is a copy, and leaves out what is no string. */
const stringPropertyNames: Run<TrackedMap> = (map) => {
  const keys = map.at();
  if (join(keys, map.valueAt(keys)).some(({ kind }) => kind !== 'text' && kind !== 'unset')) return undefined;
  const names = newCollection(map.call, 'set', 'unknown');
  return map.eachEntry((key) => names.add(key)) && names.value;
};

/** An entry that stands alone has no map. */
interface Entry {
  readonly entry: Tracked;
  readonly map: TrackedMap | undefined;
}

function entryIn(call: Call): Entry | undefined {
  const entry = unescaped('map-entry', Tracked)(call);
  const map = entry && mapIn(call, entry.stored('map'));
  return entry && (map || entry.stored('map') === UNSET) ? { entry, map } : undefined;
}

const constructEntry: Run<Entry> = ({ entry }, key, value) => {
  const isCopy = entry.call.parameters.length === 1;
  if (isCopy) entry.machine.memory.escape(key);
  entry.write('key', isCopy ? UNKNOWN : key);
  return entry.write('value', value);
};

/** An entry may or may not show what has been put into its map since. */
function getValue({ entry, map }: Entry): Value {
  return join(entry.stored('value'), without(map?.valueAt(entry.stored('key')) ?? NOTHING, 'unset'));
}

const setValue: Run<Entry> = ({ entry, map }, value) => {
  const previous = getValue({ entry, map });
  // The map may have dropped the entry, so its old value stays possible.
  for (const key of entry.stored('key')) map?.write(entryOf(key), value, true);
  entry.write('value', value);
  return previous;
};

export const mapModels = (): Models => ({
  'java/util/HashMap LinkedHashMap TreeMap EnumMap Hashtable Properties java/util/concurrent/ConcurrentHashMap': {
    '<init>': { shape: 'map', run: construct },
  },
  'java/util/Map': {
    ...on(mapIn, {
      put: (map, keys, value) => map.put(keys, value),
      putAll: (map, source) => map.putAll(source),
      putIfAbsent: (map, keys, value) =>
        ifPresent(map.machine, map.get(keys), (held) => held ?? (map.put(keys, value) && NULL)),
      computeIfAbsent,
      merge,
      'get getOrDefault': (map, keys) => map.get(keys, map.call.parameters[1]),
      containsKey: (map, keys) => truthValue(isThere(map.lookUp(keys))),
      remove: taking(1, (map, keys) => map.removeKey(keys)),
      clear: (map) => {
        for (const entry of map.entries()) map.write(entry, UNSET);
        map.disturb();
        return map.refill([]);
      },
      size: (map) => map.size(),
      isEmpty: (map) => isZero(map.size()),
      forEach: (map) => map.eachEntry((key, value) => applyParameter(map.call, 0, key, value)),
      'keySet values entrySet': taking(0, ({ machine, call, value }) =>
        newObject(machine, 'map-view', { map: value, view: textValue(call.reference.name) }),
      ),
    }),
    'of copyOf': factory(mapOf('unknown')),
  },
  'java/util/AbstractMap$SimpleEntry AbstractMap$SimpleImmutableEntry': on(entryIn, {
    '<init>': { shape: 'map-entry', run: constructEntry },
  }),
  'java/util/Map$Entry': on(entryIn, { getKey: ({ entry }) => entry.stored('key'), getValue, setValue }),
  'java/util/Properties': {
    ...on(mapIn, { setProperty: (map, keys, value) => map.put(keys, value), stringPropertyNames }),
    getProperty,
  },
  'java/util/Collections': { 'emptyMap singletonMap': mapOf('inserted') },
  'com/google/common/collect/Maps': { 'newHashMap newLinkedHashMap newTreeMap': mapOf() },
  'com/google/common/collect/ImmutableMap': { 'of copyOf builder': factory(mapOf('inserted')) },
  // A builder is the map that it has so far.
  'com/google/common/collect/ImmutableMap$Builder': on(mapIn, {
    put: taking(2, (map, keys, value) => map.put(keys, value) && map.value),
    build: ({ call, value }) => {
      const built = newMap(call);
      return built.putAll(value) && built.value;
    },
  }),
});
