import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { type Budget, MIB } from './limits.js';
import { Unreadable } from './problems.js';

/** Bytes that can be read at any position, so that a large file is never held whole. */
export interface Source {
  readonly size: number;
  /** Whether the bytes are held in memory. */
  readonly inMemory: boolean;
  /**
   * Gives fewer bytes where the source ends first. The result may lie in `scratch`, if that is large enough. Reusing one
   * buffer is several times as fast as filling new memory.
   */
  read(start: number, length: number, scratch?: Buffer): Buffer;
  close(): void;
}

const NOTHING = (): void => {};

export function memorySource(bytes: Uint8Array): Source {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const read = (start: number, length: number): Buffer => buffer.subarray(start, start + length);
  return { size: buffer.length, inMemory: true, read, close: NOTHING };
}

export function sliceOf(source: Source, offset: number, size: number): Source {
  const read = (start: number, length: number, scratch?: Buffer): Buffer =>
    source.read(offset + start, Math.max(0, Math.min(length, size - start)), scratch);
  return { size, inMemory: false, read, close: NOTHING };
}

/** With a `scratch` buffer, each chunk is good only until the next. */
export function* chunksOf(source: Source, scratch?: Buffer): Generator<Buffer> {
  for (let start = 0; start < source.size; start += MIB) yield source.read(start, MIB, scratch);
}

function readExactly(file: number, start: number, length: number, scratch?: Buffer): Buffer {
  const bytes = scratch && scratch.length >= length ? scratch.subarray(0, length) : Buffer.allocUnsafe(length);
  for (let done = 0; done < length; ) {
    const count = readSync(file, bytes, done, Math.min(length - done, 1024 * MIB), start + done);
    if (count === 0) {
      const text = { en: 'The file shrank while it was being read.', zh: '文件在读取过程中变小了。' };
      throw new Unreadable({ code: 'unreadable-file', text });
    }
    done += count;
  }
  return bytes;
}

function drain(pipe: number, budget: Budget): Buffer {
  const chunks: Buffer[] = [];
  const chunk = Buffer.allocUnsafe(MIB);
  let size = 0;
  for (let count = readSync(pipe, chunk); count > 0; count = readSync(pipe, chunk)) {
    size += count;
    budget.check('archiveBytes', size);
    chunks.push(Buffer.from(chunk.subarray(0, count)));
  }
  return Buffer.concat(chunks, size);
}

export function fileSource(path: string | Buffer, budget: Budget): Source {
  const file = openSync(path, 'r');
  const close = (): void => closeSync(file);
  try {
    const stats = fstatSync(file);
    // A pipe, as from `<(curl …)`, cannot be read out of order.
    if (!stats.isFile()) return { ...memorySource(drain(file, budget)), close };
    const { size } = stats;
    const read = (start: number, length: number, scratch?: Buffer): Buffer =>
      readExactly(file, start, Math.max(0, Math.min(length, size - start)), scratch);
    return { size, inMemory: false, read, close };
  } catch (error) {
    close();
    throw error;
  }
}

const WINDOW_BYTES = 128 * 1024;

/** Reads ahead, so that many small reads in file order take few system calls. */
export class Window {
  bytes: Buffer = Buffer.alloc(0);
  #start = 0;
  readonly #scratch: Buffer | undefined;

  constructor(private readonly source: Source) {
    this.#scratch = source.inMemory ? undefined : Buffer.allocUnsafe(Math.min(source.size, WINDOW_BYTES));
  }

  /** Brings a range into `bytes` until the next call. Gives its offset there, or -1 if the source ends first. */
  seek(start: number, length: number): number {
    if (start + length > this.source.size) return -1;
    if (start < this.#start || start + length > this.#start + this.bytes.length) {
      const isNext = start >= this.#start && start < this.#start + this.bytes.length + WINDOW_BYTES;
      this.bytes = this.source.read(start, Math.max(length, isNext ? WINDOW_BYTES : 0), this.#scratch);
      this.#start = start;
    }
    return start - this.#start;
  }
}
