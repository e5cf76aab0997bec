import { readFileSync } from 'node:fs';
import iconv from 'iconv-lite';
import { beforeEach, describe, expect, test } from 'vitest';
import { checkScript } from '../../src/index.js';
import { jsonOf, mrcompat } from '../cli/command.js';
import { projectPath, write } from '../gate/scratch.js';
import {
  binaryEntry,
  documentedMapping,
  driver,
  faultsOf,
  findingsOf,
  pretty,
  useJobs,
  WORD_COUNT,
} from './support.js';

useJobs();
beforeEach(() => {
  write('mapping.json', pretty(documentedMapping()));
});

const MAPPING = '-DODPS_HADOOPMR_TABLE_RES_CONF=./mapping.json';
const PLUGIN = 'hadoop2openmr-1.0.jar';
const JARS = `-classpath ${PLUGIN},job.jar`;
const RUN = `${WORD_COUNT} /foo /bar`;
const GOOD = `jar ${MAPPING} ${JARS} ${RUN};`;
const withJars = (jars, run = RUN) => `jar ${MAPPING} -classpath ${PLUGIN},${jars} ${run};`;
const withOption = (option) => `jar ${MAPPING} ${option} ${JARS} ${RUN};`;
const named = (args) => withJars('all.jar', `${driver('Named')} ${args}`);

const reportOn = (script) => checkScript(write('submit.sql', script));

describe('each trap fails, and its twin passes', () => {
  test.each([
    ['-D with a space', 'bad-option:1', withOption('-D a=b'), withOption('-Da=b')],
    ['-D with no value', 'bad-option:1', withOption('-Da'), withOption('-Da=')],
    ['-files', 'bad-option:1', withOption('-files a.txt'), withOption('-resources a.txt')],
    ['-local', 'bad-option:1', withOption('-local'), withOption('-l')],
    ['-L', 'bad-option:1', withOption('-L'), GOOD.replace('-classpath', '-CP')],
    ['an option with no value', 'bad-option:1', withOption('-libjars'), withOption('-libjars a.jar -cost -Xmx1g')],
    ['an unquoted --', 'dash-comment:1', `${named('--input /foo /bar')}\n`, named('"--input" /foo /bar')],
    [
      'a -- that starts a line',
      'dash-comment:2',
      named('\n  --input\n  /foo /bar'),
      named('\n  -- what follows is read;\n  "--input" --说明\n  /foo /bar'),
    ],
    ['a -- in a word', 'dash-comment:1', GOOD.replace('/bar', '/bar--1\n'), GOOD.replace('/bar', '/bar -- 1\n')],
    ['a comment over the ;', 'dash-comment:1', GOOD.replace(';', ' -- run;'), `${GOOD} --run;`],
    ['; between jars', 'broken-list:1', withJars('all.jar;job.jar'), withJars('all.jar:job.jar')],
    ['a space after a comma', 'broken-list:1', withJars('all.jar, job.jar'), withJars('all.jar,job.jar')],
    ["Hadoop's habit", 'main-class:1', `jar job.jar ${RUN};`, GOOD],
    ['no main class', 'main-class:1', `jar ${MAPPING} ${JARS};`, GOOD.replace(';', '')],
    [
      'a misspelt main class',
      'main-class:2',
      GOOD.replace(` ${WORD_COUNT}`, '\nWordCount'),
      GOOD.replaceAll(' ', '\n\t'),
    ],
    ['no class path', 'main-class:1', `jar ${MAPPING} -libjars job.jar ${RUN};`, withOption('-libjars job.jar')],
    ['a folder of jars', 'main-class:1', withJars('.'), withJars('job.jar,.')],
    [
      'a main that only the tasks get',
      'main-class:1',
      withJars('tasks.jar -libjars file:job.jar'),
      withJars('job.jar -libjars file:tasks.jar'),
    ],
    ['a second -classpath', 'repeated-option:1', withOption('-cp tasks.jar'), withOption('-cp job.jar')],
    ['a wildcard', 'missing-file:1', withJars('./*'), withJars('./job.jar')],
    ['a missing jar', 'missing-file:1', withJars('job.jar,lib.jar'), GOOD.replace(PLUGIN, `lib/openmr_${PLUGIN}`)],
    ['a quoted jar', 'missing-file:1', withJars('"job.jar"'), withJars('job.jar', `"${WORD_COUNT}" "/foo" /bar`)],
    ['a missing -conf', 'missing-file:1', withOption('-conf a.xml'), withOption('-conf mapping.json')],
    ['a missing upload', 'missing-file:1', withOption('-resources file:a'), withOption('-resources file:all%2Ejar')],
    ['a missing mapping', 'missing-file:1', GOOD.replace('./mapping', './m'), GOOD.replace('./mapping', 'mapping')],
    ['no mapping', 'no-mapping:1', `jar ${JARS} ${RUN};`, `jar -cp all.jar ${driver('NoHadoop')};`],
    [
      'a mapping after the main',
      'no-mapping:1',
      `jar ${JARS} ${RUN} ${MAPPING};`,
      `jar ${JARS} -ea ${MAPPING} ${RUN};`,
    ],
    ['an open quote', 'unclosed-quote:2', `${GOOD}\nselect 'a;`, `${GOOD}\nselect 'a\\';', R"(")";`],
    ['a quote inside a word', 'unclosed-quote:1', GOOD.replace(';', ' "a"b;'), GOOD.replace(';', ' "a;b";')],
    ['a full-width ;', 'punctuation:1', GOOD.replace(';', '；'), GOOD.replace(';', ' "；";')],
    ['no ; before a jar command', 'run-on:2', `use p\n${GOOD}`, `use p;\n${GOOD}`],
    ['no ; between jar commands', 'run-on:2', `${GOOD.slice(0, -1)}\n${GOOD}`, `${GOOD}\n${GOOD}`],
    ['a block comment', 'run-on:1', `/* it */ ${GOOD}`, `  # it's\n-- it's\n${GOOD}`],
    ["the console's prompt", 'run-on:2', `${GOOD}\nodps@ p>${GOOD}`, `${GOOD}\nselect jar -cost, 'jar -cp a' from t;`],
    ['no ; on the same line', 'run-on:1', `use p ${GOOD}`, `add\njar job.jar -f; ${GOOD}`],
    ['hadoop jar', 'run-on:2', `${GOOD}\nhadoop jar job.jar ${RUN};`, `${GOOD}\nadd jar job.jar as a.jar;`],
    ['a no-break space after jar', 'punctuation:2', `${GOOD}\n${GOOD.replace(' ', '\u00a0')}`, GOOD.replace(' ', '\t')],
    ['a wide space after jar', 'punctuation:1', GOOD.replace(' ', '\u3000'), GOOD.replace(' /bar', '\u3000/bar')],
    ['a continued line', 'line-continuation:1', GOOD.replace(' /bar', ' \\\n/bar'), GOOD.replace(';', ' \\;')],
    ['; and a space between jars', 'broken-list:1', withJars('all.jar; job.jar'), `${GOOD} add jar job.jar;`],
    ['a wildcard for the plug-in', 'missing-file:1', GOOD.replace('-1.0', '*'), GOOD.replace('-1.0', '-1.1')],
    ['a Windows path', 'missing-file:1', withJars('D:\\jobs\\job.jar'), withJars('job.jar,')],
    ['a quoted option', 'bad-option:1', GOOD.replace(MAPPING, `"${MAPPING}"`), `jar ${JARS} "${MAPPING}" ${RUN};`],
    ['options after the main', 'main-class:1', `jar ${MAPPING} ${RUN} ${JARS};`, `jar ${JARS} ${MAPPING} ${RUN};`],
    ['a byte-order mark', 'encoding:1', `\ufeff${GOOD}`, `${GOOD}\r\n`],
    ['UTF-16', 'encoding:1', iconv.encode(GOOD, 'utf16'), `-- 提交作业\n${GOOD}`],
    [
      'GBK',
      'encoding:2',
      iconv.encode(GOOD.replace(';', '\n中文;'), 'gbk'),
      iconv.encode(`-- 提交作业\n${GOOD}`, 'gbk'),
    ],
  ])('%s', async (_, fault, trap, twin) => {
    const failed = await reportOn(trap);
    expect([failed.verdict, faultsOf(failed)]).toEqual(['fail', [`error script.${fault}`]]);
    const passed = await reportOn(twin);
    expect([passed.verdict, faultsOf(passed)]).toEqual(['pass', []]);
  });
});

test.each([
  ['no plug-in', GOOD.replace(`${PLUGIN},`, ''), 'no-plugin'],
  ['single quotes', GOOD.replace(';', " 'a b';"), 'literal-quotes'],
  ['quotes after =', GOOD.replace(';', ' x="a b";'), 'literal-quotes'],
  ['a byte-order mark on other SQL', `\ufeffselect 1;${GOOD}`, 'encoding'],
  ['a Hadoop key before the main', withOption('-Dmapreduce.job.reduces=2'), 'ignored-property'],
  ['a class in two jars', withJars('tasks.jar,all.jar', driver('Fixed')), 'shadowed-class'],
])('%s is a warning', async (_, script, rule) => {
  expect(faultsOf(await reportOn(script))).toEqual([`warning script.${rule}:1`]);
});

test('a statement after a jar command with no ; is a risk', async () => {
  const { summary, ...report } = await reportOn(GOOD.replace(';', '\nselect * from wc_out;'));
  expect([summary.risks, faultsOf(report)]).toEqual([1, ['warning script.swallowed-statement:2']]);
});

test('a whole script, as DataWorks heads it, has nothing to report', async () => {
  const lines = [
    '--odps mr',
    '--********--',
    '--author:张三',
    '--@resource_reference{"job.jar"}',
    'set odps.stage.mapper.split.size=256;',
    "create table if not exists wc_out(key string comment '词;语', cnt bigint) lifecycle 7;",
    'tunnel upload data.txt wc_in -fd "\\t";',
    withOption('-resources job.jar -Dfile.encoding=UTF-8 -XX:+UseG1GC'),
    'select /*+ mapjoin(a) */ * from wc_out',
  ];
  const report = await reportOn(lines.join('\r\n'));
  expect([report.verdict, faultsOf(report)]).toEqual(['pass', []]);
});

test('a table given in place of its path is named', async () => {
  const [{ rule, message }] = findingsOf(await reportOn(GOOD.replace('/foo', 'wc_in')));
  expect([rule, message]).toEqual(['mapping.unmapped-path', expect.stringContaining("table's path, file:/foo")]);
});

test('the mapping is held to the arguments in the script', async () => {
  expect(faultsOf(await reportOn(GOOD.replace('/bar', '/baz')))).toEqual([
    'error mapping.unmapped-path:19',
    'warning mapping.unused-entry:19',
  ]);
  expect(faultsOf(await reportOn(withJars('all.jar', `${driver('AsTool')} /foo /bar -D a=b`)))).toEqual([
    'error mapping.no-step:1',
  ]);
});

test("the vendor's misprint, /foo/bar for two arguments, fails", async () => {
  expect(faultsOf(await reportOn(GOOD.replace('/foo /bar', '/foo/bar')))).toEqual(['error mapping.no-step:1']);
});

test('a Hadoop job needs a mapping even if its arguments stop it early', async () => {
  expect(faultsOf(await reportOn(`jar -cp all.jar ${driver('AsTool')} /a;`))).toEqual([
    'warning script.no-plugin:1',
    'error script.no-mapping:1',
  ]);
  const withPlugin = `jar -cp ${PLUGIN},all.jar ${driver('Steps')};`;
  expect(faultsOf(await reportOn(withPlugin))).toEqual(['error script.no-mapping:1']);
});

test('the whole check runs, on just the main that is submitted', async () => {
  write('orders.jar', readFileSync(projectPath('fixtures/orders/orders.jar')));
  const blockers = async (run) =>
    (await reportOn(withJars('orders.jar', `com.acme.orders.${run}`))).artifacts[0].findings
      .filter(({ blocking }) => blocking)
      .map(({ rule }) => rule);
  expect(await blockers('JoinDriver /foo /foo /bar')).toEqual([
    'job.set-output-format-class',
    'context.get-input-split',
  ]);
  expect(await blockers('CountDriver /foo /bar')).toEqual([]);
});

test('classes come from the other jars of the command, and from those that the script adds', async () => {
  const verdictOn = async (script) => (await reportOn(script)).verdict;
  const alone = withJars('drivers.jar', driver('Fixed'));
  expect(await verdictOn(alone)).toBe('fail');
  expect(await verdictOn(withJars('tasks.jar,drivers.jar', driver('Fixed')))).toBe('pass');
  expect(await verdictOn(`add jar tasks.jar as t.jar -f;\n${alone.replace('jar ', 'jar -libjars t.jar ')}`)).toBe(
    'pass',
  );
});

test('two commands on one jar give one artifact, and share their mapping', async () => {
  write('mapping.json', pretty({ ...documentedMapping(), 'file:/two': binaryEntry('two') }));
  const report = await reportOn(`${withJars('all.jar', driver('Fixed'))}\n${named('"--input" /foo /two')}`);
  expect(faultsOf(report)).toEqual([]);
  const mains = [driver('Fixed'), driver('Named')];
  expect(report.artifacts.map(({ path, jobs }) => [path, jobs.map(({ main }) => main)])).toEqual([['all.jar', mains]]);
  const setters = report.artifacts[0].findings.filter(({ api }) => api.includes('Job#setMapperClass'));
  expect(setters.map(({ jobs }) => jobs)).toEqual([mains, []]);
});

test('paths are relative to the working folder, as for odpscmd', async () => {
  write('sub/m.json', '{}');
  const [{ message }] = findingsOf(await checkScript(write('sub/submit.sql', GOOD.replace('mapping.json', 'm.json'))));
  expect(message).toContain('./m.json is in sub, not in the working folder');
});

test.each([
  ['--script none.sql', 'Cannot read none.sql: there is no such file.'],
  ['--script other.sql', 'other.sql has no jar command, so there is nothing to check.'],
  ['--script submit.sql job.jar', 'leave out job.jar'],
  ['--script submit.sql --main A', 'leave out --main'],
  ['--script submit.sql -o mapping.json', 'Will not write mapping.json'],
  ['--script submit.sql -o submit.sql', 'Will not write submit.sql'],
  ['--script broken.sql', 'broken.jar'],
])('%s exits 2', async (line, message) => {
  write('submit.sql', GOOD);
  write('other.sql', `select 1;\n-- ${GOOD}`);
  write('broken.sql', withJars(write('broken.jar', 'no zip')));
  const { code, stderr } = await mrcompat(line);
  expect([code, stderr]).toEqual([2, expect.stringContaining(message)]);
});

test('a baseline accepts a finding in a script after its line moves', async () => {
  write('submit.sql', withOption('-local'));
  expect((await mrcompat('--script submit.sql --write-baseline b.json')).code).toBe(0);
  write('submit.sql', `\n\n${withOption('-local')}`);
  const { code, report } = await jsonOf('--script ./submit.sql --baseline b.json');
  expect([code, findingsOf(report).map(({ suppressed }) => suppressed.by)]).toEqual([0, ['baseline']]);
});
