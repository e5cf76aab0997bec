import { resultType } from '../../classfile/descriptor.js';
import type { Summary } from '../callgraph/method-roles.js';
import { UNKNOWN, type Value } from '../flow/atoms.js';
import type { Call, Result } from '../flow/machine.js';
import { unknownOf } from '../flow/opaque.js';

export type { Call };

/** Undefined declines the call. It then counts as opaque code, which is always safe: its operands escape. */
export type Run = (call: Call) => Result | undefined;

export interface Model extends Summary {
  readonly run?: Run;
}

/** Models by the type that declares the method, then by its name. Names that share a model have spaces between them. */
export type Models = Readonly<Record<string, Readonly<Record<string, Model | Run>>>>;

export function parameter({ parameters }: Call, index: number): Value {
  return parameters[index] ?? UNKNOWN;
}

/** For a method that keeps none of its operands and changes nothing that we track. */
export function unknownResult({ machine, reference }: Call): Value {
  return unknownOf(machine, resultType(reference.descriptor));
}

/** For a static method of one class, which no subclass's method of the same name may borrow. */
export function factory(owner: string, run: Run): Run {
  return (call) => {
    const { machine, reference } = call;
    // Code that is followed would look into the objects that a model makes.
    return reference.owner.name === owner && !machine.follows(reference.owner) ? run(call) : undefined;
  };
}

/** The same as `unknownResult`, but it may call back the objects that it is given. */
export const inert: Model = {
  role: 'inert',
  run(call): Value {
    for (const value of call.parameters) {
      call.machine.memory.escape(value.filter((atom) => atom.kind === 'object' && atom.enumConstant === null));
    }
    return unknownResult(call);
  },
};
