import { addAllocation } from '../callgraph/class-events.js';
import { classesNamedBy } from '../callgraph/class-names.js';
import { virtualCall } from '../callgraph/dispatch.js';
import { Edge } from '../callgraph/edges.js';
import { effectsOf } from '../callgraph/outside-calls.js';
import { factoryBound, onceConsumed } from '../callgraph/reflection.js';
import { hasBody } from '../ir/method.js';
import { isInJar, type JavaType } from '../types/java-type.js';
import type { Atom } from './atoms.js';
import type { ObjectState } from './heap.js';
import type { HeapObject, Lambda } from './heap-object.js';
import { runLookedUp } from './lookups.js';
import type { Machine } from './machine.js';
import { isLoneGap, piecesOf } from './text.js';

function classEscapes(machine: Machine, type: JavaType): void {
  const { graph } = machine;
  machine.addRoot(factoryBound(type, graph));
  if (isInJar(type)) machine.addRoot(onceConsumed(type, 'escaped', 'consumes-class', graph));
}

function lambdaEscapes(machine: Machine, { body, dispatch, markUsed }: Lambda): void {
  markUsed?.();
  const { graph } = machine;
  const { owner, target } = body;
  if (!hasBody(target)) for (const node of effectsOf(body, true, graph).targets) machine.addRoot(node);
  if (!isInJar(owner)) return;
  if (dispatch === 'new') addAllocation(owner, graph, (node) => machine.addRoot(node, 'must-reach'), Edge.DIRECT);
  if (dispatch === 'virtual' && target && owner.subtypes.length > 0)
    machine.addRoot(virtualCall(owner, target.signature, graph), 'must-reach');
  if (hasBody(target) && (dispatch !== 'virtual' || owner.subtypes.length === 0 || target.name.startsWith('lambda$')))
    machine.addRoot(graph.method(target), 'must-reach');
}

function objectEscapes(machine: Machine, { lambda, shape, type }: HeapObject, state: ObjectState | undefined): void {
  if (lambda) lambdaEscapes(machine, lambda);
  if (shape === 'configuration' && state) machine.platform.launchTasks(machine, { ...state, escaped: 'yes' });
  if (type && isInJar(type) && shape !== 'statics')
    machine.addRoot(machine.graph.event('allocated', type), 'must-reach');
}

/** Hands to rapid type analysis whatever opaque code could run with something that it now has. */
export function onEscape(machine: Machine, atom: Atom, state: ObjectState | undefined): void {
  const { graph, program } = machine;
  if (machine.process === 'alone') return;
  if (atom.kind === 'object') objectEscapes(machine, atom, state);
  else if (atom.kind === 'class') classEscapes(machine, atom.type);
  else if (atom.kind === 'looked-up-class' || atom.kind === 'looked-up-instance') runLookedUp(machine, atom);
  else if (atom.kind === 'setting') onEscape(machine, atom.content, undefined);
  else if (atom.kind === 'member') {
    machine.addRoot(graph.signal('consumes-class'));
    onEscape(machine, atom.owner, undefined);
  } else if (atom.kind === 'text' && !isLoneGap(atom)) {
    const named = piecesOf(atom.text).flatMap((piece) => classesNamedBy(piece, program.hierarchy));
    for (const type of named) classEscapes(machine, type);
  }
}
