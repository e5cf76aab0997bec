import { posix } from 'node:path';
import type { Entry } from '../../archive/artifact.js';
import type { Hierarchy } from '../types/hierarchy.js';
import type { JarClass, JavaType } from '../types/java-type.js';
import { type FileContents, readHadoopFiles } from './hadoop-files.js';
import type { Setting } from './settings.js';
import { textOf } from './text.js';

/** A configuration or service file of the jar. */
export interface Resource extends FileContents {
  readonly entry: Entry;
  readonly fileName: string;
  /** For a service file, the internal name of the type that its classes provide. */
  readonly service: string | null;
  /** The jar's classes that it names, or that a file which it includes does. */
  readonly classes: readonly JarClass[];
}

/** The jar's files that matter to a job. Maven's records and Hadoop's own defaults do not. */
export interface Resources {
  /** Sorted by entry, and without those that are read only as part of another. */
  readonly resources: readonly Resource[];
  /** Finds the files that a string in the code may open. */
  readonly resourceNames: { openedBy(text: string): readonly Resource[] };
  /** Those whose file name some string of the code spells out. */
  readonly namedResources: ReadonlySet<Resource>;
  /** The service files that offer implementations of a type. */
  providersOf(service: JavaType): readonly Resource[];
}

const NOT_HADOOPS = { fault: null, isSiteFile: false, xml: null, faultIfLoaded: null };
const SERVICES = 'META-INF/services/';
const HADOOP_DEFAULTS = /^(?:core|hdfs|hdfs-rbf|mapred|yarn|httpfs|kms)-default\.xml$/;
const CLASS_NAME = /[\p{L}\p{N}_$.]+/gu;
const COMMENT = /(?<=^|\n)[ \t]*[#!][^\n]*|<!--.*?(?:-->|$)/gs;
/** Each of Hadoop's keys starts with a small letter, and has a dot or an escape, or starts with `tmp`. */
const MAY_HOLD_KEY = /^[ \t\f]*(?:tmp|[a-z][\w-]*[.\\])/m;

/** The jar's classes whose binary names stand in a text. */
export function classesNamedIn(text: string, hierarchy: Hierarchy): JarClass[] {
  return [...new Set(text.match(CLASS_NAME))].flatMap((name) => hierarchy.inJar(name) ?? []);
}

/** The strings by which code names a file. */
export function spellingsOf({ path }: Entry): string[] {
  return [path, posix.basename(path)].flatMap((name) => [name, `/${name}`]);
}

/** The parser is loaded only for a jar that needs it. */
async function propertiesIn(entry: Entry, text: string): Promise<Setting[]> {
  if (!/\.properties$/i.test(entry.path) || !MAY_HOLD_KEY.test(text)) return [];
  return (await import('./properties.js')).readProperties(entry, text);
}

async function readFiles(
  entries: readonly Entry[],
  hierarchy: Hierarchy,
  spelt: ReadonlySet<string>,
): Promise<Resource[]> {
  const readable = entries.filter(({ path }) => !path.startsWith('META-INF/maven/'));
  const wanted = readable.filter(({ path }) => !HADOOP_DEFAULTS.test(posix.basename(path)));
  const texts = new Map(wanted.map((entry) => [entry, textOf(entry)]));
  const isNamed = (entry: Entry): boolean => spellingsOf(entry).some((name) => spelt.has(name));
  const hadoopFiles = await readHadoopFiles(texts, readable, isNamed);
  const resources: Resource[] = [];
  for (const [entry, text] of texts) {
    if (entry.isData && !hadoopFiles.has(entry)) continue;
    const fileName = posix.basename(entry.path);
    const service = entry.path.startsWith(SERVICES) ? fileName.replaceAll('.', '/') : null;
    const file = hadoopFiles.get(entry) ?? { ...NOT_HADOOPS, settings: service ? [] : await propertiesIn(entry, text) };
    // A value may come from an included file, or spell a class's name only once it is expanded.
    const values = file.xml ? file.settings.map(({ value }) => value) : [];
    const classes = classesNamedIn([text.replace(COMMENT, ''), ...values].join('\n'), hierarchy);
    const holdsAny = file.settings.length > 0 || classes.length > 0 || file.xml?.properties.length;
    if (holdsAny || file.fault || file.faultIfLoaded) resources.push({ entry, fileName, service, classes, ...file });
  }
  return resources.sort((left, right) => (left.entry.entry < right.entry.entry ? -1 : 1));
}

/** Only strings with a dot are looked at. A bundle at the root thus counts as unnamed, and so for every job. */
function namesOf({ entry, service }: Resource): string[] {
  const bundle = entry.path.replace(/\.properties$/, '').replaceAll('/', '.');
  return service === null ? [...new Set([...spellingsOf(entry), bundle])].filter((name) => name.includes('.')) : [];
}

/** `spelt` has the strings of the code that may name a file. */
export async function readResources(
  entries: readonly Entry[],
  hierarchy: Hierarchy,
  spelt: ReadonlySet<string>,
): Promise<Resources> {
  const all = await readFiles(entries, hierarchy, spelt);
  const byName = new Map<string, readonly Resource[]>();
  const openedBy = (text: string): readonly Resource[] => byName.get(text) ?? [];
  for (const resource of all) for (const name of namesOf(resource)) byName.set(name, [...openedBy(name), resource]);
  const namedResources = new Set([...spelt].flatMap(openedBy));
  const included = new Set(all.flatMap(({ xml, fault }) => (xml && !fault?.isFatal ? [...xml.included] : [])));
  return {
    resources: all.filter((each) => !included.has(each.entry) || each.isSiteFile || namedResources.has(each)),
    resourceNames: { openedBy },
    namedResources,
    providersOf: ({ name }) => all.filter(({ service }) => service === name),
  };
}
