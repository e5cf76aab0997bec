// The options that `GenericOptionsParser` takes, as Hadoop 2.7.2 has the `GnuParser` of Commons CLI 1.2 read them.

import { NULL, TRUE, UNKNOWN, type Value } from '../flow/atoms.js';
import { elementsOf, FIRST_ARGUMENT } from '../flow/objects.js';
import { ANY_TEXT, constantText, hasGaps, textValue } from '../flow/text.js';
import { newArray, spread, tailOf } from './arrays.js';
import { loadUnknownFile } from './resources.js';
import { HAS_OPTIONS, type Settings } from './settings.js';
import { DEFAULT_FILE_SYSTEM, isStepKey, OVERRIDABLE } from './step-keys.js';
import { onlyObject } from './tracked.js';

const OPTION = /^--?(D|conf|fs|jt|files|libjars|archives|tokenCacheFile)$/;
/** An option with its value in the same word. */
const JOINED = /^(--?\w+)=(.*)$/s;

type Option = readonly [name: string, value: string];

const textIn = ([atom, other]: Value = []): string => (atom?.kind === 'text' && !other ? atom.text : '');
const mayBeOption = (word: Value): boolean => word.some((atom) => atom.kind === 'text' && atom.text.startsWith('-'));

/** Splits the values from the options, after the paths too, up to the first word that looks like some other option. */
function flatten(words: readonly Value[]): Value[] {
  const tokens: Value[] = [];
  for (const [at, word] of words.entries()) {
    const text = textIn(word);
    const [, name = '', value = ''] = JOINED.exec(text) ?? [];
    if (OPTION.test(name)) tokens.push(textValue(name), textValue(value));
    else if (/^-D./s.test(text)) tokens.push(textValue('-D'), textValue(text.slice(2)));
    else if (/^-./s.test(text) && !OPTION.test(text)) return [...tokens, ...words.slice(at)];
    else tokens.push(word);
  }
  return tokens;
}

/** An option that lacks its value makes the parser give up, with no option taken and no argument left. */
function parse(tokens: Value[]): { options: Option[]; rest: Value[] } {
  const options: Option[] = [];
  for (let name = OPTION.exec(textIn(tokens[0]))?.[1]; name; name = OPTION.exec(textIn(tokens[0]))?.[1]) {
    const [, value] = tokens.splice(0, 2);
    if (!value || OPTION.test(textIn(value))) return { options: [], rest: [] };
    options.push([name, (textIn(value) || ANY_TEXT).replace(/^"|"$/g, '')]);
  }
  const rest = tokens.slice(textIn(tokens[0]) === '-' ? 1 : 0).filter((token) => textIn(token) !== '--');
  return { options, rest };
}

/** Hadoop takes the first `-fs`, then the files, then each `-D`, wherever they stand. */
function apply(settings: Settings, options: readonly Option[]): void {
  const valuesOf = (wanted: string): string[] => options.flatMap(([name, value]) => (name === wanted ? value : []));
  const fileSystems = valuesOf('fs').map((uri) => `${DEFAULT_FILE_SYSTEM}=${uri}`);
  if (valuesOf('conf').length > 0) loadUnknownFile(settings);
  for (const setting of [...fileSystems.slice(0, 1), ...valuesOf('D')]) {
    const at = setting.indexOf('=');
    if (at >= 0) settings.setKeys(textValue(setting.slice(0, at)), textValue(setting.slice(at + 1)));
    else if (hasGaps(setting)) settings.setKeys(UNKNOWN, UNKNOWN);
  }
}

/** The user's `-D` options are beyond our sight. They must not make us prune, but the steps are given without them. */
function allowForOptions(settings: Settings): void {
  for (const key of settings.keys()) settings.write(key, isStepKey(key) ? OVERRIDABLE : UNKNOWN, true);
  settings.write(HAS_OPTIONS, TRUE);
}

/** Returns the remaining arguments. Those of `main` that we do not know are counted from after Hadoop's options. */
export function parseOptions(settings: Settings, args: Value): Value {
  const { machine, reference } = settings.call;
  // Options of the caller's own may stand among Hadoop's.
  const array = reference.descriptor.includes('/Options;') ? undefined : onlyObject(args, 'array');
  const words = array && elementsOf(machine, array, NULL);
  if (words?.every((word) => !mayBeOption(word) || /^(?!---)./s.test(textIn(word)))) {
    const { options, rest } = parse(flatten(words));
    apply(settings, options);
    if (rest[0]?.some((atom) => constantText(atom) === undefined)) allowForOptions(settings);
    return newArray(machine, rest);
  }
  allowForOptions(settings);
  const elements = spread(machine, args);
  if (elements.some((atom) => atom.kind === 'text' && /^--?(?:D|conf|fs)/.test(atom.text)))
    settings.setKeys(UNKNOWN, elements);
  if (array && machine.memory.stateOf(array)?.fields.has(FIRST_ARGUMENT)) return tailOf(machine, array, 0);
  machine.memory.escape(elements);
  return UNKNOWN;
}
