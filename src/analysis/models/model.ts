// What a model is, and the ways in which the tables put one together.

import { parameterTypes, resultType } from '../../classfile/descriptor.js';
import { memoised } from '../../model/memoised.js';
import type { Summary } from '../callgraph/method-roles.js';
import { UNKNOWN, type Value } from '../flow/atoms.js';
import type { Shape } from '../flow/heap-object.js';
import type { Call, Result } from '../flow/machine.js';
import { unknownOf } from '../flow/opaque.js';
import type { JavaType } from '../types/java-type.js';
import type { Reference } from '../types/linker.js';

/** Undefined declines the call. It then counts as opaque code, which is always safe: its operands escape. */
export type Outcome = Result | undefined;

/** It gets the call, or what `on` has found for it, and the first parameters. One that the method lacks is unknown. */
export type Run<Self = Call> = (self: Self, first: Value, second: Value, third: Value) => Outcome;

export interface Model<Self = Call> extends Summary {
  readonly run?: Run<Self>;
  /** For a constructor: which models know the instances of its class. */
  readonly shape?: Shape;
  /** Which methods of the name it knows. The table has it under `declarer`. Calls of the others are declined. */
  readonly fits?: (reference: Reference, declarer: JavaType) => boolean;
}

/** Names that share a model have spaces between them. */
export type Methods<Self = Call> = Readonly<Record<string, Model<Self> | Run<Self>>>;

/**
 * By the types that declare the methods, with spaces between them. A bare name is in the package of the one before it,
 * and `hadoop/` is short for Hadoop's package.
 */
export type Models = Readonly<Record<string, Methods>>;

export function asModel<Self>(model: Model<Self> | Run<Self>): Model<Self> {
  return typeof model === 'function' ? { run: model } : model;
}

export function parameter({ parameters }: Call, index: number): Value {
  return parameters[index] ?? UNKNOWN;
}

/** The descriptors of a method's parameters. */
export const typesOf = memoised(({ descriptor }: Reference): readonly string[] => parameterTypes(descriptor));

export function typeAt({ reference }: Call, index: number): string {
  return typesOf(reference)[index] ?? '';
}

/** The receiver, or for a static helper its first parameter. */
export function subjectOf(call: Call): Value {
  return call.receiver.kind === 'null' ? parameter(call, 0) : [call.receiver];
}

/** Models that work on what `find` gives, which is most often the receiver. Where it gives nothing they decline. */
export function on<Self>(find: (call: Call) => Self | undefined, methods: Methods<NoInfer<Self>>): Methods {
  const guarded: Record<string, Model> = {};
  for (const names in methods) {
    const model = asModel(methods[names] as Model<Self>);
    const run: Run = (call, first, second, third) => {
      const self = find(call);
      return self && model.run?.(self, first, second, third);
    };
    guarded[names] = { ...model, run };
  }
  return guarded;
}

/** For the overloads that have so many parameters, or such a descriptor. */
export function taking<Self = Call>(wanted: number | RegExp, run: Run<Self>): Model<Self> {
  const fits = ({ descriptor }: Reference): boolean =>
    typeof wanted === 'number' ? parameterTypes(descriptor).length === wanted : wanted.test(descriptor);
  return { run, fits };
}

/** For a static method of one class, which no subclass's method of the same name may borrow. */
export function factory(run: Run): Model {
  return {
    fits: ({ owner }, declarer) => owner === declarer,
    // Code that is followed would look into the objects that a model makes.
    run: (call, ...given) => (call.machine.follows(call.reference.owner) ? undefined : run(call, ...given)),
  };
}

/** For a model that knows a part of what a method does. The call is declined after it, so the operands escape. */
export function partly(run: (...operands: Parameters<Run>) => unknown): Run {
  return (...operands) => {
    run(...operands);
    return undefined;
  };
}

/** For a method that keeps none of its operands and changes nothing that we track. */
export function unknownResult({ machine, reference }: Call): Value {
  return unknownOf(machine, resultType(reference.descriptor));
}

/** The same, but it may call back the objects that it is given. */
export function callsBack(call: Call, given: readonly Value[]): Value {
  for (const value of given)
    call.machine.memory.escape(value.filter((atom) => atom.kind === 'object' && atom.enumConstant === null));
  return unknownResult(call);
}

export const inert: Model = { role: 'inert', run: (call) => callsBack(call, call.parameters) };
