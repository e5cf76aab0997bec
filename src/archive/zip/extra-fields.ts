// The extra fields of a central header (APPNOTE.TXT, section 4.5), and what `java.util.zip.ZipFile` demands of them.
import { isUtf8 } from 'node:buffer';
import type { Text } from '../../model/language.js';
import { CENTRAL_HEADER, MAX_16, MAX_32, uint64 } from './format.js';

const ZIP64_TAG = 1;
const FIELD_HEADER_SIZE = 4;
/** Where a header has its size, its packed size and its offset, in the order that a zip64 field has them. */
const MAY_OVERFLOW = [24, 20, 42];
/** Up to three wide values and a disk number. Java 17 allows values that no field needs. */
const ZIP64_SIZES = [0, 8, 16, 24, 28];

const OVERRUN: Text = { en: 'has an extra field that runs past its end', zh: '的扩展字段超出了其声明的长度' };
const BAD_ZIP64: Text = { en: 'has a zip64 field of the wrong size', zh: '的 zip64 字段长度有误' };
const BAD_COMMENT: Text = { en: 'has a comment that is not UTF-8', zh: '的注释不是 UTF-8 编码' };
const TOO_LONG: Text = { en: 'has a header longer than 65,535 bytes', zh: '的条目头超过了 65,535 字节' };

function extraOf(bytes: Buffer, header: number): { start: number; end: number } {
  const start = header + CENTRAL_HEADER.size + bytes.readUInt16LE(header + 28);
  return { start, end: start + bytes.readUInt16LE(header + 30) };
}

/** The values of a header's zip64 field, which stand in order for those that overflow. */
export function zip64Values(bytes: Buffer, header: number): number[] {
  const { start, end } = extraOf(bytes, header);
  for (let at = start; at + FIELD_HEADER_SIZE <= end; at += FIELD_HEADER_SIZE + bytes.readUInt16LE(at + 2)) {
    if (bytes.readUInt16LE(at) !== ZIP64_TAG) continue;
    const size = Math.min(bytes.readUInt16LE(at + 2), end - at - FIELD_HEADER_SIZE);
    const length = Math.min(MAY_OVERFLOW.length, size >> 3);
    return Array.from({ length }, (_, index) => uint64(bytes, at + FIELD_HEADER_SIZE + 8 * index));
  }
  return [];
}

function leastZip64Size(bytes: Buffer, header: number): number {
  let size = bytes.readUInt16LE(header + 34) === MAX_16 ? 4 : 0;
  for (const at of MAY_OVERFLOW) if (bytes.readUInt32LE(header + at) === MAX_32) size += 8;
  return size;
}

/** Why Java 17 or a later one refuses the whole archive for this header. Other zip tools overlook these faults. */
export function whyJavaRefuses(bytes: Buffer, header: number): Text | undefined {
  const { start, end } = extraOf(bytes, header);
  const commentSize = bytes.readUInt16LE(header + 32);
  if (end + commentSize - header > MAX_16) return TOO_LONG;
  if (commentSize > 0 && !isUtf8(bytes.subarray(end, end + commentSize))) return BAD_COMMENT;
  for (let at = start; at + FIELD_HEADER_SIZE <= end; ) {
    const [tag, size] = [bytes.readUInt16LE(at), bytes.readUInt16LE(at + 2)];
    at += FIELD_HEADER_SIZE + size;
    if (at > end) return OVERRUN;
    if (tag === ZIP64_TAG && !(ZIP64_SIZES.includes(size) && size >= leastZip64Size(bytes, header))) return BAD_ZIP64;
  }
  return undefined;
}
