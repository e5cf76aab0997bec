import { openSync } from 'node:fs';
import { statOf } from '../files/sources/folders.js';
import { cannotWrite, landingPlace, writeAll } from '../files/write-file.js';
import { type NewFile, writeFiles } from '../files/write-set.js';
import { onDisk, realPathOf } from '../model/file-names.js';
import type { Host } from './host.js';
import { uninterrupted } from './start/signals.js';
import { batches, isReaderGone, print } from './streams.js';

/** Where one output goes. `name` is what the user typed. */
export type Destination =
  | { readonly kind: 'stdout' | 'stderr'; readonly name: string }
  /** A `file` is replaced in one step. A `device`, such as `/dev/null` or a named pipe, can only be written to. */
  | { readonly kind: 'file' | 'device'; readonly name: string; readonly path: string };

const DESCRIPTOR = /^\/(?:dev|proc\/self)\/fd\/(\d+)$/;

export function destinationOf(name: string, { platform }: Host): Destination {
  const descriptor = DESCRIPTOR.exec(name)?.[1];
  if (name === '-' || name === '/dev/stdout' || descriptor === '1') return { kind: 'stdout', name };
  if (name === '/dev/stderr' || descriptor === '2') return { kind: 'stderr', name };
  if (platform === 'win32' && /^(?:nul|\/dev\/null)$/i.test(name)) return { kind: 'device', name, path: '\\\\.\\nul' };
  // A program that passes its arguments on, as npx does, has already lost the bytes of such a name.
  if (name.includes('\ufffd') && realPathOf(name) === undefined) throw cannotWrite(name, { code: 'EILSEQ' });
  const stats = statOf(name);
  if (stats?.isDirectory() || /[\\/]$/.test(name)) throw cannotWrite(name, { code: 'EISDIR' });
  if (descriptor !== undefined || (stats && !stats.isFile())) return { kind: 'device', name, path: name };
  return { kind: 'file', name, path: landingPlace(name) };
}

/** Writes all of these files or none, even if a signal comes. Without `replace`, a file that exists is refused. */
export function deliverFiles(files: readonly NewFile[], replace: boolean, host: Host): Promise<void> {
  return uninterrupted(() => writeFiles(files, { replace, encoding: host.nameEncoding }));
}

export async function deliver(destination: Destination, chunks: Iterable<string>, host: Host): Promise<void> {
  if (!('path' in destination)) return print(host[destination.kind], chunks);
  if (destination.kind === 'file')
    return deliverFiles([{ name: destination.name, chunks: batches(chunks) }], true, host);
  try {
    writeAll(openSync(onDisk(destination.path), 'a'), batches(chunks));
  } catch (error) {
    if (isReaderGone(error)) return;
    // Anything but a failed system call is a fault in what makes the chunks.
    throw error instanceof Error && 'syscall' in error ? cannotWrite(destination.name, error) : error;
  }
}
