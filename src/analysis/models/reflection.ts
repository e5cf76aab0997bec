import { Access } from '../../classfile/access.js';
import { binaryName, parameterTypes, simpleName } from '../../classfile/descriptor.js';
import { HADOOP_PREFIX } from '../../hadoop/index.js';
import { anyClassNamed, anyMain, methodsNamed } from '../callgraph/reflection.js';
import {
  type Atom,
  INSTANCE,
  type LookupAtom,
  lookupAtom,
  type MemberAtom,
  NOTHING,
  NULL,
  numberValue,
  truthValue,
  UNKNOWN,
  type Value,
} from '../flow/atoms.js';
import { initialise, readField, readStatic, writeField, writeStatic } from '../flow/fields.js';
import { affixesOf, cast, classNamed, markUsed, mayRegister, narrowed, runLookedUp } from '../flow/lookups.js';
import type { Machine, Result } from '../flow/machine.js';
import { elementsOf } from '../flow/objects.js';
import { agreed, isInstance, isSubtype } from '../flow/operators.js';
import { literalValue, onlyText } from '../flow/text.js';
import { mapValue, without } from '../flow/value.js';
import type { CallPath } from '../ir/method.js';
import { siteKey } from '../ir/method.js';
import { isInJar, isMethod, isVirtual, type JavaMember, type JavaType } from '../types/java-type.js';
import { withAncestors } from '../types/resolve.js';
import { onlyArray } from './arrays.js';
import { configure, construct } from './instances.js';
import { constantsOf } from './language.js';
import { type Call, inert, type Models, parameter, type Run, unknownResult } from './model.js';

/** Gives the classes back, once the static initialiser of the one that was looked up may have run. */
export function mayInitialise(machine: Machine, classes: Value, isSure = false): Result {
  const types = classes.flatMap((atom) => (atom.kind === 'class' ? [atom.type] : []));
  const alternatives = isSure && types.length > 0 && classes.length === types.length ? types : [null, ...types];
  return machine.either(alternatives, (type) => (!type || initialise(machine, type) ? classes : null));
}

export const lookUpClass: Run = (call) => {
  const { machine, reference } = call;
  const names = parameter(call, reference.descriptor.startsWith('(Ljava/lang/Module;') ? 1 : 0);
  const classes = mapValue(names, (name) => classNamed(machine, name, reference, null));
  // Only the short form of `forName` surely runs the static initialiser.
  const isSure = reference.name === 'forName' && call.parameters.length === 1;
  if (reference.name !== 'loadClass' && !mayInitialise(machine, classes, isSure)) return null;
  return reference.name.endsWith('OrNull') ? [...classes, ...NULL] : classes;
};

function memberOf(owner: Atom, name: string): Value | undefined {
  if (owner.kind !== 'class' && owner.kind !== 'looked-up-class') return undefined;
  return [{ kind: 'member', key: `member ${name} of ${owner.key}`, owner, name }];
}

function findMethod(call: Call): Value | undefined {
  const { machine, receiver, reference } = call;
  const name = onlyText(call.parameters[0]);
  const member = name === undefined ? undefined : memberOf(receiver, name);
  if (member) return member;
  // A known class escapes, and all of its methods with it.
  if (receiver.kind !== 'class') machine.addRoot(methodsNamed(name ?? null, machine.graph));
  if (name === undefined && (receiver.kind !== 'class' || !receiver.literal)) {
    const callPath = machine.callPathHere() as CallPath;
    machine.flow.lookups.set(siteKey(callPath), {
      method: callPath.method,
      pc: callPath.pc,
      reference,
      callPath,
      isUsed: true,
    });
  }
  return undefined;
}

function argumentsIn(machine: Machine, array: Value): readonly Value[] | null {
  if (array.every(({ kind }) => kind === 'null')) return [];
  const only = onlyArray(array);
  return only ? elementsOf(machine, only, NULL) : null;
}

function unboxed(value: Value, type: string): Value {
  return type.length > 1
    ? value
    : mapValue(value, (atom) =>
        atom.kind === 'box' ? numberValue(atom.number) : atom.kind === 'number' ? [atom] : UNKNOWN,
      );
}

/** A number that reflection returns is boxed. */
function boxed(result: Result): Result {
  return result && mapValue(result, (atom) => (atom.kind === 'number' ? INSTANCE : [atom]));
}

/** Runs each overload that takes so many arguments. */
function withOverloads(
  machine: Machine,
  members: readonly JavaMember[],
  given: Value,
  run: (member: JavaMember, operands: Value[]) => Result,
): Result | undefined {
  const values = argumentsIn(machine, given);
  const fitting = members.filter(
    (member) => isMethod(member) && parameterTypes(member.descriptor).length === values?.length,
  );
  if (!values || fitting.length === 0) return undefined;
  return machine.either(fitting, (member) =>
    run(
      member,
      parameterTypes(member.descriptor).map((type, at) => unboxed(values[at] as Value, type)),
    ),
  );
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

const invoke: Run = (call) => {
  const { machine, receiver } = call;
  if (receiver.kind !== 'member') return undefined;
  const { owner, name } = receiver;
  if (owner.kind === 'class') {
    const result = withOverloads(machine, membersNamed(owner.type, name), parameter(call, 1), (method, operands) => {
      const reference = machine.program.linker.reference(method.owner, method.signature);
      if (method.access & Access.STATIC) return machine.call(reference, 'static', operands);
      return machine.call(reference, isVirtual(method) ? 'virtual' : 'special', [parameter(call, 0), ...operands]);
    });
    return result === undefined ? undefined : boxed(result);
  }
  if (name === 'main') launchLookedUp(machine, owner);
  else {
    runLookedUp(machine, owner);
    machine.addRoot(methodsNamed(name, machine.graph));
  }
  for (const value of call.parameters) machine.memory.escape(value);
  return UNKNOWN;
};

function newInstance(machine: Machine, owner: Atom, given: Value): Result | undefined {
  if (owner.kind === 'class') {
    return withOverloads(machine, owner.type.named('<init>'), given, (member, operands) =>
      construct(machine, member, operands),
    );
  }
  if (owner.kind !== 'looked-up-class') return undefined;
  machine.memory.escape(given);
  if (owner.bound === null) mayRegister(machine, owner, true);
  else runLookedUp(machine, owner);
  return owner.bound === null ? [lookupAtom('looked-up-instance', owner)] : INSTANCE;
}

export function newConfiguredInstance(machine: Machine, classes: Value, configuration: Value): Result {
  return machine.either(without(classes, 'null').length > 0 ? without(classes, 'null') : UNKNOWN, (atom) => {
    const made = newInstance(machine, atom, NULL);
    if (made !== undefined) return made && configure(machine, made, configuration) && made;
    machine.memory.escape([atom, ...configuration]);
    machine.addRoot(machine.graph.signal('consumes-class'));
    return INSTANCE;
  });
}

const accessField: Run = (call) => {
  const { machine, receiver, reference } = call;
  const { owner, name } = receiver.kind === 'member' ? receiver : ({} as Partial<MemberAtom>);
  const field =
    owner?.kind === 'class' && name ? membersNamed(owner.type, name).find((member) => !isMethod(member)) : undefined;
  if (!field || !isInJar(field.owner)) return undefined;
  const isStatic = (field.access & Access.STATIC) !== 0;
  if (isStatic && !initialise(machine, field.owner)) return null;
  if (reference.name.startsWith('get')) {
    const value = isStatic ? readStatic(machine, field) : readField(machine, parameter(call, 0), field);
    return reference.name === 'get' ? boxed(value) : value;
  }
  const value = unboxed(parameter(call, 1), field.descriptor);
  if (isStatic) writeStatic(machine, field, value);
  else writeField(machine, parameter(call, 0), field, value);
  return NOTHING;
};

/** Listing a class's fields runs none of its methods. A binder goes on to make what the fields hold. */
const listFields: Run = ({ machine, receiver }) => {
  if (receiver.kind !== 'class') return undefined;
  if (isInJar(receiver.type))
    for (const event of ['initialised', 'filled'] as const) machine.addRoot(machine.graph.event(event, receiver.type));
  return INSTANCE;
};

const findField: Run = (call) => {
  const name = onlyText(parameter(call, 0));
  return name === undefined ? listFields(call) : memberOf(call.receiver, name);
};

const getName: Run = (call) => {
  const { receiver, reference } = call;
  if (receiver.kind !== 'class' || (reference.name !== 'getName' && receiver.type.name.includes('$')))
    return unknownResult(call);
  return literalValue((reference.name === 'getSimpleName' ? simpleName : binaryName)(receiver.type.name));
};

const asSubclass: Run = (call) => {
  const { receiver } = call;
  if (receiver.kind !== 'looked-up-class') return [receiver];
  return mapValue(parameter(call, 0), (bound) => [bound.kind === 'class' ? narrowed(receiver, bound.type) : receiver]);
};

const isAssignableFrom: Run = (call) => {
  const { receiver } = call;
  return truthValue(
    agreed(parameter(call, 0), (atom) =>
      atom.kind === 'class' && receiver.kind === 'class' ? isSubtype(atom.type, receiver.type) : undefined,
    ),
  );
};

const isInstanceOf: Run = (call) => {
  const { receiver } = call;
  return truthValue(
    agreed(parameter(call, 0), (atom) => (receiver.kind === 'class' ? isInstance(atom, receiver.type) : undefined)),
  );
};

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
    cast: {
      role: 'narrows',
      run: (call) =>
        call.receiver.kind === 'class'
          ? cast(call.machine, parameter(call, 0), call.receiver.type)
          : parameter(call, 0),
    },
    'getName getCanonicalName getTypeName': { role: 'names', run: getName },
    getSimpleName: { role: 'inert', run: getName },
    'toString toGenericString': { role: 'names', run: unknownResult },
    'desiredAssertionStatus getResource getResourceAsStream getClassLoader getProtectionDomain getModifiers hashCode': {
      role: 'inert',
      run: unknownResult,
    },
    isAssignableFrom: { role: 'inert', run: isAssignableFrom },
    getEnumConstants: ({ machine, receiver }) => constantsOf(machine, [receiver]),
    isInstance: { role: 'inert', run: isInstanceOf },
    'isInterface isArray isEnum isPrimitive isAnnotationPresent': {
      role: 'inert',
      run: unknownResult,
    },
  },
  'java/lang/ClassLoader': { loadClass: { role: 'class-lookup', run: lookUpClass } },
  'java/lang/reflect/AccessibleObject': { 'setAccessible trySetAccessible': { role: 'inert', run: unknownResult } },
  'java/lang/reflect/Constructor': {
    newInstance: {
      role: 'instantiates',
      run: (call) =>
        call.receiver.kind === 'member'
          ? newInstance(call.machine, call.receiver.owner, parameter(call, 0))
          : undefined,
    },
  },
  'java/lang/reflect/Method': { invoke: { role: 'invokes', run: invoke } },
  'java/lang/reflect/Field': {
    [`${typedForms('get')} ${typedForms('set')}`]: { role: 'accesses-field', run: accessField },
  },
  [`${HADOOP_PREFIX}util/ReflectionUtils`]: {
    newInstance: {
      role: 'instantiates',
      run: (call) => newConfiguredInstance(call.machine, parameter(call, 0), parameter(call, 1)),
    },
    setConf: (call) => configure(call.machine, parameter(call, 0), parameter(call, 1)),
  },
  // The JDK loads the class that these are given the name of.
  'java/util/ResourceBundle java/beans/Beans java/lang/System java/security/Security': {
    'getBundle instantiate setProperty': { role: 'sets-key' },
  },
  'java/io/ObjectInput': { 'readObject readUnshared': { role: 'deserializes' } },
  'org/apache/commons/lang/SerializationUtils org/apache/commons/lang3/SerializationUtils': {
    deserialize: { role: 'deserializes' },
  },
  [`java/beans/XMLDecoder ${HADOOP_PREFIX}io/ObjectWritable com/esotericsoftware/kryo/Kryo`]: {
    'readObject readFields readClassAndObject': { role: 'unmarshals' },
  },
  'com/thoughtworks/xstream/XStream org/yaml/snakeyaml/Yaml': { 'fromXML load loadAll': { role: 'unmarshals' } },
  [`${HADOOP_PREFIX}util/ClassUtil`]: { findContainingJar: inert },
});
