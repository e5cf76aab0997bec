import { type Dirent, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { roleOf } from './choose.js';
import type { Container, ListedFile, Scope } from './container.js';
import { faultOf, Unreadable } from './problems.js';
import { fileSource, type Source } from './source.js';

const NOT_A_FILE = {
  en: 'It is a pipe, a socket or a device, not a file.',
  zh: '它是管道、套接字或设备，不是普通文件。',
};

export function byName(left: { name: string }, right: { name: string }): number {
  return left.name < right.name ? -1 : Number(left.name > right.name);
}

/** Lists the files at any depth, sorted. Links are followed, as Java follows them, but to each folder only once. */
export function listFolder(root: string, { budget, log }: Scope): ListedFile[] {
  const files: ListedFile[] = [];
  const seen = new Set<string>();
  const folders = [''];
  const links: string[] = [];

  const visit = (name: string, child: Dirent): void => {
    const path = join(root, name);
    if (child.isDirectory()) return void folders.push(`${name}/`);
    // A dead link matters only if we would have read it.
    const stats = statSync(path, { throwIfNoEntry: roleOf(name) !== undefined });
    if (stats?.isDirectory()) links.push(`${name}/`);
    else if (stats?.isFile()) files.push({ name, isUtf8: true, size: stats.size, packedSize: stats.size });
    else if (roleOf(name)) throw new Unreadable({ code: 'unreadable-file', text: NOT_A_FILE });
  };
  const noting = (name: string, step: () => void): void => {
    try {
      step();
    } catch (error) {
      log.add(faultOf(error), name || null);
    }
  };
  const list = (folder: string): void => {
    const real = realpathSync.native(join(root, folder));
    if (seen.has(real)) return;
    seen.add(real);
    const children = readdirSync(real, { withFileTypes: true }).sort(byName);
    budget.addEntries(children.length);
    for (const child of children) noting(folder + child.name, () => visit(folder + child.name, child));
  };

  // Links come last, so that a folder with two names is listed under its own.
  for (let next = folders.pop(); next !== undefined; next = folders.pop() ?? links.pop()) {
    const folder = next;
    noting(folder, () => list(folder));
  }
  return files.sort(byName);
}

export function folderContainer(root: string, { budget }: Scope): Container {
  return {
    read: async ({ name }) => readFileSync(join(root, name)),
    async open({ name, size }): Promise<Source> {
      budget.check('archiveBytes', size, name);
      return fileSource(join(root, name), budget);
    },
  };
}
