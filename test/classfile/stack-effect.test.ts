import javaClassTools from 'java-class-tools';
import { expect, test } from 'vitest';
import { readClass } from '../../src/classfile/index.js';
import { goesOn, instructionLength, jumpTargets, opcodeAt } from '../../src/classfile/instructions.js';
import { localAccess, shuffle, stackEffect } from '../../src/classfile/stack-effect.js';
import { entriesOf, fixtureFiles } from '../support/fixtures.js';

const { Opcode } = javaClassTools;

const codeOf = (...bytes) => ({ bytes: Uint8Array.from(bytes), start: 0, length: bytes.length });

function depthAfter(code, pc, pool, depth) {
  const local = localAccess(code, pc);
  if (local) return depth + { load: local.size, store: -local.size, increment: 0 }[local.action];
  const stack = Array(depth).fill(0);
  if (shuffle(opcodeAt(code, pc), stack)) return stack.length;
  const [pops, pushes] = stackEffect(code, pc, pool);
  return pops > depth ? -1 : depth - pops + pushes;
}

/** The deepest that the stack gets, or why the depths cannot be right (JVMS 4.9.2). */
function deepestStack({ code, file }) {
  const depths = new Map([[0, 0], ...code.handlers.map(({ handler }) => [handler, 1])]);
  for (const [pc, depth] of depths) {
    const after = depthAfter(code, pc, file.pool, depth);
    if (after < 0) return `underflow at ${pc}`;
    const following = goesOn(opcodeAt(code, pc)) ? [pc + instructionLength(code, pc)] : [];
    // A subroutine starts with its return address on the stack, and has stored it by the time it returns.
    const atTarget = opcodeAt(code, pc) === Opcode.JSR ? after + 1 : after;
    const successors = [
      ...following.map((next) => [next, after]),
      ...jumpTargets(code, pc).map((next) => [next, atTarget]),
    ];
    for (const [next, nextDepth] of successors) {
      if ((depths.get(next) ?? nextDepth) !== nextDepth) return `two depths at ${next}`;
      depths.set(next, nextDepth);
    }
  }
  return Math.max(...depths.values());
}

test.each(fixtureFiles('.', /^(?:compilers|checks|call-graph|uses)\/.*\.jar$/))(
  'each method in %s has one depth at each join, and peaks at its max_stack',
  async (jar) => {
    const classes = Object.values(await entriesOf(jar, /\.class$/));
    const methods = classes.flatMap((bytes) => readClass(bytes, 'lean').methods).filter(({ code }) => code);
    expect(methods).not.toEqual([]);
    // The JVM asks only for an upper bound, and ecj can leave a slot to spare.
    const spare = jar.includes('ecj') ? [0, 1] : [0];
    const wrong = methods.filter((method) => !spare.includes(method.code.maxStack - deepestStack(method)));
    expect(wrong.map((each) => `${each.file.name}.${each.name}: ${deepestStack(each)}`)).toEqual([]);
  },
);

test("arithmetic, conversions and array access move the slots of the types in the instruction's name", () => {
  const slots = (type) => ('LD'.includes(type) ? 2 : 1);
  const forms = [
    [/^(.)(?:ADD|SUB|MUL|DIV|REM|AND|OR|XOR)$/, (size) => [2 * size, size]],
    [/^(.)U?SH[LR]$/, (size) => [size + 1, size]],
    [/^(.)NEG$/, (size) => [size, size]],
    [/^(.)2(.)$/, (from, to) => [from, to]],
    [/^(.)CMP[LG]?$/, (size) => [2 * size, 1]],
    [/^(.)ALOAD$/, (size) => [2, size]],
    [/^(.)ASTORE$/, (size) => [2 + size, 0]],
    [/^(.)CONST_/, (size) => [0, size]],
    [/^(.)RETURN$/, (size) => [size, 0]],
  ];
  for (const [form, effect] of forms) {
    const names = Object.keys(Opcode).filter((name) => form.test(name));
    expect(names).not.toEqual([]);
    for (const name of names) {
      expect(stackEffect(codeOf(Opcode[name]), 0, null), name).toEqual(effect(...form.exec(name).slice(1).map(slots)));
    }
  }
});

// JVMS 6.5, with the top of the stack on the right.
test.each([
  ['DUP', 'abcdd'],
  ['DUP_X1', 'abdcd'],
  ['DUP_X2', 'adbcd'],
  ['DUP2', 'abcdcd'],
  ['DUP2_X1', 'acdbcd'],
  ['DUP2_X2', 'cdabcd'],
  ['SWAP', 'abdc'],
])('%s turns abcd into %s', (name, after) => {
  const stack = [...'abcd'];
  expect([shuffle(Opcode[name], stack), stack.join('')]).toEqual([true, after]);
});

test('a local is found in the short, plain and wide forms', () => {
  const accesses = [[Opcode.DLOAD_3], [Opcode.ASTORE, 9], [Opcode.WIDE, Opcode.IINC, 1, 2, 0, 1], [Opcode.IALOAD]];
  expect(accesses.map((bytes) => localAccess(codeOf(...bytes), 0))).toEqual([
    { action: 'load', slot: 3, size: 2 },
    { action: 'store', slot: 9, size: 1 },
    { action: 'increment', slot: 258, size: 1 },
    null,
  ]);
});
