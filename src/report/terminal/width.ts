import { eastAsianWidth } from 'get-east-asian-width';

const NOT_ASCII = /[^ -~]/;
const COMBINING = /[\p{Mn}\p{Me}]/u;
/** The one-character ellipsis takes two columns in Chinese terminals and one in others. */
const ELLIPSIS = '...';

function characterWidth(character: string): number {
  const codePoint = character.codePointAt(0) ?? 0;
  if (codePoint < 0x300) return 1;
  return COMBINING.test(character) ? 0 : eastAsianWidth(codePoint);
}

/** The terminal columns that sanitized, uncoloured text takes. */
export function displayWidth(text: string): number {
  if (!NOT_ASCII.test(text)) return text.length;
  let width = 0;
  for (const character of text) width += characterWidth(character);
  return width;
}

export function widest(texts: readonly string[]): number {
  return texts.reduce((width, text) => Math.max(width, displayWidth(text)), 0);
}

/** Adds spaces on the right, up to `width` columns. */
export function pad(text: string, width: number): string {
  return text + ' '.repeat(Math.max(0, width - displayWidth(text)));
}

/** The longest start of `text` that fits in `width` columns. */
export function head(text: string, width: number): string {
  if (!NOT_ASCII.test(text)) return text.slice(0, Math.max(0, width));
  let used = 0;
  let end = 0;
  for (const character of text) {
    used += characterWidth(character);
    if (used > width) break;
    end += character.length;
  }
  return text.slice(0, end);
}

/** Cuts the end off text that is wider than `width`. */
export function clip(text: string, width: number): string {
  return head(text, width) === text ? text : head(text, width - ELLIPSIS.length) + ELLIPSIS;
}

/** Cuts the start off a path that is wider than `width`, at a slash if it can: the end says the most. */
export function clipStart(path: string, width: number): string {
  if (displayWidth(path) <= width) return path;
  const tail = reverse(head(reverse(path), width - ELLIPSIS.length));
  return ELLIPSIS + tail.slice(Math.max(0, tail.indexOf('/')));
}

function reverse(text: string): string {
  return [...text].reverse().join('');
}
