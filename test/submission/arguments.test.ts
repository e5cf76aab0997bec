import { expect, test } from 'vitest';
import { splitArguments } from '../../src/migration/submission/arguments.js';

// The expected words follow MapReduceJob.parseCmd of odpscmd 0.57.0.
test.each([
  ['', []],
  ['  /foo \t\n/bar ', ['/foo', '/bar']],
  ['"a  b" c', ['a  b', 'c']],
  ['"a\tb"', ['a b']],
  ['" a"', [' a']],
  ['"" a', ['', 'a']],
  ['"--input" "a;b"', ['--input', 'a;b']],
  ["'a b'", ["'a", "b'"]],
  ['x="a b"', ['x="a', 'b']],
  ['"a "b"', ['a "b']],
  ['"a\\"b"', ['a\\"b']],
  ['输入\u3000输出', ['输入', '输出']],
  ['a\u00a0b', ['a\u00a0b']],
])('%j is split as odpscmd splits it', (text, words) => {
  expect(splitArguments(text)).toEqual(words);
});

test.each(['"a', '"a "', '"a"b', '"'])('%j has an open quote', (text) => {
  expect(() => splitArguments(text)).toThrow(/not closed/);
});
