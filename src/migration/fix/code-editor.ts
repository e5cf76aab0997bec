// Replaces instructions in one `Code` attribute (JVMS 4.7.3).
import type { ConstantPool } from '../../classfile/constant-pool.js';
import { Cursor } from '../../classfile/cursor.js';
import { instructionLength, instructionOffsets, jumpOperands } from '../../classfile/instructions.js';
import type { Code } from '../../classfile/structure.js';
import { type Splice, shorts, spliced, withLength } from './bytes.js';
import { type Relocation, relocatedTable } from './code-tables.js';

/** A switch is padded to a multiple of four, so code that grows by such multiples leaves every switch its length. */
export const ALIGNMENT = 4;
/** Every jump in a method of this length fits in two bytes. */
export const LONGEST_MOVABLE_CODE = 0x7fff;

/** From the attribute's length to its first instruction lie that length, two limits and the length of the code. */
const HEADER_SIZE = 12;
const HANDLER_SIZE = 8;

/** The padding is `nop`, which is zero. It comes first, so that a result is still taken by the next instruction. */
function replacementAt(code: Code, pc: number, instructions: Buffer): Splice {
  const length = instructionLength(code, pc);
  const growth = Math.ceil(Math.max(0, instructions.length - length) / ALIGNMENT) * ALIGNMENT;
  const bytes = Buffer.concat([Buffer.alloc(length + growth - instructions.length), instructions]);
  return { start: pc, end: pc + length, bytes };
}

function relocationAfter(replacements: readonly Splice[]): Relocation {
  return (pc) =>
    replacements.reduce(
      (moved, { start, end, bytes }) => (start < pc ? moved + bytes.length - (end - start) : moved),
      pc,
    );
}

function withJumpsRelocated(code: Code, relocate: Relocation): Buffer {
  const instructions = Buffer.from(code.bytes.subarray(code.start, code.start + code.length));
  for (const pc of instructionOffsets(code)) {
    for (const { at, size } of jumpOperands(code, pc)) {
      const target = pc + instructions.readIntBE(at, size);
      instructions.writeIntBE(relocate(target) - relocate(pc), at, size);
    }
  }
  return instructions;
}

function relocatedAttributes(cursor: Cursor, pool: ConstantPool, relocate: Relocation): Buffer[] {
  return Array.from({ length: cursor.u2() }).flatMap(() => {
    const name = cursor.u2();
    const start = cursor.skip(cursor.u4());
    const table = relocatedTable(pool.utf8(name), cursor.bytes.subarray(start, cursor.at), relocate);
    return table ? [Buffer.concat([shorts(name), withLength(table)])] : [];
  });
}

/**
 * Gives the changes to the class file that put new instructions in place of those at some offsets. The new ones hold
 * no jump, and need no more stack than the old. Offsets move only where one is longer.
 */
export function replaceInstructions(
  classFile: Buffer,
  pool: ConstantPool,
  code: Code,
  instructionsByPc: ReadonlyMap<number, Buffer>,
): Splice {
  const replacements = Array.from(instructionsByPc, ([pc, instructions]) => replacementAt(code, pc, instructions));
  const relocate = relocationAfter(replacements);
  const instructions = spliced(withJumpsRelocated(code, relocate), replacements);
  const codeEnd = code.start + code.length;
  if (instructions.length === code.length) return { start: code.start, end: codeEnd, bytes: instructions };

  const handlers = code.handlers.map(({ start, end, handler, catchType }) =>
    shorts(relocate(start), relocate(end), relocate(handler), catchType),
  );
  const cursor = new Cursor(classFile);
  cursor.skip(codeEnd + 2 + HANDLER_SIZE * handlers.length);
  const attributes = relocatedAttributes(cursor, pool, relocate);
  const content = Buffer.concat([
    shorts(code.maxStack, code.maxLocals),
    withLength(instructions),
    shorts(handlers.length),
    ...handlers,
    shorts(attributes.length),
    ...attributes,
  ]);
  return { start: code.start - HEADER_SIZE, end: cursor.at, bytes: withLength(content) };
}
