// What a call does: dispatch, then a method of the jar, a model, or opaque code.

import { resultType } from '../../classfile/descriptor.js';
import type { Name } from '../../classfile/symbols.js';
import { groupBy } from '../../model/group-by.js';
import { isMonomorphic, virtualCall } from '../callgraph/dispatch.js';
import { castsBy, effectsOf } from '../callgraph/outside-calls.js';
import { anyOwnClass, isContainer, onlyInstantiates } from '../callgraph/reflection.js';
import type { Dispatch } from '../ir/body.js';
import { hasBody } from '../ir/method.js';
import { isInJar, isVirtual, type JarClass, type JavaMember, type JavaType } from '../types/java-type.js';
import type { Reference } from '../types/linker.js';
import { selectMethod } from '../types/resolve.js';
import { isTaskClass, isTaskHelper } from '../types/roles.js';
import { type Atom, type ClassAtom, NULL, UNKNOWN, type Value } from './atoms.js';
import { initialise } from './fields.js';
import type { HeapObject, Lambda } from './heap-object.js';
import { isUnbounded } from './lookups.js';
import type { Call, Machine, Result } from './machine.js';
import { elementsOf, instantiate } from './objects.js';
import { CONFIGURATION, OPEN_KEYS, unknownOf } from './opaque.js';
import { isUnknown, notNull } from './value.js';

/** With more receivers than this, those that select the same method share one call. */
const MOST_SEPARATE_RECEIVERS = 6;

/** The parts of Hadoop that write no keys but their own, and give a configuration to none of the job's code. */
const KEEPS_TO_OWN_KEYS =
  /^org\/apache\/hadoop\/(?:fs|filecache|mapred|mapreduce|security|io\/compress)\/|\/Configuration$/;

const isJarClass = (atom: Atom): atom is ClassAtom & { type: JarClass } => atom.kind === 'class' && isInJar(atom.type);

/**
 * Hadoop's own methods change a step only as the models say, so a configuration that they are given stays known. Gives
 * what escapes. `opensKeys` says that the user's keys may change too.
 */
function lend(machine: Machine, value: Value, borrower: JavaType, opensKeys: boolean): Value {
  return value.filter((atom) => {
    if (isJarClass(atom) && onlyInstantiates(borrower)) {
      machine.addRoot(machine.graph.event('reflectivelyConstructed', atom.type));
      return false;
    }
    if (atom.kind !== 'object' || (atom.shape !== 'configuration' && atom.shape !== 'holder')) return true;
    if (atom.shape === 'holder') lend(machine, machine.memory.stored(atom, CONFIGURATION), borrower, opensKeys);
    else if (opensKeys) machine.memory.write(atom, OPEN_KEYS, UNKNOWN);
    atom.isLent = true;
    return false;
  });
}

function mayHoldClass(atom: Atom): boolean {
  return atom.kind === 'object' || atom.kind === 'class' || atom.kind === 'text';
}

/** Gives the operands to code that is not followed, and takes whatever it returns. */
export function callOpaque(
  machine: Machine,
  { descriptor, owner }: Pick<Reference, 'descriptor' | 'owner'>,
  operands: readonly Value[],
): Value {
  const { memory, graph } = machine;
  if (owner.origin === 'hadoop') {
    // A wrapped format or a filter gets the configuration later.
    const isPlugIn = (atom: Atom): boolean => isJarClass(atom) && !isTaskClass(atom.type) && !isTaskHelper(atom.type);
    const opensKeys = !KEEPS_TO_OWN_KEYS.test(owner.name) || operands.some((operand) => operand.some(isPlugIn));
    for (const operand of operands) memory.escape(lend(machine, operand, owner, opensKeys));
  } else for (const operand of operands) memory.escape(operand);
  const isOutside = isInJar(owner) ? graph.program.libraries.of(owner) !== null : !isContainer(owner);
  if (isOutside && operands.some((operand) => operand.some(isUnbounded))) machine.addRoot(anyOwnClass(graph));
  const isLibrary = owner.origin !== 'jdk' && owner.origin !== 'hadoop';
  if (isLibrary && operands.some((operand) => operand.some(mayHoldClass)))
    machine.addRoot(graph.signal('consumes-class'));
  return unknownOf(machine, resultType(descriptor));
}

/** Runs the model of a call, or leaves the call opaque. */
function callOutside(call: Call, isStatic: boolean): Result {
  const { machine, reference, receiver, parameters } = call;
  const result = machine.platform.modelOf(reference)?.run?.(call);
  if (result !== undefined) return result;
  const { target, owner, descriptor } = reference;
  const operands = isStatic ? parameters : [[receiver], ...parameters];
  for (const node of effectsOf(reference, true, machine.graph).targets) machine.addRoot(node);
  if (hasBody(target)) return machine.enter(target, operands);
  return callOpaque(machine, { descriptor, owner: target?.owner ?? owner }, operands);
}

function callResolved(machine: Machine, reference: Reference, operands: readonly Value[], isStatic = false): Result {
  const { target } = reference;
  if (isStatic && !initialise(machine, target?.owner ?? reference.owner)) return null;
  const model = machine.platform.modelOf(reference);
  if (hasBody(target)) {
    if (!model) return machine.enter(target, operands);
    // A model says what a bundled library does with values. Its code still counts.
    machine.addRoot(machine.graph.method(target), 'must-reach');
  }
  const parameters = isStatic ? operands : operands.slice(1);
  if (model?.bounds && parameters[0]?.some(isUnknown))
    for (const node of castsBy(reference, machine.graph)) machine.addRoot(node);
  return machine.either(isStatic ? NULL : (operands[0] as Value), (receiver) => {
    const call = { machine, reference, receiver, parameters };
    return machine.platform.watch(call, () => callOutside(call, isStatic));
  });
}

function callLambda(machine: Machine, object: HeapObject, parameters: readonly Value[]): Result {
  const { body, dispatch, site, markUsed } = object.lambda as Lambda;
  markUsed?.();
  const operands = [...(elementsOf(machine, object, NULL) ?? []), ...parameters];
  const { frame } = machine;
  const outer = frame.reference;
  if (!hasBody(body.target)) frame.reference = site;
  const made = dispatch === 'new' ? instantiate(machine, body.owner) : undefined;
  let result: Result = null;
  if (made === undefined) result = call(machine, body, dispatch as Dispatch, operands);
  else if (made) result = call(machine, body, 'special', [made, ...operands]) && made;
  frame.reference = outer;
  return result;
}

function signatureOf({ target, name, descriptor }: Reference, { program }: Machine): Name {
  return target?.signature ?? program.hierarchy.symbols.of(name, descriptor);
}

/** The method that an atom selects, a lambda that is being called, or null where the declared type must decide. */
function selectedBy(atom: Atom, reference: Reference, machine: Machine): JavaMember | HeapObject | null {
  if (atom.kind !== 'object' || !atom.type || !(atom.lambda || isInJar(atom.type))) return null;
  const selected = selectMethod(atom.type, signatureOf(reference, machine));
  if (atom.lambda?.name === reference.name && !hasBody(selected)) return atom;
  return isInJar(atom.type) ? selected : null;
}

function withReceiver(receiver: Value, operands: readonly Value[]): readonly Value[] {
  return operands[0] === receiver ? operands : [receiver, ...operands.slice(1)];
}

/** All the atoms of the receiver select the same method. */
function callSelected(machine: Machine, reference: Reference, operands: readonly Value[]): Result {
  const atoms = operands[0] as Value;
  const selected = selectedBy(atoms[0] as Atom, reference, machine);
  if (selected && 'lambda' in selected) return callLambda(machine, selected, operands.slice(1));
  const { graph, program } = machine;
  if (selected) return callResolved(machine, program.linker.reference(selected.owner, selected.signature), operands);
  const { owner, target } = reference;
  if (!isInJar(owner) || !atoms.some(isUnknown) || (target && isMonomorphic(owner, target)))
    return callResolved(machine, reference, operands);
  machine.addRoot(virtualCall(owner, signatureOf(reference, machine), graph), 'must-reach');
  if (!target || !isInJar(target.owner))
    for (const node of effectsOf(reference, true, graph).targets) machine.addRoot(node);
  return callOpaque(machine, reference, operands);
}

export function call(machine: Machine, reference: Reference, dispatch: Dispatch, operands: readonly Value[]): Result {
  if (dispatch === 'static') return callResolved(machine, reference, operands, true);
  const receiver = notNull(operands[0] ?? UNKNOWN);
  const given = withReceiver(receiver, operands);
  if (dispatch !== 'virtual' || (reference.target && !isVirtual(reference.target)))
    return callResolved(machine, reference, given);
  if (receiver.length === 1) return callSelected(machine, reference, given);
  const isSeparate = receiver.length <= MOST_SEPARATE_RECEIVERS;
  const groups = groupBy(receiver, (atom) => (isSeparate ? atom : selectedBy(atom, reference, machine)));
  return machine.either([...groups.values()], (atoms) =>
    callSelected(machine, reference, withReceiver(atoms, operands)),
  );
}
