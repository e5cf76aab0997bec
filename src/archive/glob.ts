import { type Dirent, readdirSync, statSync } from 'node:fs';
import { isAbsolute, sep } from 'node:path';
import type { FileSystemAdapter } from 'tinyglobby';
import { onDisk, readablePath, realPathOf } from '../model/file-names.js';

export function isGlob(path: string): boolean {
  return /[*?[{]/.test(path) && realPathOf(path) === undefined;
}

type Child = Pick<Dirent, 'name' | 'isFile' | 'isDirectory' | 'isSymbolicLink'>;

/** A link that leads nowhere is listed as a file, so that it is reported and not passed over. */
function childrenOf(folder: string): Child[] {
  const prefix = Buffer.concat([Buffer.from(onDisk(folder)), Buffer.from('/')]);
  const children = readdirSync(prefix, { withFileTypes: true, encoding: 'buffer' });
  return children.map((child) => {
    const path = readablePath(Buffer.concat([prefix, child.name]));
    const isLink = child.isSymbolicLink() && realPathOf(path) !== undefined;
    return {
      name: path.slice(path.lastIndexOf('/') + 1),
      isFile: () => !isLink && !child.isDirectory(),
      isDirectory: () => child.isDirectory(),
      isSymbolicLink: () => isLink,
    };
  });
}

/** Sorted. Names that are not UTF-8 match as they are shown. */
export async function matchesOf(pattern: string): Promise<string[]> {
  const { globSync } = await import('tinyglobby');
  const fs = { readdirSync: childrenOf, realpathSync: realPathOf, statSync: (path: string) => statSync(onDisk(path)) };
  try {
    const matches = globSync(pattern.replaceAll(sep, '/'), {
      absolute: isAbsolute(pattern),
      onlyFiles: false,
      expandDirectories: false,
      cwd: realPathOf('.'),
      // These are the only forms of the three functions that the walk calls.
      fs: fs as unknown as FileSystemAdapter,
    });
    return matches.map((match) => match.replace(/(?<=.)\/$/, '')).sort();
  } catch {
    return [];
  }
}
