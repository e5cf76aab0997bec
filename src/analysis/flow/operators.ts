// Arithmetic, comparisons and type tests on abstract values. `undefined` means that the answer may be either.

import type { Comparison } from '../ir/body.js';
import type { JavaType } from '../types/java-type.js';
import { withAncestors } from '../types/resolve.js';
import { type Atom, countOfArguments, numberValue, UNKNOWN, type Value } from './atoms.js';
import { constantText, mayBeNull } from './text.js';
import { mapValue, onlyNumber, orUnknown, pastArguments } from './value.js';

const OPERATORS: Readonly<Record<string, (left: number, right: number) => number>> = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  '/': (left, right) => Math.trunc(left / right),
  '%': (left, right) => left % right,
  '<<': (left, right) => left << right,
  '>>': (left, right) => left >> right,
  '&': (left, right) => left & right,
  '|': (left, right) => left | right,
  '^': (left, right) => left ^ right,
  negate: (left) => -left,
  convert: (left) => left,
  compare: (left, right) => Math.sign(left - right),
};

function fold(operator: string, isLong: boolean, left: Atom, right: Atom): Value {
  const result =
    left.kind === 'number' && right.kind === 'number' ? OPERATORS[operator]?.(left.key, right.key) : undefined;
  if (result === undefined || !Number.isSafeInteger(result)) return UNKNOWN;
  return numberValue(isLong ? result : result | 0);
}

/** Several values are folded only with a single constant. Counting is left out, so that a loop's counter widens at once. */
export function calculate(operator: string, isLong: boolean, left: Value, right: Value): Value {
  if (operator === 'convert' && isLong) return left;
  const constant = onlyNumber(right) ?? onlyNumber(left);
  if (constant === undefined) return UNKNOWN;
  if (operator === '+' || operator === '-') {
    const past = pastArguments(left);
    if (past !== undefined) return countOfArguments(operator === '-' ? past - constant : past + constant);
    if (left.length + right.length > 2 && Math.abs(constant) <= 1) return UNKNOWN;
  }
  return orUnknown(mapValue(left, (first) => mapValue(right, (second) => fold(operator, isLong, first, second))));
}

function isNull(atom: Atom): boolean | undefined {
  if (atom.kind === 'unknown' || (atom.kind === 'text' && mayBeNull(atom))) return undefined;
  return atom.kind === 'null';
}

/** Whether two references are the same. Equal strings and boxes may or may not be. */
export function areSame(left: Atom, right: Atom): boolean | undefined {
  if (left.kind === 'null' || right.kind === 'null') return isNull(left.kind === 'null' ? right : left);
  if (left.kind === 'class' && right.kind === 'class') return left.type === right.type;
  if (left.kind === 'object' && right.kind === 'object') {
    // The models let a wrapper share its object with what it wraps, so only the jar's own objects are told apart.
    if (left.shape !== 'plain' || right.shape !== 'plain') return undefined;
    return left === right ? (left.isSummary ? undefined : true) : false;
  }
  const [first, second] = [constantText(left), constantText(right)];
  return first !== undefined && second !== undefined && first !== second ? false : undefined;
}

/** `equals`, for the atoms whose classes are the JDK's or enums. */
export function areEqual(left: Atom, right: Atom): boolean | undefined {
  const [first, second] = [constantText(left), constantText(right)];
  if (first !== undefined && second !== undefined) return first === second;
  if (left.kind === 'box' && right.kind === 'box') return left.key === right.key;
  return left.kind === 'object' && left.enumConstant === null ? undefined : areSame(left, right);
}

export function compareAtoms(comparison: Comparison, left: Atom, right: Atom): boolean | undefined {
  if (comparison === 'same' || comparison === 'different') {
    const same = areSame(left, right);
    return same === undefined ? same : same === (comparison === 'same');
  }
  if (left.kind !== 'number' || right.kind !== 'number') return undefined;
  if (left.key === right.key) return comparison === '==' || comparison === '<=' || comparison === '>=';
  return comparison === '!=' || comparison[0] === (left.key < right.key ? '<' : '>');
}

/** The answer that every atom gives, if they agree. */
export function agreed(value: Value, test: (atom: Atom) => boolean | undefined): boolean | undefined {
  let answer: boolean | undefined;
  for (const atom of value) {
    const own = test(atom);
    if (own === undefined || (answer !== undefined && own !== answer)) return undefined;
    answer = own;
  }
  return answer;
}

export function isSubtype(type: JavaType, ancestor: JavaType): boolean | undefined {
  if (type === ancestor || ancestor.name === 'java/lang/Object' || withAncestors(type).has(ancestor)) return true;
  return type.isPartlyUnknown ? undefined : false;
}

export function isInstance(atom: Atom, type: JavaType): boolean | undefined {
  if (atom.kind === 'null') return false;
  const isExact = atom.kind === 'object' && atom.shape === 'plain' && atom.type !== null;
  return isExact ? isSubtype(atom.type as JavaType, type) : undefined;
}
