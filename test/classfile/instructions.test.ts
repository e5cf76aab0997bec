import javaClassTools from 'java-class-tools';
import { expect, test } from 'vitest';
import { readClass } from '../../src/classfile/index.js';
import { goesOn, instructionLength, jumpTargets, opcodeAt } from '../../src/classfile/instructions.js';
import { Op } from '../../src/classfile/opcodes.js';
import { u2, u4 } from '../support/class-writer.js';
import { entriesOf, fixtureFiles } from '../support/fixtures.js';

const { InstructionParser, Opcode } = javaClassTools;

/** Code that starts at an odd place in its buffer: a switch is aligned to the method's start, not the file's. */
const codeOf = (bytes) => ({ bytes: Uint8Array.of(0xff, ...bytes), start: 1, length: bytes.length });

test('each opcode has the number that java-class-tools gives its name', () => {
  expect(Opcode).toMatchObject(Op);
});

test("every compiler's code splits into the instructions that java-class-tools finds", async () => {
  const jars = await Promise.all(
    fixtureFiles('compilers', /\.jar$/).map((jar) => entriesOf(`compilers/${jar}`, /\.class$/)),
  );
  const methods = jars.flatMap(Object.values).flatMap((bytes) => readClass(bytes, 'lean').methods);
  expect(methods).not.toEqual([]);
  for (const code of methods.flatMap((method) => method.code ?? [])) {
    const opcodes = [];
    for (let pc = 0; pc < code.length; pc += instructionLength(code, pc)) opcodes.push(opcodeAt(code, pc));
    const parsed = InstructionParser.fromBytecode([...code.bytes.subarray(code.start, code.start + code.length)]);
    expect(opcodes).toEqual(parsed.map(({ opcode }) => opcode));
  }
});

test.each([0, 1, 2, 3])('a switch at offset %i is padded to a multiple of four', (pc) => {
  const switchOf = (opcode, words) =>
    codeOf([...Array(pc).fill(0), opcode, ...Array(3 - pc).fill(0), ...words.flatMap(u4)]);
  const table = switchOf(Opcode.TABLESWITCH, [50, -1, 0, 60, 70]);
  const lookup = switchOf(Opcode.LOOKUPSWITCH, [50, 2, 1000, 60, 2000, 70]);
  const empty = switchOf(Opcode.LOOKUPSWITCH, [50, 0]);
  expect([table, lookup, empty].map((code) => pc + instructionLength(code, pc))).toEqual([24, 28, 12]);
  expect([table, lookup, empty].map((code) => jumpTargets(code, pc).map((target) => target - pc))).toEqual([
    [50, 60, 70],
    [50, 60, 70],
    [50],
  ]);
});

test('wide widens one operand, or both of iinc', () => {
  const lengths = [Opcode.ALOAD, Opcode.RET, Opcode.IINC].map((op) => instructionLength(codeOf([Opcode.WIDE, op]), 0));
  expect(lengths).toEqual([4, 4, 6]);
});

test('a jump can go backwards', () => {
  expect(jumpTargets(codeOf([0, 0, Opcode.IFNULL, ...u2(-2)]), 2)).toEqual([0]);
  expect(jumpTargets(codeOf([0, 0, Opcode.GOTO_W, ...u4(-1)]), 2)).toEqual([1]);
});

test('only jumps, switches, returns and athrow never go on to the next instruction', () => {
  const stops = Object.keys(Opcode).filter((name) => !goesOn(Opcode[name]));
  expect(stops.sort().join(' ')).toBe(
    'ARETURN ATHROW DRETURN FRETURN GOTO GOTO_W IRETURN LOOKUPSWITCH LRETURN RET RETURN TABLESWITCH',
  );
});
