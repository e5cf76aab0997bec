import JSZip from 'jszip';
import type { Source } from '../source.js';
import { crc32 } from './crc.js';
import type { ZipFile } from './format.js';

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
    stream.on('end', () => resolve(length === size ? Buffer.concat(chunks) : undefined));
    stream.resume();
  });
}

/**
 * Stops at the first file on which jszip and Java part ways: jszip refuses some sound archives, folds some names into
 * one, and checks no CRC.
 */
export async function* unpackWithJszip(source: Source, files: readonly ZipFile[]): AsyncGenerator<Buffer> {
  const zip = await (async () => JSZip.loadAsync(source.read(0, source.size)))().catch(() => undefined);
  for (const file of files) {
    const entry = zip?.file(file.name);
    const bytes = entry && (await inflate(entry, file.size));
    if (!bytes || crc32(bytes) !== file.crc) return;
    yield bytes;
  }
}
