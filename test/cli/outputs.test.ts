import { chmodSync, linkSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { Writable } from 'node:stream';
import { describe, expect, test } from 'vitest';
import { deliver, destinationOf } from '../../src/cli/destination.js';
import { write } from '../gate/scratch.js';
import { mrcompat, useJars } from './command.js';

useJars();

const read = (path) => readFileSync(path, 'utf8');
const failing = (code) =>
  new Writable({ write: (_chunk, _encoding, done) => done(Object.assign(new Error(code), { code })) });

test('one run writes several reports, each as it would be alone', async () => {
  const formats = ['json', 'sarif', 'junit', 'markdown', 'html'];
  const together = await mrcompat(`${formats.map((it) => `--report ${it}=out/${it}`).join(' ')} bad.jar`);
  expect(together).toEqual(await mrcompat('bad.jar'));
  for (const format of formats) expect(read(`out/${format}`)).toBe((await mrcompat(`bad.jar -f ${format}`)).stdout);
});

test('--output keeps standard output empty, and takes its format from the name unless told', async () => {
  const result = await mrcompat('bad.jar --output r.json');
  expect(result).toEqual({ code: 1, stdout: '', stderr: 'mrcompat: The check failed. See r.json.\n' });
  expect(JSON.parse(read('r.json')).verdict).toBe('fail');
  expect(await mrcompat('good.jar --output r.json --format text')).toEqual({ code: 0, stdout: '', stderr: '' });
  expect(read('r.json')).toBe((await mrcompat('good.jar')).stdout);
});

test.each(['--format json --output -', '--format json -o /dev/stdout', '--report json=-'])(
  '%s puts JSON alone on standard output',
  async (flags) => {
    expect(JSON.parse((await mrcompat(`bad.jar ${flags}`)).stdout).verdict).toBe('fail');
  },
);

test('/dev/null takes any number of reports', async () => {
  expect(await mrcompat('bad.jar -o /dev/null --report json=/dev/null')).toEqual({ code: 1, stdout: '', stderr: '' });
});

describe('nothing that the run reads is overwritten', () => {
  test.each([
    'bad.jar -o bad.jar',
    'bad.jar -o soft.txt',
    'bad.jar -o hard.txt',
    'soft.txt -o hard.txt',
    '*.jar -o hard.txt',
    '-o bad.jar good.jar',
    'good.jar --classpath bad.jar -o hard.txt',
    'bad.jar --write-baseline soft.txt',
    'bad.jar --report json=./mrcompat.config.json',
    'bad.jar --write-baseline mrcompat.config.json',
    'bad.jar --baseline ok.json -o ok.json',
    'classes -o classes/site.xml',
  ])('%s', async (line) => {
    symlinkSync('bad.jar', 'soft.txt');
    linkSync('bad.jar', 'hard.txt');
    write('classes/A.class');
    const files = [
      'bad.jar',
      'hard.txt',
      write('mrcompat.config.json', { version: 1 }),
      write('ok.json', { version: 1, artifacts: [] }),
      write('classes/site.xml', '<configuration/>'),
    ];
    const before = files.map(read);
    expect(await mrcompat(line)).toEqual({ code: 2, stdout: '', stderr: expect.stringContaining('Will not write') });
    expect(files.map(read)).toEqual(before);
  });
});

test.each([
  '-o r --report json=./r',
  '-o r --report json=dangling',
  '-o r --write-baseline r',
  '--format text --report json=-',
])('two outputs cannot share a place: %s', async (flags) => {
  symlinkSync('r', 'dangling');
  expect(await mrcompat(`good.jar ${flags}`)).toEqual({
    code: 2,
    stdout: '',
    stderr: expect.stringContaining('Two outputs'),
  });
});

test('a replaced file keeps its permissions and the link to it', async () => {
  chmodSync(write('real.txt', 'old'), 0o600);
  const { mode } = statSync('real.txt');
  symlinkSync('real.txt', 'link.txt');
  await mrcompat('good.jar -o link.txt');
  expect([lstatSync('link.txt').isSymbolicLink(), statSync('real.txt').mode]).toEqual([true, mode]);
  expect(read('real.txt')).toContain('PASS');
});

test.each(['--write-baseline', '--output'])('%s leaves a read-only file alone', async (flag) => {
  chmodSync(write('kept.json', 'old'), 0o444);
  const { code, stderr } = await mrcompat(`bad.jar ${flag} kept.json`);
  expect([code, stderr, read('kept.json')]).toEqual([2, 'mrcompat: Cannot write kept.json: it is read-only.\n', 'old']);
});

test('a name that arrives garbled is not written', async () => {
  expect((await mrcompat('good.jar -o \ufffd\ufffd/r.json')).code).toBe(2);
  expect(readdirSync('.').sort()).toEqual(['bad.jar', 'good.jar']);
});

test('a report that breaks half way leaves the old file and no temporary one', async () => {
  function* broken() {
    yield 'x'.repeat(200_000);
    throw new Error('half way');
  }
  await expect(deliver(destinationOf(write('out/r.txt', 'old'), process), broken(), process)).rejects.toThrow(
    'half way',
  );
  expect([readdirSync('out'), read('out/r.txt')]).toEqual([['r.txt'], 'old']);
});

test('a report that cannot be written exits 2, and the others are still written', async () => {
  const { code, stdout, stderr } = await mrcompat('good.jar --report json=bad.jar/r');
  expect([code, stderr]).toEqual([2, 'mrcompat: Cannot write bad.jar/r: part of the path is not a folder.\n']);
  expect(stdout).toContain('PASS');
  expect((await mrcompat('good.jar -o .')).stderr).toBe('mrcompat: Cannot write .: it is a folder.\n');
});

test('a closed pipe is quiet and keeps the verdict; a full disk is neither', async () => {
  expect(await mrcompat('bad.jar', { stdout: failing('EPIPE') })).toMatchObject({ code: 1, stderr: '' });
  expect(await mrcompat('good.jar', { stdout: failing('ENOSPC') })).toMatchObject({
    code: 2,
    stderr: 'mrcompat: Cannot write <stdout>: the disk is full.\n',
  });
});
