// Hadoop's `Path`, and the JDK's `URI`.
import { posix } from 'node:path';
import { HADOOP_PREFIX } from '../../hadoop/index.js';
import { NOTHING, NULL, UNKNOWN, type Value } from '../flow/atoms.js';
import type { Machine } from '../flow/machine.js';
import { ANY_TEXT, combine, concatenate, constantText, hasGaps, piecesOf, QUALIFIER, textValue } from '../flow/text.js';
import { isShaped, mapValue, without } from '../flow/value.js';
import { type Call, type Models, parameter, type Run } from './model.js';
import { TEXT, textOf } from './printing.js';

export const SCHEME = /^[a-zA-Z][\w+.-]*:(?:\/\/[^/]*)?/;

/** As `Path` keeps it: with no doubled or final slash, and no dot segments. */
function normalised(text: string): string {
  const scheme = SCHEME.exec(text)?.[0] ?? '';
  const path = text.slice(scheme.length);
  if (path === '') return text;
  return (
    scheme.replace(/\/\/$/, '') +
    (hasGaps(path) ? path.replace(/\/{2,}/g, '/') : posix.normalize(path)).replace(/(?<=.)\/$/, '')
  );
}

/** The text of a path or a string. */
export function pathText(machine: Machine, value: Value): Value {
  return mapValue(without(value, 'null'), (atom) => {
    if (atom.kind === 'text') return textValue(normalised(atom.text));
    return isShaped(atom, 'path') ? textOf(machine, [atom], '') : machine.unknownText();
  });
}

/** The same, as the driver gave it before anything qualified it. */
export function placeOf(machine: Machine, value: Value): Value {
  return mapValue(pathText(machine, value), (atom) =>
    atom.kind === 'text' ? textValue(atom.text.replaceAll(QUALIFIER, '')) : [atom],
  );
}

function resolve(parent: string, child: string): string {
  if (SCHEME.test(child)) return child;
  if (child.startsWith(QUALIFIER)) return ANY_TEXT;
  const root = parent.startsWith(QUALIFIER) ? QUALIFIER : (SCHEME.exec(parent)?.[0] ?? '');
  return normalised(child.startsWith('/') ? root + child : `${parent}/${child}`);
}

const construct: Run = ({ machine, receiver, parameters }) => {
  if (!isShaped(receiver, 'path')) return undefined;
  const [first = NOTHING, second] = parameters.map((value) => pathText(machine, value));
  const text =
    parameters.length > 2 || first.length === 0
      ? machine.unknownText()
      : second
        ? combine(first, second, resolve)
        : first;
  // The working folder prints as the empty string.
  machine.memory.write(
    receiver,
    TEXT,
    mapValue(text, (atom) => (constantText(atom) === '.' ? machine.unknownText() : [atom])),
  );
  return NOTHING;
};

export function newPath(machine: Machine, text: Value): Value {
  return [machine.allocate('path', null, [[TEXT, text]])];
}

function derived(source: (call: Call) => Value, change: (text: string, machine: Machine) => Value): Run {
  return (call) => {
    const { machine } = call;
    const paths = source(call);
    if (!paths.every((atom) => isShaped(atom, 'path') || atom.kind === 'text')) return undefined;
    return newPath(
      machine,
      mapValue(pathText(machine, paths), (atom) => (atom.kind === 'text' ? change(atom.text, machine) : UNKNOWN)),
    );
  };
}

const ofReceiver = ({ receiver }: Call): Value => [receiver];
const ofFirst = (call: Call): Value => parameter(call, 0);
export const qualified = (text: string): Value => textValue(text.startsWith(QUALIFIER) ? text : QUALIFIER + text);

export const qualifyFirst = derived(ofFirst, qualified);

/** An argument may have any number of folders in it, so its parent is unknown, but the same each time. */
const parentOf = derived(ofReceiver, (text, machine) => {
  const [, parent, name = ''] = /^(.*[^/:])\/([^/]+)$/s.exec(text) ?? [];
  if (parent !== undefined && !hasGaps(name) && name !== '..' && !SCHEME.test(text)) return textValue(parent);
  return text.includes(ANY_TEXT) ? textValue(ANY_TEXT) : machine.unknownText(machine.root.child(`parent of ${text}`));
});

/** A root has no parent. */
const getParent: Run = (call) => {
  const parent = parentOf(call);
  return parent && [...parent, ...NULL];
};

const getName: Run = ({ machine, receiver }) =>
  isShaped(receiver, 'path')
    ? mapValue(pathText(machine, [receiver]), (atom) => {
        const name =
          atom.kind === 'text' && !SCHEME.test(atom.text) ? (atom.text.split('/').at(-1) as string) : ANY_TEXT;
        return hasGaps(name) ? machine.unknownText() : textValue(name);
      })
    : undefined;

/** A URI stands as the path that it names. Its text may be spelt otherwise, so it is never a constant. */
const uriText = (text: string): Value =>
  piecesOf(text).some((piece) => /[#?%]/.test(piece)) ? textValue(ANY_TEXT) : qualified(text);

const constructUri: Run = (call) => {
  const { machine, receiver } = call;
  if (!isShaped(receiver, 'path') || call.parameters.length > 1) return undefined;
  machine.memory.write(
    receiver,
    TEXT,
    mapValue(ofFirst(call), (atom) => (atom.kind === 'text' ? uriText(atom.text) : UNKNOWN)),
  );
  return NOTHING;
};

const pathToString: Run = ({ machine, receiver }) =>
  isShaped(receiver, 'path') ? textOf(machine, [receiver], '') : undefined;

/** It leaves out the scheme and the host. */
const pathOfUri: Run = (call) => {
  const texts = pathToString(call);
  return texts?.every((atom) => atom.kind === 'text' && !atom.text.includes(':')) ? texts : undefined;
};

export const pathModels = (): Models => ({
  [`${HADOOP_PREFIX}fs/Path`]: {
    '<init>': construct,
    toString: pathToString,
    getParent,
    getName,
    'makeQualified toUri': derived(ofReceiver, qualified),
    suffix: (call) =>
      isShaped(call.receiver, 'path')
        ? newPath(
            call.machine,
            pathText(call.machine, concatenate(pathText(call.machine, [call.receiver]), parameter(call, 0))),
          )
        : undefined,
  },
  'java/net/URI': {
    '<init>': constructUri,
    create: derived(ofFirst, uriText),
    toString: pathToString,
    getPath: pathOfUri,
  },
});
