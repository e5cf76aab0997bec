import { MUtf8Encoder } from 'mutf-8';
import { IntegerList } from './integers.js';
import { decodeModifiedUtf8 } from './modified-utf8.js';

/** A class's name, or a member's name and descriptor, with one number throughout a jar. Decoded on first use. */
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

/** A slot holds a hash, and an id plus one. */
const SLOT_SIZE = 2;
const FIRST_SLOTS = 1 << 12;
/** Two constants of the greatest length, with their length fields and room to read whole words. */
const MOST_BYTES = 2 * (2 + 0xffff) + 8;

/** By how many of a word's bytes count, the mask that keeps them. */
const KEPT_BYTES = new Int32Array(Uint8Array.of(0, 0, 0, 0, 255, 0, 0, 0, 255, 255, 0, 0, 255, 255, 255, 0).buffer);
const IS_LITTLE_ENDIAN = KEPT_BYTES[1] === 255;

let scratch: Buffer | undefined;

/**
 * Numbers names by their bytes, so that linking compares integers and makes no strings. A fat jar spells the same names
 * a million times over.
 */
export class Symbols {
  private readonly names: Name[] = [];
  /** Open-addressed. */
  private slots = new Int32Array(FIRST_SLOTS * SLOT_SIZE);
  /** Each name's constants as a class file has them, length first, padded to whole words. */
  private spellings = new Int32Array(MOST_BYTES);
  private spellingBytes = Buffer.from(this.spellings.buffer);
  /** Where each spelling starts, and then where the last one ends. */
  private readonly starts = new IntegerList();
  private spelt = 0;

  constructor() {
    this.starts.push(0);
  }

  byId(id: number): Name {
    return this.names[id] as Name;
  }

  of(name: string, descriptor = ''): Name {
    scratch ??= Buffer.alloc(MOST_BYTES);
    const second = writeConstant(name, scratch, 0);
    writeConstant(descriptor, scratch, second);
    return this.byId(this.find(new DataView(scratch.buffer, scratch.byteOffset), 0, descriptor === '' ? 0 : second));
  }

  /** The id for one text constant or two, each given by where its length field starts (zero for no second). */
  find(bytes: DataView, first: number, second: number): number {
    const start = this.starts.get(this.names.length);
    if (start + MOST_BYTES / 4 + 2 > this.spellings.length) this.growSpellings();
    this.spelt = start;
    let hash = this.spell(bytes, first, 0);
    if (second !== 0 && bytes.getUint16(second) !== 0) hash = this.spell(bytes, second, hash);
    const { slots, spellings, starts, spelt: end } = this;
    const mask = slots.length - 1;
    for (let slot = (hash << 1) & mask; ; slot = (slot + SLOT_SIZE) & mask) {
      const id = (slots[slot + 1] as number) - 1;
      if (id < 0) return this.add(slot, hash);
      if (slots[slot] !== hash) continue;
      let known = starts.get(id);
      let given = start;
      for (; given < end && spellings[given] === spellings[known]; given++) known++;
      if (given === end && known === starts.get(id + 1)) return id;
    }
  }

  /** The first or second constant of a name. */
  decode(id: number, part: 0 | 1): string {
    const bytes = this.spellingBytes;
    let at = this.starts.get(id) * 4;
    if (part === 1) at += (2 + bytes.readUInt16BE(at) + 3) & ~3;
    return at === this.starts.get(id + 1) * 4 ? '' : decodeModifiedUtf8(bytes, at + 2, at + 2 + bytes.readUInt16BE(at));
  }

  /** Copies a constant to the end of the spellings, and folds it into the hash. */
  private spell(bytes: DataView, start: number, seed: number): number {
    const end = start + 2 + bytes.getUint16(start);
    const { spellings } = this;
    let hash = seed;
    let to = this.spelt;
    for (let at = start; at < end; at += 4) {
      // Something always follows the constant pool, so reading past a constant's end is safe.
      const whole = bytes.getInt32(at, IS_LITTLE_ENDIAN);
      const word = at + 4 > end ? whole & (KEPT_BYTES[end - at] as number) : whole;
      spellings[to++] = word;
      hash = Math.imul(hash ^ word, 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    this.spelt = to;
    return hash;
  }

  private add(slot: number, hash: number): number {
    const id = this.names.length;
    this.names.push(new Name(id, this));
    this.starts.push(this.spelt);
    this.slots[slot] = hash;
    this.slots[slot + 1] = id + 1;
    if (id * SLOT_SIZE * 2 > this.slots.length) this.growSlots();
    return id;
  }

  private growSpellings(): void {
    const grown = new Int32Array(this.spellings.length * 4);
    grown.set(this.spellings);
    this.spellings = grown;
    this.spellingBytes = Buffer.from(grown.buffer);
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

/** Returns where the constant ends. A text that no class file could hold is cut short. */
function writeConstant(text: string, bytes: Buffer, start: number): number {
  const isAscii = Buffer.byteLength(text) === text.length && !text.includes('\0');
  const encoded = isAscii ? null : new MUtf8Encoder().encode(text).subarray(0, 0xffff);
  if (encoded) bytes.set(encoded, start + 2);
  const length = encoded ? encoded.length : bytes.write(text, start + 2, 0xffff, 'latin1');
  return bytes.writeUInt16BE(length, start) + length;
}
