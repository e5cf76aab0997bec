// Instance fields, static fields and class initialisation.

import { Access } from '../../classfile/access.js';
import { classesNamedBy } from '../callgraph/class-names.js';
import { hasBody } from '../ir/method.js';
import { OBJECT } from '../types/hierarchy.js';
import { isInJar, isMethod, isVirtual, type JarClass, type JavaMember, type JavaType } from '../types/java-type.js';
import { type Atom, boxValue, FALSE, NULL, UNKNOWN, UNSET, type Value } from './atoms.js';
import { joinHeaps, withState } from './heap.js';
import { type HeapObject, LENGTH } from './heap-object.js';
import type { Machine } from './machine.js';
import { NO_FIELDS } from './memory.js';
import { unknownOf } from './opaque.js';
import { Sharing } from './sharing.js';
import { lineageInJar } from './slice.js';
import { QUALIFIER, textValue } from './text.js';
import { has, ifUnset, join, mapValue, onlyNumber, without } from './value.js';

function defaultOf(type: string): Value {
  return type[0] === 'L' || type[0] === '[' ? NULL : FALSE;
}

/** Binders and serializers write final fields too. They leave alone an enum's, and those that a compiler adds. */
function isBeyondReflection({ access, owner }: JavaMember): boolean {
  return (access & Access.FINAL) !== 0 && ((access & Access.SYNTHETIC) !== 0 || (owner.access & Access.ENUM) !== 0);
}

export function readField(machine: Machine, receiver: Value, field: JavaMember): Value {
  const { memory } = machine;
  const unknown = (): Value => unknownOf(machine, field.descriptor, machine.root.child(field));
  const value = mapValue(without(receiver, 'null'), (atom) => {
    if (atom.kind !== 'object' || !isInJar(field.owner)) return unknown();
    const stored = memory.stored(atom, field);
    if (!memory.hasEscaped(atom) || (isBeyondReflection(field) && !has(stored, UNSET[0])))
      return ifUnset(stored, defaultOf(field.descriptor));
    return join(without(stored, 'unset'), unknown());
  });
  return value.length > 0 ? value : unknown();
}

export function writeField({ memory }: Machine, receiver: Value, field: JavaMember | null, value: Value): void {
  const targets = without(receiver, 'null');
  for (const atom of targets) {
    if (atom.kind === 'object' && field && isInJar(field.owner)) memory.write(atom, field, value, targets.length > 1);
    else memory.escape(value);
  }
}

export function staticsOf({ root, memory }: Machine, type: JarClass): HeapObject {
  const context = root.child(type);
  context.object ??= memory.newObject('statics', type);
  return context.object;
}

/** JVMS 5.5: a class's superinterfaces are initialised with it only if they have default methods. */
function initialisedWith(type: JarClass): JavaType[] {
  if (type.isInterface) return [];
  const withDefaults = [
    ...new Set(type.interfaces.filter(isInJar).flatMap((each) => [...(lineageInJar(each) ?? [])])),
  ].filter(({ members }) => members.some((member) => member.hasBody && isVirtual(member)));
  return type.superType ? [type.superType, ...withDefaults] : withDefaults;
}

function runInitialiser(machine: Machine, type: JarClass, object: HeapObject): boolean {
  const { memory, frame } = machine;
  memory.put(object, { object, fields: NO_FIELDS, escaped: 'no', mayBeAbsent: false });
  if (!initialisedWith(type).every((parent) => initialise(machine, parent))) return false;
  const initialiser = type.named('<clinit>').find(hasBody);
  if (!initialiser) return true;
  // Its objects exist once, whichever call or pass of a loop sets it off.
  const { allocations } = memory;
  const { context, pc } = frame;
  memory.allocations = [];
  frame.context = machine.root.child(type);
  const returns = machine.enter(initialiser, []) !== null;
  machine.initialisers.set(type, [...new Set([...(machine.initialisers.get(type) ?? []), ...memory.allocations])]);
  memory.allocations = allocations;
  Object.assign(frame, { context, pc });
  return returns;
}

/** Returns false if the class's initialiser never returns. */
export function initialise(machine: Machine, type: JavaType): boolean {
  const { memory, graph } = machine;
  if (!isInJar(type)) return true;
  if (!machine.follows(type)) {
    machine.addRoot(graph.event('initialised', type), 'must-reach');
    return true;
  }
  const object = staticsOf(machine, type);
  const state = memory.stateOf(object);
  if (state && !state.mayBeAbsent) return true;
  machine.markEvent('initialised', type);
  if (!state) return runInitialiser(machine, type, object);
  // Some paths have initialised it and some have not, so both are followed.
  const initialised = withState(memory.heap, object, { ...state, mayBeAbsent: false });
  for (const made of machine.initialisers.get(type) ?? []) {
    memory.put(made, undefined);
    for (let { older } = made; older; older = older.older) memory.put(older, undefined);
  }
  memory.heap = runInitialiser(machine, type, object) ? joinHeaps(initialised, memory.heap) : initialised;
  return true;
}

function noteAccess({ flow, frame: { method, pc } }: Machine, field: JavaMember, writes: boolean): void {
  const accesses = flow.statics.get(field) ?? [];
  flow.statics.set(field, accesses);
  if (method && !accesses.some((each) => each.method === method && each.pc === pc))
    accesses.push({ method, pc, writes });
}

export function readStatic(machine: Machine, field: JavaMember): Value {
  const { owner, descriptor, access } = field;
  const unknown = (): Value => unknownOf(machine, descriptor, machine.root.child(field));
  if (owner.name === 'java/lang/Boolean' && descriptor === 'Ljava/lang/Boolean;')
    return boxValue(Number(field.name === 'TRUE'), 'Z');
  if (owner.name === 'java/io/File' && field.name === 'separator') return textValue(`${QUALIFIER}/`);
  if (!machine.follows(owner) || isMethod(field)) return unknown();
  noteAccess(machine, field, false);
  const statics = staticsOf(machine, owner);
  const stored = machine.memory.stored(statics, field);
  const hasEscaped = machine.memory.hasEscaped(statics);
  if (hasEscaped && access & Access.ENUM && stored === UNSET && owner.subtypes.length === 0) {
    // The enum's initialiser was not followed, so the constant's name is known and its fields are not.
    const constant = machine.memory.singleton(machine.root.child(field), 'plain', owner, 'yes');
    constant.enumConstant = field.name;
    return [constant];
  }
  // Opaque code may have run this initialiser earlier, when the field held something else.
  const least = machine.frame.isInitialising ? Sharing.READ : Sharing.WRITTEN;
  if (hasEscaped || (!(access & Access.FINAL) && machine.shared.of(field) >= least))
    return join(without(stored, 'unset'), unknown());
  // A final field may have its value from a `ConstantValue` attribute, which no code stores.
  return ifUnset(stored, access & Access.FINAL ? UNKNOWN : defaultOf(descriptor));
}

function leadsFurther(atom: Atom, { program }: Machine): boolean {
  if (atom.kind === 'text') return classesNamedBy(atom.text, program.hierarchy).length > 0;
  return atom.kind === 'object'
    ? atom.shape !== 'path'
    : 'lookup' in atom || atom.kind === 'class' || atom.kind === 'member';
}

/** An object with no fields, an enum's constant with only final ones that hold no objects, or an empty array. */
function isImmutable(atom: Atom, { memory }: Machine): boolean {
  if (atom.kind !== 'object') return true;
  const fields = memory.stateOf(atom)?.fields ?? NO_FIELDS;
  if (atom.shape === 'array') return onlyNumber(fields.get(LENGTH) ?? UNKNOWN) === 0;
  if (atom.shape !== 'plain' || [...fields.values()].some((held) => held.some(({ kind }) => kind === 'object')))
    return false;
  let type = atom.type;
  for (; type && isInJar(type); type = type.superType) {
    const isVariable = (member: JavaMember): boolean =>
      !isMethod(member) && !(member.access & Access.STATIC) && !isBeyondReflection(member);
    if (type.members.some(isVariable)) return false;
  }
  return type?.name === OBJECT || type?.name === 'java/lang/Enum';
}

/** The arrays behind `values()` and an enum switch are never changed, though an enum's constants may be. */
function exposedBy({ memory }: Machine, { access, descriptor }: JavaMember, value: Value): Value {
  if (!(access & Access.SYNTHETIC) || descriptor[0] !== '[') return value;
  return value.flatMap((atom) =>
    atom.kind === 'object' ? [...(memory.stateOf(atom)?.fields.values() ?? [])].flat() : [],
  );
}

export function writeStatic(machine: Machine, field: JavaMember, value: Value): void {
  const { memory, shared, frame } = machine;
  const { owner } = field;
  if (!machine.follows(owner)) {
    memory.escape(value);
    return;
  }
  noteAccess(machine, field, true);
  memory.write(staticsOf(machine, owner), field, value);
  const exposed = exposedBy(machine, field, value);
  // Opaque code that reads the field runs the initialiser too, so rapid type analysis knows what that put there.
  const isInitialiser = frame.method?.name === '<clinit>' && frame.method.owner === owner;
  const matters = (atom: Atom): boolean =>
    leadsFurther(atom, machine) && !(isInitialiser && isImmutable(atom, machine));
  if (exposed.some(matters) && shared.of(field) !== Sharing.NONE) memory.escape(exposed);
}

/** Opaque code has turned out to use these fields. Each path that lets it run must learn that, and so must a loop. */
export function shareRefuted(machine: Machine): void {
  const { memory, shared } = machine;
  for (const field of shared.refuted) {
    const statics = staticsOf(machine, field.owner as JarClass);
    const stored = memory.stored(statics, field);
    if (shared.of(field) === Sharing.WRITTEN) memory.write(statics, field, UNKNOWN, true);
    memory.escape(exposedBy(machine, field, stored));
  }
}
