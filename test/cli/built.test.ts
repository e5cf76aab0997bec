// What `npm run build` makes, run as a user runs it.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { WORD_COUNT } from '../archive/support/job.js';
import { zip } from '../archive/support/zip.js';
import { projectPath, write } from '../gate/scratch.js';
import { mrcompat, useJars } from './command.js';

useJars();

const LAUNCHER = projectPath('bin/mrcompat.js');
const env = { ...process.env, LC_ALL: 'C' };
const node = (args, input) => spawnSync(process.execPath, args, { input, env, encoding: 'utf8' });
const shell = (script) => spawnSync('sh', ['-c', script, 'sh', process.execPath, LAUNCHER], { env, encoding: 'utf8' });
const start = (...args) => spawn(process.execPath, [LAUNCHER, ...args], { env });

test('the bundle reads a config and standard input, and reports as the source does', async () => {
  write('mrcompat.config.json', { version: 1, ignore: [{ rule: 'job.set-job-name', reason: 'r' }] });
  const { status, stdout, stderr } = node([LAUNCHER, 'bad.jar', '--format', 'json']);
  expect({ code: status, stdout, stderr }).toEqual(await mrcompat('bad.jar --format json'));
  expect(node([LAUNCHER, '-'], readFileSync('good.jar')).status).toBe(0);
});

test('the emitted library checks a jar, and neither prints nor sets an exit code', () => {
  const library = JSON.stringify(pathToFileURL(projectPath('dist/lib/index.js')));
  const program = `const { check } = await import(${library}); console.log((await check('bad.jar')).verdict);`;
  expect(node(['--input-type=module', '--eval', program])).toMatchObject({ status: 0, stdout: 'fail\n', stderr: '' });
});

// A class path hides how large the input is, so the command then runs in a worker thread.
describe.each([
  ['the main thread', []],
  ['a worker', ['--classpath', 'good.jar']],
])('in %s', (_, flags) => {
  test('a closed pipe is quiet and keeps the verdict', async () => {
    const child = start('bad.jar', '--format', 'json', ...flags);
    child.stdout.destroy();
    const [stderr, [code]] = await Promise.all([text(child.stderr), once(child, 'exit')]);
    expect([code, stderr]).toEqual([1, '']);
  });

  test('a slow pipe gets every byte', async () => {
    const copies = Array.from({ length: 20 }, (_, copy) => write(`copy-${copy}.jar`, readFileSync('bad.jar')));
    const child = start(...copies, '--format', 'json', ...flags);
    await once(child.stdout, 'readable');
    await setTimeout(200);
    const output = await text(child.stdout);
    expect(output.length).toBeGreaterThan(300_000);
    expect(JSON.parse(output).artifacts).toHaveLength(copies.length);
  });

  test.runIf(process.platform !== 'win32').each([
    ['SIGINT', 'good.jar -o out/r.json', ['r.json']],
    ['SIGTERM', 'fix bad.jar -o out/new.jar', ['new.jar']],
    ['SIGHUP', 'prepare job.jar --args /a\t/b --out-dir out', ['mapping.json', 'submit.sql', 'tables.sql']],
  ])('%s during the write of `%s` ends the run with whole files alone', (signal, line, names) => {
    write('job.jar', readFileSync(projectPath('fixtures/wordcount/wordcount.jar')));
    const signalOnRename = `const fs = require('node:fs');
      const { renameSync } = fs;
      fs.renameSync = (...paths) => {
        process.kill(process.pid, '${signal}');
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50);
        renameSync(...paths);
      };`;
    const result = node([
      '--require',
      `./${write('hook.cjs', signalOnRename)}`,
      LAUNCHER,
      ...line.split(' '),
      ...flags,
    ]);
    expect([result.signal, readdirSync('out').sort()]).toEqual([signal, names]);
  });

  test('every line on standard error arrives', () => {
    expect(node([LAUNCHER, 'a.jar', 'b.jar', ...flags]).stderr).toMatch(/^mrcompat: a\.jar.*\nmrcompat: b\.jar.*\n$/);
  });

  test.runIf(process.platform !== 'win32')('a report that is cut off is no pass', () => {
    expect(shell(`ulimit -f 1; "$@" good.jar --format json ${flags.join(' ')} > report.json`)).toMatchObject({
      status: 2,
      stderr: 'mrcompat: Cannot write <stdout>: it would pass the limit on the size of a file.\n',
    });
  });
});

test('running out of memory gives one line and exit 2', () => {
  const xml = `<configuration>${'<property><name>a</name></property>'.repeat(800_000)}</configuration>`;
  write('big.jar', zip([...WORD_COUNT, { name: 'job.xml', bytes: xml }]));
  expect(node(['--max-old-space-size=64', LAUNCHER, 'big.jar'])).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/^mrcompat: Out of memory.*NODE_OPTIONS=--max-old-space-size=\d+\.\n$/),
  });
});

describe.runIf(process.platform === 'linux')('on a GBK system', () => {
  const gbk = (name) => iconv.encode(name, 'gbk');
  const typed = (name) => `$(printf '${[...gbk(name)].map((byte) => `\\${byte.toString(8)}`).join('')}')`;
  const namesIn = (folder) =>
    readdirSync(gbk(folder), 'buffer')
      .map((name) => iconv.decode(name, 'gbk'))
      .sort();

  test('jars are read and reports written under the names that were typed', () => {
    // Node garbles these two names alike.
    copyFileSync('good.jar', gbk('订单.jar'));
    copyFileSync('bad.jar', gbk('用户.jar'));
    const { status } = shell(`"$@" ${typed('订单.jar')} ${typed('用户.jar')} -o ${typed('报告/结果.json')}`);
    const { artifacts } = JSON.parse(readFileSync(gbk('报告/结果.json'), 'utf8'));
    expect([status, ...artifacts.map(({ path, verdict }) => `${path} ${verdict}`)]).toEqual([
      1,
      '订单.jar pass',
      '用户.jar fail',
    ]);
  });

  test('the working directory gets the output, and its globs and config are read', () => {
    mkdirSync(gbk('订单'));
    copyFileSync('bad.jar', gbk('订单/a.jar'));
    writeFileSync(gbk('订单/mrcompat.config.json'), '{ "version": 1, "baseline": "ok.json" }');
    const script = `cd ${typed('订单')} && "$@" a.jar --write-baseline ok.json && "$@" '*.jar' -o r.json`;
    expect(shell(script).status).toBe(0);
    expect(namesIn('.')).toEqual(['bad.jar', 'good.jar', '订单']);
    expect(namesIn('订单')).toEqual(['a.jar', 'mrcompat.config.json', 'ok.json', 'r.json']);
  });
});

test('with no build, the launcher exits 2 and says what to do', () => {
  const launcher = write('bin/mrcompat.cjs', readFileSync(LAUNCHER));
  expect(node([launcher])).toMatchObject({ status: 2, stderr: expect.stringContaining('npm install') });
});

test('the notices credit Hadoop and each bundled package', () => {
  const notices = readFileSync(projectPath('dist/THIRD-PARTY-NOTICES.txt'), 'utf8');
  const credited = [...notices.matchAll(/^=+\n(.+?) \d/gm)].map(([, name]) => name);
  const { dependencies } = JSON.parse(readFileSync(projectPath('package.json'), 'utf8'));
  expect(credited).toEqual(expect.arrayContaining(['Apache Hadoop', ...Object.keys(dependencies)]));
});
