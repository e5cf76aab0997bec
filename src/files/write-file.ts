import { closeSync, fchmodSync, readlinkSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { UsageError } from '../model/errors.js';
import { causeOf } from '../model/file-errors.js';
import { onDisk, readablePath, realPathOf } from '../model/file-names.js';

const MOST_LINKS = 40;

export type Chunks = Iterable<string | Uint8Array>;

export function cannotWrite(name: string, error: unknown): UsageError {
  const cause = causeOf(error);
  return new UsageError({ en: `Cannot write ${name}: ${cause.en}.`, zh: `无法写入 ${name}：${cause.zh}。` });
}

/** The real path of a file that may not exist yet, behind links that may dangle. */
export function landingPlace(path: string, links = 0): string {
  const real = realPathOf(path);
  if (real !== undefined) return real;
  const parent = dirname(path);
  if (parent === path) return resolve(path);
  const folder = landingPlace(parent, links);
  const place = join(folder, basename(path));
  try {
    if (links === MOST_LINKS) return place;
    return landingPlace(resolve(folder, readablePath(readlinkSync(onDisk(place), 'buffer'))), links + 1);
  } catch {
    return place;
  }
}

/** The same for every name of one file: through symbolic links, hard links, or another case of letters. */
export function identityOf(path: string): string | undefined {
  try {
    const { dev, ino } = statSync(onDisk(path), { bigint: true });
    // Some network file systems number no files.
    return ino === 0n ? realPathOf(path) : `${dev}:${ino}`;
  } catch {
    return undefined;
  }
}

/** Writes every byte or throws, and closes the file. */
export function writeAll(descriptor: number, chunks: Chunks, mode?: number): void {
  try {
    if (mode !== undefined) fchmodSync(descriptor, mode);
    for (const chunk of chunks) writeFileSync(descriptor, chunk);
  } finally {
    closeSync(descriptor);
  }
}
