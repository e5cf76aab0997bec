// Maps and `Properties`. An entry whose key is a constant is told apart from the others.
import type { HeapObject } from '../flow/heap-object.js';
import { allocate, callBack, isShaped, type Machine, type Result, repeat } from '../flow/machine.js';
import { constantText } from '../flow/text.js';
import {
  type Atom,
  has,
  join,
  mapValue,
  NOTHING,
  NULL,
  truthValue,
  UNKNOWN,
  UNSET,
  type Value,
  without,
} from '../flow/value.js';
import { type Call, type Models, parameter, type Run } from './model.js';

const KEYS = 'keys';
const ANY_KEY = 'entry';
const MAP = 'map';

/** A hash table calls `hashCode`, `equals` or `compareTo` on its keys, now and later. */
export function hash({ memory }: Machine, keys: Value): void {
  memory.escape(
    keys.filter((atom) => (atom.kind === 'object' && atom.enumConstant === null) || atom.kind === 'looked-up-instance'),
  );
}

function entryOf(key: Atom): string {
  if (key.kind === 'class') return `${ANY_KEY} class ${key.type.id}`;
  const isConstant =
    constantText(key) !== undefined || key.kind === 'box' || (key.kind === 'object' && key.enumConstant !== null);
  return isConstant ? `${ANY_KEY} ${key.key}` : ANY_KEY;
}

function allValues({ memory }: Machine, map: HeapObject): Value {
  let values = memory.hasEscaped(map) ? UNKNOWN : NOTHING;
  for (const [field, value] of memory.stateOf(map)?.fields ?? []) if (field !== KEYS) values = join(values, value);
  return without(values, 'unset');
}

/** With `unset` where there may be no such entry. */
function lookUp(machine: Machine, map: HeapObject, keys: Value): Value {
  const { memory } = machine;
  hash(machine, keys);
  return mapValue(keys, (key) => {
    const entry = entryOf(key);
    return entry === ANY_KEY
      ? join(allValues(machine, map), UNSET)
      : join(memory.stored(map, entry), without(memory.stored(map, ANY_KEY), 'unset'));
  });
}

function orElse(found: Value, fallback: Value): Value {
  return has(found, UNSET[0]) ? join(without(found, 'unset'), fallback) : found;
}

/** The keys or the values, as the map has them now. */
export function contentsOfView(machine: Machine, view: HeapObject): Value {
  const { memory } = machine;
  const isOfKeys = !has(memory.stored(view, KEYS), UNSET[0]);
  return mapValue(without(memory.stored(view, MAP), 'unset'), (map) => {
    if (!isShaped(map, 'map')) return UNKNOWN;
    return isOfKeys ? without(memory.read(map, KEYS), 'unset') : allValues(machine, map);
  });
}

function onMap(run: (call: Call, map: HeapObject) => Result | undefined): Run {
  return (call) =>
    isShaped(call.receiver, 'map') && !call.machine.memory.hasEscaped(call.receiver)
      ? run(call, call.receiver)
      : undefined;
}

const put = onMap((call, map) => {
  const { memory } = call.machine;
  const keys = parameter(call, 0);
  const previous = orElse(lookUp(call.machine, map, keys), NULL);
  memory.write(map, KEYS, keys, true);
  for (const entry of keys.map(entryOf))
    memory.write(map, entry, parameter(call, 1), keys.length > 1 || entry === ANY_KEY);
  return previous;
});

const get = onMap((call, map) => orElse(lookUp(call.machine, map, parameter(call, 0)), call.parameters[1] ?? NULL));

/** `getProperty` passes over a value that is no string. */
const getProperty: Run = (call) => {
  const found = get(call);
  return found?.every(({ kind }) => kind === 'text' || kind === 'null') ? found : undefined;
};

const containsKey = onMap((call, map) => {
  const found = lookUp(call.machine, map, parameter(call, 0));
  return has(found, UNSET[0]) && found.length > 1 ? UNKNOWN : truthValue(!has(found, UNSET[0]));
});

const forEach = onMap((call, map) => {
  const { machine } = call;
  return repeat(machine, () => {
    const keys = without(machine.memory.read(map, KEYS), 'unset');
    if (keys.length === 0) return NOTHING;
    const descriptor = '(Ljava/lang/Object;Ljava/lang/Object;)V';
    return callBack(
      machine,
      'java/util/function/BiConsumer',
      'accept',
      descriptor,
      parameter(call, 0),
      keys,
      allValues(machine, map),
    );
  });
});

export const mapModels = (): Models => ({
  'java/util/HashMap java/util/LinkedHashMap java/util/TreeMap java/util/EnumMap java/util/Hashtable java/util/Properties java/util/concurrent/ConcurrentHashMap':
    {
      '<init>': onMap(({ reference }) =>
        /^\((?:I?F?|Ljava\/lang\/Class;)\)/.test(reference.descriptor) ? NOTHING : undefined,
      ),
    },
  'java/util/Map': {
    put,
    'get getOrDefault': get,
    containsKey,
    forEach,
    keySet: onMap(({ machine }, map) => [
      allocate(machine, 'map-view', null, [
        [MAP, [map]],
        [KEYS, NULL],
      ]),
    ]),
    values: onMap(({ machine }, map) => [allocate(machine, 'map-view', null, [[MAP, [map]]])]),
  },
  'java/util/Properties': { setProperty: put, getProperty },
  'com/google/common/collect/Maps': {
    'newHashMap newLinkedHashMap': ({ machine, parameters }) =>
      parameters.length === 0 ? [allocate(machine, 'map', null)] : undefined,
  },
});
