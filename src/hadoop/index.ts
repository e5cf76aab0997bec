import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { BlockFile, decodeType, KEYS_BLOCK } from './index-format.js';
import type { PlatformType } from './platform-type.js';

export { memberKey, type PlatformType } from './platform-type.js';

/** The version that MaxCompute's plug-in carries. */
export const HADOOP_VERSION = '2.7.2';
export const HADOOP_PREFIX = 'org/apache/hadoop/';

let file: BlockFile | undefined;
let spellings: Map<string, readonly string[]> | undefined;
/** A type stays a line of text until someone asks for it. */
const packages = new Map<string, Map<string, string | PlatformType>>();

function blocks(): BlockFile {
  file ??= new BlockFile(readFileSync(createRequire(import.meta.url).resolve('#type-index')));
  return file;
}

function typesBeside(name: string): Map<string, string | PlatformType> {
  const packageName = name.slice(0, Math.max(0, name.lastIndexOf('/')));
  let types = packages.get(packageName);
  if (types) return types;
  const lines = packageName === KEYS_BLOCK ? [] : blocks().lines(packageName);
  types = new Map(lines.map((line) => [line.slice(0, line.indexOf('\t')), line]));
  if (lines.length > 0) packages.set(packageName, types);
  return types;
}

export function platformType(name: string): PlatformType | undefined {
  const types = typesBeside(name);
  const found = types.get(name);
  if (typeof found !== 'string') return found;
  const type = decodeType(found);
  types.set(name, type);
  return type;
}

/** By Hadoop's real class list: HBase, Hive and the examples share the prefix, and are not Hadoop. */
export function isHadoopType(name: string): boolean {
  return name.startsWith(HADOOP_PREFIX) && typesBeside(name).has(name);
}

export function isHadoopPackage(packageName: string): boolean {
  return `${packageName}/`.startsWith(HADOOP_PREFIX) && blocks().has(packageName);
}

export function hadoopTypeNames(): string[] {
  const packageNames = blocks().names().filter(isHadoopPackage);
  return packageNames.flatMap((packageName) => [...typesBeside(`${packageName}/`).keys()]);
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
