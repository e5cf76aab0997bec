import { MUtf8Decoder } from 'mutf-8';

let decoder: MUtf8Decoder | undefined;

export function decodeModifiedUtf8(bytes: Buffer, start: number, end: number): string {
  for (let at = start; at < end; at++) {
    if ((bytes[at] as number) < 0x80) continue;
    decoder ??= new MUtf8Decoder('mutf-8', { ignoreBOM: true });
    return decoder.decode(bytes.subarray(start, end));
  }
  return bytes.toString('latin1', start, end);
}
