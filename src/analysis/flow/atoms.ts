// The atoms of abstract values. Two atoms are the same if their keys are.

import type { CallPath, Site } from '../ir/method.js';
import { siteKey } from '../ir/method.js';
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

export function boxValue(number: number, primitive: string): Value {
  return [{ kind: 'box', key: `${primitive}${number}`, number, primitive }];
}

export function classValue(type: JavaType, literal: Site | null = null): readonly [ClassAtom] {
  return [{ kind: 'class', key: `class ${type.id} ${literal ? siteKey(literal) : ''}`, type, literal }];
}

export function lookupAtom(
  kind: LookupAtom['kind'],
  { lookup, bound, name }: Omit<LookupAtom, 'kind' | 'key'>,
): LookupAtom {
  return { kind, key: `${kind} ${siteKey(lookup)} ${bound?.id} ${name}`, lookup, bound, name };
}

export function settingAtom(content: Atom, callPath: CallPath, isFromFile: boolean): SettingAtom {
  return { kind: 'setting', key: `set ${siteKey(callPath)} ${content.key}`, content, callPath, isFromFile };
}
