import type { Readable, Writable } from 'node:stream';
import type { NameEncoding } from '../model/file-names.js';
import type { Language } from '../model/language.js';

export interface OutputStream extends Writable {
  readonly isTTY?: boolean;
  readonly columns?: number;
}

/** What the command needs of `process`. */
export interface Host {
  readonly env: Readonly<Record<string, string | undefined>>;
  readonly platform: string;
  /** That of the arguments, which a new file's name keeps. */
  readonly nameEncoding?: NameEncoding;
  readonly stdin: Readable & { readonly isTTY?: boolean };
  readonly stdout: OutputStream;
  readonly stderr: OutputStream;
}

export const EXIT_CODES = { pass: 0, fail: 1, incomplete: 2 } as const;

/** As POSIX has it, the first of these that is set decides. Windows sets none, and keeps a system locale. */
export function languageOfLocale({ env, platform }: Host): Language {
  const named = env.LC_ALL || env.LC_MESSAGES || env.LANG;
  const locale = named || (platform === 'win32' ? Intl.DateTimeFormat().resolvedOptions().locale : '');
  return /^zh(?![a-z])/i.test(locale) ? 'zh' : 'en';
}

export function isTerminal(stream: OutputStream, { env }: Host): boolean {
  return stream.isTTY === true && env.TERM !== 'dumb';
}

export const ERASE_LINE = '\r\x1b[K';

export interface Style {
  readonly color?: boolean;
  readonly width?: number;
}

/** Only a terminal gets colour or a width of its own, so that redirected output has the same bytes everywhere. */
export function styleOf(stream: OutputStream, host: Host): Style {
  return isTerminal(stream, host) ? { color: !host.env.NO_COLOR, width: stream.columns || undefined } : {};
}
