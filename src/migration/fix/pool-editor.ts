import { BytePool } from '../../classfile/byte-pool.js';
import { Tag } from '../../classfile/constant-pool.js';
import { Cursor } from '../../classfile/cursor.js';
import { type Splice, shorts } from './bytes.js';

/** The magic number and the version come before the count of constants. */
const COUNT_AT = 8;
const REF_INVOKE_VIRTUAL = 5;
const REF_INVOKE_INTERFACE = 9;

export const LARGEST_POOL = 0xffff;
/** A member with a new descriptor takes a text, a name and type, and a reference. */
export const MOST_CONSTANTS_PER_EDIT = 3;

/** Adds constants at the end of a class's pool, so that every index keeps its meaning. */
export class PoolEditor {
  readonly pool: BytePool;
  private readonly end: number;
  /** Each new constant's bytes as Latin-1 text, and its index. */
  private readonly added = new Map<string, number>();
  private readonly handles = new Map<number, Splice>();

  constructor(classFile: Buffer) {
    const cursor = new Cursor(classFile);
    cursor.skip(COUNT_AT);
    this.pool = new BytePool(cursor);
    this.end = cursor.at;
  }

  /** The same method, as a member of an interface. */
  asInterfaceMethod(member: number): number {
    return this.add(Tag.INTERFACE_METHOD, shorts(this.pool.first(member), this.pool.second(member)));
  }

  /** The method of the same class and name that has another descriptor, which must be ASCII. */
  overload(member: number, descriptor: string): number {
    const text = this.add(Tag.UTF8, Buffer.concat([shorts(descriptor.length), Buffer.from(descriptor, 'latin1')]));
    const nameAndType = this.add(Tag.NAME_AND_TYPE, shorts(this.pool.first(this.pool.second(member)), text));
    return this.add(Tag.METHOD, shorts(this.pool.first(member), nameAndType));
  }

  /** Turns each handle that calls the method virtually into one that calls it through an interface. */
  relinkHandles(member: number): void {
    const { pool } = this;
    for (let index = 1; index < pool.size; index++) {
      if (pool.tag(index) !== Tag.METHOD_HANDLE || pool.first(index) !== member) continue;
      if (pool.handleKind(index) !== REF_INVOKE_VIRTUAL) continue;
      const bytes = Buffer.concat([Buffer.of(REF_INVOKE_INTERFACE), shorts(this.asInterfaceMethod(member))]);
      const start = pool.offsetOf(index) + 1;
      this.handles.set(index, { start, end: start + bytes.length, bytes });
    }
  }

  splices(): Splice[] {
    return [
      { start: COUNT_AT, end: COUNT_AT + 2, bytes: shorts(this.pool.size + this.added.size) },
      ...this.handles.values(),
      { start: this.end, end: this.end, bytes: Buffer.from([...this.added.keys()].join(''), 'latin1') },
    ];
  }

  private add(tag: number, content: Buffer): number {
    const constant = String.fromCharCode(tag) + content.toString('latin1');
    const index = this.added.get(constant) ?? this.pool.size + this.added.size;
    this.added.set(constant, index);
    return index;
  }
}
