import { SaxesParser } from 'saxes';
import type { Entry } from '../../../archive/artifact.js';
import type { Text } from '../../../model/language.js';
import type { FileLine } from '../settings.js';
import { lineAt } from '../text.js';
import { Doctype, type PlacedText } from './doctype.js';
import { decodeXml } from './encoding.js';
import { append, elementsAmong, type XmlElement, type XmlNode } from './nodes.js';
import { MOST_DEPTH, type Reading, TOO_LARGE } from './reading.js';

const XINCLUDE = 'http://www.w3.org/2001/XInclude';
/** saxes takes an entity's value for plain text, so its name stands in, between two characters that XML forbids. */
const ENTITY_MARK = '\uffff';
const AMPERSAND_OR_LITERAL_TEXT =
  /<!--.*?(?:-->|$)|<!\[CDATA\[.*?(?:\]\]>|$)|<\?.*?(?:\?>|$)|<!(?:DOCTYPE|ENTITY)[^>[]*|&(?!#?[\p{L}\p{N}_:.-]+;)/gsu;

const BARE_AMPERSAND: Text = { en: 'an "&" must be written "&amp;"', zh: '“&”必须写成“&amp;”' };

function notWellFormed(detail: string): Text {
  return { en: `it is not well-formed XML (${detail})`, zh: `它不是格式规范的 XML（${detail}）` };
}

/** A document, or the replacement text of an entity. */
interface Source extends PlacedText {
  /** The entities that are being expanded around it. */
  readonly entities: readonly string[];
  /** The namespace prefixes in scope around it. */
  readonly prefixes: Readonly<Record<string, string>>;
}

/** Builds one document's tree, and reads on after a fault, so that later keys are still checked. */
class TreeBuilder {
  constructor(
    private readonly reading: Reading,
    private readonly doctype = new Doctype(reading),
  ) {}

  parse(source: Source, into: XmlNode[]): void {
    const { reading, doctype } = this;
    const fragment = source.entities.length > 0;
    const parser = new SaxesParser({ xmlns: true, fragment, additionalNamespaces: source.prefixes });
    const outermost = { children: into, around: source };
    const open = [outermost];
    const parent = (): typeof outermost => open.at(-1) ?? outermost;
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
      doctype.read(text, here());
      markEntities();
    });
    parser.on('text', (text) => this.addText(text, parent().around, here(), parent().children));
    parser.on('cdata', (text) => append(parent().children, { kind: 'cdata', text }));
    parser.on('processinginstruction', () => append(parent().children, { kind: 'instruction' }));
    parser.on('opentag', ({ name, local, uri, attributes, ns }) => {
      if (open.length > MOST_DEPTH) throw new RangeError();
      const values = Object.values(attributes).map((it) => [it.name, this.expanded(it.value, source, here())]);
      const { children: siblings, around } = parent();
      const children: XmlNode[] = [];
      const directive = uri === XINCLUDE ? local : null;
      siblings.push({ kind: 'element', name, directive, attributes: Object.fromEntries(values), children, ...here() });
      open.push({ children, around: { ...around, prefixes: { ...around.prefixes, ...ns } } });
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

  private addEntity(name: string, { entities: outer, prefixes }: Source, place: FileLine, into: XmlNode[]): void {
    const { reading, doctype } = this;
    const entities = [...outer, name];
    if (outer.includes(name))
      return void reading.fail(place, { en: `the entity ${name} refers to itself`, zh: `实体 ${name} 引用了自身` });
    const replacement = doctype.entities.get(name)?.(place);
    if (replacement && reading.mayExpand(place, replacement.text.length, entities.length))
      this.parse({ ...replacement, entities, prefixes }, into);
  }
}

/** The root element, with entities expanded. A damaged file may have none, or more elements after it. */
export function parseXml(entry: Entry, reading: Reading): XmlElement[] {
  const nodes: XmlNode[] = [];
  const text = decodeXml(entry, reading);
  new TreeBuilder(reading).parse({ text, placeOf: (line) => ({ entry, line }), entities: [], prefixes: {} }, nodes);
  return elementsAmong(nodes);
}
