// The JVM's arithmetic and conversions (JVMS 6.5), on terms and signs.

import { javaType } from '../../../classfile/descriptor.js';
import { decided, signOfPair } from './comparisons.js';
import type { Run } from './run.js';
import { as, constant, constantOf, coreOf, derive, isFloating, isTerm } from './terms.js';
import { type Signed, type Term, unknownAmong, type Value } from './values.js';

export const FIRST_ARITHMETIC = 96;
export const LAST_CONVERSION = 147;
const FIRST_NEGATION = 116;
const FIRST_SHIFT = 120;
const FIRST_CONVERSION = 133;
const TYPES = 'IJFD';
const OPERATORS = ['+', '-', '*', '/', '%'];
const BIT_OPERATORS = ['<<', '>>', '>>>', '&', '|', '^'];
/** The result of each conversion, from `i2l` to `i2s`. */
const CONVERTED = 'JFDIFDIJDIJFBCS';
const BITS: Readonly<Record<string, number>> = { B: 8, C: 16, S: 16, I: 32, J: 64 };
/** Those that keep distinct values distinct. */
const WIDENINGS = /^(?:[BCS][JFD]|I[JD]|FD)$/;
/** Terms that are never negative, so that no difference of two overflows. */
const NEVER_NEGATIVE = /\.(?:length|length\(\)|getLength\(\)|ordinal\(\))$| & \d+L?\)$/;

const FOLDS: Readonly<Record<string, (a: bigint, b: bigint) => bigint>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
};

const wrapped = (value: bigint, type: string): Term => constant(BigInt.asIntN(BITS[type] ?? 64, value), type);

/** Notes that the sign of a difference is right only while the difference fits the type. */
function assumeFits(column: Term, type: string, run: Run): void {
  const [own = 0, room = 0] = [BITS[column.type], BITS[type]];
  if (isFloating(column.type) || own > room || (own === room && !NEVER_NEGATIVE.test(column.java)))
    if (run.subtracted.get(column.java) !== 'I') run.subtracted.set(column.java, type);
}

function difference(first: Value, second: Value, type: string, run: Run): Value | undefined {
  const sign = signOfPair(first, second, run.path);
  if (sign === undefined || !isTerm(first)) return undefined;
  // Hash codes span all of `int`, so their differences overflow on any real data.
  if (type === 'I' && first.java.includes('.hashCode(')) return { kind: 'unknown', reason: 'hash' };
  const subtracted = coreOf(first);
  if (!isFloating(type) || isFloating(subtracted.type)) assumeFits(subtracted, type, run);
  return sign === 0 && !isFloating(type) ? constant(0, type) : { kind: 'signed', type, sign, subtracted };
}

export function negate(value: Value, type: string): Value {
  if (value.kind === 'signed') return { ...value, sign: 0 - value.sign };
  const known = constantOf(value);
  if (known !== undefined && !(known === 0n && isFloating(type))) return wrapped(-known, type);
  return derive(type, [value], (term) => `(-${as(term, type)})`);
}

/** Any factor but 1 and -1 may overflow, or round to zero. */
function scaled(value: Signed, factor: bigint | undefined): Value {
  if (factor === 1n || factor === -1n) return { ...value, sign: value.sign * Number(factor) + 0 };
  return { kind: 'unknown', reason: isFloating(value.type) ? 'rounds' : 'unfollowed' };
}

/** `+`, `-` and the like, on two values of the type. */
export function operate(operator: string, first: Value, second: Value, type: string): Value {
  const [a, b] = [constantOf(first), constantOf(second)];
  const fold = isFloating(type) ? undefined : FOLDS[operator];
  if (fold && a !== undefined && b !== undefined) return wrapped(fold(a, b), type);
  if (operator === '*' && first.kind === 'signed') return scaled(first, b);
  if (operator === '*' && second.kind === 'signed') return scaled(second, a);
  if (operator === '-' && a === 0n && second.kind === 'signed') return negate(second, type);
  if (operator === '+' && second.kind === 'offset' && isTerm(first)) return operate('+', second, first, type);
  if (first.kind === 'offset' && (operator === '+' || operator === '-')) {
    const isDistance = operator === '-' && second.kind === 'offset' && second.side === first.side;
    const distance = operate(operator, first.distance, isDistance ? second.distance : second, type);
    if (isDistance || !isTerm(distance)) return distance;
    return (distance.side ?? first.side) === first.side ? { ...first, distance } : unknownAmong([], 'unpaired');
  }
  if (operator === '+' && fold && a === 0n) return second;
  return derive(type, [first, second], (left, right) => `(${as(left, type)} ${operator} ${as(right, type)})`);
}

function convertSigned(value: Signed, type: string, run: Run): Value {
  const { sign, isUnit, subtracted } = value;
  if (!isFloating(type) && (isUnit || sign === 0)) return constant(sign, type);
  if (value.type === 'J' && type === 'I' && subtracted) assumeFits(subtracted, type, run);
  else if (isFloating(value.type) ? type !== 'D' : !TYPES.includes(type)) return { kind: 'unknown', reason: 'rounds' };
  return { ...value, type };
}

export function convert(value: Value, type: string, run: Run): Value {
  if (value.kind === 'signed') return convertSigned(value, type, run);
  if (!isTerm(value)) return unknownAmong([value]);
  if (value.constant !== undefined && BigInt.asIntN(8, value.constant) === value.constant && type !== 'C')
    return constant(value.constant, TYPES.includes(type) ? type : 'I');
  const source = WIDENINGS.test(value.type + type) ? value : undefined;
  return derive(type, [value], ({ java }) => `((${javaType(type)}) ${java})`, { source });
}

/** The instructions from `iadd` to `i2s`. */
export function compute(opcode: number, operands: readonly Value[], run: Run): Value {
  const [first, second] = operands.map((operand) => decided(operand, run.path)) as [Value, Value];
  if (opcode >= FIRST_CONVERSION) return convert(first, CONVERTED[opcode - FIRST_CONVERSION] as string, run);
  if (opcode >= FIRST_SHIFT) {
    const operator = BIT_OPERATORS[(opcode - FIRST_SHIFT) >> 1] as string;
    return operate(operator, first, second, TYPES[opcode % 2] as string);
  }
  const type = TYPES[opcode % 4] as string;
  if (opcode >= FIRST_NEGATION) return negate(first, type);
  const operator = OPERATORS[(opcode - FIRST_ARITHMETIC) >> 2] as string;
  return (operator === '-' && difference(first, second, type, run)) || operate(operator, first, second, type);
}
