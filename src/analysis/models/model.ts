import { resultType } from '../../classfile/descriptor.js';
import type { Machine, Result } from '../flow/machine.js';
import { unknownOf } from '../flow/unseen.js';
import { type Atom, UNKNOWN, type Value } from '../flow/value.js';
import type { Reference } from '../types/linker.js';

/** What a method does with a class or a job, for rapid type analysis, which has no values to run a model on. */
export type Role =
  /** It runs nothing of a class that it is given. */
  | 'inert'
  /** It returns a class's name. */
  | 'names'
  /** It puts its operand into a longer text. */
  | 'joins'
  | 'gives-class'
  | 'class-lookup'
  /** It looks up the class that a configuration names under a key. */
  | 'key-lookup'
  | 'method-lookup'
  | 'narrows'
  /** It returns a constructor or an instance of its first operand. */
  | 'instantiates'
  | 'invokes'
  | 'accesses-field'
  | 'creates-job'
  | 'submits'
  | 'sets-task'
  | 'sets-class'
  | 'sets-key'
  | 'adds-program'
  | 'runs-tool-or-task';

/** One call, on one receiver. That of a static method is null. */
export interface Call {
  readonly machine: Machine;
  readonly reference: Reference;
  readonly receiver: Atom;
  readonly parameters: readonly Value[];
}

/** Undefined declines the call. It then counts as unseen code, which is always safe: its operands escape. */
export type Run = (call: Call) => Result | undefined;

export interface Model {
  readonly run?: Run;
  readonly role?: Role;
  /** For a setter, the types of which its class must extend one. */
  readonly bounds?: readonly string[];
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
