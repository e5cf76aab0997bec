import { UsageError } from '../../model/errors.js';

/** Java's `Character.isWhitespace`, which takes in the ideographic space and leaves out the no-break ones. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: Java counts these four separators as white space.
export const WHITE_SPACE = /[\t-\r\x1c-\x20\u1680\u2000-\u2006\u2008-\u200a\u2028\u2029\u205f\u3000]/;

/**
 * The words that odpscmd hands to `java`, or null if a quote stays open. Only a double quote at the start of a word
 * opens a group, and only one at the end of a word closes it. Single quotes and backslashes are ordinary characters.
 */
export function groupWords(text: string): string[] | null {
  const words: string[] = [];
  let group: string | null = null;
  for (const word of text.split(WHITE_SPACE)) {
    if (group === null && word === '') continue;
    const joined: string = group === null ? word.replace(/^"/, '') : `${group} ${word}`;
    const closes = word.length > 1 && word.endsWith('"');
    const isOpen: boolean = !closes && (group !== null || word.startsWith('"'));
    if (!isOpen) words.push(closes ? joined.slice(0, -1) : joined);
    group = isOpen ? joined : null;
  }
  return group === null ? words : null;
}

/** Splits a main's arguments as odpscmd does. Throws a `UsageError` if a quote stays open. */
export function splitArguments(text: string): string[] {
  const words = groupWords(text);
  if (words) return words;
  throw new UsageError({
    en: `A double quote is not closed in the arguments: ${text}. For odpscmd, a closing quote must end a word.`,
    zh: `参数中有未闭合的双引号：${text}。在 odpscmd 中，闭合的引号必须紧跟在词的末尾。`,
  });
}
