import { displayWidth, head } from './width.js';

const IDEOGRAPH = '\\u2e80-\\u2fff\\u3040-\\u9fff\\uac00-\\ud7af\\uf900-\\ufaff';
const OPENING = '（《「『【“‘';
const CLOSING = '，。、；：！？）》」』】”’';

/** What a line never breaks inside: a word or one ideograph, with the punctuation that clings to it. */
const UNBREAKABLE = new RegExp(
  ` *[${OPENING}]*(?:[${IDEOGRAPH}]|[^ ${IDEOGRAPH}${OPENING}${CLOSING}]+|)[${CLOSING}]*`,
  'g',
);

/** Breaks sanitized text into lines of at most `width` columns: at spaces, and between Chinese characters. */
export function wrap(text: string, width: number): string[] {
  if (displayWidth(text) <= width) return [text];
  const lines: string[] = [];
  let line = '';
  let used = 0;
  for (const piece of text.match(UNBREAKABLE) ?? []) {
    const needed = displayWidth(piece);
    if (used + needed <= width) {
      line += piece;
      used += needed;
      continue;
    }
    if (line.trim() !== '') lines.push(line.trimEnd());
    line = piece.trimStart();
    while (head(line, width) !== line) {
      const start = startOfLongWord(line, width);
      lines.push(start);
      line = line.slice(start.length);
    }
    used = displayWidth(line);
  }
  if (line.trim() !== '') lines.push(line.trimEnd());
  return lines;
}

/** Prefers to break a long name after a dot or a slash, and never leaves a `::` command at the start of a line. */
function startOfLongWord(word: string, width: number): string {
  const fitting = head(word, width) || String.fromCodePoint(word.codePointAt(0) ?? 0);
  const joint = Math.max(fitting.lastIndexOf('.'), fitting.lastIndexOf('/')) + 1;
  const start = joint > fitting.length / 2 ? fitting.slice(0, joint) : fitting;
  return start.length > 1 && word.startsWith('::', start.length) ? start.slice(0, -1) : start;
}
