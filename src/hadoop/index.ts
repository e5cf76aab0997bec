import { createRequire } from 'node:module';
import { BlockFile, decodeType, KEYS_BLOCK } from './index-format.js';
import type { PlatformType } from './platform-type.js';

export { includesRelease, memberKey, type PlatformType, type Releases } from './platform-type.js';

/** The version that MaxCompute's plug-in carries. */
export const HADOOP_VERSION = '2.7.2';
export const HADOOP_PREFIX = 'org/apache/hadoop/';

let file: BlockFile | undefined;
let spellings: Map<string, readonly string[]> | undefined;
/** A package stays one text, with a line break before each type, until someone asks for a type. */
const packages = new Map<string, string>();
const types = new Map<string, PlatformType>();

function blocks(): BlockFile {
  file ??= new BlockFile(createRequire(import.meta.url).resolve('#type-index'));
  return file;
}

function packageText(packageName: string): string {
  let text = packages.get(packageName);
  if (text !== undefined || !isPlatformPackage(packageName)) return text ?? '';
  text = `\n${blocks().text(packageName)}\n`;
  packages.set(packageName, text);
  return text;
}

export function platformType(name: string): PlatformType | undefined {
  const known = types.get(name);
  if (known) return known;
  const text = packageText(name.slice(0, Math.max(0, name.lastIndexOf('/'))));
  const start = text === '' || name.includes('\t') ? 0 : text.indexOf(`\n${name}\t`) + 1;
  if (start === 0) return undefined;
  const type = decodeType(text.slice(start, text.indexOf('\n', start)));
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
  return packageNames.flatMap((packageName) => packageText(packageName).match(/(?<=\n)[^\t\n]+/g) ?? []);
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
