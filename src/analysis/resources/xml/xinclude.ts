// XML Inclusions 1.0, as far as Xerces implements it.
import type { Entry } from '../../../archive/artifact.js';
import type { Text } from '../../../model/language.js';
import { textOf } from '../text.js';
import { append, elementsAmong, type XmlElement, type XmlNode } from './nodes.js';
import { parseXml } from './parse.js';
import { notInJar, type Reading } from './reading.js';

/** The one kind of pointer that needs no DTD: a path of child numbers. */
const CHILD_SEQUENCE = /^element\(\/(\d+(?:\/\d+)*)\)$/;

const MALFORMED: Text = { en: 'an include or a fallback is malformed', zh: 'include 或 fallback 的写法有误' };

/** The documents that are being included, outermost first, and how many elements lie around a node. */
interface Nesting {
  readonly documents: readonly Entry[];
  readonly depth: number;
}

const OUTERMOST: Nesting = { documents: [], depth: 0 };

/** The root element of a document, with each include replaced by what it names. */
export function readDocument(entry: Entry, reading: Reading, { documents, depth } = OUTERMOST): XmlElement[] {
  return elementsAmong(expand(parseXml(entry, reading), reading, { documents: [...documents, entry], depth }));
}

function expand(nodes: readonly XmlNode[], reading: Reading, around: Nesting): XmlNode[] {
  const nesting = { ...around, depth: around.depth + 1 };
  const expanded: XmlNode[] = [];
  for (const node of nodes) {
    if (node.kind !== 'element') append(expanded, node);
    else if (node.directive === 'include') for (const each of include(node, reading, nesting)) append(expanded, each);
    else if (node.directive === 'fallback') reading.fail(node, MALFORMED);
    else expanded.push({ ...node, children: expand(node.children, reading, nesting) });
  }
  return expanded;
}

function include(element: XmlElement, reading: Reading, nesting: Nesting): readonly XmlNode[] {
  const { href = '', parse = 'xml' } = element.attributes;
  const [fallback, surplus] = elementsAmong(element.children).filter(({ directive }) => directive !== null);
  const hasBadChild = surplus !== undefined || (fallback !== undefined && fallback.directive !== 'fallback');
  if (hasBadChild || href === '' || href.includes('#') || (parse !== 'xml' && parse !== 'text'))
    return reading.fail(element, MALFORMED);
  const target = reading.resolve(element, href);
  if (typeof target !== 'string') {
    if (!reading.mayExpand(element, target.bytes.length, nesting.depth)) return [];
    if (parse === 'text') return [{ kind: 'text', text: textOf(target) }];
    if (nesting.documents.includes(target))
      return reading.fail(element, { en: `${target.path} includes itself`, zh: `${target.path} 包含了它自身` });
    const selected = select(readDocument(target, reading, nesting), element, reading);
    if (selected) return selected;
  }
  if (fallback) return expand(fallback.children, reading, nesting);
  return target === 'outside' ? [] : reading.fail(element, notInJar(href));
}

/** What an include's pointer selects. Undefined where that is nothing, which calls for the fallback. */
function select(roots: XmlElement[], element: XmlElement, reading: Reading): XmlElement[] | undefined {
  const pointer = element.attributes.xpointer;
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
