import type { Entry } from '../../archive/artifact.js';

/** One key of a configuration file. */
export interface Setting {
  readonly key: string;
  readonly value: string;
  readonly line: number;
}

export interface ParsedSettings {
  readonly settings: readonly Setting[];
  /** The first thing wrong with the file. The settings are those that could be read in spite of it. */
  readonly fault: string | null;
}

/** Keys and class names are ASCII, so only UTF-16 needs telling apart from the other encodings. */
export function textOf({ bytes }: Entry): string {
  const mark = bytes.length < 2 ? 0 : bytes.readUInt16BE(0);
  const encoding = mark === 0xfffe ? 'utf-16le' : mark === 0xfeff ? 'utf-16be' : 'utf-8';
  return new TextDecoder(encoding).decode(bytes);
}

export const NO_SETTINGS: ParsedSettings = { settings: [], fault: null };

/** Each of Hadoop's keys starts with a small letter, and has a dot or an escape, or starts with `tmp`. */
const MAY_HOLD_KEY = /^[ \t\f]*(?:tmp|[a-z][\w-]*[.\\])/m;

/** The parsers are loaded only for a jar that needs them. */
export async function settingsIn(fileName: string, text: string): Promise<ParsedSettings> {
  if (/\.properties$/i.test(fileName) && MAY_HOLD_KEY.test(text))
    return (await import('./properties.js')).readProperties(text);
  const isHadoopXml = /\.xml$/i.test(fileName) && text.includes('<configuration') && text.includes('<property');
  return isHadoopXml ? (await import('./hadoop-xml.js')).readHadoopXml(text) : NO_SETTINGS;
}
