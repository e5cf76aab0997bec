import type { Facts } from '../../analysis/facts.js';
import { separateHadoop } from '../../analysis/hadoop-copies.js';
import { textOf } from '../../analysis/resources/text.js';
import type { LoadedClass } from '../../analysis/types/java-type.js';
import type { Artifact, Entry } from '../../archive/artifact.js';
import { versionOf } from '../../archive/choose-entries.js';
import type { JarEditor } from '../../archive/write-jar.js';
import { Tag } from '../../classfile/constant-pool.js';
import { packageOf } from '../../classfile/descriptor.js';
import { HADOOP_PREFIX, isHadoopPackage, isHadoopType } from '../../hadoop/index.js';
import { groupBy } from '../../model/group-by.js';
import type { Text } from '../../model/language.js';
import { placeOf } from './alongside.js';
import { keyMentions } from './key-mentions.js';
import { LEFT } from './reasons.js';

/** Left behind, they would give another version's defaults to the plug-in's classes. */
const HADOOP_FILE = /^(?:(?:core|hdfs|mapred|yarn)-default\.xml|(?:common|yarn)-version-info\.properties)$/;
/** Hadoop's servers keep their pages here, and no job reads them. */
const WEB_PAGES = 'webapps/';
const USER_CLASSES_FIRST = ['mapreduce.job.user.classpath.first', 'mapreduce.job.classloader'];
const PACKAGE_FILE = /\/package-info\.class$|\.properties$/;
const HADOOP_NAME = /org[./]apache[./]hadoop[./][\w$./]*[\w$]/g;

const internalName = (name: string): string => name.replaceAll('.', '/');

/** The entry of the jar itself that holds the class. */
const outermost = ({ entry }: LoadedClass): string => entry.split('!/')[0] as string;

/** Hadoop's own jars also have a few classes in packages that other projects share. */
function isInHadoopJar({ container, file }: LoadedClass): boolean {
  return /(?:^|\/)hadoop-[^/]*$/.test(container) && file.name.startsWith(HADOOP_PREFIX);
}

/** A reason to leave the bundled Hadoop where it is, or null. */
export function checkRemovalPreconditions(facts: Facts): Text | null {
  const { bundled, others } = facts.hadoopCopies;
  const nested = bundled.filter(({ container }) => container !== '');
  const [jars, names] = [new Set(nested.map(outermost)), new Set(nested.map(({ file }) => file.name))];
  if (nested.length > 0) {
    const stranger = others.find((each) => jars.has(outermost(each)) && !isInHadoopJar(each));
    if (stranger) return LEFT.hadoopInNestedJar(outermost(stranger));
    if (facts.hierarchy.missingNames().some((name) => names.has(name))) return LEFT.hadoopNeeded;
  }
  // A build that bundles Hadoop brings its `Configuration`. Without it, someone picked these classes.
  if (bundled.some(({ file }) => file.name === `${HADOOP_PREFIX}conf/Configuration`)) return null;
  const setters = facts.uses.membersByName.get('setUserClassesTakesPrecedence') ?? [];
  const [site] = [...setters, ...keyMentions(USER_CLASSES_FIRST, facts)];
  return site ? LEFT.patchedHadoop(placeOf(site, facts)) : null;
}

/** A type is spelt with slashes, and a name in a string with dots. */
function namesInClass({ file: { pool, bytes } }: LoadedClass): string[] {
  if (!bytes.includes('hadoop')) return [];
  const indexes = Array.from({ length: pool.size }, (_, index) => index);
  return indexes.flatMap((index) => (pool.tag(index) === Tag.UTF8 ? (pool.utf8(index).match(HADOOP_NAME) ?? []) : []));
}

function isService({ path }: Entry): boolean {
  return path.startsWith('META-INF/services/');
}

/**
 * The plug-in has no copy of a class that 2.7.2 lacks: another version's, or the user's own in one of Hadoop's
 * packages. Such a class stays if the rest of the jar links to it. One that Hadoop itself does not use also stays if a
 * string or a file names it.
 */
function neededAmong(bundled: readonly LoadedClass[], others: readonly LoadedClass[], artifact: Artifact): Set<string> {
  const isExtra = ({ file }: LoadedClass): boolean => !isHadoopType(file.name);
  const extras = groupBy(bundled.filter(isExtra), ({ file }) => file.name);
  if (extras.size === 0) return new Set();
  const closureOf = (names: readonly string[]): Set<string> => {
    const found = new Set(names.map(internalName).filter((name) => extras.has(name)));
    for (const name of found) {
      const named = extras.get(name)?.flatMap(namesInClass) ?? [];
      for (const next of named.map(internalName)) if (extras.has(next)) found.add(next);
    }
    return found;
  };
  const hadoops = closureOf(bundled.filter((each) => !isExtra(each)).flatMap(namesInClass));
  const files = artifact.resources.filter(
    (entry) => !isService(entry) && !HADOOP_FILE.test(entry.path) && !entry.path.startsWith(WEB_PAGES),
  );
  const named = [...others.flatMap(namesInClass), ...files.flatMap((entry) => textOf(entry).match(HADOOP_NAME) ?? [])];
  return closureOf([
    ...artifact.mainClasses,
    ...named.filter((name) => !name.includes('.') || !hadoops.has(internalName(name))),
  ]);
}

/** A service file that offers a class which nothing supplies makes every look-up of that service throw. */
function strikeProviders(jar: JarEditor, { resources }: Artifact, gone: ReadonlySet<string>): void {
  for (const { entry, bytes } of resources.filter((each) => each.container === '' && isService(each))) {
    const lines = bytes.toString('latin1').split(/(?<=\n)/);
    const kept = lines.filter((line) => !gone.has(internalName(line.replace(/#.*/s, '').trim())));
    if (kept.length < lines.length) jar.replace(entry, Buffer.from(kept.join(''), 'latin1'));
  }
}

/** The files that lay among Hadoop's classes, and the folders that are then empty. */
function removeLeftovers(jar: JarEditor, staying: readonly LoadedClass[]): void {
  const inUse = new Set(staying.filter(({ entry }) => !PACKAGE_FILE.test(entry)).map(({ entry }) => packageOf(entry)));
  const isHadoops = (name: string): boolean =>
    HADOOP_FILE.test(name) ||
    (PACKAGE_FILE.test(name) && isHadoopPackage(packageOf(name)) && !inUse.has(packageOf(name)));
  for (const name of jar.names.filter(isHadoops)) jar.remove(name);
  const files = jar.names.filter((name) => name.startsWith(HADOOP_PREFIX) && !name.endsWith('/'));
  const folders = jar.names.filter((name) => name.startsWith(HADOOP_PREFIX) && name.endsWith('/'));
  for (const folder of folders) if (!files.some((name) => name.startsWith(folder))) jar.remove(folder);
}

/** Takes out Hadoop's classes, each nested jar of them, and the files that only they use. */
export function removeHadoop(jar: JarEditor, classes: readonly LoadedClass[], artifact: Artifact): void {
  const { bundled, others } = separateHadoop(classes);
  const needed = neededAmong(bundled, others, artifact);
  const stays = ({ container, file }: LoadedClass): boolean => container === '' && needed.has(file.name);
  const going = bundled.filter((each) => !stays(each));
  // The copies for other releases of Java go too.
  const paths = new Set(going.map((each) => versionOf(outermost(each)).path));
  for (const name of jar.names) if (paths.has(versionOf(name).path)) jar.remove(name);
  strikeProviders(jar, artifact, new Set(going.map(({ file }) => file.name).filter((name) => !isHadoopType(name))));
  removeLeftovers(jar, [...others, ...bundled.filter(stays)]);
}
