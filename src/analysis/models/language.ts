// `Object`, enums, boxes, `Optional` and the checks that compilers and libraries put around values.
import { Access } from '../../classfile/access.js';
import { parameterTypes, resultType } from '../../classfile/descriptor.js';
import { initialise, readStatic } from '../flow/fields.js';
import { allocate, callBack, either, endProcess, isShaped, type Result } from '../flow/machine.js';
import { agreed, areEqual, areSame } from '../flow/operators.js';
import { constantText, literalValue, mapTexts, onlyText } from '../flow/text.js';
import {
  type Atom,
  boxValue,
  classValue,
  FALSE,
  INSTANCE,
  join,
  lookupAtom,
  mapValue,
  NOTHING,
  NULL,
  numberValue,
  onlyNumber,
  truthValue,
  UNKNOWN,
  type Value,
  without,
} from '../flow/value.js';
import { hasBody } from '../ir/method.js';
import { isMethod } from '../types/java-type.js';
import { type Call, inert, type Models, parameter, type Run, unknownResult } from './model.js';
import { textOf } from './printing.js';

const OBJECT = 'java/lang/Object';
const ORDINAL = 'ordinal';
const CONTENT = 'content';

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
  return [allocate(machine, receiver.shape, receiver.type, memory.stateOf(receiver)?.fields)];
};

const constructEnum: Run = (call) => {
  const { machine, receiver } = call;
  if (receiver.kind !== 'object') return NOTHING;
  receiver.enumConstant = onlyText(parameter(call, 0)) ?? null;
  machine.memory.write(receiver, ORDINAL, parameter(call, 1));
  return NOTHING;
};

const enumNamed: Run = (call) => {
  const { machine } = call;
  const [given] = parameter(call, 0);
  if (parameter(call, 0).length !== 1 || given?.kind !== 'class' || !machine.follows(given.type)) return undefined;
  if (!initialise(machine, given.type)) return null;
  for (const values of given.type.named('values').filter(hasBody))
    if (values.descriptor[1] === ')') machine.enter(values, []);
  const names = parameter(call, 1).map(constantText);
  const constants = given.type.members.filter((member) => member.access & Access.ENUM && !isMethod(member));
  const named = constants.filter(({ name }) => names.includes(undefined) || names.includes(name));
  return named.length > 0 ? named.reduce((all, field) => join(all, readStatic(machine, field)), NOTHING) : null;
};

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

const optionalOf: Run = (call) => [allocate(call.machine, 'optional', null, [[CONTENT, call.parameters[0] ?? NULL]])];

function onOptional(run: (call: Call, content: Value) => Result): Run {
  return (call) => {
    const { machine, receiver } = call;
    return isShaped(receiver, 'optional') ? run(call, machine.memory.stored(receiver, CONTENT)) : undefined;
  };
}

const isAbsent = (content: Value): boolean | undefined => agreed(content, (atom) => areSame(atom, NULL[0]));

export function accept(call: Call, consumer: Value, element: Value): Result {
  return callBack(call.machine, 'java/util/function/Consumer', 'accept', `(L${OBJECT};)V`, consumer, element);
}

export const languageModels = (): Models => ({
  [OBJECT]: {
    '<init> notify notifyAll wait': () => NOTHING,
    getClass: { role: 'gives-class', run: getClass },
    equals: (call) => {
      const { receiver } = call;
      if (isComparable(receiver)) return equals(receiver, parameter(call, 0));
      return isPlain(receiver) ? truthValue(agreed(parameter(call, 0), (atom) => areSame(receiver, atom))) : undefined;
    },
    hashCode: ({ receiver }) => (isPlain(receiver) ? UNKNOWN : undefined),
    toString(call: Call): Result | undefined {
      const { machine, receiver } = call;
      if (!isPlain(receiver)) return textOf(machine, [receiver], '');
      return callBack(machine, OBJECT, 'hashCode', '()I', [receiver]) && unknownResult(call);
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
    valueOf: enumNamed,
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
    'exit halt': ({ machine }) => (machine.process === 'driver' ? endProcess(machine) : NOTHING),
  },
  'java/util/Objects': {
    requireNonNull: checkNotNull,
    equals: nullSafeEquals,
    isNull: (call) => truthValue(isAbsent(parameter(call, 0))),
    nonNull: (call) =>
      truthValue(
        agreed(parameter(call, 0), (atom) => (isAbsent([atom]) === undefined ? undefined : !isAbsent([atom]))),
      ),
  },
  'com/google/common/base/Preconditions': { checkNotNull, 'checkArgument checkState': inert },
  'kotlin/jvm/internal/Intrinsics': {
    'checkNotNull checkNotNullParameter checkParameterIsNotNull checkNotNullExpressionValue checkExpressionValueIsNotNull':
      () => NOTHING,
    areEqual: nullSafeEquals,
  },
  'java/util/Optional': {
    'of ofNullable empty': optionalOf,
    isPresent: onOptional((_, content) => (isAbsent(content) === undefined ? UNKNOWN : truthValue(!isAbsent(content)))),
    isEmpty: onOptional((_, content) => truthValue(isAbsent(content))),
    get: onOptional((_, content) => without(content, 'null')),
    orElse: onOptional((call, content) =>
      join(without(content, 'null'), isAbsent(content) === false ? NOTHING : parameter(call, 0)),
    ),
    ifPresent: onOptional((call, content) => {
      const absent = isAbsent(content);
      const run = (isPresent: boolean): Result =>
        isPresent ? accept(call, parameter(call, 0), without(content, 'null')) : NOTHING;
      return either(call.machine, absent === undefined ? [true, false] : [!absent], run);
    }),
  },
});
