import type { Method, Site } from '../ir/method.js';
import type { JavaMember, JavaType } from '../types/java-type.js';
import type { Reference } from '../types/linker.js';

export interface MemberUse extends Site {
  /** A `reference` is a method or constructor reference. */
  readonly kind: 'call' | 'reference' | 'field';
  readonly reference: Reference;
  readonly opcode: number;
  /** Whether the class was compiled to find an interface at `reference.owner`. */
  readonly expectsInterface: boolean;
  /** Whether the operands at `pc` are the member's own, which they are not for a reference or through an accessor. */
  readonly hasOperands: boolean;
}

export interface TypeUse extends Site {
  /** A `lambda` implements the type; a `mention` is a cast, `instanceof`, array or `catch`. */
  readonly how: 'literal' | 'lambda' | 'new' | 'mention';
  readonly type: JavaType;
}

/** A string constant that is a configuration key. */
export interface KeyUse extends Site {
  readonly key: string;
}

export interface Override {
  /** The method that the user wrote, never its bridge. */
  readonly method: Method;
  /** Hadoop's. */
  readonly overridden: JavaMember;
}

/** What the jar's instructions do with Hadoop, and with classes that nothing supplies. */
export interface Uses {
  /** Members of Hadoop's types, and members that do not resolve in a subtype of one. */
  readonly members: MemberUse[];
  readonly membersByMethod: ReadonlyMap<Method, readonly MemberUse[]>;
  readonly membersByName: ReadonlyMap<string, readonly MemberUse[]>;
  /** Literals of Hadoop's types and their subtypes, lambdas that implement them, and `new` of Hadoop's types. */
  readonly types: TypeUse[];
  readonly absentMembers: MemberUse[];
  readonly absentTypes: TypeUse[];
  readonly keys: KeyUse[];
  readonly overrides: Override[];
}
