import { expect, test } from 'vitest';
import { forbiddenApisSignatures, ruleById } from '../../src/findings/catalog/index.js';
import { table } from '../registry/table.js';

// That forbidden-apis itself accepts the file, and agrees on real jars, is a conformance test.
const sections = forbiddenApisSignatures()
  .trimEnd()
  .split('\n\n')
  .slice(1)
  .map((section) => section.split('\n'))
  .map(([message, ...signatures]) => ({ rule: ruleById(/^@defaultMessage (\S+):/.exec(message)[1]), signatures }));

const rowsForbidding = (signature) =>
  sections
    .filter(({ signatures }) => signatures.includes(`org.apache.hadoop.${signature}`))
    .flatMap(({ rule }) => rule.rows);

test('every failing row is there, but for those that are only keys', () => {
  const exported = new Set(sections.flatMap(({ rule }) => rule.rows));
  const failing = table.filter(({ status }) => status === 'throws' || status === 'unsupported').map(({ row }) => row);
  const keyRows = [286, 287, 288, 289, 290];
  expect([...exported].sort((a, b) => a - b)).toEqual(failing.filter((row) => !keyRows.includes(row)));
});

test("only the table's own verdicts are exported", () => {
  expect(new Set(sections.map(({ rule }) => rule.basis))).toEqual(new Set(['table']));
});

test('each line is a member or a glob, and stands once', () => {
  const lines = sections.flatMap(({ signatures }) => signatures);
  const SIGNATURE = /^org\.apache\.hadoop\.[\w.$]+(?:\*{1,2}|#(?:\w+|<init>)(?:\([\w.$,[\]]*\))?)$/;
  expect(lines.filter((line) => !SIGNATURE.test(line))).toEqual([]);
  expect(new Set(lines).size).toBe(lines.length);
});

test.each([
  ['mapreduce.Job#setOutputFormatClass(java.lang.Class)', [83]],
  ['mapreduce.Job#setCacheFiles(java.net.URI[])', [66]],
  ['mapreduce.Job#getTaskCompletionEvents(int,int)', [51]],
  [
    'mapreduce.Job#setTaskOutputFilter(org.apache.hadoop.conf.Configuration,org.apache.hadoop.mapreduce.Job$TaskStatusFilter)',
    [96],
  ],
  ['mapreduce.tools.CLI#run(java.lang.String[])', [156]],
  ['mapreduce.lib.input.NLineInputFormat#setNumLinesPerSplit(org.apache.hadoop.mapreduce.Job,int)', [216]],
  ['mapreduce.lib.output.TextOutputFormat#<init>()', [222]],
  ['filecache.DistributedCache#CACHE_FILES', [247]],
  ['mapred.IsolationRunner*', [281]],
  ['mapreduce.lib.chain.**', [296]],
])('%s is forbidden by rows %j', (signature, rows) => expect(rowsForbidding(signature)).toEqual(rows));

test.each([
  'mapreduce.lib.input.FileInputFormat#addInputPath(org.apache.hadoop.mapreduce.Job,org.apache.hadoop.fs.Path)',
  'mapreduce.lib.input.TextInputFormat#<init>()',
  'mapreduce.Job#setJarByClass(java.lang.Class)',
  'mapreduce.Job#setJobName(java.lang.String)',
  'mapred.JobConf#<init>(java.lang.Class)',
  'util.Tool#run(java.lang.String[])',
])('%s stays allowed', (signature) => expect(rowsForbidding(signature)).toEqual([]));
