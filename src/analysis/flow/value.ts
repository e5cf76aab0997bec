// The abstract values. A value is a set of atoms, and two atoms are the same if their keys are.
// The interpreter's inner loops use indexes, as iterators are several times slower until V8 has optimised them.
import type { CallPath, Method, Site } from '../ir/method.js';
import type { JavaType } from '../types/java-type.js';
import type { HeapObject } from './heap-object.js';

/**
 * `unknown` is anything that opaque code can hold: null, a constant, or an object that has escaped. `instance` is the
 * same but for null. `unset` stands only in the heap, for a field or key that nothing has written.
 */
export interface Marker {
  readonly kind: 'unknown' | 'instance' | 'null' | 'unset';
  readonly key: string;
  /** For an unknown number: what it is, less the count of `main`'s arguments. */
  readonly pastArguments?: number;
}

/** An `int`, a `long`, a `boolean` or a `char`. */
export interface NumberAtom {
  readonly kind: 'number';
  readonly key: number;
}

export interface BoxAtom {
  readonly kind: 'box';
  readonly key: string;
  readonly number: number;
  /** The descriptor of the primitive type. */
  readonly primitive: string;
}

/** A string, perhaps with gaps in it. See `text.ts`. */
export interface TextAtom {
  readonly kind: 'text';
  readonly key: string;
  readonly text: string;
}

export interface ClassAtom {
  readonly kind: 'class';
  readonly key: string;
  readonly type: JavaType;
  /** The literal that names it, if one does. */
  readonly literal: Site | null;
}

/** A class that was looked up by a name given at run time, or an instance of it. It runs nothing until it is used. */
export interface LookupAtom {
  readonly kind: 'looked-up-class' | 'looked-up-instance';
  readonly key: string;
  readonly lookup: Site;
  /** What the class is known to extend. */
  readonly bound: JavaType | null;
  /** The name, with gaps where it is not known. */
  readonly name: string;
}

/** A `Constructor`, `Method` or `Field`. */
export interface MemberAtom {
  readonly kind: 'member';
  readonly key: string;
  readonly owner: ClassAtom | LookupAtom;
  readonly name: string;
}

/** A value of a `Configuration`, with the call that put it there. */
export interface SettingAtom {
  readonly kind: 'setting';
  readonly key: string;
  readonly content: Atom;
  readonly callPath: CallPath;
  /** Whether the call only loaded a file, whose values a later file replaces. */
  readonly isFromFile: boolean;
}

export type Atom =
  Marker | NumberAtom | BoxAtom | TextAtom | ClassAtom | LookupAtom | MemberAtom | SettingAtom | HeapObject;
export type Value = readonly Atom[];

const marker = (kind: Marker['kind']): readonly [Marker] => [{ kind, key: kind }];
export const UNKNOWN = marker('unknown');
export const INSTANCE = marker('instance');
export const NULL = marker('null');
export const UNSET = marker('unset');
/** The empty set, which is also what a `void` method returns. */
export const NOTHING: Value = [];

/** Past this many atoms, further constants widen to `unknown`. It leaves room for more than a job's 64 counters. */
export const MOST_CONSTANTS = 100;

export function numberValue(number: number): Value {
  return [{ kind: 'number', key: number === 0 ? 0 : number }];
}

export const FALSE: Value = [{ kind: 'number', key: 0 }];
export const TRUE: Value = [{ kind: 'number', key: 1 }];

export function truthValue(truth: boolean | undefined): Value {
  if (truth === undefined) return UNKNOWN;
  return truth ? TRUE : FALSE;
}

export function countOfArguments(added: number): Value {
  return [{ kind: 'unknown', key: `arguments ${added}`, pastArguments: added }];
}

export function pastArguments([atom, other]: Value): number | undefined {
  return atom?.kind === 'unknown' && !other ? atom.pastArguments : undefined;
}

export function boxValue(number: number, primitive: string): Value {
  return [{ kind: 'box', key: `${primitive}${number}`, number, primitive }];
}

const methodKey = ({ owner, position }: Method): string => `${owner.id}.${position}`;
export const siteKey = ({ method, pc }: Site): string => `${methodKey(method)}.${pc}`;

export function classValue(type: JavaType, literal: Site | null = null): readonly [ClassAtom] {
  return [{ kind: 'class', key: `class ${type.id} ${literal ? siteKey(literal) : ''}`, type, literal }];
}

export function lookupAtom(
  kind: LookupAtom['kind'],
  { lookup, bound, name }: Omit<LookupAtom, 'kind' | 'key'>,
): LookupAtom {
  return { kind, key: `${kind} ${siteKey(lookup)} ${bound?.id} ${name}`, lookup, bound, name };
}

export function has(value: Value, { key }: Atom): boolean {
  for (let at = 0; at < value.length; at++) if ((value[at] as Atom).key === key) return true;
  return false;
}

export function isUnknown({ kind }: Atom): boolean {
  return kind === 'unknown' || kind === 'instance';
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

/** What stands for a constant once there are too many. Objects and classes are never widened, since they lead to code. */
function widened(atom: Atom): Atom {
  if (atom.kind === 'number' || atom.kind === 'box' || atom.kind === 'text' || atom.kind === 'unknown')
    return UNKNOWN[0];
  if (atom.kind === 'looked-up-class' || atom.kind === 'looked-up-instance')
    return lookupAtom(atom.kind, { ...atom, name: '' });
  return atom.kind === 'setting' ? settingAtom(widened(atom.content), atom.callPath, atom.isFromFile) : atom;
}

export function settingAtom(content: Atom, callPath: CallPath, isFromFile: boolean): SettingAtom {
  return { kind: 'setting', key: `set ${siteKey(callPath)} ${content.key}`, content, callPath, isFromFile };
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
