// Makes terms, and with them the Java that computes each.

import { javaType, parameterTypes, resultType } from '../../../classfile/descriptor.js';
import { type Side, type Term, type Unknown, unknownAmong, type Value } from './values.js';

export const ANY = 'Ljava/lang/Object;';
export const STRING = 'Ljava/lang/String;';

/** Text doubles with each `x + x`, so a hostile class could make it endless. */
const LONGEST_TEXT = 4000;

export const isPrimitive = (type: string): boolean => type.length === 1;
export const isFloating = (type: string): boolean => type === 'F' || type === 'D';
export const isTerm = (value: Value | undefined): value is Term => value?.kind === 'term';

/** As JobOrders.java names a type of Java's or Hadoop's. */
export function sourceName(type: string): string {
  return javaType(type).replace(/^(?:java\.lang|org\.apache\.hadoop\.io)\.(?=[A-Z])/, '');
}

/** ASCII alone, so that no text of a jar can end the literal, whatever encoding javac reads it in. */
export function quoted(text: string): string {
  return JSON.stringify(text).replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

export function leaf(side: Side | null, type: string, java: string, declared = type): Term {
  return { kind: 'term', side, type, java, declared, operands: [] };
}

export function constant(value: bigint | number, type = 'I'): Term {
  const digits = `${value}${type === 'J' ? 'L' : isFloating(type) ? type : ''}`;
  return { ...leaf(null, type, value < 0 ? `(${digits})` : digits), constant: BigInt(value) };
}

export const stringConstant = (text: string): Term => leaf(null, STRING, quoted(text));

export const constantOf = (value: Value | undefined): bigint | undefined =>
  isTerm(value) ? value.constant : undefined;

/** The term's text, cast if javac would give it another type. Bytecode has booleans as numbers. */
export function as(term: Term, type: string): string {
  if (term.declared === type || type === ANY) return term.java;
  if (term.declared === STRING && type === 'Ljava/lang/CharSequence;') return term.java;
  if (type === 'Z') return term.constant === undefined ? `(${term.java} != 0)` : `${term.constant !== 0n}`;
  const java = term.declared === 'Z' ? `(${term.java} ? 1 : 0)` : term.java;
  // Through Object, because javac refuses a cast that can only fail.
  const isUnrelated = !isPrimitive(type) && term.declared !== ANY;
  return `((${sourceName(type)}) ${isUnrelated ? '(Object) ' : ''}${java})`;
}

/** A function of the values. Unknown unless they are all terms of one key. */
export function derive(
  type: string,
  values: readonly Value[],
  spell: (...operands: Term[]) => string,
  extras: Partial<Term> = {},
): Term | Unknown {
  const operands = values.filter(isTerm);
  if (operands.length < values.length) return unknownAmong(values);
  const [side = null, other] = new Set(operands.flatMap((each) => each.side ?? []));
  if (other) return { kind: 'unknown', reason: 'unpaired' };
  const java = spell(...operands);
  if (java.length > LONGEST_TEXT) return { kind: 'unknown', reason: 'too-long' };
  return { kind: 'term', side, type, java, declared: type, operands, ...extras };
}

/** The call of a pure method of Java's or Hadoop's. A receiver is the first of the values. */
export function callOf(owner: string, name: string, descriptor: string, values: readonly Value[]): Term | Unknown {
  const types = parameterTypes(descriptor);
  const ownType = `L${owner};`;
  return derive(name === '<init>' ? ownType : resultType(descriptor), values, (...terms) => {
    const [receiver] = terms.splice(0, terms.length - types.length);
    const args = terms.map((term, at) => as(term, types[at] as string)).join(', ');
    if (name === '<init>') return `new ${sourceName(ownType)}(${args})`;
    return `${receiver ? as(receiver, ownType) : sourceName(ownType)}.${name}(${args})`;
  });
}

/** What `field` and an array give is an `Object` to javac. A primitive is cast at once, so that operators apply. */
export function untyped(type: string, values: readonly Value[], spell: (...operands: Term[]) => string): Value {
  if (!isPrimitive(type)) return derive(type, values, spell, { declared: ANY });
  return derive(type, values, (...terms) => `((${javaType(type)}) ${spell(...terms)})`);
}

/** How many turns a loop has made. Loops count from 0, in the order in which a path enters them. */
export const turnOf = (loop: number): Term => ({ ...leaf(null, 'I', `turn${loop}`), loop });

/** One more than the last loop on whose turn the term depends. */
export function loopsIn({ loop = -1, operands }: Term): number {
  return Math.max(loop + 1, ...operands.map(loopsIn));
}

/** The term with its boxing and widening taken off. */
export function coreOf(term: Term): Term {
  return term.source ? coreOf(term.source) : term;
}
