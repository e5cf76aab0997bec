import { describe, expect, test } from 'vitest';
import { checkRules } from '../../src/checks/index.js';
import { allRules, explain } from '../../src/findings/catalog/index.js';
import { table } from '../registry/table.js';
import { sampleOf } from '../support/sample.js';

const idsFor = (query) => explain(query).rules.map(({ id }) => id);
const rowsFor = (query) => explain(query).rules.flatMap(({ rows }) => rows);

test('every rule is found by its id', () => {
  expect(allRules().filter(({ id }) => idsFor(id).join() !== id)).toEqual([]);
});

test("every row number gives the table's own status, and nothing inferred from it", () => {
  const verdicts = (row) => [...new Set(explain(`${row}`).rules.map(({ status, basis }) => `${status} ${basis}`))];
  expect(table.map(({ row }) => verdicts(row))).toEqual(table.map(({ status }) => [`${status} table`]));
});

describe('an API or key of the table', () => {
  test.each([
    ['row 83', [83]],
    ['第 9 行', [9]],
    ['Job.setOutputFormatClass', [83]],
    ['job.setOutputFormatClass(TextOutputFormat.class);', [83]],
    ['org.apache.hadoop.mapreduce.Job#setOutputFormatClass(java.lang.Class)', [83]],
    ['void Job.setOutputFormatClass(Class<? extends OutputFormat> cls)', [83]],
    ['Job::setOutputFormatClass', [83]],
    ['context.getInputSplit()', [9]],
    ['Mapper$Context.getInputSplit', [9]],
    ['setJarByClass', [73, 169]],
    ['Job.getInstance', [35, 36, 37, 38, 39, 40]],
    ['Job.getInstance(Configuration, String)', [39]],
    ['new JobConf(WordCount.class)', [169]],
    ['extends TextOutputFormat', [222]],
    ['IsolationRunner.main', [281]],
    ['org.apache.hadoop.mapreduce.lib.db.*', [293, 297]],
    ['"io.sort.mb"', [107]],
    ['-Dio.sort.mb=200', [107]],
    ['conf.get("map.input.file")', [219]],
  ])('%s is rows %j', (query, rows) => expect(rowsFor(query)).toEqual(rows));

  test.each(['Configuration.get', 'FileSystem.getUri', 'TextOutputFormat.class', 'io.file.buffer.size'])(
    '%s is unlisted',
    (query) => {
      expect(idsFor(query)).toEqual(['unlisted']);
    },
  );
});

describe('an API of the checks beyond the table', () => {
  test.each([
    ['java.io.File.delete', ['sandbox.file']],
    ['thread.setDaemon(true)', ['sandbox.thread']],
    // A variable's name is only a hint, and Hadoop has a `delete` too.
    ['file.delete()', ['fs.in-task', 'fs.in-driver', 'sandbox.file']],
    ['new FileReader(path)', ['sandbox.file']],
    ['java.io.FileReader#<init>(java.lang.String)', ['sandbox.file']],
    ['Files.readAllLines', ['sandbox.file']],
    ['System.exit(1);', ['sandbox.process']],
    ['exit', ['sandbox.process']],
    ['Executors.newFixedThreadPool(4)', ['sandbox.thread']],
    ['extends Thread', ['sandbox.thread', 'sandbox.permission']],
    ['Field.setAccessible', ['sandbox.reflection']],
    ['new URLClassLoader(urls)', ['sandbox.class-loader']],
    ['Class.forName', ['code.computed-reflection']],
    ['WritableComparator.define', ['own.comparator']],
    ['FileSystem.get', ['fs.in-task', 'fs.in-driver']],
    ['fs.delete(output, true)', ['fs.in-task', 'fs.in-driver']],
    ['LocalFileSystem.delete', ['fs.in-task', 'fs.in-driver']],
    ['path.getFileSystem(conf)', ['fs.in-task', 'fs.in-driver']],
    ['new SequenceFile.Reader(conf, options)', ['fs.in-task', 'fs.in-driver']],
    ['Job.setMapOutputKeyClass', ['job.set-map-output-key-class', 'own.key-type', 'own.unknown-key-type']],
    ['Job.setNumReduceTasks', ['job.set-num-reduce-tasks', 'limit.reducers']],
    ['-Dmapred.reduce.tasks=5000', ['limit.reducers']],
    ['java.lang.NoSuchMethodError', ['link.missing-member']],
  ])('%s is %j', (query, ids) => expect(idsFor(query)).toEqual(ids));

  test('is found as the rule list writes it', () => {
    const lost = checkRules.flatMap(({ id, covers }) => sampleOf(covers, 1).filter((api) => !idsFor(api).includes(id)));
    expect(lost).toEqual([]);
  });

  test.each(['File.getName', 'Executors.callable', 'java.nio.file.FileSystem', 'FileSystem.nonsense'])(
    '%s has no rule',
    (query) => expect(idsFor(query)).toEqual([]),
  );
});

describe('a query with no answer', () => {
  test.each([
    ['Job.setOutputFormatClas', 'mapreduce.Job.setOutputFormatClass'],
    ['sandbox.fil', 'sandbox.file'],
    ['Sytem.exit', 'java.lang.System.exit'],
    ['mapreduce.map.memory.md', 'mapreduce.map.memory.mb'],
  ])('%s suggests %s first, and only queries that have an answer', (query, meant) => {
    const { rules, suggestions } = explain(query);
    expect([rules, suggestions[0]]).toEqual([[], meant]);
    expect(suggestions.filter((each) => idsFor(each).length === 0)).toEqual([]);
  });

  test.each(['', '()', '.', '298', '__proto__', 'zzzz'])('%j suggests nothing', (query) => {
    expect(explain(query)).toEqual({ rules: [], suggestions: [] });
  });
});
