// Hadoop's comparators, and the streams through which a raw comparator reads a key.

import type { JavaType } from '../../../../analysis/types/java-type.js';
import { binaryName, resultType } from '../../../../classfile/descriptor.js';
import { convert, operate } from '../arithmetic.js';
import { threeWay } from '../comparisons.js';
import { CONTENT, KEY_CLASS } from '../heap.js';
import { getElement, inKey } from '../objects.js';
import type { Model, Run } from '../run.js';
import { ANY, callOf, constant, constantOf, derive, isTerm, leaf, quoted } from '../terms.js';
import { NULL, Thrown, UNKNOWN, Unproved, unknownAmong, type Value } from '../values.js';
import { binaryOf, compareColumns, compareNaturally, IO } from './natural.js';

export const RAW_COMPARE = '([BII[BII)I';
const GENERIC = `${IO}WritableComparator`;
const COMPARABLE = `L${IO}WritableComparable;`;

/** An array, a start and a length. */
type Range = readonly [Value, Value, Value];

function slice([array, start, length]: Range): Value {
  if (array.kind !== 'bytes' || !array.owner)
    return derive(
      '[B',
      [...inKey(array, start), length],
      (_, from, count) => `slice(bytes, ${from.java}, ${count.java})`,
    );
  // Beyond its length, the array of a `Text` holds what an earlier key left there.
  const whole = binaryOf(array.owner);
  const isWhole = isTerm(length) && length.java.endsWith('.getLength()') && constantOf(start) === 0n;
  const owners = isTerm(length) && length.side === array.side ? length.operands.map(({ java }) => java) : [];
  return isWhole && isTerm(whole) && (owners[0] === whole.java || owners[0] === array.owner.java) ? whole : UNKNOWN;
}

const without = (count: Value, [array, start, length]: Range): Value =>
  slice([array, operate('+', start, count, 'I'), operate('-', length, count, 'I')]);

const read = (name: string, type: string, [array, start]: Range): Value =>
  callOf(GENERIC, `read${name}`, `([BI)${type}`, inKey(array, start));

/** What the raw comparator of each of Hadoop's keys compares: bytes, or a number. */
const RAW_COLUMNS: Readonly<Record<string, (range: Range, run: Run) => Value>> = {
  Text: (range, run) =>
    without(callOf(`${IO}WritableUtils`, 'decodeVIntSize', '(B)I', [getElement(range[0], range[1], run)]), range),
  BytesWritable: (range) => without(constant(4), range),
  UTF8: ([array, start]) =>
    slice([array, operate('+', start, constant(2), 'I'), read('UnsignedShort', 'I', [array, start, start])]),
  BooleanWritable: slice,
  MD5Hash: ([array, start]) => slice([array, start, constant(16)]),
  NullWritable: () => constant(0),
  ByteWritable: ([array, start], run) => getElement(array, start, run),
  ShortWritable: (range, run) => convert(read('UnsignedShort', 'I', range), 'S', run),
  IntWritable: (range) => read('Int', 'I', range),
  LongWritable: (range) => read('Long', 'J', range),
  FloatWritable: (range) => read('Float', 'F', range),
  DoubleWritable: (range) => read('Double', 'D', range),
};

const rawColumnOf = (key: string): ((range: Range, run: Run) => Value) | undefined =>
  Object.entries(RAW_COLUMNS).find(([name]) => IO + name === key)?.[1];

/** What `readFields` makes of the bytes from `start` on. */
function deserialise(type: JavaType, array: Value, start: Value, { key }: Run): Value {
  const [bytes, distance] = inKey(array, start);
  const extras = { declared: ANY, isExact: true };
  if (type === key && isTerm(bytes) && constantOf(distance) === 0n)
    return { ...leaf(bytes.side, `L${type.name};`, 'key'), ...extras };
  const name = quoted(binaryName(type.name));
  return derive(`L${type.name};`, [bytes, distance], (_, from) => `read(${name}, bytes, ${from.java})`, extras);
}

/** `WritableComparator.get`. */
export function comparatorFor(key: JavaType, run: Run): Value {
  if (!run.initialise(key)) throw new Unproved('unfollowed');
  const defined = run.defined.get(key);
  if (defined) return defined;
  if (!key.inherits(`${IO}WritableComparable`) && !key.isPartlyUnknown) throw new Thrown();
  const comparator = run.heap.allocate(run.hierarchy.type(rawColumnOf(key.name) ? `${key.name}$Comparator` : GENERIC));
  run.heap.set(comparator, KEY_CLASS, { kind: 'class', type: key });
  return comparator;
}

function compareRaw(owner: string, [self = UNKNOWN, ...values]: readonly Value[], run: Run): Value | undefined {
  const ranges = [values.slice(0, 3), values.slice(3)] as unknown as [Range, Range];
  if (owner === `${IO}LongWritable$DecreasingComparator`) ranges.reverse();
  const column = rawColumnOf(owner.replace(/\$\w+$/, ''));
  if (column) {
    const [first, second] = ranges.map((range) => column(range, run)) as [Value, Value];
    return isTerm(first) && first.type === '[B'
      ? compareColumns(first, second, run)
      : threeWay(first, second, run.path, 1);
  }
  if (owner !== GENERIC || self.kind !== 'instance') return undefined;
  const key = run.heap.get(self, KEY_CLASS);
  if (key.kind === 'null') throw new Thrown();
  if (key.kind !== 'class') return unknownAmong([key]);
  const keys = ranges.map(([array, start]) => deserialise(key.type, array, start, run));
  return run.call('compare', `(${COMPARABLE}${COMPARABLE})I`, [self, ...keys]);
}

export const comparators: Model = ({ owner, name, descriptor, values, run }) => {
  if (!owner.startsWith(IO) || !owner.endsWith('Comparator')) return undefined;
  const [first = UNKNOWN, second = UNKNOWN, third = UNKNOWN] = values;
  if (name === 'compareBytes') {
    const [left, right] = [values.slice(0, 3), values.slice(3)] as unknown as [Range, Range];
    return compareColumns(slice(left), slice(right), run);
  }
  if (name === 'get') return first.kind === 'class' ? comparatorFor(first.type, run) : UNKNOWN;
  if (name === 'define' && first.kind === 'class') {
    run.defined.set(first.type, second);
    return NULL;
  }
  if (name === '<init>' && first.kind === 'instance') {
    // Unless it is asked to make keys, it has none to read the bytes into.
    const makesKeys = descriptor.endsWith('Z)V') ? constantOf(values.at(-1)) : 0n;
    run.heap.set(first, KEY_CLASS, makesKeys === undefined ? UNKNOWN : makesKeys ? second : NULL);
    return NULL;
  }
  if (name !== 'compare') return undefined;
  if (descriptor === RAW_COMPARE) return compareRaw(owner, values, run);
  if (descriptor.startsWith(`(${ANY}`)) return run.call(name, `(${COMPARABLE}${COMPARABLE})I`, values);
  return owner.endsWith('$DecreasingComparator')
    ? compareNaturally(third, second, run)
    : compareNaturally(second, third, run);
};

const STREAMS =
  /^(?:java\/io\/(?:ByteArray|Data)InputStream|org\/apache\/hadoop\/io\/DataInputBuffer|java\/nio\/ByteBuffer)$/;
const SIZES: Readonly<Record<string, number>> = { Boolean: 1, Byte: 1, Short: 2, Int: 4, Float: 4, Long: 8, Double: 8 };

/** A stream's state is the offset that it has got to. */
export const streams: Model = ({ owner, name, descriptor, values, run }) => {
  const { heap, hierarchy } = run;
  const [first = UNKNOWN, second = UNKNOWN, third = UNKNOWN] = values;
  const offsetIn = (array: Value, start: Value): Value => (isTerm(inKey(array, start)[0]) ? start : UNKNOWN);
  const take = (stream: Value, size: (at: Range) => Value): Range => {
    if (stream.kind !== 'instance') throw new Unproved('unfollowed');
    const start = heap.get(stream, 'offset');
    const at: Range = [start.kind === 'offset' ? { kind: 'bytes', side: start.side } : UNKNOWN, start, UNKNOWN];
    heap.set(stream, 'offset', operate('+', start, size(at), 'I'));
    return at;
  };
  if (name === 'readFields' && descriptor === '(Ljava/io/DataInput;)V' && first.kind === 'instance') {
    const [array, start] = take(second, () => UNKNOWN);
    const key = deserialise(first.type, array, start, run);
    if (!isTerm(key)) throw new Unproved('unfollowed');
    heap.set(first, CONTENT, key);
    return NULL;
  }
  if (!STREAMS.test(owner)) return undefined;
  if (name === 'wrap' || name === 'reset' || name === '<init>') {
    const stream = name === 'wrap' ? heap.allocate(hierarchy.type(owner)) : first;
    if (stream.kind !== 'instance') return undefined;
    if (second.kind === 'instance') heap.set(stream, 'offset', take(second, () => UNKNOWN)[1]);
    else heap.set(stream, 'offset', name === 'wrap' ? offsetIn(first, second) : offsetIn(second, third));
    return stream;
  }
  if (name === 'close') return NULL;
  const what = /^(?:read|get)(Boolean|Byte|Short|Int|Float|Long|Double|UTF)$/.exec(name)?.[1];
  if (!what || values.length > 1) return undefined;
  const [array, start] = take(first, (at) =>
    what === 'UTF' ? operate('+', constant(2), read('UnsignedShort', 'I', at), 'I') : constant(SIZES[what] ?? 0),
  );
  return derive(resultType(descriptor), inKey(array, start), (_, from) => `stream(bytes, ${from.java}).read${what}()`);
};
