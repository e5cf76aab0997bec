// The order in which a set or a map gives its elements.

import type { Value } from '../flow/atoms.js';
import type { Machine } from '../flow/machine.js';
import { constantText } from '../flow/text.js';
import { onlyNumber } from '../flow/value.js';
import type { Reference } from '../types/linker.js';
import { isEnum, ORDINAL } from './language.js';
import { only } from './tracked.js';

/** `hashed` is the order of a `HashMap` with its first table. */
export type Order = 'inserted' | 'sorted' | 'hashed' | 'unknown';

const BUCKETS = 16;
/** With more entries than this, a `HashMap` may grow its table. */
const MOST_HASHED = 8;

export function hashCode(text: string): number {
  let code = 0;
  for (let at = 0; at < text.length; at++) code = (Math.imul(code, 31) + text.charCodeAt(at)) | 0;
  return code;
}

function rankOf({ memory }: Machine, order: Order, element: Value): number | string | undefined {
  const atom = only(element);
  const text = constantText(atom);
  if (order === 'hashed') return text === undefined ? text : (hashCode(text) ^ (hashCode(text) >>> 16)) & (BUCKETS - 1);
  if (atom?.kind === 'object' && isEnum(atom)) return onlyNumber(memory.stored(atom, ORDINAL));
  return atom?.kind === 'box' ? atom.number : text;
}

/** Undefined where the elements do not show how they sort. */
export function inOrder(machine: Machine, elements: Value[] | undefined, order: Order): Value[] | undefined {
  if (!elements || order === 'inserted' || elements.length < 2) return elements;
  if (order === 'unknown' || (order === 'hashed' && elements.length > MOST_HASHED)) return undefined;
  const ranked = elements.map((element) => ({ element, rank: rankOf(machine, order, element) as number | string }));
  if (ranked.some(({ rank }) => rank === undefined)) return undefined;
  return ranked.sort((a, b) => Number(a.rank > b.rank) - Number(a.rank < b.rank)).map(({ element }) => element);
}

/** The order of the collections that a constructor or a factory makes, by the name of their class. */
export function orderIn({ owner, name, descriptor }: Reference): Order {
  const made = name === '<init>' ? owner.name : name;
  if (made.includes('Linked')) return 'inserted';
  if (/Tree|Enum/.test(made)) return 'sorted';
  return /(?:\/|^new)Hash(?:Map|Set)$/.test(made) && descriptor.startsWith('()') ? 'hashed' : 'unknown';
}
