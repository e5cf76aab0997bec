// The methods of Hadoop's `Configuration`.
import { parameterTypes, resultType } from '../../classfile/descriptor.js';
import { HADOOP_PREFIX } from '../../hadoop/index.js';
import { isTooGeneral } from '../callgraph/guesses.js';
import type { HeapObject } from '../flow/heap-object.js';
import { classNamed, runLookedUp } from '../flow/lookups.js';
import { isShaped, type Machine, type Result, unknownText, within } from '../flow/machine.js';
import { elementsOf, newSequence } from '../flow/objects.js';
import { ANY_TEXT, concatenate, constantText, literalValue, mapTexts, onlyText, textValue } from '../flow/text.js';
import {
  type Atom,
  classValue,
  has,
  INSTANCE,
  join,
  mapValue,
  NOTHING,
  NULL,
  numberValue,
  truthValue,
  UNKNOWN,
  UNSET,
  type Value,
  without,
} from '../flow/value.js';
import { parseHadoopInt } from '../resources/numbers.js';
import type { Resource } from '../resources/resource.js';
import { javaTrim } from '../resources/settings.js';
import type { JavaType } from '../types/java-type.js';
import { onlyArray } from './arrays.js';
import { enumNamed } from './language.js';
import { type Call, inert, type Model, type Models, parameter, type Run } from './model.js';
import { textOf } from './printing.js';
import { lookUpClass, mayInitialise, newConfiguredInstance } from './reflection.js';
import { configurationsOf, contentsOf, nameOfClass, setKey, setKeys, stateOf, withConfiguration } from './settings.js';
import { canonicalKey, INPUTS, isStepKey, LOADED_FILES, settingIn } from './step-keys.js';

/** A file fills in only the keys that no setter has set. */
function loadFiles(call: Call, configuration: HeapObject, files: readonly Resource[]): void {
  for (const { key: spelling, value } of files.flatMap(({ settings }) => settings)) {
    const key = canonicalKey(spelling);
    if (!isStepKey(key)) continue;
    const held = settingIn(stateOf(call.machine, configuration), key);
    const isFromFile = held.some((atom) => atom.kind === 'setting' && atom.isFromFile);
    if (has(held, UNSET[0]) || isFromFile)
      setKey(call, configuration, key, literalValue(value), held.length > 1 || isFromFile || key === INPUTS, true);
  }
}

/** Fills a new configuration, as a copy of another or from the jar's site files. */
export function startConfiguration(call: Call, made: HeapObject, source: Value | undefined): Result {
  const { machine } = call;
  if (!source) {
    loadFiles(
      call,
      made,
      machine.program.resources.filter(({ isSiteFile }) => isSiteFile),
    );
    return NOTHING;
  }
  return withConfiguration(machine, source, (original) => {
    const { fields, escaped } = stateOf(machine, original);
    original.isUsed = true;
    for (const [key, value] of fields) {
      if (typeof key === 'string') machine.memory.write(made, key, escaped === 'no' ? value : join(value, UNKNOWN));
    }
    if (escaped !== 'no') machine.memory.write(made, ANY_TEXT, UNKNOWN);
    return NOTHING;
  });
}

/** A file that we cannot read may set any key that no setter has. */
function loadUnknownFile({ memory }: Machine, configuration: HeapObject): Value {
  for (const [key, value] of memory.stateOf(configuration)?.fields ?? []) {
    if (value.some((atom) => atom.kind === 'setting' && atom.isFromFile))
      memory.write(configuration, key, UNKNOWN, true);
  }
  memory.write(configuration, ANY_TEXT, UNKNOWN);
  return NOTHING;
}

const construct: Run = (call) => {
  const { machine, receiver, reference } = call;
  if (!isShaped(receiver, 'configuration')) return undefined;
  const [first] = parameterTypes(reference.descriptor);
  if (first === 'Ljava/lang/String;' || first?.endsWith('/Path;')) return loadUnknownFile(machine, receiver);
  // This constructor may leave out the site files.
  if (first === 'Z') machine.memory.write(receiver, LOADED_FILES, UNKNOWN);
  return startConfiguration(call, receiver, first?.endsWith('/Configuration;') ? parameter(call, 0) : undefined);
};

function onConfiguration(run: (call: Call, configuration: HeapObject) => Result): Run {
  return (call) => withConfiguration(call.machine, [call.receiver], (configuration) => run(call, configuration));
}

const addResource = onConfiguration((call, configuration) => {
  const { machine } = call;
  const name = onlyText(parameter(call, 0));
  const files = machine.program.resources.filter(({ entry }) => entry.path === name);
  machine.memory.escape(parameter(call, 0));
  if (name === undefined) machine.memory.write(configuration, LOADED_FILES, UNKNOWN);
  if (files.length === 0) return loadUnknownFile(machine, configuration);
  loadFiles(call, configuration, files);
  const earlier = stateOf(machine, configuration).fields.get(LOADED_FILES) ?? UNSET;
  const loaded = concatenate(
    mapValue(earlier, (atom) => (atom.kind === 'unset' ? textValue('') : [atom])),
    literalValue(`${name}\n`),
  );
  machine.memory.write(configuration, LOADED_FILES, loaded, configuration.isSummary);
  return NOTHING;
});

function setter(contentsIn: (call: Call) => Value): Model {
  return {
    role: 'sets-key',
    run: onConfiguration((call, configuration) => setKeys(call, configuration, parameter(call, 0), contentsIn(call))),
  };
}

const givenText = (call: Call): Value =>
  textOf(call.machine, without(parameter(call, 1), 'null'), parameterTypes(call.reference.descriptor)[1] ?? '');

function givenTexts(call: Call): Value {
  const array = onlyArray(parameter(call, 1));
  const [first = literalValue(''), ...others] = (array && elementsOf(call.machine, array, NULL)) ?? [
    textValue(ANY_TEXT),
  ];
  return others.reduce(
    (text, next) => concatenate(concatenate(text, literalValue(',')), next),
    concatenate(literalValue(''), first),
  );
}

const setIfUnset = onConfiguration((call, configuration) => {
  const keys = parameter(call, 0);
  const isSet = keys.every((key) => !has(contentsOf(call.machine, configuration, key), UNSET[0]));
  // Hadoop's defaults and the site's files count as set, and we do not know them.
  return isSet ? NOTHING : setKeys(call, configuration, keys, givenText(call), true);
});

/** Gives what `convert` makes of each stored string. A key that may be unset gives the default, or anything. */
function getter(convert: (text: Atom) => Value): Run {
  return (call) => {
    const { machine, reference } = call;
    const isText = resultType(reference.descriptor) === 'Ljava/lang/String;';
    const valueAt = (key: Atom, content: Atom): Value => {
      if (content.kind !== 'unset')
        return mapValue(content.kind === 'class' ? nameOfClass(content.type) : [content], convert);
      const name = constantText(key);
      return join(
        isText ? unknownText(machine, name === undefined ? undefined : machine.root.child(name)) : UNKNOWN,
        call.parameters[1] ?? NOTHING,
      );
    };
    return mapValue(configurationsOf(machine, [call.receiver]), (configuration) =>
      mapValue(parameter(call, 0), (key) =>
        mapValue(contentsOf(machine, configuration as HeapObject, key), (content) => valueAt(key, content)),
      ),
    );
  };
}

const getText = getter((atom) => (atom.kind === 'text' ? [atom] : UNKNOWN));

export function parsedNumber(atom: Atom): Value {
  return mapTexts([atom], (text) => {
    const number = parseHadoopInt(javaTrim(text));
    return number === null ? UNKNOWN : numberValue(number);
  });
}

function boundOf({ parameters }: Call, index: number): JavaType | null {
  const [bound, other] = parameters[index] ?? [];
  return bound?.kind === 'class' && !other && !isTooGeneral(bound.type) ? bound.type : null;
}

const getClass = onConfiguration((call, configuration) => {
  const { machine, reference } = call;
  const named = (name: Atom): Value => classNamed(machine, name, reference, boundOf(call, 2));
  const classes = mapValue(parameter(call, 0), (key) =>
    mapValue(contentsOf(machine, configuration, key), (content) =>
      content.kind === 'unset' ? join(parameter(call, 1), named(UNKNOWN[0])) : named(content),
    ),
  );
  return mayInitialise(machine, classes);
});

/** The entries of a list that the followed code has surely stored under the key. */
function listedAt(call: Call, configuration: HeapObject): string[] | undefined {
  const [key, other] = parameter(call, 0);
  const list = key && !other ? onlyText(contentsOf(call.machine, configuration, key)) : undefined;
  const entries = list?.split(',');
  return entries?.every((entry) => /^[!-~]+$/.test(entry)) ? entries : undefined;
}

const getStrings: Run = (call) => {
  const [configuration, other] = configurationsOf(call.machine, [call.receiver]);
  const entries = configuration && !other ? listedAt(call, configuration) : undefined;
  const shape = call.reference.name.endsWith('Strings') ? 'array' : 'list';
  return entries && [newSequence(call.machine, shape, entries.map(literalValue))];
};

const getEnum: Run = (call) => {
  const { machine } = call;
  const [fallback, other] = parameter(call, 1);
  const type = fallback?.kind === 'object' && !other ? fallback.type : null;
  const names = getText({ ...call, parameters: [parameter(call, 0)] });
  if (!type || !names) return undefined;
  // A constant with a body has a class of its own.
  const declarer = type.superType?.origin === 'jar' ? type.superType : type;
  return enumNamed(
    machine,
    classValue(declarer),
    mapTexts(names, (name) => literalValue(javaTrim(name))),
  );
};

/** Where the list is not known, any class that fits may be in it. */
const getMany = onConfiguration((call, configuration) => {
  const { machine, reference } = call;
  const makesInstances = reference.name === 'getInstances';
  const classes = listedAt(call, configuration)?.map((name) =>
    classNamed(machine, literalValue(name)[0] as Atom, reference, null),
  );
  if (classes) {
    const elements: Value[] = [];
    for (const [at, each] of classes.entries()) {
      const element = within(machine, at, () =>
        makesInstances ? newConfiguredInstance(machine, each, [configuration]) : mayInitialise(machine, each),
      );
      if (!element) return null;
      elements.push(element);
    }
    return [newSequence(machine, makesInstances ? 'list' : 'array', elements)];
  }
  machine.memory.escape(parameter(call, 1));
  if (makesInstances) machine.memory.escape([call.receiver]);
  for (const atom of classNamed(machine, UNKNOWN[0], reference, makesInstances ? boundOf(call, 1) : null))
    if (atom.kind === 'looked-up-class') runLookedUp(machine, atom);
  return INSTANCE;
});

export const configurationModels = (): Models => ({
  [`${HADOOP_PREFIX}conf/Configuration`]: {
    '<init>': construct,
    addResource,
    'set setInt setLong setBoolean setFloat setDouble setEnum': setter(givenText),
    setStrings: setter(givenTexts),
    'setPattern setTimeDuration setSocketAddr': setter(() => textValue(ANY_TEXT)),
    setClass: setter((call) => parameter(call, 1)),
    unset: setter(() => UNSET),
    'setIfUnset setBooleanIfUnset': { role: 'sets-key', run: setIfUnset },
    'clear readFields': onConfiguration(({ machine, parameters }, configuration) => {
      machine.memory.escape([configuration, ...parameters.flat()]);
      return NOTHING;
    }),
    get: getText,
    getEnum,
    'getStrings getTrimmedStrings getStringCollection': getStrings,
    getTrimmed: getter((atom) => mapTexts([atom], (text) => literalValue(javaTrim(text)))),
    'getInt getLong': getter(parsedNumber),
    getBoolean: getter((atom) =>
      mapTexts([atom], (text) => (/^(?:true|false)$/.test(text) ? truthValue(text === 'true') : UNKNOWN)),
    ),
    getClass: { role: 'key-lookup', run: getClass },
    'getInstances getClasses': { role: 'key-lookup', run: getMany },
    'getClassByName getClassByNameOrNull': { role: 'class-lookup', run: lookUpClass },
  },
  [`${HADOOP_PREFIX}mapred/JobConf`]: {
    '<init>': { role: 'inert', run: construct },
    'setJarByClass setJobName': inert,
  },
});
