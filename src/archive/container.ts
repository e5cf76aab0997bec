import type { Budget } from './limits.js';
import type { ProblemLog } from './problems.js';
import type { Source } from './source.js';

export interface ListedFile {
  readonly name: string;
  /** False where the name's bytes were not UTF-8, and were read as GBK. */
  readonly isUtf8: boolean;
  /** As the container declares it. */
  readonly size: number;
  readonly packedSize: number;
}

export type Batch = readonly (Buffer | undefined)[];

/** What inflates an archive's entries. */
export type Unpacker = 'jszip' | 'zlib';

/** An archive or a folder. Its methods take the files of its own listing. */
export interface Container<File extends ListedFile = ListedFile> {
  readonly isArchive: boolean;
  /** Throws `Unreadable`, with the cause. */
  read(file: File): Promise<Buffer>;
  /** Opens a nested archive. */
  open(file: File): Promise<Source>;
  /**
   * Gives the files' bytes in order, a batch at a time, faster than `read` does. It gives undefined for a file that is
   * very large or damaged. The caller then uses `read`, which reports the cause.
   */
  readMany?(files: readonly File[], unpacker: Unpacker): AsyncIterable<Batch>;
}

/** The container being read, with the limits and the problems of the whole input. */
export interface Scope {
  /** The nested archive, as `lib/a.jar`, or the empty string. */
  readonly container: string;
  readonly budget: Budget;
  readonly log: ProblemLog;
}

export function entryOf({ container }: Scope, name: string): string {
  return container === '' ? name : `${container}!/${name}`;
}

/** Counts a file against the limits. Entries may overlap, so its packed size counts where that is larger. */
export function charge(file: ListedFile, scope: Scope): void {
  scope.budget.check('entryBytes', file.size, entryOf(scope, file.name));
  scope.budget.addBytes(Math.max(file.size, file.packedSize));
}
