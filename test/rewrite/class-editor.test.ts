// The expected bytes follow JVMS 4.7 and 6.5. Conformance has the JVM verify real classes after the same edits.
import { expect, test } from 'vitest';
import { readClass } from '../../src/classfile/index.js';
import { editClass } from '../../src/migration/fix/class-editor.js';
import { relocatedTable } from '../../src/migration/fix/code-tables.js';
import { fix } from '../../src/pipeline/fix.js';
import { ACONST_NULL, ClassWriter, PUBLIC_STATIC, RETURN, u2 } from '../support/class-writer.js';
import { jarOf } from '../support/fixtures.js';
import { reasonOf } from './support.js';

const [NOP, ICONST_0, LCONST_0, POP, POP2, GOTO, INVOKEINTERFACE] = [0x00, 0x03, 0x09, 0x57, 0x58, 0xa7, 0xb9];
const COUNTER = 'org/apache/hadoop/mapreduce/Counter';

function edited(kind, pc, instructionsOf) {
  const writer = new ClassWriter('A');
  const bytes = writer.method(PUBLIC_STATIC, 'run', '()V', instructionsOf(writer)).bytes();
  const { methods, pool } = readClass(editClass(bytes, [{ kind, entry: 'A.class', method: 0, pc }]), 'library');
  const { code } = methods[0];
  return { instructions: [...code.bytes.subarray(code.start, code.start + code.length)], pool };
}

test.each([
  ['invokeVirtual', '()V', [NOP, NOP, POP]],
  ['invokeVirtual', '(Z)V', [NOP, NOP, POP2]],
  ['invokeVirtual', '(J)V', [NOP, POP2, POP]],
  ['invokeVirtual', '(JI)V', [POP, POP2, POP]],
  ['invokeVirtual', '()[J', [NOP, POP, ACONST_NULL]],
  ['invokeStatic', '()J', [NOP, NOP, LCONST_0]],
  ['invokeStatic', '(LA;)Z', [NOP, POP, ICONST_0]],
])('a dropped %s of %s leaves the stack as the call did', (invoke, descriptor, expected) => {
  const { instructions } = edited('drop', 0, (writer) => writer[invoke]('B', 'call', descriptor));
  expect(instructions).toEqual([...expected, RETURN]);
});

test('a relinked call counts its slots, and the jumps over it and to it follow', () => {
  const { instructions, pool } = edited('relink', 3, (writer) => [
    ...[GOTO, ...u2(6)],
    ...writer.invokeVirtual(COUNTER, 'increment', '(J)V'),
    ...[GOTO, ...u2(-3)],
  ]);
  const member = pool.size - 1;
  expect(instructions).toEqual([
    ...[GOTO, ...u2(10)],
    ...[NOP, NOP, INVOKEINTERFACE, ...u2(member), 3, 0],
    ...[GOTO, ...u2(-7)],
    RETURN,
  ]);
  expect([pool.tag(member), pool.owner(member), pool.name(member)]).toEqual([11, COUNTER, 'increment']);
});

const afterTen = (pc) => (pc > 10 ? pc + 4 : pc);
const table = (name, count, bytes) => [...relocatedTable(name, Buffer.of(...u2(count), ...bytes), afterTen)].slice(2);

test.each([
  ['that stays short', 1, [59], [63]],
  ['that outgrows its type', 1, [60], [251, ...u2(64)]],
  ['with a stack item that outgrows its type', 1, [64 + 62, 1], [247, ...u2(66), 1]],
  ['after one that has moved', 2, [20, 5], [24, 5]],
  ['that drops locals', 1, [249, ...u2(11)], [249, ...u2(15)]],
  ['that adds locals', 1, [253, ...u2(11), 4, 7, ...u2(12)], [253, ...u2(15), 4, 7, ...u2(12)]],
  [
    'with an object not yet constructed',
    1,
    [255, ...u2(30), ...u2(1), 8, ...u2(10), ...u2(1), 8, ...u2(12)],
    [255, ...u2(34), ...u2(1), 8, ...u2(10), ...u2(1), 8, ...u2(16)],
  ],
])('a frame %s is relocated', (_, count, before, after) => {
  expect(table('StackMapTable', count, before)).toEqual(after);
});

test('lines and variables follow their instructions, and an unknown table is dropped', () => {
  expect(table('LineNumberTable', 2, [10, 70, 13, 71].flatMap(u2))).toEqual([10, 70, 17, 71].flatMap(u2));
  for (const name of ['LocalVariableTable', 'LocalVariableTypeTable']) {
    expect(table(name, 1, [2, 20, 30, 31, 1].flatMap(u2))).toEqual([2, 24, 30, 31, 1].flatMap(u2));
  }
  expect(relocatedTable('CharacterRangeTable', Buffer.of(0, 0), afterTen)).toBeNull();
});

function counting(padding, attributesOf = () => []) {
  const writer = new ClassWriter('A');
  const call = [ACONST_NULL, LCONST_0, ...writer.invokeVirtual(COUNTER, 'increment', '(J)V')];
  const code = writer.code([...call, ...new Array(padding).fill(NOP), RETURN], { attributes: attributesOf(writer) });
  writer.methods.push(writer.member(PUBLIC_STATIC, 'run', '()V', [code]));
  return jarOf({ 'A.class': writer.bytes() });
}

test('a method grows only while every jump in it is sure to fit', async () => {
  expect((await fix(await counting(0x7fff - 10))).changes).toHaveLength(1);
  expect((await fix(await counting(0x7fff - 9))).left.map(reasonOf)).toEqual(['tooLarge']);
});

test('a damaged table is refused by name', async () => {
  const jar = await counting(0, (writer) => [writer.attribute('StackMapTable', [...u2(2), 255])]);
  await expect(fix(jar, { shortcuts: 'on' })).rejects.toThrow(/^Cannot fix job\.jar\. A\.class: .*damaged/);
});
