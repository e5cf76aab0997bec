import { readdirSync, type Stats, statSync } from 'node:fs';
import { dirname, isAbsolute, relative, sep } from 'node:path';
import { onDisk } from '../../model/file-names.js';

// Looking for sources is a courtesy: a folder that cannot be read is one with no source in it.

export function statOf(path: string): Stats | undefined {
  try {
    return statSync(onDisk(path), { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** Sorted names. Links are left out, so that a search cannot loop or stray. */
export function subfoldersOf(folder: string): string[] {
  try {
    const children = readdirSync(onDisk(folder), { withFileTypes: true });
    return children.flatMap((child) => (child.isDirectory() ? [child.name] : [])).sort();
  } catch {
    return [];
  }
}

/** The folder itself, then each one above it. */
export function ancestorsOf(folder: string): string[] {
  const parent = dirname(folder);
  return parent === folder ? [folder] : [folder, ...ancestorsOf(parent)];
}

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}
