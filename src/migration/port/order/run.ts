import type { Dispatch } from '../../../analysis/ir/body.js';
import type { Hierarchy } from '../../../analysis/types/hierarchy.js';
import type { JavaType } from '../../../analysis/types/java-type.js';
import type { Reference } from '../../../analysis/types/linker.js';
import type { Heap } from './heap.js';
import type { Path } from './path.js';
import type { Value } from './values.js';

/** One run of the interpreter, as its parts and the models of library methods see it. */
export interface Run {
  readonly hierarchy: Hierarchy;
  readonly heap: Heap;
  readonly path: Path;
  /** The class of the keys. */
  readonly key: JavaType;
  /** By the text of each term that the comparator subtracts, the narrowest type that must hold the difference. */
  readonly subtracted: Map<string, string>;
  /** What `WritableComparator.define` has been given. */
  readonly defined: Map<JavaType, Value>;
  /** Whether each loop is run for one turn that stands for all, and not turn by turn. */
  readonly summarisesLoops: boolean;
  /** Whether a `catch` would get an unchecked exception from the current instruction. */
  readonly isCatching: boolean;
  invoke(reference: Reference, dispatch: Dispatch, values: readonly Value[]): Value;
  /** A virtual call. The receiver is the first value. */
  call(name: string, descriptor: string, values: readonly Value[]): Value;
  /** Runs the class's static initialiser, if it has not been run. False if that could not be followed to its end. */
  initialise(type: JavaType): boolean;
}

/** A call of a library's method. */
export interface Call {
  /** The internal name of the class that declares it. */
  readonly owner: string;
  readonly name: string;
  readonly descriptor: string;
  /** A receiver comes first. */
  readonly values: readonly Value[];
  readonly run: Run;
}

/** Gives a call's result, or undefined if it does not know the method. */
export type Model = (call: Call) => Value | undefined;
