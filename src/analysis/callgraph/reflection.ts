// The resolver of reflection: the classes and methods that a computed name may select, as nodes of the call graph.

import { Access } from '../../classfile/access.js';
import { isStaticAccess } from '../../classfile/opcodes.js';
import { HADOOP_PREFIX } from '../../hadoop/index.js';
import { groupBy } from '../../model/group-by.js';
import { memoised } from '../../model/memoised.js';
import { isMemberTag, type Method, mentionsIn, methodsOf } from '../ir/method.js';
import type { Program } from '../program.js';
import { isInJar, type JarClass, type JavaType } from '../types/java-type.js';
import { declaresMain, isDriverClass, isTaskClass, isTaskHelper } from '../types/roles.js';
import type { CallGraph, ClassEvent, Signal } from './call-graph.js';
import { bodiesNamed, isPlainClass } from './class-events.js';
import { jarClassesBelow } from './dispatch.js';
import { Edge, type Node } from './edges.js';

const GENERAL_TYPE =
  /^java\/(?:io\/Serializable$|lang\/(?:Object|String|Class|Integer|Long|Boolean|Enum|Throwable|reflect\/.*)$)|hadoop\/conf\/Configur(?:able|ed)$/;

/** Whether knowing that a class is one of these tells nothing of what it is for. */
export const isTooGeneral = ({ name }: JavaType): boolean => GENERAL_TYPE.test(name);

/** Whether a type's methods only keep what they are given, and give it back. */
export function isContainer({ name }: JavaType): boolean {
  return /^java\/(?:util\/|lang\/(?:Object$|ThreadLocal$|ref\/))/.test(name);
}

/** Whether a type's methods only make instances of a class that they are given. */
export const onlyInstantiates = ({ name }: JavaType): boolean => name.startsWith(`${HADOOP_PREFIX}io/`);

/** A guess at any class leaves out those that start a program, or each job would run all the others. */
const isProgram = (type: JarClass): boolean =>
  isDriverClass(type) || (declaresMain(type) && !isTaskClass(type) && !isTaskHelper(type));

/** Programs and tasks are not what a serializer or a registry is given. */
const dataClassesOf = memoised(({ libraries }: Program) =>
  libraries.ownClasses.filter((type) => !isProgram(type) && !isTaskClass(type)),
);

/** A node from which an event may happen to each of some classes. They are listed once a job gets there. */
function anyOf(key: unknown, event: ClassEvent, classes: () => readonly JarClass[], graph: CallGraph): Node {
  return graph.reflective(key, (add) => {
    for (const type of classes())
      add(graph.event(event, type), event === 'launched' ? Edge.FROM_DRIVER : Edge.MAY_CALL);
  });
}

/** A serializer calling the getters and setters of what the job creates. */
export function anyAccessorCall(graph: CallGraph): Node {
  return graph.shared('accessors', (add) => {
    for (const type of graph.program.libraries.ownClasses) {
      // Every job has its driver and tasks, so those count only once they have escaped.
      const made = graph.event(isPlainClass(type) ? 'subtypeAllocated' : 'allocated', type);
      add(graph.event('serialized', type), Edge.IF_INSTANTIATED, made);
    }
  });
}

/** A class that is only kept somewhere runs nothing, until the job does what could take it from there. */
export function onceConsumed(type: JarClass, event: ClassEvent, signal: Signal, graph: CallGraph): Node {
  return graph.shared(`${event} ${type.id} if ${signal}`, (add) =>
    add(graph.event(event, type), Edge.IF_INSTANTIATED, graph.signal(signal)),
  );
}

/** Code that we cannot see may load any class whose name it gets, and may run whatever it is handed. */
export function missingCode(graph: CallGraph): Node {
  return graph.shared('missing code', (add) => {
    for (const signal of ['loads-by-name', 'consumes-class', 'runs-tool-or-task'] as const) add(graph.signal(signal));
  });
}

const ownMethodsByName = memoised(({ libraries }: Program) =>
  groupBy(libraries.ownClasses.flatMap(methodsOf), ({ name }) => name),
);

/** What `getMethod` may find on an object that the job has, or on a class that it loaded. A null name is not known. */
export function methodsNamed(name: string | null, graph: CallGraph): Node {
  if (name === 'main') return mainCall(graph);
  return graph.reflective(`method ${name ?? ''}`, (add) => {
    const lookup = unboundedLookup(graph);
    const addCall = (target: Node, type: JarClass): void => {
      add(target, Edge.IF_INSTANTIATED, graph.event('subtypeAllocated', type));
      add(target, Edge.IF_INSTANTIATED, lookup);
      if (!isProgram(type)) add(graph.event('reflectivelyConstructed', type), Edge.IF_INSTANTIATED, lookup);
    };
    if (name === null) {
      add(mainCall(graph));
      for (const type of graph.program.libraries.ownClasses) addCall(graph.event('reflected', type), type);
    } else for (const each of ownMethodsByName(graph.program).get(name) ?? []) addCall(graph.method(each), each.owner);
  });
}

export function anySubtype(type: JavaType, graph: CallGraph): Node {
  return anyOf(type, 'reflectivelyConstructed', () => jarClassesBelow(type), graph);
}

/** The same among the user's classes, and those of one library. */
export function anySubtypeKnownTo(library: string | null, type: JavaType, graph: CallGraph): Node {
  const isKnown = (each: JarClass): boolean => (graph.program.libraries.of(each) ?? library) === library;
  const classes = (): JarClass[] => jarClassesBelow(type).filter(isKnown);
  return anyOf(`${type.name} in ${library}`, 'reflectivelyConstructed', classes, graph);
}

/** The classes whose names start and end as a computed name does. */
export function anyClassNamed(
  prefix: string,
  suffix: string,
  bound: JavaType | null,
  event: ClassEvent,
  graph: CallGraph,
): Node {
  const [start, end] = [prefix.replaceAll('.', '/'), suffix.replaceAll('.', '/')];
  const candidates = bound ? jarClassesBelow(bound) : graph.program.hierarchy.jarClasses;
  const classes = (): JarClass[] => candidates.filter(({ name }) => name.startsWith(start) && name.endsWith(end));
  return anyOf(`${event} ${prefix}*${suffix} of ${bound?.id}`, event, classes, graph);
}

/** Whether a method uses another class's static members, or calls a static method for its effect alone. */
function mayRegister(method: Method, { linker }: Program): boolean {
  const pool = linker.poolOf(method.owner);
  return mentionsIn(method).some(({ opcode, tag, index }) => {
    if (!isStaticAccess(opcode) || !isMemberTag(tag)) return false;
    const { owner, target, descriptor } = pool.reference(index);
    const isForeign = isInJar(owner) && target?.owner !== method.owner && !(owner.access & Access.ENUM);
    return isForeign || descriptor.endsWith(')V');
  });
}

/** The classes that may register themselves when they are loaded or created, as a JDBC driver does. */
export function anyRegistering(isCreated: boolean, graph: CallGraph): Node {
  const { program } = graph;
  const name = isCreated ? '<init>' : '<clinit>';
  return graph.reflective(`registers in ${name}`, (add) => {
    add(isCreated ? anyRegistering(false, graph) : anySubtype(program.hierarchy.type('java/sql/Driver'), graph));
    for (const type of dataClassesOf(program))
      if (bodiesNamed(type, name).some((method) => method.descriptor === '()V' && mayRegister(method, program)))
        add(graph.event(isCreated ? 'reflectivelyConstructed' : 'initialised', type));
  });
}

/** Java's deserialization makes objects with no cast, and runs only the constructor of a base that is not serializable. */
export function anySerializable(graph: CallGraph): Node {
  return graph.reflective('deserialized', (add) => {
    for (const revive of ownMethodsByName(graph.program).get('$deserializeLambda$') ?? []) add(graph.method(revive));
    for (const type of graph.program.libraries.ownClasses.filter(isPlainClass)) {
      if (!type.inherits('java/io/Serializable')) continue;
      if (!(type.access & Access.ABSTRACT))
        add(graph.event(type.inherits('java/io/Externalizable') ? 'reflectivelyConstructed' : 'allocated', type));
      const { superType } = type;
      if (!superType || !isInJar(superType) || superType.inherits('java/io/Serializable')) continue;
      for (const each of bodiesNamed(superType, '<init>')) if (each.descriptor === '()V') add(graph.method(each));
    }
  });
}

/** A method such as `<T> T create(String name, Class<T> bound)`, which loads a subtype of whatever it is given. */
export const factory = (graph: CallGraph): Node => graph.reflective('factory');

/** A literal that may be a factory's bound. */
export function factoryBound(type: JavaType, graph: CallGraph): Node | null {
  if (type.subtypes.length === 0 || isTooGeneral(type)) return null;
  return graph.reflective(`factory of ${type.id}`, (add) =>
    add(anySubtype(type, graph), Edge.IF_INSTANTIATED, factory(graph)),
  );
}

/** A lookup that nothing bounds. What it makes is of no use to the job until it is cast, so `castTo` has its edges. */
export function unboundedLookup(graph: CallGraph): Node {
  return graph.reflective('unbounded lookup', (add) => add(anyRegistering(true, graph)));
}

/** The same, where code outside the jar gets the class, so that we see no cast: any of the user's but a program. */
export function anyOwnClass(graph: CallGraph): Node {
  return graph.reflective('any class', (add) => {
    add(unboundedLookup(graph));
    for (const type of graph.program.libraries.ownClasses)
      if (!isProgram(type)) add(graph.event('reflectivelyConstructed', type));
  });
}

/** A looked-up class is loaded, or created, or created and given arguments or a configuration. */
export type Stage = 'loaded' | 'created' | 'given';

/** The classes that a file names, and those whose members no other class uses. The rest are there for their users. */
const loadedOnlyByName = memoised((program: Program): ReadonlySet<JarClass> => {
  const found = new Set(dataClassesOf(program));
  for (const type of program.libraries.ownClasses) {
    const pool = program.linker.poolOf(type);
    for (const method of methodsOf(type))
      for (const { tag, index } of mentionsIn(method))
        if (isMemberTag(tag) && pool.owner(index) !== type) found.delete(pool.owner(index) as JarClass);
  }
  for (const type of program.resources.flatMap(({ classes }) => classes)) if (isPlainClass(type)) found.add(type);
  return found;
});

/** What is dropped at that stage was looked up for what its initialiser or its constructor does. */
export function droppedLookup(stage: Stage, graph: CallGraph): Node {
  if (stage === 'given') return anyOwnClass(graph);
  return graph.reflective(`dropped when ${stage}`, (add) => {
    add(anyRegistering(stage === 'created', graph));
    for (const type of loadedOnlyByName(graph.program)) add(graph.event('initialised', type));
  });
}

const ownTypesOf = memoised((program: Program): ReadonlySet<JavaType> => {
  const types = new Set<JavaType>(program.libraries.ownClasses);
  for (const type of types) for (const parent of type.parents) types.add(parent);
  return new Set([...types].filter((type) => !isTooGeneral(type)));
});

/** Any cast in a job may be that of what an unbounded lookup made (Livshits, Whaley and Lam, 2005). */
export function castTo(type: JavaType, graph: CallGraph): Node | null {
  if (!ownTypesOf(graph.program).has(type)) return null;
  return graph.shared(type.subtypes, (add) =>
    add(anySubtypeKnownTo(null, type, graph), Edge.IF_INSTANTIATED, unboundedLookup(graph)),
  );
}

export function anyMain(graph: CallGraph): Node {
  return anyOf('any main', 'launched', () => graph.program.libraries.ownClasses.filter(declaresMain), graph);
}

/** A `main` that is looked up may be that of any class which an unbounded lookup finds. */
export function mainCall(graph: CallGraph): Node {
  return graph.reflective('main call', (add) => add(anyMain(graph), Edge.IF_INSTANTIATED, unboundedLookup(graph)));
}
