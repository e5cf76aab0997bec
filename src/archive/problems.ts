import { causeOf, errorCode } from '../model/file-errors.js';
import type { Text } from '../model/language.js';
import type { ReadProblem } from './artifact.js';

const ERROR_CODES = [
  'not-found',
  'unreadable-file',
  'empty-file',
  'html-page',
  'git-lfs-pointer',
  'tar-archive',
  'not-a-jar',
  'truncated-archive',
  'damaged-archive',
  'damaged-entry',
  'bad-crc',
  'unsupported-entry',
  'sources-only',
  'no-classes',
  'limit-exceeded',
] as const;
const WARNING_CODES = [
  'duplicate-entry',
  'entry-name-encoding',
  'entry-name-backslash',
  'malformed-zip',
  'bad-manifest',
  'resources-skipped',
] as const;

export const ARCHIVE_ERROR_CODES: readonly string[] = ERROR_CODES;
export const ARCHIVE_WARNING_CODES: readonly string[] = WARNING_CODES;

export type ProblemCode = (typeof ERROR_CODES)[number] | (typeof WARNING_CODES)[number];

/** A problem without its entry, which the caller adds. */
export interface Fault {
  readonly code: ProblemCode;
  readonly text: Text;
}

/** One file or entry cannot be read. Those beside it still can. */
export class Unreadable extends Error {
  constructor(readonly fault: Fault) {
    super(fault.text.en);
  }
}

/** Stops the reading of the whole input, as when it is past a limit. */
export class Refusal extends Error {
  constructor(
    readonly fault: Fault,
    readonly entry: string | null,
  ) {
    super(fault.text.en);
  }
}

export function problemOf({ code, text }: Fault, entry: string | null): ReadProblem {
  return { code, severity: ARCHIVE_WARNING_CODES.includes(code) ? 'warning' : 'error', entry, message: text };
}

/** The fault behind an `Unreadable` or a failed system call. Any other error is thrown again. */
export function faultOf(error: unknown): Fault {
  if (error instanceof Unreadable) return error.fault;
  if (!(error instanceof Error && 'syscall' in error)) throw error;
  const cause = causeOf(error);
  return {
    code: errorCode(error) === 'ENOENT' ? 'not-found' : 'unreadable-file',
    text: { en: `It cannot be read: ${cause.en}.`, zh: `无法读取：${cause.zh}。` },
  };
}

export function damagedArchive(cause: Text): Fault {
  return {
    code: 'damaged-archive',
    text: {
      en: `The archive is damaged: ${cause.en}. Build or copy it again.`,
      zh: `压缩包已损坏：${cause.zh}。请重新构建或复制。`,
    },
  };
}

export function damagedEntry(cause: Text, code: ProblemCode = 'damaged-entry'): Fault {
  return {
    code,
    text: {
      en: `The entry is damaged: ${cause.en}. Build or copy the jar again.`,
      zh: `该条目已损坏：${cause.zh}。请重新构建或复制 jar。`,
    },
  };
}

const MOST_PROBLEMS = 1000;

/** The problems of one input. */
export class ProblemLog {
  readonly problems: ReadProblem[] = [];
  #errors = 0;

  get hasErrors(): boolean {
    return this.#errors > 0;
  }

  add(fault: Fault, entry: string | null): void {
    const problem = problemOf(fault, entry);
    if (problem.severity === 'warning') {
      if (this.problems.length - this.#errors < MOST_PROBLEMS) this.problems.push(problem);
      return;
    }
    this.problems.push(problem);
    if (++this.#errors < MOST_PROBLEMS) return;
    const cause = {
      en: `reading stopped after ${MOST_PROBLEMS} errors`,
      zh: `出现 ${MOST_PROBLEMS} 处错误后已停止读取`,
    };
    throw new Refusal(damagedArchive(cause), null);
  }

  /** Gives undefined, and notes why, if the entry cannot be read. */
  async attempt<T>(entry: string | null, read: () => Promise<T>): Promise<T | undefined> {
    try {
      return await read();
    } catch (error) {
      this.add(faultOf(error), entry);
      return undefined;
    }
  }
}
