import type { Text } from '../../model/language.js';
import type { Fix, Impact } from '../../model/rule.js';

/** What to do about a line, and the work that it takes. */
export interface WayOut {
  readonly remedy: Text;
  readonly fix: Fix;
  /** Counts only where the verdict is a no-op. */
  readonly impact?: Impact;
}

/** Whether a line takes a value from a key or a call, drops a call's result, or sets a key. */
export type Access = 'read' | 'discard' | 'set';

/** Each part that is present must hold. Types are written without `org.apache.hadoop.`. */
export interface Condition {
  /** Tried on the member's name, or on the key as it is spelt. */
  readonly named?: RegExp;
  readonly access?: Access;
  /** The line is in a subtype of one of these. */
  readonly within?: readonly string[];
  /** The call can be given just one class, and it is one of these, or for `own`, not Hadoop's. */
  readonly given?: readonly string[] | 'own';
}

/** The way out for some of a rule's lines. */
export interface Case {
  readonly when: Condition;
  readonly way: WayOut;
}

/** The usual way out, and those for lines that it does not fit. */
export interface Guidance extends WayOut {
  /** The first that holds is taken. */
  readonly cases?: readonly Case[];
  /** Marks a remedy that speaks to code that reads a key. The others speak to code that sets it. */
  readonly forReaders?: true;
}

/** What a family of APIs costs the job, and the way out. */
export interface Advice extends Guidance {
  readonly effect: Text;
}

export function when(condition: Condition, { remedy, fix, impact }: WayOut): Case {
  return { when: condition, way: { remedy, fix, ...(impact && { impact }) } };
}
