// On Linux a file's name is bytes, and on a Chinese system those may be GBK. Node turns such a name into replacement
// characters, which lead to no file. So we show the name as GBK, or else with `%XX` escapes, and find it again by that.
import { isUtf8 } from 'node:buffer';
import { lstatSync, readdirSync, realpathSync } from 'node:fs';
import { basename } from 'node:path';

const SLASH = Buffer.from('/');
const MAY_BE_DECODED = /\P{ASCII}|%[\dA-F]{2}/u;

let gbkDecoder: InstanceType<typeof TextDecoder> | undefined;
let gbkBytes: Map<string, Buffer> | undefined;

/** Undefined for bytes that are not GBK, and where Node was built without it. */
export function decodeGbk(bytes: Uint8Array): string | undefined {
  try {
    // GB 18030 is a superset of GBK.
    gbkDecoder ??= new TextDecoder('gb18030', { fatal: true });
    return gbkDecoder.decode(bytes);
  } catch {
    return undefined;
  }
}

/** Node has no encoder, so this inverts the decoder's two-byte codes. */
function gbkTable(): Map<string, Buffer> {
  const codes: number[] = [];
  for (let lead = 0x81; lead <= 0xfe; lead++) {
    for (let callPath = 0x40; callPath <= 0xfe; callPath++) if (callPath !== 0x7f) codes.push(lead, callPath);
  }
  const bytes = Buffer.from(codes);
  return new Map(
    Array.from(decodeGbk(bytes) ?? '', (character, at) => [character, bytes.subarray(2 * at, 2 * at + 2)]),
  );
}

function encodeGbk(name: string): Buffer {
  const parts = Array.from(name, (character) => {
    if (character < '\x80') return Buffer.from(character);
    gbkBytes ??= gbkTable();
    return gbkBytes.get(character) ?? Buffer.from(character);
  });
  return Buffer.concat(parts);
}

function escaped(name: Buffer): string {
  return name
    .toString('latin1')
    .replace(/[%\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`);
}

function unescaped(name: string): Buffer | undefined {
  const bytes = name.replace(/%([\dA-F]{2})/g, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
  const result = Buffer.from(bytes, 'latin1');
  return !isUtf8(result) && escaped(result) === name ? result : undefined;
}

function exists(path: string | Buffer): boolean {
  try {
    return lstatSync(path, { throwIfNoEntry: false }) !== undefined;
  } catch {
    return false;
  }
}

/** A path's bytes as text that `onDisk` leads back to the same file. */
export function readablePath(path: Buffer): string {
  if (isUtf8(path)) return path.toString();
  let start = 0;
  const names = path.toString('latin1').split('/');
  const readable = names.map((each) => {
    const [folder, name] = [path.subarray(0, start), path.subarray(start, start + each.length)];
    start += each.length + 1;
    if (isUtf8(name)) return name.toString();
    const decoded = decodeGbk(name);
    const isReversible = decoded !== undefined && encodeGbk(decoded).equals(name);
    return isReversible && !exists(Buffer.concat([folder, Buffer.from(decoded)])) ? decoded : escaped(name);
  });
  return readable.join('/');
}

/** How the names that a user types are encoded. */
export type NameEncoding = 'utf8' | 'gbk';

/** What to give `node:fs` for a path. `encoding` is for the parts of it that do not exist yet. */
export function onDisk(path: string, encoding: NameEncoding = 'utf8'): string | Buffer {
  if (!MAY_BE_DECODED.test(path) || exists(path)) return path;
  let found = Buffer.alloc(0);
  for (const name of path.split('/')) {
    const within = (bytes: Buffer): Buffer<ArrayBuffer> => Buffer.concat([found, bytes]);
    const [utf8, legacy] = [within(Buffer.from(name)), within(unescaped(name) ?? encodeGbk(name))];
    const isLegacy = !exists(utf8) && (exists(legacy) || encoding === 'gbk');
    found = Buffer.concat([isLegacy ? legacy : utf8, SLASH]);
  }
  const bytes = found.subarray(0, -1);
  return isUtf8(bytes) ? bytes.toString() : bytes;
}

/** The absolute path with no links in it. Undefined for a file that is not there. */
export function realPathOf(path: string): string | undefined {
  try {
    return readablePath(realpathSync.native(onDisk(path), 'buffer'));
  } catch {
    return undefined;
  }
}

/** The names in a folder, in the form that `onDisk` takes. */
export function namesIn(folder: string): string[] {
  const prefix = Buffer.concat([Buffer.from(onDisk(folder)), SLASH]);
  return readdirSync(prefix, 'buffer').map((name) => basename(readablePath(Buffer.concat([prefix, name]))));
}
