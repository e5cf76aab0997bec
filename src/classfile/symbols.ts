/** A class's name, or a member's name and descriptor, with one number throughout a jar. */
export interface Name {
  readonly id: number;
  readonly name: string;
  /** Empty for the name of a class. */
  readonly descriptor: string;
}

/** A slot holds a hash, an id plus one, and where the spelling starts and ends. */
const SLOT_SIZE = 4;
const FIRST_SLOTS = 1 << 12;

/** Numbers names, so that linking compares integers. A fat jar spells the same names a million times over. */
export class Symbols {
  private readonly names: Name[] = [];
  private readonly byText = new Map<string, Name>();
  // An open-addressed table from bytes to id, which saves making a string of a name that has been seen before.
  private slots = new Int32Array(FIRST_SLOTS * SLOT_SIZE);
  private filled = 0;
  /** The bytes of each name, four to a word. */
  private spellings = new Int32Array(1 << 15);
  private spelt = 0;

  byId(id: number): Name {
    return this.names[id] as Name;
  }

  of(name: string, descriptor = ''): Name {
    const text = descriptor === '' ? name : `${name};${descriptor}`;
    let known = this.byText.get(text);
    if (!known) {
      known = { id: this.names.length, name, descriptor };
      this.names.push(known);
      this.byText.set(text, known);
    }
    return known;
  }

  /**
   * The id for one text constant or two, each given by where its length field starts (zero for no second).
   * Negative if the bytes are new, and then `remember` must be called next.
   */
  find(bytes: DataView, first: number, second: number): number {
    const start = this.spelt;
    let hash = this.spell(bytes, first, 0);
    if (second !== 0) hash = this.spell(bytes, second, hash);
    const { slots, spellings, spelt: end } = this;
    const mask = slots.length - 1;
    for (let slot = (hash << 2) & mask; ; slot = (slot + SLOT_SIZE) & mask) {
      const id = (slots[slot + 1] as number) - 1;
      if (id < 0) {
        slots[slot] = hash;
        slots[slot + 2] = start;
        slots[slot + 3] = end;
        return -1 - slot;
      }
      let known = slots[slot + 2] as number;
      if (slots[slot] !== hash || (slots[slot + 3] as number) - known !== end - start) continue;
      let given = start;
      while (given < end && spellings[given] === spellings[known++]) given++;
      if (given < end) continue;
      this.spelt = start;
      return id;
    }
  }

  remember(notFound: number, { id }: Name): number {
    this.slots[-notFound] = id + 1;
    if (++this.filled * SLOT_SIZE * 2 > this.slots.length) this.grow();
    return id;
  }

  /** Copies a constant, with its length, to the end of the spellings, and folds it into the hash. */
  private spell(bytes: DataView, start: number, seed: number): number {
    const end = start + 2 + bytes.getUint16(start);
    if (this.spelt + end - start > this.spellings.length) {
      const grown = new Int32Array(this.spellings.length * 4);
      grown.set(this.spellings);
      this.spellings = grown;
    }
    const { spellings } = this;
    let hash = seed;
    let to = this.spelt;
    for (let at = start; at < end; at += 4) {
      // Something always follows the constant pool, so reading past a constant's end is safe.
      const word = bytes.getInt32(at) >> (at + 4 > end ? 8 * (at + 4 - end) : 0);
      spellings[to++] = word;
      hash = Math.imul(hash ^ word, 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    this.spelt = to;
    return hash;
  }

  private grow(): void {
    const old = this.slots;
    const slots = new Int32Array(old.length * 4);
    const mask = slots.length - 1;
    for (let from = 0; from < old.length; from += SLOT_SIZE) {
      if (old[from + 1] === 0) continue;
      let slot = ((old[from] as number) << 2) & mask;
      while (slots[slot + 1] !== 0) slot = (slot + SLOT_SIZE) & mask;
      for (let field = 0; field < SLOT_SIZE; field++) slots[slot + field] = old[from + field] as number;
    }
    this.slots = slots;
  }
}
