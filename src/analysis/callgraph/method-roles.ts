import type { JavaType } from '../types/java-type.js';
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
  /** It finds methods of an object by itself, and calls them. */
  | 'calls-by-name'
  /** It makes objects of the classes that its input names: by Java's serialization, or in some other way. */
  | 'deserializes'
  | 'unmarshals'
  | 'accesses-field'
  | 'creates-job'
  | 'submits'
  | 'sets-task'
  | 'sets-class'
  | 'sets-key'
  | 'adds-program'
  | 'runs-tool-or-task';

export interface Summary {
  readonly role?: Role;
  /** For a setter, the types of which its class must extend one. */
  readonly bounds?: readonly string[];
}

/** What rapid type analysis is told of the methods that it does not read. */
export interface Summaries {
  modelOf(reference: Reference): Summary | undefined;
  /** The roles of all the methods that may be called on a type. */
  rolesOn(owner: JavaType): Role[];
}
