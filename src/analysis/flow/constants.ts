import { Access } from '../../classfile/access.js';
import { binaryName } from '../../classfile/descriptor.js';
import { type Definition, definitionsOf, instructionOf } from '../ir/def-use.js';
import type { Method, Site } from '../ir/method.js';
import type { JavaType } from '../types/java-type.js';
import type { Atom, Value } from './atoms.js';
import { hasGaps } from './text.js';
import { without } from './value.js';

/** One thing that an operand may be, as the checks see it. */
export type Constant =
  /** `text` is the internal name. */
  | { readonly kind: 'class'; readonly text: string; readonly literal: Site | null }
  | { readonly kind: 'string'; readonly text: string }
  | { readonly kind: 'number'; readonly number: number }
  /** `type` is the enum's binary name. */
  | { readonly kind: 'enum'; readonly type: string; readonly name: string }
  | { readonly kind: 'other' };

export const OTHER: Constant = { kind: 'other' };

/** A constant with a body of its own is an instance of a subclass. */
function enumOf(type: JavaType): JavaType {
  return type.superType && type.superType.access & Access.ENUM ? type.superType : type;
}

function constantOf(atom: Atom): Constant {
  if (atom.kind === 'class') return { kind: 'class', text: atom.type.name, literal: atom.literal };
  if (atom.kind === 'text' && !hasGaps(atom.text)) return { kind: 'string', text: atom.text };
  if (atom.kind === 'number') return { kind: 'number', number: atom.key };
  if (atom.kind !== 'object' || atom.enumConstant === null || !atom.type) return OTHER;
  return { kind: 'enum', type: binaryName(enumOf(atom.type).name), name: atom.enumConstant };
}

export function constantsIn(value: Value): Constant[] {
  const possible = without(value, 'null');
  return possible.length > 0 ? [...new Set(possible.map(constantOf))] : [OTHER];
}

function literalOf(method: Method, definition: Definition): Constant {
  if (typeof definition !== 'object' || definition === null) return OTHER;
  const { operation, constant, pc } = definition;
  const { pool } = method.owner.loaded.file;
  if (operation === 'number') return { kind: 'number', number: constant };
  if (operation === 'string') return { kind: 'string', text: pool.text(constant) };
  return operation === 'class' ? { kind: 'class', text: pool.text(constant), literal: { method, pc } } : OTHER;
}

/** The literals that reach each argument of a call within its own method. This needs no run of the interpreter. */
export function literalsAt(site: Site): Constant[][] {
  const call = instructionOf(site);
  if (call?.operation !== 'call') return [];
  const given = call.operands.map((_, operand) =>
    definitionsOf(site.method, call, operand).map((each) => literalOf(site.method, each)),
  );
  return call.variant === 'static' ? given : given.slice(1);
}
