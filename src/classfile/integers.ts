// A fat jar has millions of offsets and indexes. In typed arrays they cost the garbage collector nothing.

const SLAB_LENGTH = 1 << 18;

let slab = new ArrayBuffer(0);
let used = 0;

/** An array of zeros. It is cut from a shared slab, because giving each small array its own buffer is slow. */
export function integers(length: number): Int32Array {
  if (length > slab.byteLength / 4 - used) {
    slab = new ArrayBuffer(Math.max(length, SLAB_LENGTH) * 4);
    used = 0;
  }
  used += length;
  return new Int32Array(slab, (used - length) * 4, length);
}

const CHUNK_BITS = 14;
const CHUNK_MASK = (1 << CHUNK_BITS) - 1;

/** A list of 32-bit integers. It grows by chunks, because copying to a larger array would treble the memory it takes. */
export class IntegerList {
  length = 0;
  private readonly chunks: Int32Array[] = [];

  get(index: number): number {
    return this.chunks[index >> CHUNK_BITS]?.[index & CHUNK_MASK] ?? 0;
  }

  set(index: number, value: number): void {
    (this.chunks[index >> CHUNK_BITS] as Int32Array)[index & CHUNK_MASK] = value;
  }

  push(value: number): void {
    const index = this.length++;
    if ((index & CHUNK_MASK) === 0) this.extendTo(index + 1);
    this.set(index, value);
  }

  /** Pads the list with zeros. After `length` has been lowered, old items would reappear in their place. */
  extendTo(length: number): void {
    while (this.chunks.length << CHUNK_BITS < length) this.chunks.push(new Int32Array(CHUNK_MASK + 1));
    this.length = Math.max(this.length, length);
  }

  copy(into = integers(this.length)): Int32Array {
    for (let index = 0; index < into.length; index++) into[index] = this.get(index);
    return into;
  }

  sorted(): Int32Array {
    return this.copy(new Int32Array(this.length)).sort();
  }
}
