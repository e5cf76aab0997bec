import type { ConstantPool } from '../../classfile/constant-pool.js';
import { goesOn, instructionLength, jumpTargets, opcodeAt } from '../../classfile/instructions.js';
import { Op } from '../../classfile/opcodes.js';
import { localAccess, shuffle, stackEffect } from '../../classfile/stack-effect.js';
import type { Code } from '../../classfile/structure.js';
import type { Method } from './method.js';

/** Where a value may come from: offsets of the instructions that make it, `parameterOrigin`s, or `UNKNOWN`. */
export type Origins = readonly number[];

export const UNKNOWN = Number.NEGATIVE_INFINITY;

export function parameterOrigin(slot: number): number {
  return -1 - slot;
}

interface Frame {
  readonly locals: Origins[];
  readonly stack: Origins[];
}

const UNTRACKED: Origins = [UNKNOWN];
const MOST_ORIGINS = 32;
/** Slots merged before we give up on a method. Real methods stay far below it. */
const BUDGET = 2_000_000;

function join(known: Origins, added: Origins): Origins {
  if (known === added || known === UNTRACKED || added.every((origin) => known.includes(origin))) return known;
  const all = [...new Set([...known, ...added])];
  return all.length > MOST_ORIGINS ? UNTRACKED : all;
}

/** Whether anything was added. */
function joinInto(known: Origins[], added: readonly Origins[]): boolean {
  let isChanged = false;
  for (let slot = 0; slot < known.length; slot++) {
    const joined = join(known[slot] as Origins, added[slot] ?? UNTRACKED);
    isChanged ||= joined !== known[slot];
    known[slot] = joined;
  }
  return isChanged;
}

const IS_INSTRUCTION = 1;
const STARTS_BLOCK = 2;

function marksOf(code: Code): Uint8Array {
  const marks = new Uint8Array(code.length);
  // A typed array ignores a write outside it, as from a jump that leaves the code.
  const markStart = (pc: number): void => {
    marks[pc] = (marks[pc] ?? 0) | STARTS_BLOCK;
  };
  for (let pc = 0; pc < code.length; pc += instructionLength(code, pc)) {
    marks[pc] = (marks[pc] as number) | IS_INSTRUCTION;
    for (const target of jumpTargets(code, pc)) markStart(target);
  }
  for (const { start, handler } of code.handlers) for (const pc of [start, handler]) markStart(pc);
  return marks;
}

/** Follows values through one method's locals, stack and branches. */
class Interpreter {
  /** For each instruction that takes operands, the origins of each slot that it takes. */
  readonly operands = new Map<number, readonly Origins[]>();
  private readonly code: Code;
  private readonly pool: ConstantPool;
  private readonly marks: Uint8Array;
  private readonly entries = new Map<number, Frame>();
  private readonly pending = new Set<number>();
  private spent = 0;

  constructor({ declaration: { code, file } }: Method) {
    this.code = code;
    this.pool = file.pool;
    this.marks = marksOf(code);
    // A slot that has not been stored to holds the parameter.
    this.flowTo(
      0,
      Array.from({ length: code.maxLocals }, (_, slot) => [parameterOrigin(slot)]),
      [],
    );
    while (this.pending.size > 0 && this.spent <= BUDGET) {
      // In code order, both arms of a branch come before what follows it, which then runs once.
      let first = code.length;
      for (const start of this.pending) first = Math.min(first, start);
      this.spent += this.pending.size;
      this.pending.delete(first);
      this.runBlock(first);
    }
    if (this.spent > BUDGET) this.operands.clear();
  }

  private flowTo(pc: number, locals: readonly Origins[], stack: readonly Origins[]): void {
    if (!((this.marks[pc] ?? 0) & IS_INSTRUCTION) || this.spent > BUDGET) return;
    this.spent += 1 + locals.length + stack.length;
    const entry = this.entries.get(pc);
    if (!entry) this.entries.set(pc, { locals: locals.slice(), stack: stack.slice() });
    const areLocalsNew = !entry || joinInto(entry.locals, locals);
    const isStackNew = !entry || joinInto(entry.stack, stack);
    if (areLocalsNew || isStackNew) this.pending.add(pc);
  }

  private flowToHandlers(pc: number, locals: readonly Origins[]): void {
    this.spent += this.code.handlers.length;
    for (const { start, end, handler } of this.code.handlers) {
      if (pc >= start && pc < end) this.flowTo(handler, locals, [UNTRACKED]);
    }
  }

  private runBlock(start: number): void {
    const { code } = this;
    const entry = this.entries.get(start) as Frame;
    const locals = entry.locals.slice();
    const stack = entry.stack.slice();
    this.flowToHandlers(start, locals);
    for (let pc = start; pc < code.length && this.spent++ <= BUDGET; ) {
      const opcode = opcodeAt(code, pc);
      this.execute(pc, opcode, locals, stack);
      const isSubroutineCall = opcode === Op.JSR || opcode === Op.JSR_W;
      for (const target of jumpTargets(code, pc))
        this.flowTo(target, locals, isSubroutineCall ? [...stack, UNTRACKED] : stack);
      if (!goesOn(opcode)) return;
      pc += instructionLength(code, pc);
      if (!((this.marks[pc] ?? 0) & STARTS_BLOCK)) continue;
      this.flowTo(pc, locals, stack);
      return;
    }
  }

  private execute(pc: number, opcode: number, locals: Origins[], stack: Origins[]): void {
    const local = localAccess(this.code, pc);
    if (local?.action === 'load') {
      for (let slot = 0; slot < local.size; slot++) stack.push(locals[local.slot] ?? UNTRACKED);
    } else if (local) {
      const stored = local.action === 'store' ? (stack.splice(-local.size)[0] ?? UNTRACKED) : [pc];
      if (local.slot < locals.length) locals[local.slot] = stored;
      this.flowToHandlers(pc, locals);
    } else if (!shuffle(opcode, stack)) {
      const effect = stackEffect(this.code, pc, this.pool);
      if (effect[0] > 0) this.operands.set(pc, stack.splice(-effect[0]));
      for (let slot = 0; slot < effect[1]; slot++) stack.push([pc]);
    }
  }
}

/** By instruction, the origins of each stack slot that it takes, deepest first. Empty if the method is too tangled. */
export function traceOrigins(method: Method): ReadonlyMap<number, readonly Origins[]> {
  return new Interpreter(method).operands;
}
