// Calling a lambda, following each way that its answer may go, and the functions that the JDK makes from others.

import { Access } from '../../classfile/access.js';
import { className } from '../../classfile/descriptor.js';
import { memoised } from '../../model/memoised.js';
import { NOTHING, NULL, truthValue, UNKNOWN, type Value } from '../flow/atoms.js';
import type { Call, Machine, Result } from '../flow/machine.js';
import { agreed, areSame } from '../flow/operators.js';
import { onlyText, textValue } from '../flow/text.js';
import { without } from '../flow/value.js';
import type { JavaType } from '../types/java-type.js';
import { withAncestors } from '../types/resolve.js';
import { type Models, parameter, type Run, taking, typeAt } from './model.js';
import { shaped, type Tracked } from './tracked.js';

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
  const type = className(typeAt(call, index)) ?? 'java/lang/Object';
  return call.machine.within(index, () => apply(call.machine, type, parameter(call, index), ...operands));
}

/** Follows each outcome that a test may have. A method reference may give a box where its interface has a primitive. */
export function branch(machine: Machine, test: Result, run: (outcome: boolean) => Result): Result {
  if (!test) return null;
  const truth = agreed(test, (atom) => {
    if (atom.kind === 'number') return atom.key !== 0;
    return atom.kind === 'box' ? atom.number !== 0 : undefined;
  });
  return machine.either(truth === undefined ? [true, false] : [truth], run);
}

/** Follows something both as run and as skipped. */
export function perhaps(machine: Machine, run: () => Result): Result {
  return branch(machine, UNKNOWN, (runs) => (runs ? run() : NOTHING));
}

export function isNull(value: Value): Value {
  return truthValue(agreed(value, (atom) => areSame(atom, NULL[0])));
}

/** Follows a value both as null and as present, where it may be either. */
export function ifPresent(machine: Machine, value: Result, run: (present: Value | null) => Result): Result {
  return value && branch(machine, isNull(value), (isAbsent) => run(isAbsent ? null : without(value, 'null')));
}

/** An object that stands for what a factory of the JDK's makes of its operands. It never changes. */
export const composes: Run = ({ machine, reference, receiver, parameters }) => {
  const parts = receiver.kind === 'null' ? parameters : [[receiver], ...parameters];
  return [machine.allocate('function', null, [['kind', textValue(reference.name)], ...parts.entries()])];
};

/** The name of the method that made a function or a stream. */
export function kindOf(made: Tracked): string | undefined {
  return onlyText(made.stored('kind'));
}

const runComposed: Run = (call, operand) => {
  const { machine, reference, parameters } = call;
  const composed = shaped('function')(call);
  const kind = composed && kindOf(composed);
  // The parts of a function that stands for several may lead back to itself.
  if (!kind || composed.object.isSummary || !reference.target) return undefined;
  if (kind === 'identity') return operand;
  const type = reference.target.owner.name;
  const part = (at: number, operands = parameters): Result =>
    machine.within(at, () => apply(machine, type, composed.stored(at), ...operands));
  const first = part(kind === 'compose' ? 1 : 0);
  if (reference.name === 'accept') return first && part(1) && NOTHING;
  if (reference.name === 'apply') return first && part(kind === 'compose' ? 0 : 1, [first]);
  return branch(machine, first, (isTrue) => {
    if (kind === 'negate' || kind === 'not') return truthValue(!isTrue);
    return isTrue === (kind === 'and') ? part(1) : truthValue(isTrue);
  });
};

export const functionModels = (): Models => ({
  'java/util/function/Consumer BiConsumer': { andThen: composes, accept: runComposed },
  'java/util/function/Function': { 'andThen compose identity': composes, apply: runComposed },
  'java/util/function/Predicate': { 'and or negate not': composes, test: runComposed },
  'java/util/Comparator': { 'comparing comparingInt comparingLong comparingDouble': taking(1, composes) },
});
