import { mkdirSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

export const PROJECT_ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** A folder under `.cache/`, which git ignores and which can be deleted at any time. */
export function cacheFolder(...names: readonly string[]): string {
  const folder = join(PROJECT_ROOT, '.cache', ...names);
  mkdirSync(folder, { recursive: true });
  return folder;
}

/** Lends `work` an empty folder on the cache's file system, so that a finished file can be renamed into the cache. */
export function withScratchFolder<T>(work: (folder: string) => T): T {
  const folder = mkdtempSync(join(cacheFolder('scratch'), 'work-'));
  try {
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Every file below a folder: relative, with forward slashes, sorted. */
export function filesBelow(folder: string): string[] {
  const walk = (parent: string): string[] =>
    readdirSync(parent, { withFileTypes: true }).flatMap((child) => {
      const path = join(parent, child.name);
      return child.isDirectory() ? walk(path) : [relative(folder, path).replaceAll(sep, '/')];
    });
  return walk(folder).sort();
}
