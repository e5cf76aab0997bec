import { join } from 'node:path';
import { Access } from '../../src/classfile/access.js';
import type { ClassFile } from '../../src/classfile/index.js';
import { NEWEST_JAVA, OLDEST_JAVA, type PlatformType, type Releases } from '../../src/hadoop/platform-type.js';
import { groupBy } from '../../src/model/group-by.js';
import { jdkHome } from '../toolchain/jdk.js';
import { classesIn, indexedMembers, typeOf } from './classes.js';

/** A class as one release has it. */
interface Version {
  readonly release: number;
  readonly file: ClassFile;
}

/** Each class's versions, oldest first. */
type History = ReadonlyMap<string, readonly Version[]>;

/** `ct.sym` keeps each version of a class in a folder whose letters are the releases that have it, in base 36. */
async function readHistory(): Promise<History> {
  const versions = (await classesIn(join(jdkHome(NEWEST_JAVA), 'lib', 'ct.sym'), /\.sig$/))
    .flatMap(({ entry, file }) =>
      [...entry.slice(0, entry.indexOf('/'))].map((letter) => ({ release: Number.parseInt(letter, 36), file })),
    )
    .filter(({ release }) => release >= OLDEST_JAVA && release <= NEWEST_JAVA)
    .sort((a, b) => a.release - b.release);
  return groupBy(versions, ({ file }) => file.name);
}

function ancestors(file: ClassFile, find: (name: string) => ClassFile | undefined): ClassFile[] {
  const found = new Set([file]);
  for (const { superName, interfaces } of found) {
    for (const parent of [superName ?? '', ...interfaces].map(find)) if (parent) found.add(parent);
  }
  return [...found].slice(1);
}

/** The index gives a class its oldest supertypes. What it inherits from a supertype added later counts as its own. */
function membersOf({ release, file }: Version, history: History): [string, number][] {
  const oldest = (name: string): ClassFile | undefined => history.get(name)?.[0]?.file;
  const current = (name: string): ClassFile | undefined =>
    history.get(name)?.find((version) => version.release === release)?.file;
  const indexed = new Set(ancestors(oldest(file.name) ?? file, oldest).map(({ name }) => name));
  const all = ancestors(file, current);
  const added = all.filter(({ name }) => !indexed.has(name));
  if (added.length === 0) return indexedMembers(file);
  const declarers = [file, ...all.filter(({ name }) => indexed.has(name))];
  const known = new Set(declarers.flatMap(indexedMembers).map(([key]) => key));
  const inherited = added.flatMap(indexedMembers).filter(([key]) => !known.has(key) && !key.startsWith('<'));
  return [...indexedMembers(file), ...inherited];
}

function spanOf(versions: readonly { release: number }[]): Releases {
  const releases = versions.map(({ release }) => release);
  const last = Math.max(...releases);
  return { first: Math.min(...releases), last: last === NEWEST_JAVA ? null : last };
}

function merge(versions: readonly Version[], history: History): PlatformType {
  const releases = spanOf(versions);
  const members = new Map<string, number>();
  const memberReleases = new Map<string, Releases>();
  const sightings = versions.flatMap((version) =>
    membersOf(version, history).map(([key, access]) => ({ key, access, release: version.release })),
  );
  for (const [key, seen] of groupBy(sightings, (sighting) => sighting.key)) {
    // A method that gained a default body counts as having one, so that no class is wrongly said to lack it.
    members.set(key, (seen.find(({ access }) => !(access & Access.ABSTRACT)) ?? seen[0])?.access ?? 0);
    const span = spanOf(seen);
    if (span.first !== releases.first || span.last !== releases.last) memberReleases.set(key, span);
  }
  return { ...typeOf((versions[0] as Version).file, 'jdk'), releases, members, memberReleases };
}

/** Java SE's types with the members of all releases, from the JDK's own record of them. */
export async function javaTypes(): Promise<Map<string, PlatformType>> {
  const history = await readHistory();
  return new Map(Array.from(history, ([name, versions]) => [name, merge(versions, history)]));
}
