// Def-use chains within one method, found on demand. Both directions look through copies.

import { className, parameterTypes, resultType } from '../../classfile/descriptor.js';
import { memoised } from '../../model/memoised.js';
import { type Block, type Body, type Instruction, instructionAt, NO_REGISTER, type Operation } from './body.js';
import { bodyOf } from './control-flow.js';
import type { Method, Site } from './method.js';

/** The instruction that makes a value, the place of an argument (the receiver first), or null for a caught exception. */
export type Definition = Instruction | number | null;

export interface Use {
  readonly instruction: Instruction;
  /** Which of its operands the value is. */
  readonly operand: number;
}

/** By the id of a block, the blocks that lead to it, and whether each does so by throwing. */
const predecessorsIn = memoised(({ blocks }: Body) => {
  const lists = blocks.map((): { block: Block; throws: boolean }[] => []);
  for (const block of blocks) {
    for (const { id } of block.successors) lists[id]?.push({ block, throws: false });
    for (const { id } of block.handlers) lists[id]?.push({ block, throws: true });
  }
  return lists;
});

export function instructionOf({ method, pc }: Site): Instruction | undefined {
  const body = bodyOf(method);
  return body ? instructionAt(body, pc) : undefined;
}

/** Adds to `found` the last writes to an operand's register on each path to the instruction. */
function addReaching(found: Set<Definition>, body: Body, user: Instruction, operand: number): void {
  const register = user.operands[operand] as number;
  const { instructions } = user.block;
  for (let at = instructions.indexOf(user) - 1; at >= 0; at--) {
    const earlier = instructions[at] as Instruction;
    if (earlier.target === register) return void found.add(earlier);
  }
  const entered = new Set([user.block]);
  for (const { id } of entered) {
    if (id === 0) found.add(body.parameters.includes(register) ? body.parameters.indexOf(register) : null);
    for (const { block, throws } of predecessorsIn(body)[id] ?? []) {
      if (throws && register >= body.locals) {
        found.add(null);
        continue;
      }
      const writes = block.instructions.filter(({ target }) => target === register);
      for (const write of throws ? writes : writes.slice(-1)) found.add(write);
      if (throws || writes.length === 0) entered.add(block);
    }
  }
}

function does(definition: Definition, operation: Operation): definition is Instruction {
  return typeof definition === 'object' && definition?.operation === operation;
}

/** Where an operand may come from. */
export function definitionsOf(method: Method, user: Instruction, operand: number): Definition[] {
  if (user.operands[operand] === undefined) return [null];
  const body = bodyOf(method) as Body;
  const found = new Set<Definition>();
  addReaching(found, body, user, operand);
  for (const each of found) if (does(each, 'copy')) addReaching(found, body, each, 0);
  return [...found].filter((each): boolean => !does(each, 'copy'));
}

/** The instructions that may take what an instruction makes, or the argument at a place. */
export function usersOf(method: Method, definition: Instruction | number): Use[] {
  const { blocks, locals, parameters } = bodyOf(method) as Body;
  const uses: Use[] = [];
  const sources = new Set([definition]);
  for (const source of sources) {
    const register = typeof source === 'number' ? (parameters[source] ?? NO_REGISTER) : source.target;
    if (register === NO_REGISTER) continue;
    const entered = new Set<Block>();
    const scan = ({ instructions, successors, handlers }: Block, from: number): void => {
      if (register < locals) for (const handler of handlers) entered.add(handler);
      for (let at = from; at < instructions.length; at++) {
        const instruction = instructions[at] as Instruction;
        for (let operand = 0; operand < instruction.operands.length; operand++) {
          if (instruction.operands[operand] !== register) continue;
          if (instruction.operation === 'copy') sources.add(instruction);
          else uses.push({ instruction, operand });
        }
        if (instruction.target === register) return;
      }
      for (const successor of successors) if (register < successor.width) entered.add(successor);
    };
    if (typeof source === 'number') entered.add(blocks[0] as Block);
    else scan(source.block, source.block.instructions.indexOf(source) + 1);
    for (const block of entered) scan(block, 0);
  }
  return uses;
}

/** The descriptor of a value's declared type, where the bytecode tells it. */
function descriptorOf(method: Method, definition: Definition): string | null {
  if (definition === null) return null;
  if (typeof definition === 'number') {
    const types = parameterTypes(method.descriptor);
    return types[definition - ((bodyOf(method) as Body).parameters.length - types.length)] ?? `L${method.owner.name};`;
  }
  const { pool } = method.owner.loaded.file;
  const { operation, constant, variant } = definition;
  if (operation === 'call' || operation === 'get-field' || operation === 'get-static')
    return resultType(pool.descriptor(constant));
  if (operation === 'new-array') return variant === 'reference' ? `[L${pool.text(constant)};` : null;
  if (operation === 'new' || operation === 'cast')
    return pool.text(constant)[0] === '[' ? pool.text(constant) : `L${pool.text(constant)};`;
  if (operation !== 'array-load') return null;
  const array = definitionsOf(method, definition, 0).find((each): boolean => !does(each, 'array-load'));
  return descriptorOf(method, array ?? null)?.slice(1) ?? null;
}

/** The classes that an operand is declared as. */
export function declaredTypesOf(method: Method, user: Instruction, operand: number): string[] {
  return definitionsOf(method, user, operand).flatMap((each) => className(descriptorOf(method, each) ?? '') ?? []);
}

/** The instructions that fill an array which the method makes for this operand, as it does for varargs. */
export function storesInto(method: Method, user: Instruction, operand: number): Instruction[] {
  return definitionsOf(method, user, operand)
    .flatMap((each) => (does(each, 'new-array') ? usersOf(method, each) : []))
    .filter((use) => use.instruction.operation === 'array-store' && use.operand === 0)
    .map(({ instruction }) => instruction);
}

/** Whether a result is used or stored, and not dropped at once. */
export function isKept(method: Method, definition: Instruction): boolean {
  const { instructions } = definition.block;
  const next = instructions[instructions.indexOf(definition) + 1];
  return next?.operands.includes(definition.target) === true || usersOf(method, definition).length > 0;
}
