// Reads one file as `loadResource` does in Hadoop 2.7.2's `Configuration`.
import type { Entry } from '../../archive/artifact.js';
import type { Text } from '../../model/language.js';
import { type FileFault, type FileLine, javaTrim } from './settings.js';
import { elementsAmong, type XmlElement } from './xml/nodes.js';
import { type FindEntry, Reading } from './xml/reading.js';
import { readDocument } from './xml/xinclude.js';

/** One `<property>`, at the line of its name. */
export interface Property extends FileLine {
  readonly key: string;
  /** Null where it is missing or empty. Such a property sets nothing, but can still make its key final. */
  readonly value: string | null;
  readonly isFinal: boolean;
}

export interface HadoopXml {
  /** In the order of the document. */
  readonly properties: readonly Property[];
  readonly fault: FileFault | null;
  readonly included: ReadonlySet<Entry>;
}

const FIELDS = ['name', 'value', 'final', 'source'];

function startsWithMarkup(name: string): Text {
  return { en: `<${name}> starts with markup where Hadoop expects text`, zh: `<${name}> 的内容应为文本，却以标记开头` };
}

function propertyOf(element: XmlElement, reading: Reading): Property[] {
  const fields = new Map<string, FileLine & { text: string }>();
  for (const field of elementsAmong(element.children)) {
    // Hadoop reads only a field's first child, and casts it to text.
    const { name, entry, line, children } = field;
    const [first] = children;
    if (!first || !FIELDS.includes(name)) continue;
    if ('text' in first) fields.set(name, { entry, line, text: first.text });
    else reading.fail(field, startsWithMarkup(name));
  }
  const name = fields.get('name');
  if (!name) return [];
  const value = fields.get('value')?.text ?? null;
  const isFinal = fields.get('final')?.text === 'true';
  return [{ entry: name.entry, line: name.line, key: javaTrim(name.text), value, isFinal }];
}

/** Hadoop only logs a warning for a root or a property of another name, and reads it all the same. */
function propertiesIn(parent: XmlElement, reading: Reading): Property[] {
  return elementsAmong(parent.children).flatMap((child) =>
    child.name === 'configuration' ? propertiesIn(child, reading) : propertyOf(child, reading),
  );
}

export function readHadoopXml(entry: Entry, findEntry: FindEntry): HadoopXml {
  const reading = new Reading(findEntry);
  const [root, ...strays] = readDocument(entry, reading);
  // After a wrong end tag, the properties that follow come out beside the root.
  const properties = root ? propertiesIn({ ...root, children: [...root.children, ...strays] }, reading) : [];
  return { properties, fault: reading.fault, included: reading.included };
}
