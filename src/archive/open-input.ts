import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { onDisk } from '../model/file-names.js';
import type { Input } from '../model/options.js';
import type { Artifact } from './artifact.js';
import type { Container, ListedFile, Scope } from './container.js';
import { folderContainer, walkFolder } from './folder.js';
import { isGlob } from './glob.js';
import { byName } from './names.js';
import { Unreadable } from './problems.js';
import { isClassFile } from './sniff-format.js';
import { fileSource, memorySource, type Source } from './source.js';
import { zipContainer } from './zip/container.js';
import { listZip } from './zip/listing.js';

export interface OpenInput {
  readonly kind: Artifact['kind'];
  readonly container: Container;
  readonly files: readonly ListedFile[];
}

const NO_MATCH = { en: 'No file matches this pattern.', zh: '没有与该通配符匹配的文件。' };
const BAD_PATH = { en: 'A path cannot hold a NUL character.', zh: '路径中不能含有 NUL 字符。' };

export function nameOf(input: Input): string {
  if (typeof input === 'string') return input;
  return input instanceof Uint8Array ? '<bytes>' : input.name;
}

/** Gives undefined for a folder. */
export function sourceOf(input: Input, { budget }: Scope): Source | undefined {
  if (typeof input !== 'string') return memorySource(input instanceof Uint8Array ? input : input.bytes);
  if (input.includes('\0')) throw new Unreadable({ code: 'not-found', text: BAD_PATH });
  if (isGlob(input)) throw new Unreadable({ code: 'not-found', text: NO_MATCH });
  const file = onDisk(input);
  return statSync(file).isDirectory() ? undefined : fileSource(file, budget);
}

function loneClass(source: Source, fileName: string): OpenInput {
  const name = fileName.endsWith('.class') ? fileName : `${fileName}.class`;
  const container: Container = {
    isArchive: false,
    read: async () => source.read(0, source.size),
    open: async () => source,
  };
  return { kind: 'class', container, files: [{ name, isUtf8: true, size: source.size, packedSize: source.size }] };
}

/** A file is known by its bytes, whatever its extension. */
export function openInput(path: string, source: Source | undefined, scope: Scope): OpenInput {
  if (!source) {
    const files = walkFolder(path, scope.budget, ({ name }, fault) => scope.log.add(fault, name || null));
    return { kind: 'folder', container: folderContainer(scope), files: [...files].sort(byName) };
  }
  if (isClassFile(source)) return loneClass(source, basename(path));
  return { kind: 'archive', container: zipContainer(source, scope), files: listZip(source, scope) };
}
