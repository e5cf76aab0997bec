import { parameterTypes, resultType, slotsOf } from '../../classfile/descriptor.js';
import { readClass } from '../../classfile/index.js';
import { constantAt, opcodeAt } from '../../classfile/instructions.js';
import { Op } from '../../classfile/opcodes.js';
import type { Code } from '../../classfile/structure.js';
import type { CallEdit, ClassEdit } from '../../model/fix-plan.js';
import { groupBy } from '../../model/group-by.js';
import { shorts, spliced } from './bytes.js';
import { replaceInstructions } from './code-editor.js';
import { PoolEditor } from './pool-editor.js';

const ACONST_NULL = 1;
const FCONST_0 = 11;
const DCONST_0 = 14;
const POP2 = Op.POP + 1;

/** A stand-in for an unused result, by the first letter of its type. The rest are held as an `int`. */
const ZEROS: Readonly<Record<string, readonly number[]>> = {
  V: [],
  L: [ACONST_NULL],
  '[': [ACONST_NULL],
  J: [Op.LCONST_0],
  F: [FCONST_0],
  D: [DCONST_0],
};

/** The slots of each value that the call takes from the stack, the topmost last. */
function operandSizes(opcode: number, descriptor: string): number[] {
  return [...(opcode === Op.INVOKESTATIC ? [] : [1]), ...parameterTypes(descriptor).map(slotsOf)];
}

/** Discards operands that have been evaluated. `pop2` takes a `long` or `double`, or two other values. */
function pops(sizes: readonly number[]): number[] {
  if (sizes.length === 0) return [];
  if (sizes.at(-1) === 2) return [POP2, ...pops(sizes.slice(0, -1))];
  return sizes.at(-2) === 1 ? [POP2, ...pops(sizes.slice(0, -2))] : [Op.POP, ...pops(sizes.slice(0, -1))];
}

function withoutLastParameter(descriptor: string): string {
  return `(${parameterTypes(descriptor).slice(0, -1).join('')})${resultType(descriptor)}`;
}

function instructionsFor({ kind, pc }: CallEdit, code: Code, constants: PoolEditor): Buffer {
  const opcode = opcodeAt(code, pc);
  const member = constantAt(code, pc);
  const descriptor = constants.pool.descriptor(member);
  const sizes = operandSizes(opcode, descriptor);
  switch (kind) {
    case 'drop':
      return Buffer.of(...pops(sizes), ...(ZEROS[resultType(descriptor).charAt(0)] ?? [Op.ICONST_0]));
    case 'drop-argument': {
      const overload = constants.overload(member, withoutLastParameter(descriptor));
      return Buffer.of(...pops(sizes.slice(-1)), opcode, ...shorts(overload));
    }
    case 'relink': {
      const slots = sizes.reduce((sum, size) => sum + size);
      return Buffer.of(Op.INVOKEINTERFACE, ...shorts(constants.asInterfaceMethod(member)), slots, 0);
    }
  }
}

/** The bytes of a class after the edits. Where a call is both dropped and relinked, it is dropped. */
export function editClass(bytes: Buffer, edits: readonly ClassEdit[]): Buffer {
  const { methods } = readClass(bytes, 'lean');
  const constants = new PoolEditor(bytes);
  const calls: CallEdit[] = [];
  for (const edit of edits) {
    if (edit.kind === 'relink-handle') constants.relinkHandles(edit.member);
    else calls.push(edit);
  }
  const bodies = Array.from(
    groupBy(calls, ({ method }) => method),
    ([position, inMethod]) => {
      const code = methods[position]?.code as Code;
      const instructions = new Map<number, Buffer>();
      for (const edit of inMethod) {
        if (edit.kind === 'drop' || !instructions.has(edit.pc))
          instructions.set(edit.pc, instructionsFor(edit, code, constants));
      }
      return replaceInstructions(bytes, constants.pool, code, instructions);
    },
  );
  return spliced(bytes, [...constants.splices(), ...bodies]);
}
