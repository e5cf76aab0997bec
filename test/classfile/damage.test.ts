import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ClassFormatError, readClass } from '../../src/classfile/index.js';
import { ClassWriter, PUBLIC, RETURN, u2, u4 } from '../support/class-writer.js';
import { entriesOf } from '../support/fixtures.js';
import { plainClass, READERS } from './plain-class.js';

const HUGE = 0xffff_fff0;
const CUT_SHORT = /cut short/;
const WRONG_CONSTANT = /missing or of the wrong kind/;
const BAD_INSTRUCTION = /invalid instruction/;

const inClass = (attribute) => (writer) => writer.attributes.push(attribute(writer));
const inMethod = (attribute) => (writer) => writer.methods.push(writer.member(PUBLIC, 'm', '()V', [attribute(writer)]));
const running = (instructions) => inMethod((writer) => writer.code(instructions(writer)));

const DAMAGE = [
  ['an attribute of 4 GB', inClass((w) => w.attribute('Other', [], HUGE)), CUT_SHORT],
  ['a source map of 4 GB', inClass((w) => w.attribute('SourceDebugExtension', [], HUGE)), CUT_SHORT],
  ['code of 4 GB', inMethod((w) => w.code([RETURN], { length: HUGE })), CUT_SHORT],
  ['65,535 bootstrap methods that are not there', inClass((w) => w.attribute('BootstrapMethods', u2(-1))), CUT_SHORT],
  [
    '65,535 line numbers that are not there',
    inMethod((w) => w.code([RETURN], { attributes: [w.attribute('LineNumberTable', u2(-1))] })),
    CUT_SHORT,
  ],
  ['text longer than the file', (w) => w.constant([1, ...u2(-1)]), CUT_SHORT],
  ['empty code', running(() => []), /impossible length/],
  [
    'a table switch of 4 billion cases',
    running(() => [0xaa, 0, 0, 0, ...u4(0), ...u4(-(2 ** 31)), ...u4(2 ** 31 - 1)]),
  ],
  ['a lookup switch of 2 billion cases', running(() => [0xab, 0, 0, 0, ...u4(0), ...u4(2 ** 31 - 1)])],
  ['a lookup switch of minus one case', running(() => [0xab, 0, 0, 0, ...u4(0), ...u4(-1), RETURN])],
  ['an unknown opcode', running(() => [0xee, RETURN])],
  ['an operand past the end of the code', running(() => [0xb8, 0])],
  ['an unknown tag', (w) => w.constant([2, 0, 0]), /unknown tag 2/],
  ['a call to a text constant', running((w) => [0xb8, ...u2(w.utf8('x')), RETURN]), WRONG_CONSTANT],
  ['a call to constant zero', running(() => [0xb8, 0, 0, RETURN]), WRONG_CONSTANT],
  ['a class constant that points past the pool', (w) => w.constant([7, ...u2(999)]), WRONG_CONSTANT],
  ['a class constant that points at itself', (w) => w.constant([7, ...u2(w.utf8('x') + 1)]), WRONG_CONSTANT],
  [
    'a handler for a text constant',
    inMethod((w) => w.code([RETURN], { handlers: [[0, 1, 0, w.utf8('x')].flatMap(u2)] })),
    WRONG_CONSTANT,
  ],
].map(([name, damage, message = BAD_INSTRUCTION]) => ({ name, damage, message }));

const [compiled] = Object.values(await entriesOf('compilers/java/java-17.jar', /Mapper\.class$/));

/** The class, or the message that refuses it. Any other error fails the test. */
function outcome(bytes, reader) {
  try {
    return plainClass(readClass(bytes, reader));
  } catch (error) {
    if (error instanceof ClassFormatError) return error.message;
    throw error;
  }
}

describe.each(READERS)('the %s reader', (reader) => {
  test.each(DAMAGE)('refuses $name', ({ damage, message }) => {
    const writer = new ClassWriter('p/C');
    damage(writer);
    expect(outcome(writer.bytes(), reader)).toMatch(message);
  });

  test('refuses a class cut short at any byte, and one with bytes left over (JVMS 4.8)', () => {
    const cuts = Array.from(compiled, (_, length) => compiled.subarray(0, length));
    const outcomes = [...cuts, Buffer.concat([compiled, Buffer.of(0)])].map((bytes) => outcome(bytes, reader));
    expect([...new Set(outcomes)]).toEqual([expect.stringMatching(/does not start/), expect.stringMatching(CUT_SHORT)]);
  });

  test('skips an attribute that it has no use for, whatever is in it, as the JVM does', () => {
    const writer = new ClassWriter('p/C');
    const junk = (name) => writer.attribute(name, [0xff, 0xff, 0xff]);
    writer.fields.push(writer.member(PUBLIC, 'f', 'I', [junk('Code'), junk('SourceFile')]));
    const code = writer.code([RETURN], { attributes: [junk('Code'), junk('RuntimeInvisibleTypeAnnotations')] });
    writer.methods.push(writer.member(PUBLIC, 'm', '()V', [junk('BootstrapMethods'), code]));
    writer.attributes.push(junk('RuntimeInvisibleAnnotations'), junk('Code'));
    writer.attributes.push(writer.attribute('SourceFile', u2(writer.utf8('C.java'))));
    expect(outcome(writer.bytes(), reader)).toMatchObject({
      sourceFile: 'C.java',
      fields: [{ name: 'f' }],
      methods: [{ name: 'm', instructions: 'b1' }],
    });
  });
});

test('with any bytes changed, both readers give the same class or the same refusal', () => {
  const edits = fc.array(fc.tuple(fc.nat(compiled.length - 1), fc.nat(255)), { minLength: 1, maxLength: 3 });
  const agree = (changes) => {
    const bytes = Buffer.from(compiled);
    for (const [at, value] of changes) bytes[at] = value;
    expect(outcome(bytes, 'library')).toEqual(outcome(bytes, 'lean'));
  };
  fc.assert(fc.property(edits, agree), { seed: 1, numRuns: 1000 });
});
