/** Big-endian, two bytes each. */
export function shorts(...values: readonly number[]): Buffer {
  const bytes = Buffer.alloc(2 * values.length);
  for (const [index, value] of values.entries()) bytes.writeUInt16BE(value, 2 * index);
  return bytes;
}

/** The content after its length in four bytes, as an attribute or a method's instructions are stored. */
export function withLength(content: Buffer): Buffer {
  const length = Buffer.alloc(4);
  length.writeUInt32BE(content.length);
  return Buffer.concat([length, content]);
}

/** New bytes for the range from `start` up to `end`. */
export interface Splice {
  readonly start: number;
  readonly end: number;
  readonly bytes: Uint8Array;
}

/** The ranges must not overlap. */
export function spliced(original: Uint8Array, splices: readonly Splice[]): Buffer {
  const parts: Uint8Array[] = [];
  let copied = 0;
  for (const { start, end, bytes } of splices.toSorted((left, right) => left.start - right.start)) {
    parts.push(original.subarray(copied, start), bytes);
    copied = end;
  }
  return Buffer.concat([...parts, original.subarray(copied)]);
}
