import { BytePool } from './byte-pool.js';
import { Tag } from './constant-pool.js';
import { Cursor, u2 } from './cursor.js';
import { ClassFormatError } from './format-error.js';
import {
  type BootstrapMethod,
  type Code,
  checkCodeLength,
  type Handler,
  type LineEntry,
  type RawMember,
  type Structure,
} from './structure.js';

const MAGIC = 0xcafebabe;
const NONE: readonly never[] = [];

/** A method body that stays in the class file's bytes. Its line table is decoded when a finding needs it. */
class LeanCode implements Code {
  readonly bytes: Buffer;
  readonly start: number;
  readonly length: number;
  readonly maxStack: number;
  readonly maxLocals: number;
  readonly handlers: readonly Handler[];
  private readonly pool: BytePool;
  private readonly attributesAt: number;

  constructor(cursor: Cursor, pool: BytePool) {
    this.bytes = cursor.bytes;
    this.pool = pool;
    this.maxStack = cursor.u2();
    this.maxLocals = cursor.u2();
    this.length = cursor.u4();
    this.start = cursor.skip(this.length);
    checkCodeLength(this.length);
    this.handlers = readHandlers(cursor);
    this.attributesAt = cursor.at;
    for (let count = cursor.u2(); count > 0; count--) {
      const isLineTable = pool.spells(readAttributeName(cursor, pool), 'LineNumberTable');
      const length = cursor.u4();
      const start = cursor.skip(length);
      if (isLineTable) cursor.expectAt(start + 2 + 4 * u2(cursor.bytes, start));
    }
  }

  lines(): LineEntry[] {
    const cursor = new Cursor(this.bytes);
    cursor.at = this.attributesAt;
    const lines: LineEntry[] = [];
    for (let count = cursor.u2(); count > 0; count--) {
      const isLineTable = this.pool.spells(cursor.u2(), 'LineNumberTable');
      const length = cursor.u4();
      if (!isLineTable) cursor.skip(length);
      else for (let left = cursor.u2(); left > 0; left--) lines.push({ pc: cursor.u2(), line: cursor.u2() });
    }
    return lines;
  }
}

function readHandlers(cursor: Cursor): readonly Handler[] {
  const count = cursor.u2();
  if (count === 0) return NONE;
  const handlers: Handler[] = [];
  while (handlers.length < count) {
    handlers.push({ start: cursor.u2(), end: cursor.u2(), handler: cursor.u2(), catchType: cursor.u2() });
  }
  return handlers;
}

function readAttributeName(cursor: Cursor, pool: BytePool): number {
  const name = cursor.u2();
  pool.expect(name, 1 << Tag.UTF8);
  return name;
}

function readMember(cursor: Cursor, pool: BytePool, isMethod: boolean): RawMember {
  const access = cursor.u2();
  const nameIndex = cursor.u2();
  const descriptorIndex = cursor.u2();
  let code: Code | null = null;
  let genericIndex = 0;
  for (let attributes = cursor.u2(); attributes > 0; attributes--) {
    const name = readAttributeName(cursor, pool);
    const length = cursor.u4();
    const end = cursor.at + length;
    if (isMethod && pool.spells(name, 'Code')) code = new LeanCode(cursor, pool);
    else if (!isMethod && pool.spells(name, 'Signature')) genericIndex = cursor.u2();
    else cursor.skip(length);
    cursor.expectAt(end);
  }
  return { access, nameIndex, descriptorIndex, code, genericIndex };
}

/** Adds where each member starts to `starts`. */
function readMembers(cursor: Cursor, pool: BytePool, areMethods: boolean, starts: number[]): RawMember[] {
  const members: RawMember[] = [];
  for (let count = cursor.u2(); count > 0; count--) {
    starts.push(cursor.at);
    members.push(readMember(cursor, pool, areMethods));
  }
  return members;
}

function memberReader(bytes: Buffer, pool: BytePool, starts: number[], methodCount: number): Structure['readMember'] {
  return (position) => {
    const cursor = new Cursor(bytes);
    cursor.at = starts[position] as number;
    return readMember(cursor, pool, position < methodCount);
  };
}

function readBootstrapMethods(cursor: Cursor): BootstrapMethod[] {
  const methods: BootstrapMethod[] = [];
  for (let count = cursor.u2(); count > 0; count--) methods.push({ handle: cursor.u2(), arguments: cursor.u2List() });
  return methods;
}

/** Walks a class file and checks every length against the bytes that are there, but decodes nothing yet. */
export function readLean(bytes: Buffer): Structure {
  const cursor = new Cursor(bytes);
  if (bytes.length < 4 || cursor.u4() !== MAGIC) {
    throw new ClassFormatError({ en: 'it does not start as a class file does', zh: '文件开头不是 class 文件的魔数' });
  }
  cursor.skip(2);
  const major = cursor.u2();
  const pool = new BytePool(cursor);
  const access = cursor.u2();
  const thisClass = cursor.u2();
  const superClass = cursor.u2();
  const interfaces = cursor.u2List();
  const fieldStarts: number[] = [];
  const methodStarts: number[] = [];
  const fields = readMembers(cursor, pool, false, fieldStarts);
  const methods = readMembers(cursor, pool, true, methodStarts);
  let sourceFile = 0;
  let signature = 0;
  let bootstrapMethods: readonly BootstrapMethod[] = NONE;
  let sourceDebugExtension: Buffer | null = null;
  for (let count = cursor.u2(); count > 0; count--) {
    const name = readAttributeName(cursor, pool);
    const length = cursor.u4();
    const end = cursor.at + length;
    if (pool.spells(name, 'SourceFile')) sourceFile = cursor.u2();
    else if (pool.spells(name, 'Signature')) signature = cursor.u2();
    else if (pool.spells(name, 'BootstrapMethods')) bootstrapMethods = readBootstrapMethods(cursor);
    else if (pool.spells(name, 'SourceDebugExtension')) sourceDebugExtension = bytes.subarray(cursor.skip(length), end);
    else cursor.skip(length);
    cursor.expectAt(end);
  }
  cursor.expectAt(bytes.length);
  return {
    major,
    pool,
    access,
    thisClass,
    superClass,
    interfaces,
    fields,
    methods,
    readMember: memberReader(bytes, pool, methodStarts.concat(fieldStarts), methods.length),
    sourceFile,
    signature,
    bootstrapMethods,
    sourceDebugExtension,
  };
}
