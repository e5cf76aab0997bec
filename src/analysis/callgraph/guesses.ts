// The nodes for what reflection might run, where we cannot tell what it does run.

import { HADOOP_PREFIX } from '../../hadoop/index.js';
import { memoised } from '../../model/memoised.js';
import { hasBody } from '../ir/method.js';
import type { Program } from '../program.js';
import { isInJar, type JarClass, type JavaType } from '../types/java-type.js';
import { withAncestors, withDescendants } from '../types/resolve.js';
import { declaresMain, isDriverClass, isTaskClass } from '../types/roles.js';
import type { CallGraph, ClassEvent, Signal } from './call-graph.js';
import { Edge, type Node } from './edges.js';

/** Whether knowing that a class is one of these tells nothing about it. */
export function isTooGeneral({ name }: JavaType): boolean {
  return /^java\/(?:io\/Serializable$|lang\/(?:Object|String|Class|Integer|Long|Boolean|Enum|Throwable|reflect\/.*)$)/.test(
    name,
  );
}

function jarClassesBelow(type: JavaType): JarClass[] {
  return [...withDescendants(type)].filter(isInJar);
}

/** A serializer calling the getters and setters of what the job creates. Drivers and tasks are not what it is given. */
export function anyAccessorCall(graph: CallGraph): Node {
  return graph.shared('accessors', (add) => {
    for (const type of graph.program.libraries.ownClasses) {
      if (isTaskClass(type) || isDriverClass(type)) continue;
      add(graph.event('serialized', type), Edge.IF_INSTANTIATED, graph.event('subtypeAllocated', type));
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
export function unseenCode(graph: CallGraph): Node {
  return graph.shared('unseen code', (add) => {
    for (const signal of ['loads-unseen', 'consumes-class', 'runs-tool-or-task'] as const)
      add(graph.signal(signal), Edge.GUESSED);
  });
}

/** A method that is found by reflection is of an object that the job has, or of a class that it loaded by name. */
function addReflectiveCall(target: Node, type: JarClass, graph: CallGraph): void {
  graph.edges.add(target, Edge.IF_INSTANTIATED, graph.event('subtypeAllocated', type));
  graph.edges.add(target, Edge.IF_INSTANTIATED, unboundedLookup(graph));
}

/** What `getMethod` may find on an unknown class. Null is a name that is not known either. */
export function methodsNamed(name: string | null, graph: CallGraph): Node {
  if (name === 'main') return mainCall(graph);
  return graph.guess(`method ${name ?? ''}`, (add) => {
    if (name === null) add(mainCall(graph), Edge.GUESSED);
    for (const type of graph.program.libraries.ownClasses) {
      if (name === null) addReflectiveCall(graph.event('reflected', type), type, graph);
      else for (const method of type.named(name).filter(hasBody)) addReflectiveCall(graph.method(method), type, graph);
    }
  });
}

export function anySubtype(type: JavaType, graph: CallGraph): Node {
  return graph.guess(type, (add) => {
    for (const subtype of jarClassesBelow(type)) add(graph.event('reflectivelyConstructed', subtype), Edge.GUESSED);
  });
}

/** A library that casts what it loads to `Map` or another of Java's types does not mean every other library's maps. */
export function anySubtypeKnownTo(library: string | null, type: JavaType, graph: CallGraph): Node {
  if (library === null || type.origin !== 'jdk') return anySubtype(type, graph);
  return graph.guess(`${type.name} in ${library}`, (add) => {
    for (const subtype of jarClassesBelow(type)) {
      const owner = graph.program.libraries.of(subtype);
      if (owner === null || owner === library) add(graph.event('reflectivelyConstructed', subtype), Edge.GUESSED);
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
  return graph.guess(`${event} ${prefix}*${suffix} of ${bound?.id}`, (add) => {
    const [start, end] = [prefix.replaceAll('.', '/'), suffix.replaceAll('.', '/')];
    for (const type of graph.program.hierarchy.jarClasses) {
      const fits = type.name.startsWith(start) && type.name.endsWith(end) && (!bound || withAncestors(type).has(bound));
      if (fits) add(graph.event(event, type), event === 'launched' ? Edge.FROM_DRIVER : Edge.GUESSED);
    }
  });
}

/** Loading a class and dropping it only registers a JDBC driver, or tests that the class is there. */
export function droppedLookup(graph: CallGraph): Node {
  return anySubtype(graph.program.hierarchy.type('java/sql/Driver'), graph);
}

/** A method such as `<T> T create(String name, Class<T> bound)`, which loads a subtype of whatever it is given. */
export function factory(graph: CallGraph): Node {
  return graph.guess('factory', () => {});
}

/** A literal that may be a factory's bound. */
export function factoryBound(type: JavaType, graph: CallGraph): Node | null {
  if (type.subtypes.length === 0 || isTooGeneral(type)) return null;
  return graph.guess(type.subtypes, (add) => add(anySubtype(type, graph), Edge.IF_INSTANTIATED, factory(graph)));
}

/** What a lookup loads when nothing bounds it: any class of the user's but a driver. */
export function unboundedLookup(graph: CallGraph): Node {
  return graph.guess('unbounded lookup', (add) => {
    for (const type of graph.program.libraries.ownClasses)
      if (!isDriverClass(type)) add(graph.event('reflectivelyConstructed', type), Edge.GUESSED);
  });
}

/** The user's drivers, and those of their supertypes that set them apart from other classes. */
const driverTypesOf = memoised((program: Program): ReadonlySet<JavaType> => {
  const types = new Set<JavaType>(program.libraries.ownClasses.filter(isDriverClass));
  for (const type of types) for (const parent of type.parents) types.add(parent);
  return new Set([...types].filter((type) => !isTooGeneral(type) && !type.name.startsWith(`${HADOOP_PREFIX}conf/`)));
});

/** A driver that an unbounded lookup loaded is then cast to a type of its own, such as `Tool`. */
export function driverCast(type: JavaType, graph: CallGraph): Node | null {
  if (!driverTypesOf(graph.program).has(type)) return null;
  return graph.guess(`cast to ${type.name}`, (add) =>
    add(anySubtype(type, graph), Edge.IF_INSTANTIATED, unboundedLookup(graph)),
  );
}

export function anyMain(graph: CallGraph): Node {
  return graph.guess('any main', (add) => {
    for (const type of graph.program.libraries.ownClasses)
      if (declaresMain(type)) add(graph.event('launched', type), Edge.FROM_DRIVER);
  });
}

/** Or else its `main` is looked up. */
export function mainCall(graph: CallGraph): Node {
  return graph.guess('main call', (add) => add(anyMain(graph), Edge.IF_INSTANTIATED, unboundedLookup(graph)));
}
