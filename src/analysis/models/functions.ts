// Calling a lambda, and the functions that the JDK makes from others.

import { Access } from '../../classfile/access.js';
import { className, parameterTypes } from '../../classfile/descriptor.js';
import { memoised } from '../../model/memoised.js';
import { FALSE, NOTHING, TRUE, truthValue, UNKNOWN, type Value } from '../flow/atoms.js';
import type { HeapObject } from '../flow/heap-object.js';
import type { Machine, Result } from '../flow/machine.js';
import { agreed } from '../flow/operators.js';
import { onlyText, textValue } from '../flow/text.js';
import { isShaped } from '../flow/value.js';
import type { JavaType } from '../types/java-type.js';
import { withAncestors } from '../types/resolve.js';
import { type Call, type Models, parameter, type Run } from './model.js';

const KIND = 'kind';

const functionalMethod = memoised((type: JavaType) =>
  [...withAncestors(type)]
    .flatMap((each) => each.members)
    .find(({ access, name }) => access & Access.ABSTRACT && name !== 'equals'),
);

/** Calls the one method of a functional interface. */
export function apply(machine: Machine, type: string, target: Value, ...operands: readonly Value[]): Result {
  const { hierarchy, linker } = machine.program;
  const method = functionalMethod(hierarchy.type(type));
  if (!method) for (const value of [target, ...operands]) machine.memory.escape(value);
  const result =
    method && machine.call(linker.reference(method.owner, method.signature), 'virtual', [target, ...operands]);
  return result === null || result?.length ? result : UNKNOWN;
}

/** Calls the function that is one of a call's parameters. */
export function applyParameter(call: Call, index: number, ...operands: readonly Value[]): Result {
  const type = className(parameterTypes(call.reference.descriptor)[index] ?? '') ?? 'java/lang/Object';
  return call.machine.within(index, () => apply(call.machine, type, parameter(call, index), ...operands));
}

/** A method reference may give a box where its interface has a primitive. */
export function truthOf(value: Value): boolean | undefined {
  return agreed(value, (atom) => {
    if (atom.kind === 'number') return atom.key !== 0;
    return atom.kind === 'box' ? atom.number !== 0 : undefined;
  });
}

/** Follows each outcome that a test may have. */
export function whether(machine: Machine, truth: boolean | undefined, run: (outcome: boolean) => Result): Result {
  return machine.either(truth === undefined ? [true, false] : [truth], run);
}

/** An object that stands for what a factory of the JDK's makes of its operands. It never changes. */
export function recipe(machine: Machine, shape: 'function' | 'stream', kind: string, parts: readonly Value[]): Value {
  return [machine.allocate(shape, null, [[KIND, textValue(kind)], ...parts.entries()])];
}

export function kindOf({ memory }: Machine, made: HeapObject): string | undefined {
  return onlyText(memory.stored(made, KIND));
}

export const composes: Run = ({ machine, reference, receiver, parameters }) =>
  recipe(machine, 'function', reference.name, receiver.kind === 'null' ? parameters : [[receiver], ...parameters]);

const runComposed: Run = ({ machine, receiver, reference, parameters }) => {
  // The parts of a recipe that stands for several may lead back to itself.
  if (!isShaped(receiver, 'function') || receiver.isSummary || !reference.target) return undefined;
  const type = reference.target.owner.name;
  const part = (at: number, operands = parameters): Result =>
    machine.within(at, () => apply(machine, type, machine.memory.stored(receiver, at), ...operands));
  const kind = kindOf(machine, receiver);
  if (kind === 'identity') return parameters[0];
  if (kind === undefined) return undefined;
  const first = part(kind === 'compose' ? 1 : 0);
  if (!first) return null;
  if (reference.name === 'accept') return part(1) && NOTHING;
  if (reference.name === 'apply') return part(kind === 'compose' ? 0 : 1, [first]);
  return whether(machine, truthOf(first), (isTrue) => {
    if (kind === 'negate' || kind === 'not') return truthValue(!isTrue);
    if (isTrue === (kind === 'and')) return part(1);
    return isTrue ? TRUE : FALSE;
  });
};

/** A comparator that `Comparator` made calls its key extractors, and compares the keys. */
export function compareWith(
  machine: Machine,
  comparator: Value,
  elements: Value,
  compareKeys: (keys: Value) => void,
): Result {
  return machine.either(comparator, (atom) => {
    if (atom.kind === 'null') compareKeys(elements);
    else if (isShaped(atom, 'function') && kindOf(machine, atom)?.startsWith('comparing')) {
      const type = kindOf(machine, atom)?.replace('comparing', '');
      const name = `java/util/function/${type ? `To${type}` : ''}Function`;
      compareKeys(apply(machine, name, machine.memory.stored(atom, 0), elements) ?? NOTHING);
    } else return apply(machine, 'java/util/Comparator', [atom], elements, elements);
    return NOTHING;
  });
}

export const functionModels = (): Models => ({
  'java/util/function/Consumer java/util/function/BiConsumer': { andThen: composes, accept: runComposed },
  'java/util/function/Function': { 'andThen compose identity': composes, apply: runComposed },
  'java/util/function/Predicate': { 'and or negate not': composes, test: runComposed },
  'java/util/Comparator': {
    'comparing comparingInt comparingLong comparingDouble': (call) =>
      call.parameters.length === 1 ? composes(call) : undefined,
  },
});
