// The expected members follow JVMS 5.4.3 and 5.4.6.
import { expect, test } from 'vitest';
import { Hierarchy } from '../../src/analysis/types/hierarchy.js';
import { resolveMember, selectMethod } from '../../src/analysis/types/resolve.js';
import { readClass } from '../../src/classfile/index.js';
import { ClassWriter, PUBLIC, PUBLIC_INTERFACE } from '../support/class-writer.js';

const ABSTRACT = 0x401;
const anInterface = (name, ...interfaces) => new ClassWriter(name, { access: PUBLIC_INTERFACE, interfaces });
const withDefault = (writer) => writer.method(PUBLIC, 'run', '()V');

function declaring(writer, list, access, name, descriptor) {
  writer[list].push(writer.member(access, name, descriptor, []));
  return writer;
}

function declarerOf(search, writers, name, descriptor) {
  const classes = writers.map((writer) => ({
    file: readClass(writer.bytes(), 'lean'),
    entry: `${writer.name}.class`,
    container: '',
    isMisplaced: false,
  }));
  const hierarchy = new Hierarchy(classes, 8);
  return search(hierarchy.type('C'), hierarchy.symbols.of(name, descriptor))?.owner.name;
}

test.each([
  ['overrides a default method', withDefault(anInterface('Specific', 'General'))],
  [
    'makes a default method abstract again',
    declaring(anInterface('Specific', 'General'), 'methods', ABSTRACT, 'run', '()V'),
  ],
])('the most specific interface wins where it %s, though it is listed last', (_, specific) => {
  const types = [
    withDefault(anInterface('General')),
    specific,
    new ClassWriter('C', { interfaces: ['General', 'Specific'] }),
  ];
  expect([resolveMember, selectMethod].map((search) => declarerOf(search, types, 'run', '()V'))).toEqual([
    'Specific',
    'Specific',
  ]);
});

test('a default method wins over an abstract one of an unrelated interface', () => {
  const types = [
    declaring(anInterface('Abstract'), 'methods', ABSTRACT, 'run', '()V'),
    withDefault(anInterface('Default')),
    new ClassWriter('C', { interfaces: ['Abstract', 'Default'] }),
  ];
  expect(declarerOf(selectMethod, types, 'run', '()V')).toBe('Default');
});

test("a superclass's method wins over a default method, but an interface's field over a superclass's", () => {
  const withBoth = (writer) => declaring(withDefault(writer), 'fields', 0x19, 'size', 'I');
  const types = [
    withBoth(new ClassWriter('Parent')),
    withBoth(anInterface('Interface')),
    new ClassWriter('C', { superName: 'Parent', interfaces: ['Interface'] }),
  ];
  expect(declarerOf(resolveMember, types, 'run', '()V')).toBe('Parent');
  expect(declarerOf(resolveMember, types, 'size', 'I')).toBe('Interface');
});
