import { constants } from 'node:buffer';
import { entryOf, type Scope } from '../container.js';
import { damagedEntry, Unreadable } from '../problems.js';
import { chunksOf, type Source, sliceOf } from '../source.js';
import { crc32 } from './crc.js';
import type { ZipFile } from './format.js';
import { inflateInChunks, isSmall, unpackAtOnce } from './inflate.js';

const PAST_THE_END = { en: 'it runs past the end of the archive', zh: '其数据超出了压缩包的末尾' };
const WRONG_CRC = { en: 'its bytes do not match its CRC-32 checksum', zh: '内容与 CRC-32 校验值不符' };
const TOO_LARGE = { en: 'The entry is too large for Node.js to hold.', zh: '该条目过大，Node.js 无法载入。' };

/** The highest compression ratio that deflate can reach. It bounds the memory that a false size can claim. */
const BEST_RATIO = 1032;

/** Checks an entry's size and checksum, counting its bytes as they come, and copies them if given a target. */
export async function verify(source: Source, file: ZipFile, scope: Scope, target?: Buffer): Promise<void> {
  if (file.start + file.packedSize > source.size) throw new Unreadable(damagedEntry(PAST_THE_END));
  const packed = sliceOf(source, file.start, file.packedSize);
  let size = 0;
  let crc = 0;
  for await (const chunk of file.isDeflated ? inflateInChunks(packed) : chunksOf(packed)) {
    const surplus = Math.min(chunk.length, size + chunk.length - file.size);
    if (surplus > 0) {
      // The budget has been charged only with what the header declares.
      scope.budget.check('entryBytes', size + chunk.length, entryOf(scope, file.name));
      scope.budget.addBytes(surplus);
    } else {
      target?.set(chunk, size);
      crc = crc32(chunk, crc);
    }
    size += chunk.length;
  }
  if (size !== file.size) {
    const cause = {
      en: `it holds ${size} bytes where the directory says ${file.size}`,
      zh: `实际为 ${size} 字节，目录记录的却是 ${file.size} 字节`,
    };
    throw new Unreadable(damagedEntry(cause));
  }
  if (crc !== file.crc) throw new Unreadable(damagedEntry(WRONG_CRC, 'bad-crc'));
}

export async function readOne(source: Source, file: ZipFile, scope: Scope): Promise<Buffer> {
  scope.budget.check('entryBytes', file.size, entryOf(scope, file.name));
  if (file.size > constants.MAX_LENGTH) throw new Unreadable({ code: 'unsupported-entry', text: TOO_LARGE });
  const whole = isSmall(file) && unpackAtOnce(source.read(file.start, file.packedSize), file);
  if (whole) return whole;
  const bytes = Buffer.allocUnsafe(Math.min(file.size, (file.packedSize + 1) * BEST_RATIO));
  await verify(source, file, scope, bytes);
  return bytes;
}
