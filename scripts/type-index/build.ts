import { readFileSync } from 'node:fs';
import { basename, delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import JSZip from 'jszip';
import { Access } from '../../src/classfile/access.js';
import { packageOf } from '../../src/classfile/descriptor.js';
import { type ClassFile, readClass } from '../../src/classfile/index.js';
import { encodeType, KEYS_BLOCK } from '../../src/hadoop/index-format.js';
import { memberKey, type PlatformType } from '../../src/hadoop/platform-type.js';
import { jdkHome, jdkTool } from '../toolchain/jdk.js';
import { HADOOP_CLIENT, resolveClasspath } from '../toolchain/maven.js';
import { mustRun } from '../toolchain/run.js';

const OLDEST_JAVA = 8;
const NEWEST_JAVA = 25;
const ALWAYS = { first: OLDEST_JAVA, last: null };

async function classesIn(archive: string, pattern: RegExp): Promise<{ entry: string; file: ClassFile }[]> {
  const zip = await JSZip.loadAsync(readFileSync(archive));
  const entries = zip.file(pattern).filter(({ name }) => !/(module|package)-info\./.test(name));
  return Promise.all(
    entries.map(async (entry) => ({ entry: entry.name, file: readClass(await entry.async('nodebuffer'), 'library') })),
  );
}

function visibleMembers(file: ClassFile): [string, number][] {
  return [...file.fields, ...file.methods]
    .filter(({ access, name }) => !(access & Access.PRIVATE) && name !== '<clinit>' && !name.startsWith('access$'))
    .map(({ name, descriptor, access }) => [memberKey(name, descriptor), access]);
}

function typeOf(file: ClassFile, origin: PlatformType['origin']): PlatformType {
  const { name, access, superName, interfaces } = file;
  const members = new Map(origin === 'dependency' ? [] : visibleMembers(file));
  return { name, origin, access, superName, interfaces, releases: ALWAYS, members };
}

/** `ct.sym` keeps each version of a class in a folder whose letters are the releases that have it, in base 36. */
async function javaTypes(): Promise<Map<string, PlatformType>> {
  const versions = (await classesIn(join(jdkHome(NEWEST_JAVA), 'lib', 'ct.sym'), /\.sig$/))
    .flatMap(({ entry, file }) =>
      [...entry.slice(0, entry.indexOf('/'))].map((letter) => ({ release: Number.parseInt(letter, 36), file })),
    )
    .filter(({ release }) => release >= OLDEST_JAVA && release <= NEWEST_JAVA)
    .sort((a, b) => a.release - b.release);
  const types = new Map<string, PlatformType>();
  for (const { release, file } of versions) {
    const earlier = types.get(file.name);
    // Only what a job can inherit or override matters, and nothing inherits from a final class.
    const members = file.access & Access.FINAL ? [] : visibleMembers(file).filter(([key]) => !key.startsWith('<'));
    types.set(file.name, {
      ...(earlier ?? typeOf(file, 'jdk')),
      releases: { first: earlier?.releases.first ?? release, last: release === NEWEST_JAVA ? null : release },
      members: new Map([...members, ...(earlier?.members ?? [])]),
    });
  }
  return types;
}

function keyLines(classpath: readonly string[]): string[] {
  const program = fileURLToPath(new URL('ListKeys.java', import.meta.url));
  const output = mustRun(jdkTool('java'), ['-cp', classpath.join(delimiter), program]);
  const groups = new Map<string, string[]>();
  for (const line of output.trim().split(/\r?\n/)) {
    const group = [...new Set(line.split('\t').flatMap((key) => groups.get(key) ?? [key]))].sort();
    for (const key of group) groups.set(key, group);
  }
  return [...new Set(groups.values())].map((group) => group.join('\t')).sort();
}

/** The index's blocks, from `hadoop-client`, all that it brings, and the JDK's record of each Java release. */
export async function buildIndexBlocks(): Promise<Map<string, string[]>> {
  const classpath = resolveClasspath([HADOOP_CLIENT]);
  const types = await javaTypes();
  for (const jar of classpath) {
    const origin = basename(jar).startsWith('hadoop-') ? 'hadoop' : 'dependency';
    for (const { file } of await classesIn(jar, /\.class$/)) {
      // Java's own class wins, but a dependency keeps it there after a release drops it.
      types.set(file.name, { ...(types.get(file.name) ?? typeOf(file, origin)), releases: ALWAYS });
    }
  }
  const blocks = new Map([[KEYS_BLOCK, keyLines(classpath)]]);
  for (const type of [...types.values()].sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const lines = blocks.get(packageOf(type.name)) ?? [];
    lines.push(encodeType({ ...type, members: new Map([...type.members].sort(([a], [b]) => (a < b ? -1 : 1))) }));
    blocks.set(packageOf(type.name), lines);
  }
  return blocks;
}
