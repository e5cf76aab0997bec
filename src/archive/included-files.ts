import { posix } from 'node:path';
import type { ListedFile } from './container.js';
import { MIB } from './limits.js';

const LARGEST_INCLUDED_FILE = 16 * MIB;
/** An include's `href`, or the file of an external entity or DTD. */
const REFERENCE = /(?:\bhref\s*=|\bSYSTEM|\bPUBLIC\s+(?:"[^"]*"|'[^']*'))\s*["']([^"']+)["']/g;

export function unescapeUri(reference: string): string {
  try {
    return decodeURIComponent(reference);
  } catch {
    return reference;
  }
}

/** The files that an XML file may include. They can have any extension, so their names do not mark them as resources. */
export function filesIncludedBy(path: string, bytes: Buffer, files: readonly ListedFile[]): ListedFile[] {
  if (!bytes.includes('XInclude') && !bytes.includes('<!DOCTYPE')) return [];
  const references = Array.from(bytes.toString().matchAll(REFERENCE), ([, reference = '']) => reference);
  const local = references.filter((reference) => !reference.includes(':'));
  const names = new Set(local.map((reference) => posix.join(posix.dirname(path), unescapeUri(reference))));
  return names.size === 0 ? [] : files.filter(({ name, size }) => names.has(name) && size <= LARGEST_INCLUDED_FILE);
}
