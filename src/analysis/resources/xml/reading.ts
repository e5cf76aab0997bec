import { posix } from 'node:path';
import type { Entry } from '../../../archive/artifact.js';
import { unescapeUri } from '../../../archive/included-files.js';
import type { Text } from '../../../model/language.js';
import type { FileFault, FileLine } from '../settings.js';

export type FindEntry = (container: string, path: string) => Entry | undefined;

/** Includes and entities can double a document at each level, so a small jar could fill any memory. */
const MOST_EXPANSIONS = 10_000;
const MOST_EXPANDED_LENGTH = 16_000_000;
export const MOST_DEPTH = 200;

export const TOO_LARGE: Text = {
  en: 'its elements, includes or entities nest too deep or expand too far',
  zh: '其中的元素、include 或实体嵌套过深或展开后过大',
};

/** The state of reading one document, with all that it includes. Nothing outside the jar is ever opened. */
export class Reading {
  /** The first fatal fault, or else the first of any kind. */
  fault: FileFault | null = null;
  readonly included = new Set<Entry>();
  private expansions = 0;
  private expandedLength = 0;

  constructor(private readonly findEntry: FindEntry) {}

  /** Notes a fault at which Hadoop's parser throws. Gives the nodes that such a place yields, which are none. */
  fail({ entry, line }: FileLine, cause: Text): never[] {
    const { fault } = this;
    const isEarlier = fault?.entry === entry && line < fault.line;
    if (!fault?.isFatal || isEarlier) this.fault = { entry, line, cause, isFatal: true };
    return [];
  }

  /** Notes something that Hadoop may read and we cannot. */
  skip({ entry, line }: FileLine, cause: Text): void {
    this.fault ??= { entry, line, cause, isFatal: false };
  }

  /** Counts one include or entity of the given length against the limits. */
  mayExpand(place: FileLine, length: number, depth: number): boolean {
    this.expandedLength += length;
    const fits = ++this.expansions <= MOST_EXPANSIONS && this.expandedLength <= MOST_EXPANDED_LENGTH;
    if (fits && depth <= MOST_DEPTH) return true;
    this.fail(place, TOO_LARGE);
    return false;
  }

  /** The entry that a URI reference leads to. An absolute URL leads out of the jar, and is noted as unread. */
  resolve(from: FileLine, reference: string): Entry | 'missing' | 'outside' {
    const path = posix.join(posix.dirname(from.entry.path), unescapeUri(reference));
    // Resolved against a `jar:` URL, a path from the root or above it names no file at all.
    if (reference.startsWith('/') || path.startsWith('../')) return 'missing';
    if (/^[a-z][a-z\d+.-]*:/i.test(reference)) {
      this.skip(from, {
        en: `it refers to ${reference}, which lies outside the jar`,
        zh: `它引用了 jar 之外的 ${reference}`,
      });
      return 'outside';
    }
    const entry = this.findEntry(from.entry.container, path);
    if (entry) this.included.add(entry);
    return entry ?? 'missing';
  }
}

export function notInJar(reference: string): Text {
  return { en: `it needs ${reference}, which is not in the jar`, zh: `它所需的 ${reference} 不在 jar 中` };
}
