import { parameterTypes } from '../../classfile/descriptor.js';
import { FALSE, NOTHING, NULL, numberValue, truthValue, UNKNOWN, type Value } from '../flow/atoms.js';
import { elementsOf, newSequence } from '../flow/objects.js';
import { agreed } from '../flow/operators.js';
import { ANY_TEXT, concatenate, constantText, literalValue, onlyText, textValue } from '../flow/text.js';
import { isShaped, join, onlyNumber } from '../flow/value.js';
import { javaTrim } from '../resources/settings.js';
import { equals } from './language.js';
import { type Call, type Models, parameter, type Run, unknownResult } from './model.js';
import { hashCode } from './ordering.js';
import { TEXT, textOf } from './printing.js';

type Argument = string | number;
type Outcome = string | number | boolean | undefined;

const isAscii = (text: string): boolean => /^[ -~]*$/.test(text);

/** Folds a method of `String` where the receiver and all arguments are constants. Undefined is for what throws. */
function pure(compute: (text: string, ...given: Argument[]) => Outcome): Run {
  return (call) => {
    const text = constantText(call.receiver);
    const given = call.parameters.map((value) => onlyText(value) ?? onlyNumber(value));
    if (call.parameters.flat().some(({ kind }) => kind === 'object')) return undefined;
    const outcome =
      text === undefined || given.includes(undefined) ? undefined : compute(text, ...(given as Argument[]));
    if (typeof outcome === 'string') return literalValue(outcome);
    if (outcome === undefined) return unknownResult(call);
    return typeof outcome === 'number' ? numberValue(outcome) : truthValue(outcome);
  };
}

const sought = (given: Argument | undefined): string =>
  typeof given === 'number' ? String.fromCharCode(given) : (given ?? '');

/** The regular expressions that mean the same in Java and here. With no groups and few repeats, none can run long. */
const PLAIN_PATTERN =
  /^(?:[\w \t,;:=/#@<>~!%'"&.*+?|^$-]|\\[\\.|*+?^$()[\]sdwt]|\[\^?(?:[\w \t,;:=/#@.|+-]|\\[sdwt.|])+\])+$/;
const MOST_REPEATS = 3;
const LONGEST_MATCHED = 200;

function patternFor(text: string, pattern: Argument | undefined, flags = ''): RegExp | undefined {
  if (typeof pattern !== 'string' || pattern.length > LONGEST_MATCHED || !PLAIN_PATTERN.test(pattern)) return undefined;
  const repeats = pattern.split(/[*+?]/).length - 1;
  if (repeats > MOST_REPEATS || (repeats > 0 && text.length > LONGEST_MATCHED) || !/^[\t -~]*$/.test(text))
    return undefined;
  try {
    return new RegExp(pattern, flags);
  } catch {
    return undefined;
  }
}

function splitText(text: string, separator: string, limit: number): string[] | undefined {
  const pattern = patternFor(text, separator, 'g');
  if (!pattern) return undefined;
  const parts: string[] = [];
  let from = 0;
  for (const { index, 0: found } of text.matchAll(pattern)) {
    if (found === '') return undefined;
    if (parts.length + 1 === limit) break;
    parts.push(text.slice(from, index));
    from = index + found.length;
  }
  parts.push(text.slice(from));
  if (limit === 0 && parts.length > 1) while (parts.at(-1) === '') parts.pop();
  return parts;
}

const split: Run = (call) => {
  const [text, separator] = [constantText(call.receiver), onlyText(parameter(call, 0))];
  const limit = onlyNumber(call.parameters[1] ?? FALSE);
  const parts = text !== undefined && separator && limit !== undefined ? splitText(text, separator, limit) : undefined;
  return parts && [newSequence(call.machine, 'array', parts.map(literalValue))];
};

const replacing = (flags: string): Run =>
  pure((text, pattern, replacement) => {
    const expression = /[$\\]/.test(`${replacement}`) ? undefined : patternFor(text, pattern, flags);
    return expression && text.replace(expression, `${replacement}`);
  });

/** The locale is taken to be one that treats ASCII as English does. */
function inCase(convert: (text: string) => string): Run {
  const run = pure((text) => (isAscii(text) ? convert(text) : undefined));
  return (call) => run({ ...call, parameters: [] });
}

/** A helper of a library's that takes a string or null. */
function ofNullable(compute: (text: string | null) => boolean | undefined): Run {
  return (call) => {
    const given = parameter(call, 0);
    if (given.some(({ kind }) => kind === 'object')) return undefined;
    return truthValue(
      agreed(given, (atom) => {
        const text = atom.kind === 'null' ? null : constantText(atom);
        return text === undefined || (text !== null && !isAscii(text)) ? undefined : compute(text);
      }),
    );
  };
}

function ofTwo(compute: (left: string | null, right: string | null) => boolean): Run {
  return (call) => {
    const right = onlyText(parameter(call, 1));
    return right !== undefined && isAscii(right) ? ofNullable((left) => compute(left, right))(call) : undefined;
  };
}

const isEmpty = ofNullable((text) => !text);

function textsOf({ machine }: Call, sequence: Value): Value[] | null {
  const [only] = sequence;
  const isSequence = sequence.length === 1 && (isShaped(only, 'array') || isShaped(only, 'list'));
  const elements = isSequence ? elementsOf(machine, only, NULL) : null;
  return elements?.map((element, at) => machine.within(at, () => textOf(machine, element, ''))) ?? null;
}

/** A specifier that takes the next argument. */
const SPECIFIER = /%[-0,]?\d*(?:\.\d+)?[sdfx]/g;

function padded(specifier: string, text: Value): Value {
  if (specifier === '%s' || specifier === '%d') return text;
  const digits = /^%0\d\d?d$/.test(specifier) ? onlyText(text) : undefined;
  return digits && /^\d+$/.test(digits) ? literalValue(digits.padStart(Number(specifier.slice(2, -1)), '0')) : UNKNOWN;
}

const format: Run = (call) => {
  const pattern = call.parameters.length === 2 ? onlyText(parameter(call, 0)) : undefined;
  const [first = '', ...pieces] = pattern?.split(SPECIFIER) ?? [];
  const texts =
    pattern === undefined || [first, ...pieces].some((piece) => piece.includes('%'))
      ? null
      : textsOf(call, parameter(call, 1));
  if (pattern === undefined || !texts) return undefined;
  const specifiers = pattern.match(SPECIFIER) ?? [];
  const whole = pieces.reduce(
    (text, piece, at) =>
      concatenate(concatenate(text, padded(specifiers[at] as string, texts[at] ?? UNKNOWN)), literalValue(piece)),
    literalValue(first),
  );
  return call.machine.withNamedGaps(whole);
};

const joinTexts: Run = (call) => {
  const separator = textOf(call.machine, parameter(call, 0), '');
  const texts = textsOf(call, parameter(call, 1));
  if (texts)
    return texts
      .slice(1)
      .reduce((text, next) => concatenate(concatenate(text, separator), next), texts[0] ?? literalValue(''));
  return textOf(call.machine, parameter(call, 1), '');
};

const stringify: Run = (call) =>
  call.parameters.length === 1
    ? textOf(call.machine, parameter(call, 0), parameterTypes(call.reference.descriptor)[0] ?? '')
    : undefined;

/** Unlike a concatenation, it passes on the null that an object's own `toString` may return. */
const valueOfObject: Run = (call) => {
  const text = stringify(call);
  const mayBeNull = parameter(call, 0).some((atom) => isShaped(atom, 'plain') && atom.enumConstant === null);
  return text && mayBeNull ? join(text, NULL) : text;
};

const startBuilder: Run = (call) => {
  const { machine, receiver, reference } = call;
  if (!isShaped(receiver, 'string-builder')) return undefined;
  const text = reference.descriptor[1] === 'L' ? textOf(machine, parameter(call, 0), '') : literalValue('');
  machine.memory.write(receiver, TEXT, text);
  return NOTHING;
};

const append: Run = (call) => {
  const { machine, receiver } = call;
  const added = stringify(call);
  if (!added || !isShaped(receiver, 'string-builder')) return undefined;
  machine.memory.write(receiver, TEXT, concatenate(machine.memory.read(receiver, TEXT), added));
  return [receiver];
};

export const stringModels = (): Models => ({
  'java/lang/String': {
    equals: { role: 'inert', run: (call) => equals(call.receiver, parameter(call, 0)) },
    equalsIgnoreCase: {
      role: 'inert',
      run: pure((text, other) => (isAscii(text + other) ? text.toLowerCase() === `${other}`.toLowerCase() : undefined)),
    },
    hashCode: pure(hashCode),
    length: pure((text) => text.length),
    isEmpty: pure((text) => text === ''),
    startsWith: pure((text, start, from) => (from === undefined ? text.startsWith(`${start}`) : undefined)),
    endsWith: pure((text, end) => text.endsWith(`${end}`)),
    contains: pure((text, part) => text.includes(`${part}`)),
    indexOf: pure((text, part, from) => (from === undefined ? text.indexOf(sought(part)) : undefined)),
    lastIndexOf: pure((text, part, from) => (from === undefined ? text.lastIndexOf(sought(part)) : undefined)),
    charAt: pure((text, at) => (Number(at) >= 0 && Number(at) < text.length ? text.charCodeAt(Number(at)) : undefined)),
    substring: pure((text, from, to = text.length) =>
      Number(from) >= 0 && from <= to && Number(to) <= text.length ? text.slice(Number(from), Number(to)) : undefined,
    ),
    replace: pure((text, from, to) => text.replaceAll(sought(from), () => sought(to))),
    matches: pure((text, pattern) => {
      const expression = patternFor(text, pattern);
      return expression && new RegExp(`^(?:${expression.source})$`).test(text);
    }),
    replaceAll: replacing('g'),
    replaceFirst: replacing(''),
    toLowerCase: inCase((text) => text.toLowerCase()),
    toUpperCase: inCase((text) => text.toUpperCase()),
    trim: pure(javaTrim),
    'toString intern': ({ receiver }) => (receiver.kind === 'text' ? [receiver] : textValue(ANY_TEXT)),
    concat: { role: 'joins', run: (call) => concatenate([call.receiver], parameter(call, 0)) },
    valueOf: { role: 'joins' as const, run: valueOfObject },
    split,
    format,
    join: joinTexts,
  },
  'java/lang/StringBuilder java/lang/StringBuffer': {
    '<init>': startBuilder,
    append: { role: 'joins', run: append },
    toString: ({ machine, receiver }: Call) => machine.withNamedGaps(textOf(machine, [receiver], '')),
  },
  'org/apache/commons/lang/StringUtils org/apache/commons/lang3/StringUtils': {
    isEmpty,
    equals: ofTwo((left, right) => left === right),
    equalsIgnoreCase: ofTwo((left, right) => left?.toLowerCase() === right?.toLowerCase()),
    isNotEmpty: ofNullable((text) => Boolean(text)),
    isBlank: ofNullable((text) => !text?.trim()),
    isNotBlank: ofNullable((text) => Boolean(text?.trim())),
  },
  'com/google/common/base/Strings': { isNullOrEmpty: isEmpty },
});
