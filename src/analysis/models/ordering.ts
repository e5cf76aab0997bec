// The order in which a set or a map gives its elements.

import { UNSET, type Value } from '../flow/atoms.js';
import type { HeapObject } from '../flow/heap-object.js';
import type { Machine } from '../flow/machine.js';
import { constantText, onlyText, textValue } from '../flow/text.js';
import { onlyNumber } from '../flow/value.js';

/** `hashed` is the order of a `HashMap` with its first table. */
export type Order = 'inserted' | 'sorted' | 'hashed' | 'unknown';

export const ORDER = 'order';
export const ORDINAL = 'ordinal';

const BUCKETS = 16;
/** With more entries than this, a `HashMap` may grow its table. */
const MOST_HASHED = 8;

export function hashCode(text: string): number {
  let code = 0;
  for (let at = 0; at < text.length; at++) code = (Math.imul(code, 31) + text.charCodeAt(at)) | 0;
  return code;
}

function rankOf({ memory }: Machine, order: Order, element: Value): number | string | undefined {
  const [only] = element;
  if (element.length !== 1 || !only) return undefined;
  const text = constantText(only);
  if (order === 'hashed') return text === undefined ? text : (hashCode(text) ^ (hashCode(text) >>> 16)) & (BUCKETS - 1);
  if (only.kind === 'object' && only.enumConstant !== null) return onlyNumber(memory.stored(only, ORDINAL));
  return only.kind === 'box' ? only.number : text;
}

export function orderOf({ memory }: Machine, holder: HeapObject): Order {
  const order = memory.stored(holder, ORDER);
  if (order === UNSET) return holder.shape === 'list' || holder.shape === 'array' ? 'inserted' : 'unknown';
  return (onlyText(order) as Order | undefined) ?? 'unknown';
}

/** Null where the elements do not show how they sort. */
export function inOrder(machine: Machine, elements: readonly Value[], order: Order): readonly Value[] | null {
  if (order === 'inserted' || elements.length < 2) return elements;
  if (order === 'unknown' || (order === 'hashed' && elements.length > MOST_HASHED)) return null;
  const ranked = elements.map((element) => ({ element, rank: rankOf(machine, order, element) as number | string }));
  if (ranked.some(({ rank }) => rank === undefined)) return null;
  return ranked.sort((a, b) => Number(a.rank > b.rank) - Number(a.rank < b.rank)).map(({ element }) => element);
}

export function forgetOrder({ memory }: Machine, holder: HeapObject): void {
  memory.write(holder, ORDER, textValue('unknown'));
}

/** The order of the collections that a constructor or a factory makes, by the name of their class. */
export function orderIn(name: string, descriptor: string): Order {
  if (name.includes('Linked')) return 'inserted';
  if (/Tree|Enum/.test(name)) return 'sorted';
  return /(?:\/|^new)Hash(?:Map|Set)$/.test(name) && descriptor.startsWith('()') ? 'hashed' : 'unknown';
}
