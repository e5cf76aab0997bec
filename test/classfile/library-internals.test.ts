// src/classfile/library-reader.ts subclasses java-class-tools' reader. These tests fail when what it relies on moves.
import { createRequire } from 'node:module';
import javaClassTools from 'java-class-tools';
import { expect, test } from 'vitest';
import { ClassWriter, PUBLIC, RETURN, u2 } from '../support/class-writer.js';

const require = createRequire(import.meta.url);

test('the version is pinned, and is the one installed', () => {
  const { version } = require('java-class-tools/package.json');
  expect(require('../../package.json').dependencies['java-class-tools']).toBe(version);
});

test('each attribute goes through _readAttributeInfo, where buf and classFile tell its name and its place', () => {
  const writer = new ClassWriter('p/C');
  writer.fields.push(writer.member(PUBLIC, 'f', 'I', [writer.attribute('Deprecated', [])]));
  const code = writer.code([RETURN], { attributes: [writer.attribute('LineNumberTable', u2(0))] });
  writer.methods.push(writer.member(PUBLIC, 'm', '()V', [code]));
  writer.attributes.push(writer.attribute('SourceFile', u2(writer.utf8('C.java'))));

  const seen = [];
  class Spy extends javaClassTools.JavaClassFileReader {
    _readAttributeInfo() {
      const { buf, classFile } = this;
      const name = String.fromCharCode(...classFile.constant_pool[buf.readUint16(buf.offset)].bytes);
      seen.push([name, buf.readUint32(buf.offset + 2), ['fields', 'methods'].filter((part) => classFile[part])]);
      return super._readAttributeInfo();
    }
  }
  new Spy().read(writer.bytes());

  expect(seen).toEqual([
    ['Deprecated', 0, []],
    ['Code', 21, ['fields']],
    ['LineNumberTable', 2, ['fields']],
    ['SourceFile', 2, ['fields', 'methods']],
  ]);
});
