import type { ConstantPool } from './constant-pool.js';
import { argumentSlots, resultType, slotsOf } from './descriptor.js';
import { byteOperand, constantAt, opcodeAt, shortOperand } from './instructions.js';
import { isFieldAccess, isInvoke, isStaticAccess, Op } from './opcodes.js';
import type { Code } from './structure.js';

/** Slots taken from the operand stack and slots put on it. */
export type StackEffect = readonly [pops: number, pushes: number];

// For each opcode, ten to a row, the slots popped and the slots pushed (JVMS 6.5). Loads, stores, `dup`, `swap` and
// references to members have zeros here, and are handled by the functions below.
const FIXED_EFFECTS = [
  '00 01 01 01 01 01 01 01 01 02', // nop, constants
  '02 01 01 01 02 02 01 01 01 01',
  '02 00 00 00 00 00 00 00 00 00', // ldc2_w, loads
  '00 00 00 00 00 00 00 00 00 00',
  '00 00 00 00 00 00 21 22 21 22', // array loads
  '21 21 21 21 00 00 00 00 00 00', // stores
  '00 00 00 00 00 00 00 00 00 00',
  '00 00 00 00 00 00 00 00 00 30', // array stores
  '40 30 40 30 30 30 30 10 20 00', // pop, pop2
  '00 00 00 00 00 00 21 42 21 42', // arithmetic
  '21 42 21 42 21 42 21 42 21 42',
  '21 42 21 42 21 42 11 22 11 22',
  '21 32 21 32 21 32 21 42 21 42', // shifts, logic
  '21 42 00 12 11 12 21 21 22 11', // conversions
  '12 12 21 22 21 11 11 11 41 21', // comparisons
  '21 41 41 10 10 10 10 10 10 20', // branches
  '20 20 20 20 20 20 20 00 00 00',
  '10 10 10 20 10 20 10 00 00 00', // switches, returns
  '00 00 00 00 00 00 00 01 11 11', // new, new arrays
  '11 10 11 11 10 10 00 00 10 10',
].join(' ');

/** Keeps the value of a digit's character. Past the table's end it gives zero. */
const DIGIT = 0xf;

export function stackEffect(code: Code, pc: number, pool: ConstantPool): StackEffect {
  const opcode = opcodeAt(code, pc);
  if (opcode === Op.MULTIANEWARRAY) return [byteOperand(code, pc, 3), 1];
  if (!isInvoke(opcode) && !isFieldAccess(opcode) && opcode !== Op.INVOKEDYNAMIC) {
    return [FIXED_EFFECTS.charCodeAt(opcode * 3) & DIGIT, FIXED_EFFECTS.charCodeAt(opcode * 3 + 1) & DIGIT];
  }
  const index = constantAt(code, pc);
  const receiver = isStaticAccess(opcode) || opcode === Op.INVOKEDYNAMIC ? 0 : 1;
  if (isFieldAccess(opcode)) {
    const type = pool.second(pool.second(index));
    const size = pool.spells(type, 'J') || pool.spells(type, 'D') ? 2 : 1;
    return opcode === Op.PUTFIELD || opcode === Op.PUTSTATIC ? [receiver + size, 0] : [receiver, size];
  }
  const descriptor = pool.descriptor(index);
  return [argumentSlots(descriptor, receiver > 0).pop() as number, slotsOf(resultType(descriptor))];
}

export interface LocalAccess {
  readonly action: 'load' | 'store' | 'increment';
  readonly slot: number;
  readonly size: number;
}

/** The typed forms of a load or store come in the order int, long, float, double, reference. */
function access(action: LocalAccess['action'], slot: number, type: number): LocalAccess {
  return { action, slot, size: type % 2 === 1 ? 2 : 1 };
}

/** Null for an instruction that touches no local variable. */
export function localAccess(code: Code, pc: number): LocalAccess | null {
  const isWide = opcodeAt(code, pc) === Op.WIDE;
  const opcode = opcodeAt(code, isWide ? pc + 1 : pc);
  if (opcode < Op.ILOAD || (opcode > Op.ASTORE_3 && opcode !== Op.IINC)) return null;
  const operand = isWide ? shortOperand(code, pc, 2) : byteOperand(code, pc);
  if (opcode === Op.IINC) return access('increment', operand, 0);
  if (opcode <= Op.ALOAD) return access('load', operand, opcode - Op.ILOAD);
  if (opcode <= Op.ALOAD_3) return access('load', (opcode - Op.ILOAD_0) & 3, (opcode - Op.ILOAD_0) >> 2);
  if (opcode < Op.ISTORE) return null;
  if (opcode <= Op.ASTORE) return access('store', operand, opcode - Op.ISTORE);
  return access('store', (opcode - Op.ISTORE_0) & 3, (opcode - Op.ISTORE_0) >> 2);
}

/** Applies `swap` or any form of `dup` to a stack of slots. False for any other opcode. */
export function shuffle<Slot>(opcode: number, stack: Slot[]): boolean {
  if (opcode < Op.DUP || opcode > Op.SWAP) return false;
  if (opcode === Op.SWAP) {
    stack.push(...stack.splice(-2).reverse());
    return true;
  }
  const copied = opcode - Op.DUP < 3 ? 1 : 2;
  const skipped = (opcode - Op.DUP) % 3;
  stack.splice(-(copied + skipped), 0, ...stack.slice(-copied));
  return true;
}
