import { Access } from '../../classfile/access.js';
import { argumentSlots } from '../../classfile/descriptor.js';
import {
  byteOperand,
  goesOn,
  instructionLength,
  jumpTargets,
  opcodeAt,
  switchCases,
} from '../../classfile/instructions.js';
import { Op } from '../../classfile/opcodes.js';
import type { Code, Handler } from '../../classfile/structure.js';
import { type Block, type Body, blockAt } from './body.js';
import type { Method } from './method.js';
import { Translator } from './translate.js';

/** Real methods stay far below this many pairs of a block and a handler or a register. */
const MOST_PAIRS = 4_000_000;
const NONE: readonly never[] = [];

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

function emptyBlock(start: number, id: number): Block {
  return { id, start, instructions: NONE, successors: NONE, handlers: NONE, cases: NONE, width: -1, loopEnd: -1 };
}

/** The blocks with their edges and no instructions yet. Null where control can come to no instruction. */
function splitIntoBlocks(method: Method): Block[] | null {
  const { code } = method.declaration;
  /** By the offset at which an instruction ends, where it starts. */
  const previous = new Array<number>(code.length + 1);
  const starts = new Set([0]);
  const returnPoints: number[] = [];
  for (let pc = 0, next = 0; pc < code.length; pc = next) {
    next = pc + instructionLength(code, pc);
    previous[next] = pc;
    const opcode = opcodeAt(code, pc);
    if (opcode < Op.IFEQ) continue;
    const targets = jumpTargets(code, pc);
    for (const target of targets) starts.add(target);
    if (targets.length > 0 || !goesOn(opcode) || leavesSubroutine(code, pc)) starts.add(next);
    if (callsSubroutine(opcode)) returnPoints.push(next);
  }
  const handlers = code.handlers.filter((handler) => !isSwitchTableGuard(handler, method));
  for (const { start, end, handler } of handlers) starts.add(start).add(handler).add(Math.min(end, code.length));
  starts.delete(code.length);
  const blocks = [...starts].sort((left, right) => left - right).map(emptyBlock);
  const isInstruction = (pc: number): boolean => pc === 0 || (pc < code.length && previous[pc] !== undefined);
  if (!blocks.every(({ start }) => isInstruction(start))) return null;
  if (blocks.length * (handlers.length + returnPoints.length + code.maxLocals) > MOST_PAIRS) return null;

  for (const block of blocks) {
    const next = blocks[block.id + 1]?.start ?? code.length;
    const pc = previous[next] as number;
    const opcode = opcodeAt(code, pc);
    let targets = jumpTargets(code, pc);
    if (leavesSubroutine(code, pc)) targets = returnPoints;
    else if (goesOn(opcode) && !callsSubroutine(opcode)) targets = [...targets, next];
    const catching = handlers.filter(({ start, end }) => block.start >= start && block.start < end);
    if (!targets.every(isInstruction) || !catching.every(({ handler }) => isInstruction(handler))) return null;
    block.successors = targets.map((target) => blockAt({ blocks }, target));
    if (catching.length > 0) block.handlers = catching.map(({ handler }) => blockAt({ blocks }, handler));
    if (opcode === Op.TABLESWITCH || opcode === Op.LOOKUPSWITCH) block.cases = switchCases(code, pc);
  }
  return blocks;
}

function build(method: Method): Body | null {
  const { code } = method.declaration;
  const blocks = splitIntoBlocks(method);
  const parameters = argumentSlots(method.descriptor, !(method.access & Access.STATIC)).slice(0, -1);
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
