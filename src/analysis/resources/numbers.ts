import { javaTrim } from './settings.js';

/** `Integer.parseInt` takes the digits of every script. Of those, a Chinese keyboard gives the full-width ones. */
const FULL_WIDTH_DIGIT = /[０-９Ａ-Ｆａ-ｆ]/g;

/** Reads an integer of any size, written as `Configuration.getInt` takes it. Null for any other text. */
export function parseHadoopNumber(value: string): number | null {
  const text = javaTrim(value);
  const [, sign, hexDigits] = /^(-?)0x(.*)$/is.exec(text) ?? [];
  const isHex = hexDigits !== undefined;
  const digits = (isHex ? sign + hexDigits : text).replace(FULL_WIDTH_DIGIT, (digit) => digit.normalize('NFKC'));
  if (!(isHex ? /^[-+]?[\da-f]+$/i : /^[-+]?\d+$/).test(digits)) return null;
  // Adding zero turns -0 into 0.
  return Number.parseInt(digits, isHex ? 16 : 10) + 0;
}

/** Reads a value as `Configuration.getInt` does. Null where that throws `NumberFormatException`. */
export function parseHadoopInt(value: string): number | null {
  const number = parseHadoopNumber(value);
  return number !== null && number === (number | 0) ? number : null;
}
