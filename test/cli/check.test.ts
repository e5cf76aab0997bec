import { copyFileSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { Arguments } from '../../src/cli/arguments.js';
import { settingsOf } from '../../src/cli/settings.js';
import { write } from '../gate/scratch.js';
import { COUNT, JOIN, jsonOf, mrcompat, sink, useJars } from './command.js';

useJars();

const codeOf = async (line) => (await mrcompat(line)).code;
const configure = (settings, path = 'mrcompat.config.json') => write(path, { version: 1, ...settings });

test.each([
  ['good.jar', 0],
  ['check good.jar', 0],
  ['bad.jar', 1],
  ['*.jar', 1],
  ['good.jar --fail-on warning', 1],
  ['bad.jar --fail-on never', 0],
  ['bad.jar --reachable', 1],
  [`--main ${COUNT} bad.jar`, 0],
  [`--main ${COUNT} --main ${JOIN} bad.jar`, 1],
  ['--classpath good.jar --source-root . --verbose bad.jar', 1],
  ['good.jar --java 1.8 --shortcuts off', 0],
  ['none.jar --fail-on never', 2],
  ['good.jar none.jar', 2],
  ['bad.jar none.jar', 1],
  ['good.jar --max-archive-bytes 1K', 2],
  ['good.jar --max-entries 1', 2],
  ['good.jar --max-entry-bytes 100', 2],
  ['good.jar --max-total-bytes 1K', 2],
  ['good.jar --max-archive-bytes 4G --max-nesting 0', 0],
])('%s exits %i', async (line, code) => {
  expect(await codeOf(line)).toBe(code);
});

test.each([['1e3'], ['-dashed.jar'], ['a=b c.jar']])('a jar may be called %s', async (name) => {
  copyFileSync('bad.jar', name);
  const { stdout } = await mrcompat(['--format=json', '--verbose', ...(name.startsWith('-') ? ['--'] : []), name]);
  expect(JSON.parse(stdout).artifacts.map(({ path, verdict }) => [path, verdict])).toEqual([[name, 'fail']]);
});

test('a bad input gets its line and its incomplete report, and the others keep theirs', async () => {
  const { code, report, stderr } = await jsonOf(`${write('page.jar', '<html>404</html>')} good.jar`);
  expect([code, report.verdict]).toEqual([2, 'incomplete']);
  expect(report.artifacts.map((artifact) => artifact.verdict)).toEqual(['incomplete', 'pass']);
  expect(stderr).toMatch(/^mrcompat: .*page\.jar.*HTML.*\n$/);
});

describe('standard input', () => {
  test('is read for -', async () => {
    const { code, report } = await jsonOf('-', { stdin: Readable.from([readFileSync('bad.jar')]) });
    expect([code, report.artifacts[0].path]).toEqual([1, '<stdin>']);
  });

  test('is cut off at the limit', async () => {
    const stdin = new Readable({ read: () => stdin.push(Buffer.alloc(1024)) });
    const { code, stderr } = await mrcompat('- --max-archive-bytes 8K', { stdin });
    expect([code, stderr]).toEqual([2, expect.stringContaining('--max-archive-bytes')]);
  });
});

describe('the config', () => {
  test('in the working directory applies, unless another is named or none is wanted', async () => {
    configure({ failOn: 'never' });
    const strict = configure({ failOn: 'warning' }, 'ci/strict.json');
    expect(await codeOf('bad.jar')).toBe(0);
    expect(await codeOf('--no-config bad.jar')).toBe(1);
    expect(await codeOf(`--config ${strict} good.jar`)).toBe(1);
  });

  test('suppresses findings, which stay in the report', async () => {
    const ignore = [
      { rule: 'context.get-input-split', reason: '下周迁移' },
      { class: JOIN, method: 'main', reason: 'Not submitted.' },
      { library: 'com.google.guava:guava', reason: 'Gone.' },
    ];
    configure({ ignore });
    const { code, report } = await jsonOf('bad.jar');
    const errors = report.artifacts[0].findings.filter(({ severity }) => severity === 'error');
    expect(code).toBe(0);
    expect(errors.map(({ rule, suppressed }) => [rule, suppressed.reason])).toEqual([
      ['job.set-output-format-class', 'Not submitted.'],
      ['context.get-input-split', '下周迁移'],
    ]);
    expect(report.notices.map((notice) => notice.code)).toEqual(['unused-ignore']);
  });

  test.each([
    [{ failOn: 'never', java: 11 }, '--fail-on note', { failOn: 'note', java: 11 }],
    [{ main: ['a', 'b'] }, '--main c', { main: ['c'] }],
    [{ main: ['a'] }, '--reachable', { main: undefined, reachable: true }],
    [{ reachable: true }, '--main c', { main: ['c'], reachable: undefined }],
    [{ reachable: true, baseline: 'b' }, '--no-reachable --no-baseline', { reachable: false, baseline: undefined }],
    [{ limits: { entries: 5, nesting: 2 } }, '--max-nesting 0', { limits: { entries: 5, nesting: 0 } }],
  ])('%j gives way to %s', (config, flags, settings) => {
    expect(settingsOf(new Arguments(flags.split(' ')), config, { platform: 'linux' })).toMatchObject(settings);
  });
});

test.each([
  ['linux', 'a.jar::lib/*', 'a.jar'],
  ['win32', 'C:\\a.jar;lib/*;', 'C:\\a.jar'],
])('on %s the class path %s is split and expanded', (platform, paths, first) => {
  for (const name of ['lib/b.JAR', 'lib/a.jar', 'lib/notes.txt', 'lib/deeper/c.jar']) write(name);
  const { classpath } = settingsOf(new Arguments(['--classpath', paths, '--classpath', 'z']), {}, { platform });
  expect(classpath).toEqual([first, join('lib', 'a.jar'), join('lib', 'b.JAR'), 'z']);
});

describe('--write-baseline', () => {
  test('exits 0, and the jar then passes with the file and fails without', async () => {
    const { code, stderr } = await mrcompat('bad.jar --write-baseline ok.json');
    expect([code, stderr]).toEqual([0, 'mrcompat: Recorded 3 findings in the baseline ok.json.\n']);
    expect(await codeOf('bad.jar --baseline ok.json --fail-on warning')).toBe(0);
    expect(await codeOf('bad.jar')).toBe(1);
  });

  test("creates the config's baseline, and rewrites it with the same bytes", async () => {
    configure({ baseline: 'ok.json' });
    expect(await codeOf('bad.jar')).toBe(2);
    expect(await codeOf('bad.jar --write-baseline ok.json')).toBe(0);
    const first = readFileSync('ok.json', 'utf8');
    expect(await codeOf('bad.jar --write-baseline ok.json --lang zh')).toBe(0);
    expect([readFileSync('ok.json', 'utf8'), await codeOf('bad.jar')]).toEqual([first, 0]);
  });

  test('records no partial read', async () => {
    const { code, stderr } = await mrcompat('bad.jar none.jar --write-baseline ok.json');
    expect([code, existsSync('ok.json'), stderr]).toEqual([2, false, expect.stringContaining('was not written')]);
  });
});

describe('on a terminal', () => {
  afterEach(() => vi.restoreAllMocks());

  test.each([
    [true, {}, true],
    [true, { NO_COLOR: '' }, true],
    [true, { NO_COLOR: '1' }, false],
    [true, { TERM: 'dumb' }, false],
    [false, { FORCE_COLOR: '1' }, false],
  ])('(%s) with %j, colour is %s', async (isTTY, env, hasColour) => {
    const { stdout } = await mrcompat('bad.jar --report text=copy.txt', { stdout: sink({ isTTY }), env });
    expect([stdout.includes('\x1b['), readFileSync('copy.txt', 'utf8').includes('\x1b[')]).toEqual([hasColour, false]);
  });

  test('a long scan shows progress and erases it; a short one, or one into a pipe, shows none', async () => {
    const stderrOf = async (isTTY) => (await mrcompat('good.jar', { stderr: sink({ isTTY }) })).stderr;
    let now = 0;
    const clock = vi.spyOn(Date, 'now').mockReturnValue(0);
    expect(await stderrOf(true)).toBe('');
    clock.mockImplementation(() => (now += 1000));
    const frames = (await stderrOf(true)).split('\r\x1b[K');
    expect([frames[1], frames.at(-1)]).toEqual([expect.stringMatching(/^\w+ \d+\/\d+ good\.jar$/), '']);
    expect(await stderrOf(false)).toBe('');
  });
});
