import { isAscii, isUtf8 } from 'node:buffer';
import type { Entry } from '../../../archive/artifact.js';
import { lineAt, textOf, utf16Encoding } from '../text.js';
import type { Reading } from './reading.js';

const DECLARED_ENCODING = /^<\?xml\s[^>]*?encoding\s*=\s*["']([^"']*)/;
/** The shapes of the IANA names that Xerces knows. It refuses Java's own, such as `UTF8` and `Cp1252`. */
const IANA_NAME = new RegExp(
  `^(?:${[
    'UTF-(?:8|16(?:BE|LE)?)|(?:US-)?ASCII|US|GB(?:K|2312|18030)|BIG5|MS936|MS_KANJI|SHIFT_JIS|EUC-(?:JP|KR)|KOI8-R',
    'WINDOWS-(?:125[0-8]|31J|936)|ISO[-_]8859-\\d+(?:-I)?|L(?:ATIN-?)?\\d|TIS-620|ARABIC|CYRILLIC|GREEK8?|HEBREW|KOREAN',
    '(?:CP|IBM-?)?(?!12)\\d+|(?:ISO-(?:2022|IR|10646)|ISO_?646|ANSI_|ASMO|CCSID|CP-|CS|EBCDIC|ECMA|ELOT|EXTENDED|KS_?C|X02).*',
  ].join('|')})$`,
);

/** Decodes an XML file by its declaration. Xerces is strict about UTF-8 and ASCII, even in a comment. */
export function decodeXml(entry: Entry, reading: Reading): string {
  const text = textOf(entry);
  if (utf16Encoding(entry)) return text;
  const encoding = DECLARED_ENCODING.exec(text)?.[1]?.toUpperCase() ?? 'UTF-8';
  const failAt = (index: number): unknown =>
    reading.fail(
      { entry, line: lineAt(text, index) },
      {
        en: `its bytes are not ${encoding}. Save it as UTF-8, or declare its real encoding`,
        zh: `其内容不是 ${encoding} 编码，请另存为 UTF-8 或声明实际的编码`,
      },
    );
  if (!IANA_NAME.test(encoding)) {
    const cause = {
      en: `Hadoop's parser does not know the encoding ${encoding}. Declare one by its standard name, such as UTF-8 or GBK`,
      zh: `Hadoop 的解析器不认识编码 ${encoding}，请使用 UTF-8、GBK 等标准名称`,
    };
    reading.fail({ entry, line: 1 }, cause);
  } else if (encoding === 'UTF-8') {
    if (!isUtf8(entry.bytes)) failAt(text.indexOf('\ufffd'));
  } else if (encoding === 'US-ASCII' || encoding === 'ASCII') {
    if (!isAscii(entry.bytes)) failAt(text.search(/\P{ASCII}/u));
  } else if (encoding.startsWith('UTF-16')) {
    failAt(0);
  } else {
    try {
      return new TextDecoder(/^(?:CP|MS|WINDOWS-)936$/.test(encoding) ? 'GBK' : encoding).decode(entry.bytes);
    } catch {
      reading.skip({ entry, line: 1 }, { en: `its encoding ${encoding} is unknown`, zh: `无法识别其编码 ${encoding}` });
    }
  }
  return text;
}
