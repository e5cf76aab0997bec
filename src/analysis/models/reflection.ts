// Looking up classes and their members, and making objects of them as reflection and Hadoop do.

import { Access } from '../../classfile/access.js';
import { binaryName, parameterTypes, simpleName } from '../../classfile/descriptor.js';
import { HADOOP_PREFIX } from '../../hadoop/index.js';
import { anyClassNamed, anyMain, methodsNamed } from '../callgraph/reflection.js';
import {
  type Atom,
  INSTANCE,
  type LookupAtom,
  lookupAtom,
  NOTHING,
  NULL,
  numberValue,
  truthValue,
  UNKNOWN,
  type Value,
} from '../flow/atoms.js';
import { initialise, readField, readStatic, writeField, writeStatic } from '../flow/fields.js';
import { affixesOf, cast, classNamed, markUsed, mayRegister, narrowed, runLookedUp } from '../flow/lookups.js';
import type { Call, Machine, Result } from '../flow/machine.js';
import { instantiate } from '../flow/objects.js';
import { agreed, isInstance, isSubtype } from '../flow/operators.js';
import { literalValue, onlyText } from '../flow/text.js';
import { isShaped, mapValue, notNull } from '../flow/value.js';
import { type CallPath, siteKey } from '../ir/method.js';
import { isInJar, isMethod, isVirtual, type JavaMember, type JavaType } from '../types/java-type.js';
import { withAncestors } from '../types/resolve.js';
import { elementsIn } from './arrays.js';
import { perhaps } from './functions.js';
import { constantsOf } from './language.js';
import { inert, type Model, type Models, type Outcome, type Run, unknownResult } from './model.js';
import { CONFIGURABLE } from './step-keys.js';

export const CONFIGURATION_TYPE = `L${HADOOP_PREFIX}conf/Configuration;`;
const JOB_CONFIGURABLE = `${HADOOP_PREFIX}mapred/JobConfigurable`;
const TAKES_JOB_CONF = `(L${HADOOP_PREFIX}mapred/JobConf;)V`;

/** Gives the classes back, once the static initialiser of the one that was looked up may have run. */
export function mayInitialise(machine: Machine, classes: Value, isSure = false): Result {
  const types = classes.flatMap((atom) => (atom.kind === 'class' ? [atom.type] : []));
  const alternatives = isSure && types.length > 0 && classes.length === types.length ? types : [null, ...types];
  return machine.either(alternatives, (type) => (!type || initialise(machine, type) ? classes : null));
}

export const lookUpClass: Run = ({ machine, reference, parameters }, first, second) => {
  const names = reference.descriptor.startsWith('(Ljava/lang/Module;') ? second : first;
  const classes = mapValue(names, (name) => classNamed(machine, name, reference, null));
  // Only the short form of `forName` surely runs the static initialiser.
  const isSure = reference.name === 'forName' && parameters.length === 1;
  if (reference.name !== 'loadClass' && !mayInitialise(machine, classes, isSure)) return null;
  return reference.name.endsWith('OrNull') ? [...classes, ...NULL] : classes;
};

function memberOf(owner: Atom, name: string): Value | undefined {
  if (owner.kind !== 'class' && owner.kind !== 'looked-up-class') return undefined;
  return [{ kind: 'member', key: `member ${name} of ${owner.key}`, owner, name }];
}

const findMethod: Run = ({ machine, receiver, reference }, names) => {
  const name = onlyText(names);
  const member = name === undefined ? undefined : memberOf(receiver, name);
  if (member) return member;
  // A known class escapes, and all of its methods with it.
  if (receiver.kind !== 'class') machine.addRoot(methodsNamed(name ?? null, machine.graph));
  if (name === undefined && (receiver.kind !== 'class' || !receiver.literal)) {
    const callPath = machine.callPathHere() as CallPath;
    const { method, pc } = callPath;
    machine.flow.lookups.set(siteKey(callPath), { method, pc, reference, callPath, isUsed: true });
  }
  return undefined;
};

function unboxed(value: Value, type: string): Value {
  if (type.length > 1) return value;
  return mapValue(value, (atom) => {
    if (atom.kind === 'box') return numberValue(atom.number);
    return atom.kind === 'number' ? [atom] : UNKNOWN;
  });
}

/** A number that reflection returns is boxed. */
function asObject(result: Outcome): Outcome {
  return result && mapValue(result, (atom) => (atom.kind === 'number' ? INSTANCE : [atom]));
}

/** Runs each overload that takes so many arguments. */
function withOverloads(
  machine: Machine,
  members: readonly JavaMember[],
  given: Value,
  run: (machine: Machine, member: JavaMember, operands: Value[]) => Result,
): Outcome {
  const values = given.every(({ kind }) => kind === 'null') ? [] : elementsIn(machine, given);
  const fitting = members.filter((each) => isMethod(each) && parameterTypes(each.descriptor).length === values?.length);
  if (!values || fitting.length === 0) return undefined;
  return machine.either(fitting, (member) => {
    const operands = parameterTypes(member.descriptor).map((type, at) => unboxed(values[at] as Value, type));
    return run(machine, member, operands);
  });
}

function membersNamed(type: JavaType, name: string): JavaMember[] {
  const all = [...withAncestors(type)].flatMap((each) => each.named(name));
  return all.filter((member, at) => all.findIndex(({ signature }) => signature === member.signature) === at);
}

/** Calls the `main` of whatever class a computed name selects. */
export function launchLookedUp(machine: Machine, atom: LookupAtom): void {
  const affixes = affixesOf(atom);
  markUsed(machine, atom);
  machine.addRoot(affixes ? anyClassNamed(...affixes, null, 'launched', machine.graph) : anyMain(machine.graph));
}

const invoke: Run = ({ machine, receiver }, target, given) => {
  if (receiver.kind !== 'member') return undefined;
  const { owner, name } = receiver;
  if (owner.kind === 'class') {
    const result = withOverloads(machine, membersNamed(owner.type, name), given, (_, method, operands) => {
      const reference = machine.program.linker.reference(method.owner, method.signature);
      if (method.access & Access.STATIC) return machine.call(reference, 'static', operands);
      return machine.call(reference, isVirtual(method) ? 'virtual' : 'special', [target, ...operands]);
    });
    return asObject(result);
  }
  if (name === 'main') launchLookedUp(machine, owner);
  else {
    runLookedUp(machine, owner);
    machine.addRoot(methodsNamed(name, machine.graph));
  }
  machine.memory.escape([...target, ...given]);
  return UNKNOWN;
};

export function construct(machine: Machine, { owner, signature }: JavaMember, operands: readonly Value[]): Result {
  const made = instantiate(machine, owner);
  const reference = machine.program.linker.reference(owner, signature);
  return made && machine.call(reference, 'special', [made, ...operands]) && made;
}

export function setConf(machine: Machine, object: Value, configuration: Value): Result {
  return machine.callBack(CONFIGURABLE, 'setConf', `(${CONFIGURATION_TYPE})V`, object, configuration);
}

/** What `ReflectionUtils.setConf` does. The old API's `configure` is called only with a `JobConf`, which a task surely has. */
export function configure(machine: Machine, objects: Value, configuration: Value): Result {
  if (configuration.every(({ kind }) => kind === 'null')) return NOTHING;
  return machine.either(objects, (object) => {
    if (!isShaped(object, 'plain') || object.type?.isPartlyUnknown) {
      machine.memory.escape(configuration);
      return NOTHING;
    }
    const isOldStyle = object.type?.inherits(JOB_CONFIGURABLE);
    const configureOldStyle = (): Result =>
      isOldStyle ? machine.callBack(JOB_CONFIGURABLE, 'configure', TAKES_JOB_CONF, [object], configuration) : NOTHING;
    const run = (): Result => {
      if (object.type?.inherits(CONFIGURABLE) && !setConf(machine, [object], configuration)) return null;
      return machine.frame.method === null ? configureOldStyle() : perhaps(machine, configureOldStyle);
    };
    return configuration.some(({ kind }) => kind === 'null' || kind === 'unknown') ? perhaps(machine, run) : run();
  });
}

function newInstance(machine: Machine, owner: Atom, given: Value, isConfigured = false): Outcome {
  if (owner.kind === 'class') return withOverloads(machine, owner.type.named('<init>'), given, construct);
  if (owner.kind !== 'looked-up-class') return undefined;
  const isGiven =
    isConfigured || (given.some(({ kind }) => kind !== 'null') && elementsIn(machine, given)?.length !== 0);
  machine.memory.escape(given);
  if (owner.bound !== null) {
    runLookedUp(machine, owner);
    return INSTANCE;
  }
  mayRegister(machine, owner, isGiven ? 'given' : 'created');
  return [lookupAtom('looked-up-instance', owner)];
}

export function newConfiguredInstance(machine: Machine, classes: Value, configuration: Value): Result {
  const isConfigured = configuration.some(({ kind }) => kind !== 'null');
  return machine.either(notNull(classes), (atom) => {
    const made = newInstance(machine, atom, NULL, isConfigured);
    if (made !== undefined) return made && configure(machine, made, configuration) && made;
    machine.memory.escape([atom, ...configuration]);
    machine.addRoot(machine.graph.signal('consumes-class'));
    return INSTANCE;
  });
}

const accessField: Run = ({ machine, receiver, reference }, target, given) => {
  if (receiver.kind !== 'member' || receiver.owner.kind !== 'class') return undefined;
  const field = membersNamed(receiver.owner.type, receiver.name).find((member) => !isMethod(member));
  if (!field || !isInJar(field.owner)) return undefined;
  const isStatic = (field.access & Access.STATIC) !== 0;
  if (isStatic && !initialise(machine, field.owner)) return null;
  if (reference.name.startsWith('get')) {
    const value = isStatic ? readStatic(machine, field) : readField(machine, target, field);
    return reference.name === 'get' ? asObject(value) : value;
  }
  const value = unboxed(given, field.descriptor);
  if (isStatic) writeStatic(machine, field, value);
  else writeField(machine, target, field, value);
  return NOTHING;
};

/** Listing a class's fields runs none of its methods. A binder goes on to make what the fields hold. */
function listFields({ machine, receiver }: Call): Outcome {
  if (receiver.kind !== 'class') return undefined;
  if (isInJar(receiver.type))
    for (const event of ['initialised', 'filled'] as const) machine.addRoot(machine.graph.event(event, receiver.type));
  return INSTANCE;
}

const findField: Run = (call, names) => {
  const name = onlyText(names);
  return name === undefined ? listFields(call) : memberOf(call.receiver, name);
};

const getName: Run = (call) => {
  const { receiver, reference } = call;
  if (receiver.kind !== 'class' || (reference.name !== 'getName' && receiver.type.name.includes('$')))
    return unknownResult(call);
  return literalValue((reference.name === 'getSimpleName' ? simpleName : binaryName)(receiver.type.name));
};

const asSubclass: Run = ({ machine, receiver }, bounds) =>
  mapValue(bounds, (bound) => {
    if (bound.kind !== 'class') return [receiver];
    return receiver.kind === 'looked-up-class'
      ? [narrowed(receiver, bound.type)]
      : cast(machine, [receiver], bound.type);
  });

const castTo: Run = ({ machine, receiver }, value) =>
  receiver.kind === 'class' ? cast(machine, value, receiver.type) : value;

function typeTest(test: (atom: Atom, type: JavaType) => boolean | undefined): Model {
  const run: Run = ({ receiver }, given) =>
    receiver.kind === 'class' ? truthValue(agreed(given, (atom) => test(atom, receiver.type))) : UNKNOWN;
  return { role: 'inert', run };
}

const harmless: Model = { role: 'inert', run: unknownResult };

const typedForms = (verb: string): string =>
  ['', 'Boolean', 'Byte', 'Char', 'Short', 'Int', 'Long', 'Float', 'Double'].map((type) => verb + type).join(' ');

export const reflectionModels = (): Models => ({
  'java/lang/Class': {
    forName: { role: 'class-lookup', run: lookUpClass },
    'getMethod getDeclaredMethod getMethods getDeclaredMethods': { role: 'method-lookup', run: findMethod },
    'getConstructor getDeclaredConstructor': {
      role: 'instantiates',
      run: ({ receiver }) => memberOf(receiver, '<init>'),
    },
    newInstance: { role: 'instantiates', run: ({ machine, receiver }) => newInstance(machine, receiver, NULL) },
    'getField getDeclaredField': findField,
    'getFields getDeclaredFields': listFields,
    asSubclass: { role: 'narrows', run: asSubclass },
    cast: { role: 'narrows', run: castTo },
    'getName getCanonicalName getTypeName': { role: 'names', run: getName },
    getSimpleName: { role: 'inert', run: getName },
    'toString toGenericString': { role: 'names', run: unknownResult },
    'desiredAssertionStatus getResource getResourceAsStream getClassLoader getProtectionDomain': harmless,
    'getModifiers hashCode isInterface isArray isEnum isPrimitive isAnnotationPresent': harmless,
    isAssignableFrom: typeTest((atom, type) => (atom.kind === 'class' ? isSubtype(atom.type, type) : undefined)),
    isInstance: typeTest(isInstance),
    getEnumConstants: ({ machine, receiver }) => constantsOf(machine, [receiver]),
  },
  'java/lang/ClassLoader': { loadClass: { role: 'class-lookup', run: lookUpClass } },
  'java/lang/reflect/AccessibleObject': { 'setAccessible trySetAccessible': harmless },
  'java/lang/reflect/Constructor': {
    newInstance: {
      role: 'instantiates',
      run: ({ machine, receiver }, given) =>
        receiver.kind === 'member' ? newInstance(machine, receiver.owner, given) : undefined,
    },
  },
  'java/lang/reflect/Method': { invoke: { role: 'invokes', run: invoke } },
  'java/lang/reflect/Field': {
    [`${typedForms('get')} ${typedForms('set')}`]: { role: 'accesses-field', run: accessField },
  },
  'hadoop/util/ReflectionUtils': {
    newInstance: {
      role: 'instantiates',
      run: ({ machine }, classes, configuration) => newConfiguredInstance(machine, classes, configuration),
    },
    setConf: ({ machine }, objects, configuration) => configure(machine, objects, configuration),
  },
  // The JDK loads the class that these are given the name of.
  'java/util/ResourceBundle java/beans/Beans java/lang/System java/security/Security': {
    'getBundle instantiate setProperty': { role: 'sets-key' },
  },
  'java/io/ObjectInput': { 'readObject readUnshared': { role: 'deserializes' } },
  'org/apache/commons/lang/SerializationUtils org/apache/commons/lang3/SerializationUtils': {
    deserialize: { role: 'deserializes' },
  },
  'java/beans/XMLDecoder hadoop/io/ObjectWritable com/esotericsoftware/kryo/Kryo': {
    'readObject readFields readClassAndObject': { role: 'unmarshals' },
  },
  'org/apache/commons/cli/TypeHandler': { 'createObject createValue': { role: 'unmarshals' } },
  'com/google/common/eventbus/EventBus': { register: { role: 'calls-by-name' } },
  'org/apache/commons/lang/reflect/MethodUtils org/apache/commons/lang3/reflect/MethodUtils org/apache/commons/beanutils/MethodUtils':
    { 'invokeMethod invokeExactMethod': { role: 'calls-by-name' } },
  'com/thoughtworks/xstream/XStream org/yaml/snakeyaml/Yaml': { 'fromXML load loadAll': { role: 'unmarshals' } },
  'hadoop/util/ClassUtil': { findContainingJar: inert },
});
