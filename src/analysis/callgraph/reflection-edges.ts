import { hasBody } from '../ir/method.js';
import { isInJar, type JarClass, type JavaType } from '../types/java-type.js';
import { withDescendants } from '../types/resolve.js';
import { declaresMain, isDriverClass, isTaskClass } from '../types/roles.js';
import type { CallGraph } from './call-graph.js';
import { Edge, type Node } from './edges.js';
import { boundsOf, constantNames, isResultDropped, type Lookup } from './reflection.js';

function ownClasses({ program }: CallGraph): JarClass[] {
  return program.hierarchy.jarClasses.filter((type) => program.libraries.of(type) === null);
}

/** A serializer calling the getters and setters of what the job creates. Drivers and tasks are not what it is given. */
export function anyAccessorCall(graph: CallGraph): Node {
  return graph.guess('accessors', (add) => {
    for (const type of ownClasses(graph)) {
      if (isTaskClass(type) || isDriverClass(type)) continue;
      add(graph.event('serialized', type), Edge.IF_INSTANTIATED, graph.event('subtypeAllocated', type));
    }
  });
}

/** A method that is found by reflection is of an object that the job has, or of a class that it loaded by name. */
function addReflectiveCall(target: Node, type: JarClass, graph: CallGraph): void {
  graph.edges.add(target, Edge.IF_INSTANTIATED, graph.event('subtypeAllocated', type));
  graph.edges.add(target, Edge.IF_INSTANTIATED, unboundedLookup(graph));
}

function anyMethodCall(graph: CallGraph): Node {
  return graph.guess('any method', () => {
    for (const type of ownClasses(graph)) addReflectiveCall(graph.event('reflected', type), type, graph);
  });
}

function namedMethodCall(name: string, graph: CallGraph): Node {
  return graph.guess(`method ${name}`, () => {
    for (const type of ownClasses(graph)) {
      for (const method of type.named(name).filter(hasBody)) addReflectiveCall(graph.method(method), type, graph);
    }
  });
}

function anySubtype(type: JavaType, graph: CallGraph): Node {
  return graph.guess(type, (add) => {
    for (const subtype of jarClassesBelow(type)) add(graph.event('reflectivelyConstructed', subtype), Edge.GUESSED);
  });
}

/** A library that casts what it loads to `Map` or another of Java's types does not mean every other library's maps. */
function anySubtypeKnownTo(library: string, type: JavaType, graph: CallGraph): Node {
  if (type.origin !== 'jdk') return anySubtype(type, graph);
  return graph.guess(`${type.name} in ${library}`, (add) => {
    for (const subtype of jarClassesBelow(type)) {
      const owner = graph.program.libraries.of(subtype);
      if (owner === null || owner === library) add(graph.event('reflectivelyConstructed', subtype), Edge.GUESSED);
    }
  });
}

function jarClassesBelow(type: JavaType): JarClass[] {
  return [...withDescendants(type)].filter(isInJar);
}

/** A method such as `<T> T create(String name, Class<T> bound)`, which loads a subtype of whatever it is given. */
function factory(graph: CallGraph): Node {
  return graph.guess('factory', () => {});
}

/** A literal that may be a factory's bound. */
export function factoryBound(type: JavaType, graph: CallGraph): Node {
  return graph.guess(type.subtypes, (add) => add(anySubtype(type, graph), Edge.IF_INSTANTIATED, factory(graph)));
}

/** What a lookup loads when nothing bounds it: any class of the user's but a driver. */
function unboundedLookup(graph: CallGraph): Node {
  return graph.guess('unbounded lookup', (add) => {
    for (const type of ownClasses(graph))
      if (!isDriverClass(type)) add(graph.event('reflectivelyConstructed', type), Edge.GUESSED);
  });
}

/** A driver that is loaded by name is then cast to a type of its own, such as `Tool`. */
export function driverCast(type: JavaType, graph: CallGraph): Node {
  return graph.guess(`cast to ${type.name}`, (add) =>
    add(anySubtype(type, graph), Edge.IF_INSTANTIATED, unboundedLookup(graph)),
  );
}

/** Or else its `main` is looked up. */
export function mainCall(graph: CallGraph): Node {
  const anyMain = graph.guess('any main', (add) => {
    for (const type of ownClasses(graph)) if (declaresMain(type)) add(graph.event('launched', type), Edge.FROM_DRIVER);
  });
  return graph.guess('main call', (add) => add(anyMain, Edge.IF_INSTANTIATED, unboundedLookup(graph)));
}

function classLookupTargets(lookup: Lookup, library: string | null, graph: CallGraph): Node[] {
  const { hierarchy, linker, values } = graph.program;
  if (isResultDropped(lookup)) return [anySubtype(hierarchy.type('java/sql/Driver'), graph)];
  const bounds = boundsOf(lookup, linker.poolOf(lookup.method.owner), values.in(lookup.method));
  // Beyond its casts, a library loads what its caller or a file gave it, and those names are followed where they stand.
  if (library !== null) return bounds.flatMap((bound) => (bound ? anySubtypeKnownTo(library, bound, graph) : []));
  if (bounds.length === 0) return [unboundedLookup(graph)];
  return bounds.map((bound) => (bound ? anySubtype(bound, graph) : factory(graph)));
}

function methodLookupTargets(lookup: Lookup, names: readonly string[] | null, graph: CallGraph): Node[] {
  const values = graph.program.values.in(lookup.method);
  // The literal's class has escaped, and all of its methods are in already.
  if (values.of(values.call(lookup.pc).receiver).every(({ kind }) => kind === 'class')) return [];
  if (names === null) return [anyMethodCall(graph), mainCall(graph)];
  return names.map((name) => (name === 'main' ? mainCall(graph) : namedMethodCall(name, graph)));
}

/** Where a name is computed we cannot tell what runs, so all that could is kept in. */
export function addLookupEdges(lookup: Lookup, graph: CallGraph): void {
  const { hierarchy, libraries, values } = graph.program;
  const library = libraries.of(lookup.method.owner);
  const isOwn = library === null;
  // Before Java 5 a class literal is a string given to the compiler's `class$`.
  if ((lookup.finds === 'method' && !isOwn) || lookup.method.name === 'class$') return;
  const names = constantNames(lookup, values.in(lookup.method));
  if (lookup.finds === 'class' && names !== null) {
    const loaded = names.flatMap((name) => hierarchy.known(name.replaceAll('.', '/')) ?? []).filter(isInJar);
    for (const type of loaded) graph.edges.add(graph.event('escaped', type), Edge.GUESSED, lookup.pc);
    return;
  }
  const targets =
    lookup.finds === 'class' ? classLookupTargets(lookup, library, graph) : methodLookupTargets(lookup, names, graph);
  for (const target of targets) graph.edges.add(target, Edge.GUESSED, lookup.pc);
  if (isOwn && names === null && targets.length > 0) graph.computedLookups.push(lookup);
}
