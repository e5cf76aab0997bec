// `Object`, enums, boxes and the checks that compilers and libraries put around values.

import { Access } from '../../classfile/access.js';
import { resultType } from '../../classfile/descriptor.js';
import {
  type Atom,
  boxValue,
  classValue,
  FALSE,
  INSTANCE,
  lookupAtom,
  NOTHING,
  numberValue,
  truthValue,
  UNKNOWN,
  type Value,
} from '../flow/atoms.js';
import { initialise, readStatic } from '../flow/fields.js';
import type { Call, Machine } from '../flow/machine.js';
import { agreed, areEqual, areSame } from '../flow/operators.js';
import { constantText, literalValue, mapTexts, onlyText } from '../flow/text.js';
import { isShaped, join, mapValue, without } from '../flow/value.js';
import { hasBody } from '../ir/method.js';
import { OBJECT } from '../types/hierarchy.js';
import { isMethod } from '../types/java-type.js';
import { isNull } from './functions.js';
import {
  callsBack,
  inert,
  type Models,
  type Outcome,
  type Run,
  subjectOf,
  taking,
  typeAt,
  unknownResult,
} from './model.js';
import { textOf } from './printing.js';
import { only } from './tracked.js';

export const ORDINAL = 'ordinal';

export const isEnum = (atom: Atom): boolean => atom.kind === 'object' && atom.enumConstant !== null;

export function isZero(value: Value): Value {
  return truthValue(agreed(value, (atom) => (atom.kind === 'number' ? atom.key === 0 : undefined)));
}

function equalTo(left: Atom, right: Value): Value {
  return truthValue(agreed(right, (atom) => areEqual(left, atom)));
}

export const equals: Run = ({ receiver }, other) => equalTo(receiver, other);

/** An object's `equals` may call back its argument, so only constants and enums are compared here. */
function isComparable(atom: Atom): boolean {
  return atom.kind === 'text' || atom.kind === 'box' || atom.kind === 'class' || isEnum(atom);
}

const nullSafeEquals: Run = (_, left, right) => {
  if (!left.every((atom) => isComparable(atom) || atom.kind === 'null')) return undefined;
  return mapValue(left, (atom) => equalTo(atom, right));
};

const objectEquals: Run = ({ receiver }, other) => {
  if (isComparable(receiver)) return equalTo(receiver, other);
  if (receiver.kind === 'looked-up-class') return UNKNOWN;
  return isShaped(receiver, 'plain') ? truthValue(agreed(other, (atom) => areSame(receiver, atom))) : undefined;
};

const objectToString: Run = (call) => {
  const { machine, receiver } = call;
  if (!isShaped(receiver, 'plain')) return textOf(machine, [receiver]);
  return machine.callBack(OBJECT, 'hashCode', '()I', [receiver]) && unknownResult(call);
};

const getClass: Run = ({ receiver }) => {
  if (receiver.kind === 'looked-up-instance') return [lookupAtom('looked-up-class', receiver)];
  // A collection's object also stands for its views, which are of other classes.
  const isExact = isShaped(receiver, 'plain') || isShaped(receiver, 'configuration') || isShaped(receiver, 'holder');
  return isExact && receiver.type ? classValue(receiver.type) : INSTANCE;
};

const clone: Run = ({ machine, receiver }) => {
  if (!(isShaped(receiver, 'array') || isShaped(receiver, 'plain')) || machine.memory.hasEscaped(receiver))
    return undefined;
  return [machine.allocate(receiver.shape, receiver.type, machine.memory.stateOf(receiver)?.fields)];
};

const constructEnum: Run = ({ machine, receiver }, name, ordinal) => {
  if (receiver.kind !== 'object') return NOTHING;
  receiver.enumConstant = onlyText(name) ?? null;
  machine.memory.write(receiver, ORDINAL, ordinal);
  return NOTHING;
};

/** The array of an enum's constants. Undefined if the enum is not known. */
export function constantsOf(machine: Machine, classes: Value): Outcome {
  const given = only(classes);
  if (given?.kind !== 'class' || !machine.follows(given.type)) return undefined;
  const values = given.type.named('values').find((method) => method.descriptor[1] === ')');
  if (!hasBody(values) || !(given.type.access & Access.ENUM)) return undefined;
  return initialise(machine, given.type) ? machine.enter(values, []) : null;
}

export function enumNamed(machine: Machine, classes: Value, wanted: Value): Outcome {
  const [given] = classes;
  const all = constantsOf(machine, classes);
  if (!all || given?.kind !== 'class') return all;
  const names = wanted.map(constantText);
  const constants = given.type.members.filter((member) => member.access & Access.ENUM && !isMethod(member));
  const named = constants.filter(({ name }) => names.includes(undefined) || names.includes(name));
  return named.length > 0 ? named.reduce((all, field) => join(all, readStatic(machine, field)), NOTHING) : null;
}

export function boxed(value: Value, primitive: string | undefined): Value {
  return mapValue(value, (atom) => (atom.kind === 'number' && primitive ? boxValue(atom.key, primitive) : INSTANCE));
}

function parse({ parameters }: Call, texts: Value, primitive: string | undefined): Value {
  if (parameters.length !== 1) return UNKNOWN;
  if (primitive === 'Z')
    return mapValue(texts, (atom) =>
      atom.kind === 'null' ? FALSE : mapTexts([atom], (text) => truthValue(text.toLowerCase() === 'true')),
    );
  return mapTexts(texts, (text) => (/^[+-]?\d{1,9}$/.test(text) ? numberValue(Number(text)) : UNKNOWN));
}

const box: Run = (call, given) => {
  const type = typeAt(call, 0);
  if (type.length === 1) return boxed(given, type);
  const primitive = { Integer: 'I', Long: 'J', Boolean: 'Z' }[call.reference.owner.name.slice('java/lang/'.length)];
  return boxed(parse(call, given, primitive), primitive);
};

function unbox({ receiver, reference }: Call): Value {
  const isWhole = receiver.kind === 'box' && (receiver.primitive !== 'J' || reference.name === 'longValue');
  return isWhole ? numberValue(receiver.number) : UNKNOWN;
}

/** It knows no radix, and no code point. */
const printBox: Run = (call) => {
  const type = typeAt(call, 0);
  const isCodePoint = type === 'I' && call.reference.owner.name.endsWith('/Character');
  return call.parameters.length > 1 || isCodePoint ? undefined : textOf(call.machine, subjectOf(call), type);
};

/** Beside an unknown number, a floor is one of the results that there may be. A cap says nothing of them. */
const extreme: Run = ({ reference }, first, second) => {
  const pick = reference.name === 'min' ? Math.min : Math.max;
  const ofPair = (left: Atom, right: Atom): Value => {
    if (left.kind === 'number' && right.kind === 'number') return numberValue(pick(left.key, right.key));
    return [...[left, right].filter(({ kind }) => kind === 'number' && pick === Math.max), ...UNKNOWN];
  };
  return mapValue(first, (left) => mapValue(second, (right) => ofPair(left, right)));
};

/** For a getter of something that we do not know. Its default is one of the results, which a limit may be held against. */
const orGivenDefault = taking(2, (call, _, fallback) => {
  const isBoxed = typeAt(call, 1).length === 1 && call.reference.descriptor.endsWith(';');
  return join(unknownResult(call), isBoxed ? boxed(fallback, typeAt(call, 1)) : fallback);
});

const checkNotNull: Run = (call, checked) => {
  callsBack(call, call.parameters.slice(1));
  return without(checked, 'null');
};

const orDefault: Run = (_, value, fallback) =>
  join(without(value, 'null'), isNull(value) === FALSE ? NOTHING : fallback);

export const languageModels = (): Models => ({
  [OBJECT]: {
    '<init> notify notifyAll wait': () => NOTHING,
    getClass: { role: 'gives-class', run: getClass },
    equals: objectEquals,
    hashCode: ({ receiver }) => (isShaped(receiver, 'plain') ? UNKNOWN : undefined),
    toString: objectToString,
    clone,
  },
  'java/lang/Record': { '<init>': () => NOTHING },
  'java/lang/Enum': {
    '<init>': constructEnum,
    'name toString': ({ receiver }) =>
      receiver.kind === 'object' && receiver.enumConstant !== null ? literalValue(receiver.enumConstant) : undefined,
    ordinal: ({ machine, receiver }) =>
      receiver.kind === 'object' ? without(machine.memory.stored(receiver, ORDINAL), 'unset') : UNKNOWN,
    equals,
    'hashCode compareTo': unknownResult,
    valueOf: ({ machine }: Call, type: Value, name: Value) => enumNamed(machine, type, name),
  },
  'java/lang/Integer Long Boolean Character': {
    valueOf: box,
    'intValue longValue booleanValue charValue': unbox,
    'parseInt parseLong parseBoolean': (call, texts) => parse(call, texts, resultType(call.reference.descriptor)),
    equals,
    toString: printBox,
    'getInteger getLong': orGivenDefault,
  },
  'java/lang/Number': { 'intValue longValue': (call) => (call.receiver.kind === 'box' ? unbox(call) : undefined) },
  'java/lang/System': { getProperty: orGivenDefault },
  'org/apache/commons/lang/math/NumberUtils org/apache/commons/lang3/math/NumberUtils': {
    'toInt toLong': orGivenDefault,
  },
  'java/lang/Math': { 'min max': extreme },
  // In a task the sandbox refuses the call. What follows it will run once the line is mended, so it stays in.
  'java/lang/System Runtime': {
    'exit halt': ({ machine }) => (machine.process === 'driver' ? machine.endProcess() : NOTHING),
  },
  'java/util/Objects': {
    requireNonNull: checkNotNull,
    equals: nullSafeEquals,
    requireNonNullElse: orDefault,
    isNull: (_, value) => isNull(value),
    nonNull: (_, value) => isZero(isNull(value)),
  },
  'com/google/common/base/Objects MoreObjects': { firstNonNull: orDefault, equal: nullSafeEquals },
  'com/google/common/base/Preconditions': { checkNotNull, 'checkArgument checkState': inert },
  'org/apache/commons/lang/Validate org/apache/commons/lang3/Validate': { notNull: checkNotNull, isTrue: inert },
  'kotlin/jvm/internal/Intrinsics': {
    'checkNotNull checkNotNullParameter checkParameterIsNotNull checkNotNullExpressionValue checkExpressionValueIsNotNull':
      () => NOTHING,
    areEqual: nullSafeEquals,
  },
});
