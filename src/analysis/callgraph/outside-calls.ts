import { memoised } from '../../model/memoised.js';
import { declaredTypesOf, instructionOf } from '../ir/def-use.js';
import { hasBody, type Site } from '../ir/method.js';
import { isInJar, type JavaType } from '../types/java-type.js';
import type { Reference } from '../types/linker.js';
import type { CallGraph, Signal } from './call-graph.js';
import { Edge, type Node } from './edges.js';
import { addClassLookup, addMethodLookup, isClassLookup, returnsLookup } from './lookups.js';
import type { Role } from './method-roles.js';
import { fatesOf } from './named-classes.js';
import {
  anyAccessorCall,
  anySerializable,
  castTo,
  mainCall,
  methodsNamed,
  missingCode,
  unboundedLookup,
} from './reflection.js';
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

const LEADS_BACK = /-lookup$|^(?:invokes|accesses-field)$/;

function isSerializer(owner: JavaType): boolean {
  return !isInJar(owner) && SERIALIZER.test(owner.name);
}

/** Whether a library's calls on a type can lead anywhere. Most of the JDK's types need no second look. */
export function mayLeadBack(owner: JavaType, graph: CallGraph): boolean {
  return (
    isSerializer(owner) ||
    servicesBehind(owner, graph).length > 0 ||
    graph.summaries.rolesOn(owner).some((role) => role in SIGNALS || LEADS_BACK.test(role))
  );
}

/** Hadoop casts an instance of the class that a setter is given. */
export function castsBy(reference: Reference, graph: CallGraph): Node[] {
  const bounds = graph.summaries.modelOf(reference)?.bounds ?? [];
  return bounds.flatMap((name) => castTo(graph.program.hierarchy.type(name), graph) ?? []);
}

/** Where a call leads besides its callee. */
interface Effects {
  /** Whatever its operands are. */
  readonly targets: readonly Node[];
  readonly needsOperands: boolean;
}

export const NO_EFFECTS: Effects = { targets: [], needsOperands: false };

const NEEDS_OPERANDS = /^(?:\w+-lookup|gives-class|sets-task|sets-class|adds-program)$/;

/** Most calls lead nowhere, because the jar's overrides of outside methods are callbacks of what a job creates. */
function findEffects(reference: Reference, isOwn: boolean, graph: CallGraph): Effects {
  const { owner, target, descriptor } = reference;
  const isRead = hasBody(target);
  if (isRead && !isOwn) return NO_EFFECTS;
  if (isRead && !graph.program.libraries.of(target.owner))
    return returnsLookup(target, graph) ? { targets: [], needsOperands: true } : NO_EFFECTS;
  const role = graph.summaries.modelOf(reference)?.role;
  const targets = (role && SIGNALS[role]?.map((signal) => graph.signal(signal))) ?? [];
  // A library that calls by reflection may be a serializer. The user's own calls are followed from their lookups.
  if (isSerializer(owner) || (role === 'invokes' && !isOwn)) targets.push(anyAccessorCall(graph));
  if (!isInJar(owner)) for (const service of servicesBehind(owner, graph)) targets.push(graph.resource(service));
  if (isOwn && role === 'accesses-field') targets.push(graph.signal('writes-fields'));
  if (isOwn && role === 'method-lookup') targets.push(graph.signal('looks-up-methods'));
  if (isOwn && role === 'calls-by-name') targets.push(methodsNamed(null, graph));
  // A helper that we cannot read, and that turns a string into a class, is a lookup.
  const mayLookUp = !role && !isRead && /\/String;.*\)Ljava\/lang\/Class;/.test(descriptor);
  if (isOwn && (role === 'unmarshals' || mayLookUp)) targets.push(unboundedLookup(graph));
  if (isOwn && role === 'deserializes') targets.push(anySerializable(graph));
  if (isOwn && !role && !target && owner.isPartlyUnknown) targets.push(missingCode(graph));
  if (isOwn && !role && (/\/Class;.*\)/.test(descriptor) || reference.name === 'getEnumConstants'))
    targets.push(graph.signal('consumes-class'));
  return { targets, needsOperands: NEEDS_OPERANDS.test(role ?? '') || returnsLookup(target, graph) };
}

/** A program may have several graphs, and each numbers its nodes in its own way. */
const effectsIn = memoised((graph: CallGraph) => ({
  own: memoised((reference: Reference) => findEffects(reference, true, graph)),
  library: memoised((reference: Reference) => findEffects(reference, false, graph)),
}));

export function effectsOf(reference: Reference, isOwn: boolean, graph: CallGraph): Effects {
  return effectsIn(graph)[isOwn ? 'own' : 'library'](reference);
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
  if (isClassLookup(reference, graph)) return addClassLookup(site, reference, graph);
  if (role === 'method-lookup') return addMethodLookup(site, isOwn, graph);
  if (role === 'gives-class' && isOwn) addClassOfInstance(site, graph);
  const call = role === 'sets-task' || role === 'sets-class' ? instructionOf(site) : undefined;
  if (call && !constantsAt(site.method, call, 1, 'class'))
    for (const cast of castsBy(reference, graph)) graph.edges.add(cast, Edge.MAY_CALL, site.pc);
  if (role === 'adds-program') graph.edges.add(mainCall(graph), Edge.MAY_CALL, site.pc);
  return false;
}
