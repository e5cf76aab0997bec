import { readFileSync } from 'node:fs';
import JSZip from 'jszip';
import { Access } from '../../src/classfile/access.js';
import { type ClassFile, readClass } from '../../src/classfile/index.js';
import { memberKey, OLDEST_JAVA, type PlatformType } from '../../src/hadoop/platform-type.js';

export const ALL_RELEASES = { first: OLDEST_JAVA, last: null };

export async function classesIn(archive: string, pattern: RegExp): Promise<{ entry: string; file: ClassFile }[]> {
  const zip = await JSZip.loadAsync(readFileSync(archive));
  const entries = zip.file(pattern).filter(({ name }) => !/(module|package)-info\./.test(name));
  return Promise.all(
    entries.map(async (entry) => ({
      entry: entry.name,
      file: readClass(await entry.async('nodebuffer'), 'library', entry.name.endsWith('.sig')),
    })),
  );
}

export function indexedMembers(file: ClassFile): [key: string, access: number][] {
  return [...file.fields, ...file.methods]
    .filter(({ name }) => name !== '<clinit>' && !name.startsWith('access$'))
    .map(({ name, descriptor, access }): [string, number] => [memberKey(name, descriptor), access])
    .filter(([key, access]) => !(access & Access.PRIVATE) || key === '<init>()V');
}

export function typeOf(file: ClassFile, origin: PlatformType['origin']): PlatformType {
  const { name, access, superName, interfaces } = file;
  const members = new Map(indexedMembers(file));
  return { name, origin, access, superName, interfaces, releases: ALL_RELEASES, members, memberReleases: new Map() };
}
