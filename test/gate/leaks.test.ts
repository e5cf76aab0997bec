// Changes that add no use of an API, and that a baseline must stop all the same.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { check, createBaseline, formatBaseline } from '../../src/index.js';
import { JOIN, mrcompat, useJars } from '../cli/command.js';
import { fixturePath } from '../support/fixtures.js';
import { write } from './scratch.js';

const BEFORE = fixturePath('baseline-leaks/baseline-leaks.jar');
const LATER = fixturePath('baseline-leaks/baseline-leaks-later.jar');
const short = (name) => name.replace(/.*[.$]/, '');

describe('against a baseline of the release before', () => {
  const checked = async (jar) =>
    (await check(jar, { baseline: createBaseline(await check(BEFORE)), failOn: 'risk' })).artifacts[0];

  test('that release passes', async () => {
    expect((await checked(BEFORE)).verdict).toBe('pass');
  });

  test('a job fails that starts to call an accepted helper, or gives an accepted call another value', async () => {
    const { jobs, findings } = await checked(LATER);
    expect(jobs.filter(({ verdict }) => verdict === 'pass').map(({ main }) => short(main))).toEqual(['Tagging']);
    expect(findings.filter(({ blocking }) => blocking).map((it) => [it.jobs.map(short), it.rule, it.given])).toEqual([
      [['Clean'], 'context.get-input-split', undefined],
      [['Format'], 'job.set-output-format-class', ['org.apache.hadoop.mapreduce.lib.output.SequenceFileOutputFormat']],
      [['Key'], 'key.mapred.cache.files', [expect.stringMatching(/^#\w{6}$/)]],
      [['Reducers'], 'limit.reducers', ['9000']],
    ]);
  });

  test('the helper stays accepted for its old job, and neither half shows the way from the other', async () => {
    const halves = (await checked(LATER)).findings.filter(({ rule }) => rule === 'context.get-input-split');
    expect(halves.map(({ jobs, suppressed }) => [jobs.map(short), suppressed?.by])).toEqual([
      [['Tagging'], 'baseline'],
      [['Clean'], undefined],
    ]);
    expect(halves.flatMap(({ jobs, callPath }) => (callPath ? callPath[0].class === jobs[0] : []))).toEqual([true]);
    expect(halves[0].fingerprint).not.toBe(halves[1].fingerprint);
  });

  test('version 2 accepts all of that, as it did', async () => {
    const baseline = fixturePath('released/version-2.baseline.json');
    const later = { name: 'baseline-leaks-2.0.jar', bytes: readFileSync(LATER) };
    expect((await check(later, { baseline, failOn: 'warning' })).verdict).toBe('pass');
  });
});

test('a password in a constant stays out of the baseline', async () => {
  expect(formatBaseline(createBaseline(await check(BEFORE)))).not.toContain('secret');
});

describe("the config's baseline", () => {
  useJars();
  const PREPARE = ['prepare', 'bad.jar', '--force', '--main', JOIN, '--args', '/a /b /c'];

  test.each([
    ['prepare', PREPARE],
    ['--script', ['--script', 'submit.sql']],
  ])('does not let %s pass a job, and the flag does', async (_, command) => {
    write('hadoop2openmr-1.0.jar', readFileSync('good.jar'));
    await mrcompat(PREPARE);
    await mrcompat('--script submit.sql --write-baseline accepted.json');
    write('mrcompat.config.json', { version: 1, baseline: 'accepted.json' });
    const notice = expect.stringContaining('--baseline accepted.json');

    expect(await mrcompat(`bad.jar --main ${JOIN}`)).toMatchObject({ code: 0, stderr: '' });
    expect(await mrcompat(command)).toMatchObject({ code: 1, stderr: notice });
    expect(await mrcompat([...command, '--baseline', 'accepted.json'])).toMatchObject({ code: 0, stderr: '' });
    expect((await mrcompat([...command, '--no-baseline'])).stderr).not.toEqual(notice);
  });
});
