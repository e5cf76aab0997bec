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

/**
 * Gives the files' bytes in their order, and stops at the first that jszip does not read as Java does: it refuses some
 * sound archives and merges some names. It checks no CRC either, so that is done here.
 */
export async function* unpackWithJszip(source: Source, files: readonly ZipFile[]): AsyncGenerator<Buffer> {
  const zip = await (async () => JSZip.loadAsync(source.read(0, source.size)))().catch(() => undefined);
  for (const file of files) {
    const entry = zip?.file(file.name);
    // jszip does not look at the data of a file whose size is given as zero.
    const bytes =
      file.size === 0
        ? unpackAtOnce(source.read(file.start, file.packedSize), file)
        : entry && ifIntact(await inflate(entry, file.size), file);
    if (!bytes) return;
    yield bytes;
  }
}
