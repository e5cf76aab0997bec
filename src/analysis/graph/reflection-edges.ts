import { type Method, methodsOf } from '../code/method.js';
import { isInJar, type JarClass, type JavaType } from '../types/java-type.js';
import { withAncestors, withDescendants } from '../types/resolve.js';
import { declaresMain, isDriverClass, isTaskClass } from '../types/roles.js';
import type { CallGraph } from './call-graph.js';
import { isPropertyAccessor } from './callbacks.js';
import { addDispatch } from './dispatch.js';
import { type AddEdge, Edge, type Node } from './node.js';
import { constantNames, expectedTypes, isResultDropped, type Lookup } from './reflection.js';

function ownClasses({ program }: CallGraph): JarClass[] {
  return program.hierarchy.jarClasses.filter((type) => program.libraries.of(type) === null);
}

/** A call by reflection, of the chosen methods of whichever of the user's classes the job creates. */
function reflectiveCall(key: string, graph: CallGraph, isChosen: (method: Method) => boolean): Node {
  return graph.shared(key, (_add, call) => {
    const chosen = new Map(ownClasses(graph).map((type) => [type as JavaType, methodsOf(type).filter(isChosen)]));
    for (const type of ownClasses(graph)) {
      if (type.isInterface) continue;
      for (const ancestor of withAncestors(type)) {
        for (const method of chosen.get(ancestor) ?? []) addDispatch(call, type, method, graph);
      }
    }
  });
}

/** A serializer calling getters and setters. Drivers and tasks are not what it is given. */
export function anyAccessorCall(graph: CallGraph): Node {
  const isData = (type: JarClass): boolean => !isTaskClass(type) && !isDriverClass(type);
  return reflectiveCall('accessors', graph, (method) => isPropertyAccessor(method) && isData(method.owner));
}

function anySubtype(type: JavaType, graph: CallGraph): Node {
  return graph.shared(`subtypes of ${type.name}`, (add) => {
    const subtypes = isInJar(type)
      ? [...withDescendants(type)].filter(isInJar)
      : graph.program.hierarchy.jarClasses.filter((each) => each.inherits(type.name) || each.parents.includes(type));
    for (const subtype of subtypes) add(graph.event('instantiated', subtype), Edge.GUESSED);
  });
}

function anyOwnClass(graph: CallGraph): Node {
  return graph.shared('own classes', (add) => {
    for (const type of ownClasses(graph)) add(graph.event('configured', type), Edge.GUESSED);
  });
}

function anyOwnDriver(graph: CallGraph): Node {
  return graph.shared('own drivers', (add) => {
    for (const type of ownClasses(graph)) {
      if (isDriverClass(type) || declaresMain(type)) add(graph.event('escaped', type), Edge.GUESSED);
    }
  });
}

function classLookupTargets(lookup: Lookup, isOwn: boolean, graph: CallGraph): Node[] {
  const { hierarchy, linker } = graph.program;
  if (isResultDropped(lookup)) return [anySubtype(hierarchy.type('java/sql/Driver'), graph)];
  const expected = expectedTypes(lookup, linker.poolOf(lookup.method.owner));
  if (expected.length > 0) return expected.map((type) => anySubtype(type, graph));
  // A library loads by name what its caller or a file gave it, and those names are followed where they stand.
  return isOwn ? [anyOwnClass(graph), anyOwnDriver(graph)] : [];
}

function methodLookupTargets(lookup: Lookup, names: readonly string[] | null, graph: CallGraph): Node[] {
  const values = graph.program.values.in(lookup.method);
  // The literal's class has escaped, and all of its methods are in already.
  if (values.of(values.call(lookup.pc).receiver).every(({ kind }) => kind === 'class')) return [];
  if (names === null) return [reflectiveCall('any method', graph, ({ name }) => name[0] !== '<' && name !== 'main')];
  return names.map((name) => reflectiveCall(`method ${name}`, graph, (method) => method.name === name));
}

/** Where a name is computed we cannot tell what runs, so all that could is kept in. */
export function addLookupEdges(lookup: Lookup, graph: CallGraph, add: AddEdge): void {
  const { libraries, values } = graph.program;
  const isOwn = libraries.of(lookup.method.owner) === null;
  // Before Java 5 a class literal is a string given to the compiler's `class$`.
  if ((lookup.finds === 'method' && !isOwn) || lookup.method.name === 'class$') return;
  const names = constantNames(lookup, values.in(lookup.method));
  if (lookup.finds === 'class' && names !== null) return;
  const targets =
    lookup.finds === 'class' ? classLookupTargets(lookup, isOwn, graph) : methodLookupTargets(lookup, names, graph);
  for (const target of targets) add(target, Edge.GUESSED, lookup.pc);
  if (isOwn && names === null && targets.length > 0) graph.computedLookups.push(lookup);
}
