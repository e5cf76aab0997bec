import { lstatSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { onDisk } from '../model/file-names.js';
import { roleOf } from './choose-entries.js';
import type { Container, ListedFile, Scope } from './container.js';
import type { Budget } from './limits.js';
import { decodeName } from './names.js';
import { type Fault, faultOf, Unreadable } from './problems.js';
import { fileSource, type Source } from './source.js';

export interface Place extends Pick<ListedFile, 'name' | 'isUtf8'> {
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

/** Gives the files at any depth. Links are followed, as Java follows them, but to each folder only once. */
export function* walkFolder(
  root: string,
  budget: Budget,
  onFault: (place: Place, fault: Fault) => void,
): Generator<FolderFile> {
  const seen = new Set<string>();
  const folders: Place[] = [{ name: '', isUtf8: true, location: Buffer.from(onDisk(root)) }];
  const links: Place[] = [];

  function noting<T>(place: Place, step: (place: Place) => T): T | undefined {
    try {
      return step(place);
    } catch (error) {
      onFault(place, faultOf(error));
      return undefined;
    }
  }

  function visit(place: Place): FolderFile | undefined {
    // A dead link matters only if we would have read it.
    const isWanted = roleOf(place.name) !== undefined;
    const stats = statSync(place.location, { throwIfNoEntry: isWanted });
    if (stats?.isFile()) return { ...place, size: stats.size, packedSize: stats.size };
    if (stats?.isDirectory()) (lstatSync(place.location).isSymbolicLink() ? links : folders).push(place);
    else if (isWanted) throw new Unreadable({ code: 'unreadable-file', text: NOT_A_FILE });
    return undefined;
  }

  function childrenOf({ location }: Place): Buffer[] {
    const real = realpathSync.native(location, 'latin1');
    if (seen.has(real)) return [];
    seen.add(real);
    const children = readdirSync(location, 'buffer');
    budget.addEntries(children.length);
    return children.sort(Buffer.compare);
  }

  // Links are followed last, so that a folder that is also linked to is listed under its real name.
  for (let folder = folders.pop(); folder; folder = folders.pop() ?? links.pop()) {
    for (const child of noting(folder, childrenOf) ?? []) {
      const file = noting(childOf(folder, child), visit);
      if (file) yield file;
    }
  }
}

export function folderContainer({ budget }: Scope): Container<FolderFile> {
  return {
    isArchive: false,
    read: async ({ location }) => readFileSync(location),
    async open({ name, location, size }): Promise<Source> {
      budget.check('archiveBytes', size, name);
      return fileSource(location, budget);
    },
  };
}
