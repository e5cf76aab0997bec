// Making objects, and the elements of arrays and lists.

import { memoised } from '../../model/memoised.js';
import { callbacksOf } from '../callgraph/callbacks.js';
import { addAllocation } from '../callgraph/class-events.js';
import { Edge } from '../callgraph/edges.js';
import { isInJar, type JarClass, type JavaType } from '../types/java-type.js';
import { countOfArguments, INSTANCE, NOTHING, numberValue, UNKNOWN, UNSET, type Value } from './atoms.js';
import { initialise } from './fields.js';
import type { FieldKey } from './heap.js';
import type { HeapObject, Shape } from './heap-object.js';
import { LENGTH } from './heap-object.js';
import type { Machine, Result } from './machine.js';
import { CONFIGURATION } from './opaque.js';
import { lineageInJar } from './slice.js';
import { argumentText, textValue } from './text.js';
import { has, join, onlyNumber, pastArguments, without } from './value.js';

/** Holds the elements whose places are not known. */
export const ANY_INDEX = '*';
/** In an array of `main`'s own arguments, the place among them of its first element. */
export const FIRST_ARGUMENT = 'first argument';
/** Later elements are not told apart. */
export const MOST_INDEXES = 128;

const isFinalised = memoised((type: JarClass) =>
  [...(lineageInJar(type) ?? [])].some((each) => each.named('finalize').length > 0),
);

export function instantiate(machine: Machine, type: JavaType): Result {
  const shape = machine.platform.shapeOf(type);
  // Until its constructor returns, a job has no configuration, and nothing can use it.
  const fields = shape === 'holder' ? [[CONFIGURATION, NOTHING] as const] : undefined;
  if (!isInJar(type)) return shape ? [machine.allocate(shape, type, fields)] : INSTANCE;
  if (!machine.follows(type)) {
    addAllocation(type, machine.graph, (node) => machine.addRoot(node, 'must-reach'), Edge.DIRECT);
    return INSTANCE;
  }
  if (!initialise(machine, type)) return null;
  for (const each of lineageInJar(type) ?? []) machine.markEvent('subtypeAllocated', each);
  machine.markEvent('allocated', type);
  const isHadoops = shape === 'configuration' || shape === 'holder';
  // A collection that overrides nothing, as one with double braces, is known as its superclass is.
  const isCollection = (shape === 'list' || shape === 'set' || shape === 'map') && callbacksOf(type).size === 0;
  const object = machine.allocate(isHadoops || isCollection ? shape : 'plain', type);
  // The models know Hadoop's methods, and not what an override does in their place. The JVM itself calls `finalize`.
  if (isHadoops ? callbacksOf(type).size > 0 : isFinalised(type)) machine.memory.escape([object]);
  return [object];
}

export function newSequence(machine: Machine, shape: Shape, elements: readonly Value[]): HeapObject {
  const fields = new Map<FieldKey, Value>(elements.entries());
  return machine.allocate(shape, null, fields.set(LENGTH, numberValue(elements.length)));
}

export function lengthOf({ memory }: Machine, sequence: HeapObject): Value {
  const length =
    sequence.shape === 'array' || sequence.lambda ? memory.stored(sequence, LENGTH) : memory.read(sequence, LENGTH);
  if (!has(length, UNSET[0])) return length;
  const first = onlyNumber(memory.stored(sequence, FIRST_ARGUMENT));
  return first === undefined ? UNKNOWN : countOfArguments(-first);
}

/** `blank` is what an array holds where nothing has been stored. */
export function elementAt(machine: Machine, sequence: HeapObject, index: number | undefined, blank: Value): Value {
  const { memory } = machine;
  const { fields } = memory.stateOf(sequence) ?? { fields: new Map<FieldKey, Value>() };
  let elements = without(memory.read(sequence, ANY_INDEX), 'unset');
  if (index === undefined) {
    let count = 0;
    for (const [key, value] of fields) {
      if (typeof key !== 'number') continue;
      elements = join(elements, value);
      count++;
    }
    if (count !== onlyNumber(lengthOf(machine, sequence))) elements = join(elements, UNSET);
  } else elements = join(fields.get(index) ?? UNSET, elements);
  if (!has(elements, UNSET[0])) return elements;
  const stored = without(elements, 'unset');
  if (sequence.shape !== 'array') return stored;
  if (!fields.has(FIRST_ARGUMENT)) return join(stored, blank);
  const first = onlyNumber(memory.stored(sequence, FIRST_ARGUMENT));
  if (first === undefined || index === undefined) return join(stored, machine.unknownText());
  return join(stored, textValue(argumentText(first + index)));
}

/** `args[args.length - 1]`, in an array of `main`'s own arguments that nothing has changed. */
export function argumentFromEnd({ memory }: Machine, array: HeapObject, index: Value): Value | undefined {
  const state = memory.stateOf(array);
  const first = state?.fields.size === 1 ? onlyNumber(memory.read(array, FIRST_ARGUMENT)) : undefined;
  const place = (first ?? Number.NaN) + (pastArguments(index) ?? Number.NaN);
  return place < 0 ? textValue(argumentText(place)) : undefined;
}

/** The elements one by one, if their number is known. */
export function elementsOf(machine: Machine, sequence: HeapObject, blank: Value): Value[] | null {
  const length = sequence.shape === 'set' ? undefined : onlyNumber(lengthOf(machine, sequence));
  if (length === undefined || length > MOST_INDEXES) return null;
  return Array.from({ length }, (_, index) => elementAt(machine, sequence, index, blank));
}

export function storeElement(
  { memory }: Machine,
  sequence: HeapObject,
  index: number | undefined,
  value: Value,
  adds: boolean,
): Value {
  const isPlaced = index !== undefined && index >= 0 && index < MOST_INDEXES;
  memory.write(sequence, isPlaced ? index : ANY_INDEX, value, adds || !isPlaced);
  return NOTHING;
}
