import JSZip from 'jszip';
import type { Source } from '../source.js';
import type { ZipFile } from './format.js';
import { ifIntact, unpackAtOnce } from './inflate.js';

/** Part of jszip's documented API that its type declarations leave out. */
interface Streamable {
  internalStream(type: 'uint8array'): JSZip.JSZipStreamHelper<Uint8Array>;
}

/** Streamed, so that an entry that is larger than it claims is stopped early. */
function inflate(entry: JSZip.JSZipObject, size: number): Promise<Buffer | undefined> {
  return new Promise((resolve) => {
    const stream = (entry as JSZip.JSZipObject & Streamable).internalStream('uint8array');
    const chunks: Uint8Array[] = [];
    let length = 0;
    stream.on('data', (chunk) => {
      length += chunk.length;
      if (length <= size) chunks.push(chunk);
      else {
        stream.pause();
        resolve(undefined);
      }
    });
    stream.on('error', () => resolve(undefined));
    stream.on('end', () => resolve(Buffer.concat(chunks)));
    stream.resume();
  });
}

/** jszip has no public way to an entry's packed bytes. Its version is pinned, and a test fails if they move. */
function packedBytesOf(entry: JSZip.JSZipObject): Buffer | undefined {
  const packed = (entry as { _data?: { compressedContent?: unknown } })._data?.compressedContent;
  return packed instanceof Uint8Array ? Buffer.from(packed.buffer, packed.byteOffset, packed.length) : undefined;
}

async function unpack(entry: JSZip.JSZipObject, file: ZipFile, natively: boolean): Promise<Buffer | undefined> {
  if (!natively) return ifIntact(await inflate(entry, file.size), file);
  const packed = packedBytesOf(entry);
  return packed && unpackAtOnce(packed, file);
}

/**
 * Stops at the first file on which jszip and Java part ways: jszip refuses some sound archives, folds some names into
 * one, and checks no CRC. `natively` hands the inflating to zlib, which on a cold start is ten times as fast.
 */
export async function* unpackWithJszip(
  source: Source,
  files: readonly ZipFile[],
  natively: boolean,
): AsyncGenerator<Buffer> {
  const zip = await (async () => JSZip.loadAsync(source.read(0, source.size)))().catch(() => undefined);
  for (const file of files) {
    const entry = zip?.file(file.name);
    // jszip drops, unseen, the data of a file that claims to be empty.
    const bytes =
      file.size === 0
        ? unpackAtOnce(source.read(file.start, file.packedSize), file)
        : entry && (await unpack(entry, file, natively));
    if (!bytes) return;
    yield bytes;
  }
}
