import { createRequire } from 'node:module';
import { BlockFile, decodeType, KEYS_BLOCK } from './index-format.js';
import type { PlatformType } from './platform-type.js';

export { includesRelease, memberKey, type PlatformType, type Releases, splitMemberKey } from './platform-type.js';

/** The version that MaxCompute's plug-in carries. */
export const HADOOP_VERSION = '2.7.2';
export const HADOOP_PREFIX = 'org/apache/hadoop/';

let file: BlockFile | undefined;
let spellings: Map<string, readonly string[]> | undefined;
/** For each package, its types by name. A type stays a line of text until someone asks for it. */
const packages = new Map<string, ReadonlyMap<string, string>>();
const types = new Map<string, PlatformType>();

function blocks(): BlockFile {
  file ??= new BlockFile(createRequire(import.meta.url).resolve('#type-index'));
  return file;
}

function linesOf(packageName: string): ReadonlyMap<string, string> | undefined {
  let lines = packages.get(packageName);
  if (lines || !isPlatformPackage(packageName)) return lines;
  const text = blocks().text(packageName);
  lines = new Map(text.split('\n').map((line) => [line.slice(0, line.indexOf('\t')), line]));
  packages.set(packageName, lines);
  return lines;
}

export function platformType(name: string): PlatformType | undefined {
  const known = types.get(name);
  if (known) return known;
  const line = linesOf(name.slice(0, Math.max(0, name.lastIndexOf('/'))))?.get(name);
  if (line === undefined) return undefined;
  const type = decodeType(line);
  types.set(name, type);
  return type;
}

/** By Hadoop's real class list: HBase, Hive and the examples share the prefix, and are not Hadoop. */
export function isHadoopType(name: string): boolean {
  return name.startsWith(HADOOP_PREFIX) && platformType(name) !== undefined;
}

function isPlatformPackage(packageName: string): boolean {
  return packageName !== KEYS_BLOCK && blocks().has(packageName);
}

export function isHadoopPackage(packageName: string): boolean {
  return `${packageName}/`.startsWith(HADOOP_PREFIX) && blocks().has(packageName);
}

export function hadoopTypeNames(): string[] {
  const packageNames = blocks().names().filter(isHadoopPackage);
  return packageNames.flatMap((packageName) => [...(linesOf(packageName)?.keys() ?? [])]);
}

/** The type and its Hadoop supertypes: its superclasses in order, then its interfaces, nearest first. */
export function hadoopLineage(name: string): string[] {
  const lineage = new Set<string>();
  for (let next: string | null | undefined = name; next && isHadoopType(next); next = platformType(next)?.superName) {
    lineage.add(next);
  }
  for (const member of lineage) {
    for (const parent of platformType(member)?.interfaces ?? []) if (isHadoopType(parent)) lineage.add(parent);
  }
  return [...lineage];
}

function keyGroups(): Map<string, readonly string[]> {
  spellings ??= new Map(
    blocks()
      .lines(KEYS_BLOCK)
      .map((line) => line.split('\t'))
      .flatMap((group) => group.map((key) => [key, group] as const)),
  );
  return spellings;
}

/** Every spelling of a setting, current or deprecated, the given one included. */
export function keySpellings(key: string): readonly string[] {
  return keyGroups().get(key) ?? [key];
}

export function isHadoopKey(key: string): boolean {
  return keyGroups().has(key);
}
