import { packageOf } from '../classfile/descriptor.js';
import { HADOOP_PREFIX, isHadoopPackage, isHadoopType } from '../hadoop/index.js';
import type { LoadedClass } from './types/java-type.js';

/** With this many of Hadoop's classes a jar holds a whole module, whose other classes may be from another version. */
const WHOLE_MODULE = 50;

/** A prefix is Hadoop's if it has one class of each group. MaxCompute's own SDK mirrors `conf` and `io`, but not `fs`. */
const LANDMARKS = [
  ['fs/Path'],
  ['conf/Configuration', 'io/Text'],
  ['mapreduce/Job', 'mapred/JobConf', 'fs/FileContext'],
];

export interface HadoopCopies {
  readonly bundled: readonly LoadedClass[];
  readonly relocated: readonly LoadedClass[];
  /** All the rest. */
  readonly others: readonly LoadedClass[];
}

/** Whether only Hadoop itself puts classes in this class's package. Other projects share `tools` and the root. */
export function isInHadoopPackage(name: string): boolean {
  const packageName = packageOf(name);
  return (
    isHadoopPackage(packageName) && packageName.startsWith(HADOOP_PREFIX) && !packageName.endsWith('/hadoop/tools')
  );
}

function isBelowHadoopPackage(name: string): boolean {
  const topLevel = name.slice(0, name.indexOf('/', HADOOP_PREFIX.length) + 1);
  return isInHadoopPackage(topLevel) || isInHadoopPackage(name) || topLevel === `${HADOOP_PREFIX}yarn/`;
}

/** What `org/apache/hadoop/` has been renamed to among these classes, such as `shaded/org/apache/hadoop/`. */
export function relocatedPrefixes(names: readonly string[]): string[] {
  const prefixes = new Set<string>();
  const [landmark] = LANDMARKS.flat() as [string];
  for (const name of names) {
    const at = name.indexOf(HADOOP_PREFIX, 1);
    if (at > 0 && isHadoopType(name.slice(at))) prefixes.add(name.slice(0, at + HADOOP_PREFIX.length));
    if (!name.endsWith(`/${landmark}`)) continue;
    const prefix = name.slice(0, -landmark.length);
    if (LANDMARKS.every((group) => group.some((each) => names.includes(prefix + each)))) prefixes.add(prefix);
  }
  prefixes.delete(HADOOP_PREFIX);
  return [...prefixes].sort();
}

/** Sets Hadoop's own classes apart, so that they are not checked as the user's code. */
export function separateHadoop(classes: readonly LoadedClass[]): HadoopCopies {
  const prefixes = relocatedPrefixes(classes.map(({ file }) => file.name));
  const known = new Set(classes.filter(({ file }) => isHadoopType(file.name)));
  const isWholeModule = known.size >= WHOLE_MODULE;
  const copies = { bundled: [] as LoadedClass[], relocated: [] as LoadedClass[], others: [] as LoadedClass[] };
  for (const loaded of classes) {
    const { name } = loaded.file;
    const prefix = prefixes.find((each) => name.startsWith(each));
    if (prefix && isBelowHadoopPackage(HADOOP_PREFIX + name.slice(prefix.length))) copies.relocated.push(loaded);
    else if (known.has(loaded) || (isWholeModule && isBelowHadoopPackage(name))) copies.bundled.push(loaded);
    else copies.others.push(loaded);
  }
  return copies;
}
