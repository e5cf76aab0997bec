import { declaredTypesOf, instructionOf } from '../ir/def-use.js';
import type { Site } from '../ir/method.js';
import { isInJar, type JavaType } from '../types/java-type.js';
import type { Reference } from '../types/linker.js';
import type { CallGraph, Signal } from './call-graph.js';
import { Edge, type Node } from './edges.js';
import { anyAccessorCall, anySerializable, castTo, mainCall, unboundedLookup, unseenCode } from './guesses.js';
import { addClassLookup, addMethodLookup } from './lookups.js';
import type { Role } from './method-roles.js';
import { fatesOf } from './named-classes.js';
import { servicesBehind } from './resource-edges.js';
import { constantsAt } from './sinks.js';

/** Libraries that call the getters and setters of the objects that they are given. */
const SERIALIZER = /^(?:java\/beans\/|javax\/xml\/bind\/)|json|jackson|beanutils|yaml/i;

const SIGNALS: Partial<Record<Role, readonly Signal[]>> = {
  'creates-job': ['makes-job'],
  submits: ['makes-job', 'submits'],
  'runs-tool-or-task': ['runs-tool-or-task'],
  'sets-task': ['consumes-class', 'runs-tool-or-task'],
  'sets-class': ['consumes-class'],
  'sets-key': ['consumes-class'],
  'adds-program': ['consumes-class'],
  instantiates: ['consumes-class'],
  'method-lookup': ['consumes-class'],
};

const HAS_EDGES: ReadonlySet<string> = new Set([
  ...Object.keys(SIGNALS),
  'class-lookup',
  'key-lookup',
  'invokes',
  'gives-class',
  'accesses-field',
]);

function isSerializer(owner: JavaType): boolean {
  return !isInJar(owner) && SERIALIZER.test(owner.name);
}

/** Whether a library's calls on a type can lead anywhere. Most of the JDK's types need no second look. */
export function mayLeadBack(owner: JavaType, graph: CallGraph): boolean {
  return (
    isSerializer(owner) ||
    servicesBehind(owner, graph).length > 0 ||
    graph.summaries.rolesOn(owner).some((role) => HAS_EDGES.has(role) && role !== 'gives-class')
  );
}

export function deserializedBy(reference: Reference, graph: CallGraph): Node[] {
  const role = graph.summaries.modelOf(reference)?.role;
  if (role === 'unmarshals') return [unboundedLookup(graph)];
  return role === 'deserializes' ? [anySerializable(graph)] : [];
}

/** Hadoop casts an instance of the class that a setter is given. */
export function castsBy(reference: Reference, graph: CallGraph): Node[] {
  const bounds = graph.summaries.modelOf(reference)?.bounds ?? [];
  return bounds.flatMap((name) => castTo(graph.program.hierarchy.type(name), graph) ?? []);
}

/**
 * Where a call that leaves the jar leads, whatever its operands. Most lead nowhere, because the jar's overrides of outside
 * methods are callbacks of the classes that a job creates.
 */
export function targetsOfOutsideCall(reference: Reference, isOwn: boolean, graph: CallGraph): Node[] {
  const { owner, target, descriptor } = reference;
  const role = graph.summaries.modelOf(reference)?.role;
  const targets = (role && SIGNALS[role]?.map((signal) => graph.signal(signal))) ?? [];
  // A library that calls by reflection may be a serializer. The user's own calls are followed from their lookups.
  if (isSerializer(owner) || (role === 'invokes' && !isOwn)) targets.push(anyAccessorCall(graph));
  if (!isInJar(owner)) for (const service of servicesBehind(owner, graph)) targets.push(graph.resource(service));
  if (!isOwn) return targets;
  if (role === 'accesses-field') targets.push(graph.signal('writes-fields'));
  if (role) return [...targets, ...deserializedBy(reference, graph)];
  if (!target && owner.isPartlyUnknown) targets.push(unseenCode(graph));
  else if (/\/Class;.*\)/.test(descriptor) || reference.name === 'getEnumConstants')
    targets.push(graph.signal('consumes-class'));
  return targets;
}

/** `job.setMapperClass(getClass())`. */
function addClassOfInstance(site: Site, graph: CallGraph): void {
  const call = graph.program.uses.membersByMethod.has(site.method) ? instructionOf(site) : undefined;
  if (!call || !fatesOf(site, null, graph).has('task')) return;
  for (const name of declaredTypesOf(site.method, call, 0)) {
    const type = graph.program.hierarchy.type(name);
    if (isInJar(type)) graph.edges.add(graph.event('task', type), Edge.IN_TASK, site.pc);
  }
}

/** Adds the edges that depend on a call's operands. Returns whether it is a lookup by a computed name. */
export function addOperandEdges(site: Site, reference: Reference, isOwn: boolean, graph: CallGraph): boolean {
  const role = graph.summaries.modelOf(reference)?.role;
  if (role === 'class-lookup' || role === 'key-lookup') return addClassLookup(site, reference, graph);
  if (role === 'method-lookup') return isOwn && addMethodLookup(site, graph);
  if (role === 'gives-class' && isOwn) addClassOfInstance(site, graph);
  const call = role === 'sets-task' || role === 'sets-class' ? instructionOf(site) : undefined;
  if (call && !constantsAt(site.method, call, 1, 'class'))
    for (const cast of castsBy(reference, graph)) graph.edges.add(cast, Edge.GUESSED, site.pc);
  if (role === 'adds-program') graph.edges.add(mainCall(graph), Edge.GUESSED, site.pc);
  return false;
}
