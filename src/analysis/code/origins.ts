import { goesOn, instructionLength, instructionOffsets, jumpTargets, opcodeAt } from '../../classfile/instructions.js';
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
  /** A slot that was never stored to is absent, and holds the parameter. */
  readonly locals: Map<number, Origins>;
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

function readLocal({ locals }: Frame, slot: number): Origins {
  return locals.get(slot) ?? [parameterOrigin(slot)];
}

function blockStarts(code: Code): Set<number> {
  const starts = new Set(code.handlers.flatMap(({ start, handler }) => [start, handler]));
  for (const pc of instructionOffsets(code)) for (const target of jumpTargets(code, pc)) starts.add(target);
  return starts;
}

/** Follows values through one method's locals, stack and branches. */
class Interpreter {
  /** For each instruction that takes operands, the origins of each slot that it takes. */
  readonly operands = new Map<number, readonly Origins[]>();
  private readonly method: Method;
  private readonly code: Code;
  private readonly starts: ReadonlySet<number>;
  private readonly instructions: ReadonlySet<number>;
  private readonly entries = new Map<number, Frame>();
  private readonly pending = new Set<number>();
  private spent = 0;

  constructor(method: Method) {
    this.method = method;
    this.code = method.declaration.code;
    this.starts = blockStarts(this.code);
    this.instructions = new Set(instructionOffsets(this.code));
    this.flowTo(0, { locals: new Map(), stack: [] });
    for (const start of this.pending) {
      this.pending.delete(start);
      if (this.spent <= BUDGET) this.runBlock(start);
    }
    if (this.spent > BUDGET) this.operands.clear();
  }

  private flowTo(pc: number, from: Frame): void {
    if (!this.instructions.has(pc)) return;
    this.spent += 1 + from.locals.size + from.stack.length;
    const entry = this.entries.get(pc);
    if (!entry) {
      this.entries.set(pc, { locals: new Map(from.locals), stack: [...from.stack] });
      this.pending.add(pc);
      return;
    }
    for (const slot of new Set([...entry.locals.keys(), ...from.locals.keys()])) {
      const known = readLocal(entry, slot);
      const joined = join(known, readLocal(from, slot));
      if (joined === known) continue;
      entry.locals.set(slot, joined);
      this.pending.add(pc);
    }
    entry.stack.forEach((known, depth) => {
      entry.stack[depth] = join(known, from.stack[depth] ?? UNTRACKED);
      if (entry.stack[depth] !== known) this.pending.add(pc);
    });
  }

  private flowToHandlers(pc: number, { locals }: Frame): void {
    this.spent += this.code.handlers.length;
    for (const { start, end, handler } of this.code.handlers) {
      if (pc >= start && pc < end && this.spent <= BUDGET) this.flowTo(handler, { locals, stack: [UNTRACKED] });
    }
  }

  private runBlock(start: number): void {
    const { code } = this;
    const entry = this.entries.get(start) as Frame;
    const frame = { locals: new Map(entry.locals), stack: [...entry.stack] };
    this.flowToHandlers(start, frame);
    for (let pc = start; pc < code.length && this.spent++ <= BUDGET; ) {
      const opcode = opcodeAt(code, pc);
      this.execute(pc, opcode, frame);
      const isSubroutineCall = opcode === Op.JSR || opcode === Op.JSR_W;
      const atTarget = isSubroutineCall ? { ...frame, stack: [...frame.stack, UNTRACKED] } : frame;
      for (const target of jumpTargets(code, pc)) this.flowTo(target, atTarget);
      if (!goesOn(opcode)) return;
      pc += instructionLength(code, pc);
      if (!this.starts.has(pc)) continue;
      this.flowTo(pc, frame);
      return;
    }
  }

  private execute(pc: number, opcode: number, frame: Frame): void {
    const { stack, locals } = frame;
    const local = localAccess(this.code, pc);
    if (local?.action === 'load') {
      for (let slot = 0; slot < local.size; slot++) stack.push(readLocal(frame, local.slot));
    } else if (local) {
      locals.set(local.slot, local.action === 'store' ? (stack.splice(-local.size)[0] ?? UNTRACKED) : [pc]);
      this.flowToHandlers(pc, frame);
    } else if (!shuffle(opcode, stack)) {
      const [pops, pushes] = stackEffect(this.code, pc, this.method.declaration.file.pool);
      if (pops > 0) this.operands.set(pc, stack.splice(-pops));
      for (let slot = 0; slot < pushes; slot++) stack.push([pc]);
    }
  }
}

/** By instruction, the origins of each stack slot that it takes, deepest first. Empty if the method is too tangled. */
export function traceOrigins(method: Method): ReadonlyMap<number, readonly Origins[]> {
  return new Interpreter(method).operands;
}
