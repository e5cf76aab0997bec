import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  className,
  elementClass,
  javaType,
  packageOf,
  parameterTypes,
  resultType,
  simpleName,
  slotsOf,
} from '../../src/classfile/descriptor.js';

const SEEDED = { seed: 1, numRuns: 500 };

test.each([
  ['()V', [], 'V'],
  ['(IDLjava/lang/Thread;)Ljava/lang/Object;', ['I', 'D', 'Ljava/lang/Thread;'], 'Ljava/lang/Object;'],
  ['([[J[Lp/L;LL;Z)[B', ['[[J', '[Lp/L;', 'LL;', 'Z'], '[B'],
  ['(L订单/作业;)J', ['L订单/作业;'], 'J'],
])('%s has its parameters and its result', (descriptor, parameters, result) => {
  expect([parameterTypes(descriptor), resultType(descriptor)]).toEqual([parameters, result]);
});

test('only long and double take two slots, and not in an array', () => {
  expect(['V', 'I', 'F', 'J', 'D', '[J', 'LJ;'].map(slotsOf)).toEqual([0, 1, 1, 2, 2, 1, 1]);
});

test('an array has no class name, but may have an element class', () => {
  expect(['Lp/C;', '[Lp/C;', 'I'].map(className)).toEqual(['p/C', null, null]);
  expect(['p/C', 'Long', '[[Lp/C;', '[I'].map(elementClass)).toEqual(['p/C', 'Long', 'p/C', null]);
});

test('types are written as in Java source', () => {
  const types = ['[[I', 'Z', 'J', '[Lp/Outer$Inner;'];
  expect(types.map((type) => javaType(type))).toEqual(['int[][]', 'boolean', 'long', 'p.Outer$Inner[]']);
  expect(['p/Outer$Inner', 'p/Outer$1', 'p/Module$', 'Bare'].map(simpleName)).toEqual([
    'Outer.Inner',
    'Outer$1',
    'Module$',
    'Bare',
  ]);
  expect(['a/b/C', 'Bare'].map(packageOf)).toEqual(['a/b', '']);
});

test('a descriptor splits into the types that it was made of', () => {
  const element = fc.oneof(fc.constantFrom(...'BCDFIJSZ'), fc.stringMatching(/^L[LIVa$/]{1,6};$/));
  const type = fc.tuple(fc.nat(3), element).map(([dimensions, name]) => '['.repeat(dimensions) + name);
  const splits = (parameters, result) => {
    const descriptor = `(${parameters.join('')})${result}`;
    expect([parameterTypes(descriptor), resultType(descriptor)]).toEqual([parameters, result]);
  };
  fc.assert(fc.property(fc.array(type), type, splits), SEEDED);
});

test('from broken text comes nothing that was not in it', () => {
  const staysWithin = (text) => {
    expect(text.slice(1).startsWith(parameterTypes(text).join(''))).toBe(true);
    expect(text.endsWith(resultType(text))).toBe(true);
    expect(text).toContain(elementClass(text) ?? '');
  };
  fc.assert(fc.property(fc.string({ unit: fc.constantFrom(...'()[L;IV/') }), staysWithin), SEEDED);
});
