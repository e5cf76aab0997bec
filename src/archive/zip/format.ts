// The layout of a zip file, from PKWARE's APPNOTE.TXT, section 4.3.
import type { ListedFile } from '../container.js';

export const LOCAL_HEADER = { signature: 0x04034b50, size: 30 } as const;
export const CENTRAL_HEADER = { signature: 0x02014b50, size: 46 } as const;
export const END_RECORD = { signature: 0x06054b50, size: 22 } as const;
export const ZIP64_LOCATOR = { signature: 0x07064b50, size: 20 } as const;
export const ZIP64_END_RECORD = { signature: 0x06064b50, size: 56 } as const;

export const STORED = 0;
export const DEFLATED = 8;

/** In a field of their width, these also mean that the true value is in a zip64 record. */
export const MAX_16 = 0xffff;
export const MAX_32 = 0xffffffff;

export interface ZipFile extends ListedFile {
  readonly isDeflated: boolean;
  readonly crc: number;
  /** Where its packed bytes start in the archive. */
  readonly start: number;
}

export function uint64(bytes: Buffer, at: number): number {
  return bytes.readUInt32LE(at) + bytes.readUInt32LE(at + 4) * 2 ** 32;
}

/** The size of the local header at `at`, with its name and extra field. */
export function localHeaderSize(bytes: Buffer, at: number): number {
  return LOCAL_HEADER.size + bytes.readUInt16LE(at + 26) + bytes.readUInt16LE(at + 28);
}
