import { isAscii, isUtf8 } from 'node:buffer';
import type { Entry } from '../../../archive/artifact.js';
import { lineAt, textOf, utf16Encoding } from '../text.js';
import type { Reading } from './reading.js';

const DECLARED_ENCODING = /^<\?xml\s[^>]*?encoding\s*=\s*["']([^"']*)/;

/** Decodes an XML file by its declaration. Xerces is strict about UTF-8 and ASCII, even in a comment. */
export function decodeXml(entry: Entry, reading: Reading): string {
  const text = textOf(entry);
  if (utf16Encoding(entry)) return text;
  const encoding = DECLARED_ENCODING.exec(text)?.[1]?.toUpperCase() ?? 'UTF-8';
  const failAt = (index: number): void =>
    reading.fail(
      { entry, line: lineAt(text, index) },
      {
        en: `its bytes are not ${encoding}. Save it as UTF-8, or declare its real encoding`,
        zh: `其内容不是 ${encoding} 编码，请另存为 UTF-8 或声明实际的编码`,
      },
    );
  if (encoding === 'UTF-8') {
    if (!isUtf8(entry.bytes)) failAt(text.indexOf('\ufffd'));
  } else if (encoding === 'US-ASCII') {
    if (!isAscii(entry.bytes)) failAt(text.search(/\P{ASCII}/u));
  } else if (encoding.startsWith('UTF-16')) {
    failAt(0);
  } else {
    try {
      return new TextDecoder(encoding).decode(entry.bytes);
    } catch {
      reading.skip({ entry, line: 1 }, { en: `its encoding ${encoding} is unknown`, zh: `无法识别其编码 ${encoding}` });
    }
  }
  return text;
}
