import { describe, expect, test } from 'vitest';
import { ClassFile, readClass } from '../../src/classfile/index.js';
import { readLean } from '../../src/classfile/lean-reader.js';
import { readWithLibrary } from '../../src/classfile/library-reader.js';
import { ClassWriter, PUBLIC, RETURN, u2, u4 } from '../support/class-writer.js';
import { entriesOf, fixtureFiles } from '../support/fixtures.js';
import { plainClass, READERS } from './plain-class.js';

const compiledJars = fixtureFiles('.', /\.jar$/).filter((jar) => !jar.includes('/target/'));

test.each(compiledJars)('both readers give the same classes for %s', async (jar) => {
  const classes = Object.values(await entriesOf(jar, /\.class$/));
  // Not through `readClass`, which would hide a failure of the library by falling back.
  const read = (reader) => classes.map((bytes) => plainClass(new ClassFile(bytes, reader(bytes))));
  expect(classes).not.toEqual([]);
  expect(read(readLean)).toEqual(read(readWithLibrary));
});

describe.each(READERS)('the %s reader', (reader) => {
  test('reads what javap shows of a compiled class', async () => {
    const [bytes] = Object.values(await entriesOf('wordcount/wordcount.jar', /SplitMapper/));
    const { methods, fields, ...header } = plainClass(readClass(bytes, reader));
    const context = 'Lorg/apache/hadoop/mapreduce/Mapper$Context;';
    expect(header).toMatchObject({
      name: 'com/acme/wordcount/WordCount$SplitMapper',
      superName: 'org/apache/hadoop/mapreduce/Mapper',
      interfaces: [],
      major: 52,
      access: 0x21,
      sourceFile: 'WordCount.java',
      sourceMap: null,
      signature: expect.stringMatching(
        /^Lorg\/apache\/hadoop\/mapreduce\/Mapper<Ljava\/lang\/Object;.*IntWritable;>;$/,
      ),
    });
    expect(fields).toEqual([
      { access: 0x12, name: 'outKey', descriptor: 'Lorg/apache/hadoop/io/Text;' },
      { access: 0x12, name: 'once', descriptor: 'Lorg/apache/hadoop/io/IntWritable;' },
    ]);
    expect(methods.map(({ access, name, descriptor }) => [access, name + descriptor])).toEqual([
      [0x1, '<init>()V'],
      [0x4, `map(Ljava/lang/Object;Lorg/apache/hadoop/io/Text;${context})V`],
      [0x1044, `map(Ljava/lang/Object;Ljava/lang/Object;${context})V`],
    ]);
    expect(methods[0].lines).toEqual([
      { pc: 0, line: 16 },
      { pc: 4, line: 17 },
      { pc: 15, line: 18 },
    ]);
  });

  // JVMS 4.4.7: no byte is zero, and a supplementary character is two surrogates of three bytes each.
  test.each([
    ['NUL', '61c08062', 'a\0b'],
    ['two bytes', 'c3a9', 'é'],
    ['Chinese', 'e8aea2e58d95', '订单'],
    ['a supplementary character', 'eda182edbeb7', '𠮷'],
    ['a lone surrogate', 'eda18241', '\ud842A'],
    ['a leading byte-order mark', 'efbbbf41', '\ufeffA'],
    ['nothing', '', ''],
  ])('decodes modified UTF-8: %s', (_, hex, text) => {
    const writer = new ClassWriter('p/C');
    const index = writer.utf8(Buffer.from(hex, 'hex'));
    expect(readClass(writer.bytes(), reader).pool.utf8(index)).toBe(text);
  });

  test('gives the exact names of classes and methods written in Chinese', async () => {
    const [bytes] = Object.values(await entriesOf('compilers/chinese/chinese.jar', /映射器/));
    const { name, sourceFile, methods } = readClass(bytes, reader);
    expect([name, sourceFile]).toEqual(['订单/审计作业$𠮷映射器', '审计作业.java']);
    expect(methods.map((method) => method.name)).toEqual(['<init>', 'setup', '读取来源']);
  });

  test('reads signed numbers, and counts a long or double as two constants', () => {
    const writer = new ClassWriter('p/C');
    const long = (high, low) => writer.constant([5, ...u4(high), ...u4(low)], 2);
    const numbers = [writer.constant([3, ...u4(-70_000)]), long(-1, -2), long(0, 0x8000_0000), long(3, 1)];
    writer.constant([6, ...u4(0x4000_0000), ...u4(0)], 2);
    const after = writer.utf8('after');
    const { pool } = readClass(writer.bytes(), reader);
    expect(numbers.map((index) => pool.integer(index))).toEqual([-70_000, -2, 2 ** 31, 3 * 2 ** 32 + 1]);
    expect([pool.tag(after - 1), pool.utf8(after)]).toEqual([0, 'after']);
  });

  test.each([45, 69, 99])('reads class version %i', (major) => {
    expect(readClass(new ClassWriter('p/C', { major }).bytes(), reader).major).toBe(major);
  });

  test('joins several line tables of one method', () => {
    const writer = new ClassWriter('p/C');
    const table = (pc, line) => writer.attribute('LineNumberTable', [...u2(1), ...u2(pc), ...u2(line)]);
    const code = writer.code([0, RETURN], { attributes: [table(1, 40_000), table(0, 7)] });
    writer.methods.push(writer.member(PUBLIC, 'm', '()V', [code]));
    expect(readClass(writer.bytes(), reader).methods[0].code.lines()).toEqual([
      { pc: 1, line: 40_000 },
      { pc: 0, line: 7 },
    ]);
  });
});
