import zlib from 'node:zlib';
import CRC32 from 'crc-32';

export function crc32(bytes: Buffer, previous = 0): number {
  if (bytes.length === 0) return previous;
  // Node has its own from 20.15.
  return zlib.crc32 ? zlib.crc32(bytes, previous) : CRC32.buf(bytes, previous) >>> 0;
}
