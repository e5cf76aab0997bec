import { FALSE, NOTHING, NULL, numberValue, UNKNOWN, type Value } from '../flow/atoms.js';
import { type HeapObject, LENGTH } from '../flow/heap-object.js';
import type { Machine } from '../flow/machine.js';
import {
  ANY_INDEX,
  elementAt,
  elementsOf,
  FIRST_ARGUMENT,
  MOST_INDEXES,
  newSequence,
  storeElement,
} from '../flow/objects.js';
import { calculate } from '../flow/operators.js';
import { isShaped, mapValue, onlyNumber } from '../flow/value.js';
import { type Models, parameter, type Run, taking } from './model.js';
import { newObject, onlyObject } from './tracked.js';

export function newArray(machine: Machine, elements: readonly Value[]): Value {
  return [newSequence(machine, 'array', elements)];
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
export function tailOf(machine: Machine, array: HeapObject, from: number, length: Value = UNKNOWN): Value {
  const state = machine.memory.stateOf(array);
  const first = state?.fields.size === 1 && state.escaped === 'no' ? state.fields.get(FIRST_ARGUMENT) : undefined;
  if (first) return newObject(machine, 'array', { [FIRST_ARGUMENT]: calculate('+', false, first, numberValue(from)) });
  const count = onlyNumber(length) ?? (length === UNKNOWN ? undefined : Number.NaN);
  const elements = elementsOf(machine, array, NULL)?.slice(from);
  if (elements && (count === undefined || count <= elements.length)) return newArray(machine, elements.slice(0, count));
  return newObject(machine, 'array', { [ANY_INDEX]: elementAt(machine, array, undefined, NULL), [LENGTH]: UNKNOWN });
}

const copyOfRange: Run = ({ machine }, original, start, end) => {
  const array = onlyObject(original, 'array');
  const from = onlyNumber(start);
  if (!array || from === undefined || from < 0) return undefined;
  const length = calculate('-', false, end, start);
  // An end that is not known is taken as the array's own only where that is not known either.
  return length === UNKNOWN && elementsOf(machine, array, NULL) ? undefined : tailOf(machine, array, from, length);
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
