// Reflective lookups in code that the value-flow analysis does not follow, bounded along def-use chains.

import type { Instruction } from '../ir/body.js';
import { definitionsOf, instructionOf } from '../ir/def-use.js';
import { hasBody, isMethodTag, type Method, mentionsIn, type Site } from '../ir/method.js';
import { isInJar, isVirtual, type JavaMember } from '../types/java-type.js';
import type { Reference } from '../types/linker.js';
import { selectMethod } from '../types/resolve.js';
import type { CallGraph } from './call-graph.js';
import { isMonomorphic } from './dispatch.js';
import { Edge, type Node } from './edges.js';
import {
  anyOwnClass,
  anySubtype,
  anySubtypeKnownTo,
  droppedLookup,
  factory,
  methodsNamed,
  missingCode,
  unboundedLookup,
} from './reflection.js';
import { boundsAt, constantsAt, referenceOf, type Sink, sinksOf } from './sinks.js';

const OPEN_RESULT = /\)Ljava\/lang\/(?:Object|Class|reflect\/Constructor);$/;

/** A class loader's own `loadClass` or `findClass` is a lookup to its callers, as the JDK's is. */
function isLoader(method: JavaMember | null): boolean {
  return method !== null && /^(?:load|find)Class$/.test(method.name) && method.owner.inherits('java/lang/ClassLoader');
}

/** Where a call of one of the JDK's or Hadoop's lookups has the name. */
function nameOperand({ descriptor }: Reference, { variant }: Instruction): number {
  return (variant === 'static' ? 0 : 1) + (descriptor.startsWith('(Ljava/lang/Module;') ? 1 : 0);
}

/** What bounds a call that looks up a class by a computed name. Null for a call that is no such lookup. */
function computedSinks(method: Method, call: Instruction, graph: CallGraph): Set<Sink> | null {
  const reference = referenceOf(method, call, graph);
  const role = graph.summaries.modelOf(reference)?.role;
  const bound = call.operands.length > 3 ? 'Class;)' : 'Class;)Ljava/util/List';
  if (role === 'key-lookup' && reference.descriptor.includes(bound))
    return new Set(boundsAt(method, call, call.operands.length - 1, graph));
  const operand = nameOperand(reference, call);
  if (isLoader(method) && definitionsOf(method, call, operand).every((each) => each === 1)) return null;
  if (role === 'class-lookup' || isLoader(reference.target)) {
    // Before Java 5 a class literal is a string given to the compiler's `class$`.
    if (method.name === 'class$' || constantsAt(method, call, operand, 'string')) return null;
  } else if (!isClassLookup(reference, graph)) return null;
  return sinksOf(method, call, graph);
}

const wrappers = new WeakMap<Method, boolean>();

function isWrapper(method: Method, graph: CallGraph): boolean {
  if (!wrappers.has(method)) {
    wrappers.set(method, false);
    wrappers.set(method, mayWrap(method) && returnsComputedLookup(method, graph));
  }
  return wrappers.get(method) === true;
}

/** Only a method whose callers all name it can leave the bound to them. */
function mayWrap(method: Method): boolean {
  const { owner, signature, name } = method;
  if (name.startsWith('lambda$')) return false;
  if (!isVirtual(method)) return true;
  return isMonomorphic(owner, method) && owner.parents.every((parent) => !selectMethod(parent, signature));
}

function returnsComputedLookup(method: Method, graph: CallGraph): boolean {
  const pool = graph.program.linker.poolOf(method.owner);
  return mentionsIn(method).some(({ tag, index, pc, isIndirect }) => {
    const mayLookUp = isMethodTag(tag) && !isIndirect && isClassLookup(pool.reference(index), graph);
    const call = mayLookUp ? instructionOf({ method, pc }) : undefined;
    return call !== undefined && computedSinks(method, call, graph)?.has('returned') === true;
  });
}

/** Whether a method of the jar returns a class that it looks up, or an instance of one. Each call is then a lookup. */
export function returnsLookup(method: JavaMember | null, graph: CallGraph): boolean {
  return hasBody(method) && OPEN_RESULT.test(method.descriptor) && (isLoader(method) || isWrapper(method, graph));
}

export function isClassLookup(reference: Reference, graph: CallGraph): boolean {
  const role = graph.summaries.modelOf(reference)?.role;
  return role === 'class-lookup' || role === 'key-lookup' || returnsLookup(reference.target, graph);
}

/** Adds the edges of a call that may look up a class. Returns whether the name is computed and the class may be used. */
export function addClassLookup(site: Site, reference: Reference, graph: CallGraph): boolean {
  const { method, pc } = site;
  const add = (target: Node): void => graph.edges.add(target, Edge.MAY_CALL, pc);
  const library = graph.program.libraries.of(method.owner);
  const call = instructionOf(site) as Instruction;
  const sinks = call?.operation === 'call' ? computedSinks(method, call, graph) : new Set<Sink>(['lost']);
  if (!sinks) {
    for (const name of constantsAt(method, call, nameOperand(reference, call), 'string') ?? []) {
      const type = graph.program.hierarchy.known(name.replaceAll('.', '/'));
      if (type && isInJar(type)) add(graph.event('escaped', type));
    }
    return false;
  }
  if (sinks.size === 0) add(droppedLookup('created', graph));
  // Beyond its casts, a library loads what its caller or a file gave it, and those names are followed where they stand.
  if (library !== null) add(missingCode(graph));
  for (const sink of sinks) {
    if (typeof sink !== 'string') {
      // A library that casts what it loads to `Map` or another of Java's types does not mean every other library's maps.
      add(
        library !== null && sink.origin === 'jdk' ? anySubtypeKnownTo(library, sink, graph) : anySubtype(sink, graph),
      );
    } else if (library !== null) continue;
    else if (sink === 'bound-by-caller') add(factory(graph));
    else if (sink === 'given') add(anyOwnClass(graph));
    else if (sink === 'lost' || !OPEN_RESULT.test(method.descriptor) || !isWrapper(method, graph))
      add(unboundedLookup(graph));
  }
  return sinks.size > 0;
}

/** The same for a call that looks up a method. A library's computed names are left to `anyAccessorCall`. */
export function addMethodLookup(site: Site, isOwn: boolean, graph: CallGraph): boolean {
  const { method, pc } = site;
  const call = instructionOf(site);
  const isCall = call?.operation === 'call';
  // The literal's class has escaped, and all of its methods are in already.
  if (isCall && constantsAt(method, call, 0, 'class')) return false;
  const names = isCall && call.operands.length > 1 ? constantsAt(method, call, 1, 'string') : null;
  for (const name of names ?? (isOwn ? [null] : [])) graph.edges.add(methodsNamed(name, graph), Edge.MAY_CALL, pc);
  return isOwn && names === null;
}
