import { chmodSync, copyFileSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { checkScript, prepare, UsageError } from '../../src/index.js';
import { formatCommand } from '../../src/migration/submission/prepare/command.js';
import { readScript } from '../../src/migration/submission/script/read.js';
import { splitStatements } from '../../src/migration/submission/script/statements.js';
import { UserFile } from '../../src/migration/submission/user-file.js';
import * as preparing from '../../src/pipeline/prepare.js';
import { mrcompat } from '../cli/command.js';
import { write } from '../gate/scratch.js';
import { documentedMapping, driver, faultsOf, useJobs, WORD_COUNT } from './support.js';

useJobs();

const read = (path) => readFileSync(path, 'utf8');
const withoutDigests = (text) => text.replace(/_[\da-f]{12}\b/g, '');
const statementsOf = (sql) => splitStatements(sql).statements.map(({ text }) => text.trim());
const PREPARE = ['prepare', 'job.jar', '--args', '/foo /bar', '--out-dir', 'out'];

async function prepared(name, args) {
  const preparation = await prepare('all.jar', { main: [driver(name)], args });
  for (const [file, text] of Object.entries(preparation.files)) write(file, text);
  return preparation;
}

test("a word count gets the vendor's mapping, tables and command", async () => {
  const { code, stdout, stderr } = await mrcompat(PREPARE);
  expect([code, stderr]).toEqual([0, '']);
  const expected = JSON.stringify(documentedMapping())
    .replace('wc_in', 'wordcount_foo')
    .replace('wc_out', 'wordcount_bar');
  expect(JSON.parse(withoutDigests(read('out/mapping.json')))).toEqual(JSON.parse(expected));
  expect(statementsOf(withoutDigests(read('out/tables.sql')))).toEqual([
    'CREATE TABLE IF NOT EXISTS wordcount_foo (line STRING)',
    'CREATE TABLE IF NOT EXISTS wordcount_bar (key STRING, value BIGINT)',
  ]);
  expect(statementsOf(read('out/submit.sql'))).toEqual([
    `jar -DODPS_HADOOPMR_TABLE_RES_CONF=out/mapping.json -classpath hadoop2openmr-1.0.jar,job.jar ${WORD_COUNT} /foo /bar`,
  ]);
  expect(stdout).toContain('mrcompat --script out/submit.sql && odpscmd -f out/submit.sql\n');
  expect((await mrcompat('--script out/submit.sql --fail-on risk')).code).toBe(0);
});

const LINES = 'Text true, line STRING, 0';

test.each([
  [
    'Pairs',
    { '/in': 'Text false, key STRING, value STRING, 0', '/out': 'Binary Text Text, key STRING, value STRING, 0' },
  ],
  [
    'BarePairs',
    { '/in': 'Text false, key STRING, value STRING, 0', '/out': 'Binary Text Text, key STRING, value STRING, 0' },
  ],
  ['Copy', { '/in': LINES, '/out': 'Binary LongWritable Text, key BIGINT, value STRING, 0' }],
  ['MapOnly', { '/in': LINES, '/out': 'Binary NullWritable Text, value STRING, 1' }],
  ['OwnValue', { '/in': LINES, '/out': 'Text true, key STRING, value STRING, 1' }],
  [
    'TextChain',
    {
      '/in': LINES,
      '/out-tmp': 'Text true, key STRING, value STRING, 1',
      '/out': 'Binary Text DoubleWritable, key STRING, value DOUBLE, 1',
    },
  ],
  [
    'SequenceChain',
    {
      '/in': LINES,
      '/tmp/between': 'Binary Text IntWritable, key STRING, value BIGINT, 1',
      '/out': 'Binary Text LongWritable, key STRING, value BIGINT, 0',
    },
  ],
  [
    'OldChain',
    {
      '/in': LINES,
      '/out/first': 'Text true, key STRING, value STRING, 1',
      '/out/second': 'Binary Text LongWritable, key STRING, value BIGINT, 0',
    },
  ],
])('%s gets its resolvers, its columns and a count of guesses, and they fit', async (name, expected) => {
  const { files, tables } = await prepared(name, ['/in', '/out']);
  const mapping = JSON.parse(files['mapping.json']);
  const described = tables.map(({ path, columns, guesses }) => {
    const { resolver, properties } = mapping[path].resolver;
    const words = [resolver.replace('FileResolver', ''), ...Object.values(properties)].map((it) =>
      it.split('.').at(-1),
    );
    const parts = [words.join(' ').trim(), ...columns.map((it) => `${it.name} ${it.type}`), guesses.length];
    for (const guess of guesses) expect(files['tables.sql']).toContain(`-- Guess: ${guess}\n`);
    return [path.replace('file:', ''), parts.join(', ')];
  });
  expect(Object.fromEntries(described)).toEqual(expected);
  const faults = faultsOf(await checkScript('submit.sql'));
  expect(faults.filter((fault) => !fault.startsWith('warning mapping.undocumented'))).toEqual([]);
});

test('a path that cannot be worked out gets no entry, and is named by its line', async () => {
  const { files, tables, toDo } = await prepared('Dated', ['/in']);
  expect(tables.map(({ path }) => path)).toEqual(['file:/in']);
  expect(toDo[0]).toMatch(/^The output path at Drivers.java:31 could not be worked out/);
  expect(files['submit.sql']).toContain(`-- To do: ${toDo[0]}\n`);
});

test('fs.defaultFS goes into the keys, and leaves a relative path unknown', async () => {
  const { tables, toDo } = await prepared('OnHdfs', ['/in', 'out']);
  expect(tables.map(({ path }) => path)).toEqual(['hdfs://localhost:9000/in']);
  expect(toDo[0]).toContain('depends on fs.defaultFS');
});

test.each([
  ['AsTool', '-D a=b -Dc=d /in /out', ['file:/in', 'file:/out']],
  ['AsTool', '-D fs.default.name=hdfs://nn /in /out', ['hdfs://nn/in', 'hdfs://nn/out']],
  ['AsTool', '-fs hdfs://nn /in /out', ['hdfs://nn/in', 'hdfs://nn/out']],
  ['AsTool', '-D mapred.input.dir=/a,/b -D mapred.output.dir=/c', ['/a', '/b', '/c']],
  ['AsTool', '-Dfs.defaultFS=hdfs://d -fs hdfs://nn /in /out', ['hdfs://d/in', 'hdfs://d/out']],
  ['AsTool', '-fs nn:9000 /in /out', ['hdfs://nn:9000/in', 'hdfs://nn:9000/out']],
  ['AsTool', '-fs hdfs://nn:9000 hdfs:///in file:/out', ['hdfs://nn:9000/in', 'file:/out']],
  ['AsTool', '-fs viewfs://nn hdfs://other/in hdfs:/out', ['hdfs://other/in', 'hdfs:/out']],
  ['OldTool', '-fs hdfs://nn hdfs:///in hdfs:///out', ['hdfs:/in', 'hdfs://nn/out']],
  ['Copy', '/in /out -fs hdfs://nn', ['file:/in', 'file:/out']],
  ['Copy', '/in /out -Dfs.defaultFS=hdfs://nn', ['file:/in', 'file:/out']],
  ['OnHdfsTooLate', '/in /out', ['file:/in', 'file:/out']],
  ['Steps', 'D:\\data\\in d:/out', ['file:/D:/data/in', 'file:/d:/out']],
  ['Steps', '/in/$\u007bday} /out', ['file:/out']],
])('%s with %s has its keys', async (name, args, keys) => {
  const { files } = await prepared(name, args.split(' '));
  expect(Object.keys(JSON.parse(files['mapping.json']))).toEqual(keys);
});

test.each([
  ['/t/a/part-r-00000', ['steps_a']],
  ['/t/a/part*', ['steps_a']],
  ['/t/b/*', ['steps_b']],
  ['/t/*', ['steps_a', 'steps_b']],
  ['/t/{a,b}/part-*', ['steps_a', 'steps_b']],
  ['/t/a/partners', ['steps_partners']],
  ['/t/ab*', ['steps_ab']],
])('after steps that write /t/a and /t/b, %s reads %j', async (path, names) => {
  const { files, toDo } = await prepared('Steps', ['/in', '/t/a', '/in', '/t/b', path, '/out']);
  const { tableInfos } = JSON.parse(files['mapping.json'])[`file:${path}`];
  expect(tableInfos.map(({ tblName }) => withoutDigests(tblName))).toEqual(names);
  const created = statementsOf(withoutDigests(files['tables.sql'])).map((statement) => statement.split(' ')[5]);
  expect(created).toEqual([...new Set(['steps_in', 'steps_a', 'steps_b', ...names, 'steps_out'])]);
  const loaded = created.filter((name) => toDo.some((text) => text.startsWith('Load') && text.includes(` ${name}_`)));
  expect(loaded).toEqual(['steps_in', ...names.filter((name) => !/_[ab]$/.test(name))]);
  expect(faultsOf(await checkScript('submit.sql'))).toEqual([]);
});

test.each([
  ['-D a=b', 'takes the option -D for its input path'],
  ["'/a b'", 'The quote is part of the input path'],
  ['/a /a', 'One step both reads and writes file:/a'],
])('the paths %s are the first thing to correct, and a risk in the script', async (args, message) => {
  const { toDo } = await prepared('Steps', args.split(' '));
  expect(toDo[0]).toContain(message);
  expect(faultsOf(await checkScript('submit.sql'))).toContain('warning mapping.odd-path:2');
});

test.each([
  ['/a b', '/a;drop table x'],
  ["/it's", '/a--b'],
  ['/输入', '/输出；'],
  ['/x/data', '/y/data'],
  ['/out/x', '/out'],
  ['/a\u2060b', '/(a+b'],
  ['/#a', `/${'long'.repeat(50)}`],
])('the paths %j and %j stay text', async (...args) => {
  const { files, tables } = await prepared('Pairs', args);
  expect(Object.keys(JSON.parse(files['mapping.json']))).toEqual(args.map((path) => `file:${path}`));
  expect(files['mapping.json']).toMatch(/^[\n -~]*$/);
  const creation = expect.stringMatching(/^CREATE TABLE IF NOT EXISTS [a-z]\w{0,127} \([\w ,]+\)$/);
  expect(statementsOf(files['tables.sql'])).toEqual([creation, creation]);
  expect(tables[0].name).not.toBe(tables[1].name);
  const report = await checkScript('submit.sql');
  expect([report.verdict, faultsOf(report)]).toEqual(['pass', []]);
});

test('two runs share a table only for the same path', async () => {
  const runs = [
    await prepared('Steps', ['/raw/data', '/clean/data']),
    await prepared('Steps', ['/logs', '/report/data']),
    await prepared('Steps', ['/raw/data', '/other/data']),
  ];
  const names = runs.flatMap(({ tables }) => tables.map(({ name }) => name));
  expect(names.map((name) => names.indexOf(name))).toEqual([0, 1, 2, 3, 0, 5]);
});

test('any arguments are read back as they were, or refused', () => {
  const piece = fc.constantFrom(...`a 中 " ' \\ - -- ; ； # = r ( ) jar`.split(' '), ' ', '\n', '\t', '\u3000');
  const argument = fc.array(piece, { maxLength: 4 }).map((pieces) => pieces.join(''));
  const outcomes = { written: 0, refused: 0 };
  const property = fc.property(fc.array(argument, { maxLength: 3 }), (args) => {
    try {
      write('s.sql', formatCommand({ mapping: 'job.jar', classpath: ['job.jar'], main: 'Main', args }));
    } catch (error) {
      expect(error).toBeInstanceOf(UsageError);
      expect(args.join()).toMatch(/["\\\n\t\u3000]| (,|$)/);
      outcomes.refused++;
      return;
    }
    outcomes.written++;
    expect(readScript(new UserFile('s.sql'))).toMatchObject({ faults: [], submissions: [{ args, faults: [] }] });
  });
  fc.assert(property, { seed: 1, numRuns: 1500 });
  expect(Math.min(outcomes.written, outcomes.refused)).toBeGreaterThan(100);
});

test('the class path and a plug-in that is at hand go into the command', async () => {
  write('openmr_hadoop2openmr-1.0.jar');
  const { files } = await prepare('drivers.jar', { main: [driver('Fixed')], classpath: ['tasks.jar'] });
  expect(files['submit.sql']).toContain(
    '=./mapping.json -classpath openmr_hadoop2openmr-1.0.jar,drivers.jar,tasks.jar com',
  );
  expect(files['submit.sql']).not.toContain('Download');
});

test('the upload command is printed whole, on a line of its own', async () => {
  expect((await mrcompat(PREPARE)).stdout).toMatch(/^ +tunnel upload FILE .* -overwrite true;$/m);
});

test('nothing is replaced without --force', async () => {
  write('out/tables.sql', 'mine');
  const { code, stderr } = await mrcompat(PREPARE);
  expect([code, stderr]).toEqual([2, expect.stringContaining('Will not replace out/tables.sql')]);
  expect([readdirSync('out'), read('out/tables.sql')]).toEqual([['tables.sql'], 'mine']);
  expect((await mrcompat([...PREPARE, '--force'])).code).toBe(0);
  expect(read('out/tables.sql')).toContain('CREATE TABLE');
});

test('with --force, a file that cannot be replaced leaves the old set', async () => {
  write('out/mapping.json', 'old');
  chmodSync(write('out/tables.sql', 'old'), 0o444);
  expect((await mrcompat([...PREPARE, '--force'])).code).toBe(2);
  expect(readdirSync('out').map((name) => read(`out/${name}`))).toEqual(['old', 'old']);
});

test('a file that appears while prepare runs is kept', async () => {
  vi.spyOn(preparing, 'draft').mockImplementationOnce(async (...args) => {
    write('out/submit.sql', 'theirs');
    return preparing.draft(...args);
  });
  const { code, stderr } = await mrcompat(PREPARE);
  expect([code, stderr]).toEqual([2, expect.stringContaining('Will not replace out/submit.sql')]);
  expect([readdirSync('out'), read('out/submit.sql')]).toEqual([['submit.sql'], 'theirs']);
});

test('a job that fails the check gets its files and exit 1', async () => {
  const { code, stdout, stderr } = await mrcompat([
    'prepare',
    'all.jar',
    '--main',
    driver('SequenceChain'),
    '--args',
    '/a /b',
  ]);
  expect([code, stderr]).toEqual([1, expect.stringContaining('fails the check')]);
  expect(stdout).toContain('job.set-output-format-class');
  expect(read('submit.sql')).toMatch(/^-- To do: Fix the job first/);
});

test.each([
  [['job.jar'], 'not known without its arguments'],
  [['all.jar', '--main', driver('AsTool'), '--args', '/foo/bar'], 'never submits a Hadoop job'],
  [['job.jar', '--args', '/foo/bar'], 'never submits a Hadoop job'],
  [['all.jar', '--args', '/a /b'], 'Choose one with --main'],
  [['job.jar', 'all.jar'], 'Name one jar'],
  [['none.jar'], 'Nothing was written'],
  [['my jobs/job.jar', '--args', '/a /b'], 'odpscmd cannot take the path my jobs/job.jar'],
  [['job.jar', '--args', '/a /b"c'], 'no way to pass the argument "/b\\"c"'],
])('prepare %j exits 2 and writes nothing', async (words, message) => {
  mkdirSync('my jobs');
  copyFileSync('job.jar', 'my jobs/job.jar');
  const { code, stderr } = await mrcompat(['prepare', ...words, '--out-dir', 'out']);
  expect([code, stderr]).toEqual([2, expect.stringContaining(message)]);
  expect(readdirSync('.')).not.toContain('out');
});
