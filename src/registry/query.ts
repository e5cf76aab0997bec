import type { Rule } from '../model/rule.js';

/** A method, constructor or field that the jar uses or overrides, resolved as the JVM would. Names are internal. */
export interface MemberQuery {
  readonly use: 'invoke' | 'field' | 'override';
  /**
   * The Hadoop types that the receiver (for an override, the overriding class) is or inherits from, nearest first.
   * For a constructor, the constructed type and its supertypes.
   */
  readonly lineage: readonly string[];
  /** Where resolution found the member: a Hadoop type, or a JDK type that one inherits from. */
  readonly declaringType: string;
  readonly name: string;
  readonly descriptor: string;
}

export interface Match {
  readonly rule: Rule;
  /** The kind of listing that decided it. */
  readonly level: 'member' | 'type' | 'package' | 'unlisted';
}
