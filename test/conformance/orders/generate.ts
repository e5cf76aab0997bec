// Seeded keys and comparators, as Java source.

import { KINDS, type Kind, LOOP_METHODS } from './columns.js';

export interface Case {
  /** The outer class. Its key is `Key`, and its sort comparator, if it has one, `Sort`. */
  readonly name: string;
  readonly source: string;
  readonly hasComparator: boolean;
  readonly isTrap: boolean;
}

interface Field {
  readonly name: string;
  readonly kind: Kind;
}

/** One column of a comparison, in which `a` and `b` are the two values. */
interface Part extends Field {
  readonly a: string;
  readonly b: string;
  readonly expression: string;
}

export const SHARED = `package seeded;
import java.io.*;
import org.apache.hadoop.io.*;
public class Shared {
  ${LOOP_METHODS.join('\n  ')}
  public enum Level { LOW, MIDDLE, HIGH }
  public static class Inner implements WritableComparable<Inner> {
    private String name; private long rank;
    public String getName() { return name; }
    public void write(DataOutput out) throws IOException { out.writeUTF(name); out.writeLong(rank); }
    public void readFields(DataInput in) throws IOException { name = in.readUTF(); rank = in.readLong(); }
    public int compareTo(Inner o) { return rank != o.rank ? (rank > o.rank ? -1 : 1) : name.compareTo(o.name); }
  }
}`;

const IMPORTS = ['java.io', 'java.math', 'java.util', 'org.apache.hadoop.io', 'seeded.Shared']
  .map((name) => `import ${name}.*;`)
  .concat(
    'import com.google.common.collect.ComparisonChain;',
    'import org.apache.commons.lang.builder.CompareToBuilder;',
  )
  .join('\n');

const expressions = (parts: Part[]) => parts.map(({ expression }) => expression);

/** Each makes a method's body of its parts. */
const JOINS: ((parts: Part[]) => string)[] = [
  (parts) =>
    `int c; ${expressions(parts)
      .map((each) => `c = ${each}; if (c != 0) return c;`)
      .join(' ')} return 0;`,
  (parts) =>
    `int c = 0; ${expressions(parts)
      .map((each) => `if (c == 0) c = ${each};`)
      .join(' ')} return -1 * c;`,
  (parts) => `return ${expressions(parts).reduceRight((rest, each) => `(${each} == 0 ? ${rest} : ${each})`)};`,
  (parts) => `int[] all = {${expressions(parts).join(', ')}}; for (int c : all) if (c != 0) return c; return 0;`,
  (parts) =>
    `${expressions(parts)
      .map((each) => `switch (Integer.signum(${each})) { case -1: return -1; case 1: return 1; default: }`)
      .join(' ')} return 0;`,
  (parts) =>
    `${expressions(parts)
      .map((each) => `if (${each} > 0) return 1; else if (${each} <= -1) return -1;`)
      .join(' ')} return 0;`,
  // Never 0, as in `a > b ? -1 : 1`.
  (parts) =>
    `${expressions(parts)
      .map((each) => `if (${each} != 0) return ${each};`)
      .join(' ')} return 1;`,
  (parts) =>
    `${parts.map(({ kind, a, b, expression }) => (kind.hasOperators ? `if (${a} < ${b}) return -1; if (${a} > ${b}) return 1;` : `if (${expression} != 0) return ${expression};`)).join(' ')} return 0;`,
  (parts) => `return ComparisonChain.start()${parts.map(({ a, b }) => `.compare(${a}, ${b})`).join('')}.result();`,
  (parts) => `return new CompareToBuilder()${parts.map(({ a, b }) => `.append(${a}, ${b})`).join('')}.toComparison();`,
];
/** These compare the values themselves, so they would drop a trap and cannot take an array. */
const PLAIN_JOINS = 3;

const TRAP_JOINS: ((parts: Part[]) => string)[] = [
  (parts) => `return ${expressions(parts).join(' + ')};`,
  (parts) =>
    `${expressions(parts)
      .map((each) => `if (${each} < 0) return -1;`)
      .join(' ')} return 1;`,
  (parts) => `int c = ${expressions(parts)[0]}; return direction * c;`,
  (parts) => `int c = ${expressions(parts)[0]}; return calls++ % 7 == 0 ? -c : c;`,
];

function mulberry32(seed: number) {
  let state = seed;
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), 1 | state);
    mixed = (mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed)) ^ mixed;
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
}

class Composer {
  private readonly random: () => number;
  private readonly isTrap: boolean;
  private readonly isRaw: boolean;
  private readonly fields: Field[];

  constructor(seed: number, isTrap: boolean) {
    this.random = mulberry32(seed);
    this.isTrap = isTrap;
    this.isRaw = this.random() < 0.15;
    const kinds = this.isRaw ? KINDS.filter(({ raw }) => raw) : KINDS;
    this.fields = Array.from({ length: this.pick([1, 2, 2, 3, 3, 4]) }, (_, at) => ({
      name: `f${at}`,
      kind: this.pick(kinds),
    }));
  }

  private get hasArray(): boolean {
    return this.fields.some(({ kind }) => kind.type.endsWith('[]'));
  }

  private pick<T>(choices: readonly T[]): T {
    return choices[Math.floor(this.random() * choices.length)];
  }

  /** Some of the fields, in any order. */
  private chosen(): Field[] {
    const ranked = this.fields.map((field) => ({ field, rank: this.random() })).sort((a, b) => a.rank - b.rank);
    return ranked.filter(({ rank }, at) => at === 0 || rank < 0.9).map(({ field }) => field);
  }

  private body(left: (field: Field) => string, right: (field: Field) => string): string {
    const fields = this.chosen();
    const isJoinWrong = this.isTrap && this.random() < 0.25;
    const wrong = this.isTrap && !isJoinWrong ? this.pick(fields.filter(({ kind }) => kind.traps.length > 0)) : null;
    const parts = fields.map((field) => {
      const [a, b] = this.random() < 0.3 ? [right(field), left(field)] : [left(field), right(field)];
      const form = this.pick(field === wrong ? field.kind.traps : field.kind.sound);
      const signed = this.pick(['X', 'X', 'X', '(-X)', '(-1 * X)', '(X * -1)', '(0 - X)']).replace('X', () => form);
      return { ...field, a, b, expression: signed.replace(/\b[AB]\b/g, (side) => (side === 'A' ? a : b)) };
    });
    return this.pick(isJoinWrong ? TRAP_JOINS : this.isTrap || this.hasArray ? JOINS.slice(0, -PLAIN_JOINS) : JOINS)(
      parts,
    );
  }

  private ofObjects(left: string, right: string): string {
    const of =
      (key: string) =>
      ({ name }: Field) =>
        this.random() < 0.5 ? `${key}.${name}` : `${key}.${name}()`;
    const logging = this.random() < 0.1 ? `System.err.print(("" + ${left}.f0() + ${right}).substring(0, 0));` : '';
    if (this.isTrap || this.hasArray || this.random() > 0.1) return logging + this.body(of(left), of(right));
    const chain = this.chosen().map(({ name }, at) => {
      const by = this.pick([`Key::${name}`, `(Key k) -> k.${name}`, `Key::${name}, Comparator.reverseOrder()`]);
      return `${at === 0 ? 'comparing' : 'thenComparing'}(${by})${this.pick(['', '', '.reversed()'])}`;
    });
    return `return Comparator.${chain.join('.')}.compare(${left}, ${right});`;
  }

  private ofBytes(): string {
    if (!this.isTrap && this.random() < 0.25) return 'return compareBytes(b1, s1, l1, b2, s2, l2);';
    const of = (side: number) => (field: Field) => {
      const before = this.fields.slice(0, this.fields.indexOf(field)).reduce((sum, { kind }) => sum + kind.raw.size, 0);
      return field.kind.raw.value.replace(/\bb\b/, `b${side}`).replace(/\bs\b/, `s${side} + ${before}`);
    };
    return this.body(of(1), of(2));
  }

  private comparator(): string {
    const raw = 'public int compare(byte[] b1, int s1, int l1, byte[] b2, int s2, int l2)';
    const generic = 'extends WritableComparator { public Sort() { super(Key.class, true); }';
    if (this.isRaw) return `${generic} ${raw} { ${this.ofBytes()} } }`;
    if (this.random() < 0.7)
      return `${generic} public int compare(WritableComparable x, WritableComparable y) { Key a = (Key) x, b = (Key) y; ${this.ofObjects('a', 'b')} } }`;
    return `extends WritableComparator {
      private final DataInputBuffer buffer = new DataInputBuffer(); private Key a = new Key(), b = new Key();
      ${raw} {
        try { buffer.reset(b1, s1, l1); a.readFields(buffer); buffer.reset(b2, s2, l2); b.readFields(buffer); }
        catch (IOException e) { throw new RuntimeException(e); }
        ${this.ofObjects('a', 'b')} } }`;
  }

  compose(name: string): Case {
    const host = this.pick(this.isRaw ? ['set', 'defined'] : ['own', 'own', 'set', 'defined']);
    const each = (part: 'write' | 'read') =>
      this.fields.map((field) => field.kind[part].replace(/\bF\b/g, field.name)).join(' ');
    const source = `package seeded;\n${IMPORTS}
public class ${name} {
  static int direction = 1, calls;
  public static void configure() { direction = -1; }
  public static class Key implements WritableComparable<Key> {
    ${this.fields.map(({ name, kind }) => `private ${kind.type} ${name}; public ${kind.type} ${name}() { return ${name}; }`).join('\n    ')}
    ${host === 'defined' ? 'static { WritableComparator.define(Key.class, new Sort()); }' : ''}
    public void write(DataOutput out) throws IOException { ${each('write')} }
    public void readFields(DataInput in) throws IOException { ${each('read')} }
    public int compareTo(Key o) { ${host === 'own' ? this.ofObjects('this', 'o') : 'return 0;'} }
  }
  ${host === 'own' ? '' : `public static class Sort ${this.comparator()}`}
}`;
    return { name, source, hasComparator: host === 'set', isTrap: this.isTrap };
  }
}

/** Every third is a trap. */
export const generateCases = (count: number, seed = 1): Case[] =>
  Array.from({ length: count }, (_, at) => new Composer(seed * 1_000_003 + at, at % 3 === 2).compose(`Case${at}`));
