import type { Text } from '../model/language.js';
import type { Limits } from '../model/options.js';
import { Refusal } from './problems.js';

export const MIB = 2 ** 20;

export const DEFAULT_LIMITS: Limits = {
  archiveBytes: 3072 * MIB,
  entries: 500_000,
  entryBytes: 320 * MIB,
  totalBytes: 3072 * MIB,
  nesting: 4,
};

const ARCHIVES_ALWAYS_ALLOWED = 10_000;
const ENTRIES_FOR_AN_ARCHIVE = 50;

function sizeOf(bytes: number): string {
  const power = [3, 2, 1].find((it) => bytes > 0 && bytes % 1024 ** it === 0);
  return power ? `${bytes / 1024 ** power} ${'KMG'[power - 1]}iB` : `${bytes} B`;
}

const LIMIT_WORDING: Readonly<Record<keyof Limits, { flag: string; breach: (limit: number) => Text }>> = {
  archiveBytes: {
    flag: '--max-archive-bytes',
    breach: (limit) => ({
      en: `The input is larger than the limit of ${sizeOf(limit)}`,
      zh: `输入的大小超过了 ${sizeOf(limit)} 的上限`,
    }),
  },
  entries: {
    flag: '--max-entries',
    breach: (limit) => ({
      en: `The input holds more entries than the limit of ${limit}`,
      zh: `输入的条目数超过了 ${limit} 个的上限`,
    }),
  },
  entryBytes: {
    flag: '--max-entry-bytes',
    breach: (limit) => ({
      en: `One entry inflates to more than the limit of ${sizeOf(limit)}`,
      zh: `单个条目解压后超过了 ${sizeOf(limit)} 的上限`,
    }),
  },
  totalBytes: {
    flag: '--max-total-bytes',
    breach: (limit) => ({
      en: `The input inflates to more than the limit of ${sizeOf(limit)} in all`,
      zh: `输入解压后的总大小超过了 ${sizeOf(limit)} 的上限`,
    }),
  },
  nesting: {
    flag: '--max-nesting',
    breach: (limit) => ({
      en: `Archives are nested deeper than the limit of ${limit}`,
      zh: `压缩包的嵌套超过了 ${limit} 层的上限`,
    }),
  },
};

function refusal(name: keyof Limits, { en, zh }: Text, entry: string | null): Refusal {
  const { flag } = LIMIT_WORDING[name];
  const text = {
    en: `${en}. If you trust the input, raise it with ${flag}.`,
    zh: `${zh}。如果输入可信，可用 ${flag} 调高。`,
  };
  return new Refusal({ code: 'limit-exceeded', text }, entry);
}

/** What one input has used of its limits. Each method throws a `Refusal` past a limit. */
export class Budget {
  readonly #limits: Partial<Limits>;
  #entries = 0;
  #archives = 0;
  #bytes = 0;
  #directoryBytes = 0;

  constructor(limits: Partial<Limits> = {}) {
    this.#limits = limits;
  }

  #limit(name: keyof Limits): number {
    return this.#limits[name] ?? DEFAULT_LIMITS[name];
  }

  check(name: keyof Limits, amount: number, entry: string | null = null): void {
    const limit = this.#limit(name);
    if (amount > limit) throw refusal(name, LIMIT_WORDING[name].breach(limit), entry);
  }

  /** Opening an archive costs far more than listing an entry, so only a share of the entries may be archives. */
  addArchives(count: number): void {
    this.#archives += count;
    const limit = Math.max(ARCHIVES_ALWAYS_ALLOWED, Math.floor(this.#limit('entries') / ENTRIES_FOR_AN_ARCHIVE));
    if (this.#archives <= limit) return;
    const breach = {
      en: `The input holds more nested archives than the limit of ${limit}, which grows with the limit on entries`,
      zh: `输入中嵌套的压缩包超过了 ${limit} 个的上限（该上限随条目数上限提高）`,
    };
    throw refusal('entries', breach, null);
  }

  addEntries(count: number): void {
    this.#entries += count;
    this.check('entries', this.#entries);
  }

  /** Entry names stay in memory, so all central directories together must fit the limit for one entry. */
  addDirectory(size: number): void {
    this.#directoryBytes += size;
    this.check('entryBytes', this.#directoryBytes);
  }

  addBytes(count: number): void {
    this.#bytes += count;
    this.check('totalBytes', this.#bytes);
  }
}
