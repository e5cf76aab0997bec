// Picks out the jar's files that may be in Hadoop's XML format, and reads them together.
import type { Entry } from '../../archive/artifact.js';
import { Configuration } from './configuration.js';
import type { HadoopXml } from './hadoop-xml.js';
import type { ParsedSettings } from './settings.js';

export interface HadoopFile extends ParsedSettings {
  /** Whether Hadoop loads it into every job's configuration, unasked. */
  readonly isSiteFile: boolean;
  readonly included: ReadonlySet<Entry>;
}

/** In the order of loading. The first use of any file system brings in `hdfs-site.xml`. */
const SITE_FILES = ['core-site.xml', 'mapred-site.xml', 'yarn-site.xml', 'hdfs-site.xml', 'hadoop-site.xml'];

const COMMENT = /<!--.*?(?:-->|$)/gs;
const KEY = /<name[\s>]/;
const START_TAG = /<([\p{L}_][^\s/>]*)/gu;

/** Logback and MyBatis have a `configuration` root too, and Maven and Oozie have such elements further down. */
function looksLikeHadoopXml(text: string): boolean {
  if (!/<(?:configuration|property)\b/.test(text)) return false;
  const markup = text.replace(COMMENT, '');
  if (/<!DOCTYPE\s+configuration\s*\[/.test(markup)) return true;
  const [root, child] = markup.matchAll(START_TAG);
  const first = child?.[1] ?? 'property';
  if (root?.[1] === 'configuration') return /^(?:property|configuration|\w+:include)$/.test(first) || KEY.test(markup);
  return KEY.test(markup) && first === 'property';
}

/** An empty file is no XML of any kind, and Hadoop throws on it as well. */
function mayBeHadoopXml({ path }: Entry, text: string): boolean {
  return /\.xml$/i.test(path) && (looksLikeHadoopXml(text) || path.endsWith('-site.xml') || text.trim() === '');
}

/** `texts` has every file of the jar that was read, the outermost jar's first. An unwanted one may still be included. */
export async function readHadoopFiles(
  texts: ReadonlyMap<Entry, string>,
  isWanted: (entry: Entry) => boolean,
): Promise<Map<Entry, HadoopFile>> {
  const entries = [...texts]
    .filter(([entry, text]) => isWanted(entry) && mayBeHadoopXml(entry, text))
    .map(([entry]) => entry);
  if (entries.length === 0) return new Map();
  const { readHadoopXml } = await import('./hadoop-xml.js');
  const byPlace = new Map(Array.from(texts.keys(), (entry) => [`${entry.container}!${entry.path}`, entry]));
  const findEntry = (container: string, path: string): Entry | undefined => byPlace.get(`${container}!${path}`);
  const files = new Map<Entry, HadoopXml>(entries.map((entry) => [entry, readHadoopXml(entry, findEntry)]));

  const siteFiles = SITE_FILES.flatMap((name) => [...files].find(([{ path }]) => path === name)?.[1] ?? []);
  const site = siteFiles.reduce((sum, file) => sum.add(file), new Configuration());
  // We do not know which files a job loads together, so a variable may come from any of them.
  const all = [...files.values()].reduce((sum, file) => sum.add(file), new Configuration());
  return new Map(
    Array.from(files, ([entry, file]) => {
      const isSiteFile = siteFiles.includes(file);
      const configuration = isSiteFile ? site : new Configuration(site).add(file);
      return [entry, { ...configuration.settingsOf(file, all), isSiteFile, included: file.included }];
    }),
  );
}
