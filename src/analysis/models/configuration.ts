// The methods of Hadoop's `Configuration`.
import { binaryName, parameterTypes, resultType } from '../../classfile/descriptor.js';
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
import type { HeapObject } from '../flow/heap-object.js';
import { classNamed, runLookedUp } from '../flow/lookups.js';
import type { Result } from '../flow/machine.js';
import { elementsOf, newSequence } from '../flow/objects.js';
import { ANY_TEXT, concatenate, constantText, literalValue, mapTexts, onlyText, textValue } from '../flow/text.js';
import { has, isShaped, join, mapValue, without } from '../flow/value.js';
import { parseHadoopInt } from '../resources/numbers.js';
import { javaTrim } from '../resources/settings.js';
import type { JavaType } from '../types/java-type.js';
import { onlyArray } from './arrays.js';
import { enumNamed } from './language.js';
import { type Call, inert, type Model, type Models, parameter, type Run } from './model.js';
import { placeOf } from './paths.js';
import { textOf } from './printing.js';
import { lookUpClass, mayInitialise, newConfiguredInstance } from './reflection.js';
import { addResource, addsToStatics, DEFAULT_FILES, loadUnknownFile, startConfiguration } from './resources.js';
import { ALIASES, configurationsOf, contentsOf, mayBeSameKey, setKeys, withConfiguration } from './settings.js';
import { DEFAULT_FILE_SYSTEM, hadoop } from './step-keys.js';

const construct: Run = (call) => {
  const { receiver, reference } = call;
  if (!isShaped(receiver, 'configuration')) return undefined;
  const [first = ''] = parameterTypes(reference.descriptor);
  const source = first.endsWith('/Configuration;') ? parameter(call, 0) : undefined;
  startConfiguration(call, receiver, source, first === 'Z' ? parameter(call, 0) : TRUE);
  return /\/(?:String|Path);$/.test(first) ? loadUnknownFile(call, receiver) : NOTHING;
};

function onConfiguration(run: (call: Call, configuration: HeapObject) => Result): Run {
  return (call) => withConfiguration(call.machine, [call.receiver], (configuration) => run(call, configuration));
}

/** For a method that may write anything into a configuration that it gets, or that lays its keys open. */
const overwrites: Run = ({ machine, receiver, parameters }) => {
  machine.memory.escape([receiver, ...parameters.flat()].filter((atom) => isShaped(atom, 'configuration')));
  return undefined;
};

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
  const texts = (array && elementsOf(call.machine, array, NULL)) ?? [UNKNOWN];
  return texts.reduce(
    (list, next, at) => concatenate(concatenate(list, textValue(at ? ',' : '')), next),
    textValue(''),
  );
}

/** A key that a file has comes back with the next reload. */
function unsetValue({ machine, parameters: [keys = UNKNOWN] }: Call): Value {
  const inFiles = machine.program.resources.flatMap(({ xml }) => xml?.properties ?? []);
  const mayComeBack = inFiles.some(({ key }) => keys.some((atom) => mayBeSameKey(atom, literalValue(key)[0] as Atom)));
  return mayComeBack ? join(UNSET, UNKNOWN) : UNSET;
}

const setDefaultUri: Run = (call) =>
  withConfiguration(call.machine, parameter(call, 0), (configuration) =>
    setKeys(call, configuration, textValue(DEFAULT_FILE_SYSTEM), placeOf(call.machine, parameter(call, 1))),
  );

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
        return mapValue(content.kind === 'class' ? textValue(binaryName(content.type.name)) : [content], convert);
      const name = constantText(key);
      return join(
        isText ? machine.unknownText(name === undefined ? undefined : machine.root.child(name)) : UNKNOWN,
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
      const element = machine.within(at, () =>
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
  [hadoop('conf/Configuration')]: {
    '<init>': construct,
    addResource: onConfiguration((call, configuration) => addResource(call, configuration, parameter(call, 0))),
    addDefaultResource: addsToStatics(DEFAULT_FILES, 1),
    addDeprecation: addsToStatics(ALIASES, 2),
    'setClassLoader setAllowNullValueProperties': (call) => (onConfiguration(loadUnknownFile)(call) ? undefined : null),
    'set setInt setLong setBoolean setFloat setDouble setEnum': setter(givenText),
    setStrings: setter(givenTexts),
    'setPattern setTimeDuration setSocketAddr': setter(() => textValue(ANY_TEXT)),
    setClass: setter((call) => parameter(call, 1)),
    unset: setter(unsetValue),
    'setIfUnset setBooleanIfUnset': { role: 'sets-key', run: setIfUnset },
    'clear readFields getProps updateConnectAddr': overwrites,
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
  [hadoop('conf/Configuration$DeprecationDelta')]: { '<init>': addsToStatics(ALIASES, 2) },
  [hadoop('io/Writable io/WritableUtils util/ReflectionUtils')]: {
    'readFields cloneInto copy cloneWritableInto': overwrites,
  },
  [hadoop('mapreduce/lib/aggregate/ValueAggregatorJob')]: { createValueAggregatorJob: overwrites },
  [hadoop('fs/FileSystem')]: { setDefaultUri },
  [hadoop('mapred/JobConf')]: {
    '<init>': { role: 'inert', run: construct },
    'setJarByClass setJobName': inert,
  },
});
