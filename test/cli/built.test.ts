// What `npm run build` makes, run as a user runs it.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, readdirSync, readFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { projectPath, write } from '../gate/scratch.js';
import { mrcompat, useJars } from './command.js';

useJars();

const LAUNCHER = projectPath('bin/mrcompat.js');
const env = { ...process.env, LC_ALL: 'C' };
const node = (args, input) => spawnSync(process.execPath, args, { input, env, encoding: 'utf8' });
const start = (...args) => spawn(process.execPath, [LAUNCHER, ...args], { env });

test('the bundle reads a config and standard input, and reports as the source does', async () => {
  write('mrcompat.config.json', { version: 1, ignore: [{ rule: 'job.set-job-name', reason: 'r' }] });
  const { status, stdout, stderr } = node([LAUNCHER, 'bad.jar', '--format', 'json']);
  expect({ code: status, stdout, stderr }).toEqual(await mrcompat('bad.jar --format json'));
  expect(node([LAUNCHER, '-'], readFileSync('good.jar')).status).toBe(0);
});

test('the launcher starts from the bytecode that the build saved', () => {
  const launcher = JSON.stringify(pathToFileURL(projectPath('dist/cli.js')));
  const program = `const { script } = await import(${launcher}); console.error(script.cachedDataRejected);`;
  expect(node(['--input-type=module', '--eval', program, '--', 'mrcompat', '--version']).stderr).toBe('false\n');
});

test('the emitted library checks a jar, and neither prints nor sets an exit code', () => {
  const library = JSON.stringify(pathToFileURL(projectPath('dist/lib/index.js')));
  const program = `const { check } = await import(${library}); console.log((await check('bad.jar')).verdict);`;
  expect(node(['--input-type=module', '--eval', program])).toMatchObject({ status: 0, stdout: 'fail\n', stderr: '' });
});

test('a closed pipe is quiet and keeps the verdict', async () => {
  const child = start('bad.jar', '--format', 'json');
  child.stdout.destroy();
  const [stderr, [code]] = await Promise.all([text(child.stderr), once(child, 'exit')]);
  expect([code, stderr]).toEqual([1, '']);
});

test('a slow pipe gets every byte', async () => {
  for (let copy = 0; copy < 20; copy++) copyFileSync('bad.jar', `copy-${copy}.jar`);
  const child = start('*.jar', '--format', 'json');
  await once(child.stdout, 'readable');
  await setTimeout(200);
  const output = await text(child.stdout);
  expect(output.length).toBeGreaterThan(500_000);
  expect(JSON.parse(output).artifacts).toHaveLength(readdirSync('.').length);
});

test('with no build, the launcher exits 2 and says what to do', () => {
  const launcher = write('bin/mrcompat.mjs', readFileSync(LAUNCHER));
  expect(node([launcher])).toMatchObject({ status: 2, stderr: expect.stringContaining('npm install') });
});

test('the notices credit Hadoop and each bundled package', () => {
  const notices = readFileSync(projectPath('dist/THIRD-PARTY-NOTICES.txt'), 'utf8');
  const credited = [...notices.matchAll(/^=+\n(.+?) \d/gm)].map(([, name]) => name);
  const { dependencies } = JSON.parse(readFileSync(projectPath('package.json'), 'utf8'));
  expect(credited).toEqual(expect.arrayContaining(['Apache Hadoop', ...Object.keys(dependencies)]));
});
