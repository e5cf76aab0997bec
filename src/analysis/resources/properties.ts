import { Properties } from 'properties-file/parser';
import type { Entry } from '../../archive/artifact.js';
import type { Setting } from './settings.js';

export function readProperties(entry: Entry, text: string): Setting[] {
  // The parser throws at a `\u` that starts no escape, as in `C:\users`. The file's other keys still count.
  const escaped = text.replace(/\\(?:u(?![\da-fA-F]{4})|(.))/gs, (whole, other) => (other ? whole : '\\\\u'));
  return new Properties(escaped).nodes.flatMap((node) =>
    node.type === 'property' ? [{ entry, key: node.key, value: node.value.trim(), line: node.startingLineNumber }] : [],
  );
}
