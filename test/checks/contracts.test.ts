// Each fixture line's comment is a finding's severity, rule and jobs. Conformance runs the same jobs on Hadoop.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { contractRules } from '../../src/checks/contracts/rules.js';
import { explain, ruleById } from '../../src/findings/catalog/index.js';
import { markedLines } from '../support/marked-lines.js';
import { CONTRACT_JARS, contractsOf } from './contracts-cases.js';

/** A job of another source file is named with that file's class. */
function markOf({ location: { sourceFile, line }, severity, rule, jobs }) {
  const names = jobs.map((main) => main.replace('contracts.', '').replace(`${sourceFile.split('.')[0]}$`, ''));
  return `${sourceFile}:${line} ${severity} ${rule.replace(/^\w+\./, '')} ${names.join(' ')}`;
}

test.each(CONTRACT_JARS)('$jar has just the findings that its lines state', async ({ sources, jar }) => {
  const marks = markedLines(sources).flatMap(({ file, line, mark }) =>
    mark.split('; ').map((each) => `${file}:${line} ${each}`),
  );
  expect((await contractsOf(jar)).findings.map(markOf).sort()).toEqual(marks.sort());
});

test.each([
  ['en', /Writes\.java:\d+ writes Text as the key; the step expects LongWritable, Hadoop's default\./],
  ['zh', /Writes\.java:\d+ 写出的键是 Text；而该步骤要求 LongWritable（Hadoop 的默认值）。/],
])('in %s, a finding names both ends, quotes the exception and gives the line to add', async (lang, ends) => {
  const { findings } = await contractsOf(CONTRACT_JARS[0].jar, { main: ['contracts.Writes$Unset'], lang });
  const { message, remedy } = findings.find(({ label }) => label.startsWith('key'));
  expect(message).toMatch(ends);
  expect(message).toContain(
    'Type mismatch in key from map: expected org.apache.hadoop.io.LongWritable, received org.apache.hadoop.io.Text',
  );
  expect(remedy).toContain('setMapOutputKeyClass(Text.class)');
});

test.each([
  [
    'Error: java.io.IOException: Type mismatch in value from map: expected a.B, recieved a.C',
    'contract.map-output-type',
  ],
  [
    'wrong value class: class org.apache.hadoop.io.Text is not class org.apache.hadoop.io.IntWritable',
    'contract.combiner-output-type',
  ],
  ['wrong key class: org.apache.hadoop.io.Text is not class org.apache.hadoop.io.LongWritable', 'contract.output-type'],
  ['org.apache.hadoop.io.LongWritable cannot be cast to org.apache.hadoop.io.Text', 'contract.mapper-input'],
  ['java.lang.ClassCastException: class org.apache.hadoop.io.MapWritable', 'contract.key-not-comparable'],
  ['java.lang.IllegalStateException: Job in state DEFINE instead of RUNNING', 'contract.job-state'],
  ['java.lang.RuntimeException: java.lang.NoSuchMethodException: a.Count$Map.<init>()', 'link.not-instantiable'],
  [
    'java.lang.NullPointerException\n\tat org.apache.hadoop.io.WritableComparator.compare(WritableComparator.java:157)',
    'contract.comparator-key',
  ],
  ['java.lang.NumberFormatException: null', 'contract.lost-setting'],
])('explain finds the rule behind %j', (pasted, id) => {
  expect(explain(pasted).rules[0].id).toBe(id);
});

test('every contract that throws can be found from an exception', () => {
  const source = readFileSync(new URL('../../src/findings/catalog/exceptions.ts', import.meta.url), 'utf8');
  const named = [...source.matchAll(/'((?:contract|link|job)\.[a-z-]+)'/g)].map(([, id]) => id);
  expect(named.filter((id) => !ruleById(id))).toEqual([]);
  expect(contractRules.filter(({ id, status }) => status === 'throws' && !named.includes(id))).toEqual([]);
});
