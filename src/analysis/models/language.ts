// `Object`, enums, boxes and the checks that compilers and libraries put around values.
import { Access } from '../../classfile/access.js';
import { parameterTypes, resultType } from '../../classfile/descriptor.js';
import {
  type Atom,
  boxValue,
  classValue,
  FALSE,
  INSTANCE,
  lookupAtom,
  NOTHING,
  NULL,
  numberValue,
  truthValue,
  UNKNOWN,
  type Value,
} from '../flow/atoms.js';
import { initialise, readStatic } from '../flow/fields.js';
import type { Machine, Result } from '../flow/machine.js';
import { agreed, areEqual, areSame } from '../flow/operators.js';
import { constantText, literalValue, mapTexts, onlyText } from '../flow/text.js';
import { isShaped, join, mapValue, onlyNumber, without } from '../flow/value.js';
import { hasBody } from '../ir/method.js';
import { isMethod } from '../types/java-type.js';
import { type Call, inert, type Models, parameter, type Run, unknownResult } from './model.js';
import { ORDINAL } from './ordering.js';
import { textOf } from './printing.js';

const OBJECT = 'java/lang/Object';

const isPlain = (atom: Atom): boolean => isShaped(atom, 'plain');

export function equals(left: Atom, right: Value): Value {
  return truthValue(agreed(right, (atom) => areEqual(left, atom)));
}

/** An object's `equals` may call back its argument, so only constants and enums are compared here. */
function isComparable(atom: Atom): boolean {
  return (
    atom.kind === 'text' ||
    atom.kind === 'box' ||
    atom.kind === 'class' ||
    (atom.kind === 'object' && atom.enumConstant !== null)
  );
}

function nullSafeEquals(call: Call): Result | undefined {
  const [left, right] = [parameter(call, 0), parameter(call, 1)];
  if (!left.every((atom) => isComparable(atom) || atom.kind === 'null')) return undefined;
  return mapValue(left, (atom) => equals(atom, right));
}

const getClass: Run = ({ receiver }) => {
  if (receiver.kind === 'looked-up-instance') return [lookupAtom('looked-up-class', receiver)];
  // A collection's object also stands for its views, which are of other classes.
  const isExact = isShaped(receiver, 'plain') || isShaped(receiver, 'configuration') || isShaped(receiver, 'holder');
  return isExact && receiver.type ? classValue(receiver.type) : INSTANCE;
};

const clone: Run = ({ machine, receiver }) => {
  const { memory } = machine;
  if (!isShaped(receiver, 'array') && !isShaped(receiver, 'plain')) return undefined;
  if (memory.hasEscaped(receiver)) return undefined;
  return [machine.allocate(receiver.shape, receiver.type, memory.stateOf(receiver)?.fields)];
};

const constructEnum: Run = (call) => {
  const { machine, receiver } = call;
  if (receiver.kind !== 'object') return NOTHING;
  receiver.enumConstant = onlyText(parameter(call, 0)) ?? null;
  machine.memory.write(receiver, ORDINAL, parameter(call, 1));
  return NOTHING;
};

/** The array of an enum's constants. Undefined if the enum is not known. */
export function constantsOf(machine: Machine, classes: Value): Result | undefined {
  const [given] = classes;
  if (classes.length !== 1 || given?.kind !== 'class' || !machine.follows(given.type)) return undefined;
  const values = given.type.named('values').find((method) => method.descriptor[1] === ')');
  if (!hasBody(values) || !(given.type.access & Access.ENUM)) return undefined;
  return initialise(machine, given.type) ? machine.enter(values, []) : null;
}

export function enumNamed(machine: Machine, classes: Value, wanted: Value): Result | undefined {
  const [given] = classes;
  const all = constantsOf(machine, classes);
  if (!all || given?.kind !== 'class') return all;
  const names = wanted.map(constantText);
  const constants = given.type.members.filter((member) => member.access & Access.ENUM && !isMethod(member));
  const named = constants.filter(({ name }) => names.includes(undefined) || names.includes(name));
  return named.length > 0 ? named.reduce((all, field) => join(all, readStatic(machine, field)), NOTHING) : null;
}

const box: Run = (call) => {
  const [type = ''] = parameterTypes(call.reference.descriptor);
  if (type.length === 1)
    return mapValue(parameter(call, 0), (atom) => (atom.kind === 'number' ? boxValue(atom.key, type) : INSTANCE));
  const primitive = { Integer: 'I', Long: 'J', Boolean: 'Z' }[call.reference.owner.name.slice('java/lang/'.length)];
  return mapValue(parse(call, primitive), (atom) =>
    atom.kind === 'number' && primitive ? boxValue(atom.key, primitive) : INSTANCE,
  );
};

function parse(call: Call, primitive: string | undefined): Value {
  if (call.parameters.length !== 1) return UNKNOWN;
  if (primitive === 'Z')
    return mapValue(parameter(call, 0), (atom) =>
      atom.kind === 'null' ? FALSE : mapTexts([atom], (text) => truthValue(text.toLowerCase() === 'true')),
    );
  return mapTexts(parameter(call, 0), (text) => (/^[+-]?\d{1,9}$/.test(text) ? numberValue(Number(text)) : UNKNOWN));
}

const unbox: Run = ({ receiver, reference }) => {
  const isWide = receiver.kind === 'box' && receiver.primitive === 'J' && reference.name !== 'longValue';
  return receiver.kind === 'box' && !isWide ? numberValue(receiver.number) : UNKNOWN;
};

const extreme: Run = (call) => {
  const [left, right] = [onlyNumber(parameter(call, 0)), onlyNumber(parameter(call, 1))];
  if (left === undefined || right === undefined) return UNKNOWN;
  return numberValue(call.reference.name === 'min' ? Math.min(left, right) : Math.max(left, right));
};

/** Returns its first argument, unless that is null. */
const checkNotNull: Run = (call) => {
  inert.run?.({ ...call, parameters: call.parameters.slice(1) });
  return without(parameter(call, 0), 'null');
};

export const isAbsent = (value: Value): boolean | undefined => agreed(value, (atom) => areSame(atom, NULL[0]));

const orDefault: Run = (call) =>
  join(without(parameter(call, 0), 'null'), isAbsent(parameter(call, 0)) === false ? NOTHING : parameter(call, 1));

export const isZero = (value: Value): Value =>
  truthValue(agreed(value, (atom) => (atom.kind === 'number' ? atom.key === 0 : undefined)));

export const languageModels = (): Models => ({
  [OBJECT]: {
    '<init> notify notifyAll wait': () => NOTHING,
    getClass: { role: 'gives-class', run: getClass },
    equals: (call) => {
      const { receiver } = call;
      if (isComparable(receiver)) return equals(receiver, parameter(call, 0));
      if (receiver.kind === 'looked-up-class') return UNKNOWN;
      return isPlain(receiver) ? truthValue(agreed(parameter(call, 0), (atom) => areSame(receiver, atom))) : undefined;
    },
    hashCode: ({ receiver }) => (isPlain(receiver) ? UNKNOWN : undefined),
    toString(call: Call): Result | undefined {
      const { machine, receiver } = call;
      if (!isPlain(receiver)) return textOf(machine, [receiver], '');
      return machine.callBack(OBJECT, 'hashCode', '()I', [receiver]) && unknownResult(call);
    },
    clone,
  },
  'java/lang/Record': { '<init>': () => NOTHING },
  'java/lang/Enum': {
    '<init>': constructEnum,
    'name toString': ({ receiver }) =>
      receiver.kind === 'object' && receiver.enumConstant !== null ? literalValue(receiver.enumConstant) : undefined,
    ordinal: ({ machine, receiver }) =>
      receiver.kind === 'object' ? without(machine.memory.stored(receiver, ORDINAL), 'unset') : UNKNOWN,
    equals: (call) => equals(call.receiver, parameter(call, 0)),
    'hashCode compareTo': unknownResult,
    valueOf: (call: Call) => enumNamed(call.machine, parameter(call, 0), parameter(call, 1)),
  },
  'java/lang/Integer java/lang/Long java/lang/Boolean java/lang/Character': {
    valueOf: box,
    'intValue longValue booleanValue charValue': unbox,
    'parseInt parseLong parseBoolean': (call) => parse(call, resultType(call.reference.descriptor)),
    equals: (call) => equals(call.receiver, parameter(call, 0)),
    toString: (call: Call) => {
      const { machine, receiver, parameters, reference } = call;
      return parameters.length > 1
        ? undefined
        : textOf(machine, parameters[0] ?? [receiver], parameterTypes(reference.descriptor)[0] ?? '');
    },
  },
  'java/lang/Number': { 'intValue longValue': (call) => (call.receiver.kind === 'box' ? unbox(call) : undefined) },
  'java/lang/Math': { 'min max': extreme },
  // In a task the sandbox refuses the call. What follows it will run once the line is mended, so it stays in.
  'java/lang/System java/lang/Runtime': {
    'exit halt': ({ machine }) => (machine.process === 'driver' ? machine.endProcess() : NOTHING),
  },
  'java/util/Objects': {
    requireNonNull: checkNotNull,
    equals: nullSafeEquals,
    requireNonNullElse: orDefault,
    isNull: (call) => truthValue(isAbsent(parameter(call, 0))),
    nonNull: (call) =>
      truthValue(
        agreed(parameter(call, 0), (atom) => (isAbsent([atom]) === undefined ? undefined : !isAbsent([atom]))),
      ),
  },
  'com/google/common/base/Objects com/google/common/base/MoreObjects': {
    firstNonNull: orDefault,
    equal: nullSafeEquals,
  },
  'com/google/common/base/Preconditions': { checkNotNull, 'checkArgument checkState': inert },
  'org/apache/commons/lang/Validate org/apache/commons/lang3/Validate': { notNull: checkNotNull, isTrue: inert },
  'kotlin/jvm/internal/Intrinsics': {
    'checkNotNull checkNotNullParameter checkParameterIsNotNull checkNotNullExpressionValue checkExpressionValueIsNotNull':
      () => NOTHING,
    areEqual: nullSafeEquals,
  },
});
