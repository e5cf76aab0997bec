import { SaxesParser } from 'saxes';
import type { Entry } from '../../../archive/artifact.js';
import type { Text } from '../../../model/language.js';
import type { FileLine } from '../settings.js';
import { lineAt } from '../text.js';
import { Doctype } from './doctype.js';
import { decodeXml } from './encoding.js';
import { append, elementsAmong, type XmlElement, type XmlNode } from './nodes.js';
import { MOST_DEPTH, notInJar, type Reading, TOO_LARGE } from './reading.js';

/** saxes takes an entity's value for plain text, so its name stands in, between two characters that XML forbids. */
const ENTITY_MARK = '\uffff';
const AMPERSAND_OR_LITERAL_TEXT =
  /<!--.*?(?:-->|$)|<!\[CDATA\[.*?(?:\]\]>|$)|<\?.*?(?:\?>|$)|<!(?:DOCTYPE|ENTITY)[^>[]*|&(?!#?[\p{L}\p{N}_:.-]+;)/gsu;

const BARE_AMPERSAND: Text = { en: 'an "&" must be written "&amp;"', zh: '“&”必须写成“&amp;”' };

function notWellFormed(detail: string): Text {
  return { en: `it is not well-formed XML (${detail})`, zh: `它不是格式规范的 XML（${detail}）` };
}

/** A document, or the replacement text of an entity. */
interface Source {
  readonly text: string;
  /** Where a line of the text is reported. */
  readonly placeOf: (line: number) => FileLine;
  /** The entities that are being expanded around it. */
  readonly entities: readonly string[];
  /** The namespace prefixes in scope around it. */
  readonly prefixes: Readonly<Record<string, string>>;
}

/** Builds one document's tree, and reads on after a fault, so that later keys are still checked. */
class TreeBuilder {
  private readonly doctype = new Doctype();

  constructor(private readonly reading: Reading) {}

  parse(source: Source, into: XmlNode[]): void {
    const { reading, doctype } = this;
    const fragment = source.entities.length > 0;
    const parser = new SaxesParser({ xmlns: true, fragment, additionalNamespaces: source.prefixes });
    const open = [{ children: into, prefixes: source.prefixes }];
    const parent = (): (typeof open)[number] => open.at(-1) ?? { children: into, prefixes: source.prefixes };
    const here = (): FileLine => source.placeOf(parser.line);
    const markEntities = (): void => {
      for (const name of doctype.entities.keys()) parser.ENTITIES[name] ??= ENTITY_MARK + name + ENTITY_MARK;
    };
    markEntities();
    parser.on('error', ({ message }) => {
      const detail = message.replace(/^\d+:\d+: |\.$/g, '');
      if (detail === 'undefined entity' && !doctype.isComplete) reading.skip(here(), notWellFormed(detail));
      else reading.fail(here(), notWellFormed(detail));
    });
    parser.on('doctype', (text) => {
      doctype.read(text, here(), reading);
      markEntities();
    });
    parser.on('text', (text) =>
      this.addText(text, { ...source, prefixes: parent().prefixes }, here(), parent().children),
    );
    parser.on('cdata', (text) => append(parent().children, { kind: 'cdata', text }));
    parser.on('processinginstruction', () => append(parent().children, { kind: 'instruction' }));
    parser.on('opentag', ({ name, local, uri, attributes, ns }) => {
      if (open.length > MOST_DEPTH) throw new RangeError();
      const values = Object.values(attributes).map((it) => [it.name, this.expanded(it.value, source, here())] as const);
      const names = { name, localName: local, namespace: uri };
      const element: XmlElement = { kind: 'element', ...names, attributes: new Map(values), children: [], ...here() };
      append(parent().children, element);
      open.push({ children: element.children, prefixes: { ...parent().prefixes, ...ns } });
    });
    parser.on('closetag', () => open.pop());
    try {
      parser.write(this.withAmpersandsEscaped(source)).close();
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      reading.fail(here(), TOO_LARGE);
    }
  }

  /** saxes would take all up to the next semicolon for an entity's name, and report the wrong line. */
  private withAmpersandsEscaped({ text, placeOf }: Source): string {
    let isFirst = true;
    return text.replace(AMPERSAND_OR_LITERAL_TEXT, (match, index) => {
      if (match !== '&') return match;
      if (isFirst) this.reading.fail(placeOf(lineAt(text, index)), BARE_AMPERSAND);
      isFirst = false;
      return '&amp;';
    });
  }

  private expanded(attribute: string, source: Source, place: FileLine): string {
    if (!attribute.includes(ENTITY_MARK)) return attribute;
    const nodes: XmlNode[] = [];
    this.addText(attribute, source, place, nodes);
    return nodes.map((node) => (node.kind === 'text' ? node.text : '')).join('');
  }

  private addText(marked: string, source: Source, place: FileLine, into: XmlNode[]): void {
    for (const [index, text] of marked.split(ENTITY_MARK).entries()) {
      if (index % 2 === 0) append(into, { kind: 'text', text });
      else this.addEntity(text, source, place, into);
    }
  }

  private addEntity(name: string, around: Source, place: FileLine, into: XmlNode[]): void {
    const { reading } = this;
    if (around.entities.includes(name)) {
      reading.fail(place, { en: `the entity ${name} refers to itself`, zh: `实体 ${name} 引用了自身` });
      return;
    }
    const replacement = this.replacementOf(name, place);
    const entities = [...around.entities, name];
    if (!replacement || !reading.mayExpand(place, replacement.text.length, entities.length)) return;
    this.parse({ ...replacement, entities, prefixes: around.prefixes }, into);
  }

  private replacementOf(name: string, place: FileLine): Pick<Source, 'text' | 'placeOf'> | undefined {
    const entity = this.doctype.entities.get(name);
    if (!entity || 'text' in entity) return entity && { text: entity.text, placeOf: () => place };
    const entry = this.reading.resolve(place, entity.reference);
    if (entry === 'missing') this.reading.fail(place, notInJar(entity.reference));
    if (typeof entry === 'string') return undefined;
    const text = decodeXml(entry, this.reading).replace(/^<\?xml\s.*?\?>/, '');
    return { text, placeOf: (line) => ({ entry, line }) };
  }
}

/** The root element, with entities expanded. A damaged file may have none, or more elements after it. */
export function parseXml(entry: Entry, reading: Reading): XmlElement[] {
  const nodes: XmlNode[] = [];
  const text = decodeXml(entry, reading);
  new TreeBuilder(reading).parse({ text, placeOf: (line) => ({ entry, line }), entities: [], prefixes: {} }, nodes);
  return elementsAmong(nodes);
}
