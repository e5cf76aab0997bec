import { closeSync, fchmodSync, mkdirSync, openSync, readlinkSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { realPathOf, statOf } from '../sources/folders.js';
import type { Host } from './host.js';
import { batches, cannotWrite, isReaderGone, print } from './streams.js';

/** Where one output goes. `name` is what the user typed. */
export type Destination =
  | { readonly kind: 'stdout' | 'stderr'; readonly name: string }
  /** A `file` is replaced in one step. A `device`, such as `/dev/null` or a named pipe, can only be written to. */
  | { readonly kind: 'file' | 'device'; readonly name: string; readonly path: string };

const DESCRIPTOR = /^\/(?:dev|proc\/self)\/fd\/(\d+)$/;
const MOST_LINKS = 40;

/** The real path of a file that may not exist yet, behind links that may dangle. */
function landingPlace(path: string, links = 0): string {
  const real = realPathOf(path);
  if (real !== undefined) return real;
  const parent = dirname(path);
  if (parent === path) return resolve(path);
  const folder = landingPlace(parent, links);
  const place = join(folder, basename(path));
  try {
    return links < MOST_LINKS ? landingPlace(resolve(folder, readlinkSync(place)), links + 1) : place;
  } catch {
    return place;
  }
}

export function destinationOf(name: string, { platform }: Host): Destination {
  const descriptor = DESCRIPTOR.exec(name)?.[1];
  if (name === '-' || name === '/dev/stdout' || descriptor === '1') return { kind: 'stdout', name };
  if (name === '/dev/stderr' || descriptor === '2') return { kind: 'stderr', name };
  if (platform === 'win32' && /^(?:nul|\/dev\/null)$/i.test(name)) return { kind: 'device', name, path: '\\\\.\\nul' };
  const stats = statOf(name);
  if (stats?.isDirectory() || /[\\/]$/.test(name)) throw cannotWrite(name, { code: 'EISDIR' });
  if (descriptor !== undefined || (stats && !stats.isFile())) return { kind: 'device', name, path: name };
  return { kind: 'file', name, path: landingPlace(name) };
}

function writeAll(descriptor: number, chunks: Iterable<string>, mode?: number): void {
  try {
    if (mode !== undefined) fchmodSync(descriptor, mode);
    for (const batch of batches(chunks)) writeFileSync(descriptor, batch);
  } finally {
    closeSync(descriptor);
  }
}

function replaceFile(path: string, chunks: Iterable<string>): void {
  mkdirSync(dirname(path), { recursive: true });
  const draft = join(dirname(path), `.mrcompat-${Math.random().toString(36).slice(2)}.tmp`);
  const descriptor = openSync(draft, 'wx');
  try {
    writeAll(descriptor, chunks, statOf(path)?.mode);
    renameSync(draft, path);
  } catch (error) {
    rmSync(draft, { force: true });
    throw error;
  }
}

export async function deliver(destination: Destination, chunks: Iterable<string>, host: Host): Promise<void> {
  if (!('path' in destination)) return print(host[destination.kind], chunks);
  try {
    if (destination.kind === 'file') replaceFile(destination.path, chunks);
    else writeAll(openSync(destination.path, 'a'), chunks);
  } catch (error) {
    if (isReaderGone(error)) return;
    // Anything but a failed system call is a fault in what makes the chunks.
    throw error instanceof Error && 'syscall' in error ? cannotWrite(destination.name, error) : error;
  }
}
