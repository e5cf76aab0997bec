// The resolver of reflection: the classes and methods that a computed name may select, as nodes of the call graph.

import { Access } from '../../classfile/access.js';
import { isStaticAccess } from '../../classfile/opcodes.js';
import { groupBy } from '../../model/group-by.js';
import { memoised } from '../../model/memoised.js';
import { hasBody, isMemberTag, type Method, mentionsIn, methodsOf } from '../ir/method.js';
import type { Program } from '../program.js';
import { isInJar, type JarClass, type JavaType } from '../types/java-type.js';
import { withAncestors, withDescendants } from '../types/resolve.js';
import { declaresMain, isDriverClass, isTaskClass } from '../types/roles.js';
import type { CallGraph, ClassEvent, Signal } from './call-graph.js';
import { Edge, type Node } from './edges.js';

const JDBC_DRIVER = 'java/sql/Driver';
const GENERAL_TYPE =
  /^java\/(?:io\/Serializable$|lang\/(?:Object|String|Class|Integer|Long|Boolean|Enum|Throwable|reflect\/.*)$)|hadoop\/conf\/Configur(?:able|ed)$/;

/** Whether knowing that a class is one of these tells nothing of what it is for. */
export function isTooGeneral({ name }: JavaType): boolean {
  return GENERAL_TYPE.test(name);
}

/** Whether a type's methods only keep what they are given, and give it back. */
export function isContainer({ name }: JavaType): boolean {
  return /^java\/(?:util\/|lang\/(?:Object$|ThreadLocal$|ref\/))/.test(name);
}

function jarClassesBelow(type: JavaType): JarClass[] {
  return [...withDescendants(type)].filter(isInJar);
}

const isPlainClass = (type: JarClass): boolean => !isTaskClass(type) && !isDriverClass(type);

/** A serializer calling the getters and setters of what the job creates. Drivers and tasks are not what it is given. */
export function anyAccessorCall(graph: CallGraph): Node {
  return graph.shared('accessors', (add) => {
    for (const type of graph.program.libraries.ownClasses.filter(isPlainClass))
      add(graph.event('serialized', type), Edge.IF_INSTANTIATED, graph.event('subtypeAllocated', type));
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
    for (const signal of ['loads-by-name', 'consumes-class', 'runs-tool-or-task'] as const)
      add(graph.signal(signal), Edge.MAY_CALL);
  });
}

/** A method that is found by reflection is of an object that the job has, or of a class that it loaded by name. */
function addReflectiveCall(target: Node, type: JarClass, graph: CallGraph): void {
  graph.edges.add(target, Edge.IF_INSTANTIATED, graph.event('subtypeAllocated', type));
  graph.edges.add(target, Edge.IF_INSTANTIATED, unboundedLookup(graph));
  if (!isDriverClass(type))
    graph.edges.add(graph.event('reflectivelyConstructed', type), Edge.IF_INSTANTIATED, unboundedLookup(graph));
}

const ownMethodsByName = memoised(({ libraries }: Program) =>
  groupBy(libraries.ownClasses.flatMap(methodsOf), ({ name }) => name),
);

/** What `getMethod` may find on an unknown class. Null is a name that is not known either. */
export function methodsNamed(name: string | null, graph: CallGraph): Node {
  if (name === 'main') return mainCall(graph);
  return graph.reflective(`method ${name ?? ''}`, (add) => {
    if (name !== null) {
      for (const method of ownMethodsByName(graph.program).get(name) ?? [])
        addReflectiveCall(graph.method(method), method.owner, graph);
      return;
    }
    add(mainCall(graph), Edge.MAY_CALL);
    for (const type of graph.program.libraries.ownClasses)
      addReflectiveCall(graph.event('reflected', type), type, graph);
  });
}

export function anySubtype(type: JavaType, graph: CallGraph): Node {
  return graph.reflective(type, (add) => {
    for (const subtype of jarClassesBelow(type)) add(graph.event('reflectivelyConstructed', subtype), Edge.MAY_CALL);
  });
}

/** A library that casts what it loads to `Map` or another of Java's types does not mean every other library's maps. */
export function anySubtypeKnownTo(library: string | null, type: JavaType, graph: CallGraph): Node {
  if (library === null || type.origin !== 'jdk') return anySubtype(type, graph);
  return graph.reflective(`${type.name} in ${library}`, (add) => {
    for (const subtype of jarClassesBelow(type)) {
      const owner = graph.program.libraries.of(subtype);
      if (owner === null || owner === library) add(graph.event('reflectivelyConstructed', subtype), Edge.MAY_CALL);
    }
  });
}

/** The classes whose names start and end as a computed name does. */
export function anyClassNamed(
  prefix: string,
  suffix: string,
  bound: JavaType | null,
  event: ClassEvent,
  graph: CallGraph,
): Node {
  return graph.reflective(`${event} ${prefix}*${suffix} of ${bound?.id}`, (add) => {
    const [start, end] = [prefix.replaceAll('.', '/'), suffix.replaceAll('.', '/')];
    for (const type of graph.program.hierarchy.jarClasses) {
      const fits = type.name.startsWith(start) && type.name.endsWith(end) && (!bound || withAncestors(type).has(bound));
      if (fits) add(graph.event(event, type), event === 'launched' ? Edge.FROM_DRIVER : Edge.MAY_CALL);
    }
  });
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

/** A class that is loaded or created and then dropped is there to register itself, as a JDBC driver does. */
export function droppedLookup(isCreated: boolean, graph: CallGraph): Node {
  const { program } = graph;
  const [name, event] = isCreated
    ? ['<init>', 'reflectivelyConstructed' as const]
    : ['<clinit>', 'initialised' as const];
  return graph.reflective(`dropped after ${name}`, (add) => {
    add(
      isCreated ? droppedLookup(false, graph) : anySubtype(program.hierarchy.type(JDBC_DRIVER), graph),
      Edge.MAY_CALL,
    );
    const registers = (method: Method): boolean => method.descriptor === '()V' && mayRegister(method, program);
    for (const type of program.libraries.ownClasses.filter(isPlainClass))
      if (type.named(name).filter(hasBody).some(registers)) add(graph.event(event, type), Edge.MAY_CALL);
  });
}

/** Java's deserialization makes objects without a constructor, and those in their fields with no cast. */
export function anySerializable(graph: CallGraph): Node {
  return graph.reflective('deserialized', (add) => {
    for (const type of graph.program.libraries.ownClasses.filter(isPlainClass))
      if (type.inherits('java/io/Serializable') && !(type.access & Access.ABSTRACT))
        add(
          graph.event(type.inherits('java/io/Externalizable') ? 'reflectivelyConstructed' : 'allocated', type),
          Edge.MAY_CALL,
        );
  });
}

/** A method such as `<T> T create(String name, Class<T> bound)`, which loads a subtype of whatever it is given. */
export function factory(graph: CallGraph): Node {
  return graph.reflective('factory', () => {});
}

/** A literal that may be a factory's bound. */
export function factoryBound(type: JavaType, graph: CallGraph): Node | null {
  if (type.subtypes.length === 0 || isTooGeneral(type)) return null;
  return graph.reflective(`factory of ${type.id}`, (add) =>
    add(anySubtype(type, graph), Edge.IF_INSTANTIATED, factory(graph)),
  );
}

/** A lookup that nothing bounds. What it makes is of no use to the job until it is cast, so `castTo` has its edges. */
export function unboundedLookup(graph: CallGraph): Node {
  return graph.reflective('unbounded lookup', (add) => add(droppedLookup(true, graph), Edge.MAY_CALL));
}

/** The same, where code outside the jar gets the class, so that we see no cast: any of the user's but a driver. */
export function anyOwnClass(graph: CallGraph): Node {
  return graph.reflective('any class', (add) => {
    add(unboundedLookup(graph), Edge.MAY_CALL);
    for (const type of graph.program.libraries.ownClasses)
      if (!isDriverClass(type)) add(graph.event('reflectivelyConstructed', type), Edge.MAY_CALL);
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
  const subtypes = (): Node =>
    graph.reflective(`own ${type.name}`, (add) => {
      for (const each of jarClassesBelow(type))
        if (!graph.program.libraries.of(each)) add(graph.event('reflectivelyConstructed', each), Edge.MAY_CALL);
    });
  return graph.shared(type.subtypes, (add) => add(subtypes(), Edge.IF_INSTANTIATED, unboundedLookup(graph)));
}

export function anyMain(graph: CallGraph): Node {
  return graph.reflective('any main', (add) => {
    for (const type of graph.program.libraries.ownClasses)
      if (declaresMain(type)) add(graph.event('launched', type), Edge.FROM_DRIVER);
  });
}

/** Or else its `main` is looked up. */
export function mainCall(graph: CallGraph): Node {
  return graph.reflective('main call', (add) => add(anyMain(graph), Edge.IF_INSTANTIATED, unboundedLookup(graph)));
}
