import { MUtf8Encoder } from 'mutf-8';
import { u2 } from './cursor.js';
import { IntegerList } from './integers.js';
import { decodeModifiedUtf8 } from './modified-utf8.js';

/** An interned class name, or an interned member name with its descriptor. Its text is decoded on first use. */
export class Name {
  readonly id: number;
  private readonly symbols: Symbols;
  private decodedName: string | null = null;
  private decodedDescriptor: string | null = null;

  constructor(id: number, symbols: Symbols) {
    this.id = id;
    this.symbols = symbols;
  }

  get name(): string {
    this.decodedName ??= this.symbols.decode(this.id, 0);
    return this.decodedName;
  }

  /** Empty for the name of a class. */
  get descriptor(): string {
    this.decodedDescriptor ??= this.symbols.decode(this.id, 1);
    return this.decodedDescriptor;
  }
}

/** A slot of the hash table holds a hash and where the key starts. No key starts at zero, which marks an empty slot. */
const SLOT_SIZE = 2;
/** A key's id and its length in words lie just before it, so that finding it reads only one place in memory. */
const KEY_HEADER = 2;
const INITIAL_SLOTS = 1 << 12;
/** Two constants of the greatest length, with their length fields and room to read whole words. */
const LONGEST_KEY = 2 * (2 + 0xffff) + 8;

/** Element `n` is the mask that keeps the first `n` bytes of a word, in this machine's byte order. */
const PREFIX_MASKS = new Int32Array(Uint8Array.of(0, 0, 0, 0, 255, 0, 0, 0, 255, 255, 0, 0, 255, 255, 255, 0).buffer);
const IS_LITTLE_ENDIAN = PREFIX_MASKS[1] === 255;

let scratch: Buffer | undefined;

/**
 * Interns names without decoding them, so that linking compares integers and makes no strings. A fat jar repeats the
 * same names a million times. A key is one or two `Utf8` constants, hashed and compared four bytes at a time.
 */
export class Symbols {
  private readonly names: Name[] = [];
  /** Those that were asked for as text, by name and then by descriptor. */
  private readonly byText = new Map<string, Map<string, Name>>();
  /** A hash table with linear probing. */
  private slots = new Int32Array(INITIAL_SLOTS * SLOT_SIZE);
  /** All keys, end to end. Each constant is as in a class file, length first, and padded to a whole word. */
  private keys = new Int32Array(LONGEST_KEY);
  private keyBytes = Buffer.from(this.keys.buffer);
  /** Where each key starts, by id. */
  private readonly starts = new IntegerList();
  /** Where the next key will start. A key that is looked up is first copied there. */
  private candidateStart = KEY_HEADER;
  private candidateEnd = KEY_HEADER;

  byId(id: number): Name {
    return this.names[id] as Name;
  }

  of(name: string, descriptor = ''): Name {
    const overloads = this.byText.get(name) ?? new Map<string, Name>();
    let known = overloads.get(descriptor);
    if (known) return known;
    scratch ??= Buffer.alloc(LONGEST_KEY);
    const second = writeConstant(name, scratch, 0);
    writeConstant(descriptor, scratch, second);
    known = this.byId(this.find(new DataView(scratch.buffer, scratch.byteOffset), 0, descriptor === '' ? 0 : second));
    this.byText.set(name, overloads.set(descriptor, known));
    return known;
  }

  /** Interns one or two constants, given by the offsets of their length fields. `second` is zero if there is one. */
  find(bytes: DataView, first: number, second: number): number {
    const start = this.candidateStart;
    if (start + LONGEST_KEY / 4 + KEY_HEADER > this.keys.length) this.growKeys();
    this.candidateEnd = start;
    let hash = this.appendToKey(bytes, first, 0);
    if (second !== 0 && bytes.getUint16(second) !== 0) hash = this.appendToKey(bytes, second, hash);
    const { slots, keys } = this;
    const length = this.candidateEnd - start;
    const mask = slots.length - 1;
    for (let slot = (hash << 1) & mask; ; slot = (slot + SLOT_SIZE) & mask) {
      const known = slots[slot + 1] as number;
      if (known === 0) return this.add(slot, hash);
      if (slots[slot] !== hash || keys[known - 1] !== length) continue;
      let equal = 0;
      while (equal < length && keys[start + equal] === keys[known + equal]) equal++;
      if (equal === length) return keys[known - KEY_HEADER] as number;
    }
  }

  /** The text of a key's first or second constant. */
  decode(id: number, part: 0 | 1): string {
    const bytes = this.keyBytes;
    const start = this.starts.get(id);
    const end = (start + (this.keys[start - 1] as number)) * 4;
    let at = start * 4;
    if (part === 1) at += (2 + u2(bytes, at) + 3) & ~3;
    return at === end ? '' : decodeModifiedUtf8(bytes, at + 2, at + 2 + u2(bytes, at));
  }

  /** Appends a constant to the key being looked up, and returns the hash of the key so far. */
  private appendToKey(bytes: DataView, start: number, seed: number): number {
    const end = start + 2 + bytes.getUint16(start);
    const { keys } = this;
    let hash = seed;
    let to = this.candidateEnd;
    for (let at = start; at < end; at += 4) {
      // Something always follows the constant pool, so reading past a constant's end is safe.
      const whole = bytes.getInt32(at, IS_LITTLE_ENDIAN);
      const word = at + 4 > end ? whole & (PREFIX_MASKS[end - at] as number) : whole;
      keys[to++] = word;
      hash = Math.imul(hash ^ word, 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    this.candidateEnd = to;
    return hash;
  }

  private add(slot: number, hash: number): number {
    const id = this.names.length;
    this.names.push(new Name(id, this));
    const start = this.candidateStart;
    this.starts.push(start);
    this.keys[start - KEY_HEADER] = id;
    this.keys[start - 1] = this.candidateEnd - start;
    this.candidateStart = this.candidateEnd + KEY_HEADER;
    this.slots[slot] = hash;
    this.slots[slot + 1] = start;
    if (id * SLOT_SIZE * 2 > this.slots.length) this.growSlots();
    return id;
  }

  private growKeys(): void {
    const grown = new Int32Array(this.keys.length * 4);
    grown.set(this.keys);
    this.keys = grown;
    this.keyBytes = Buffer.from(grown.buffer);
  }

  private growSlots(): void {
    const old = this.slots;
    const slots = new Int32Array(old.length * 2);
    const mask = slots.length - 1;
    for (let from = 0; from < old.length; from += SLOT_SIZE) {
      if (old[from + 1] === 0) continue;
      let slot = ((old[from] as number) << 1) & mask;
      while (slots[slot + 1] !== 0) slot = (slot + SLOT_SIZE) & mask;
      slots[slot] = old[from] as number;
      slots[slot + 1] = old[from + 1] as number;
    }
    this.slots = slots;
  }
}

/** Writes a text as a `Utf8` constant, and returns where it ends. A text too long for a class file is cut short. */
function writeConstant(text: string, bytes: Buffer, start: number): number {
  const isAscii = Buffer.byteLength(text) === text.length && !text.includes('\0');
  const encoded = isAscii ? null : new MUtf8Encoder().encode(text).subarray(0, 0xffff);
  if (encoded) bytes.set(encoded, start + 2);
  const length = encoded ? encoded.length : bytes.write(text, start + 2, 0xffff, 'latin1');
  return bytes.writeUInt16BE(length, start) + length;
}
