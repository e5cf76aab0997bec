import { symlinkSync } from 'node:fs';
import { resolve } from 'node:path';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { sourceFinder } from '../../src/files/sources/finder.js';
import { gate } from '../../src/gate/index.js';
import { inspection, note, observation, warning } from './inspections.js';
import { useScratchFolder, write } from './scratch.js';

useScratchFolder();

const CODE = 'package com.acme;\n  second();\n';
const at = (location = {}) => ({
  entry: 'com/acme/Join$1.class',
  class: 'com.acme.Join$1',
  method: 'run',
  sourceFile: 'Join.java',
  line: 2,
  ...location,
});
const find = (jar, location, roots) => sourceFinder(write(jar), roots)(at(location));

describe('the usual folders', () => {
  test.each([
    ['Maven', 'target/job.jar', 'src/main/java/com/acme/Join.java'],
    ['Gradle', 'etl/build/libs/job.jar', 'etl/src/main/java/com/acme/Join.java'],
    ['sbt', 'etl/target/scala-2.12/job.jar', 'etl/src/main/scala-2.12/com/acme/Join.java'],
    ['an IDE', 'etl/out/artifacts/job/job.jar', 'etl/src/com/acme/Join.java'],
    ['bare javac', 'week3/job.jar', 'week3/com/acme/Join.java'],
    ['javac -d', 'out/job.jar', 'com/acme/Join.java'],
    ['another module', 'dist/target/job.jar', 'jobs/etl/src/main/java/com/acme/Join.java'],
  ])('of %s', (_, jar, path) => {
    write('pom.xml');
    write(path, CODE);
    expect(find(jar)).toEqual({ path, text: '  second();' });
  });

  test('give paths from the repository root, wherever the command runs', () => {
    write('repo/.git/HEAD');
    write('repo/etl/src/main/java/com/acme/Join.java', CODE);
    expect(find('repo/etl/target/job.jar').path).toBe('etl/src/main/java/com/acme/Join.java');
    process.chdir('repo/etl');
    expect(find('target/job.jar').path).toBe('etl/src/main/java/com/acme/Join.java');
  });

  test("prefer the jar's own module, and do not guess between others", () => {
    for (const path of ['pom.xml', 'a/src/main/java/com/acme/Join.java', 'b/src/main/java/com/acme/Join.java'])
      write(path);
    expect(find('b/target/job.jar').path).toBe('b/src/main/java/com/acme/Join.java');
    expect(find('c/target/job.jar')).toBeNull();
  });

  test('are not searched for outside a project', () => {
    write('somewhere/src/main/java/com/acme/Join.java', CODE);
    expect(find('job.jar')).toBeNull();
  });

  test('give way to loose code in the default package, but not to a loose resource', () => {
    write('Join.java', CODE);
    write('core-site.xml', '<a/>');
    expect(find('job.jar', { entry: 'Join.class', class: 'Join' })).toEqual({ path: 'Join.java', text: '  second();' });
    expect(find('job.jar', { entry: 'core-site.xml', class: null })).toBeNull();
    expect(find('job.jar', { entry: 'Join.class', class: 'Join' }, [])).toBeNull();
  });

  test('hold resources too', () => {
    write('src/main/resources/conf/job.xml', '<a>\n<b/>\n</a>');
    const location = { entry: 'BOOT-INF/classes/conf/job.xml', class: null, method: null, sourceFile: 'job.xml' };
    expect(find('target/job.jar', location)).toEqual({ path: 'src/main/resources/conf/job.xml', text: '<b/>' });
  });

  test('may leave out the start of a Kotlin package, if the file declares it', () => {
    write('src/main/kotlin/Join.kt', 'package com.acme\nours');
    write('src/main/kotlin/acme/Join.kt', 'package org.acme\ntheirs');
    expect(find('target/job.jar', { sourceFile: 'Join.kt' })).toEqual({
      path: 'src/main/kotlin/Join.kt',
      text: 'ours',
    });
  });
});

describe('a named root', () => {
  test('replaces the usual folders, and may be a module', () => {
    write('src/main/java/com/acme/Join.java', CODE);
    write('code/com/acme/Join.java', CODE);
    write('module/src/main/java/com/acme/Join.java', CODE);
    expect(find('job.jar', {}, ['code']).path).toBe('code/com/acme/Join.java');
    expect(find('job.jar', {}, ['module']).path).toBe('module/src/main/java/com/acme/Join.java');
    expect(find('job.jar', {}, [])).toBeNull();
  });

  test.each([
    ['a source file with ..', () => ({ sourceFile: '../../../Outside.java' })],
    ['backslashes', () => ({ sourceFile: '..\\..\\..\\Outside.java' })],
    ['an absolute name', () => ({ class: 'Join', sourceFile: resolve('Outside.java') })],
    ['an entry with ..', () => ({ class: null, entry: 'com/../../Outside.java' })],
    ['a zero byte', () => ({ sourceFile: 'Join\0.java' })],
    ['a linked file', () => ({ sourceFile: 'Link.java' })],
    ['a linked folder', () => ({ class: 'com.link.Outside', sourceFile: 'Outside.java' })],
    ['a file that is no source', () => ({ class: 'Join', sourceFile: '.env' })],
  ])('is never left through %s', (_, location) => {
    for (const path of ['Outside.java', 'code/.env', 'code/com/acme/Join.java']) write(path, CODE);
    symlinkSync(resolve('Outside.java'), 'code/com/acme/Link.java');
    symlinkSync(resolve('.'), 'code/com/link', 'junction');
    expect(find('job.jar', location(), ['code'])).toBeNull();
  });
});

describe('the line', () => {
  const text = '// 订单\r\nrun("客户表");\r\n';

  test.each([
    ['UTF-8', Buffer.from(text)],
    ['GBK', iconv.encode(text, 'gbk')],
    ['UTF-16', iconv.encode(text, 'utf-16le', { addBOM: true })],
  ])('is read from %s', (_, bytes) => {
    write('src/com/acme/Join.java', bytes);
    expect(find('job.jar').text).toBe('run("客户表");');
  });

  test('is read from Latin-1', () => {
    write('src/com/acme/Join.java', Buffer.from('\nrun("Müller");', 'latin1'));
    expect(find('job.jar').text).toBe('run("Müller");');
  });

  test.each([
    ['past the end', { line: 99 }],
    ['unknown, with no debug information', { line: null, sourceFile: null }],
  ])('has no text when it is %s', (_, location) => {
    write('src/com/acme/Join.java', CODE);
    expect(find('job.jar', location)).toEqual({ path: 'src/com/acme/Join.java', text: null });
  });
});

test('the gate looks up errors, warnings and what blocks, in own code only', () => {
  write('src/p/A.java');
  const jar = [inspection([observation(), warning(), note(), observation({ library: 'p' })])];
  const found = (failOn) => gate(jar, { failOn }).artifacts[0].findings.map((it) => it.source !== null);
  expect(found('error')).toEqual([true, true, false, false]);
  expect(found('note')).toEqual([true, true, true, false]);
});
