import { FALSE, NOTHING, NULL, numberValue, truthValue, UNKNOWN, type Value } from '../flow/atoms.js';
import type { Call, Machine } from '../flow/machine.js';
import { elementsOf } from '../flow/objects.js';
import { agreed } from '../flow/operators.js';
import { ANY_TEXT, concatenate, constantText, literalValue, onlyText, textValue } from '../flow/text.js';
import { isShaped, join, onlyNumber } from '../flow/value.js';
import { javaTrim } from '../resources/settings.js';
import { newArray } from './arrays.js';
import { equals, isEnum } from './language.js';
import { type Models, type Outcome, on, type Run, taking, typeAt, unknownResult } from './model.js';
import { hashCode } from './ordering.js';
import { TEXT, textOf } from './printing.js';
import { onlyObject, shaped, type Tracked } from './tracked.js';

type Argument = string | number;
type Folded = string | number | boolean | undefined;

const isAscii = (text: string): boolean => /^[ -~]*$/.test(text);

/** Folds a method of `String` where the receiver and all arguments are constants. Undefined is for what throws. */
function pure(compute: (text: string, ...given: Argument[]) => Folded): (call: Call) => Outcome {
  return (call) => {
    const text = constantText(call.receiver);
    const given = call.parameters.map((value) => onlyText(value) ?? onlyNumber(value));
    if (call.parameters.some((value) => value.some(({ kind }) => kind === 'object'))) return undefined;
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

const split: Run = ({ machine, receiver, parameters }, pattern) => {
  const [text, separator, limit] = [constantText(receiver), onlyText(pattern), onlyNumber(parameters[1] ?? FALSE)];
  const parts = text !== undefined && separator && limit !== undefined ? splitText(text, separator, limit) : undefined;
  return parts && newArray(machine, parts.map(literalValue));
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

/** A helper of a library's that takes a string or null, and perhaps a constant to compare it with. */
function ofNullable(compute: (text: string | null, other: string) => boolean): Run {
  return ({ parameters }, given, second) => {
    const other = parameters.length > 1 ? onlyText(second) : '';
    if (other === undefined || !isAscii(other) || given.some(({ kind }) => kind === 'object')) return undefined;
    const outcome = agreed(given, (atom) => {
      const text = atom.kind === 'null' ? null : constantText(atom);
      return text === undefined || !isAscii(text ?? '') ? undefined : compute(text, other);
    });
    return truthValue(outcome);
  };
}

function textsOf(machine: Machine, value: Value): Value[] | undefined {
  const sequence = onlyObject(value, 'array') ?? onlyObject(value, 'list');
  const elements = sequence && elementsOf(machine, sequence, NULL);
  return elements?.map((element, at) => machine.within(at, () => textOf(machine, element)));
}

export function joined([first = textValue(''), ...others]: readonly Value[], separator: Value): Value {
  return others.reduce((text, next) => concatenate(concatenate(text, separator), next), first);
}

/** A specifier that takes the next argument. */
const SPECIFIER = /%[-0,]?\d*(?:\.\d+)?[sdfx]/g;

function padded(specifier: string, text: Value): Value {
  if (specifier === '%s' || specifier === '%d') return text;
  const digits = /^%0\d\d?d$/.test(specifier) ? onlyText(text) : undefined;
  return digits && /^\d+$/.test(digits) ? literalValue(digits.padStart(Number(specifier.slice(2, -1)), '0')) : UNKNOWN;
}

const format: Run = ({ machine }, given, values) => {
  const pattern = onlyText(given);
  if (pattern === undefined || pattern.replace(SPECIFIER, '').includes('%')) return undefined;
  const texts = textsOf(machine, values);
  if (!texts) return undefined;
  const [first = NOTHING, ...pieces] = pattern.split(SPECIFIER).map(literalValue);
  const filled = pattern.match(SPECIFIER)?.map((specifier, at) => padded(specifier, texts[at] ?? UNKNOWN)) ?? [];
  return machine.withNamedGaps(pieces.reduce((text, piece, at) => joined([text, piece], filled[at] as Value), first));
};

const joinTexts: Run = ({ machine }, delimiter, elements) => {
  const separator = textOf(machine, delimiter);
  const texts = textsOf(machine, elements);
  return texts ? joined(texts, separator) : textOf(machine, elements);
};

/** Unlike a concatenation, it passes on the null that an object's own `toString` may return. */
const stringify: Run = (call, given) => {
  const text = textOf(call.machine, given, typeAt(call, 0));
  return given.some((atom) => isShaped(atom, 'plain') && !isEnum(atom)) ? join(text, NULL) : text;
};

const startBuilder: Run<Tracked> = (builder, given) =>
  builder.write(TEXT, typeAt(builder.call, 0)[0] === 'L' ? textOf(builder.machine, given) : textValue(''));

const builderIn = shaped('string-builder');

const append: Run = (call, given) => {
  // The text comes first, since `toString` may itself append to the builder.
  const added = textOf(call.machine, given, typeAt(call, 0));
  const builder = builderIn(call);
  builder?.write(TEXT, concatenate(builder.read(TEXT), added));
  return builder?.value;
};

export const stringModels = (): Models => ({
  'java/lang/String': {
    equals: { role: 'inert', run: equals },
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
    concat: { role: 'joins', run: ({ receiver }, other) => concatenate([receiver], other) },
    valueOf: { ...taking(1, stringify), role: 'joins' as const },
    split,
    format: taking(2, format),
    join: joinTexts,
  },
  'java/lang/StringBuilder StringBuffer': {
    ...on(builderIn, { '<init>': { shape: 'string-builder', run: startBuilder } }),
    append: { ...taking(1, append), role: 'joins' },
    toString: ({ machine, receiver }: Call) => machine.withNamedGaps(textOf(machine, [receiver])),
  },
  'org/apache/commons/lang/StringUtils org/apache/commons/lang3/StringUtils': {
    equals: ofNullable((text, other) => text === other),
    equalsIgnoreCase: ofNullable((text, other) => text?.toLowerCase() === other.toLowerCase()),
    isEmpty: ofNullable((text) => !text),
    isNotEmpty: ofNullable((text) => Boolean(text)),
    isBlank: ofNullable((text) => !text?.trim()),
    isNotBlank: ofNullable((text) => Boolean(text?.trim())),
  },
  'com/google/common/base/Strings': { isNullOrEmpty: ofNullable((text) => !text) },
});
