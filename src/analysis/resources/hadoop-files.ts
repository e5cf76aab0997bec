// Picks out the jar's files that may be in Hadoop's XML format, and reads them together.
import type { Entry } from '../../archive/artifact.js';
import { Configuration, SITE_FILES } from './configuration.js';
import type { HadoopXml } from './hadoop-xml.js';
import type { FileFault, ParsedSettings } from './settings.js';

export interface FileContents extends ParsedSettings {
  /** Whether Hadoop loads it into every job's configuration, unasked. */
  readonly isSiteFile: boolean;
  /** All its properties, if it was read as Hadoop's XML. */
  readonly xml: HadoopXml | null;
  /** The fatal fault of a file that does not look like Hadoop's. It matters only if a job gives the file to Hadoop. */
  readonly faultIfLoaded: FileFault | null;
}

const EMPTY: HadoopXml = { properties: [], fault: null, included: new Set() };
/** A larger file that does not look like Hadoop's is data. */
const LARGEST_STRANGE_FILE = 1024 * 1024;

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

/** Hadoop takes any name and any root element, so a file that the code names may be loaded whatever it looks like. */
function mayBeLoaded({ path, bytes }: Entry): boolean {
  return !/\.properties$/i.test(path) && bytes.length <= LARGEST_STRANGE_FILE;
}

/** `texts` has the files to choose from, the outermost jar's first. They may include any of `entries`. */
export async function readHadoopFiles(
  texts: ReadonlyMap<Entry, string>,
  entries: readonly Entry[],
  isNamed: (entry: Entry) => boolean,
): Promise<Map<Entry, FileContents>> {
  const candidates = [...texts].flatMap(([entry, text]) => {
    if (mayBeHadoopXml(entry, text)) return { entry, isStrange: false };
    return isNamed(entry) && mayBeLoaded(entry) ? { entry, isStrange: !looksLikeHadoopXml(text) } : [];
  });
  if (candidates.length === 0) return new Map();
  const { readHadoopXml } = await import('./hadoop-xml.js');
  const byPlace = new Map(entries.map((entry) => [`${entry.container}!${entry.path}`, entry]));
  const findEntry = (container: string, path: string): Entry | undefined => byPlace.get(`${container}!${path}`);
  const files = candidates.map(({ entry, isStrange }) => {
    const xml = readHadoopXml(entry, findEntry);
    if (!isStrange) return { entry, xml, faultIfLoaded: null };
    if (xml.fault?.isFatal) return { entry, xml: EMPTY, faultIfLoaded: xml.fault };
    return { entry, xml: xml.properties.length > 0 ? { ...xml, fault: null } : EMPTY, faultIfLoaded: null };
  });

  const fileAt = (path: string): HadoopXml | undefined => files.find(({ entry }) => entry.path === path)?.xml;
  const siteFiles = SITE_FILES.map(fileAt);
  const site = Configuration.load(SITE_FILES, fileAt);
  // A variable may come from any file that a job loads with this one.
  const all = files.reduce((sum, { xml }) => sum.add(xml), new Configuration());
  return new Map(
    files.map(({ entry, xml, faultIfLoaded }) => {
      const isSiteFile = siteFiles.includes(xml);
      const configuration = isSiteFile ? site : new Configuration(site).add(xml);
      return [entry, { ...configuration.settingsOf(xml, all), isSiteFile, xml, faultIfLoaded }];
    }),
  );
}
