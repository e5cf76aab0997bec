import JSZip from 'jszip';
import { expect, test } from 'vitest';
import { JarEditor } from '../../src/archive/write-jar.js';
import { manifest, zip } from './support/zip.js';

async function rewritten(jar) {
  const editor = new JarEditor(jar);
  editor.replace('a.txt', Buffer.from('new'));
  return editor.write();
}

const A = { name: 'a.txt', bytes: 'old' };

async function listing(jar) {
  const entries = Object.values((await JSZip.loadAsync(jar, { checkCRC32: true })).files);
  return Promise.all(entries.map(async (entry) => `${entry.name} ${await entry.async('string')}`));
}

test.each([{}, { descriptor: true }, { zip64: true }, { stored: true }, { countedPrefix: Buffer.from('#!/bin/sh\n') }])(
  'entries keep their order and content in a jar with %j',
  async (form) => {
    const entries = [{ name: 'z/' }, { name: 'z/订单.txt', bytes: '一' }, A, { name: 'b/empty' }];
    expect(await listing(await rewritten(zip(entries, form)))).toEqual([
      'z/ ',
      'z/订单.txt 一',
      'a.txt new',
      'b/empty ',
    ]);
  },
);

test('entries keep their times, modes, comments and compression', async () => {
  const options = { date: new Date('2014-03-05T10:20:30Z'), unixPermissions: 0o100755, comment: 'kept' };
  const original = new JSZip()
    .file('a.txt', 'old', options)
    .file('b.jar', 'stored '.repeat(9), { compression: 'STORE' });
  const jar = await rewritten(
    await original.generateAsync({ type: 'nodebuffer', compression: 'DEFLATE', platform: 'UNIX' }),
  );
  expect((await JSZip.loadAsync(jar)).file('a.txt')).toMatchObject(options);
  expect(jar.includes('stored '.repeat(9))).toBe(true);
});

test('of two entries with one name, the one that Java reads is kept', async () => {
  const jar = zip([{ name: 'b', bytes: 'first' }, A, { name: 'b', bytes: 'last' }]);
  expect(await listing(await rewritten(jar))).toEqual(['b last', 'a.txt new']);
});

test('removing a folder leaves its files', async () => {
  const editor = new JarEditor(zip([{ name: 'p/' }, { name: 'p/a', bytes: 'a' }]));
  editor.remove('p/');
  expect(await listing(await editor.write())).toEqual(['p/a a']);
});

test.each([
  ['is damaged', { name: 'data.bin', bytes: 'data', crc: 1 }, /^data\.bin: .*CRC-32/],
  ['jszip would rename', { name: 'p/../data.bin', bytes: 'data' }, /^p\/\.\.\/data\.bin: .*would not keep/],
  ['has a GBK name', { name: Buffer.from('b6a9b5a5', 'hex'), bytes: 'data' }, /^订单: .*would not keep/],
])('an entry that %s is refused', async (_, entry, message) => {
  await expect(rewritten(zip([manifest(), A, entry]))).rejects.toThrow(message);
});
