import { mkdirSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Arguments } from '../src/cli/arguments.js';
import { settingsOf } from '../src/cli/settings.js';
import { check } from '../src/index.js';
import { COUNT, JOIN, mrcompat, useJars } from './cli/command.js';

useJars();

function parsed(...argv) {
  const args = new Arguments(argv);
  args.validate();
  return args;
}

const settings = (argv, platform = 'linux') => settingsOf(parsed(...argv), {}, { platform });

describe('--args', () => {
  test.each(['in out', '', '--input a', '-D k=v', '--', '-v', '--help', '"a b"', "'a'", 'a=b\nc', '007', 'true'])(
    'takes %j as it stands, in either spelling',
    (value) => {
      for (const flag of [['--args', value], [`--args=${value}`]]) {
        const args = parsed('a.jar', ...flag, 'b.jar');
        expect([args.text('args'), args.operands]).toEqual([value, ['a.jar', 'b.jar']]);
      }
    },
  );

  test.each([
    ['', []],
    [' --input  "a b" -v', ['--input', 'a b', '-v']],
  ])('splits %j', (value, words) => {
    expect(settings(['--args', value]).args).toEqual(words);
  });

  test('may go with the one main of the config', async () => {
    writeFileSync('mrcompat.config.json', JSON.stringify({ version: 1, main: [COUNT] }));
    expect(await mrcompat(['bad.jar', '--args', 'in out'])).toMatchObject({ code: 0, stderr: '' });
  });

  test('is a path after --', () => {
    expect(parsed('--', '--args', 'x').operands).toEqual(['--args', 'x']);
  });

  test.each([
    [{ args: [] }, 'exactly one --main'],
    [{ args: ['in'], main: [JOIN, COUNT] }, 'exactly one --main'],
    [{ args: 'in out', main: [COUNT] }, 'must be a list of strings'],
    [{ args: [1], main: [COUNT] }, 'must be a list of strings'],
  ])('the library refuses %j', async (options, cause) => {
    await expect(check('bad.jar', options)).rejects.toThrow(cause);
  });
});

describe('--classpath', () => {
  test.each([
    ['a.jar,b.jar:c.jar,', 'linux', ['a.jar', 'b.jar', 'c.jar']],
    ['C:\\a.jar,b.jar;c.jar', 'win32', ['C:\\a.jar', 'b.jar', 'c.jar']],
  ])('%s is split on %s', (value, platform, entries) => {
    expect(settings(['--classpath', value], platform).classpath).toEqual(entries);
  });

  test('a path with a comma in its name stays whole', () => {
    mkdirSync('a,b');
    writeFileSync('a,b/c.jar', '');
    expect(settings(['--classpath', 'a,b:a,b/*:x,y']).classpath).toEqual(['a,b', 'a,b/c.jar', 'x', 'y']);
  });
});

test.each(['fix', 'prepare'])('%s is a path only if it exists and stands alone', (name) => {
  const reading = (...argv) => [parsed(...argv).command, ...parsed(...argv).operands];
  expect(reading(name)).toEqual([name]);
  mkdirSync(name);
  expect(reading(name, '--verbose')).toEqual(['check', name]);
  expect(reading(name, 'good.jar')).toEqual([name, 'good.jar']);
  expect(reading(name, '--', 'good.jar')).toEqual([name, 'good.jar']);
});

test('a choice may have any letter case', async () => {
  const lower = await mrcompat('bad.jar --format json --fail-on never --lang zh --report sarif=a.out');
  expect(lower.code).toBe(0);
  expect(await mrcompat('bad.jar --format JSON --fail-on Never --lang ZH --report SARIF=a.out')).toEqual(lower);
});

describe('a file that is nearly the config', () => {
  test.each([
    'mrcompat.config.yaml',
    'mrcompat.config.yml',
    'mrcompat.config.js',
    'mrcompat.config.json.txt',
    'mrcompat-config.json',
    'mrcompat.config',
    'mrcompat.toml',
    '.mrcompat.json',
    '.mrcompatrc',
  ])('%s is named', async (name) => {
    writeFileSync(name, 'failOn: never');
    expect(await mrcompat('bad.jar')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining(`mrcompat: ${name} is not read`),
    });
  });

  test.each(['mrcompat.json', 'mrcompat.xml', 'mrcompat.sarif', 'mrcompat.baseline.json'])(
    '%s is no such file',
    async (name) => {
      writeFileSync(name, '');
      expect((await mrcompat('good.jar')).stderr).toBe('');
    },
  );

  test('is not named once the config is chosen', async () => {
    writeFileSync('mrcompat.config.yaml', '');
    expect((await mrcompat('good.jar --no-config')).stderr).toBe('');
    writeFileSync('mrcompat.config.json', '{"version": 1}');
    expect(await mrcompat('good.jar')).toMatchObject({ code: 0, stderr: '' });
  });
});
