import { FALSE, NOTHING, NULL, numberValue, UNKNOWN, type Value } from '../flow/atoms.js';
import type { HeapObject } from '../flow/heap-object.js';
import { LENGTH } from '../flow/heap-object.js';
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
import { type Call, type Models, parameter, type Run } from './model.js';

/** The array that a value surely is. */
export function onlyArray(value: Value): HeapObject | undefined {
  const [only] = value;
  return value.length === 1 && isShaped(only, 'array') ? only : undefined;
}

/** The elements of an array, or else the value itself. */
export function spread(machine: Machine, value: Value): Value {
  return mapValue(value, (atom) => (isShaped(atom, 'array') ? elementAt(machine, atom, undefined, NOTHING) : [atom]));
}

/** A new array of the elements from one place on, as a dispatcher makes for the program that it starts. */
export function tailOf(machine: Machine, array: HeapObject, from: number, length: Value = UNKNOWN): HeapObject {
  const state = machine.memory.stateOf(array);
  const first = state?.fields.size === 1 && state.escaped === 'no' ? state.fields.get(FIRST_ARGUMENT) : undefined;
  if (first)
    return machine.allocate('array', null, [[FIRST_ARGUMENT, calculate('+', false, first, numberValue(from))]]);
  const count = onlyNumber(length) ?? (length === UNKNOWN ? undefined : Number.NaN);
  const elements = elementsOf(machine, array, NULL)?.slice(from);
  if (elements && (count === undefined || count <= elements.length))
    return newSequence(machine, 'array', elements.slice(0, count));
  return machine.allocate('array', null, [
    [ANY_INDEX, elementAt(machine, array, undefined, NULL)],
    [LENGTH, UNKNOWN],
  ]);
}

const isOfObjects = ({ reference }: Call): boolean => reference.descriptor.startsWith('([L');

const copyOfRange: Run = (call) => {
  const array = onlyArray(parameter(call, 0));
  const from = onlyNumber(parameter(call, 1));
  if (!array || from === undefined || from < 0 || !isOfObjects(call)) return undefined;
  const length = calculate('-', false, parameter(call, 2), parameter(call, 1));
  // An end that is not known is taken as the array's own only where that is not known either.
  if (length === UNKNOWN && elementsOf(call.machine, array, NULL)) return undefined;
  return [tailOf(call.machine, array, from, length)];
};

const arraycopy: Run = (call) => {
  const { machine } = call;
  const [source, target] = [onlyArray(parameter(call, 0)), onlyArray(parameter(call, 2))];
  if (!source || !target) return undefined;
  const [from, to, count] = [1, 3, 4].map((index) => onlyNumber(parameter(call, index)));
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
    copyOfRange,
    copyOf: (call) =>
      call.parameters.length === 2
        ? copyOfRange({ ...call, parameters: [parameter(call, 0), FALSE, parameter(call, 1)] })
        : undefined,
    // The list is a view of the array, so one object stands for both.
    asList: (call) => mapValue(parameter(call, 0), (atom) => (isShaped(atom, 'array') ? [atom] : UNKNOWN)),
  },
});
