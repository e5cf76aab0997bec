// Hadoop's `Path`, and the JDK's `URI`.

import { posix } from 'node:path';
import { NOTHING, NULL, UNKNOWN, type Value } from '../flow/atoms.js';
import type { Machine } from '../flow/machine.js';
import { ANY_TEXT, combine, concatenate, hasGaps, piecesOf, QUALIFIER, textValue } from '../flow/text.js';
import { isShaped, join, mapValue, without } from '../flow/value.js';
import { type Models, on, type Run } from './model.js';
import { TEXT, textOf } from './printing.js';
import { newObject, shaped, type Tracked } from './tracked.js';

export const SCHEME = /^[a-zA-Z][\w+.-]*:(?:\/\/[^/]*)?/;

/** As `Path` keeps it: with no doubled or final slash, and no dot segments. */
function normalised(text: string): string {
  const scheme = SCHEME.exec(text)?.[0] ?? '';
  const path = text.slice(scheme.length);
  if (path === '') return text;
  const plain = hasGaps(path) ? path.replace(/\/{2,}/g, '/') : posix.normalize(path);
  return scheme.replace(/\/\/$/, '') + plain.replace(/(?<=.)\/$/, '');
}

/** Applies a function to each string of a value, with its gaps. */
function mapGapped(value: Value, map: (text: string) => Value): Value {
  return mapValue(value, (atom) => (atom.kind === 'text' ? map(atom.text) : UNKNOWN));
}

/** The text of a path or a string. */
export function pathText(machine: Machine, value: Value): Value {
  return mapValue(without(value, 'null'), (atom) => {
    if (atom.kind === 'text') return textValue(normalised(atom.text));
    return isShaped(atom, 'path') ? textOf(machine, [atom]) : machine.unknownText();
  });
}

/** The same, as the driver gave it before anything qualified it. */
export function placeOf(machine: Machine, value: Value): Value {
  return mapGapped(pathText(machine, value), (text) => textValue(text.replaceAll(QUALIFIER, '')));
}

function resolve(parent: string, child: string): string {
  if (SCHEME.test(child)) return child;
  if (child.startsWith(QUALIFIER)) return ANY_TEXT;
  const root = parent.startsWith(QUALIFIER) ? QUALIFIER : (SCHEME.exec(parent)?.[0] ?? '');
  return normalised(child.startsWith('/') ? root + child : `${parent}/${child}`);
}

const construct: Run<Tracked> = (path) => {
  const { machine, parameters } = path.call;
  const [first = NOTHING, second] = parameters.map((value) => pathText(machine, value));
  if (parameters.length > 2 || first.length === 0) return path.write(TEXT, machine.unknownText());
  // The working folder prints as the empty string.
  const printed = (text: string): Value => (text === '.' ? machine.unknownText() : textValue(text));
  return path.write(TEXT, mapGapped(second ? combine(first, second, resolve) : first, printed));
};

export function newPath(machine: Machine, text: Value): Value {
  return newObject(machine, 'path', { [TEXT]: text });
}

export function derived(machine: Machine, paths: Value, change: (text: string) => Value): Value | undefined {
  if (!paths.every((atom) => isShaped(atom, 'path') || atom.kind === 'text')) return undefined;
  return newPath(machine, mapGapped(pathText(machine, paths), change));
}

export const qualified = (text: string): Value => textValue(text.startsWith(QUALIFIER) ? text : QUALIFIER + text);

/** An argument may have any number of folders in it, so its parent is unknown, but the same each time. */
const getParent: Run<Tracked> = ({ machine, value }) => {
  const parents = mapGapped(pathText(machine, value), (text) => {
    const [, parent, name = ''] = /^(.*[^/:])\/([^/]+)$/s.exec(text) ?? [];
    if (parent !== undefined && !hasGaps(name) && name !== '..' && !SCHEME.test(text)) return textValue(parent);
    return text.includes(ANY_TEXT) ? textValue(ANY_TEXT) : machine.unknownText(machine.root.child(`parent of ${text}`));
  });
  // A root has no parent.
  return join(newPath(machine, parents), NULL);
};

const getName: Run<Tracked> = ({ machine, value }) =>
  mapGapped(pathText(machine, value), (text) => {
    const name = text.slice(text.lastIndexOf('/') + 1);
    return hasGaps(name) || SCHEME.test(text) ? machine.unknownText() : textValue(name);
  });

/** A URI stands as the path that it names. Its text may be spelt otherwise, so it is never a constant. */
const uriText = (text: string): Value =>
  piecesOf(text).some((piece) => /[#?%]/.test(piece)) ? textValue(ANY_TEXT) : qualified(text);

const constructUri: Run<Tracked> = (uri, text) =>
  uri.call.parameters.length === 1 ? uri.write(TEXT, mapGapped(text, uriText)) : undefined;

/** It leaves out the scheme and the host. */
const pathOfUri: Run<Tracked> = ({ machine, value }) => {
  const texts = textOf(machine, value);
  return texts.every((atom) => atom.kind === 'text' && !atom.text.includes(':')) ? texts : undefined;
};

export const pathModels = (): Models => ({
  'hadoop/fs/Path java/net/URI': on(shaped('path'), {
    toString: ({ machine, value }: Tracked) => textOf(machine, value),
  }),
  'hadoop/fs/Path': on(shaped('path'), {
    '<init>': { shape: 'path', run: construct },
    getParent,
    getName,
    'makeQualified toUri': ({ machine, value }) => derived(machine, value, qualified),
    suffix: ({ machine, value }, suffix) => derived(machine, concatenate(pathText(machine, value), suffix), textValue),
  }),
  'java/net/URI': {
    ...on(shaped('path'), { '<init>': { shape: 'path', run: constructUri }, getPath: pathOfUri }),
    create: ({ machine }, text) => derived(machine, text, uriText),
  },
});
