import { execFileSync, spawn } from 'node:child_process';
import { mkdirSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import iconv from 'iconv-lite';
import { beforeEach, describe, expect, test } from 'vitest';
import { expandInputs } from '../../src/archive/index.js';
import { useScratchFolder, write } from '../gate/scratch.js';
import { ORDERS, ORDERS_JAR } from './support/job.js';
import { contentsOf, read, readOnce } from './support/read.js';
import { manifest, zip } from './support/zip.js';

const [A, B] = ORDERS;
const ALL = contentsOf(ORDERS);

useScratchFolder();

test.each(['job.jar', 'JOB.JAR', 'job.zip', 'job.war', 'job', '我的 作业 [1].jar'])('%s is read', async (path) => {
  const { classes, problems } = await read(write(path, ORDERS_JAR));
  expect([contentsOf(classes), problems, readdirSync('.')]).toEqual([ALL, [], [path]]);
});

test('bytes are read, with or without a name, from the middle of their buffer', async () => {
  const bytes = new Uint8Array([0, ...ORDERS_JAR, 0]).subarray(1, -1);
  const [bare, named] = [await read(bytes), await read({ name: 'job.jar', bytes })];
  expect([bare.path, named.path, bare.size, contentsOf(named.classes)]).toEqual([
    '<bytes>',
    'job.jar',
    bytes.length,
    ALL,
  ]);
});

test('a single class is read, even one that holds a zip', async () => {
  const bytes = Buffer.concat([A.bytes, ORDERS_JAR]);
  const classes = [{ entry: 'A.class', bytes }];
  expect(await read(write('out/A.class', bytes))).toMatchObject({ kind: 'class', classes, problems: [] });
});

test.each([
  ['missing.jar', /no such file/],
  ['', /no such file/],
  ['a\0.jar', /NUL/],
  ['target/*.jar', /No file matches/],
])('%j is not found', async (path, words) => {
  expect(await expandInputs([path])).toEqual([path]);
  const problems = [{ code: 'not-found', message: { en: expect.stringMatching(words) } }];
  expect(await read(path)).toMatchObject({ kind: 'unknown', sha256: null, problems });
});

describe('a folder', () => {
  beforeEach(() => {
    for (const { name, bytes } of ORDERS) write(join('job', name), bytes);
  });

  test('of classes is one input, with its manifest and its jars', async () => {
    write('job/lib/a.jar', zip([{ name: 'L.class' }]));
    write('job/META-INF/MANIFEST.MF', manifest('Main-Class: p.Job').bytes);
    expect(await expandInputs(['job'])).toEqual(['job']);
    expect(await read('job')).toMatchObject({
      kind: 'folder',
      sha256: null,
      mainClasses: ['p.Job'],
      entries: [...ORDERS.map(({ name }) => name).sort(), 'lib/a.jar!/L.class'],
      problems: [],
    });
  });

  test('has the size of its files, and limits', async () => {
    expect((await read('job')).size).toBe(Buffer.concat(ORDERS.map(({ bytes }) => bytes)).length);
    for (const limits of [{ entries: 5 }, { totalBytes: 5000 }]) {
      expect((await read('job', { limits })).faults).toEqual(['limit-exceeded']);
    }
  });

  test('of sources, or an empty one, says so', async () => {
    write('src/Job.java');
    mkdirSync('empty');
    expect([(await read('src')).faults, (await read('empty')).faults]).toEqual([['sources-only'], ['no-classes']]);
  });

  describe.runIf(process.platform === 'linux')('on Linux', () => {
    test('has its links followed, but not in circles', async () => {
      write('elsewhere/B.class', B.bytes);
      symlinkSync('../elsewhere', 'job/linked');
      symlinkSync('com', 'job/alias');
      symlinkSync('..', 'job/com/up');
      symlinkSync('nowhere', 'job/notes.txt');
      const { classes, problems } = await read('job');
      expect([contentsOf(classes), problems]).toEqual([
        [...ALL, ...contentsOf([{ ...B, name: 'linked/B.class' }])],
        [],
      ]);
    });

    test('names a dead link and a pipe that stand for classes', async () => {
      symlinkSync('nowhere', 'job/Dead.class');
      execFileSync('mkfifo', ['job/Pipe.class']);
      const { classes, faults } = await read('job');
      expect([contentsOf(classes), faults]).toEqual([ALL, ['not-found Dead.class', 'unreadable-file Pipe.class']]);
    });

    test('may have GBK names', async () => {
      mkdirSync(iconv.encode('订单', 'gbk'));
      writeFileSync(iconv.encode('订单/作业.class', 'gbk'), A.bytes);
      const { entries, faults } = await read('.');
      expect([entries.at(-1), faults]).toEqual(['订单/作业.class', ['entry-name-encoding 订单/作业.class']]);
    });
  });
});

test.runIf(process.platform !== 'win32')('a pipe is read, and an endless one is cut off', async () => {
  write('job.jar', ORDERS_JAR);
  execFileSync('mkfifo', ['pipe']);
  spawn('sh', ['-c', 'cat job.jar > pipe']);
  expect(contentsOf((await readOnce('pipe')).classes)).toEqual(ALL);
  expect((await readOnce('/dev/zero', { limits: { archiveBytes: 5000 } })).faults).toEqual(['limit-exceeded']);
});

describe('expandInputs', () => {
  beforeEach(() => {
    for (const path of ['out/b.jar', 'out/a.JAR', 'out/deep/c.war', 'out/notes.txt', 'x[1].jar', 'x1.jar']) write(path);
  });

  test.each([
    [['out'], ['out/a.JAR', 'out/b.jar', 'out/deep/c.war']],
    [['out/*.jar'], ['out/b.jar']],
    [['**/*.{jar,war}'], ['out/b.jar', 'out/deep/c.war', 'x1.jar', 'x[1].jar']],
    [['out/d*'], ['out/deep/c.war']],
    [['x[1].jar'], ['x[1].jar']],
    [
      ['x1.jar', './out/b.jar', 'out/*.jar', 'x1.jar'],
      ['x1.jar', './out/b.jar'],
    ],
  ])('expands %j, and changes nothing the second time', async (inputs, expected) => {
    const once = await expandInputs(inputs);
    expect(once.map((path) => path.replaceAll('\\', '/'))).toEqual(expected);
    expect(await expandInputs(once)).toEqual(once);
  });

  describe.runIf(process.platform === 'linux').each(['odd', 'odd/*.jar'])('of %s', (input) => {
    test('keeps each jar apart, whatever the encoding of its name', async () => {
      const names = [iconv.encode('订单', 'gbk'), iconv.encode('用户', 'gbk'), Buffer.from('用户'), Buffer.of(0xe9)];
      mkdirSync('odd');
      for (const [index, name] of names.entries()) {
        writeFileSync(
          Buffer.concat([Buffer.from('odd/'), name, Buffer.from('.jar')]),
          zip([{ name: `${index}.class` }]),
        );
      }
      const found = await Promise.all(
        (await expandInputs([input])).map(async (path) => [path, ...(await read(path)).entries]),
      );
      expect(found).toEqual([
        ['odd/%D3%C3%BB%A7.jar', '1.class'],
        ['odd/%E9.jar', '3.class'],
        ['odd/用户.jar', '2.class'],
        ['odd/订单.jar', '0.class'],
      ]);
    });

    test('makes a dead link an input of its own', async () => {
      write('odd/a.jar');
      symlinkSync('nowhere', 'odd/dead.jar');
      symlinkSync('a.jar', 'odd/live.jar');
      expect(await expandInputs([input])).toEqual(['odd/a.jar', 'odd/dead.jar', 'odd/live.jar']);
      expect((await read('odd/dead.jar')).faults).toEqual(['not-found']);
    });
  });

  test('keeps an absolute glob absolute, and bytes in their place', async () => {
    const inputs = await expandInputs([ORDERS_JAR, resolve('out/b*'), ORDERS_JAR]);
    expect(inputs).toEqual([ORDERS_JAR, resolve('out/b.jar').replaceAll('\\', '/'), ORDERS_JAR]);
  });
});
