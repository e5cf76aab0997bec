import { FALSE, NOTHING, NULL, numberValue, UNKNOWN, type Value } from '../flow/atoms.js';
import type { HeapObject } from '../flow/heap-object.js';
import { LENGTH } from '../flow/heap-object.js';
import type { Machine } from '../flow/machine.js';
import {
  ANY_INDEX,
  elementAt,
  elementsOf,
  FIRST_ARGUMENT,
  lengthOf,
  MOST_INDEXES,
  newSequence,
  storeElement,
} from '../flow/objects.js';
import { calculate } from '../flow/operators.js';
import { isShaped, mapValue, onlyNumber, pastArguments } from '../flow/value.js';
import { type Models, parameter, type Run, taking } from './model.js';
import { newObject, onlyObject, Tracked } from './tracked.js';

export function newArray(machine: Machine, elements: readonly Value[]): Value {
  return [newSequence(machine, 'array', elements)];
}

/** An array of unknown length, which may have these elements in any place. */
export function arrayOfAny(machine: Machine, elements: Value): Value {
  return newObject(machine, 'array', { [ANY_INDEX]: elements });
}

/** The elements of the array that a value surely is, if their number is known. */
export function elementsIn(machine: Machine, value: Value): Value[] | undefined {
  const array = onlyObject(value, 'array');
  return (array && elementsOf(machine, array, NULL)) ?? undefined;
}

/** The elements of an array, or else the value itself. */
export function spread(machine: Machine, value: Value): Value {
  return mapValue(value, (atom) => (isShaped(atom, 'array') ? elementAt(machine, atom, undefined, NOTHING) : [atom]));
}

/** A new array of the elements from one place on, as a dispatcher makes for the program that it starts. */
export function tailOf(machine: Machine, array: HeapObject, from: number): Value {
  const state = machine.memory.stateOf(array);
  const first = state?.fields.size === 1 && state.escaped === 'no' ? state.fields.get(FIRST_ARGUMENT) : undefined;
  if (first) return newObject(machine, 'array', { [FIRST_ARGUMENT]: calculate('+', false, first, numberValue(from)) });
  const elements = elementsOf(machine, array, NULL);
  return elements
    ? newArray(machine, elements.slice(from))
    : arrayOfAny(machine, elementAt(machine, array, undefined, NULL));
}

const copyOfRange: Run = (call, original, start, end) => {
  const { machine } = call;
  const array = onlyObject(original, 'array');
  const [from, to] = [onlyNumber(start), onlyNumber(end)];
  if (!array || from === undefined || from < 0) return undefined;
  const elements = elementsOf(machine, array, NULL);
  if (elements && to !== undefined && to <= elements.length) return newArray(machine, elements.slice(from, to));
  if (elements) return arrayOfAny(machine, elementAt(machine, array, undefined, NULL));
  const excess = (pastArguments(end) ?? Number.NaN) - (pastArguments(lengthOf(machine, array)) ?? Number.NaN);
  const copy = new Tracked(call, tailOf(machine, array, from)[0] as HeapObject);
  if (excess !== 0) copy.write(LENGTH, calculate('-', false, end, start));
  // The copy is filled up with null where the original may be too short.
  if (!(excess <= 0)) copy.write(ANY_INDEX, NULL, true);
  return copy.value;
};

const arraycopy: Run = (call) => {
  const { machine } = call;
  const [source, target] = [0, 2].map((index) => onlyObject(parameter(call, index), 'array'));
  const [from, to, count] = [1, 3, 4].map((index) => onlyNumber(parameter(call, index)));
  if (!source || !target) return undefined;
  // The array may be of numbers, so what a blank element holds is left open.
  if (from === undefined || to === undefined || count === undefined || count > MOST_INDEXES)
    return storeElement(machine, target, undefined, elementAt(machine, source, undefined, UNKNOWN), true);
  const elements = Array.from({ length: count }, (_, at) => elementAt(machine, source, from + at, UNKNOWN));
  for (const [at, element] of elements.entries()) storeElement(machine, target, to + at, element, false);
  return NOTHING;
};

export const arrayModels = (): Models => ({
  'java/lang/System': { arraycopy },
  'java/util/Arrays': {
    copyOfRange: taking(/^\(\[L/, copyOfRange),
    copyOf: taking(/^\(\[L[^;]*;I\)/, (call, original, length) => copyOfRange(call, original, FALSE, length)),
    // The list is a view of the array, so one object stands for both.
    asList: (_, array) => mapValue(array, (atom) => (isShaped(atom, 'array') ? [atom] : UNKNOWN)),
  },
});
