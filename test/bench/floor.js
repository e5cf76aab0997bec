// The least that any checker on Node must do: inflate and checksum every class of a jar, on one thread.
import { fstatSync, openSync, readSync } from 'node:fs';
import { crc32, inflateRawSync } from 'node:zlib';

const END_RECORD = Buffer.from('PK\x05\x06', 'latin1');
const LONGEST_END_RECORD = 22 + 0xffff;
const DEFLATED = 8;

const file = openSync(process.argv[2], 'r');
function read(position, length) {
  const bytes = Buffer.allocUnsafe(length);
  readSync(file, bytes, 0, length, position);
  return bytes;
}

// Offsets are those of PKWARE's APPNOTE, sections 4.3.7, 4.3.12 and 4.3.16.
const { size } = fstatSync(file);
const tail = read(Math.max(0, size - LONGEST_END_RECORD), Math.min(size, LONGEST_END_RECORD));
const end = tail.lastIndexOf(END_RECORD);
const directory = read(tail.readUInt32LE(end + 16), tail.readUInt32LE(end + 12));

let classes = 0;
for (let at = 0; at < directory.length; ) {
  const nameEnd = at + 46 + directory.readUInt16LE(at + 28);
  const name = directory.toString('latin1', at + 46, nameEnd);
  if (name.endsWith('.class')) {
    const start = directory.readUInt32LE(at + 42);
    const header = read(start, 30);
    const stored = read(
      start + 30 + header.readUInt16LE(26) + header.readUInt16LE(28),
      directory.readUInt32LE(at + 20),
    );
    const bytes = directory.readUInt16LE(at + 10) === DEFLATED ? inflateRawSync(stored) : stored;
    if (crc32(bytes) !== directory.readUInt32LE(at + 16)) throw new Error(`${name} has a bad CRC`);
    classes++;
  }
  at = nameEnd + directory.readUInt16LE(at + 30) + directory.readUInt16LE(at + 32);
}
console.log(classes);
