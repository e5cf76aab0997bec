// The attributes of a method body, which name instructions by their offsets (JVMS 4.7.4, 4.7.12 to 4.7.14).
import { Cursor } from '../../classfile/cursor.js';
import { shorts } from './bytes.js';

/** Gives an instruction's new offset. */
export type Relocation = (pc: number) => number;

/** The first type of each kind of stack map frame. */
const Frame = {
  SAME_LOCALS_1_STACK_ITEM: 64,
  RESERVED: 128,
  SAME_LOCALS_1_STACK_ITEM_EXTENDED: 247,
  SAME_EXTENDED: 251,
  FULL: 255,
} as const;
/** A frame that holds its offset in its type has room for this much. */
const LARGEST_SHORT_DELTA = 63;
const ITEM_OBJECT = 7;
const ITEM_UNINITIALIZED = 8;

function nextByte(cursor: Cursor): number {
  return cursor.bytes.readUInt8(cursor.skip(1));
}

/** An object that is not yet constructed is known by the offset of its `new`. */
function verificationTypes(cursor: Cursor, count: number, relocate: Relocation): Buffer[] {
  return Array.from({ length: count }, () => {
    const tag = nextByte(cursor);
    if (tag < ITEM_OBJECT) return Buffer.of(tag);
    const operand = cursor.u2();
    return Buffer.concat([Buffer.of(tag), shorts(tag === ITEM_UNINITIALIZED ? relocate(operand) : operand)]);
  });
}

function frameHead(type: number, delta: number): Buffer[] {
  if (type >= Frame.RESERVED) return [Buffer.of(type), shorts(delta)];
  const hasItem = type >= Frame.SAME_LOCALS_1_STACK_ITEM;
  if (delta <= LARGEST_SHORT_DELTA) return [Buffer.of((hasItem ? Frame.SAME_LOCALS_1_STACK_ITEM : 0) + delta)];
  return frameHead(hasItem ? Frame.SAME_LOCALS_1_STACK_ITEM_EXTENDED : Frame.SAME_EXTENDED, delta);
}

function frameBody(type: number, cursor: Cursor, relocate: Relocation): Buffer[] {
  const list = (): Buffer[] => {
    const count = cursor.u2();
    return [shorts(count), ...verificationTypes(cursor, count, relocate)];
  };
  if (type === Frame.FULL) return [...list(), ...list()];
  const hasItem = type >= Frame.SAME_LOCALS_1_STACK_ITEM && type <= Frame.SAME_LOCALS_1_STACK_ITEM_EXTENDED;
  const appended = Math.max(0, type - Frame.SAME_EXTENDED);
  return verificationTypes(cursor, hasItem ? 1 : appended, relocate);
}

/** Each frame gives its offset as a distance from the frame before, less one. */
function stackMapTable(cursor: Cursor, count: number, relocate: Relocation): Buffer[] {
  let [pc, newPc] = [-1, -1];
  return Array.from({ length: count }).flatMap(() => {
    const type = nextByte(cursor);
    pc += 1 + (type < Frame.RESERVED ? type & LARGEST_SHORT_DELTA : cursor.u2());
    const delta = relocate(pc) - newPc - 1;
    newPc = relocate(pc);
    return [...frameHead(type, delta), ...frameBody(type, cursor, relocate)];
  });
}

function lineNumberTable(cursor: Cursor, count: number, relocate: Relocation): Buffer[] {
  return Array.from({ length: count }, () => shorts(relocate(cursor.u2()), cursor.u2()));
}

function localVariableTable(cursor: Cursor, count: number, relocate: Relocation): Buffer[] {
  return Array.from({ length: count }, () => {
    const start = cursor.u2();
    const end = start + cursor.u2();
    return shorts(relocate(start), relocate(end) - relocate(start), cursor.u2(), cursor.u2(), cursor.u2());
  });
}

const TABLES: ReadonlyMap<string, typeof stackMapTable> = new Map([
  ['StackMapTable', stackMapTable],
  ['LineNumberTable', lineNumberTable],
  ['LocalVariableTable', localVariableTable],
  ['LocalVariableTypeTable', localVariableTable],
]);

/** Null for any other attribute: the JVM reads no other, and its offsets would now be wrong. */
export function relocatedTable(name: string, content: Buffer, relocate: Relocation): Buffer | null {
  const table = TABLES.get(name);
  if (!table) return null;
  const cursor = new Cursor(content);
  const count = cursor.u2();
  return Buffer.concat([shorts(count), ...table(cursor, count, relocate)]);
}
