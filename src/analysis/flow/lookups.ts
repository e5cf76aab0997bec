// Classes that are looked up by name. One whose name is computed runs nothing until it is cast, run or let go.

import {
  anyClassNamed,
  anyRegistering,
  anySubtype,
  castTo,
  isTooGeneral,
  type Stage,
  unboundedLookup,
} from '../callgraph/reflection.js';
import { rootOf } from '../callgraph/solver.js';
import { CLASS_NOT_FOUND, isCaught } from '../ir/guards.js';
import { type CallPath, siteKey } from '../ir/method.js';
import type { JavaType } from '../types/java-type.js';
import type { Reference } from '../types/linker.js';
import { type Atom, classValue, INSTANCE, type LookupAtom, lookupAtom, NOTHING, UNKNOWN, type Value } from './atoms.js';
import type { Machine } from './machine.js';
import { isInstance, isSubtype } from './operators.js';
import { constantText, piecesOf } from './text.js';
import { isUnknown, mapValue, orUnknown } from './value.js';

/** The class that a name stands for. `reference` is the lookup that is being called. */
export function classNamed(machine: Machine, name: Atom, reference: Reference, bound: JavaType | null): Value {
  if (name.kind === 'class' || name.kind === 'looked-up-class') return [name];
  if (name.kind === 'null') return NOTHING;
  const text = constantText(name)?.trim();
  if (text === '' || text?.[0] === '[') return UNKNOWN;
  const callPath = machine.callPathHere() as CallPath;
  if (text !== undefined) {
    const type = machine.program.hierarchy.type(text.replaceAll('.', '/'));
    if (type.origin === 'missing' && isCaught(callPath, CLASS_NOT_FOUND)) machine.flow.probed.add(type);
    return classValue(type);
  }
  const lookup = { method: callPath.method, pc: callPath.pc };
  const { lookups } = machine.flow;
  if (!lookups.has(siteKey(lookup))) lookups.set(siteKey(lookup), { ...lookup, reference, callPath, isUsed: false });
  const found = lookupAtom('looked-up-class', { lookup, bound, name: name.kind === 'text' ? name.text : '' });
  if (reference.name !== 'loadClass' && bound === null) mayRegister(machine, found, 'loaded');
  return [found];
}

/** The class's initialiser or constructor has run by now. Which classes it may be depends on what the code does next. */
export function mayRegister(machine: Machine, { lookup }: LookupAtom, stage: Stage): void {
  const known = machine.flow.lookups.get(siteKey(lookup));
  if (!known) return;
  if (known.stage === undefined || (stage !== 'loaded' && known.stage !== 'given')) known.stage = stage;
  machine.share(rootOf(anyRegistering(known.stage !== 'loaded', machine.graph), machine.processOf(false)));
}

export function narrowed(atom: LookupAtom, type: JavaType): LookupAtom {
  const isNoNews = isTooGeneral(type) || (atom.bound !== null && isSubtype(atom.bound, type) === true);
  return isNoNews ? atom : lookupAtom(atom.kind, { ...atom, bound: type });
}

/** The known start and end of the name, if it has either. */
export function affixesOf({ name }: LookupAtom): [prefix: string, suffix: string] | null {
  const pieces = piecesOf(name);
  const [prefix, suffix] = [pieces[0] ?? '', pieces.length > 1 ? (pieces.at(-1) as string) : ''];
  return prefix.trim() === '' && suffix.trim() === '' ? null : [prefix.trim(), suffix.trim()];
}

export function isUnbounded(atom: Atom): boolean {
  return atom.kind === 'looked-up-class' && atom.bound === null && affixesOf(atom) === null;
}

export function markUsed({ flow }: Machine, { lookup }: LookupAtom): void {
  const known = flow.lookups.get(siteKey(lookup));
  if (known) known.isUsed = true;
}

/** Counts every class that the lookup may have found. */
export function runLookedUp(machine: Machine, atom: LookupAtom): void {
  const { graph } = machine;
  const { bound } = atom;
  const affixes = affixesOf(atom);
  markUsed(machine, atom);
  if (affixes) machine.addRoot(anyClassNamed(...affixes, bound, 'reflectivelyConstructed', graph));
  else machine.addRoot(bound ? anySubtype(bound, graph) : unboundedLookup(graph));
}

/** What is left of a value once it has passed a cast. */
export function cast(machine: Machine, value: Value, type: JavaType): Value {
  if (value.some(isUnknown)) machine.addRoot(castTo(type, machine.graph));
  const passed = mapValue(value, (atom) => {
    if (atom.kind === 'object' && isInstance(atom, type) === false) return NOTHING;
    if (atom.kind !== 'looked-up-instance' || isTooGeneral(type)) return [atom];
    runLookedUp(machine, narrowed(atom, type));
    return INSTANCE;
  });
  return orUnknown(passed);
}
