import { lstatSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { roleOf } from './choose.js';
import type { Container, ListedFile, Scope } from './container.js';
import { byName, decodeName } from './names.js';
import { faultOf, Unreadable } from './problems.js';
import { fileSource, type Source } from './source.js';

interface Place extends Pick<ListedFile, 'name' | 'isUtf8'> {
  /** As bytes, since a name on disk need not be UTF-8. */
  readonly location: Buffer;
}

export interface FolderFile extends ListedFile, Place {}

const NOT_A_FILE = {
  en: 'It is a pipe, a socket or a device, not a file.',
  zh: '它是管道、套接字或设备，不是普通文件。',
};

function childOf(folder: Place, bytes: Buffer): Place {
  const { name, isUtf8 } = decodeName(bytes);
  return {
    name: folder.name === '' ? name : `${folder.name}/${name}`,
    isUtf8: folder.isUtf8 && isUtf8,
    location: Buffer.concat([folder.location, Buffer.from('/'), bytes]),
  };
}

/** Lists the files at any depth, sorted. Links are followed, as Java follows them, but to each folder only once. */
export function listFolder(root: string, { budget, log }: Scope): FolderFile[] {
  const files: FolderFile[] = [];
  const seen = new Set<string>();
  const folders: Place[] = [{ name: '', isUtf8: true, location: Buffer.from(root) }];
  const links: Place[] = [];

  function noting(place: Place, step: (place: Place) => void): void {
    try {
      step(place);
    } catch (error) {
      log.add(faultOf(error), place.name || null);
    }
  }

  function visit(place: Place): void {
    // A dead link matters only if we would have read it.
    const isWanted = roleOf(place.name) !== undefined;
    const stats = statSync(place.location, { throwIfNoEntry: isWanted });
    if (stats?.isFile()) files.push({ ...place, size: stats.size, packedSize: stats.size });
    else if (stats?.isDirectory()) (lstatSync(place.location).isSymbolicLink() ? links : folders).push(place);
    else if (isWanted) throw new Unreadable({ code: 'unreadable-file', text: NOT_A_FILE });
  }

  function list(folder: Place): void {
    const real = realpathSync.native(folder.location, 'latin1');
    if (seen.has(real)) return;
    seen.add(real);
    const children = readdirSync(folder.location, 'buffer').sort(Buffer.compare);
    budget.addEntries(children.length);
    for (const child of children) noting(childOf(folder, child), visit);
  }

  // Links come last, so that a folder with two names is listed under its own.
  for (let next = folders.pop(); next; next = folders.pop() ?? links.pop()) noting(next, list);
  return files.sort(byName);
}

export function folderContainer({ budget }: Scope): Container<FolderFile> {
  return {
    read: async ({ location }) => readFileSync(location),
    async open({ name, location, size }): Promise<Source> {
      budget.check('archiveBytes', size, name);
      return fileSource(location, budget);
    },
  };
}
