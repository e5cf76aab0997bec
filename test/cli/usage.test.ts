import { copyFileSync, readFileSync } from 'node:fs';
import { Readable } from 'node:stream';
import { describe, expect, test } from 'vitest';
import { FLAG_NAMES, FLAGS } from '../../src/cli/flags.js';
import { GATE_LEVELS } from '../../src/model/report.js';
import { REPORT_FORMATS } from '../../src/report/index.js';
import { displayWidth } from '../../src/report/terminal/index.js';
import { projectPath } from '../gate/scratch.js';
import { mrcompat, sink, useJars } from './command.js';

useJars();

const CHINESE = /\p{Script=Han}/u;
const SPELLINGS = FLAG_NAMES.flatMap((name) => (FLAGS[name].negatable ? [`--${name}`, `--no-${name}`] : `--${name}`));
const flagsIn = (text) => new Set(text.match(/(?<!NODE_OPTIONS=)--[a-z][a-z-]+/g));

test('the manual names every flag, and no other', () => {
  expect(flagsIn(readFileSync(projectPath('docs/cli.md'), 'utf8'))).toEqual(new Set(SPELLINGS));
});

describe.each([
  ['en', 'Examples', 'Exit codes'],
  ['zh', '示例', '退出码'],
])('the help in %s', (lang, examples, exits) => {
  test('has every flag, examples and the exit codes, and fits the terminal', async () => {
    const { code, stdout } = await mrcompat(`--help --lang ${lang}`, { stdout: sink({ isTTY: true, columns: 80 }) });
    expect([code, flagsIn(stdout)]).toEqual([0, new Set(SPELLINGS)]);
    expect(stdout).toMatch(new RegExp(`\n${examples}\n  mrcompat .*\n${exits}\n  0 .*\n  1 .*\n  2 `, 's'));
    expect(Math.max(...stdout.split('\n').map(displayWidth))).toBeLessThanOrEqual(80);
  });
});

test.each([
  ['format', REPORT_FORMATS],
  ['fail-on', GATE_LEVELS],
])('the help names every value of --%s, in both languages', (name, values) => {
  for (const text of Object.values(FLAGS[name].help))
    expect(text.match(/[a-z-]+/g)).toEqual(expect.arrayContaining(values));
});

test('a file is checked even if its name reads as a slip', async () => {
  copyFileSync('good.jar', 'help');
  expect((await mrcompat('help')).code).toBe(0);
});

test('--version prints the version alone', async () => {
  const { version } = JSON.parse(readFileSync(projectPath('package.json'), 'utf8'));
  expect(await mrcompat('--version')).toEqual({ code: 0, stdout: `${version}\n`, stderr: '' });
});

test.each([
  [{ LANG: 'zh_CN.UTF-8' }, '', true],
  [{ LANG: 'en_US', LC_MESSAGES: 'zh_TW' }, '', true],
  [{ LANG: 'zh_CN', LC_ALL: '' }, '', true],
  [{ LANG: 'zh_CN', LC_MESSAGES: 'zh_CN', LC_ALL: 'C' }, '', false],
  [{ LANG: 'zh_CN' }, ' --lang en', false],
  [{}, '', false],
])('with %j%s, Chinese is %s', async (env, flag, isChinese) => {
  expect((await mrcompat(`--help${flag}`, { env })).stdout.includes('退出码')).toBe(isChinese);
});

describe('bad usage exits 2 with one line, in either language', () => {
  test.each([
    ['check', 'Name a jar to check.'],
    ['good.jar --fromat json', '--fromat is not an option of "mrcompat check". Did you mean "--format"?'],
    ['good.jar --failOn=never', 'Did you mean "--fail-on"?'],
    ['good.jar --no-confg', 'Did you mean "--no-config"?'],
    ['good.jar -cp lib', 'Did you mean "--classpath"?'],
    ['good.jar —-lang zh', 'Did you mean "--lang"?'],
    ['good.jar －－verbose', 'Did you mean "--verbose"?'],
    ['good.jar –v', 'Did you mean "-v"?'],
    ['good.jar com.acme.Count in out', 'Did you mean "--main com.acme.Count"?'],
    ['chek good.jar', 'Did you mean "mrcompat check"?'],
    ['explian Job', 'Did you mean "mrcompat explain"?'],
    ['help', 'Did you mean "mrcompat --help"?'],
    ['good.jar --no-main', '--no-main is not an option'],
    ['good.jar -x', '-x is not an option'],
    ['good.jar --constructor', '--constructor is not an option'],
    ['good.jar --__proto__', 'is not an option'],
    ['good.jar -o', '--output needs a value'],
    ['good.jar --main', '--main needs a value: --main CLASS.'],
    ['good.jar --main p.A --main', '--main needs a value'],
    ['good.jar --output --verbose', '--output needs a value'],
    ['good.jar --baseline=', '--baseline needs a value'],
    ['good.jar --reachable=yes', '--reachable takes no value.'],
    ['good.jar --format pdf', `--format must be one of ${REPORT_FORMATS.join(', ')}, not "pdf".`],
    ['good.jar --format json --format html', 'For several reports, use --report FORMAT=FILE.'],
    ['good.jar --fail-on fatal', '--fail-on must be one of error, risk, warning, note, never'],
    ['good.jar --main p.A --args', '--args needs a value: --args "ARGS".'],
    ['good.jar --args in', '--args needs exactly one --main.'],
    ['good.jar --main p.A --args "in', 'A double quote is not closed'],
    ['good.jar --dry-run', '--dry-run is not an option of "mrcompat check". It belongs to "mrcompat fix".'],
    ['fix good.jar --out-dir out', 'It belongs to "mrcompat prepare".'],
    ['prepare good.jar --script a.sql', 'It belongs to "mrcompat check".'],
    ['prepair good.jar', 'Did you mean "mrcompat prepare"?'],
    ['good.jar --lang fr', '--lang must be one of en, zh'],
    ['good.jar --java latest', '--java takes a release such as 8 or 17, not "latest".'],
    ['good.jar --max-total-bytes 4X', 'takes a size such as 500M or 4G'],
    ['good.jar --max-entries -1', 'takes a whole number'],
    ['good.jar --report out.sarif', '--report takes FORMAT=FILE'],
    ['good.jar --report pdf=out.pdf', 'must be one of text, json'],
    ['good.jar --config none.json', 'Cannot use the config none.json: there is no such file.'],
    ['good.jar --baseline none.json', 'Cannot use the baseline none.json: there is no such file.'],
    ['good.jar --source-root none', 'The source root none is not a folder.'],
    ['good.jar --classpath none/*', 'none/*'],
    ['good.jar --classpath none.jar', 'none.jar'],
    ['bad.jar --main com.acme.orders.JoinDrivr', 'com.acme.orders.JoinDriver'],
    ['none.jar', 'none.jar'],
    ['explain', 'Name a rule, an API or a key'],
    ['explain job.set-job-nmae', 'Did you mean'],
    ['rules --format sarif', 'must be one of text, json, markdown, forbidden-apis'],
    ['rules --main p.A', '--main is not an option of "mrcompat rules".'],
    ['rules good.jar', 'takes no "good.jar"'],
  ])('%s', async (line, cause) => {
    const english = await mrcompat(line);
    expect(english).toEqual({ code: 2, stdout: '', stderr: expect.stringMatching(/^mrcompat: .*\n$/) });
    expect(english.stderr).toContain(cause);
    const chinese = await mrcompat(line, { env: { LANG: 'zh_CN.UTF-8' } });
    expect(chinese).toEqual({ code: 2, stdout: '', stderr: expect.stringMatching(CHINESE) });
  });

  test('- with nothing piped in', async () => {
    const stdin = Object.assign(Readable.from([]), { isTTY: true });
    expect(await mrcompat('-', { stdin })).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('nothing is piped'),
    });
  });

  test('a name that holds a terminal escape', async () => {
    expect((await mrcompat(['\x1b[2J\n.jar'])).stderr).toMatch(/^mrcompat: \P{Cc}*\n$/u);
  });
});

test('an unexpected exception exits 2, with a stack trace only on request', async () => {
  const stdin = {
    [Symbol.asyncIterator]() {
      throw new TypeError('surprise');
    },
  };
  expect(await mrcompat('-', { stdin })).toMatchObject({ code: 2, stderr: expect.stringMatching(/^.*surprise.*\n$/) });
  expect((await mrcompat('-', { stdin, env: { MRCOMPAT_DEBUG: '1' } })).stderr).toMatch(/\n {4}at /);
});

describe('looking up rules', () => {
  test('explain takes an API', async () => {
    const { code, stdout } = await mrcompat('explain Job.setOutputFormatClass');
    expect([code, stdout]).toEqual([0, expect.stringContaining('job.set-output-format-class')]);
  });

  test.each([
    ['text', 'context.get-input-split'],
    ['json', '"context.get-input-split"'],
    ['markdown', '`context.get-input-split`'],
    ['forbidden-apis', 'org.apache.hadoop.mapreduce.MapContext#getInputSplit()'],
  ])('rules lists them as %s, to a file too', async (format, line) => {
    const { code, stdout } = await mrcompat(`rules --format ${format}`);
    expect([code, stdout.includes(line)]).toEqual([0, true]);
    await mrcompat(`rules --format ${format} -o rules.out`);
    expect(readFileSync('rules.out', 'utf8')).toBe(stdout);
  });
});
