import { isUtf8 } from 'node:buffer';
import { decodeGbk } from '../model/file-names.js';
import type { ListedFile } from './container.js';

/** Java reads every name as UTF-8. Chinese Windows writes GBK, and marks it in no way. */
export function decodeName(bytes: Buffer, start = 0, end = bytes.length): Pick<ListedFile, 'name' | 'isUtf8'> {
  const name = bytes.toString('utf8', start, end);
  if (!name.includes('\ufffd') || isUtf8(bytes.subarray(start, end))) return { name, isUtf8: true };
  return { name: decodeGbk(bytes.subarray(start, end)) ?? bytes.toString('latin1', start, end), isUtf8: false };
}

export function byName(left: { name: string }, right: { name: string }): number {
  return left.name < right.name ? -1 : Number(left.name > right.name);
}
