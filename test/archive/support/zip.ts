// Writes the zip files that libraries refuse to write. Conformance has Java open the sound ones.
import { deflateRawSync } from 'node:zlib';
import CRC32 from 'crc-32';

export interface ZipEntry {
  name: string | Buffer;
  bytes?: Buffer | string;
  stored?: boolean;
  level?: number;
  /** Leaves the sizes and the CRC out of the local header, as a tool that streams does. */
  descriptor?: boolean;
  zip64?: boolean;
  comment?: string | Buffer;
  /** The extra fields of the central header. */
  extra?: Buffer;
  /** Each of these replaces the true value. */
  packed?: Buffer;
  size?: number;
  crc?: number;
  method?: number;
  flags?: number;
  localName?: string;
}

export interface ZipOptions extends Pick<ZipEntry, 'stored' | 'level' | 'descriptor' | 'zip64'> {
  archiveComment?: string | Buffer;
  /** `spare` is a zip64 end record that nothing needs, as `zip` writes when it reads a pipe. */
  end64?: 'spare' | 'needed';
  /** Bytes in front, which the offsets count, as after `zip -A`. */
  countedPrefix?: Buffer;
  count?: number;
}

const MAX_32 = 0xffffffff;
const JANUARY_1980 = 0x21;

/** Little-endian fields: `widths` has a digit, the number of bytes, for each value. */
function fields(widths: string, ...values: number[]) {
  const bytes = Buffer.alloc([...widths].reduce((sum, width) => sum + Number(width), 0));
  let at = 0;
  values.forEach((value, index) => {
    const width = Number(widths[index]);
    bytes.writeUIntLE(value, at, Math.min(width, 6));
    at += width;
  });
  return bytes;
}

export const crcOf = (bytes: Buffer, previous = 0) => CRC32.buf(bytes, previous) >>> 0;

/** The entry as it lies in the archive, and its header in the central directory. */
export function recordsOf(entry: ZipEntry, offset: number) {
  const bytes = Buffer.isBuffer(entry.bytes) ? entry.bytes : Buffer.from(entry.bytes ?? '');
  const packed = entry.packed ?? (entry.stored ? bytes : deflateRawSync(bytes, { level: entry.level }));
  const { size = bytes.length, crc = crcOf(bytes), method = entry.stored ? 0 : 8, descriptor, zip64 } = entry;
  const [name, localName, comment] = [entry.name, entry.localName ?? entry.name, entry.comment ?? ''].map((text) =>
    Buffer.from(text),
  );
  const common = fields('22222', 20, entry.flags ?? (descriptor ? 8 : 0), method, 0, JANUARY_1980);
  const sizes = fields('444', crc, zip64 ? MAX_32 : packed.length, zip64 ? MAX_32 : size);
  const localExtra = zip64 ? fields('2288', 1, 16, size, packed.length) : fields('');
  const extra = zip64 ? fields('22888', 1, 24, size, packed.length, offset) : (entry.extra ?? fields(''));
  const local = Buffer.concat([
    fields('4', 0x04034b50),
    common,
    descriptor ? fields('444') : sizes,
    fields('22', localName.length, localExtra.length),
    localName,
    localExtra,
    packed,
    descriptor ? fields(zip64 ? '4488' : '4444', 0x08074b50, crc, packed.length, size) : fields(''),
  ]);
  const central = Buffer.concat([
    fields('42', 0x02014b50, 20),
    common,
    sizes,
    fields('2222244', name.length, extra.length, comment.length, 0, 0, 0, zip64 ? MAX_32 : offset),
    name,
    extra,
    comment,
  ]);
  return { local, central };
}

export function endOf(count: number, size: number, offset: number, options: ZipOptions = {}) {
  const { end64 = count > 0xffff ? 'needed' : undefined } = options;
  const comment = Buffer.from(options.archiveComment ?? '');
  const plain = end64 === 'needed' ? [0xffff, 0xffff, MAX_32, MAX_32] : [count, count, size, offset];
  const wide = [
    fields('4822448888', 0x06064b50, 44, 45, 45, 0, 0, count, count, size, offset),
    fields('4484', 0x07064b50, 0, offset + size, 1),
  ];
  return Buffer.concat([
    ...(end64 ? wide : []),
    fields('42222442', 0x06054b50, 0, 0, ...plain, comment.length),
    comment,
  ]);
}

export function zip(entries: readonly ZipEntry[], options: ZipOptions = {}) {
  const { countedPrefix = Buffer.alloc(0), count = entries.length } = options;
  let offset = countedPrefix.length;
  const records = entries.map((entry) => {
    const record = recordsOf({ ...options, ...entry }, offset);
    offset += record.local.length;
    return record;
  });
  const directory = Buffer.concat(records.map(({ central }) => central));
  const end = endOf(count, directory.length, offset, options);
  return Buffer.concat([countedPrefix, ...records.map(({ local }) => local), directory, end]);
}

export const manifest = (...lines: string[]): ZipEntry => ({
  name: 'META-INF/MANIFEST.MF',
  bytes: ['Manifest-Version: 1.0', ...lines, '', ''].join('\r\n'),
});

export const under = (folder: string, entries: readonly ZipEntry[]) =>
  entries.map((entry) => ({ ...entry, name: `${folder}${entry.name}` }));

/** Wraps an archive in `depth` more. */
export const nest = (jar: Buffer, depth: number): Buffer =>
  depth === 0 ? jar : nest(zip([{ name: 'lib/a.jar', bytes: jar }]), depth - 1);

export function flipBit(bytes: Buffer, bit: number) {
  const copy = Buffer.from(bytes);
  copy[bit >> 3] ^= 1 << (bit & 7);
  return copy;
}
