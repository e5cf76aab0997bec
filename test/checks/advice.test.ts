import { describe, expect, test } from 'vitest';
import { check } from '../../src/pipeline/index.js';
import { fixturePath } from '../support/fixtures.js';
import { inspectJar } from '../support/inspect.js';
import { markedLines } from '../support/marked-lines.js';

const JAR = 'checks/advice/advice.jar';
const { findings, concerns } = await inspectJar(JAR);

describe('the remedy fits its line', () => {
  const marks = markedLines('checks/advice/src');
  const inLines = concerns.filter(
    ({ kind, location }) => location.sourceFile === 'Lines.java' && kind !== 'class-literal',
  );

  test('each marked line has one error or warning, and no other line has any', () => {
    expect(inLines.map(({ location }) => location.line).sort((a, b) => a - b)).toEqual(marks.map(({ line }) => line));
  });

  test.each(marks.map(({ code, line, mark }) => [code.trim(), line, mark]))('%s', (_code, line, mark) => {
    const [, fix, impact, words] = /^(\w+)(?: \[(\w+)\])?: (.*)/.exec(mark);
    const finding = inLines.find(({ location }) => location.line === line);
    expect([finding.fix, finding.impact ?? undefined]).toEqual([fix, impact]);
    expect(finding.remedy).toContain(words);
  });
});

test.each([
  ['readsInferredKey', 'note inferred'],
  ['setsInferredKey', 'warning inferred'],
  ['readsListedKey', 'error table'],
  ['readsFormatKey', 'note inferred'],
  ['setsFormatKey', 'warning inferred'],
])('%s: %s', (method, verdict) => {
  const keys = findings.filter(({ location, kind }) => location.method === method && kind === 'config-key');
  expect(keys.map(({ severity, basis }) => `${severity} ${basis}`)).toEqual([verdict]);
});

describe('a line that sets an ignored input format', () => {
  const RULES = ['job.set-input-format-class', 'format.ignored-input'];
  const onLine = (all) =>
    all.filter(({ rule, location }) => RULES.includes(rule) && location.class === 'advice.Advice');

  test('has one warning and one remedy', () => {
    const found = onLine(findings);
    expect(found.map(({ rule, severity }) => `${severity} ${rule}`).sort()).toEqual([
      'note job.set-input-format-class',
      'warning format.ignored-input',
    ]);
    expect(found[0].remedy).toBe(found[1].remedy);
  });

  test('is still matched by an ignore of either rule', async () => {
    const ignore = RULES.map((rule) => ({ rule, class: 'advice.Advice', reason: 'The table has two columns.' }));
    const report = await check(fixturePath(JAR), { ignore });
    expect(onLine(report.artifacts[0].findings).map(({ suppressed }) => suppressed?.by)).toEqual(['ignore', 'ignore']);
    expect(report.notices).toEqual([]);
  });
});

test("a helper's input format is a risk only to the jobs that may pass another than the default", async () => {
  const { jobs } = (await check(fixturePath(JAR))).artifacts[0];
  const risksOf = (name) => jobs.find(({ main }) => main === `advice.Formats$${name}`).risks;
  expect(['PassesDefault', 'PassesOther', 'PassesUnknown'].map(risksOf)).toEqual([0, 1, 1]);
});

test('a default that undoes an earlier setter is not just to be deleted', () => {
  const [, second, ...more] = concerns.filter(({ location }) => location.class === 'advice.Formats$Undoes');
  expect([second.fix, more]).toEqual(['review', []]);
  expect(second.remedy).toContain('undoes one that sets SequenceFileOutputFormat');
});
