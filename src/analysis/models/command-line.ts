// Commons CLI. A command line is parsed only in the plain forms on which all of the library's parsers agree.

import { FALSE, INSTANCE, NOTHING, NULL, TRUE, truthValue, UNKNOWN, UNSET, type Value } from '../flow/atoms.js';
import type { Call } from '../flow/machine.js';
import { newSequence } from '../flow/objects.js';
import { literalValue, onlyText } from '../flow/text.js';
import { ifUnset, join, onlyNumber } from '../flow/value.js';
import { isInJar } from '../types/java-type.js';
import { elementsIn, newArray, spread } from './arrays.js';
import { Collection, collectionIn } from './contents.js';
import { inert, type Models, on, type Run, typesOf } from './model.js';
import { only, onlyObject, staticsOf, Tracked, unescaped } from './tracked.js';

/** The fields of an option. `TAKES_VALUE` is unknown for one that takes several values, or may take none. */
const [SHORT, LONG, TAKES_VALUE] = ['short', 'long', 'takes value'];
/** The field of a command line that has the other arguments. Each option's has a name that starts with a hyphen. */
const REST = 'rest';

interface Option {
  readonly short: string | null;
  readonly long: string | null;
  readonly takesValue: number | undefined;
}

const tracked = unescaped('options', Collection);

/** An option's name may be given as a character. */
function nameIn({ parameters, reference }: Call): Value {
  const character = reference.descriptor.startsWith('(C') ? onlyNumber(parameters[0] as Value) : undefined;
  return character === undefined ? (parameters[0] ?? NULL) : literalValue(String.fromCharCode(character));
}

function describe(option: Tracked, short: Value, long: Value, takesValue: Value): Value {
  option.write(SHORT, short);
  option.write(LONG, long);
  option.write(TAKES_VALUE, takesValue);
  return option.value;
}

/** From `(short, [long], [takesValue], description)`. */
function describeAsGiven(option: Tracked, short: Value, second: Value): Value {
  const { reference, parameters } = option.call;
  const takesValue = parameters[typesOf(reference).indexOf('Z')] ?? FALSE;
  return describe(option, short, parameters.length === 4 ? second : NULL, takesValue);
}

const newOption = (call: Call): Tracked => new Tracked(call, call.machine.allocate('options', null));

const addOption: Run<Collection> = (options, first, second) => {
  const { call } = options;
  options.append(call.parameters.length === 1 ? first : describeAsGiven(newOption(call), first, second));
  return options.value;
};

/** `OptionBuilder` keeps its state in static fields. */
const builderOf = (call: Call): Tracked | undefined => (isInJar(call.reference.owner) ? undefined : staticsOf(call));

const hasArg: Run<Tracked> = (builder) => {
  const isPlain = onlyNumber(ifUnset(builder.stored(TAKES_VALUE), FALSE)) !== undefined;
  if (isPlain) builder.write(TAKES_VALUE, builder.call.parameters[0] ?? TRUE);
  return INSTANCE;
};

const create: Run<Tracked> = (builder) => {
  const [long, takesValue] = [ifUnset(builder.stored(LONG), NULL), ifUnset(builder.stored(TAKES_VALUE), FALSE)];
  describe(builder, NULL, NULL, FALSE);
  return describe(newOption(builder.call), nameIn(builder.call), long, takesValue);
};

function optionsIn(options: Collection): Option[] | undefined {
  const textOrNull = (name: Value): string | null | undefined => (only(name) === NULL[0] ? null : onlyText(name));
  const all = options.elements()?.map((value): Option | undefined => {
    const option = tracked(options.call, value);
    const [short, long] = [SHORT, LONG].map((field) => option && textOrNull(option.stored(field)));
    if (!option || short === undefined || long === undefined) return undefined;
    return { short, long, takesValue: onlyNumber(option.stored(TAKES_VALUE)) };
  });
  if (!all?.every((option) => option !== undefined)) return undefined;
  const names = all.flatMap(({ short, long }) => [...new Set([short ?? [], long ?? []].flat())]);
  return new Set(names).size === names.length ? all : undefined;
}

/** Each option that is given has its first value under both of its names. */
function parseWords(options: readonly Option[], words: readonly string[]): [Map<string, Value>, string[]] | undefined {
  const given = new Map<string, Value>();
  const rest: string[] = [];
  for (let at = 0; at < words.length; at++) {
    const word = words[at] as string;
    const [, hyphens, name, attached] = /^(--?)([^=]*)(?:=(.*))?$/s.exec(word) ?? [];
    if (hyphens === undefined) {
      rest.push(word);
      continue;
    }
    const option = options.find(({ short, long }) => name === long || (name === short && hyphens === '-'));
    if (option?.takesValue === undefined) return undefined;
    if (attached !== undefined && (hyphens === '-' || !option.takesValue)) return undefined;
    const value = option.takesValue ? (attached ?? words[++at]) : null;
    if (value === undefined || (value !== null && /^$|^-|"/.test(value))) return undefined;
    for (const each of [option.short, option.long])
      if (each !== null && !given.has(`-${each}`)) given.set(`-${each}`, value === null ? NULL : literalValue(value));
  }
  return [given, rest];
}

const parse: Run<Tracked> = ({ machine, call }, given, array) => {
  const options = tracked(call, given);
  const mayStop = call.parameters.slice(2).some((stops) => onlyNumber(stops) !== 0);
  if (!options || !onlyObject(array, 'array') || mayStop) return undefined;
  const words = elementsIn(machine, array)?.map(onlyText);
  const known = optionsIn(options);
  const parsed = known && words?.every((word) => word !== undefined) ? parseWords(known, words) : undefined;
  // The line leads to the options, which whoever gets it may change.
  if (parsed) {
    const rest = newSequence(machine, 'list', parsed[1].map(literalValue));
    return [machine.allocate('options', null, [...parsed[0], [REST, [rest]], ['options', given]])];
  }
  machine.memory.escape(join(given, spread(machine, array)));
  return INSTANCE;
};

const keyOf = (call: Call): string | undefined => onlyText(nameIn(call))?.replace(/^-{0,2}/, '-');

const getOptionValue: Run = (call) => {
  const { machine, receiver, parameters } = call;
  const [line, key] = [tracked(call), keyOf(call)];
  if (key === undefined || (receiver.kind === 'object' && !line)) return undefined;
  // An unknown value is the same wherever the option is asked for.
  if (!line) return join(machine.unknownText(machine.root.child(`option ${key}`)), parameters[1] ?? NOTHING);
  const value = line.stored(key);
  const texts = value.filter(({ kind }) => kind === 'text');
  return texts.length < value.length ? join(texts, parameters[1] ?? NULL) : texts;
};

const hasOption: Run<Tracked> = (line) => {
  const key = keyOf(line.call);
  if (key === undefined) return undefined;
  const value = line.stored(key);
  return value.length > 1 ? UNKNOWN : truthValue(value[0] !== UNSET[0]);
};

const getArgs: Run<Tracked> = (line) => {
  const words = collectionIn(line.call, line.stored(REST))?.elements();
  return words && newArray(line.machine, words);
};

export const commandLineModels = (): Models => ({
  'org/apache/commons/cli/Options': on(tracked, {
    '<init>': { shape: 'options', run: (options) => options.refill([]) },
    addOption,
  }),
  'org/apache/commons/cli/Option': on(tracked, {
    '<init>': { shape: 'options', run: describeAsGiven },
    'setRequired setArgName setDescription': () => NOTHING,
    getOpt: (option) => option.stored(SHORT),
    getLongOpt: (option) => option.stored(LONG),
  }),
  'org/apache/commons/cli/OptionBuilder': on(builderOf, {
    withLongOpt: (builder, name) => builder.write(LONG, name) && INSTANCE,
    hasArg,
    'hasArgs hasOptionalArg hasOptionalArgs withValueSeparator': (builder) =>
      builder.write(TAKES_VALUE, UNKNOWN) && INSTANCE,
    create,
  }),
  'org/apache/commons/cli/CommandLineParser GnuParser PosixParser BasicParser DefaultParser': on(tracked, {
    '<init>': { shape: 'options', run: () => NOTHING },
    parse,
  }),
  // A usage line often has the driver's class name, which would otherwise count as handed to a library.
  'org/apache/commons/cli/HelpFormatter': { 'printHelp printUsage': inert },
  'org/apache/commons/cli/CommandLine': {
    ...on(tracked, { hasOption, getArgs, getArgList: (line) => line.stored(REST) }),
    getOptionValue,
  },
});
