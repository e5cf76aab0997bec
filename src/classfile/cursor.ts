import { ClassFormatError } from './format-error.js';

export function u2(bytes: Uint8Array, at: number): number {
  return ((bytes[at] as number) << 8) | (bytes[at + 1] as number);
}

export function s4(bytes: Uint8Array, at: number): number {
  return (u2(bytes, at) << 16) | u2(bytes, at + 2);
}

export function overrun(): ClassFormatError {
  return new ClassFormatError({
    en: 'it is cut short, or a length in it is wrong',
    zh: '文件被截断，或其中的长度字段有误',
  });
}

/** Reads big-endian numbers, and refuses to move past the end. */
export class Cursor {
  readonly bytes: Buffer;
  at = 0;

  constructor(bytes: Buffer) {
    this.bytes = bytes;
  }

  /** Returns where the skipped bytes start. */
  skip(length: number): number {
    const start = this.at;
    if (length > this.bytes.length - start) throw overrun();
    this.at = start + length;
    return start;
  }

  u2(): number {
    const { bytes, at } = this;
    if (at + 2 > bytes.length) throw overrun();
    this.at = at + 2;
    return ((bytes[at] as number) << 8) | (bytes[at + 1] as number);
  }

  u4(): number {
    return s4(this.bytes, this.skip(4)) >>> 0;
  }

  /** Reads a count, then that many two-byte numbers. */
  u2List(): number[] {
    const list: number[] = [];
    for (let count = this.u2(); count > 0; count--) list.push(this.u2());
    return list;
  }

  expectAt(position: number): void {
    if (this.at !== position) throw overrun();
  }
}
