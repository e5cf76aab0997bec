// An abstract value is a set of atoms. These loops use indexes, as iterators are slow until V8 has optimised them.

import type { Atom } from './atoms.js';
import { lookupAtom, NOTHING, settingAtom, UNKNOWN, UNSET, type Value } from './atoms.js';
import type { HeapObject, Shape } from './heap-object.js';

/** Past this many atoms, further constants widen to `unknown`. It leaves room for more than a job's 64 counters. */
export const MOST_CONSTANTS = 100;

export function pastArguments([atom, other]: Value): number | undefined {
  return atom?.kind === 'unknown' && !other ? atom.pastArguments : undefined;
}

export function has(value: Value, { key }: Atom): boolean {
  for (let at = 0; at < value.length; at++) if ((value[at] as Atom).key === key) return true;
  return false;
}

export function isUnknown({ kind }: Atom): boolean {
  return kind === 'unknown' || kind === 'instance';
}

export function isShaped(atom: Atom | undefined, shape: Shape): atom is HeapObject {
  return atom?.kind === 'object' && atom.shape === shape;
}

/** The one number that a value can be. */
export function onlyNumber(value: Value): number | undefined {
  const atom = value[0];
  return value.length === 1 && atom?.kind === 'number' ? atom.key : undefined;
}

export function without(value: Value, kind: Atom['kind']): Value {
  if (value.length === 1) return (value[0] as Atom).kind === kind ? NOTHING : value;
  return value.some((atom) => atom.kind === kind) ? value.filter((atom) => atom.kind !== kind) : value;
}

/** An empty value is a gap in what we know, so anything may be there. */
export const orUnknown = (value: Value | undefined): Value => (value?.length ? value : UNKNOWN);

/** For an operand that must not be null. One that surely is more likely shows a gap in our knowledge than a crash. */
export const notNull = (value: Value): Value => orUnknown(without(value, 'null'));

/** What stands for a constant once there are too many. Objects and classes are never widened, since they lead to code. */
function widened(atom: Atom): Atom {
  if (atom.kind === 'number' || atom.kind === 'box' || atom.kind === 'text' || atom.kind === 'unknown')
    return UNKNOWN[0];
  if (atom.kind === 'looked-up-class' || atom.kind === 'looked-up-instance')
    return lookupAtom(atom.kind, { ...atom, name: '' });
  return atom.kind === 'setting' ? settingAtom(widened(atom.content), atom.callPath, atom.isFromFile) : atom;
}

/** The union. It is `known` itself where nothing is added. With `widens`, no new constant is kept. */
export function join(known: Value, added: Value, widens = false): Value {
  if (known === added) return known;
  if (known.length === 0) return added;
  let union = known;
  for (let at = 0; at < added.length; at++) {
    const atom = added[at] as Atom;
    if (atom === union[at] || has(union, atom)) continue;
    const kept = widens || union.length >= MOST_CONSTANTS ? widened(atom) : atom;
    if (kept !== atom && has(union, kept)) continue;
    if (union === known) union = known.slice();
    (union as Atom[]).push(kept);
  }
  return union;
}

/** The union of what a function gives for each atom. */
export function mapValue(value: Value, map: (atom: Atom) => Value): Value {
  if (value.length === 1) return map(value[0] as Atom);
  let union = NOTHING;
  for (let at = 0; at < value.length; at++) union = join(union, map(value[at] as Atom));
  return union;
}

/** With the fallback in place of `unset`. */
export function ifUnset(stored: Value, fallback: Value): Value {
  return has(stored, UNSET[0]) ? join(without(stored, 'unset'), fallback) : stored;
}

export function areIdentical(left: readonly Value[], right: readonly Value[]): boolean {
  return left.every(
    (value, at) =>
      value.length === right[at]?.length && value.every(({ key }, place) => key === right[at]?.[place]?.key),
  );
}
