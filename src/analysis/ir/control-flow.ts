import { Access } from '../../classfile/access.js';
import { s4 } from '../../classfile/cursor.js';
import { parameterTypes, slotsOf } from '../../classfile/descriptor.js';
import { byteOperand, goesOn, instructionLength, jumpTargets, opcodeAt } from '../../classfile/instructions.js';
import { Op } from '../../classfile/opcodes.js';
import type { Code, Handler } from '../../classfile/structure.js';
import type { Block, Body } from './body.js';
import type { Method } from './method.js';
import { Translator } from './translate.js';

/** Real methods stay far below this many pairs of a block and a handler or a register. */
const MOST_PAIRS = 4_000_000;
const IS_INSTRUCTION = 1;
const STARTS_BLOCK = 2;

const callsSubroutine = (opcode: number): boolean => opcode === Op.JSR || opcode === Op.JSR_W;

function leavesSubroutine(code: Code, pc: number): boolean {
  const opcode = opcodeAt(code, pc);
  return (opcode === Op.WIDE ? byteOperand(code, pc) : opcode) === Op.RET;
}

/** A compiler guards each entry of an enum switch's table against a constant that has gone. Nothing else throws there. */
function isSwitchTableGuard({ catchType }: Handler, { access, owner }: Method): boolean {
  const isSynthetic = ((access | owner.access) & Access.SYNTHETIC) !== 0;
  return isSynthetic && catchType !== 0 && owner.loaded.file.pool.text(catchType) === 'java/lang/NoSuchFieldError';
}

/** The constants of a switch's cases, in the order of its jump targets (JVMS 6.5). */
function casesOf(code: Code, pc: number, count: number): number[] {
  const table = code.start + ((pc + 4) & ~3);
  const isDense = opcodeAt(code, pc) === Op.TABLESWITCH;
  return Array.from({ length: count }, (_, at) =>
    isDense ? s4(code.bytes, table + 4) + at : s4(code.bytes, table + 8 + 8 * at),
  );
}

/** Each jump backwards closes a loop. Loops that overlap are stretched until they nest. */
function findLoops(blocks: readonly Block[]): void {
  for (const { id, successors, handlers } of blocks) {
    for (const head of successors) if (head.id <= id) head.loopEnd = id;
    for (const head of handlers) if (head.id <= id) head.loopEnd = id;
  }
  for (let id = blocks.length - 1; id >= 0; id--) {
    const head = blocks[id] as Block;
    for (let inner = id + 1; inner <= head.loopEnd; inner++) {
      const { loopEnd } = blocks[inner] as Block;
      head.loopEnd = Math.max(head.loopEnd, loopEnd);
      inner = Math.max(inner, loopEnd);
    }
  }
}

/** The blocks with their edges and no instructions yet. Null where a jump leads to no instruction. */
function splitIntoBlocks(method: Method): Block[] | null {
  const { code } = method.declaration;
  const marks = new Uint8Array(code.length + 1);
  const starts = [0];
  const returnPoints: number[] = [];
  for (let pc = 0, next = 0; pc < code.length; pc = next) {
    next = pc + instructionLength(code, pc);
    marks[pc] = IS_INSTRUCTION;
    const opcode = opcodeAt(code, pc);
    if (opcode < Op.IFEQ) continue;
    const targets = jumpTargets(code, pc);
    for (const target of targets) starts.push(target);
    if (next < code.length && (targets.length > 0 || !goesOn(opcode) || leavesSubroutine(code, pc))) starts.push(next);
    if (callsSubroutine(opcode)) returnPoints.push(next);
  }
  const handlers = code.handlers.filter((handler) => !isSwitchTableGuard(handler, method));
  for (const { start, end, handler } of handlers) starts.push(start, handler, end < code.length ? end : 0);
  if (!starts.every((start) => marks[start])) return null;
  for (const start of starts) marks[start] = STARTS_BLOCK;

  const byStart = new Map<number, Block>();
  const lastPcs: number[] = [];
  for (let pc = 0; pc < code.length; pc++) {
    if (marks[pc] === STARTS_BLOCK) {
      const id = byStart.size;
      byStart.set(pc, {
        id,
        start: pc,
        instructions: [],
        successors: [],
        handlers: [],
        cases: [],
        width: -1,
        loopEnd: -1,
      });
    }
    if (marks[pc]) lastPcs[byStart.size - 1] = pc;
  }
  const blocks = [...byStart.values()];
  if (blocks.length * (handlers.length + returnPoints.length + code.maxLocals) > MOST_PAIRS) return null;
  for (const block of blocks) {
    const pc = lastPcs[block.id] as number;
    const opcode = opcodeAt(code, pc);
    const isLeaving = leavesSubroutine(code, pc);
    const targets = isLeaving ? returnPoints : jumpTargets(code, pc);
    const next = goesOn(opcode) && !callsSubroutine(opcode) && !isLeaving ? [pc + instructionLength(code, pc)] : [];
    for (const target of [...targets, ...next]) {
      const successor = byStart.get(target);
      if (!successor) return null;
      block.successors.push(successor);
    }
    if (opcode === Op.TABLESWITCH || opcode === Op.LOOKUPSWITCH) block.cases = casesOf(code, pc, targets.length - 1);
    for (const { start, end, handler } of handlers) {
      if (block.start >= start && block.start < end) block.handlers.push(byStart.get(handler) as Block);
    }
  }
  return blocks;
}

function parameterRegisters({ access, descriptor }: Method): number[] {
  const registers = access & Access.STATIC ? [] : [0];
  let next = registers.length;
  for (const type of parameterTypes(descriptor)) {
    registers.push(next);
    next += slotsOf(type);
  }
  return registers;
}

function build(method: Method): Body | null {
  const { code } = method.declaration;
  const blocks = splitIntoBlocks(method);
  const parameters = parameterRegisters(method);
  const locals = code.maxLocals;
  if (!blocks || parameters.some((register) => register >= locals)) return null;
  const translator = new Translator(method);
  const pending: Block[] = [];
  const enter = (block: Block, width: number): boolean => {
    if (block.width < 0) pending.push(block);
    else if (block.width !== width) return false;
    block.width = width;
    return true;
  };
  enter(blocks[0] as Block, locals);
  for (const block of pending) {
    const width = translator.translate(block, blocks[block.id + 1]?.start ?? code.length);
    if (width === null || !block.successors.every((successor) => enter(successor, width))) return null;
    if (!block.handlers.every((handler) => enter(handler, locals + 1))) return null;
  }
  findLoops(blocks);
  // An array that grew by pushing has spare room, which would double the memory that bodies take.
  for (const block of blocks) {
    block.instructions = block.instructions.slice();
    block.successors = block.successors.slice();
    block.handlers = block.handlers.slice();
  }
  return { blocks, locals, parameters };
}

/** So many bodies take some 20 MB. */
const MOST_BODIES = 4000;

let bodies = new WeakMap<Method, Body | null>();
let built = 0;

/** Lets the bodies go if they are many. Instructions are told apart by identity, so the caller must hold none. */
export function trimBodies(): void {
  if (built > MOST_BODIES) [bodies, built] = [new WeakMap(), 0];
}

/** The method's control-flow graph, built on first use. Null for code that the JVM's verifier would refuse. */
export function bodyOf(method: Method): Body | null {
  let body = bodies.get(method);
  if (body === undefined) {
    body = build(method);
    bodies.set(method, body);
    built++;
  }
  return body;
}
