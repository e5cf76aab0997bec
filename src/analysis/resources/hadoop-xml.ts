import { SaxesParser } from 'saxes';
import type { ParsedSettings, Setting } from './settings.js';

/** Reads Hadoop's XML format. saxes neither fetches nor expands entities that a document declares. */
export function readHadoopXml(text: string): ParsedSettings {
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
