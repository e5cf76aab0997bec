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

/** A list of 32-bit integers that grows. */
export class IntegerList {
  length = 0;
  private items = new Int32Array(256);

  get(index: number): number {
    return this.items[index] as number;
  }

  set(index: number, value: number): void {
    this.items[index] = value;
  }

  push(value: number): void {
    if (this.length === this.items.length) this.reserve(this.length + 1);
    this.items[this.length++] = value;
  }

  /** Pads the list with zeros. After `length` has been lowered, old items would reappear in their place. */
  extendTo(length: number): void {
    if (length > this.items.length) this.reserve(length);
    this.length = Math.max(this.length, length);
  }

  copy(): Int32Array {
    const copy = integers(this.length);
    const { items, length } = this;
    for (let index = 0; index < length; index++) copy[index] = items[index] as number;
    return copy;
  }

  sorted(): Int32Array {
    return this.items.slice(0, this.length).sort();
  }

  private reserve(length: number): void {
    const grown = new Int32Array(Math.max(length, this.items.length) * 2);
    grown.set(this.items);
    this.items = grown;
  }
}
