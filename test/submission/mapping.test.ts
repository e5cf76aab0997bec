import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { check, REPORT_FORMATS, renderReport } from '../../src/index.js';
import { jsonOf, mrcompat } from '../cli/command.js';
import { write } from '../gate/scratch.js';
import {
  BINARY_RESOLVER,
  binaryEntry,
  documentedMapping,
  driver,
  faultsOf,
  findingsOf,
  pretty,
  TEXT_RESOLVER,
  textEntry,
  useJobs,
  WORD_COUNT,
} from './support.js';

useJobs();

/** Its entries start at lines 2 and 19. */
const DOCUMENTED = pretty(documentedMapping());

function reportOn(mapping, args = '/foo /bar', main = WORD_COUNT, options = {}) {
  const file = write('m.json', typeof mapping === 'string' || Buffer.isBuffer(mapping) ? mapping : pretty(mapping));
  const jar = main === WORD_COUNT ? 'job.jar' : 'all.jar';
  return check(jar, { main: [main], args: args?.split(' '), mapping: file, ...options });
}
const faultsIn = async (...given) => faultsOf(await reportOn(...given)).map((fault) => fault.replace('mapping.', ''));
const withInputKey = (key, mode) => ({ [key]: textEntry('wc_in', 'true', mode), 'file:/bar': binaryEntry('wc_out') });

test('a mapping settles whether a mapper gets the pairs that it takes', async () => {
  const rulesIn = ({ artifacts: [{ findings }] }) =>
    findings.map(({ rule }) => rule).filter((rule) => /^(?:contract\.mapper-input|mapping\.)/.test(rule));
  const withCombine = (combine) =>
    reportOn(
      { 'file:/foo': textEntry('pairs', combine), 'file:/bar': binaryEntry('out', 'Text', 'Text') },
      '/foo /bar',
      driver('BarePairs'),
    );
  const reports = [
    await check('all.jar', { main: [driver('BarePairs')] }),
    await withCombine('false'),
    await withCombine('true'),
  ];
  expect(reports.map(rulesIn)).toEqual([['contract.mapper-input'], [], ['mapping.misfit']]);
});

test('the documented mapping passes with nothing to say', async () => {
  const report = await reportOn(DOCUMENTED);
  expect([report.verdict, report.summary.risks, faultsOf(report)]).toEqual(['pass', 0, []]);
});

describe('shape', () => {
  test.each([
    ['"exact"\n', '"exact",\n', ['error malformed:18']],
    ['"tblName": "wc_in",', '"tblName"： "wc_in",', ['error malformed:12']],
    ['"tblName": "wc_in",', '// "tblName": "wc_in",', ['error malformed:12']],
    ['"\\t"', '"\t"', ['error malformed:7']],
    ['"exact"', '"EXACT"', ['error malformed:17']],
    ['"exact"', '1', ['error malformed:17']],
    ['"wc_in"', '""', ['error malformed:12']],
    ['"tblName"', '"tableName"', ['error malformed:11', 'warning undocumented:12']],
    ['"tableInfos"', '"tableInfo"', ['error malformed:2', 'warning undocumented:10']],
    ['TextFileResolver', 'TextResolver', ['error unknown-class:4']],
    [TEXT_RESOLVER, 'TextFileResolver', ['error unknown-class:4']],
    [TEXT_RESOLVER, WORD_COUNT, ['warning undocumented:4']],
    ['io.Text"', 'io.Txt"', ['error unknown-class:23']],
    ['seperator', 'separator', ['error missing-property:4', 'warning undocumented:7']],
    ['"true"', 'true', ['warning undocumented:6']],
    ['"\\t"', '"\\\\t"', ['warning undocumented:7']],
    ['"\\t"', '"\\\\u0001"', ['warning undocumented:7']],
    ['"\\t"', '"\\u0001"', []],
    ['"partSpec": {}', '"partSpec": { "ds": "1" }', ['warning undocumented:13']],
    ['"partSpec": {}', '"partSpec": {}, "projectName": "p"', ['warning undocumented:13']],
    ['"__default__"', '"a"', ['warning undocumented:14']],
    ['"wc_in"', '"p.wc_in"', ['warning undocumented:12']],
    [',\n    "matchMode": "exact"', '', ['warning undocumented:2']],
    ['"matchMode"', '"matchMode": "fuzzy", "matchMode"', ['warning undocumented:17']],
    ['"wc_out"', '"WC_IN"', ['warning overwritten-table:29']],
  ])('%s written as %s', async (from, to, faults) => {
    expect(await faultsIn(DOCUMENTED.replace(from, to))).toEqual(faults);
  });

  test.each(['', '[]', 'null', '{"a": ', '['.repeat(100_000) + ']'.repeat(100_000)])(
    'no object, case %#',
    async (text) => {
      expect(await faultsIn(text)).toEqual(['error malformed:1']);
    },
  );

  test('a near match is named', async () => {
    const messages = async (from, to) => findingsOf(await reportOn(DOCUMENTED.replace(from, to))).at(-1).message;
    expect(await messages('seperator', 'separator')).toContain('Did you mean "text.resolver.seperator"?');
    expect(await messages(BINARY_RESOLVER, 'BinaryFileResolver')).toContain(`Did you mean "${BINARY_RESOLVER}"?`);
  });

  test('other line ends keep the lines, and other encodings are read with a warning', async () => {
    const wrong = DOCUMENTED.replace('"exact"', '"no"');
    expect(await faultsIn(wrong.replaceAll('\n', '\r\n'))).toEqual(['error malformed:17']);
    expect(await faultsIn(wrong.replaceAll('\n', '\r'))).toEqual(['error malformed:17']);
    const chinese = DOCUMENTED.replace('/foo', '/输入');
    for (const bytes of [`\ufeff${chinese}`, iconv.encode(chinese, 'utf16'), iconv.encode(chinese, 'gbk')]) {
      expect(await faultsIn(bytes, '/输入 /bar')).toEqual(['warning undocumented:1']);
    }
  });
});

describe('keys', () => {
  const UNMAPPED = [expect.stringMatching(/^error unmapped-path:[12]$/), 'warning unused-entry:2'];
  const UNCERTAIN = ['warning uncertain-match:2'];

  test.each([
    ['file:/foo', 'exact', '/foo/', []],
    ['file:/foo', 'exact', 'file:///a/../foo', []],
    ['file:/fo+', 'fuzzy', '/foo', []],
    ['\\Qfile:/a+b\\E', 'fuzzy', '/a+b', []],
    ['file:/logs/*.txt', 'exact', '/logs/*.txt', []],
    ['file:/fo+', 'exact', '/foo', UNMAPPED],
    ['file:/Foo', 'exact', '/foo', UNMAPPED],
    ['file:/foo/.*', 'fuzzy', '/foo', UNMAPPED],
    ['/foo', 'exact', '/foo', UNCERTAIN],
    ['file:///foo', 'exact', '/foo', UNCERTAIN],
    ['file:/foo/', 'exact', '/foo', UNCERTAIN],
    ['file:/home/other/foo', 'exact', 'foo', UNCERTAIN],
    ['/fo', 'fuzzy', '/foo', UNCERTAIN],
    ['file:/a+b', 'fuzzy', '/a+b', UNCERTAIN],
    ['hdfs://host:9000/foo', 'exact', 'hdfs://host:9000/foo', ['warning undocumented:2']],
    ['file:/(foo', 'fuzzy', '/foo', ['error malformed:2', ...UNMAPPED]],
    ['(a+)+$', 'fuzzy', `/${'a'.repeat(200)}!`, UNMAPPED],
  ])('%s (%s) for %s', async (key, mode, path, faults) => {
    expect(await faultsIn(withInputKey(key, mode), `${path} /bar`)).toEqual(faults);
  });

  test.each(['file:/(?!b).*', 'file:/f(o)\\1', 'file:/[a-z&&[^b]]+', '((a{1000}){1000}){1000}', '(a?)'.repeat(5000)])(
    'a pattern that cannot be tried is a risk for every path, case %#',
    async (key) => {
      expect(await faultsIn(withInputKey(key, 'fuzzy'))).toEqual([...UNCERTAIN, ...UNCERTAIN]);
    },
  );

  test('a relative path is below the working folder', async () => {
    expect(await faultsIn(withInputKey(`file:${process.cwd()}/foo`, 'exact'), 'foo /bar')).toEqual([]);
  });

  test('two entries with different tables for one path are a risk', async () => {
    const mapping = { ...documentedMapping(), 'file:/f.*': textEntry('other', 'true', 'fuzzy') };
    expect(await faultsIn(mapping)).toEqual(['warning uncertain-match:36']);
  });

  test('a job that sets fs.defaultFS has other keys', async () => {
    expect(await faultsIn(DOCUMENTED, '/foo /bar', driver('OnHdfs'))).toEqual([
      'warning uncertain-match:2',
      'warning uncertain-match:19',
    ]);
  });

  test('a path that is not known is named by its line, and no entry is then called unused', async () => {
    const findings = findingsOf(await reportOn(DOCUMENTED, '/foo', driver('Dated')));
    expect(
      findings.map(({ rule, message }) => [rule, /The output path at Drivers.java:31 could/.test(message)]),
    ).toEqual([['mapping.unchecked', true]]);
  });

  test('without arguments, the paths that come from them go unchecked', async () => {
    const { code, report } = await jsonOf(`job.jar --mapping ${write('m.json', DOCUMENTED)}`);
    expect([code, faultsOf(report)]).toEqual([0, ['warning mapping.unchecked:1', 'warning mapping.unchecked:1']]);
  });
});

test.each([
  ['file:/foo', 64, []],
  ['file:/foo', 65, ['error too-many-tables:1']],
  ['file:/bar', 2, ['warning undocumented:1']],
])('%s with %i tables', async (key, length, faults) => {
  const mapping = documentedMapping();
  mapping[key].tableInfos = Array.from({ length }, (_, index) => textEntry(`t${index}`).tableInfos[0]);
  expect(await faultsIn(JSON.stringify(mapping))).toEqual(faults);
});

test.each([
  ['mid', []],
  ['other', ['warning broken-chain:46']],
])("a step that reads another's part files from the table %s", async (table, faults) => {
  const mapping = {
    'file:/a': textEntry('a'),
    'file:/m': binaryEntry('mid', 'Text', 'LongWritable', 'exact'),
    'file:/m/part-r-00000': textEntry(table),
    'file:/z': binaryEntry('z'),
  };
  expect(await faultsIn(mapping, '/a /m /m/part-r-00000 /z', driver('Steps'))).toEqual(faults);
});

test.each([
  [WORD_COUNT, textEntry('a'), binaryEntry('b', 'Text', 'IntWritable'), []],
  [driver('BarePairs'), textEntry('a', 'false'), binaryEntry('b', 'Text', 'Text'), []],
  [driver('BarePairs'), textEntry('a'), binaryEntry('b', 'Text', 'Text'), ['warning misfit:6']],
  [WORD_COUNT, textEntry('a', 'false'), binaryEntry('b'), ['warning misfit:6']],
  [WORD_COUNT, textEntry('a'), binaryEntry('b', 'LongWritable', 'Text'), ['warning misfit:23', 'warning misfit:24']],
  [WORD_COUNT, binaryEntry('a'), binaryEntry('b'), ['warning misfit:4', 'warning undocumented:4']],
  [WORD_COUNT, textEntry('a'), textEntry('b'), ['warning undocumented:21']],
  [driver('Pairs'), textEntry('a', 'false'), binaryEntry('b', 'Text', 'Text'), []],
  [driver('Pairs'), textEntry('a'), binaryEntry('b', 'Text', 'Text'), ['warning misfit:6']],
  [driver('MapOnly'), textEntry('a'), binaryEntry('b', 'NullWritable', 'Text'), ['warning undocumented:23']],
  [driver('MapOnly'), textEntry('a'), binaryEntry('b'), ['warning misfit:23', 'warning misfit:24']],
])('resolvers are held to the records of %s, case %#', async (main, input, output, faults) => {
  expect(await faultsIn({ 'file:/foo': input, 'file:/bar': output }, '/foo /bar', main)).toEqual(faults);
});

describe('a finding in a mapping', () => {
  const WRONG = DOCUMENTED.replace('"exact"', '"<b>"');

  // The CSV has a row for each job, and no findings.
  test.each(REPORT_FORMATS.filter((format) => format !== 'csv'))('has its file and line in %s', async (format) => {
    const text = [...renderReport(await reportOn(WRONG), format)].join('');
    expect(text).toMatch(/m\.json(:|.*"(startLine|line)": ?)17/s);
  });

  test('can be ignored by its rule and file', async () => {
    const ignore = [{ rule: 'mapping.malformed', entry: 'm.json', reason: 'Tried.' }];
    expect((await reportOn(WRONG)).verdict).toBe('fail');
    expect((await reportOn(WRONG, undefined, undefined, { ignore })).verdict).toBe('pass');
  });

  test('stays in a baseline when it moves, and lets no other in', async () => {
    const run = async (text, flag) =>
      (await mrcompat(`job.jar --mapping ./${write('m.json', text)} ${flag} b.json`)).code;
    expect(await run(WRONG, '--write-baseline')).toBe(0);
    expect(await run(`\n\n${WRONG}`, '--baseline')).toBe(0);
    expect(await run(WRONG.replace('"fuzzy"', '"<b>"'), '--baseline')).toBe(1);
  });
});

test.each([
  ['job.jar --mapping none.json', 'Cannot read none.json: there is no such file.'],
  ['all.jar --mapping m.json', 'Choose one with --main'],
  ['job.jar --mapping m.json -o m.json', 'Will not write m.json'],
])('%s exits 2', async (line, message) => {
  write('m.json', DOCUMENTED);
  const { code, stderr } = await mrcompat(line);
  expect([code, stderr]).toEqual([2, expect.stringContaining(message)]);
});
