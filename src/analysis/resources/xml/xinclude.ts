// XML Inclusions 1.0, as far as Xerces implements it.
import type { Entry } from '../../../archive/artifact.js';
import type { Text } from '../../../model/language.js';
import { textOf } from '../text.js';
import { append, elementsAmong, type XmlElement, type XmlNode } from './nodes.js';
import { parseXml } from './parse.js';
import { notInJar, type Reading } from './reading.js';

const XINCLUDE = 'http://www.w3.org/2001/XInclude';
/** The one kind of pointer that needs no DTD: a path of child numbers. */
const CHILD_SEQUENCE = /^element\(\/(\d+(?:\/\d+)*)\)$/;

const MALFORMED: Text = { en: 'an include or a fallback is malformed', zh: 'include 或 fallback 的写法有误' };

function isXInclude({ namespace, localName }: XmlElement, name: 'include' | 'fallback'): boolean {
  return namespace === XINCLUDE && localName === name;
}

class Includer {
  /** The documents that are being included, outermost first. */
  private readonly open: Entry[] = [];
  private depth = 0;

  constructor(private readonly reading: Reading) {}

  document(entry: Entry): XmlElement[] {
    this.open.push(entry);
    const roots = this.expand(parseXml(entry, this.reading));
    this.open.pop();
    return elementsAmong(roots);
  }

  private expand(nodes: readonly XmlNode[]): XmlNode[] {
    const expanded: XmlNode[] = [];
    this.depth++;
    for (const node of nodes) {
      if (node.kind !== 'element') append(expanded, node);
      else if (isXInclude(node, 'include')) for (const each of this.include(node)) append(expanded, each);
      else if (isXInclude(node, 'fallback')) this.reading.fail(node, MALFORMED);
      else expanded.push({ ...node, children: this.expand(node.children) });
    }
    this.depth--;
    return expanded;
  }

  private include(element: XmlElement): readonly XmlNode[] {
    const { reading } = this;
    const href = element.attributes.get('href') ?? '';
    const parse = element.attributes.get('parse') ?? 'xml';
    const [fallback, surplus] = elementsAmong(element.children).filter(({ namespace }) => namespace === XINCLUDE);
    const hasBadChild = surplus !== undefined || (fallback !== undefined && !isXInclude(fallback, 'fallback'));
    if (hasBadChild || href === '' || href.includes('#') || (parse !== 'xml' && parse !== 'text')) {
      reading.fail(element, MALFORMED);
      return [];
    }
    const target = reading.resolve(element, href);
    const nodes = typeof target === 'string' ? undefined : this.contentOf(target, element, parse);
    if (nodes) return nodes;
    if (fallback) return this.expand(fallback.children);
    if (target !== 'outside') reading.fail(element, notInJar(href));
    return [];
  }

  /** Undefined where a pointer selects nothing, which calls for the fallback. */
  private contentOf(target: Entry, element: XmlElement, parse: 'xml' | 'text'): readonly XmlNode[] | undefined {
    const { reading } = this;
    if (!reading.mayExpand(element, target.bytes.length, this.depth)) return [];
    if (parse === 'text') return [{ kind: 'text', text: textOf(target) }];
    if (this.open.includes(target)) {
      reading.fail(element, { en: `${target.path} includes itself`, zh: `${target.path} 包含了它自身` });
      return [];
    }
    const roots = this.document(target);
    const pointer = element.attributes.get('xpointer');
    if (pointer === undefined) return roots;
    const steps = CHILD_SEQUENCE.exec(pointer)?.[1]?.split('/');
    if (!steps) {
      reading.skip(element, {
        en: `Hadoop's parser may not support the pointer ${pointer}`,
        zh: `Hadoop 的解析器可能不支持指针 ${pointer}`,
      });
      return roots;
    }
    let selected: XmlElement | undefined;
    for (const step of steps) {
      selected = (selected ? elementsAmong(selected.children) : roots)[Number(step) - 1];
      if (!selected) return undefined;
    }
    return selected && [selected];
  }
}

/** The root element of a document, with each include replaced by what it names. */
export function readDocument(entry: Entry, reading: Reading): XmlElement[] {
  return new Includer(reading).document(entry);
}
