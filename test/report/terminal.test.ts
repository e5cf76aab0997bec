import fc from 'fast-check';
import { expect, test } from 'vitest';
import { clip, clipStart, displayWidth, sanitize, wrap } from '../../src/report/terminal/index.js';
import { table } from '../../src/report/terminal/layout.js';

test.each([
  ['Job', 3],
  ['抛异常', 6],
  ['（空实现），', 12],
  ['e\u0301', 1],
  ['𠮷', 2],
])('%s takes %i columns', (text, columns) => {
  expect(displayWidth(text)).toBe(columns);
});

test('columns line up beside Chinese text', () => {
  const rows = [
    ['未通过', 'A', '1'],
    ['通过', '作业', '2'],
  ];
  expect(
    table(
      rows.map((row) => row.map((text) => ({ text }))),
      80,
    ),
  ).toEqual(['未通过  A     1', '通过    作业  2']);
});

test('a Chinese line never starts with closing punctuation, or breaks inside a name', () => {
  expect(wrap('删除这一行，改用 Job.setJar。', 12)).toEqual(['删除这一行，', '改用', 'Job.setJar。']);
  expect(wrap('删除这一行，改用', 10)).toEqual(['删除这一', '行，改用']);
});

test('wrapping keeps every character, within the width', () => {
  const texts = fc.array(fc.constantFrom('word', ' ', '中', '，', '（', 'a.long/path.Name', '𠮷'), { maxLength: 40 });
  const property = fc.property(texts, fc.integer({ min: 4, max: 40 }), (parts, width) => {
    const lines = wrap(parts.join(''), width);
    expect(lines.join('').replaceAll(' ', '')).toBe(parts.join('').replaceAll(' ', ''));
    expect(lines.filter((line) => displayWidth(line) > width)).toEqual([]);
  });
  fc.assert(property, { seed: 3 });
});

test('a name loses its end, and a path its start', () => {
  expect([clip('抛异常抛异常', 8), clip('short', 5)]).toEqual(['抛异...', 'short']);
  expect(clipStart('com/acme/orders/Join.java:48', 24)).toBe('.../orders/Join.java:48');
});

test('a control character is spelt out, once; Java is left alone', () => {
  expect(sanitize(sanitize('a\x1b[2J\n::b'))).toBe('a\\u001b[2J\\u000a\\u003a:b');
  expect(sanitize('map(String::valueOf) // 中文')).toBe('map(String::valueOf) // 中文');
});
