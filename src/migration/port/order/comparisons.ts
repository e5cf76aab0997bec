// Java's ways to compare two numbers, of which each tells the path something about the keys.

import type { Comparison } from '../../../analysis/ir/body.js';
import { fromSide, type Path } from './path.js';
import { as, callOf, constant, coreOf, derive, isFloating, isTerm } from './terms.js';
import { type Signed, type Term, unknownAmong, type Value } from './values.js';

/** Whether they are one term of the two keys. */
export function isPair(first: Term, second: Term): boolean {
  return first.java === second.java && first.side !== null && second.side !== null && first.side !== second.side;
}

/** A boolean of one key becomes 0 or 1, on a path for each. */
export function decided(value: Value, path: Path): Value {
  return isTerm(value) && value.type === 'Z' && value.side ? constant(Number(path.test(value))) : value;
}

/** A floating-point term as the operators see it, with -0.0 equal to 0.0. */
export function byOperators(term: Term): Term {
  return isFloating(term.type) ? { ...term, java: `number(${term.java})`, operands: [term] } : term;
}

/** The sign of the first against the second by the operators, if they are a pair. */
export function signOfPair(first: Value, second: Value, path: Path): number | undefined {
  if (!isTerm(first) || !isTerm(second) || !isPair(coreOf(first), coreOf(second))) return undefined;
  return path.compare(byOperators(coreOf(first)));
}

function signAgainst({ sign, type, isUnit }: Signed, bound: bigint, path: Path): number {
  if (isUnit || sign === 0) return Math.sign(sign - Number(bound));
  if (Math.sign(Number(bound)) !== sign) return sign;
  const isLeast = !isFloating(type) && bound === BigInt(sign);
  return path.guess(isLeast ? [0, sign] : [-1, 0, 1], { kind: 'unknown', reason: 'no-order' });
}

/** Undefined where it is not a matter of constants, signs or a pair. */
function signOf(first: Value, second: Value, path: Path): number | undefined {
  if (isTerm(second) && second.constant !== undefined) {
    if (first.kind === 'signed') return signAgainst(first, second.constant, path);
    if (isTerm(first) && first.constant !== undefined) return Math.sign(Number(first.constant - second.constant));
  }
  if (second.kind === 'signed' && isTerm(first) && first.constant !== undefined)
    return 0 - signAgainst(second, first.constant, path);
  return signOfPair(first, second, path);
}

/** `lcmp`, `fcmp` and `dcmp`. The last two give `ofNaN` for NaN. */
export function threeWay(first: Value, second: Value, path: Path, ofNaN = 0): Value {
  const sign = signOf(first, second, path);
  if (sign !== undefined) return constant(sign);
  return derive('I', [first, second], ({ java: a }, { java: b }) =>
    ofNaN < 0 ? `(${a} > ${b} ? 1 : ${a} == ${b} ? 0 : -1)` : `(${a} < ${b} ? -1 : ${a} == ${b} ? 0 : 1)`,
  );
}

/** `Integer.compare`, `Double.compare` and their kin. */
export function compareNumbers(first: Value, second: Value, type: string, path: Path): Value {
  if (!isFloating(type)) return threeWay(decided(first, path), decided(second, path), path);
  if (!isTerm(first) || !isTerm(second) || !isPair(coreOf(first), coreOf(second)))
    return callOf('java/lang/Double', 'compare', '(DD)I', [first, second]);
  const term = coreOf(first);
  const known = path.conditions.outcomeOf(byOperators(term), null);
  return constant(known ? fromSide(term, known) : path.compare(term));
}

/** Whether a boolean is true. */
export function isTrue(value: Value, path: Path): boolean {
  if (!isTerm(value)) return path.guess([false, true], unknownAmong([value]));
  return value.constant === undefined ? path.test(value) : value.constant !== 0n;
}

/** Each comparison as the sign that it asks about, and whether it wants that sign. */
const QUESTIONS: Readonly<Partial<Record<Comparison, readonly [operator: string, sign: number, wanted: boolean]>>> = {
  '==': ['==', 0, true],
  '!=': ['==', 0, false],
  '<': ['<', -1, true],
  '>=': ['<', -1, false],
  '>': ['>', 1, true],
  '<=': ['>', 1, false],
};

/** A branch on two `int` values. */
export function holds(comparison: Comparison, left: Value, right: Value, path: Path): boolean {
  if (left.kind === 'offset' && right.kind === 'offset' && left.side === right.side)
    return holds(comparison, left.distance, right.distance, path);
  const [operator, asked = 0, wanted] = QUESTIONS[comparison] ?? [];
  const [first, second] = [decided(left, path), decided(right, path)];
  const sign = signOf(first, second, path);
  if (sign !== undefined) return (sign === asked) === wanted;
  if (!isTerm(first) || !isTerm(second)) return isTrue(unknownAmong([first, second]), path) === wanted;
  const [tested, direction] = second.side === null ? [first, asked] : first.side === null ? [second, -asked] : [];
  const facts = !tested ? {} : direction ? { bounds: { term: coreOf(tested), sign: direction } } : { pins: tested };
  const test = derive('Z', [first, second], (a, b) => `(${as(a, 'I')} ${operator} ${as(b, 'I')})`, facts);
  return isTrue(test, path) === wanted;
}
