// What a comparator computes with when it is run on two symbolic keys.

import type { Dispatch } from '../../../analysis/ir/body.js';
import type { Site } from '../../../analysis/ir/method.js';
import type { JavaType } from '../../../analysis/types/java-type.js';
import type { Reference } from '../../../analysis/types/linker.js';

/** Which of the two keys. */
export type Side = 'left' | 'right';

/** A pure function of one key, or a constant. */
export interface Term {
  readonly kind: 'term';
  /** Null for a constant. */
  readonly side: Side | null;
  /** A descriptor. */
  readonly type: string;
  /** Computes it in `SortColumns.add`. Terms with the same text are the same function, of either key. */
  readonly java: string;
  /** The type that javac gives that text. */
  readonly declared: string;
  /** Keys that agree on these agree on the term. The key itself has none. */
  readonly operands: readonly Term[];
  /** For a constant that is a whole number. */
  readonly constant?: bigint | undefined;
  /** The term that it boxes or widens, and so sorts as. */
  readonly source?: Term | undefined;
  /** For a test, a term that has one value in all keys that pass. */
  readonly pins?: Term | undefined;
  /** For a test against a bound, the term that is tested, and the sign of a key that passes against one that fails. */
  readonly bounds?: { readonly term: Term; readonly sign: number } | undefined;
  /** For the count of a loop's turns, the loop. */
  readonly loop?: number;
  /** Whether an object is of exactly its type, and of no subclass. */
  readonly isExact?: boolean | undefined;
}

/** A number of which only the sign is known, such as the result of `String.compareTo`. */
export interface Signed {
  readonly kind: 'signed';
  readonly type: string;
  readonly sign: number;
  /** The column of which it is a difference, if it is one. */
  readonly subtracted?: Term | undefined;
  /** Whether it is -1, 0 or 1. */
  readonly isUnit?: boolean;
}

/** The array that holds a serialized key or, with an `owner`, a `Text`. It has other bytes too. */
export interface Bytes {
  readonly kind: 'bytes';
  readonly side: Side | null;
  readonly owner?: Term;
}

/** An index into that array, counted from the key's first byte. */
export interface Offset {
  readonly kind: 'offset';
  readonly side: Side;
  readonly distance: Term;
}

/** An object or array that the comparator made. Its fields are in a `Heap`. */
export interface Instance {
  readonly kind: 'instance';
  readonly type: JavaType;
}

export interface Lambda {
  readonly kind: 'lambda';
  readonly reference: Reference;
  readonly dispatch: Dispatch;
  readonly captured: readonly Value[];
}

/** A `java.util.Comparator` of the library's, as the call that made it. */
export interface Combinator {
  readonly kind: 'combinator';
  readonly name: string;
  readonly descriptor: string;
  readonly values: readonly Value[];
}

/** Why an order is not proved. */
export type Reason =
  'unfollowed' | 'unpaired' | 'identity' | 'rounds' | 'hash' | 'catches' | 'too-long' | 'no-order' | 'throws';

/** A value that is not followed. It is harmless until the result depends on it. */
export interface Unknown {
  readonly kind: 'unknown';
  readonly reason: Reason;
  readonly site?: Site | undefined;
}

export type Value =
  | Term
  | Signed
  | Bytes
  | Offset
  | Instance
  | Lambda
  | Combinator
  | Unknown
  | { readonly kind: 'null' }
  | { readonly kind: 'class'; readonly type: JavaType };

export const NULL: Value = { kind: 'null' };
export const UNKNOWN: Unknown = { kind: 'unknown', reason: 'unfollowed' };

/** Ends the search for an order. */
export class Unproved extends Error {
  readonly reason: Reason;
  site: Site | undefined;

  constructor(reason: Reason, site?: Site) {
    super(reason);
    this.reason = reason;
    this.site = site;
  }
}

/** Ends one path: the comparator throws there, so Hadoop's sort fails on such keys. */
export class Thrown extends Error {}

/** The first unknown among the values, so that its cause is the one that the user is told. */
export function unknownAmong(values: readonly Value[], reason: Reason = 'unfollowed'): Unknown {
  return values.find((value) => value.kind === 'unknown') ?? { kind: 'unknown', reason };
}
