import { isUtf8 } from 'node:buffer';

function decodeAs(encoding: string, bytes: Buffer): string | null {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    // Malformed bytes, or a Node built without this encoding.
    return null;
  }
}

/** Western text can be valid GBK by accident, but its high bytes stand alone, while Chinese comes in runs of them. */
function looksChinese(bytes: Buffer): boolean {
  const runs = bytes.toString('latin1').match(/[\x80-\xff]+/g) ?? [];
  const lone = runs.filter((run) => run.length === 1).length;
  return lone * 2 < runs.length;
}

/** Decodes UTF-8, UTF-16 or GBK, and drops a byte-order mark. Null if the bytes are none of these. */
export function decodeText(bytes: Buffer): string | null {
  const [first, second] = bytes;
  // With no mark, UTF-16 shows in the zero byte of a first character that is ASCII.
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return withoutZeros('utf-16le', bytes);
  if ((first === 0xfe && second === 0xff) || first === 0) return withoutZeros('utf-16be', bytes);
  if (isUtf8(bytes)) return decodeAs('utf-8', bytes);
  return looksChinese(bytes) ? decodeAs('gb18030', bytes) : null;
}

/** UTF-32 decodes as UTF-16 with zeros between the letters. */
function withoutZeros(encoding: string, bytes: Buffer): string | null {
  const text = decodeAs(encoding, bytes);
  return text?.includes('\0') ? null : text;
}
