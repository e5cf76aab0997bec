import { expect, test } from 'vitest';
import { classesIn, parseClassSignature, parseFieldSignature } from '../../src/classfile/signature.js';

const type = (name, ...given) => ({ kind: 'class', name, arguments: given });
const variable = (name) => ({ kind: 'variable', name });

test('a class signature gives its parameters with their bounds, and its supertypes', () => {
  expect(parseClassSignature('<K::Lp/Key<TK;>;:Lp/More;V:Lp/Value;>Lp/Base<TK;[I>;Lp/Face;')).toEqual({
    parameters: [
      { name: 'K', bounds: [type('p/Key', variable('K')), type('p/More')] },
      { name: 'V', bounds: [type('p/Value')] },
    ],
    supertypes: [
      type('p/Base', variable('K'), { kind: 'array', element: { kind: 'primitive', descriptor: 'I' } }),
      type('p/Face'),
    ],
  });
});

test('an inner class has its binary name and its own arguments', () => {
  expect(parseFieldSignature('Lp/Outer<TA;>.Inner<-TB;>;')).toEqual(
    type('p/Outer$Inner', { kind: 'wildcard', bound: variable('B'), isLower: true }),
  );
});

test('the classes of a type are those of its arguments, elements and bounds too', () => {
  expect(classesIn(parseFieldSignature('Lp/Map<+[Lp/Key;Lp/List<*>;[J>;'))).toEqual([
    'p/Map',
    'p/Key',
    'p/List',
    'java/lang/Object',
  ]);
});

test.each([
  null,
  '',
  'Lp/A',
  'Lp/A<',
  'Lp/A<Q>;',
  '<T',
  '<T:>',
  'Lp/A;x',
  `${'Lp/A<'.repeat(9000)}*${'>;'.repeat(9000)}`,
])('malformed signature %# reads as absent', (text) => {
  expect([parseClassSignature(text), parseFieldSignature(text)]).toEqual([null, null]);
});
