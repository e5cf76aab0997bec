import { Readable } from 'node:stream';
import { constants, createInflateRaw, inflateRawSync } from 'node:zlib';
import { errorCode } from '../../model/file-errors.js';
import { MIB } from '../limits.js';
import { damagedEntry, Unreadable } from '../problems.js';
import { chunksOf, type Source } from '../source.js';
import { crc32 } from './crc.js';
import type { ZipFile } from './format.js';

const NOT_DEFLATE = { en: 'its compressed data cannot be inflated', zh: '压缩数据无法解压' };

/** Like Java, accepts a deflate stream that lacks its end marker. The size and the CRC still reveal missing bytes. */
const finishFlush = constants.Z_SYNC_FLUSH;

/** Whether a file is small enough to hold in memory both packed and inflated. */
export function isSmall({ size, packedSize }: ZipFile): boolean {
  return Math.max(size, packedSize) <= 8 * MIB;
}

/** zlib options that inflate into a single buffer, and stop just past the declared size. */
export function outputOf(size: number): { chunkSize: number; maxOutputLength: number } {
  return { chunkSize: size + constants.Z_MIN_CHUNK, maxOutputLength: size + 1 };
}

export function ifIntact(bytes: Buffer | undefined, file: ZipFile): Buffer | undefined {
  return bytes?.length === file.size && crc32(bytes) === file.crc ? bytes : undefined;
}

/** Gives undefined for a damaged file. */
export function unpackAtOnce(packed: Buffer, file: ZipFile): Buffer | undefined {
  if (packed.length !== file.packedSize) return undefined;
  try {
    return ifIntact(file.isDeflated ? inflateRawSync(packed, { ...outputOf(file.size), finishFlush }) : packed, file);
  } catch {
    return undefined;
  }
}

export async function* inflateInChunks(packed: Source): AsyncGenerator<Buffer> {
  const chunkSize = Math.max(constants.Z_MIN_CHUNK, Math.min(packed.size * 16, MIB));
  const inflater = createInflateRaw({ chunkSize, finishFlush });
  const input = Readable.from(chunksOf(packed), { objectMode: false });
  try {
    yield* input.on('error', (error) => inflater.destroy(error)).pipe(inflater);
  } catch (error) {
    throw errorCode(error)?.startsWith('Z_') ? new Unreadable(damagedEntry(NOT_DEFLATE)) : error;
  } finally {
    input.destroy();
  }
}
