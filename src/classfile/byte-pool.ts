import { ConstantPool, Tag } from './constant-pool.js';
import { type Cursor, overrun, s4, u2 } from './cursor.js';
import { ClassFormatError } from './format-error.js';
import { integers } from './integers.js';
import { decodeModifiedUtf8 } from './modified-utf8.js';
import type { Symbols } from './symbols.js';

/** By tag, the size of a constant after its tag byte. For `Utf8` this is only its length field. */
const CONSTANT_SIZE = Uint8Array.of(0, 2, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4, 2, 2);

/** A constant pool that stays in the class file's bytes, with only the offset of each constant noted. */
export class BytePool extends ConstantPool {
  readonly size: number;
  private readonly bytes: Buffer;
  private readonly offsets: Int32Array;
  private view: DataView | undefined;

  constructor(cursor: Cursor) {
    super();
    const { bytes } = cursor;
    this.bytes = bytes;
    this.size = cursor.u2();
    // No constant is shorter than three bytes.
    if (this.size * 3 > bytes.length) throw overrun();
    const offsets = integers(this.size);
    let at = cursor.at;
    for (let index = 1; index < this.size; index++) {
      if (at + 3 > bytes.length) throw overrun();
      const tag = bytes[at] as number;
      const size = CONSTANT_SIZE[tag];
      if (!size) {
        throw new ClassFormatError({
          en: `constant ${index} has the unknown tag ${tag}`,
          zh: `常量 ${index} 的标记 ${tag} 无法识别`,
        });
      }
      offsets[index] = at;
      at += 1 + size + (tag === Tag.UTF8 ? u2(bytes, at + 1) : 0);
      // A `long` or `double` takes two indexes.
      if (size === 8) index++;
    }
    cursor.skip(at - cursor.at);
    this.offsets = offsets;
  }

  /** Where the constant's tag lies in the class file. */
  offsetOf(index: number): number {
    return this.offsets[index] as number;
  }

  tag(index: number): number {
    const offset = index < this.size ? (this.offsets[index] as number) : 0;
    return offset ? (this.bytes[offset] as number) : 0;
  }

  first(index: number): number {
    const offset = this.offsets[index] as number;
    return u2(this.bytes, offset + (this.bytes[offset] === Tag.METHOD_HANDLE ? 2 : 1));
  }

  second(index: number): number {
    return u2(this.bytes, (this.offsets[index] as number) + 3);
  }

  handleKind(index: number): number {
    return this.bytes[(this.offsets[index] as number) + 1] as number;
  }

  integer(index: number): number {
    const offset = this.offsets[index] as number;
    const high = s4(this.bytes, offset + 1);
    return this.bytes[offset] === Tag.LONG ? high * 2 ** 32 + (s4(this.bytes, offset + 5) >>> 0) : high;
  }

  utf8(index: number): string {
    const start = (this.offsets[index] as number) + 3;
    return decodeModifiedUtf8(this.bytes, start, start + u2(this.bytes, start - 2));
  }

  // These overrides only save time. They work on the bytes, and make no strings.

  override verify(bootstrapMethods: number): void {
    const { bytes, offsets, size } = this;
    for (let index = 1; index < size; index++) {
      const at = offsets[index] as number;
      const tag = bytes[at] as number;
      if (at === 0 || tag < Tag.CLASS) continue;
      // Sound classes, strings, members and name-and-type pairs pass here. All else takes the general way.
      const first = this.tag(u2(bytes, at + 1));
      if (tag <= Tag.STRING) {
        if (first === Tag.UTF8) continue;
      } else if (tag <= Tag.NAME_AND_TYPE) {
        const second = this.tag(u2(bytes, at + 3));
        const isMember = tag !== Tag.NAME_AND_TYPE;
        if (isMember ? first === Tag.CLASS && second === Tag.NAME_AND_TYPE : first === Tag.UTF8 && second === Tag.UTF8)
          continue;
      }
      this.verifyConstant(index, bootstrapMethods);
    }
  }

  override symbol(symbols: Symbols, name: number, descriptor: number): number {
    const { bytes, offsets } = this;
    this.view ??= new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    return symbols.find(this.view, (offsets[name] as number) + 1, descriptor && (offsets[descriptor] as number) + 1);
  }

  override startsWith(index: number, character: string): boolean {
    const start = (this.offsets[index] as number) + 3;
    return this.bytes[start] === character.charCodeAt(0) && u2(this.bytes, start - 2) > 0;
  }

  override holds(index: number, character: string): boolean {
    const start = (this.offsets[index] as number) + 3;
    const end = start + u2(this.bytes, start - 2);
    const wanted = character.charCodeAt(0);
    for (let at = start; at < end; at++) if (this.bytes[at] === wanted) return true;
    return false;
  }

  override spells(index: number, text: string): boolean {
    const start = (this.offsets[index] as number) + 3;
    if (u2(this.bytes, start - 2) !== text.length) return false;
    for (let at = 0; at < text.length; at++) if (this.bytes[start + at] !== text.charCodeAt(at)) return false;
    return true;
  }
}
