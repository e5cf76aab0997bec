import type { Text } from '../model/language.js';

/** What a Chinese input method types for ASCII marks, where Unicode's compatibility forms do not say. */
const TYPED_FOR: Readonly<Record<string, string>> = {
  '“': '"',
  '”': '"',
  '‘': '"',
  '’': '"',
  '【': '[',
  '】': ']',
  '「': '{',
  '」': '}',
  '、': ',',
  '。': '.',
};

/** A string that ends on its line, one that does not, a comment, or a character outside all these that is not ASCII. */
const TOKEN = /"(?:[^"\\\r\n]|\\.)*"|("[^\r\n]*)|\/\/.*|([^\0-\x7f])/g;

export interface FullWidthMark {
  readonly position: number;
  readonly mark: string;
  readonly meant: string;
}

/** The first full-width mark that stands where JSON's own syntax should. Inside a string, such marks are text. */
export function fullWidthMark(json: string): FullWidthMark | undefined {
  for (const { 1: unclosed, 2: stray, index } of json.matchAll(TOKEN)) {
    const mark = stray ?? unclosed?.match(/[“”＂]/)?.[0];
    if (mark === undefined) continue;
    const meant = TYPED_FOR[mark] ?? mark.normalize('NFKC');
    if (/^[ -~]$/.test(meant)) return { position: index, mark, meant };
  }
  return undefined;
}

export function fullWidthFault({ mark, meant }: FullWidthMark, line: number): Text {
  const code = `U+${mark.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
  const needed = meant === '"' ? 'a straight quote (")' : `"${meant}"`;
  const kind: Text =
    mark === '\u00a0' ? { en: 'no-break space', zh: '不换行空格' } : { en: 'full-width', zh: '全角字符' };
  return {
    en: `line ${line} has the ${kind.en} "${mark}" (${code}) where JSON needs ${needed}.`,
    zh: `第 ${line} 行有${kind.zh} ${mark}（${code}），JSON 要求半角的 ${meant === ' ' ? '空格' : meant}。`,
  };
}
