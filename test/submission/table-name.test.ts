import fc from 'fast-check';
import { expect, test } from 'vitest';
import { tableName } from '../../src/migration/table-name.js';

test('a name is the job, the last part of the path, and a digest', () => {
  // printf 'a.Plain\nline STRING\nfile:/raw/data' | sha256sum
  expect(tableName('a.Plain', 'file:/raw/data', 'line STRING')).toBe('plain_data_a78e5bda2be0');
});

test('other jobs, paths and columns give other names, which MaxCompute takes unquoted', () => {
  const piece = fc.constantFrom(...'a A 1 _ - . $ / 中 no drop'.split(' '), ' ', 'long'.repeat(40));
  const text = fc.array(piece, { maxLength: 4 }).map((pieces) => pieces.join(''));
  const sample = fc.sample(fc.tuple(text, text, fc.constantFrom('a STRING', 'a BIGINT')), { seed: 1, numRuns: 3000 });
  const names = sample.map((parts) => tableName(...parts));
  expect(new Set(names).size).toBe(new Set(sample.map((parts) => JSON.stringify(parts))).size);
  // No reserved word, such as NO_DROP or SHOW_DATABASE, ends in twelve hexadecimal digits.
  expect(names.filter((name) => !/^[a-z][a-z\d_]{0,114}_[\da-f]{12}$/.test(name))).toEqual([]);
});
