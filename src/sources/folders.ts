import { readdirSync, realpathSync, type Stats, statSync } from 'node:fs';
import { dirname, isAbsolute, relative, sep } from 'node:path';

// Looking for sources is a courtesy: a folder that cannot be read is one with no source in it.

export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export function realPathOf(path: string): string | undefined {
  try {
    return realpathSync.native(path);
  } catch {
    return undefined;
  }
}

/** Sorted names. Links are left out, so that a search cannot loop or stray. */
export function subfoldersOf(folder: string): string[] {
  try {
    const children = readdirSync(folder, { withFileTypes: true });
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
