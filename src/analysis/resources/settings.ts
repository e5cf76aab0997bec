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

/** Reads Hadoop's XML format. saxes neither fetches nor expands entities that a document declares. */
export async function readHadoopXml(text: string): Promise<ParsedSettings> {
  const { SaxesParser } = (await import('saxes')).default;
  const parser = new SaxesParser();
  const settings: Setting[] = [];
  const open: string[] = [];
  let fault: string | null = null;
  let current = { key: '', value: '', line: 0 };
  const addText = (content: string): void => {
    if (open.at(-2) !== 'property') return;
    if (open.at(-1) === 'name') current.key += content;
    if (open.at(-1) === 'value') current.value += content;
  };
  parser.on('error', ({ message }) => {
    if (open[0] === undefined || open[0] === 'configuration') fault ??= message;
  });
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('opentag', ({ name, attributes }) => {
    open.push(name);
    if (name === 'property') current = { key: attributes.name ?? '', value: attributes.value ?? '', line: parser.line };
    if (name === 'name') current.line = parser.line;
  });
  parser.on('closetag', () => {
    // A Maven or Oozie file has `configuration` elements too, but not as its root.
    if (open.pop() !== 'property' || open.length === 0 || open.some((name) => name !== 'configuration')) return;
    settings.push({ key: current.key.trim(), value: current.value.trim(), line: current.line });
  });
  parser.write(text).close();
  return { settings, fault };
}

export async function readProperties(text: string): Promise<ParsedSettings> {
  const { Properties } = await import('properties-file/parser');
  // The parser throws at a `\u` that starts no escape, as in `C:\users`. The file's other keys still count.
  const escaped = text.replace(/\\(?:u(?![\da-fA-F]{4})|(.))/gs, (whole, other) => (other ? whole : '\\\\u'));
  const settings = new Properties(escaped).nodes.flatMap((node) =>
    node.type === 'property' ? [{ key: node.key, value: node.value.trim(), line: node.startingLineNumber }] : [],
  );
  return { settings, fault: null };
}
