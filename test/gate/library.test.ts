import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import * as library from '../../src/index.js';
import { projectPath } from './scratch.js';

const { check, UsageError } = library;
const ORDERS = projectPath('fixtures/orders/orders.jar');

test('the manual names everything that the library exports', () => {
  const manual = readFileSync(projectPath('docs/library.md'), 'utf8');
  expect(Object.keys(library).filter((name) => !manual.includes(`\`${name}`))).toEqual([]);
});

test('a path and its bytes give the same findings, and a list gives an artifact each', async () => {
  const { artifacts } = await check([ORDERS, new Uint8Array(readFileSync(ORDERS))], { sourceRoots: [] });
  expect(artifacts.map((artifact) => artifact.verdict)).toEqual(['fail', 'fail']);
  expect(artifacts[1].findings).toEqual(artifacts[0].findings);
});

test('a finding shows its line from the source beside the jar', async () => {
  const { findings } = (await check(ORDERS)).artifacts[0];
  expect(findings.find(({ rule }) => rule === 'context.get-input-split').source).toEqual({
    path: 'fixtures/orders/src/com/acme/orders/TagMapper.java',
    text: expect.stringContaining('context.getInputSplit()'),
  });
});

test('an unreadable input is a verdict, not an exception', async () => {
  expect((await check(Buffer.from('not a jar'), { failOn: 'never' })).verdict).toBe('incomplete');
});

test.each([
  [[], {}, 'nothing to check'],
  [ORDERS, { failOn: 'errors' }, '"failOn" must be one of'],
  [ORDERS, { lang: 'fr' }, '"lang" must be one of'],
  [ORDERS, { java: Number.NaN }, '"java" must be a number'],
  [ORDERS, { limits: { entries: '4G' } }, '"entries" must be a number'],
  [ORDERS, { ignore: [{ clas: 'p.A', reason: 'r' }] }, 'must say what it is for'],
  [ORDERS, { ignore: [{ class: 'p.A' }] }, 'must give a reason'],
  [ORDERS, { severity: { 'job.set-jar': 'fatal' } }, 'must be one of'],
  [ORDERS, { verdicts: [{ api: '*', status: 'fine', reason: 'r' }] }, 'must be one of'],
  [ORDERS, { baseline: 'no-such-baseline.json' }, 'there is no such file'],
  [ORDERS, { sourceRoots: ['no-such-folder'] }, 'is not a folder'],
])('bad request %# rejects with a UsageError', async (input, options, cause) => {
  const error = await check(input, options).catch((it) => it);
  expect(error).toBeInstanceOf(UsageError);
  expect(error.message).toContain(cause);
});
