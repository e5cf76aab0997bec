// The methods that compute a value from one key and change nothing.

import { parameterTypes, resultType } from '../../../../classfile/descriptor.js';
import { convert, negate } from '../arithmetic.js';
import { signOfPair } from '../comparisons.js';
import { CONTENT } from '../heap.js';
import { inKey, partial } from '../objects.js';
import type { Call, Model, Run } from '../run.js';
import { ANY, callOf, constant, constantOf, derive, isPrimitive, isTerm, STRING, stringConstant } from '../terms.js';
import { NULL, UNKNOWN, unknownAmong, type Value } from '../values.js';
import { binaryOf, IO, unwrap, WRAPPERS } from './natural.js';

const NUMBER = 'parse[A-Z]\\w+|valueOf|<init>|toString|hashCode|equals|compareTo|\\w+Value|isNaN|isInfinite|\\w+Bits';

/** By class, without `java/lang/` and the like. Java 8 has them all. */
const PURE: Readonly<Record<string, string>> = {
  String:
    '<init>|length|isEmpty|charAt|substring|split|trim|to(Lower|Upper)Case|(last)?[iI]ndexOf|(starts|ends)With|contains|' +
    'matches|replace(All|First)?|concat|equals(IgnoreCase)?|compareTo(IgnoreCase)?|hashCode|valueOf|toCharArray',
  Integer: NUMBER,
  Long: NUMBER,
  Short: NUMBER,
  Byte: NUMBER,
  Float: `${NUMBER}|intBitsToFloat`,
  Double: `${NUMBER}|longBitsToDouble`,
  Boolean: NUMBER,
  Character: '<init>|valueOf|is(Digit|Letter|LetterOrDigit|UpperCase|LowerCase)|to(Lower|Upper)Case|getNumericValue',
  Math: 'abs|min|max|round|floor|ceil|signum|sqrt|pow',
  Enum: 'name',
  BigDecimal: '<init>|valueOf|(int|long|double)Value',
  BigInteger: '<init>|valueOf|(int|long)Value',
  Text: '<init>|toString|getLength|charAt|find|hashCode|equals|decode',
  BytesWritable: 'getLength',
  ArrayWritable: 'get|toStrings',
  List: 'get|size',
  ArrayList: 'get|size',
  WritableComparator: 'read(UnsignedShort|V?Int|V?Long|Float|Double)',
  WritableUtils: 'decodeVIntSize|getVIntSize',
};
const MAY_THROW = /^(?:parse|valueOf|<init>|charAt|substring|get$)/;
/** The parameters whose meaning cannot lie in code of the job's. */
const PLAIN = /^(?:\w|\[B|Ljava\/lang\/(?:String|CharSequence);)$/;

const shortName = (owner: string): string =>
  owner.replace(/^(?:java\/(?:lang|math|util)|org\/apache\/hadoop\/io)\//, '');

function isPure({ owner, name, descriptor }: Call): boolean {
  const isWritable = owner.startsWith(IO) && WRAPPERS.has(owner);
  const names = isWritable
    ? '<init>|toString|hashCode'
    : Object.hasOwn(PURE, shortName(owner)) && PURE[shortName(owner)];
  const isPlain = name === 'equals' || parameterTypes(descriptor).every((type) => PLAIN.test(type));
  return Boolean(names) && owner.includes('/') && isPlain && new RegExp(`^(?:${names})$`).test(name);
}

function pureCall(call: Call): Value {
  const { owner, name, descriptor, run } = call;
  const values = call.values.slice(name === '<init>' ? 1 : 0);
  if (values[0]?.kind === 'bytes') values.splice(0, 2, ...inKey(values[0], values[1]));
  const [first = UNKNOWN, second] = values;
  const term = callOf(owner, name, descriptor, values);
  if (!isTerm(term) || !isTerm(first)) return term;
  if (/^(?:valueOf|<init>)$/.test(name) && descriptor.startsWith(`(${WRAPPERS.get(owner)?.[1]})`))
    return { ...term, source: first };
  if (/^(?:valueOf|<init>)$/.test(name) && descriptor.startsWith(`(${STRING})`) && WRAPPERS.has(owner)) {
    const parse = `parse${shortName(owner).replace('Integer', 'Int')}`;
    const source = partial(callOf(owner, parse, `(${STRING})${WRAPPERS.get(owner)?.[1]}`, values), run);
    return isTerm(source) ? { ...term, source } : source;
  }
  const isOfText = owner === `${IO}Text` && first.type !== STRING && first.type !== '[B';
  const own = isOfText ? binaryOf(first) : first;
  if (!isTerm(own)) return own;
  const pins = name === 'equals' && isTerm(second) && second.side === null ? own : undefined;
  const result = { ...term, operands: [own, ...term.operands.slice(1)], pins };
  return MAY_THROW.test(name) && owner !== `${IO}Text` ? partial(result, run) : result;
}

export const functions: Model = (call) => {
  const { owner, name, descriptor, values, run } = call;
  const [first = UNKNOWN] = values;
  const [getter, wrapped] = WRAPPERS.get(owner) ?? [];
  if (name === getter) return unwrap(first, owner);
  if (wrapped && /^(?:int|long|float|double)Value$/.test(name))
    return convert(unwrap(first, owner), resultType(descriptor), run);
  if (name === 'toString' && owner === 'java/lang/String') return first;
  if (name === 'valueOf' && descriptor === `(${ANY})${STRING}`) return concatenate(values, [ANY], run);
  if (name === 'getBytes' && /^(?:Text|BytesWritable)$/.test(shortName(owner)) && isTerm(first))
    return { kind: 'bytes', side: first.side, owner: first };
  if (owner === 'java/lang/Math' && /^m(?:in|ax)\((?:II|JJ)/.test(name + descriptor)) {
    const sign = signOfPair(first, values[1] ?? UNKNOWN, run.path);
    if (sign !== undefined) return values[Number(sign > 0 === (name === 'min'))];
  }
  if (owner === 'java/lang/Math' && name === 'negateExact') return negate(first, resultType(descriptor));
  if (name === 'signum' && /^java\/lang\/(?:Math|Integer|Long)$/.test(owner)) {
    const type = resultType(descriptor);
    const known = constantOf(first);
    if (known !== undefined) return constant(Math.sign(Number(known)), type);
    if (first.kind === 'signed') return type === 'I' ? constant(first.sign) : { ...first, isUnit: true };
  }
  if (!isPure(call)) return undefined;
  if (name !== '<init>') return pureCall(call);
  // The constructor of a subclass, or of an empty `Text` that is filled later, makes no term.
  if (first.kind === 'instance' && first.type.name === owner && values.length > 1)
    run.heap.set(first, CONTENT, pureCall(call));
  return NULL;
};

/** A value as `+` spells it. `type` is the type that it is passed as. */
function textOf(value: Value, type: string, run: Run): Value {
  if (isPrimitive(type))
    return callOf('java/lang/String', 'valueOf', `(${type.replace(/[BS]/, 'I')})${STRING}`, [value]);
  if (!isTerm(value) || value.type === STRING) return value;
  return isPrimitive(value.type) ? UNKNOWN : run.call('toString', `()${STRING}`, [value]);
}

/** Joins values of the given types, as `+` does. */
export function concatenate(values: readonly Value[], types: readonly string[], run: Run): Value {
  const texts = values.map((value, at) => textOf(value, types[at] ?? ANY, run));
  const parts = texts.filter((text) => !isTerm(text) || text.java !== '""');
  if (parts.length === 0) return stringConstant('');
  // Only a `String` field may be null, which `+` spells out.
  if (parts.length === 1 && isTerm(parts[0]) && parts[0].declared === STRING) return parts[0];
  return derive(STRING, parts, (...terms) => `(${['""', ...terms.map(({ java }) => java)].join(' + ')})`);
}

export const stringBuilders: Model = ({ owner, name, descriptor, values, run }) => {
  const [builder = UNKNOWN, added, more] = values;
  if (!/^java\/lang\/String(?:Builder|Buffer)$/.test(owner)) return undefined;
  if (builder.kind !== 'instance') return isTerm(builder) ? undefined : unknownAmong([builder]);
  const before = name === '<init>' ? stringConstant('') : run.heap.get(builder, 'text');
  if (name === 'toString') return before;
  if (more || (name !== 'append' && name !== '<init>')) return undefined;
  const isCapacity = name === '<init>' && descriptor === '(I)V';
  const types = [STRING, ...parameterTypes(descriptor)];
  run.heap.set(builder, 'text', added && !isCapacity ? concatenate([before, added], types, run) : before);
  return builder;
};
