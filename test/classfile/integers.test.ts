import { expect, test } from 'vitest';
import { IntegerList, integers } from '../../src/classfile/integers.js';

test('arrays start zeroed and never overlap, within a slab or across slabs', () => {
  const lengths = [3, 0, 200_000, 200_000, 1, 300_000, 5];
  const arrays = lengths.map((length, index) => {
    const array = integers(length);
    expect(array.some((item) => item !== 0)).toBe(false);
    return array.fill(index + 1);
  });
  expect(arrays.map((array, index) => array.filter((item) => item === index + 1).length)).toEqual(lengths);
});

test('a list keeps its items as it grows, and a copy does not change with it', () => {
  const items = [-(2 ** 31), 2 ** 31 - 1, ...Array(2000).keys()];
  const list = new IntegerList();
  for (const item of items) list.push(item);
  const copy = list.copy();
  list.set(0, 7);
  expect([...copy]).toEqual(items);
  expect([list.length, list.get(0), list.get(2001)]).toEqual([2002, 7, 1999]);
});

test('extending a list adds zeros, and never shortens it', () => {
  const list = new IntegerList();
  list.push(7);
  list.extendTo(1000);
  list.extendTo(2);
  expect([...list.copy()]).toEqual([7, ...Array(999).fill(0)]);
});
