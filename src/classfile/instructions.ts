import { Tag } from './constant-pool.js';
import { s4, u2 } from './cursor.js';
import { ClassFormatError } from './format-error.js';
import { isReturn, Op } from './opcodes.js';
import type { Code } from './structure.js';

function tableOf(size: number, ranges: readonly (readonly [first: number, last: number, value: number])[]): Int32Array {
  const table = new Int32Array(size);
  for (const [first, last, value] of ranges) table.fill(value, first, last + 1);
  return table;
}

/** The length of each opcode's instruction, or zero if it varies or is unknown. Later rows override earlier ones. */
const LENGTH = tableOf(256, [
  [0, Op.JSR_W, 1],
  [Op.BIPUSH, Op.BIPUSH, 2],
  [Op.SIPUSH, Op.LDC2_W, 3],
  [Op.LDC, Op.LDC, 2],
  [Op.ILOAD, Op.ALOAD, 2],
  [Op.ISTORE, Op.ASTORE, 2],
  [Op.IINC, Op.IINC, 3],
  [Op.IFEQ, Op.JSR, 3],
  [Op.RET, Op.RET, 2],
  [Op.TABLESWITCH, Op.LOOKUPSWITCH, 0],
  [Op.GETSTATIC, Op.ANEWARRAY, 3],
  [Op.INVOKEINTERFACE, Op.INVOKEDYNAMIC, 5],
  [Op.NEWARRAY, Op.NEWARRAY, 2],
  [Op.CHECKCAST, Op.INSTANCEOF, 3],
  [Op.WIDE, Op.WIDE, 0],
  [Op.MULTIANEWARRAY, Op.MULTIANEWARRAY, 4],
  [Op.IFNULL, Op.IFNONNULL, 3],
  [Op.GOTO_W, Op.JSR_W, 5],
]);

export const LOADABLE_TAGS = [
  Tag.INTEGER,
  Tag.FLOAT,
  Tag.LONG,
  Tag.DOUBLE,
  Tag.CLASS,
  Tag.STRING,
  Tag.METHOD_HANDLE,
  Tag.METHOD_TYPE,
  Tag.DYNAMIC,
].reduce((tags, tag) => tags | (1 << tag), 0);

const OPERAND_TAGS = tableOf(256, [
  [Op.LDC, Op.LDC2_W, LOADABLE_TAGS],
  [Op.GETSTATIC, Op.PUTFIELD, 1 << Tag.FIELD],
  [Op.INVOKEVIRTUAL, Op.INVOKEINTERFACE, (1 << Tag.METHOD) | (1 << Tag.INTERFACE_METHOD)],
  [Op.INVOKEDYNAMIC, Op.INVOKEDYNAMIC, 1 << Tag.INVOKE_DYNAMIC],
  [Op.NEW, Op.NEW, 1 << Tag.CLASS],
  [Op.ANEWARRAY, Op.ANEWARRAY, 1 << Tag.CLASS],
  [Op.CHECKCAST, Op.INSTANCEOF, 1 << Tag.CLASS],
  [Op.MULTIANEWARRAY, Op.MULTIANEWARRAY, 1 << Tag.CLASS],
]);

export function opcodeAt(code: Code, pc: number): number {
  return code.bytes[code.start + pc] as number;
}

export function byteOperand(code: Code, pc: number, offset = 1): number {
  return code.bytes[code.start + pc + offset] as number;
}

export function shortOperand(code: Code, pc: number, offset = 1): number {
  return u2(code.bytes, code.start + pc + offset);
}

/** The pool index that the instruction names. */
export function constantAt(code: Code, pc: number): number {
  return opcodeAt(code, pc) === Op.LDC ? byteOperand(code, pc) : shortOperand(code, pc);
}

/** The layout of a switch: where its default offset is, and where the offsets of its cases are. */
function switchTable(code: Code, pc: number): { defaultAt: number; firstAt: number; step: number; count: number } {
  const defaultAt = (pc + 4) & ~3;
  const word = (index: number): number => s4(code.bytes, code.start + defaultAt + 4 * index);
  return opcodeAt(code, pc) === Op.TABLESWITCH
    ? { defaultAt, firstAt: defaultAt + 12, step: 4, count: word(2) - word(1) + 1 }
    : { defaultAt, firstAt: defaultAt + 12, step: 8, count: word(1) };
}

/** The constants of a switch's cases, in the order of its jump targets. */
export function switchCases(code: Code, pc: number): number[] {
  const { defaultAt, step, count } = switchTable(code, pc);
  const word = (offset: number): number => s4(code.bytes, code.start + defaultAt + offset);
  const isDense = opcodeAt(code, pc) === Op.TABLESWITCH;
  return Array.from({ length: count }, (_, index) => (isDense ? word(4) + index : word(8 + step * index)));
}

/** Zero for an invalid instruction. */
export function instructionLength(code: Code, pc: number): number {
  const opcode = opcodeAt(code, pc);
  const length = LENGTH[opcode] as number;
  if (length > 0) return length;
  if (opcode === Op.WIDE) return byteOperand(code, pc) === Op.IINC ? 6 : 4;
  if (opcode !== Op.TABLESWITCH && opcode !== Op.LOOKUPSWITCH) return 0;
  const { firstAt, step, count } = switchTable(code, pc);
  return count < 0 ? 0 : firstAt + step * (count - 1) + 4 - pc;
}

export function instructionOffsets(code: Code): number[] {
  const offsets: number[] = [];
  for (let pc = 0; pc < code.length; pc += instructionLength(code, pc)) offsets.push(pc);
  return offsets;
}

/** Where in the code a signed distance from the instruction is stored, and in how many bytes. */
export interface JumpOperand {
  readonly at: number;
  readonly size: 2 | 4;
}

const NO_JUMPS: readonly never[] = [];

export function jumpOperands(code: Code, pc: number): readonly JumpOperand[] {
  const opcode = opcodeAt(code, pc);
  if ((opcode >= Op.IFEQ && opcode <= Op.JSR) || opcode === Op.IFNULL || opcode === Op.IFNONNULL) {
    return [{ at: pc + 1, size: 2 }];
  }
  if (opcode === Op.GOTO_W || opcode === Op.JSR_W) return [{ at: pc + 1, size: 4 }];
  if (opcode !== Op.TABLESWITCH && opcode !== Op.LOOKUPSWITCH) return NO_JUMPS;
  const { defaultAt, firstAt, step, count } = switchTable(code, pc);
  const offsets = [defaultAt, ...Array.from({ length: count }, (_, index) => firstAt + step * index)];
  return offsets.map((at) => ({ at, size: 4 }));
}

/** Where the instruction can jump to, apart from the next instruction. */
export function jumpTargets(code: Code, pc: number): readonly number[] {
  const operands = jumpOperands(code, pc);
  if (operands.length === 0) return NO_JUMPS;
  return operands.map(
    ({ at, size }) => pc + (size === 2 ? (shortOperand(code, at, 0) << 16) >> 16 : s4(code.bytes, code.start + at)),
  );
}

/** Whether control can fall through to the next instruction. After a `jsr` it can, when the subroutine returns. */
export function goesOn(opcode: number): boolean {
  const jumpsAway = opcode === Op.GOTO || opcode === Op.GOTO_W || (opcode >= Op.RET && opcode <= Op.LOOKUPSWITCH);
  return !(jumpsAway || opcode === Op.ATHROW || isReturn(opcode));
}

/** For an opcode that names a constant, a bit for each tag that the constant may have. Otherwise zero. */
export function operandTags(opcode: number): number {
  return OPERAND_TAGS[opcode] as number;
}

/**
 * The offset of the first instruction from `from` on that names a constant, or else the length of the code. Throws for
 * an instruction on the way that is invalid or runs past the end.
 */
export function nextSite(code: Code, from: number): number {
  const { bytes, start, length: end } = code;
  let pc = from;
  while (pc < end) {
    const opcode = bytes[start + pc] as number;
    const length = LENGTH[opcode] || instructionLength(code, pc);
    if (length <= 0 || pc + length > end) throw invalidInstruction(pc);
    if (OPERAND_TAGS[opcode] !== 0) break;
    pc += length;
  }
  return pc;
}

function invalidInstruction(pc: number): ClassFormatError {
  return new ClassFormatError({
    en: `a method holds an invalid instruction at offset ${pc}`,
    zh: `某个方法在偏移 ${pc} 处的指令无效`,
  });
}
