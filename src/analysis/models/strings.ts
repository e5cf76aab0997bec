import { parameterTypes } from '../../classfile/descriptor.js';
import { isShaped, within } from '../flow/machine.js';
import { elementsOf, newSequence } from '../flow/objects.js';
import { ANY_TEXT, concatenate, constantText, literalValue, onlyText, textValue } from '../flow/text.js';
import { join, NOTHING, NULL, numberValue, onlyNumber, truthValue, UNKNOWN, type Value } from '../flow/value.js';
import { javaTrim } from '../resources/settings.js';
import { equals } from './language.js';
import { type Call, type Models, parameter, type Run, unknownResult } from './model.js';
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

function hashCode(text: string): number {
  let hash = 0;
  for (let at = 0; at < text.length; at++) hash = (Math.imul(hash, 31) + text.charCodeAt(at)) | 0;
  return hash;
}

/** Only at a plain character, which needs no regular expression. */
const split: Run = (call) => {
  const [text, separator] = [constantText(call.receiver), onlyText(parameter(call, 0))];
  if (!text || call.parameters.length > 1 || !separator || !/^[,;:=/ \t#@-]$/.test(separator)) return undefined;
  const parts = text.split(separator);
  while (parts.at(-1) === '') parts.pop();
  return [newSequence(call.machine, 'array', parts.map(literalValue))];
};

function textsOf({ machine }: Call, sequence: Value): Value[] | null {
  const [only] = sequence;
  const isSequence = sequence.length === 1 && (isShaped(only, 'array') || isShaped(only, 'list'));
  const elements = isSequence ? elementsOf(machine, only, NULL) : null;
  return elements?.map((element, at) => within(machine, at, () => textOf(machine, element, ''))) ?? null;
}

const format: Run = (call) => {
  const pattern = call.parameters.length === 2 ? onlyText(parameter(call, 0)) : undefined;
  const texts = pattern === undefined || /%[^sd]/.test(pattern) ? null : textsOf(call, parameter(call, 1));
  if (pattern === undefined || !texts) return undefined;
  const [first = '', ...pieces] = pattern.split(/%[sd]/);
  return pieces.reduce(
    (text, piece, at) => concatenate(concatenate(text, texts[at] ?? UNKNOWN), literalValue(piece)),
    literalValue(first),
  );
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
    toLowerCase: pure((text) => (isAscii(text) ? text.toLowerCase() : undefined)),
    toUpperCase: pure((text) => (isAscii(text) ? text.toUpperCase() : undefined)),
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
    toString: ({ machine, receiver }: Call) => textOf(machine, [receiver], ''),
  },
});
