import { type ConstantPool, Tag } from '../../classfile/constant-pool.js';
import { argumentSlots, resultType, slotsOf } from '../../classfile/descriptor.js';
import {
  byteOperand,
  constantAt,
  instructionLength,
  opcodeAt,
  operandTags,
  shortOperand,
} from '../../classfile/instructions.js';
import { isInvoke, isLoadConstant, Op } from '../../classfile/opcodes.js';
import { type LocalAccess, localAccess, shuffle, stackEffect } from '../../classfile/stack-effect.js';
import type { Code } from '../../classfile/structure.js';
import { type Block, type Comparison, type Dispatch, type Instruction, NO_REGISTER, type Operation } from './body.js';
import type { Method } from './method.js';

/** What an opcode does, and which of the slots that it takes are its operands. Both slots of a `long` hold one register. */
interface Shape {
  readonly operation: Operation;
  readonly variant: string;
  readonly places: readonly number[];
}

const SHAPES: Shape[] = [];

/** Gives a shape to the opcodes from `first` on, `step` apart, one for each variant (JVMS 6.5). */
function define(first: number, operation: Operation, places: number[], variants = [''], step = 1): void {
  for (const [at, variant] of variants.entries()) SHAPES[first + at * step] = { operation, variant, places };
}

const COMPARISONS: Comparison[] = ['==', '!=', '<', '>=', '>', '<='];
const IDENTITIES: Comparison[] = ['same', 'different'];
const OPERATORS = ['+', '-', '*', '/', '%'];

define(Op.ACONST_NULL, 'null', []);
define(Op.IALOAD, 'array-load', [0, 1], new Array(8).fill('primitive'));
define(Op.AALOAD, 'array-load', [0, 1], ['reference']);
define(Op.IASTORE, 'array-store', [0, 1, 2], new Array(8).fill(''));
define(Op.IADD, 'int-arithmetic', [0, 1], OPERATORS, 4);
define(Op.LADD, 'long-arithmetic', [0, 2], OPERATORS, 4);
define(Op.INEG, 'int-arithmetic', [0, 0], ['negate']);
define(Op.ISHL, 'int-arithmetic', [0, 1], ['<<', '>>'], 2);
define(Op.IAND, 'int-arithmetic', [0, 1], ['&', '|', '^'], 2);
define(Op.I2L, 'long-arithmetic', [0, 0], ['convert']);
define(Op.L2I, 'int-arithmetic', [0, 0], ['convert']);
define(Op.LCMP, 'long-arithmetic', [0, 2], ['compare']);
define(Op.IFEQ, 'branch', [0], COMPARISONS);
define(Op.IF_ICMPEQ, 'branch', [0, 1], [...COMPARISONS, ...IDENTITIES]);
define(Op.IFNULL, 'branch', [0], IDENTITIES);
define(Op.TABLESWITCH, 'switch', [0]);
define(Op.LOOKUPSWITCH, 'switch', [0]);
define(Op.IRETURN, 'return', [0], new Array(5).fill(''));
define(Op.RETURN, 'return', []);
define(Op.GETSTATIC, 'get-static', []);
define(Op.PUTSTATIC, 'put-static', [0]);
define(Op.GETFIELD, 'get-field', [0]);
define(Op.PUTFIELD, 'put-field', [0, 1]);
define(Op.NEW, 'new', []);
define(Op.NEWARRAY, 'new-array', [0], ['primitive', 'reference']);
define(Op.ARRAYLENGTH, 'array-length', [0]);
define(Op.ATHROW, 'throw', [0]);
define(Op.CHECKCAST, 'cast', [0]);
define(Op.INSTANCEOF, 'instance-of', [0]);

/** The constants that are loaded by their index. Any other that is no whole number is opaque. */
const LOADS: Readonly<Record<number, Operation>> = {
  [Tag.STRING]: 'string',
  [Tag.CLASS]: 'class',
  [Tag.METHOD_HANDLE]: 'dynamic',
  [Tag.DYNAMIC]: 'dynamic',
};

const NO_OPERANDS: readonly number[] = [];

/** The whole number that the instruction pushes. Null if it pushes none, or one that a double cannot hold. */
function numberAt(code: Code, pc: number, pool: ConstantPool): number | null {
  const opcode = opcodeAt(code, pc);
  if (opcode >= Op.ICONST_M1 && opcode <= Op.ICONST_5) return opcode - Op.ICONST_0;
  if (opcode === Op.LCONST_0 || opcode === Op.LCONST_1) return opcode - Op.LCONST_0;
  if (opcode === Op.BIPUSH) return (byteOperand(code, pc) << 24) >> 24;
  if (opcode === Op.SIPUSH) return (shortOperand(code, pc) << 16) >> 16;
  const tag = isLoadConstant(opcode) ? pool.tag(constantAt(code, pc)) : 0;
  const number = tag === Tag.INTEGER || tag === Tag.LONG ? pool.integer(constantAt(code, pc)) : null;
  return Number.isSafeInteger(number) ? number : null;
}

export function dispatchOf(opcode: number): Dispatch {
  if (opcode === Op.INVOKESTATIC) return 'static';
  return opcode === Op.INVOKESPECIAL ? 'special' : 'virtual';
}

/**
 * Turns stack code into three-address code by running it on a stack of registers. A load makes no instruction, so a
 * test of a local variable names that variable. Between blocks, stack slot n is in register `locals + n`.
 */
export class Translator {
  private readonly code: Code;
  private readonly pool: ConstantPool;
  private readonly firstTemporary: number;
  private block!: Block;
  private instructions: Instruction[] = [];
  private stack: number[] = [];
  private pc = 0;

  constructor({ declaration: { code, file } }: Method) {
    this.code = code;
    this.pool = file.pool;
    this.firstTemporary = code.maxLocals + code.maxStack;
  }

  /** Returns how many registers are live at the block's end, or null if its code is not valid. */
  translate(block: Block, end: number): number | null {
    const { code } = this;
    this.block = block;
    this.instructions = [];
    this.stack = [];
    for (let register = code.maxLocals; register < block.width; register++) this.stack.push(register);
    for (this.pc = block.start; this.pc < end; this.pc += instructionLength(code, this.pc)) {
      if (!this.step(opcodeAt(code, this.pc)) || this.stack.length > code.maxStack) return null;
    }
    if (block.successors.length > 0 && this.stack.length > 0) this.storeStack();
    // An array that grew by pushing has spare room.
    block.instructions = this.instructions.slice();
    return code.maxLocals + this.stack.length;
  }

  private emit(operation: Operation, variant: string, constant: number, target: number, given: number[]): void {
    const { block, pc } = this;
    const operands = given.length > 0 ? given : NO_OPERANDS;
    this.instructions.push({ operation, variant, constant, target, operands, pc, block, reference: null });
  }

  private freeRegister(taken: readonly number[] = []): number {
    let register = this.firstTemporary;
    while (this.stack.includes(register) || taken.includes(register)) register++;
    return register;
  }

  /** Pushes a register for a result of that many slots. */
  private result(slots: number): number {
    const register = slots > 0 ? this.freeRegister() : NO_REGISTER;
    for (let slot = 0; slot < slots; slot++) this.stack.push(register);
    return register;
  }

  /** Moves a register that is about to be overwritten out of the stack and the given operands. */
  private preserve(register: number, operands: number[] = []): void {
    if (!this.stack.includes(register) && !operands.includes(register)) return;
    const copy = this.freeRegister(operands);
    this.emit('copy', '', 0, copy, [register]);
    for (const list of [this.stack, operands])
      for (const [at, each] of list.entries()) if (each === register) list[at] = copy;
  }

  private storeStack(): void {
    const { instructions, stack, code } = this;
    const last = instructions.at(-1);
    const jump = last?.operation === 'branch' || last?.operation === 'switch' ? instructions.pop() : undefined;
    const operands = [...(jump?.operands ?? [])];
    for (let slot = 0; slot < stack.length; slot++) {
      const home = code.maxLocals + slot;
      if (stack[slot] === home) continue;
      this.preserve(home, operands);
      this.emit('copy', '', 0, home, [stack[slot] as number]);
      stack[slot] = home;
    }
    if (jump) instructions.push({ ...jump, operands });
  }

  private step(opcode: number): boolean {
    const { code, pc, stack } = this;
    const local = localAccess(code, pc);
    if (local) return this.local(local);
    if (isInvoke(opcode) || opcode === Op.INVOKEDYNAMIC) return this.call(opcode);
    if (opcode >= Op.DUP && opcode <= Op.SWAP) return stack.length > 0 && shuffle(opcode, stack);
    const [pops, pushes] = stackEffect(code, pc, this.pool);
    const shape = SHAPES[opcode];
    const operands = this.take(pops, shape?.places ?? NO_OPERANDS);
    if (!operands) return false;
    // A `jsr` pushes its return address.
    const target = this.result(opcode === Op.JSR || opcode === Op.JSR_W ? 1 : pushes);
    const constant = operandTags(opcode) === 0 ? 0 : constantAt(code, pc);
    const number = shape ? null : numberAt(code, pc, this.pool);
    if (shape) this.emit(shape.operation, shape.variant, constant, target, operands);
    else if (number !== null) this.emit('number', '', number, target, operands);
    else if (isLoadConstant(opcode))
      this.emit(LOADS[this.pool.tag(constant)] ?? 'opaque', '', constant, target, operands);
    else if (target !== NO_REGISTER) this.emit('opaque', '', 0, target, operands);
    return true;
  }

  /** Pops that many slots, and gives the registers at some places among them. Null if the stack is too shallow. */
  private take(slots: number, places: readonly number[]): number[] | null {
    const { stack } = this;
    const first = stack.length - slots;
    if (first < 0 || (places.at(-1) ?? -1) >= slots) return null;
    const registers = places.map((place) => stack[first + place] as number);
    while (stack.length > first) stack.pop();
    return registers;
  }

  private local({ action, slot, size }: LocalAccess): boolean {
    const { code, pc, stack } = this;
    if (slot >= code.maxLocals) return false;
    if (action === 'load') {
      for (let count = 0; count < size; count++) stack.push(slot);
    } else if (action === 'store') {
      const source = this.take(size, [0]);
      if (!source) return false;
      this.preserve(slot, source);
      this.emit('copy', '', 0, slot, source);
    } else {
      const isWide = opcodeAt(code, pc) === Op.WIDE;
      const amount = isWide ? (shortOperand(code, pc, 4) << 16) >> 16 : (byteOperand(code, pc, 2) << 24) >> 24;
      this.preserve(slot);
      const temporary = this.freeRegister();
      this.emit('number', '', amount, temporary, []);
      this.emit('int-arithmetic', '+', 0, slot, [slot, temporary]);
    }
    return true;
  }

  private call(opcode: number): boolean {
    const index = constantAt(this.code, this.pc);
    const descriptor = this.pool.descriptor(index);
    const places = argumentSlots(descriptor, opcode !== Op.INVOKESTATIC && opcode !== Op.INVOKEDYNAMIC);
    const operands = this.take(places.pop() as number, places);
    if (!operands) return false;
    const target = this.result(slotsOf(resultType(descriptor)));
    if (opcode === Op.INVOKEDYNAMIC) this.emit('dynamic', '', index, target, operands);
    else this.emit('call', dispatchOf(opcode), index, target, operands);
    return true;
  }
}
