import { posix } from 'node:path';
import type { Entry } from '../../archive/artifact.js';
import type { Hierarchy } from '../types/hierarchy.js';
import { isInJar, type JarClass } from '../types/java-type.js';
import { readHadoopFiles } from './hadoop-files.js';
import type { HadoopXml } from './hadoop-xml.js';
import { type FileFault, NO_SETTINGS, type ParsedSettings } from './settings.js';
import { textOf } from './text.js';

/** A configuration or service file of the jar. */
export interface Resource extends ParsedSettings {
  readonly entry: Entry;
  readonly fileName: string;
  /** For a service file, the internal name of the type that its classes provide. */
  readonly service: string | null;
  /** The jar's classes that it names, or that a file which it includes does. */
  readonly classes: readonly JarClass[];
  /** Whether Hadoop loads it into every job's configuration, unasked. */
  readonly isSiteFile: boolean;
  /** Whether another file includes it, and so has its settings too. */
  readonly isIncluded: boolean;
  /** All its properties, if it was read as Hadoop's XML. */
  readonly xml: HadoopXml | null;
  /** What Hadoop would throw on, in a file of another kind that the code names. */
  readonly faultIfLoaded: FileFault | null;
}

const SERVICES = 'META-INF/services/';
const HADOOP_DEFAULTS = /^(?:core|hdfs|hdfs-rbf|mapred|yarn|httpfs|kms)-default\.xml$/;
const CLASS_NAME = /[\p{L}\p{N}_$.]+/gu;
const COMMENT = /(?<=^|\n)[ \t]*[#!][^\n]*|<!--.*?(?:-->|$)/gs;
/** Each of Hadoop's keys starts with a small letter, and has a dot or an escape, or starts with `tmp`. */
const MAY_HOLD_KEY = /^[ \t\f]*(?:tmp|[a-z][\w-]*[.\\])/m;

/** The jar's classes whose binary names stand in a text. */
export function classesNamedIn(text: string, hierarchy: Hierarchy): JarClass[] {
  return [...new Set(text.match(CLASS_NAME))].flatMap((name) => {
    const type = hierarchy.known(name.replaceAll('.', '/'));
    return type && isInJar(type) ? [type] : [];
  });
}

/** The strings by which code names a file. */
export function spellingsOf({ path }: Entry): string[] {
  return [path, posix.basename(path)].flatMap((name) => [name, `/${name}`]);
}

/** The parser is loaded only for a jar that needs it. */
async function propertiesIn(entry: Entry, text: string): Promise<ParsedSettings> {
  if (!/\.properties$/i.test(entry.path) || !MAY_HOLD_KEY.test(text)) return NO_SETTINGS;
  return (await import('./properties.js')).readProperties(entry, text);
}

/**
 * The files that matter to a job, sorted by entry. Maven's records and Hadoop's own defaults do not. `spelt` has the
 * strings of the code that may name a file.
 */
export async function readResources(
  entries: readonly Entry[],
  hierarchy: Hierarchy,
  spelt: ReadonlySet<string> = new Set(),
): Promise<Resource[]> {
  const texts = new Map<Entry, string>();
  for (const entry of entries) if (!entry.path.startsWith('META-INF/maven/')) texts.set(entry, textOf(entry));
  const isWanted = ({ path }: Entry): boolean => !HADOOP_DEFAULTS.test(posix.basename(path));
  const isNamed = (entry: Entry): boolean => spellingsOf(entry).some((name) => spelt.has(name));
  const hadoopFiles = await readHadoopFiles(texts, { isWanted, isNamed });
  const included = new Set(
    [...hadoopFiles.values()].flatMap((file) => (file.fault?.isFatal ? [] : [...file.xml.included])),
  );
  const resources: Resource[] = [];
  for (const [entry, text] of texts) {
    if (!isWanted(entry) || (entry.isData && !hadoopFiles.has(entry))) continue;
    const fileName = posix.basename(entry.path);
    const service = entry.path.startsWith(SERVICES) ? fileName.replaceAll('.', '/') : null;
    const hadoopFile = hadoopFiles.get(entry);
    const { settings, fault } = hadoopFile ?? (service === null ? await propertiesIn(entry, text) : NO_SETTINGS);
    // A value may come from an included file, or spell a class's name only once it is expanded.
    const values = hadoopFile?.settings.map(({ value }) => value) ?? [];
    const classes = classesNamedIn([text.replace(COMMENT, ''), ...values].join('\n'), hierarchy);
    const { isSiteFile = false, xml = null, faultIfLoaded = null } = hadoopFile ?? {};
    if (settings.length + classes.length === 0 && !fault && !faultIfLoaded && !xml?.properties.length) continue;
    const isIncluded = included.has(entry);
    resources.push({ entry, fileName, service, classes, settings, fault, isSiteFile, isIncluded, xml, faultIfLoaded });
  }
  return resources.sort((left, right) => (left.entry.entry < right.entry.entry ? -1 : 1));
}

/** Leaves out the files that are read only as part of another. `named` are those that the code names. */
export function standingAlone(resources: readonly Resource[], named: ReadonlySet<Resource>): Resource[] {
  return resources.filter((resource) => !resource.isIncluded || resource.isSiteFile || named.has(resource));
}
