// The annotations that reflection can see (JVMS 4.7.16). Few classes are ever asked for them, so no reader keeps them.
import { BytePool } from './byte-pool.js';
import { Tag } from './constant-pool.js';
import { Cursor, overrun } from './cursor.js';
import { ClassFormatError } from './format-error.js';

export type Element =
  | { readonly kind: 'number'; readonly number: number }
  /** The text of a class is its descriptor. */
  | { readonly kind: 'string' | 'class'; readonly text: string }
  | { readonly kind: 'enum'; readonly type: string; readonly name: string }
  | { readonly kind: 'array'; readonly elements: readonly Element[] }
  | Annotation
  /** A `long` or a floating-point number. */
  | { readonly kind: 'other' };

export interface Annotation {
  readonly kind: 'annotation';
  /** A descriptor. */
  readonly type: string;
  readonly elements: ReadonlyMap<string, Element>;
}

export interface Annotations {
  readonly onClass: readonly Annotation[];
  readonly onMembers: readonly Annotation[];
  /** For an annotation's own class, by the name of the element. */
  readonly defaults: ReadonlyMap<string, Element>;
}

const MOST_DEPTH = 16;

function read(bytes: Buffer): Annotations {
  const cursor = new Cursor(bytes);
  cursor.skip(8);
  const pool = new BytePool(cursor);
  const index = (tag: number): number => {
    const at = cursor.u2();
    pool.expect(at, 1 << tag);
    return at;
  };
  const text = (): string => pool.utf8(index(Tag.UTF8));
  const list = <T>(item: () => T): T[] => Array.from({ length: cursor.u2() }, item);
  const annotation = (depth: number): Annotation => ({
    kind: 'annotation',
    type: text(),
    elements: new Map(list(() => [text(), element(depth + 1)] as const)),
  });
  const element = (depth: number): Element => {
    if (depth > MOST_DEPTH) throw overrun();
    const tag = String.fromCharCode(bytes[cursor.skip(1)] as number);
    if ('BCISZ'.includes(tag)) return { kind: 'number', number: pool.integer(index(Tag.INTEGER)) };
    if (tag === 's' || tag === 'c') return { kind: tag === 's' ? 'string' : 'class', text: text() };
    if (tag === 'e') return { kind: 'enum', type: text(), name: text() };
    if (tag === '[') return { kind: 'array', elements: list(() => element(depth + 1)) };
    if (tag === '@') return annotation(depth);
    cursor.u2();
    return { kind: 'other' };
  };
  const defaults = new Map<string, Element>();
  const attributes = (member: string): Annotation[] =>
    list(() => {
      const name = text();
      const length = cursor.u4();
      if (name === 'RuntimeVisibleAnnotations') return list(() => annotation(0));
      if (name === 'AnnotationDefault') defaults.set(member, element(0));
      else cursor.skip(length);
      return [];
    }).flat();
  const members = (): Annotation[] =>
    list(() => {
      cursor.skip(2);
      const name = text();
      cursor.skip(2);
      return attributes(name);
    }).flat();
  cursor.skip(6);
  cursor.u2List();
  return { onMembers: [...members(), ...members()], onClass: attributes(''), defaults };
}

/** Null if they are malformed, which the JVM finds out only when it is asked for them. */
export function readAnnotations(bytes: Buffer): Annotations | null {
  try {
    return read(bytes);
  } catch (error) {
    if (error instanceof ClassFormatError) return null;
    throw error;
  }
}
