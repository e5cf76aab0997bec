// The kinds of field that a generated key has, and the ways in which people compare each. `A` and `B` are the two values.

export interface Kind {
  readonly type: string;
  /** Statements, with `F` for the field. */
  readonly write: string;
  readonly read: string;
  /** Expressions that make an order. */
  readonly sound: readonly string[];
  /** Expressions that look as if they did. */
  readonly traps: readonly string[];
  readonly hasOperators?: boolean;
  /** How a raw comparator reads it from `b` at `s`, and its length in bytes. */
  readonly raw?: { readonly value: string; readonly size: number };
}

const BY_OPERATORS = [
  '(A < B ? -1 : (A == B ? 0 : 1))',
  '(A > B ? 1 : A < B ? -1 : 0)',
  '(A == B ? 0 : A >= B ? 7 : -3)',
  '(A != B ? (A <= B ? -1 : 1) : 0)',
];
const OPERATOR_TRAPS = [
  '(A > B ? 1 : 0)',
  '(A == B ? 0 : 1)',
  '(A < B ? -1 : A < 0 ? 0 : 1)',
  '(A < A ? -1 : A == B ? 0 : 1)',
];

function primitive(type: string, box: string, io: string, size: number, sound: string[], traps: string[]): Kind {
  const boxed = [`${box}.compare(A, B)`, `${box}.valueOf(A).compareTo(B)`, `new ${box}(A).compareTo(new ${box}(B))`];
  const raw = { 1: 'b[s]', 2: `((${type}) readUnsignedShort(b, s))` }[size] ?? `read${io}(b, s)`;
  return {
    type,
    write: `out.write${io}(F);`,
    read: `F = in.read${io}();`,
    sound: [...boxed, ...BY_OPERATORS, 'String.valueOf(A).compareTo("" + B)', ...sound],
    traps: [...OPERATOR_TRAPS, ...traps],
    hasOperators: true,
    raw: { value: raw, size },
  };
}

const FLOATING = [
  '(int) Math.signum(A - B)',
  '(A - B > 0 ? 1 : A - B < 0 ? -1 : 0)',
  'Long.compare((long) A, (long) B)',
];
const ROUNDING = [
  '(int) (A - B)',
  '(int) ((A - B) * 100)',
  '(int) Math.round(A - B)',
  '(int) Math.ceil(A - B)',
  '(Math.abs(A - B) < 1 ? 0 : A < B ? -1 : 1)',
];

const writable = (type: string, sound: string[], traps: string[] = []): Kind => ({
  type,
  write: 'F.write(out);',
  read: `F = new ${type}(); F.readFields(in);`,
  sound: ['A.compareTo(B)', ...sound],
  traps: ['(A == B ? 0 : 1)', '(A.equals(B) ? 0 : -1)', ...traps],
});

const comparable = (type: string, write: string, read: string, sound: string[], traps: string[]): Kind => ({
  type,
  write,
  read: `F = ${read};`,
  sound: ['A.compareTo(B)', ...sound],
  traps,
});

/** `compareTo` of these gives any number, and not only -1, 0 and 1. */
const MAGNITUDE_TRAPS = [
  '(A.compareTo(B) == -1 ? -1 : A.compareTo(B) == 0 ? 0 : 1)',
  '(A.compareTo(B) * 1073741824)',
  '(A.compareTo(B) / 2)',
  '(byte) A.compareTo(B)',
  'Math.abs(A.compareTo(B))',
  '(A.hashCode() - B.hashCode())',
];

/** Methods of `Shared`, for arrays of `T` whose elements `x` and `y` give `C`. */
const SOUND_LOOPS = {
  common:
    'for (int i = 0; i < a.length && i < b.length; i++) { T x = a[i], y = b[i]; if (C != 0) return C; } return a.length - b.length;',
  least:
    'int n = Math.min(a.length, b.length), i = 0; while (i < n) { T x = a[i], y = b[i]; int c = C; if (c != 0) return -c; i++; } return Integer.compare(a.length, b.length);',
  shortest:
    'if (a.length != b.length) return a.length < b.length ? -1 : 1; int c = 0; for (int i = 0; c == 0 && i < a.length; i++) { T x = a[i], y = b[i]; c = C; } return c;',
  backwards:
    'if (a.length != b.length) return b.length - a.length; for (int i = a.length - 1; i >= 0; i--) { T x = a[i], y = b[i]; if (C != 0) return C; } return 0;',
  each: 'int i = 0; for (T x : a) { if (i >= b.length) return 1; T y = b[i++]; if (C != 0) return C; } return a.length == b.length ? 0 : -1;',
  odd: 'for (int i = 1; i < a.length && i < b.length; i += 2) { T x = a[i], y = b[i]; if (C != 0) return C; } return a.length - b.length;',
};
const TRAP_LOOPS = {
  prefix:
    'for (int i = 0; i < a.length && i < b.length; i++) { T x = a[i], y = b[i]; if (C != 0) return C; } return 0;',
  last: 'int c = 0; for (int i = 0; i < a.length && i < b.length; i++) { T x = a[i], y = b[i]; c = C; } return c != 0 ? c : a.length - b.length;',
  sum: 'if (a.length != b.length) return a.length - b.length; int c = 0; for (int i = 0; i < a.length; i++) { T x = a[i], y = b[i]; c += Integer.signum(C); } return c;',
  alternate:
    'int s = 1; for (int i = 0; i < a.length && i < b.length; i++) { T x = a[i], y = b[i]; if (C != 0) return s * C; s = -s; } return a.length - b.length;',
  skip: 'for (int i = 0; i < a.length && i < b.length; i++) { T x = a[i], y = b[i]; if (C < 0) return -1; } return a.length - b.length;',
};
const ELEMENTS = [
  { type: 'int', io: 'Int', compare: 'Integer.compare(x, y)' },
  { type: 'String', io: 'UTF', compare: 'x.compareTo(y)' },
  { type: 'byte', io: 'Byte', compare: '((x & 0xff) - (y & 0xff))' },
];

export const LOOP_METHODS = ELEMENTS.flatMap(({ type, compare }) =>
  Object.entries({ ...SOUND_LOOPS, ...TRAP_LOOPS }).map(([name, body]) =>
    `public static int ${name}(T[] a, T[] b) { ${body} }`.replace(/\bT\b/g, type).replace(/\bC\b/g, compare),
  ),
);

const calls = (loops: object) => Object.keys(loops).map((name) => `Shared.${name}(A, B)`);

const ARRAYS: Kind[] = ELEMENTS.map(({ type, io }) => ({
  type: `${type}[]`,
  write: `out.writeByte(F.length); for (${type} each : F) out.write${io}(each);`,
  read: `F = new ${type}[in.readByte()]; for (int i = 0; i < F.length; i++) F[i] = in.read${io}();`,
  sound: calls(SOUND_LOOPS),
  traps: calls(TRAP_LOOPS),
}));

export const KINDS: readonly Kind[] = [
  ...ARRAYS,
  primitive(
    'int',
    'Integer',
    'Int',
    4,
    [
      '(A - B)',
      'Long.signum((long) A - B)',
      'Long.compare(A, B)',
      'Double.compare(A, B)',
      'Float.compare(A, B)',
      'new IntWritable(A).compareTo(new IntWritable(B))',
      'Integer.compare(A / 10, B / 10)',
      'Integer.compare(Math.abs(A), Math.abs(B))',
      'Integer.compare(-A, -B)',
      '((A & 255) - (B & 255))',
      'Integer.compare(A + Integer.MIN_VALUE, B + Integer.MIN_VALUE)',
      'Boolean.compare(A < 0, B < 0)',
    ],
    ['(short) (A - B)', '((A - B) * 2)', '((A - B) % 10)', '(A + B)', '(A ^ B)', 'Integer.compare(A, B + 1)'],
  ),
  primitive(
    'long',
    'Long',
    'Long',
    8,
    [
      '(int) (A - B)',
      'Long.signum(A - B)',
      '(int) Math.signum(A - B)',
      'Double.compare(A, B)',
      'Integer.compare((int) A, (int) B)',
    ],
    ['(int) ((A - B) / 1000)', '(int) ((A - B) >> 32)'],
  ),
  primitive('short', 'Short', 'Short', 2, ['(A - B)'], ['(short) (A - B)']),
  primitive('byte', 'Byte', 'Byte', 1, ['(A - B)', '((A & 0xff) - (B & 0xff))'], ['(byte) (A - B)']),
  primitive('char', 'Character', 'Char', 2, ['(A - B)', '(Character.toUpperCase(A) - Character.toUpperCase(B))'], []),
  primitive('double', 'Double', 'Double', 8, [...FLOATING, 'Float.compare((float) A, (float) B)'], ROUNDING),
  primitive('float', 'Float', 'Float', 4, [...FLOATING, 'Double.compare(A, B)'], ROUNDING),
  {
    type: 'boolean',
    write: 'out.writeBoolean(F);',
    read: 'F = in.readBoolean();',
    sound: [
      'Boolean.compare(A, B)',
      '(A == B ? 0 : A ? 1 : -1)',
      '((A ? 1 : 0) - (B ? 1 : 0))',
      '(A ^ B ? (B ? -1 : 1) : 0)',
    ],
    traps: ['(A && B ? 0 : 1)', '(A == B ? 0 : 1)'],
  },
  comparable(
    'String',
    'out.writeUTF(F);',
    'in.readUTF()',
    [
      'A.compareToIgnoreCase(B)',
      'String.CASE_INSENSITIVE_ORDER.compare(A, B)',
      'A.trim().toLowerCase().compareTo(B.trim().toLowerCase())',
      '(A.length() - B.length())',
      '(A.length() != B.length() ? A.length() - B.length() : A.compareTo(B))',
      'new Text(A).compareTo(new Text(B))',
      '(A.equals(B) ? 0 : A.compareTo(B) < 0 ? -1 : 1)',
      '(A == B ? 0 : A.compareTo(B))',
      'Integer.signum(A.compareTo(B))',
      '(A + "#").compareTo(B + "#")',
      '(A.equals(B) ? 0 : A.equals("*") ? -1 : B.equals("*") ? 1 : A.compareTo(B))',
      '(A.isEmpty() != B.isEmpty() ? (A.isEmpty() ? 1 : -1) : A.compareTo(B))',
    ],
    [...MAGNITUDE_TRAPS, '(A == B ? 0 : 1)', 'A.compareTo(B.trim())', '(A.startsWith(B) ? 0 : A.compareTo(B))'],
  ),
  comparable(
    'Integer',
    'out.writeInt(F);',
    'in.readInt()',
    ['(A - B)', '(A.equals(B) ? 0 : A > B ? 1 : -1)'],
    ['(A == B ? 0 : A > B ? 1 : -2 * A)'],
  ),
  comparable(
    'Long',
    'out.writeLong(F);',
    'in.readLong()',
    ['Long.compare(A, B)', 'Double.compare(A.doubleValue(), B.doubleValue())'],
    ['(A == B ? 0 : 1)'],
  ),
  comparable('Double', 'out.writeDouble(F);', 'in.readDouble()', ['(A > B ? 1 : A < B ? -1 : 0)'], ['(int) (A - B)']),
  comparable(
    'Date',
    'out.writeLong(F.getTime());',
    'new Date(in.readLong())',
    ['Long.compare(A.getTime(), B.getTime())'],
    ['(A.equals(B) ? 0 : 1)'],
  ),
  comparable(
    'BigDecimal',
    'out.writeUTF(F.toString());',
    'new BigDecimal(in.readUTF())',
    [],
    ['A.subtract(B).intValue()'],
  ),
  comparable(
    'Level',
    'out.writeByte(F.ordinal());',
    'Level.values()[in.readByte()]',
    [
      '(A.ordinal() - B.ordinal())',
      'A.name().compareTo(B.name())',
      '(A == B ? 0 : A.compareTo(B))',
      'Boolean.compare(A == Level.LOW, B == Level.LOW)',
    ],
    ['(A == B ? 0 : A == Level.LOW ? -1 : 1)'],
  ),
  writable(
    'Text',
    [
      'A.toString().compareTo(B.toString())',
      '(A.getLength() - B.getLength())',
      'WritableComparator.compareBytes(A.getBytes(), 0, A.getLength(), B.getBytes(), 0, B.getLength())',
      'WritableComparator.get(Text.class).compare(A, B)',
    ],
    [
      ...MAGNITUDE_TRAPS,
      'WritableComparator.compareBytes(A.getBytes(), 0, A.getBytes().length, B.getBytes(), 0, B.getBytes().length)',
    ],
  ),
  writable('BytesWritable', []),
  writable('IntWritable', ['(A.get() - B.get())', 'A.toString().compareTo(B.toString())']),
  writable('LongWritable', ['new LongWritable.DecreasingComparator().compare(A, B)']),
  writable('VLongWritable', ['Long.compare(A.get(), B.get())']),
  writable('DoubleWritable', ['Double.compare(A.get(), B.get())'], ['(int) (A.get() - B.get())']),
  writable('FloatWritable', []),
  writable('BooleanWritable', []),
  writable('Inner', ['A.getName().compareTo(B.getName())']),
];
