import { isInHadoopPackage, separateHadoop } from '../analysis/hadoop-copies.js';
import { textOf } from '../analysis/resources/text.js';
import type { LoadedClass } from '../analysis/types/java-type.js';
import type { Artifact, Entry } from '../archive/artifact.js';
import type { JarEditor } from '../archive/write-jar.js';
import { Tag } from '../classfile/constant-pool.js';
import { packageOf } from '../classfile/descriptor.js';
import { HADOOP_PREFIX, isHadoopType } from '../hadoop/index.js';
import { groupBy } from '../model/group-by.js';

/** Left behind, they would give another version's defaults to the plug-in's classes. */
const HADOOP_FILE = /^(?:(?:core|hdfs|mapred|yarn)-default\.xml|(?:common|yarn)-version-info\.properties)$/;
const HADOOP_NAME = /org[./]apache[./]hadoop[./][\w$./]*[\w$]/g;

function namesIn(text: string): string[] {
  return (text.match(HADOOP_NAME) ?? []).map((name) => name.replaceAll('.', '/'));
}

/** As types, in descriptors or in strings. */
function namesInClass({ file: { pool, bytes } }: LoadedClass): string[] {
  if (!bytes.includes('hadoop')) return [];
  const indexes = Array.from({ length: pool.size }, (_, index) => index);
  return indexes.flatMap((index) => (pool.tag(index) === Tag.UTF8 ? namesIn(pool.utf8(index)) : []));
}

function isService({ path }: Entry): boolean {
  return path.startsWith('META-INF/services/');
}

/**
 * The plug-in has no copy of a class that 2.7.2 lacks: another version's, or the user's own in one of Hadoop's
 * packages. Such a class stays if the rest of the jar names it.
 */
function neededAmong(bundled: readonly LoadedClass[], others: readonly LoadedClass[], artifact: Artifact): Set<string> {
  const extras = groupBy(
    bundled.filter(({ file }) => !isHadoopType(file.name)),
    ({ file }) => file.name,
  );
  if (extras.size === 0) return new Set();
  const files = artifact.resources.filter((entry) => !isService(entry) && !HADOOP_FILE.test(entry.path));
  const named = [...others.flatMap(namesInClass), ...[...artifact.mainClasses, ...files.map(textOf)].flatMap(namesIn)];
  const needed = new Set(named.filter((name) => extras.has(name)));
  for (const name of needed) {
    for (const next of extras.get(name)?.flatMap(namesInClass) ?? []) if (extras.has(next)) needed.add(next);
  }
  return needed;
}

/** A service file that offers a class which nothing supplies makes every look-up of that service throw. */
function strikeProviders(jar: JarEditor, { resources }: Artifact, gone: ReadonlySet<string>): void {
  for (const { entry, bytes } of resources.filter((each) => each.container === '' && isService(each))) {
    const lines = bytes.toString('latin1').split(/(?<=\n)/);
    const kept = lines.filter((line) => !gone.has(line.replace(/#.*/s, '').trim().replaceAll('.', '/')));
    if (kept.length < lines.length) jar.replace(entry, Buffer.from(kept.join(''), 'latin1'));
  }
}

/** The files that lay among Hadoop's classes, and the folders that are then empty. */
function removeLeftovers(jar: JarEditor, classFolders: ReadonlySet<string>): void {
  const isHadoops = (name: string): boolean =>
    HADOOP_FILE.test(name) ||
    (isInHadoopPackage(name) && /\.properties$/.test(name) && !classFolders.has(packageOf(name)));
  for (const name of jar.names.filter(isHadoops)) jar.remove(name);
  const files = jar.names.filter((name) => name.startsWith(HADOOP_PREFIX) && !name.endsWith('/'));
  const folders = jar.names.filter((name) => name.startsWith(HADOOP_PREFIX) && name.endsWith('/'));
  for (const folder of folders) if (!files.some((name) => name.startsWith(folder))) jar.remove(folder);
}

/** Takes out Hadoop's classes, each nested jar of them, and the files that only they use. */
export function removeHadoop(jar: JarEditor, classes: readonly LoadedClass[], artifact: Artifact): void {
  const { bundled, others } = separateHadoop(classes);
  const needed = neededAmong(bundled, others, artifact);
  const outermost = ({ entry }: LoadedClass): string => entry.split('!/')[0] as string;
  const staying = [...others, ...bundled.filter(({ file }) => needed.has(file.name))];
  const stayingEntries = new Set(staying.map(outermost));
  const going = bundled.filter((each) => !stayingEntries.has(outermost(each)));
  for (const each of going) jar.remove(outermost(each));
  strikeProviders(jar, artifact, new Set(going.map(({ file }) => file.name).filter((name) => !isHadoopType(name))));
  removeLeftovers(jar, new Set(staying.map(({ file }) => packageOf(file.name))));
}
