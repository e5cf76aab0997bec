// Commons CLI. A command line is parsed only in the plain forms on which all of the library's parsers agree.
import { parameterTypes } from '../../classfile/descriptor.js';
import { FALSE, INSTANCE, NOTHING, NULL, TRUE, truthValue, UNKNOWN, UNSET, type Value } from '../flow/atoms.js';
import type { HeapObject } from '../flow/heap-object.js';
import type { Machine } from '../flow/machine.js';
import { elementsOf, newSequence } from '../flow/objects.js';
import { literalValue, onlyText } from '../flow/text.js';
import { isShaped, join, onlyNumber } from '../flow/value.js';
import { isInJar } from '../types/java-type.js';
import { onlyArray } from './arrays.js';
import { anyElementOf, append, refill, storedIn } from './contents.js';
import { type Call, inert, type Models, parameter, type Run } from './model.js';
import { staticsOf } from './settings.js';

const CLI = 'org/apache/commons/cli/';
/** The fields of an option. `TAKES_VALUE` is unknown for one that takes several values, or may take none. */
const [SHORT, LONG, TAKES_VALUE] = ['short', 'long', 'takes value'];
/** The field of a command line that has the other arguments. Each option's has a name that starts with a hyphen. */
const REST = 'rest';
const BUILDER = 'option builder';

interface Option {
  readonly short: string | null;
  readonly long: string | null;
  readonly takesValue: number | undefined;
}

function tracked({ memory }: Machine, value: Value): HeapObject | undefined {
  return value.length === 1 && isShaped(value[0], 'options') && !memory.hasEscaped(value[0]) ? value[0] : undefined;
}

function onTracked(run: (call: Call, object: HeapObject) => Value | undefined): Run {
  return (call) => {
    const object = tracked(call.machine, [call.receiver]);
    return object && run(call, object);
  };
}

/** An option's name may be given as a character. */
function nameIn({ parameters, reference }: Call): Value {
  const character = reference.descriptor.startsWith('(C') ? onlyNumber(parameters[0] as Value) : undefined;
  return character === undefined ? (parameters[0] ?? NULL) : literalValue(String.fromCharCode(character));
}

function describe({ memory }: Machine, option: HeapObject, short: Value, long: Value, takesValue: Value): HeapObject {
  memory.write(option, SHORT, short);
  memory.write(option, LONG, long);
  memory.write(option, TAKES_VALUE, takesValue);
  return option;
}

/** From `(short, [long], [takesValue], description)`. */
function describeAsGiven(call: Call, option: HeapObject): HeapObject {
  const types = parameterTypes(call.reference.descriptor);
  const long = types.length === 4 ? parameter(call, 1) : NULL;
  return describe(call.machine, option, parameter(call, 0), long, call.parameters[types.indexOf('Z')] ?? FALSE);
}

const newOption = (machine: Machine): HeapObject => machine.allocate('options', null);

const addOption = onTracked((call, options) => {
  const added = call.parameters.length === 1 ? parameter(call, 0) : [describeAsGiven(call, newOption(call.machine))];
  append(call.machine, options, added);
  return [options];
});

/** `OptionBuilder` keeps its state in static fields. */
function onBuilder(run: (call: Call, builder: HeapObject) => Value): Run {
  return (call) => {
    const { machine, reference } = call;
    if (isInJar(reference.owner)) return undefined;
    const object = staticsOf(machine, BUILDER);
    if (machine.memory.stateOf(object)?.fields.size === 0) describe(machine, object, NULL, NULL, FALSE);
    return run(call, object);
  };
}

const sets = (field: string, value: (call: Call) => Value): Run =>
  onBuilder((call, builder) => {
    call.machine.memory.write(builder, field, value(call));
    return INSTANCE;
  });

const create = onBuilder((call, builder) => {
  const { machine } = call;
  const [long, takesValue] = [LONG, TAKES_VALUE].map((field) => machine.memory.stored(builder, field)) as [
    Value,
    Value,
  ];
  describe(machine, builder, NULL, NULL, FALSE);
  return [describe(machine, newOption(machine), nameIn(call), long, takesValue)];
});

function optionsIn(machine: Machine, options: HeapObject): Option[] | undefined {
  const all = storedIn(machine, options)?.map((value): Option | undefined => {
    const option = tracked(machine, value);
    const [short, long] = [SHORT, LONG].map((field) => {
      const name = option ? machine.memory.stored(option, field) : UNKNOWN;
      return name.every(({ kind }) => kind === 'null') ? null : onlyText(name);
    });
    if (!option || short === undefined || long === undefined) return undefined;
    return { short, long, takesValue: onlyNumber(machine.memory.stored(option, TAKES_VALUE)) };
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

const parse = onTracked((call) => {
  const { machine } = call;
  const [options, array] = [tracked(machine, parameter(call, 0)), onlyArray(parameter(call, 1))];
  if (!options || !array || call.parameters.slice(2).some((stops) => onlyNumber(stops) !== 0)) return undefined;
  const words = elementsOf(machine, array, NULL)?.map(onlyText);
  const known = optionsIn(machine, options);
  const parsed = known && words?.every((word) => word !== undefined) ? parseWords(known, words) : undefined;
  // The line leads to the options, which whoever gets it may change.
  if (parsed) {
    const rest = newSequence(machine, 'list', parsed[1].map(literalValue));
    return [machine.allocate('options', null, [...parsed[0], [REST, [rest]], [BUILDER, [options]]])];
  }
  machine.memory.escape(join([options], anyElementOf(machine, array)));
  return INSTANCE;
});

const keyOf = (call: Call): string | undefined => onlyText(nameIn(call))?.replace(/^-{0,2}/, '-');

const getOptionValue: Run = (call) => {
  const { machine, receiver } = call;
  const [line, key] = [tracked(machine, [receiver]), keyOf(call)];
  if (key === undefined || (receiver.kind === 'object' && !line)) return undefined;
  // An unknown value is the same wherever the option is asked for.
  if (!line) return join(machine.unknownText(machine.root.child(CLI + key)), call.parameters[1] ?? NOTHING);
  const value = machine.memory.stored(line, key);
  const texts = value.filter(({ kind }) => kind === 'text');
  return texts.length < value.length ? join(texts, call.parameters[1] ?? NULL) : texts;
};

const hasOption = onTracked((call, line) => {
  const key = keyOf(call);
  if (key === undefined) return undefined;
  const value = call.machine.memory.stored(line, key);
  return value.length > 1 ? UNKNOWN : truthValue(value[0] !== UNSET[0]);
});

const getArgs = onTracked(({ machine }, line) => {
  const [rest, other] = machine.memory.stored(line, REST);
  const words = isShaped(rest, 'list') && !other ? storedIn(machine, rest) : null;
  return words ? [newSequence(machine, 'array', words)] : undefined;
});

const changesNothing = onTracked(() => NOTHING);

export const commandLineModels = (): Models => ({
  [`${CLI}Options`]: {
    '<init>': onTracked(({ machine }, options) => {
      refill(machine, options, []);
      return NOTHING;
    }),
    addOption,
  },
  [`${CLI}Option`]: {
    '<init>': onTracked((call, option) => [describeAsGiven(call, option)]),
    'setRequired setArgName setDescription': changesNothing,
    getOpt: onTracked(({ machine }, option) => machine.memory.stored(option, SHORT)),
    getLongOpt: onTracked(({ machine }, option) => machine.memory.stored(option, LONG)),
  },
  [`${CLI}OptionBuilder`]: {
    withLongOpt: sets(LONG, (call) => parameter(call, 0)),
    hasArg: onBuilder((call, builder) => {
      const { memory } = call.machine;
      if (onlyNumber(memory.stored(builder, TAKES_VALUE)) !== undefined)
        memory.write(builder, TAKES_VALUE, call.parameters[0] ?? TRUE);
      return INSTANCE;
    }),
    'hasArgs hasOptionalArg hasOptionalArgs withValueSeparator': sets(TAKES_VALUE, () => UNKNOWN),
    create,
  },
  [`${CLI}GnuParser ${CLI}PosixParser ${CLI}BasicParser ${CLI}DefaultParser`]: { '<init>': changesNothing, parse },
  // A usage line often has the driver's class name, which would otherwise count as handed to a library.
  [`${CLI}HelpFormatter`]: { 'printHelp printUsage': inert },
  [`${CLI}CommandLineParser`]: { parse },
  [`${CLI}CommandLine`]: {
    getOptionValue,
    hasOption,
    getArgs,
    getArgList: onTracked(({ machine }, line) => machine.memory.stored(line, REST)),
  },
});
