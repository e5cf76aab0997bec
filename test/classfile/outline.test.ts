import { describe, expect, test } from 'vitest';
import { Tag } from '../../src/classfile/constant-pool.js';
import { ClassFormatError, readClass } from '../../src/classfile/index.js';
import { Op } from '../../src/classfile/opcodes.js';
import { ACONST_NULL, ClassWriter, PUBLIC, PUBLIC_STATIC, RETURN, u2 } from '../support/class-writer.js';

const LDC_W = 0x13;
const PUBLIC_NATIVE = 0x101;
const REF_INVOKE_STATIC = 6;

function sitesOf({ outline, pool }, member) {
  const first = outline.firstSite(member);
  return Array.from({ length: outline.firstSite(member + 1) - first }, (_, at) => first + at).map((site) => [
    outline.pc(site),
    outline.opcode(site),
    outline.tag(site),
    outline.classConstant(site) === 0 ? null : pool.text(outline.classConstant(site)),
    outline.isIndirect(site),
  ]);
}

/** A class that loads one dynamic constant `loads` times. Its arguments are itself and `types` classes. */
function withDynamicConstant(types, loads) {
  const writer = new ClassWriter('a/Dynamic', { major: 55 });
  const handle = writer.constant([
    Tag.METHOD_HANDLE,
    REF_INVOKE_STATIC,
    ...u2(writer.methodRef('a/Boot', 'make', '()V')),
  ]);
  const nameAndType = writer.constant([12, ...u2(writer.utf8('value')), ...u2(writer.utf8('I'))]);
  const dynamic = writer.constant([Tag.DYNAMIC, ...u2(0), ...u2(nameAndType)]);
  const held = [dynamic, ...Array.from({ length: types }, (_, index) => writer.type(`a/T${index}`))];
  writer.attributes.push(writer.attribute('BootstrapMethods', [1, handle, held.length, ...held].flatMap(u2)));
  const load = [LDC_W, ...u2(dynamic), Op.POP];
  return writer.method(PUBLIC_STATIC, 'load', '()V', Array(loads).fill(load).flat()).bytes();
}

describe.each(['library', 'lean'])('by the %s reader', (reader) => {
  test('an outline has methods, then fields, each with its own sites, and a catch as an instanceof', () => {
    const writer = new ClassWriter('a/Plain');
    const handlers = [writer.type('a/Fault'), 0].map((type) => [0, 4, 4, type].flatMap(u2));
    const code = writer.code([ACONST_NULL, ...writer.invokeVirtual('a/Other', 'run'), RETURN], { handlers });
    writer.fields.push(writer.member(PUBLIC, 'count', 'I', []));
    writer.methods.push(writer.member(PUBLIC, 'call', '()V', [code]), writer.member(PUBLIC_NATIVE, 'bare', '()J', []));
    writer.method(PUBLIC_STATIC, 'make', '()V', writer.create('a/Made'));
    const file = readClass(writer.bytes(), reader);
    const { outline, pool } = file;
    const members = [...Array(outline.memberCount).keys()];
    const header = (at) => [
      `${pool.utf8(outline.nameIndex(at))} ${pool.utf8(outline.descriptorIndex(at))}`,
      outline.access(at),
      outline.hasCode(at),
    ];
    expect(members.map(header)).toEqual([
      ['call ()V', PUBLIC, true],
      ['bare ()J', PUBLIC_NATIVE, false],
      ['make ()V', PUBLIC_STATIC, true],
      ['count I', PUBLIC, false],
    ]);
    expect(outline.bodyCount).toBe(2);
    expect(members.map((member) => sitesOf(file, member))).toEqual([
      [
        [1, Op.INVOKEVIRTUAL, Tag.METHOD, 'a/Other', false],
        [4, Op.INSTANCEOF, Tag.CLASS, 'a/Fault', true],
      ],
      [],
      [
        [0, Op.NEW, Tag.CLASS, 'a/Made', false],
        [4, Op.INVOKESPECIAL, Tag.METHOD, 'a/Made', false],
      ],
      [],
    ]);
  });

  test('offsets and indexes past 32,767 stay positive', () => {
    const writer = new ClassWriter('a/Large');
    for (let count = 0; count < 33_000; count++) writer.utf8('');
    writer.method(PUBLIC_STATIC, 'late', '()V', [...Array(40_000).fill(0), ...writer.invokeStatic('a/Other', 'run')]);
    const file = readClass(writer.bytes(), reader);
    expect(sitesOf(file, 0)).toEqual([[40_000, Op.INVOKESTATIC, Tag.METHOD, 'a/Other', false]]);
    expect([file.pool.utf8(file.outline.nameIndex(0)), file.pool.name(file.outline.constant(0))]).toEqual([
      'late',
      'run',
    ]);
  });

  test('a dynamic constant that holds itself lists what it holds once', () => {
    expect(sitesOf(readClass(withDynamicConstant(1, 1), reader), 0)).toEqual([
      [0, LDC_W, Tag.DYNAMIC, null, false],
      [0, Op.INVOKESTATIC, Tag.METHOD, 'a/Boot', true],
      [0, Op.INSTANCEOF, Tag.CLASS, 'a/T0', true],
    ]);
  });

  test('many loads of many arguments are refused, and many of either alone are read', () => {
    const read = (types, loads) => () => readClass(withDynamicConstant(types, loads), reader);
    expect(read(500, 500)).toThrow(ClassFormatError);
    expect(read(500, 500)).toThrow('too tangled');
    expect([read(500, 1), read(1, 500)].map((each) => each().outline.firstSite(1))).toEqual([502, 1500]);
  });
});
