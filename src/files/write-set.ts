import {
  accessSync,
  closeSync,
  constants,
  mkdirSync,
  openSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { UsageError } from '../model/errors.js';
import { errorCode } from '../model/file-errors.js';
import { type NameEncoding, onDisk } from '../model/file-names.js';
import { statOf } from './sources/folders.js';
import { type Chunks, cannotWrite, landingPlace, writeAll } from './write-file.js';

const ANY_WRITE_BIT = 0o222;

export interface NewFile {
  /** Its path, as the user would spell it. */
  readonly name: string;
  readonly chunks: Chunks;
}

export interface WriteOptions {
  /** Whether a file that exists may be replaced. */
  readonly replace: boolean;
  readonly encoding?: NameEncoding | undefined;
}

type DiskPath = string | Buffer;

/** A new file that is written in full, but not yet in its place. */
interface Staged {
  readonly name: string;
  readonly file: DiskPath;
  readonly temporary: DiskPath;
  /** Where the old file waits until the whole set is in place. */
  readonly backup: DiskPath;
}

function willNotReplace(names: readonly string[]): UsageError {
  return new UsageError({
    en: `Will not replace ${names.join(', ')}. Give --force, or another --out-dir.`,
    zh: `不会覆盖 ${names.join('、')}。请加上 --force，或换一个 --out-dir。`,
  });
}

/** Lets a command refuse before it does its work. `writeFiles` looks again. */
export function refuseExisting(names: readonly string[]): void {
  const existing = names.filter((name) => statOf(name));
  if (existing.length > 0) throw willNotReplace(existing);
}

const refusal = (code: string): Error => Object.assign(new Error(code), { code, syscall: 'open' });

/**
 * The permissions of the file to be replaced, if there is one. A rename needs no right to the file itself, and root has
 * every right, so this is where a read-only file is refused.
 */
function modeOfWritable(file: DiskPath): number | undefined {
  const stats = statSync(file, { throwIfNoEntry: false });
  if (!stats) return undefined;
  if (!stats.isFile()) throw refusal(stats.isDirectory() ? 'EISDIR' : 'ESPECIAL');
  if ((stats.mode & ANY_WRITE_BIT) === 0) throw refusal('EREADONLY');
  accessSync(file, constants.W_OK);
  return stats.mode;
}

/** Anything but a failed system call is a fault in what makes the chunks, and passes as it is. */
function blaming<Result>(name: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof Error && 'syscall' in error ? cannotWrite(name, error) : error;
  }
}

/** Changes to the file system, each with its way back. */
class Transaction {
  private readonly undo: (() => void)[] = [];
  private readonly encoding: NameEncoding | undefined;

  constructor(encoding: NameEncoding | undefined) {
    this.encoding = encoding;
  }

  stage({ name, chunks }: NewFile): Staged {
    const path = landingPlace(name);
    this.makeFolder(dirname(path));
    const spare = (): DiskPath =>
      onDisk(join(dirname(path), `.mrcompat-${Math.random().toString(36).slice(2)}.tmp`), this.encoding);
    const staged = { name, file: onDisk(path, this.encoding), temporary: spare(), backup: spare() };
    const mode = modeOfWritable(staged.file);
    writeAll(this.create(staged.temporary), chunks, mode);
    return staged;
  }

  /** Takes the name in one step, so that a file which has appeared since the first look is not lost. */
  claim({ name, file }: Staged): void {
    try {
      closeSync(this.create(file));
    } catch (error) {
      throw errorCode(error) === 'EEXIST' ? willNotReplace([name]) : error;
    }
  }

  setAside({ file, backup }: Staged): void {
    if (modeOfWritable(file) === undefined) {
      this.undo.push(() => rmSync(file, { force: true }));
    } else {
      renameSync(file, backup);
      this.undo.push(() => renameSync(backup, file));
    }
  }

  rollBack(): void {
    for (const step of this.undo.reverse()) {
      try {
        step();
      } catch {
        // The other steps can still be undone, and the first failure is the one to report.
      }
    }
  }

  private create(file: DiskPath): number {
    const descriptor = openSync(file, 'wx');
    this.undo.push(() => rmSync(file, { force: true }));
    return descriptor;
  }

  private makeFolder(path: string): void {
    if (statOf(path)?.isDirectory() || dirname(path) === path) return;
    this.makeFolder(dirname(path));
    const folder = onDisk(path, this.encoding);
    if (mkdirSync(folder, { recursive: true }) !== undefined) this.undo.push(() => rmdirSync(folder));
  }
}

/**
 * Writes all of these files, with their folders, or else leaves everything as it was. No reader sees half a file. Links
 * to a replaced file and its permissions are kept. Throws a `UsageError` that names the file if the system refuses.
 */
export function writeFiles(files: readonly NewFile[], { replace, encoding }: WriteOptions): void {
  const transaction = new Transaction(encoding);
  let set: Staged[];
  try {
    set = files.map((file) => blaming(file.name, () => transaction.stage(file)));
    for (const staged of set) {
      blaming(staged.name, () => {
        if (!replace) transaction.claim(staged);
        // Nothing can fail after the last file, so that one is replaced in one step.
        else if (staged !== set.at(-1)) transaction.setAside(staged);
        renameSync(staged.temporary, staged.file);
      });
    }
  } catch (error) {
    transaction.rollBack();
    throw error;
  }
  for (const { backup } of set) rmSync(backup, { force: true });
}
