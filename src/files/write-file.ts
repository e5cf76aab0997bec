import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  mkdirSync,
  openSync,
  readlinkSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { UsageError } from '../model/errors.js';
import { causeOf } from '../model/file-errors.js';
import { type NameEncoding, onDisk, readablePath, realPathOf } from '../model/file-names.js';

const MOST_LINKS = 40;
const ANY_WRITE_BIT = 0o222;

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

/**
 * The permissions of the file to be replaced, if there is one. A rename needs no right to the file itself, and root has
 * every right, so this is where a read-only file is refused.
 */
function modeOfWritable(file: string | Buffer): number | undefined {
  const mode = statSync(file, { throwIfNoEntry: false })?.mode;
  if (mode === undefined) return undefined;
  if ((mode & ANY_WRITE_BIT) === 0) throw Object.assign(new Error('read-only'), { code: 'EREADONLY', syscall: 'open' });
  accessSync(file, constants.W_OK);
  return mode;
}

/**
 * Writes a file, or replaces it in one step, so that no reader ever sees half of it. Links to it and its permissions
 * are kept. Throws a `UsageError` that names the file if the system refuses.
 */
export function replaceFile(name: string, chunks: Chunks, encoding?: NameEncoding): void {
  const path = landingPlace(name);
  const file = onDisk(path, encoding);
  const temporary = onDisk(join(dirname(path), `.mrcompat-${Math.random().toString(36).slice(2)}.tmp`), encoding);
  let descriptor: number | undefined;
  try {
    mkdirSync(onDisk(dirname(path), encoding), { recursive: true });
    const mode = modeOfWritable(file);
    descriptor = openSync(temporary, 'wx');
    writeAll(descriptor, chunks, mode);
    renameSync(temporary, file);
  } catch (error) {
    if (descriptor !== undefined) rmSync(temporary, { force: true });
    // Anything but a failed system call is a fault in what makes the chunks.
    throw error instanceof Error && 'syscall' in error ? cannotWrite(name, error) : error;
  }
}
