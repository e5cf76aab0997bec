import type { Text } from '../../model/language.js';
import { entryOf, type Scope } from '../container.js';
import { decodeName } from '../names.js';
import { damagedArchive, damagedEntry, type Fault, Unreadable } from '../problems.js';
import { type Source, sliceOf, Window } from '../source.js';
import { type Directory, findDirectory } from './end-record.js';
import { whyJavaRefuses, zip64Values } from './extra-fields.js';
import { CENTRAL_HEADER, DEFLATED, LOCAL_HEADER, localHeaderSize, MAX_32, STORED, type ZipFile } from './format.js';

const ENCRYPTED_FLAG = 1;

const BROKEN_DIRECTORY = { en: 'its directory of entries is malformed', zh: '条目目录的格式有误' };
const NO_HEADER = { en: 'it is not where the directory says', zh: '它不在目录所记录的位置' };
const OTHER_NAME = { en: 'its header and the directory give different names', zh: '条目头与目录记录的名称不一致' };

const SHIFTED_ZIP64 = {
  en: 'is a zip64 archive behind a prefix that its offsets do not count',
  zh: '是 zip64 格式，但其偏移量没有计入文件开头的前缀',
};

/** `fault` is the rest of a sentence about an entry or the archive. */
function refusedByJava(fault: Text): Fault {
  const text = {
    en: `This ${fault.en}. The classes were checked, but Java 17 or a later one refuses the whole jar, as recent updates of Java 8 may. Pack it again with jar, Maven or Gradle.`,
    zh: `它${fault.zh}。其中的类已被检查，但 Java 17 或更高版本会拒绝打开整个 jar，Java 8 的较新更新版也可能如此。请用 jar、Maven 或 Gradle 重新打包。`,
  };
  return { code: 'malformed-zip', text };
}

/** Calls `visit` for each central header, with bytes that hold it whole. */
function eachHeader(directory: Source, visit: (bytes: Buffer, at: number) => void): void {
  const window = new Window(directory);
  for (let position = 0; position < directory.size; ) {
    let at = window.seek(position, CENTRAL_HEADER.size);
    const { bytes } = window;
    if (at < 0 || bytes.readUInt32LE(at) !== CENTRAL_HEADER.signature) {
      throw new Unreadable(damagedArchive(BROKEN_DIRECTORY));
    }
    const size =
      CENTRAL_HEADER.size + bytes.readUInt16LE(at + 28) + bytes.readUInt16LE(at + 30) + bytes.readUInt16LE(at + 32);
    at = window.seek(position, size);
    if (at < 0) throw new Unreadable(damagedArchive(BROKEN_DIRECTORY));
    visit(window.bytes, at);
    position += size;
  }
}

function unsupported(flags: number, method: number): Fault | undefined {
  if (flags & ENCRYPTED_FLAG) {
    const text = {
      en: 'The entry is encrypted, which Java cannot read either. Pack the jar without a password.',
      zh: '该条目已加密，Java 同样无法读取。请不设密码重新打包。',
    };
    return { code: 'unsupported-entry', text };
  }
  if (method === STORED || method === DEFLATED) return undefined;
  const text = {
    en: `The entry uses compression method ${method}, which Java cannot read either. Pack the jar with deflate.`,
    zh: `该条目使用了压缩方法 ${method}，Java 同样无法读取。请改用 deflate 重新打包。`,
  };
  return { code: 'unsupported-entry', text };
}

/**
 * Gives where an entry's data starts, or what is wrong with its local header. The name there is compared with the
 * directory's, because no checksum covers a name, and one changed bit could turn a class into a file that is never read.
 */
function dataStart(local: Window, offset: number, central: Buffer, nameAt: number, length: number): number | Fault {
  const at = local.seek(offset, LOCAL_HEADER.size + length);
  const { bytes } = local;
  if (at < 0 || bytes.readUInt32LE(at) !== LOCAL_HEADER.signature) return damagedEntry(NO_HEADER);
  if (bytes.readUInt16LE(at + 26) !== length) return damagedEntry(OTHER_NAME);
  for (let index = 0; index < length; index++) {
    if (bytes[at + LOCAL_HEADER.size + index] !== central[nameAt + index]) return damagedEntry(OTHER_NAME);
  }
  return offset + localHeaderSize(bytes, at);
}

function fileOf(bytes: Buffer, at: number, local: Window, { base }: Directory, scope: Scope): ZipFile | undefined {
  const nameAt = at + CENTRAL_HEADER.size;
  const nameEnd = nameAt + bytes.readUInt16LE(at + 28);
  const { name, isUtf8 } = decodeName(bytes, nameAt, nameEnd);
  let size = bytes.readUInt32LE(at + 24);
  let packedSize = bytes.readUInt32LE(at + 20);
  let offset = bytes.readUInt32LE(at + 42);
  if (size === MAX_32 || packedSize === MAX_32 || offset === MAX_32) {
    const wide = zip64Values(bytes, at);
    if (size === MAX_32) size = wide.shift() ?? size;
    if (packedSize === MAX_32) packedSize = wide.shift() ?? packedSize;
    if (offset === MAX_32) offset = wide.shift() ?? offset;
  }

  const method = bytes.readUInt16LE(at + 10);
  const start =
    unsupported(bytes.readUInt16LE(at + 8), method) ?? dataStart(local, base + offset, bytes, nameAt, nameEnd - nameAt);
  if (typeof start !== 'number') {
    scope.log.add(start, entryOf(scope, name));
    return undefined;
  }
  const isDeflated = method === DEFLATED && packedSize > 0;
  return { name, isUtf8, size, packedSize, isDeflated, crc: bytes.readUInt32LE(at + 16), start };
}

/** Lists an archive in the order of its central directory, duplicates included. */
export function listZip(source: Source, scope: Scope): ZipFile[] {
  const directory = findDirectory(source);
  const headers = sliceOf(source, directory.start, directory.size);
  // Counted before anything is kept, so that too many entries cost no memory.
  let count = 0;
  eachHeader(headers, () => {
    count++;
    scope.budget.addEntries(1);
  });
  scope.budget.addDirectory(directory.size);
  // Only too few entries are a fault: old tools let the count overflow past 65,535.
  if (count < directory.count) {
    const cause = {
      en: `its directory lists ${count} of its ${directory.count} entries`,
      zh: `应有 ${directory.count} 个条目，目录中只有 ${count} 个`,
    };
    scope.log.add(damagedArchive(cause), scope.container || null);
  }
  let isRefused = directory.isShiftedZip64;
  if (isRefused) scope.log.add(refusedByJava(SHIFTED_ZIP64), scope.container || null);
  const local = new Window(source);
  const files: ZipFile[] = [];
  eachHeader(headers, (bytes, at) => {
    const file = fileOf(bytes, at, local, directory, scope);
    if (!file) return;
    files.push(file);
    const fault = isRefused ? undefined : whyJavaRefuses(bytes, at);
    if (fault) scope.log.add(refusedByJava(fault), entryOf(scope, file.name));
    isRefused ||= fault !== undefined;
  });
  return files;
}
