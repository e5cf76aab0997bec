import type { Entry } from '../../archive/artifact.js';

/** Told by a byte-order mark, or by the zero byte beside an opening `<`. */
export function utf16Encoding({ bytes }: Entry): 'utf-16le' | 'utf-16be' | undefined {
  const start = bytes.toString('hex', 0, 2);
  if (start === 'fffe' || start === '3c00') return 'utf-16le';
  return start === 'feff' || start === '003c' ? 'utf-16be' : undefined;
}

/** Good enough for keys and class names, which are nearly always ASCII. */
export function textOf(entry: Entry): string {
  return new TextDecoder(utf16Encoding(entry) ?? 'utf-8').decode(entry.bytes);
}

export function lineAt(text: string, index: number): number {
  return text.slice(0, index).split(/\r\n?|\n/).length;
}
