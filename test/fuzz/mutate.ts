import { createHash } from 'node:crypto';

/** The same seed gives the same choices. */
export class Random {
  #state: number;

  constructor(seed: string) {
    this.#state = createHash('md5').update(seed).digest().readInt32LE() || 1;
  }

  /** Marsaglia's xorshift. */
  below(bound: number) {
    this.#state ^= this.#state << 13;
    this.#state ^= this.#state >>> 17;
    this.#state ^= this.#state << 5;
    return Math.floor(((this.#state >>> 0) / 2 ** 32) * bound);
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)];
  }
}

type Edit = (bytes: Buffer, at: number, random: Random) => Buffer;

const splice = (bytes: Buffer, at: number, dropped: number, added: ArrayLike<number> = []) =>
  Buffer.concat([bytes.subarray(0, at), Uint8Array.from(added), bytes.subarray(at + dropped)]);

function overwrite(bytes: Buffer, at: number, values: ArrayLike<number>) {
  return splice(bytes, at, values.length, values).subarray(0, bytes.length);
}

function pieceOf(bytes: Buffer, random: Random, longest: number) {
  const start = random.below(bytes.length);
  return bytes.subarray(start, start + 1 + random.below(longest));
}

const IN_PLACE: Edit[] = [
  (bytes, at, random) => overwrite(bytes, at, [bytes[at] ^ (1 << random.below(8))]),
  (bytes, at, random) => overwrite(bytes, at, [random.below(256)]),
  (bytes, at, random) => overwrite(bytes, at, [bytes[at] + random.below(9) - 4]),
  (bytes, at, random) => overwrite(bytes, at, Buffer.from(random.pick([...'[;()/.$<>LJV\0\n :']))),
  (bytes, at, random) =>
    overwrite(bytes, at, Array(random.pick([1, 2, 4, 8])).fill(random.pick([0, 0x7f, 0x80, 0xff]))),
  (bytes, at, random) => overwrite(bytes, at, pieceOf(bytes, random, 8)),
];

const RESIZING: Edit[] = [
  (bytes, at) => bytes.subarray(0, at),
  (bytes, at, random) => splice(bytes, at, 1 + random.below(64)),
  (bytes, at, random) => splice(bytes, at, 0, pieceOf(bytes, random, 64)),
];

/** Most edits keep the length, so that the input gets past a reader's first checks. */
export function mutate(original: Buffer, random: Random) {
  let bytes = original;
  for (let edits = random.pick([1, 1, 1, 2, 3, 8]); edits > 0; edits--) {
    bytes = random.pick(random.below(8) === 0 ? RESIZING : IN_PLACE)(bytes, random.below(bytes.length), random);
  }
  return bytes;
}
