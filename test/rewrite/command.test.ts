import { copyFileSync, existsSync, linkSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { Readable } from 'node:stream';
import { beforeEach, expect, test } from 'vitest';
import { zip } from '../archive/support/zip.js';
import { jsonOf, mrcompat } from '../cli/command.js';
import { useScratchFolder, write } from '../gate/scratch.js';
import { entriesOf, fixturePath } from '../support/fixtures.js';

useScratchFolder();
beforeEach(() => {
  copyFileSync(fixturePath('fix/hadoop1/hadoop1.jar'), 'job.jar');
  copyFileSync(fixturePath('fix/left/left-subclass.jar'), 'held.jar');
});

const INPUTS = ['held.jar', 'job.jar'];

test('it lists each change with its line and reason, and exits with the verdict on the new jar', async () => {
  expect(await mrcompat('job.jar')).toMatchObject({ code: 1, stdout: expect.stringContaining('mrcompat fix job.jar') });
  const { code, stdout, stderr } = await mrcompat('fix job.jar --output out/fixed.jar');
  expect([code, stderr]).toEqual([0, '']);
  expect(stdout).toMatch(
    /relinked +Counter\.getValue\(\).*\n +com\/acme\/fix\/Counting\.java:28 .*(?:\n.*java:\d+ .*)+\n +Counter was a class/,
  );
  expect(stdout).toContain('Wrote out/fixed.jar');
  expect((await mrcompat('out/fixed.jar')).code).toBe(0);
});

test('it says why it leaves a line, in the language asked for', async () => {
  const { code, stdout } = await mrcompat('fix held.jar -o fixed.jar --lang zh');
  expect(code).toBe(1);
  expect(stdout).toMatch(
    /保持原样 +JobConf\.setQueueName.*\n.*NightConf\.java:17\n +该调用可能执行 NightConf\.setQueueName/,
  );
  expect(readFileSync('fixed.jar')).toEqual(readFileSync('held.jar'));
});

test('its JSON holds the report that a check of the new jar gives', async () => {
  const { report: result } = await jsonOf('fix job.jar --output fixed.jar');
  expect(Object.keys(result).join(' ')).toBe(
    'schemaVersion language input output changes left changedEntries removedEntries report',
  );
  expect(result).toMatchObject({ input: 'job.jar', output: 'fixed.jar' });
  expect(result.report).toEqual((await jsonOf('fixed.jar')).report);
});

test.each(['--dry-run', '--dry-run --output fixed.jar'])('%s writes nothing, and judges the new jar', async (flags) => {
  const { code, report: result } = await jsonOf(`fix job.jar ${flags}`);
  expect([code, result.output, result.changes.length > 0]).toEqual([0, null, true]);
  expect(readdirSync('.').sort()).toEqual(INPUTS);
});

test('it reads a jar from standard input', async () => {
  const stdin = Readable.from([readFileSync('job.jar')]);
  expect((await mrcompat('fix - --output piped.jar', { stdin })).code).toBe(0);
  await mrcompat('fix job.jar --output fixed.jar');
  expect(readFileSync('piped.jar')).toEqual(readFileSync('fixed.jar'));
});

test.each([
  ['its own name', () => './job.jar'],
  ['a symbolic link', () => symlinkSync('job.jar', 'link.jar') ?? 'link.jar'],
  ['a hard link', () => linkSync('job.jar', 'link.jar') ?? 'link.jar'],
  ['a folder that is not there', () => 'nowhere/../job.jar'],
  ['the class path', () => 'held.jar --classpath held.jar'],
  ['the config', () => write('mrcompat.config.json', { version: 1 })],
])('it does not write over an input through %s', async (_, output) => {
  const before = INPUTS.map((name) => readFileSync(name));
  const { code, stderr } = await mrcompat(`fix job.jar --output ${output()}`);
  expect([code, stderr]).toEqual([2, expect.stringContaining('this run reads it as input')]);
  expect(INPUTS.map((name) => readFileSync(name))).toEqual(before);
});

test.each([
  ['fix job.jar', /--output FILE.*--dry-run/],
  ['fix --dry-run', /Name one jar/],
  ['fix job.jar held.jar --dry-run', /Name one jar/],
  ['fix job.jar --output -', /ordinary file/],
  ['fix job.jar --output .', /ordinary file/],
  ['fix job.jar --output held.jar/fixed.jar', /Cannot write held\.jar\/fixed\.jar/],
  ['fix job.jar --dry-run --format sarif', /text, json/],
  ['fix gone.jar --dry-run', /Cannot fix gone\.jar\. .*no such file/],
  ['fix . --dry-run', /Cannot fix \.\. It is not a jar/],
  ['fix job.jar --dry-run --max-archive-bytes 100', /Cannot fix job\.jar\. .*--max-archive-bytes/],
])('"%s" is refused', async (line, message) => {
  expect(await mrcompat(line)).toEqual({ code: 2, stdout: '', stderr: expect.stringMatching(message) });
  expect(readdirSync('.').sort()).toEqual(INPUTS);
});

test.each([
  ['a damaged class', { name: 'B.class', bytes: 'no class' }, /B\.class: This class was not checked/, false],
  ['a GBK name', { name: Buffer.from('b6a9b5a5', 'hex') }, /订单: .*not UTF-8/, false],
  ['damaged data, which no check reads', { name: 'data.bin', bytes: 'data', crc: 1 }, /data\.bin: .*CRC-32/, true],
])('a jar with %s is refused, and nothing is written', async (_, entry, message, seemsFixable) => {
  const classes = Object.entries(await entriesOf('fix/hadoop1/hadoop1.jar')).map(([name, bytes]) => ({ name, bytes }));
  write('bad.jar', zip([...classes, entry]));
  const { code, stderr } = await mrcompat('fix bad.jar --output fixed.jar');
  expect([code, stderr, existsSync('fixed.jar')]).toEqual([2, expect.stringMatching(message), false]);
  const { findings } = (await jsonOf('bad.jar')).report.artifacts[0];
  expect(findings.some(({ fixable }) => fixable)).toBe(seemsFixable);
});
