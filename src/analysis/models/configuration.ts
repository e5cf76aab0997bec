// The methods of Hadoop's `Configuration`.

import { binaryName } from '../../classfile/descriptor.js';
import { isTooGeneral } from '../callgraph/reflection.js';
import {
  type Atom,
  classValue,
  INSTANCE,
  NOTHING,
  NULL,
  numberValue,
  TRUE,
  truthValue,
  UNKNOWN,
  UNSET,
  type Value,
} from '../flow/atoms.js';
import { classNamed, runLookedUp } from '../flow/lookups.js';
import type { Call } from '../flow/machine.js';
import { newSequence } from '../flow/objects.js';
import { ANY_TEXT, concatenate, constantText, literalValue, mapTexts, onlyText, textValue } from '../flow/text.js';
import { isShaped, join, mapValue, without } from '../flow/value.js';
import { parseHadoopInt } from '../resources/numbers.js';
import { javaTrim } from '../resources/settings.js';
import type { JavaType } from '../types/java-type.js';
import { elementsIn } from './arrays.js';
import { enumNamed } from './language.js';
import { type Model, type Models, parameter, partly, type Run, typeAt } from './model.js';
import { placeOf } from './paths.js';
import { textOf } from './printing.js';
import { lookUpClass, mayInitialise, newConfiguredInstance } from './reflection.js';
import { addResource, addsToStatics, DEFAULT_FILES, loadUnknownFile, startConfiguration } from './resources.js';
import { ALIASES, mayBeSameKey, onSettings, Settings, settingsIn } from './settings.js';
import { DEFAULT_FILE_SYSTEM } from './step-keys.js';
import { joined } from './strings.js';
import { only, onlyObject } from './tracked.js';

const construct: Run = (call, first) => {
  if (!isShaped(call.receiver, 'configuration')) return undefined;
  const made = new Settings(call, call.receiver);
  const type = typeAt(call, 0);
  startConfiguration(made, type.endsWith('/Configuration;') ? first : undefined, type === 'Z' ? first : TRUE);
  return /\/(?:String|Path);$/.test(type) ? loadUnknownFile(made) : NOTHING;
};

/** For a method that may write anything into a configuration that it gets, or that lays its keys open. */
const overwrites = partly(({ machine, receiver, parameters }) =>
  machine.memory.escape([receiver, ...parameters.flat()].filter((atom) => isShaped(atom, 'configuration'))),
);

function setter(contentsIn: (call: Call, given: Value) => Value): Model {
  const run = onSettings((settings, keys, given) => settings.setKeys(keys, contentsIn(settings.call, given)));
  return { role: 'sets-key', run };
}

const givenText = (call: Call, given: Value): Value => textOf(call.machine, without(given, 'null'), typeAt(call, 1));
const givenTexts = ({ machine }: Call, given: Value): Value =>
  concatenate(textValue(''), joined(elementsIn(machine, given) ?? [UNKNOWN], textValue(',')));

/** A key that a file has comes back with the next reload. */
function unsetValue(call: Call): Value {
  const inFiles = call.machine.program.resources.flatMap(({ xml }) => xml?.properties ?? []);
  const keys = parameter(call, 0).map(constantText);
  return inFiles.some(({ key }) => keys.some((each) => mayBeSameKey(each, key))) ? join(UNSET, UNKNOWN) : UNSET;
}

/** A key holds null where a task finds that an empty value has been dropped. */
const isAbsent = ({ kind }: Atom): boolean => kind === 'unset' || kind === 'null';

const setIfUnset = onSettings((settings, keys, given) => {
  const isSet = keys.every((key) => !settings.contentsOf(constantText(key)).some(isAbsent));
  // Hadoop's defaults and the site's files count as set, and we do not know them.
  return isSet ? NOTHING : settings.setKeys(keys, givenText(settings.call, given), true);
});

/** Gives what `convert` makes of each stored string. A key that may be unset gives the default, or anything. */
function get(call: Call, keys: Value, convert: (text: Atom) => Value, fallback = NOTHING): Value {
  const { machine, reference } = call;
  const valueAt = (key: string | undefined, content: Atom): Value => {
    if (content.kind === 'class') return mapValue(textValue(binaryName(content.type.name)), convert);
    if (content.kind === 'null') return fallback.length > 0 ? fallback : NULL;
    if (content.kind !== 'unset') return convert(content);
    if (!reference.descriptor.endsWith(')Ljava/lang/String;')) return join(UNKNOWN, fallback);
    return join(machine.unknownText(key === undefined ? key : machine.root.child(key)), fallback);
  };
  let found = NOTHING;
  for (const settings of settingsIn(call, [call.receiver]))
    for (const key of keys.map(constantText))
      for (const content of settings.contentsOf(key)) found = join(found, valueAt(key, content));
  return found;
}

function getter(convert: (text: Atom) => Value): Run {
  return (call, keys) => get(call, keys, convert, call.parameters[1]);
}

const trimmed = (atom: Atom): Value => mapTexts([atom], (text) => literalValue(javaTrim(text)));
const parsedTruth = (atom: Atom): Value =>
  mapTexts([atom], (text) => (/^(?:true|false)$/.test(text) ? truthValue(text === 'true') : UNKNOWN));

export function parsedNumber(atom: Atom): Value {
  return mapTexts([atom], (text) => {
    const number = parseHadoopInt(javaTrim(text));
    return number === null ? UNKNOWN : numberValue(number);
  });
}

function boundIn(given: Value | undefined): JavaType | null {
  const bound = only(given);
  return bound?.kind === 'class' && !isTooGeneral(bound.type) ? bound.type : null;
}

const getClass = onSettings((settings, keys, fallback) => {
  const { machine, reference, parameters } = settings.call;
  const named = (name: Atom): Value => classNamed(machine, name, reference, boundIn(parameters[2]));
  const classes = mapValue(keys, (key) =>
    mapValue(settings.contentsOf(constantText(key)), (content) =>
      join(isAbsent(content) ? fallback : NOTHING, named(content.kind === 'unset' ? UNKNOWN[0] : content)),
    ),
  );
  return mayInitialise(machine, classes);
});

/** The entries of a list that the followed code has surely stored under the key. */
function listedAt(settings: Settings, key: Value): Value[] | undefined {
  const entries = onlyText(settings.contentsOf(onlyText(key)))?.split(',');
  return entries?.every((entry) => /^[!-~]+$/.test(entry)) ? entries.map(literalValue) : undefined;
}

const getStrings: Run = (call, key) => {
  const [settings, other] = settingsIn(call, [call.receiver]);
  const entries = settings && !other ? listedAt(settings, key) : undefined;
  return entries && [newSequence(call.machine, call.reference.name.endsWith('Strings') ? 'array' : 'list', entries)];
};

const getEnum: Run = (call, keys, fallback) => {
  const type = onlyObject(fallback, 'plain')?.type;
  if (!type) return undefined;
  // A constant with a body has a class of its own.
  const declarer = type.superType?.origin === 'jar' ? type.superType : type;
  return enumNamed(call.machine, classValue(declarer), get(call, keys, trimmed));
};

/** Where the list is not known, any class that fits may be in it. */
const getMany = onSettings((settings, key, second) => {
  const { machine, reference, receiver } = settings.call;
  const makesInstances = reference.name === 'getInstances';
  const names = listedAt(settings, key);
  if (!names) {
    machine.memory.escape(makesInstances ? [...second, receiver] : second);
    for (const atom of classNamed(machine, UNKNOWN[0], reference, makesInstances ? boundIn(second) : null))
      if (atom.kind === 'looked-up-class') runLookedUp(machine, atom);
    return INSTANCE;
  }
  const elements: Value[] = [];
  for (const [at, [name]] of names.entries()) {
    const classes = classNamed(machine, name as Atom, reference, null);
    const element = machine.within(at, () =>
      makesInstances ? newConfiguredInstance(machine, classes, settings.value) : mayInitialise(machine, classes),
    );
    if (!element) return null;
    elements.push(element);
  }
  return [newSequence(machine, makesInstances ? 'list' : 'array', elements)];
});

export const configurationModels = (): Models => ({
  'hadoop/conf/Configuration': {
    '<init>': { shape: 'configuration', run: construct },
    addResource: onSettings(addResource),
    addDefaultResource: addsToStatics(DEFAULT_FILES, 1),
    addDeprecation: addsToStatics(ALIASES, 2),
    'setClassLoader setAllowNullValueProperties': partly(onSettings(loadUnknownFile)),
    'set setInt setLong setBoolean setFloat setDouble setEnum': setter(givenText),
    setStrings: setter(givenTexts),
    'setPattern setTimeDuration setSocketAddr': setter(() => textValue(ANY_TEXT)),
    setClass: setter((_, classes) => classes),
    unset: setter(unsetValue),
    'setIfUnset setBooleanIfUnset': { role: 'sets-key', run: setIfUnset },
    // What is copied key by key, or written out, counts as a job's set-up unless it is submitted afterwards.
    'iterator write writeXml': partly(({ receiver }) => {
      if (isShaped(receiver, 'configuration')) receiver.isUsed = false;
    }),
    'clear readFields getProps updateConnectAddr': overwrites,
    get: getter((atom) => (atom.kind === 'text' ? [atom] : UNKNOWN)),
    getEnum,
    'getStrings getTrimmedStrings getStringCollection': getStrings,
    getTrimmed: getter(trimmed),
    'getInt getLong': getter(parsedNumber),
    getBoolean: getter(parsedTruth),
    getClass: { role: 'key-lookup', run: getClass },
    'getInstances getClasses': { role: 'key-lookup', run: getMany },
    'getClassByName getClassByNameOrNull': { role: 'class-lookup', run: lookUpClass },
  },
  'hadoop/conf/Configuration$DeprecationDelta': { '<init>': addsToStatics(ALIASES, 2) },
  'hadoop/io/Writable WritableUtils hadoop/util/ReflectionUtils': {
    'readFields cloneInto copy cloneWritableInto': overwrites,
  },
  'hadoop/mapreduce/lib/aggregate/ValueAggregatorJob': { createValueAggregatorJob: overwrites },
  'hadoop/fs/FileSystem': {
    setDefaultUri: onSettings((settings, _, uri) =>
      settings.setKeys(textValue(DEFAULT_FILE_SYSTEM), placeOf(settings.machine, uri)),
    ),
  },
  'hadoop/mapred/JobConf': { '<init>': { shape: 'configuration', role: 'inert', run: construct } },
});
