import { type ConstantPool, Tag } from '../../classfile/constant-pool.js';
import { parameterTypes, resultType, slotsOf } from '../../classfile/descriptor.js';
import { byteOperand, constantAt, instructionLength, opcodeAt, shortOperand } from '../../classfile/instructions.js';
import { isInvoke, isLoadConstant, isReturn, Op } from '../../classfile/opcodes.js';
import { type LocalAccess, localAccess, shuffle, stackEffect } from '../../classfile/stack-effect.js';
import type { Code } from '../../classfile/structure.js';
import { type Block, type Comparison, type Dispatch, NO_REGISTER, type Operation } from './body.js';
import type { Method } from './method.js';

const NO_OPERANDS: readonly number[] = [];
const COMPARISONS: readonly Comparison[] = ['==', '!=', '<', '>=', '>', '<='];

/** Which of the slots that an instruction takes are its operands. A `long` has the same register in both of its slots. */
type Shape = readonly [operation: Operation, variant: string, ...slots: number[]];

/** By opcode (JVMS 6.5). */
const SHAPES: Readonly<Record<number, Shape>> = {
  1: ['null', ''],
  96: ['int-arithmetic', '+', 0, 1],
  97: ['long-arithmetic', '+', 0, 2],
  100: ['int-arithmetic', '-', 0, 1],
  101: ['long-arithmetic', '-', 0, 2],
  104: ['int-arithmetic', '*', 0, 1],
  105: ['long-arithmetic', '*', 0, 2],
  108: ['int-arithmetic', '/', 0, 1],
  109: ['long-arithmetic', '/', 0, 2],
  112: ['int-arithmetic', '%', 0, 1],
  113: ['long-arithmetic', '%', 0, 2],
  116: ['int-arithmetic', 'negate', 0, 0],
  120: ['int-arithmetic', '<<', 0, 1],
  122: ['int-arithmetic', '>>', 0, 1],
  126: ['int-arithmetic', '&', 0, 1],
  128: ['int-arithmetic', '|', 0, 1],
  130: ['int-arithmetic', '^', 0, 1],
  133: ['long-arithmetic', 'convert', 0, 0],
  136: ['int-arithmetic', 'convert', 0, 0],
  148: ['long-arithmetic', 'compare', 0, 2],
  165: ['branch', 'same', 0, 1],
  166: ['branch', 'different', 0, 1],
  170: ['switch', '', 0],
  171: ['switch', '', 0],
  178: ['get-static', ''],
  179: ['put-static', '', 0],
  180: ['get-field', '', 0],
  181: ['put-field', '', 0, 1],
  187: ['new', ''],
  188: ['new-array', 'primitive', 0],
  189: ['new-array', 'reference', 0],
  190: ['array-length', '', 0],
  191: ['throw', '', 0],
  192: ['cast', '', 0],
  193: ['instance-of', '', 0],
  198: ['branch', 'same', 0],
  199: ['branch', 'different', 0],
};
const FIRST_ARRAY_LOAD = 46;
const FIRST_ARRAY_STORE = 79;
const ARRAY_TYPES = 8;

function shapeOf(opcode: number): Shape | undefined {
  if (opcode >= FIRST_ARRAY_LOAD && opcode < FIRST_ARRAY_LOAD + ARRAY_TYPES)
    return ['array-load', opcode === Op.AALOAD ? 'reference' : 'primitive', 0, 1];
  if (opcode >= FIRST_ARRAY_STORE && opcode < FIRST_ARRAY_STORE + ARRAY_TYPES) return ['array-store', '', 0, 1, 2];
  if (opcode >= Op.IFEQ && opcode < Op.IF_ACMPEQ) {
    const comparison = COMPARISONS[(opcode - Op.IFEQ) % COMPARISONS.length] as Comparison;
    return opcode - Op.IFEQ < COMPARISONS.length ? ['branch', comparison, 0] : ['branch', comparison, 0, 1];
  }
  if (isReturn(opcode)) return opcode === Op.RETURN ? ['return', ''] : ['return', '', 0];
  return SHAPES[opcode];
}

function numberAt(code: Code, pc: number, opcode: number): number | null {
  if (opcode >= Op.ICONST_M1 && opcode <= Op.ICONST_5) return opcode - Op.ICONST_0;
  if (opcode === Op.LCONST_0 || opcode === Op.LCONST_1) return opcode - Op.LCONST_0;
  if (opcode === Op.BIPUSH) return (byteOperand(code, pc) << 24) >> 24;
  return opcode === Op.SIPUSH ? (shortOperand(code, pc) << 16) >> 16 : null;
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
    this.stack = [];
    for (let register = code.maxLocals; register < block.width; register++) this.stack.push(register);
    for (this.pc = block.start; this.pc < end; this.pc += instructionLength(code, this.pc)) {
      if (!this.step(opcodeAt(code, this.pc)) || this.stack.length > code.maxStack) return null;
    }
    if (block.successors.length > 0 && this.stack.length > 0) this.storeStack();
    return code.maxLocals + this.stack.length;
  }

  private emit(operation: Operation, variant: string, constant: number, target: number, given: number[]): void {
    const { block, pc } = this;
    const operands = given.length > 0 ? given : NO_OPERANDS;
    block.instructions.push({ operation, variant, constant, target, operands, pc, block, reference: null });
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
    const { block, stack, code } = this;
    const last = block.instructions.at(-1);
    const jump = last?.operation === 'branch' || last?.operation === 'switch' ? block.instructions.pop() : undefined;
    const operands = [...(jump?.operands ?? [])];
    for (let slot = 0; slot < stack.length; slot++) {
      const home = code.maxLocals + slot;
      if (stack[slot] === home) continue;
      this.preserve(home, operands);
      this.emit('copy', '', 0, home, [stack[slot] as number]);
      stack[slot] = home;
    }
    if (jump) block.instructions.push({ ...jump, operands });
  }

  private step(opcode: number): boolean {
    const { code, pc, stack } = this;
    const local = localAccess(code, pc);
    if (local) return this.local(local);
    if (isInvoke(opcode) || opcode === Op.INVOKEDYNAMIC) return this.call(opcode);
    if (opcode >= Op.DUP && opcode <= Op.SWAP) return stack.length > 0 && shuffle(opcode, stack);
    const [taken, given] = opcode === Op.JSR || opcode === Op.JSR_W ? [0, 1] : stackEffect(code, pc, this.pool);
    if (taken > stack.length) return false;
    const slots = stack.splice(stack.length - taken);
    const target = this.result(given);
    const number = numberAt(code, pc, opcode);
    const shape = shapeOf(opcode);
    if (number !== null) this.emit('number', '', number, target, []);
    else if (isLoadConstant(opcode)) this.constant(constantAt(code, pc), target);
    else if (shape) {
      const [operation, variant, ...places] = shape;
      const constant = opcode >= Op.GETSTATIC && opcode <= Op.INSTANCEOF ? constantAt(code, pc) : 0;
      const operands = places.map((place) => slots[place] as number);
      if (operands.some((register) => register === undefined)) return false;
      this.emit(operation, variant, constant, target, operands);
    } else if (given > 0) this.emit('opaque', '', 0, target, []);
    return true;
  }

  private constant(index: number, target: number): void {
    const tag = this.pool.tag(index);
    const number = tag === Tag.INTEGER || tag === Tag.LONG ? this.pool.integer(index) : Number.NaN;
    if (Number.isSafeInteger(number)) this.emit('number', '', number, target, []);
    else if (tag === Tag.STRING || tag === Tag.CLASS)
      this.emit(tag === Tag.STRING ? 'string' : 'class', '', index, target, []);
    else this.emit(tag === Tag.DYNAMIC || tag === Tag.METHOD_HANDLE ? 'dynamic' : 'opaque', '', index, target, []);
  }

  private local({ action, slot, size }: LocalAccess): boolean {
    const { code, pc, stack } = this;
    if (slot >= code.maxLocals || (action === 'store' && size > stack.length)) return false;
    if (action === 'load') {
      for (let count = 0; count < size; count++) stack.push(slot);
    } else if (action === 'store') {
      const source = stack.splice(-size).slice(0, 1);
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
    const sizes = parameterTypes(descriptor).map(slotsOf);
    if (opcode !== Op.INVOKESTATIC && opcode !== Op.INVOKEDYNAMIC) sizes.unshift(1);
    const operands: number[] = [];
    for (let at = sizes.length - 1; at >= 0; at--) {
      if ((sizes[at] as number) > this.stack.length || sizes[at] === 0) return false;
      operands.push(this.stack.at(-1) as number);
      this.stack.length -= sizes[at] as number;
    }
    const target = this.result(slotsOf(resultType(descriptor)));
    if (opcode === Op.INVOKEDYNAMIC) this.emit('dynamic', '', index, target, operands.toReversed());
    else this.emit('call', dispatchOf(opcode), index, target, operands.toReversed());
    return true;
  }
}
