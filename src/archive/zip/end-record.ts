import { damagedArchive, Unreadable } from '../problems.js';
import { foreignFormatOf, whyNoArchive } from '../sniff-format.js';
import type { Source } from '../source.js';
import {
  CENTRAL_HEADER,
  END_RECORD,
  LOCAL_HEADER,
  localHeaderSize,
  MAX_16,
  MAX_32,
  uint64,
  ZIP64_END_RECORD,
  ZIP64_LOCATOR,
} from './format.js';

/** Where the central directory lies. */
export interface Directory {
  readonly start: number;
  readonly size: number;
  readonly count: number;
  /** The position that the archive's offsets count from. It is not zero after a prefix, such as a launcher script. */
  readonly base: number;
  /** Whether the zip64 end record is not where its locator says, as behind a launcher script. */
  readonly isShiftedZip64: boolean;
}

/** The size of the header of an uncompressed deflate block. */
const STORED_BLOCK_HEADER = 5;

function recordAt(source: Source, at: number, shape: { signature: number; size: number }): Buffer | undefined {
  const bytes = at < 0 ? undefined : source.read(at, shape.size);
  return bytes?.length === shape.size && bytes.readUInt32LE(0) === shape.signature ? bytes : undefined;
}

function* positionsFromEnd(bytes: Buffer, shape: { signature: number; size: number }): Generator<number> {
  const signature = Buffer.alloc(4);
  signature.writeUInt32LE(shape.signature);
  for (let at = bytes.length - shape.size; at >= 0; at--) {
    at = bytes.lastIndexOf(signature, at);
    if (at >= 0) yield at;
  }
}

function directoryBefore(end: number, size: number, offset: number, count: number): Directory {
  return { start: end - size, size, count, base: end - size - offset, isShiftedZip64: false };
}

/** Like Java, takes a zip64 record wherever it agrees with the plain one, even if nothing overflows. */
function directoryOf(source: Source, end: number, record: Buffer): Directory {
  const [count, size, offset] = [record.readUInt16LE(10), record.readUInt32LE(12), record.readUInt32LE(16)];
  const locatorAt = end - ZIP64_LOCATOR.size;
  const locator = recordAt(source, locatorAt, ZIP64_LOCATOR);
  const declaredAt = locator && uint64(locator, 8);
  for (const at of declaredAt !== undefined ? [declaredAt, locatorAt - ZIP64_END_RECORD.size] : []) {
    const wide = recordAt(source, at, ZIP64_END_RECORD);
    if (!wide) continue;
    const [wideCount, wideSize, wideOffset] = [uint64(wide, 32), uint64(wide, 40), uint64(wide, 48)];
    const agrees =
      [wideCount, MAX_16].includes(count) && [wideSize, MAX_32].includes(size) && [wideOffset, MAX_32].includes(offset);
    if (agrees) return { ...directoryBefore(at, wideSize, wideOffset, wideCount), isShiftedZip64: at !== declaredAt };
  }
  return directoryBefore(end, size, offset, count);
}

/**
 * Whether an archive that starts at `base` is the data of an entry. When an archive is truncated, the last end record
 * that is left may belong to a jar inside it.
 */
function isNestedAt(source: Source, base: number): boolean {
  const start = Math.max(0, base - LOCAL_HEADER.size - 2 * MAX_16 - STORED_BLOCK_HEADER);
  const before = source.read(start, base - start);
  for (const at of positionsFromEnd(before, LOCAL_HEADER)) {
    const gap = before.length - at - localHeaderSize(before, at);
    if (gap === 0 || gap === STORED_BLOCK_HEADER) return true;
  }
  return false;
}

/** Searches as `java.util.zip.ZipFile` does. */
export function findDirectory(source: Source): Directory {
  const tailStart = Math.max(0, source.size - END_RECORD.size - MAX_16);
  const tail = source.read(tailStart, source.size - tailStart);
  for (const at of positionsFromEnd(tail, END_RECORD)) {
    const directory = directoryOf(source, tailStart + at, tail.subarray(at));
    const { start, base } = directory;
    const isLast = at + END_RECORD.size + tail.readUInt16LE(at + 20) === tail.length;
    if (!isLast && !(base >= 0 && recordAt(source, start, CENTRAL_HEADER))) continue;
    if (base < 0) {
      throw new Unreadable(
        damagedArchive({ en: 'bytes are missing before its directory', zh: '目录之前的数据不完整' }),
      );
    }
    const isWrapped = base > 0 && ((!isLast && recordAt(source, 0, LOCAL_HEADER)) || foreignFormatOf(source));
    if (isWrapped || isNestedAt(source, base)) break;
    return directory;
  }
  throw new Unreadable(whyNoArchive(source));
}
