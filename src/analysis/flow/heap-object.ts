import type { Dispatch } from '../ir/body.js';
import type { Site } from '../ir/method.js';
import type { JavaType } from '../types/java-type.js';
import type { Reference } from '../types/linker.js';

/** Which models know an object's fields. A `plain` object has only those that its class declares. */
export type Shape =
  | 'plain'
  | 'statics'
  | 'lambda'
  | 'array'
  | 'list'
  | 'set'
  | 'map'
  | 'map-view'
  | 'map-entry'
  | 'iterator'
  | 'stream'
  /** A function or a collector that the JDK makes from others. */
  | 'function'
  | 'optional'
  /** Something that holds one value, as an `AtomicReference` does. */
  | 'cell'
  /** An annotation, a parameterised type or a package. */
  | 'metadata'
  /** One of Commons CLI's objects. */
  | 'options'
  | 'string-builder'
  | 'path'
  | 'configuration'
  /** A `Job`, a task's context, or something else of Hadoop's that holds a configuration. */
  | 'holder'
  | 'program-driver';

/** The field of an array, a list or a lambda that has the number of its elements. */
export const LENGTH = 'length';

export interface Lambda {
  /** The name of the interface's method. */
  readonly name: string;
  readonly body: Reference;
  readonly dispatch: Dispatch | 'new';
  readonly site: Site;
  /** For a reference to one of Hadoop's methods: marks it as reached. */
  readonly markUsed: (() => void) | null;
}

/** The objects that one instruction allocates in one context. */
export class HeapObject {
  readonly kind = 'object';
  readonly id: number;
  readonly key: string;
  readonly shape: Shape;
  /** Its exact class. Null where that is not known, or does not matter. */
  readonly type: JavaType | null;
  /** Whether it stands for several objects at once, so that a write adds to a field and does not replace it. */
  isSummary = false;
  /** Whether it only gives a name to an object from opaque code, which may also be known by another. */
  isAlias = false;
  /** For a configuration: whether Hadoop may have kept it, and so may give it back as an unknown one. */
  isLent = false;
  /** For a configuration: whether it was submitted or copied. */
  isUsed = false;
  /** For a configuration: the one with which a `Job` last fixed its settings, by a copy or by submitting it. */
  copy: HeapObject | null = null;
  /** Its forerunners from earlier passes of a loop (the recency abstraction). */
  older: HeapObject | null = null;
  lambda: Lambda | null = null;
  enumConstant: string | null = null;

  constructor(id: number, shape: Shape, type: JavaType | null) {
    this.id = id;
    this.key = `object ${id}`;
    this.shape = shape;
    this.type = type;
  }
}

/** A node in the tree of calls and loop passes. Each has its own objects, so two calls of one helper do not merge. */
export class Context {
  object: HeapObject | null = null;
  /** Names what is made here and is no object, such as an unknown string. */
  number = -1;
  private children: Map<unknown, Context> | undefined;

  child(key: unknown): Context {
    this.children ??= new Map();
    let child = this.children.get(key);
    if (!child) {
      child = new Context();
      this.children.set(key, child);
    }
    return child;
  }
}
