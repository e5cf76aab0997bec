import { gunzip } from 'node:zlib';
import type { Batch } from '../container.js';
import { MIB } from '../limits.js';
import { type Source, Window } from '../source.js';
import type { ZipFile } from './format.js';
import { ifIntact, isSmall, outputOf } from './inflate.js';

const BATCH_BYTES = MIB;
/** One fewer than the threads in Node's pool. */
const BATCHES_AHEAD = 3;

/** RFC 1952: the magic number, deflate, no flags and no time. */
const GZIP_HEADER = Uint8Array.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0);
const GZIP_TRAILER_SIZE = 8;

function* batchesOf(files: readonly ZipFile[]): Generator<ZipFile[]> {
  let first = 0;
  let bytes = 0;
  for (let index = 0; index < files.length; index++) {
    const file = files[index] as ZipFile;
    bytes += Math.max(file.size, file.packedSize);
    if (bytes < BATCH_BYTES && index < files.length - 1) continue;
    yield files.slice(first, index + 1);
    first = index + 1;
    bytes = 0;
  }
}

/**
 * Frames each entry as a gzip member: a header, the deflated bytes, the CRC and the size. A gzip file may have many
 * members, so one call of zlib then inflates and verifies hundreds of classes, on another thread.
 */
function inflateTogether(window: Window, files: readonly ZipFile[]): Promise<Buffer | undefined> {
  const framing = GZIP_HEADER.length + GZIP_TRAILER_SIZE;
  const members = Buffer.allocUnsafe(files.reduce((sum, file) => sum + file.packedSize + framing, 0));
  let at = 0;
  let size = 0;
  for (const file of files) {
    members.set(GZIP_HEADER, at);
    at += GZIP_HEADER.length;
    const start = window.seek(file.start, file.packedSize);
    at += window.bytes.copy(members, at, start, start + file.packedSize);
    at = members.writeUInt32LE(file.size, members.writeUInt32LE(file.crc, at));
    size += file.size;
  }
  return new Promise((resolve) =>
    gunzip(members, outputOf(size), (error, bytes) => resolve(!error && bytes.length === size ? bytes : undefined)),
  );
}

async function unpack(source: Source, window: Window, files: readonly ZipFile[]): Promise<Batch> {
  const fits = (file: ZipFile): boolean => isSmall(file) && file.start + file.packedSize <= source.size;
  const deflated = files.filter((file) => file.isDeflated && fits(file));
  const inflated = deflated.length > 0 ? await inflateTogether(window, deflated) : undefined;
  let end = 0;
  return files.map((file) => {
    if (!fits(file)) return undefined;
    if (!file.isDeflated) return ifIntact(source.read(file.start, file.packedSize), file);
    end += file.size;
    return inflated?.subarray(end - file.size, end);
  });
}

/** Later batches inflate while the caller works on earlier ones. */
export async function* unpackWithZlib(source: Source, files: readonly ZipFile[]): AsyncGenerator<Batch> {
  const window = new Window(source);
  const pending: Promise<Batch>[] = [];
  try {
    for (const batch of batchesOf(files)) {
      pending.push(unpack(source, window, batch).catch(() => batch.map(() => undefined)));
      if (pending.length >= BATCHES_AHEAD) yield* pending.splice(0, 1);
    }
    yield* pending;
  } finally {
    // The caller closes the source next.
    await Promise.all(pending);
  }
}
