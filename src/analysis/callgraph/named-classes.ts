// The edges for classes and files that code names, in a literal or a string, without calling them.

import { isInvoke, Op } from '../../classfile/opcodes.js';
import { instructionOf, type Use, usersOf } from '../ir/def-use.js';
import { hasBody, type Method, type Site } from '../ir/method.js';
import { isInJar, type JavaType } from '../types/java-type.js';
import type { Reference } from '../types/linker.js';
import { isDriverClass } from '../types/roles.js';
import type { CallGraph } from './call-graph.js';
import { Edge, type EdgeKind, type Node } from './edges.js';
import type { Role } from './method-roles.js';
import { factoryBound, onceConsumed, onlyInstantiates } from './reflection.js';

/**
 * What becomes of a class that is named. Hadoop runs it as a `task`, a `program` or an `instance`; its name is `joined`
 * into a longer text; it is `kept` in the user's own data; or it is `lost` to code that may do anything with it.
 */
export type Fate = 'task' | 'program' | 'instance' | 'joined' | 'kept' | 'lost';

/** `passes` means that the call's result stands for the class too. */
type Outcome = Fate | 'passes' | 'none';

const FATE_OF_ROLE: Partial<Record<Role, Outcome>> = {
  inert: 'none',
  'creates-job': 'none',
  names: 'passes',
  narrows: 'passes',
  'key-lookup': 'passes',
  joins: 'joined',
  'sets-task': 'task',
  'sets-class': 'instance',
  'adds-program': 'program',
  'sets-key': 'lost',
  'class-lookup': 'lost',
};

function fateInCall(reference: Reference, graph: CallGraph): Outcome {
  const { target, owner, descriptor } = reference;
  const role = graph.summaries.modelOf(reference)?.role;
  if (role) return FATE_OF_ROLE[role] ?? 'lost';
  if (onlyInstantiates(target?.owner ?? owner)) return 'instance';
  if (hasBody(target)) return graph.program.libraries.of(target.owner) === null ? 'kept' : 'lost';
  return owner.name.startsWith('java/util/') && !descriptor.includes('/Class;') ? 'kept' : 'lost';
}

function fateAt(method: Method, { instruction: { operation, constant } }: Use, graph: CallGraph): Outcome {
  const pool = graph.program.linker.poolOf(method.owner);
  if (operation === 'call') return fateInCall(pool.reference(constant), graph);
  if (operation === 'dynamic') return pool.raw.name(constant).startsWith('makeConcat') ? 'joined' : 'kept';
  if (operation === 'cast') return 'passes';
  return operation === 'branch' || operation === 'instance-of' ? 'none' : 'kept';
}

/** Most literals go straight to a logger or a setter, which the outline shows with no need of def-use chains. */
function fateInNextCall(method: Method, mention: number, graph: CallGraph): Outcome | null {
  const { outline } = method.owner.loaded.file;
  const isAdjacent =
    mention + 1 < outline.firstSite(method.position + 1) &&
    outline.pc(mention + 1) - outline.pc(mention) === (outline.opcode(mention) === Op.LDC ? 2 : 3);
  if (!isAdjacent || !isInvoke(outline.opcode(mention + 1)) || outline.isIndirect(mention + 1)) return null;
  const reference = graph.program.linker.poolOf(method.owner).reference(outline.constant(mention + 1));
  const takesIt = reference.descriptor[1] !== ')' || reference.owner.name === 'java/lang/Class';
  return takesIt ? fateInCall(reference, graph) : null;
}

/** The fates of what an instruction makes. `mention` is its place in the class's outline, if it loads a constant. */
export function fatesOf({ method, pc }: Site, mention: number | null, graph: CallGraph): Set<Fate> {
  const atOnce = mention === null ? null : fateInNextCall(method, mention, graph);
  if (atOnce && atOnce !== 'passes') return new Set(atOnce === 'none' ? [] : [atOnce]);
  const start = instructionOf({ method, pc });
  if (!start) return new Set(['lost']);
  const fates = new Set<Fate>();
  const carriers = new Set([start]);
  for (const carrier of carriers) {
    for (const use of usersOf(method, carrier)) {
      const fate = fateAt(method, use, graph);
      if (fate === 'passes') carriers.add(use.instruction);
      else if (fate !== 'none') fates.add(fate);
    }
  }
  return fates;
}

export function addNamedClass(type: JavaType, site: Site, mention: number, graph: CallGraph): void {
  const { method, pc } = site;
  const add = (target: Node, kind?: EdgeKind): void => graph.edges.add(target, kind, pc);
  const bound = factoryBound(type, graph);
  // An enum's own `valueOf` hands its class to `Enum.valueOf`.
  if ((!isInJar(type) && bound === null) || (type === method.owner && method.name === 'valueOf')) return;
  const isOwn = graph.program.libraries.of(method.owner) === null;
  const fates = isInJar(type) || isOwn ? fatesOf(site, mention, graph) : new Set<Fate>(['lost']);
  if (bound !== null && (fates.has('kept') || fates.has('lost'))) add(bound);
  if (!isInJar(type)) return;
  if (fates.has('task')) add(graph.event('task', type), Edge.IN_TASK);
  if (fates.has('program')) add(graph.event('launched', type), Edge.IN_DRIVER);
  // A driver's name in a longer text is for a message or a key.
  if (fates.has('instance') || (fates.has('joined') && !isDriverClass(type)))
    add(graph.event('reflectivelyConstructed', type));
  if (fates.has('lost') || (fates.has('kept') && !isOwn)) add(graph.event('escaped', type));
  else if (fates.has('kept')) add(onceConsumed(type, 'escaped', 'consumes-class', graph));
}
