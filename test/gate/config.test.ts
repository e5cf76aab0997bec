import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Ajv } from 'ajv';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { formatBaseline, loadBaseline, loadConfig, UsageError } from '../../src/index.js';
import { shippedSchema } from '../../src/model/package-files.js';
import { projectPath, useScratchFolder, write } from './scratch.js';

useScratchFolder();

const refusal = async (loading) => {
  const error = await loading.catch((it) => it);
  expect(error).toBeInstanceOf(UsageError);
  expect(error.text.zh).toMatch(/^无法使用/);
  return error.message;
};

test.each(['config', 'baseline'])('the %s schema is a strictly valid schema', (name) => {
  expect(new Ajv({ allowUnionTypes: true }).compile(shippedSchema(name))({})).toBe(false);
});

test("the manual's config and baseline load", async () => {
  const [config, baseline] = [...readFileSync(projectPath('docs/config.md'), 'utf8').matchAll(/```json\n(.*?)```/gs)];
  expect((await loadConfig(write('c.json', config[1]))).ignore).toHaveLength(2);
  expect(formatBaseline(await loadBaseline(write('b.json', baseline[1])))).toBe(baseline[1]);
});

test('paths are relative to the config, and sizes take units', async () => {
  const file = write('ci/c.json', {
    version: 1,
    classpath: ['..\\lib\\*', resolve('a.jar')],
    baseline: 'b.json',
    sourceRoots: ['../src'],
    limits: { archiveBytes: '4G', entryBytes: '1.5 MiB', totalBytes: 7, nesting: 0 },
  });
  expect(await loadConfig(file)).toEqual({
    classpath: [join('lib', '*'), resolve('a.jar')],
    baseline: join('ci', 'b.json'),
    sourceRoots: ['src'],
    limits: { archiveBytes: 4294967296, entryBytes: 1572864, totalBytes: 7, nesting: 0 },
  });
});

test.each([
  [8, 8],
  [1.8, 8],
  ['1.8', 8],
  ['17', 17],
])('"java": %j is Java %i', async (java, release) => {
  expect((await loadConfig(write('c.json', { version: 1, java }))).java).toBe(release);
});

describe('a bad config is refused with its cause', () => {
  const ignore = (fields) => ({ ignore: [{ class: 'p.A', reason: 'r', ...fields }] });

  test.each([
    [{ 'fail-on': 'error' }, '"fail-on" is not a known key. Did you mean "failOn"?'],
    [{ ignores: [] }, 'Did you mean "ignore"?'],
    [{ zebra: 1 }, 'The keys here are $schema, version, failOn,'],
    [{ ignore: [{ rule: 'x', reasn: 'r' }] }, '"ignore[0].reasn" is not a known key. Did you mean "reason"?'],
    [{ version: undefined }, '"version" is missing.'],
    [{ version: 2, novelty: true }, 'it has version 2, and this mrcompat reads version 1.'],
    [{ failOn: 'errors' }, '"failOn" must be one of error, risk, warning, note, never, not "errors".'],
    [{ main: 'p.A' }, '"main" must be a list.'],
    [{ version: '1' }, '"version" must be a number with no quotes: write 1, not "1".'],
    [{ java: 'eight' }, '"java" must look like 8, not "eight".'],
    [{ java: 8.5 }, '"java" must look like 8, not 8.5.'],
    [{ java: 0 }, '"java" must look like 8, not 0.'],
    [{ limits: { nesting: -1 } }, '"limits.nesting" must be at least 0.'],
    [{ limits: { totalBytes: 'lots' } }, '"limits.totalBytes" must look like "4G", not "lots".'],
    [{ severity: { 'job.set-job-nmae': 'note' } }, 'which is not a rule. Did you mean "job.set-job-name"?'],
    [{ severity: { 'job.set-job-name': 'off' } }, 'must be one of error, warning, note, none, not "off".'],
    [ignore({ rule: 'context.get-inputsplit' }), 'Did you mean "context.get-input-split"?'],
    [ignore({ rule: 'zebra.*' }), '"mrcompat rules" lists the ids.'],
    [ignore({ reason: undefined }), '"ignore[0].reason" is missing.'],
    [ignore({ reason: ' ' }), '"ignore[0].reason" must not be empty.'],
    [ignore({ class: undefined }), '"ignore[0]" must say what it is for'],
    [ignore({ expires: '30/06/2030' }), 'must look like "2030-06-30"'],
    [ignore({ expires: '2030-02-30' }), 'must be a real date'],
    [{ verdicts: [{ status: 'supported', reason: 'r' }] }, 'with at least one of rule, api.'],
  ])('%j', async (settings, cause) => {
    const message = await refusal(loadConfig(write('c.json', { version: 1, ...settings })));
    expect(message).toMatch(/^Cannot use the config c\.json: /);
    expect(message).toContain(cause);
  });

  test.each([
    ['', 'it is empty.'],
    ['[]', 'it must be an object.'],
    ['{\r\n  "version": 1,\r\n}', 'not valid JSON at line 3'],
    ['{"version":1,"classpath":["C:\\libs"]}', 'write each \\ as /'],
    ['{"version":1,"classpath":["C:\\users"]}', 'write each \\ as /'],
    ['{"failOn":"note","limits":{},\n"failOn":"never"}', '"failOn" is given a second time at line 2'],
    ['{"ignore":[{"rule":"a"},{"rule":"}\\":","api":"a",\n\n"api":"b"}]}', '"api" is given a second time at line 3'],
    ['{"main":["甲，乙"],\n"version"：1}', 'line 2 has the full-width "：" (U+FF1A) where JSON needs ":".'],
    ['{"version":1，"java":8}', 'line 1 has the full-width "，" (U+FF0C) where JSON needs ",".'],
    ['{“version”:1}', 'line 1 has the full-width "“" (U+201C) where JSON needs a straight quote (").'],
    ['{"version”:1,\n"java":8}', 'line 1 has the full-width "”" (U+201D) where JSON needs a straight quote (").'],
    ['{"main":【"A"】}', 'the full-width "【" (U+3010) where JSON needs "[".'],
    ['{\u3000"version":1}', '(U+3000) where JSON needs " ".'],
    ['{"main":["甲，“乙”"],}', 'JSON has no comments'],
    ['{ // 版本：一\n"version":1}', 'JSON has no comments'],
    ['{\n<<<<<<< ours\n}', 'merge conflict'],
    [Buffer.from('{"version":1,"main":["Müller"]}', 'latin1'), 'Save it as UTF-8.'],
    [iconv.encode('{"version":1}', 'utf-32le', { addBOM: true }), 'Save it as UTF-8.'],
  ])('the text %#', async (content, cause) => {
    expect(await refusal(loadConfig(write('c.json', content)))).toContain(cause);
  });
});

test('a missing file, or one of the other kind, is refused', async () => {
  expect(await refusal(loadConfig('c.json'))).toBe('Cannot use the config c.json: there is no such file.');
  expect(await refusal(loadBaseline('.'))).toBe('Cannot use the baseline .: it is a folder.');
  expect(await refusal(loadBaseline(write('c.json', { version: 1 })))).toContain('"artifacts" is missing.');
});

describe.each([
  ['a byte-order mark', (text) => iconv.encode(text, 'utf-8', { addBOM: true })],
  ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
  ['UTF-16LE', (text) => iconv.encode(text, 'utf-16le', { addBOM: true })],
  ['UTF-16BE', (text) => iconv.encode(text, 'utf-16be', { addBOM: true })],
  ['UTF-16LE with no mark', (text) => iconv.encode(text, 'utf-16le')],
  ['UTF-16BE with no mark', (text) => iconv.encode(text, 'utf-16be')],
  ['GBK', (text) => iconv.encode(text, 'gbk')],
])('saved with %s', (_, save) => {
  // In GBK the second byte of 運 is a backslash.
  const chinese = '已在测试环境運行';

  test('a config reads the same', async () => {
    const ignore = [{ class: '订单.*', reason: chinese }];
    const config = await loadConfig(write('c.json', save(JSON.stringify({ version: 1, ignore }, null, 2))));
    expect(config.ignore).toEqual(ignore);
  });

  test('a baseline reads the same', async () => {
    const baseline = {
      version: 1,
      artifacts: [{ name: '订单', findings: [{ in: chinese, rule: 'r', api: 'a', count: 2 }] }],
    };
    expect(await loadBaseline(write('b.json', save(formatBaseline(baseline))))).toEqual(baseline);
  });
});
