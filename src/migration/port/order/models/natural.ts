// `compareTo` and `equals` of Java's and Hadoop's value classes.

import { compareNumbers, decided, isPair, threeWay } from '../comparisons.js';
import { classOf } from '../objects.js';
import type { Model, Run } from '../run.js';
import { ANY, as, callOf, constant, derive, isPrimitive, isTerm, STRING } from '../terms.js';
import { unknownAmong, type Value } from '../values.js';

export const IO = 'org/apache/hadoop/io/';
export const BINARY = `${IO}BinaryComparable`;

/** The classes that sort by one primitive: its getter and its type. */
export const WRAPPERS: ReadonlyMap<string, readonly [getter: string, type: string]> = new Map([
  ['java/lang/Boolean', ['booleanValue', 'Z']],
  ['java/lang/Byte', ['byteValue', 'B']],
  ['java/lang/Character', ['charValue', 'C']],
  ['java/lang/Short', ['shortValue', 'S']],
  ['java/lang/Integer', ['intValue', 'I']],
  ['java/lang/Long', ['longValue', 'J']],
  ['java/lang/Float', ['floatValue', 'F']],
  ['java/lang/Double', ['doubleValue', 'D']],
  ['java/lang/Enum', ['ordinal', 'I']],
  ['java/util/Date', ['getTime', 'J']],
  ['org/apache/hadoop/io/BooleanWritable', ['get', 'Z']],
  ['org/apache/hadoop/io/ByteWritable', ['get', 'B']],
  ['org/apache/hadoop/io/ShortWritable', ['get', 'S']],
  ['org/apache/hadoop/io/IntWritable', ['get', 'I']],
  ['org/apache/hadoop/io/VIntWritable', ['get', 'I']],
  ['org/apache/hadoop/io/LongWritable', ['get', 'J']],
  ['org/apache/hadoop/io/VLongWritable', ['get', 'J']],
  ['org/apache/hadoop/io/FloatWritable', ['get', 'F']],
  ['org/apache/hadoop/io/DoubleWritable', ['get', 'D']],
]);

/** The primitive in a wrapper. */
export function unwrap(value: Value, owner: string): Value {
  const [getter = '', type] = WRAPPERS.get(owner) ?? [];
  if (!isTerm(value)) return unknownAmong([value]);
  return isPrimitive(value.type) ? value : (value.source ?? callOf(owner, getter, `()${type}`, [value]));
}

/** The bytes of a `Text` or `BytesWritable`. A subclass may have more fields, so they are not the whole object. */
export const binaryOf = (value: Value): Value => derive(`L${BINARY};`, [value], (term) => as(term, `L${BINARY};`));

/** For the methods that return any negative or positive number, and not just -1 and 1. */
export function compareColumns(first: Value, second: Value, { path }: Run): Value {
  if (!isTerm(first) || !isTerm(second) || !isPair(first, second)) return unknownAmong([first, second], 'unpaired');
  const sign = path.compare(first);
  return sign === 0 ? constant(0) : { kind: 'signed', type: 'I', sign };
}

/** These subtract, so their results are more than a sign. */
const SUBTRACTING = /^java\/lang\/(?:Byte|Character|Short|Enum)$/;

export function compareWrapped(owner: string, first: Value, second: Value, run: Run): Value {
  const [a, b] = [unwrap(first, owner), unwrap(second, owner)];
  if (SUBTRACTING.test(owner)) return compareColumns(a, b, run);
  // Hadoop's floating-point classes compare with the operators.
  if (owner.startsWith(IO)) return threeWay(decided(a, run.path), decided(b, run.path), run.path, 1);
  return compareNumbers(a, b, WRAPPERS.get(owner)?.[1] ?? 'I', run.path);
}

function compareAs(owner: string, first: Value, second: Value, run: Run): Value | undefined {
  const by = (column: (value: Value) => Value): Value => compareColumns(column(first), column(second), run);
  if (WRAPPERS.has(owner)) return compareWrapped(owner, first, second, run);
  switch (owner) {
    case 'java/lang/String':
    case 'java/math/BigInteger':
      return by((value) => value);
    case 'java/math/BigDecimal':
      return by((value) => callOf(owner, 'stripTrailingZeros', `()L${owner};`, [value]));
    case BINARY:
      return by(binaryOf);
    case `${IO}NullWritable`:
      return constant(0);
    case `${IO}MD5Hash`:
      return by((value) => callOf(owner, 'getDigest', '()[B', [value]));
    default:
      return undefined;
  }
}

export function compareIgnoringCase(first: Value, second: Value, run: Run): Value {
  const folded = (value: Value): Value => derive(ANY, [value], (term) => `ignoringCase(${as(term, STRING)})`);
  return compareColumns(folded(first), folded(second), run);
}

/** `first.compareTo(second)`, where a primitive stands for its box. */
export function compareNaturally(first: Value, second: Value, run: Run): Value {
  const box = isTerm(first) ? [...WRAPPERS].find(([, [, type]]) => type === first.type) : undefined;
  return box ? compareWrapped(box[0], first, second, run) : run.call('compareTo', `(${ANY})I`, [first, second]);
}

const isZero = (sign: Value): Value =>
  sign.kind === 'unknown' ? sign : constant(Number(isTerm(sign) && sign.constant === 0n));

/** The class whose `compareTo` a value has, among those above. `Text` only inherits it. */
function comparedAs(owner: string, receiver: Value, run: Run): string {
  const isBinary = classOf(receiver, run.hierarchy)?.inherits(BINARY) && owner.startsWith(IO);
  return isBinary ? BINARY : owner;
}

export const natural: Model = ({ owner: declarer, name, descriptor, values, run }) => {
  const [first, second, third] = values;
  if (!first || !second || third) return undefined;
  const owner = comparedAs(declarer, first, run);
  if (name === 'compare' && WRAPPERS.has(owner)) return compareWrapped(owner, first, second, run);
  // A bridge method, which leads to a subclass's own `compareTo`.
  if (name === 'compareTo' && descriptor === `(${ANY})I` && owner.startsWith(IO))
    return run.call(name, `(L${owner};)I`, values);
  if (!isTerm(first) || !isTerm(second) || !first.side || !second.side || first.side === second.side) return undefined;
  if (name === 'compareTo') return compareAs(owner, first, second, run);
  if (name === 'compareToIgnoreCase') return compareIgnoringCase(first, second, run);
  if (name === 'equalsIgnoreCase') return isZero(compareIgnoringCase(first, second, run));
  // To `equals`, 2.0 and 2.00 differ.
  if (name !== 'equals' || owner === 'java/math/BigDecimal' || !isPair(first, second)) return undefined;
  const sign = compareAs(owner, first, second, run);
  return sign && isZero(sign);
};
