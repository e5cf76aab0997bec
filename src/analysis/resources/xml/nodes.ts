// As much of a DOM as Hadoop looks at. Comments are left out, as Hadoop's parser leaves them.
import type { FileLine } from '../settings.js';

export interface XmlElement extends FileLine {
  readonly kind: 'element';
  /** With its prefix, as `getTagName` gives it. */
  readonly name: string;
  /** Its local name, if it is in XInclude's namespace. */
  readonly directive: string | null;
  readonly attributes: Readonly<Record<string, string>>;
  readonly children: XmlNode[];
}

export type XmlNode =
  XmlElement | { readonly kind: 'text' | 'cdata'; readonly text: string } | { readonly kind: 'instruction' };

export function elementsAmong(nodes: readonly XmlNode[]): XmlElement[] {
  return nodes.filter((node) => node.kind === 'element');
}

/** Adjacent text makes one node, but a CDATA section is a node of its own. */
export function append(siblings: XmlNode[], node: XmlNode): void {
  const last = siblings.at(-1);
  if (node.kind !== 'text') siblings.push(node);
  else if (last?.kind === 'text') siblings[siblings.length - 1] = { kind: 'text', text: last.text + node.text };
  else if (node.text !== '') siblings.push(node);
}
