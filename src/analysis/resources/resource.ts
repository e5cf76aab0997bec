import type { Entry } from '../../archive/artifact.js';
import type { Hierarchy } from '../types/hierarchy.js';
import { isInJar, type JarClass } from '../types/java-type.js';
import { NO_SETTINGS, type ParsedSettings, settingsIn, textOf } from './settings.js';

/** A configuration or service file of the jar. */
export interface Resource extends ParsedSettings {
  readonly entry: Entry;
  readonly fileName: string;
  /** For a service file, the internal name of the type that its classes provide. */
  readonly service: string | null;
  /** The jar's classes that it names. */
  readonly classes: readonly JarClass[];
}

const SERVICES = 'META-INF/services/';
const HADOOP_DEFAULTS = /^(?:core|hdfs|hdfs-rbf|mapred|yarn|httpfs|kms)-default\.xml$/;
const CLASS_NAME = /[\p{L}\p{N}_$.]+/gu;
const COMMENT = /(?<=^|\n)[ \t]*[#!][^\n]*|<!--.*?(?:-->|$)/gs;

/** The jar's classes whose binary names stand in a text. */
export function classesNamedIn(text: string, hierarchy: Hierarchy): JarClass[] {
  return [...new Set(text.match(CLASS_NAME))].flatMap((name) => {
    const type = hierarchy.known(name.replaceAll('.', '/'));
    return type && isInJar(type) ? [type] : [];
  });
}

/** Those that matter to a job, sorted by entry. Maven's records and Hadoop's own defaults do not. */
export async function readResources(entries: readonly Entry[], hierarchy: Hierarchy): Promise<Resource[]> {
  const resources: Resource[] = [];
  for (const entry of entries) {
    const fileName = entry.path.slice(entry.path.lastIndexOf('/') + 1);
    if (entry.path.startsWith('META-INF/maven/') || HADOOP_DEFAULTS.test(fileName)) continue;
    const text = textOf(entry);
    const service = entry.path.startsWith(SERVICES) ? fileName.replaceAll('.', '/') : null;
    const { settings, fault } = service === null ? await settingsIn(fileName, text) : NO_SETTINGS;
    const classes = classesNamedIn(text.replace(COMMENT, ''), hierarchy);
    if (settings.length > 0 || classes.length > 0 || fault !== null) {
      resources.push({ entry, fileName, service, classes, settings, fault });
    }
  }
  return resources.sort((left, right) => (left.entry.entry < right.entry.entry ? -1 : 1));
}
