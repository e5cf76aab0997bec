import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { ordersSource } from '../../../src/migration/port/order/index.js';
import { port } from '../../../src/pipeline/port.js';
import { fixturePath } from '../../support/fixtures.js';
import { EXAMPLES_PACKAGE, examplesJar } from '../support/published-jars.js';
import { admissionsOf, type Files, PASSED, PackedJobs } from './harness.js';

const TEXT = {
  'in/a.txt': 'to be or not to be\n that is the  question \n\n\\N 中文\n',
  'in/b.txt': 'whether tis nobler\nto be',
};
const SALES = { 'in/sales': 'Hangzhou\t2015\t10\nChengdu\t2016\t7\nHangzhou\t2016\t5\nHangzhou\t2015\t30\n' };
const PAIRS = { 'in/a': '3 -1\n-2 7\n3 -9\n10 0\n', 'in/b': '3 5\n-2147483648 1\n' };
const KEYED = { 'in/a': 'a\t1\nb\t2\n', 'more/b': 'a\tx\nc\ty\n' };
const TERA_ROWS = { 'in/rows': Array.from({ length: 50 }, (_, row) => `${(row * 37) % 50}`.padEnd(100, '.')).join('') };
const TEXT_FORMATS = [
  '-inFormat org.apache.hadoop.mapreduce.lib.input.KeyValueTextInputFormat',
  '-outFormat org.apache.hadoop.mapreduce.lib.output.TextOutputFormat',
  '-outKey org.apache.hadoop.io.Text',
].join(' ');

/** The arguments, the sample, and a line of the output that was worked out from the sample. */
type Case = readonly [args: string, sample: Files, line: string | RegExp];

const ON_BOTH_JAVAS: Record<string, Case> = {
  WordCount: ['/in /out', TEXT, 'be\t3\n'],
  SecondarySort: ['/in /out', PAIRS, '3\t-9\n3\t-1\n3\t5\n'],
  Grep: ['/in /out t\\w+', TEXT, /^3\tto\n/],
  WordMean: ['/in /out', TEXT, 'count\t17\n'],
  WordMedian: ['/in /out', TEXT, '8\t1\n'],
  WordStandardDeviation: ['/in /out', TEXT, 'count\t17\n'],
  'ports.CompositeKeys': ['/in /out', SALES, 'Hangzhou\t2015\t40\nHangzhou\t2016\t5\n'],
  'ports.FileName': ['/in /out', { 'in/north': 'tea\t3\nrice\t4\n', 'in/south': 'tea\t20\n' }, 'north\t7\nsouth\t20\n'],
  'ports.Comparators': ['/in /out', { 'in/a': 'Ann\t70\nBo\t5\nAnn\t100\nAnn\t9\n' }, 'Ann\t100 70 9\n'],
  'ports.OwnFormats': ['/in /out', { 'in/a': 'Ann   001250\nBo    000005\nAnn   000075\n' }, 'Ann\t13.25\n'],
  'ports.CacheFiles': ['/in /out /stop.txt', { 'in/a': 'to be or be\n', 'stop.txt': 'to\nor\n' }, /^be\t2\n$/],
  'ports.TaskFiles': [
    '/in /out',
    { ...SALES, 'regions.properties': readFileSync(fixturePath('ports/resources/regions.properties')) },
    'East\t45\nWest\t7\n',
  ],
  'ports.SeveralInputs': [
    '/customers /orders /out',
    { 'customers/a': 'c1\tLi\nc3\tWu\n', 'orders/a': 'o1\tc1\t250\no3\tc1\t50\no4\tc9\t8\n' },
    'Li\t300\nWu\t0\nunknown\t8\n',
  ],
};

const OTHER_EXAMPLES: Record<string, Case> = {
  // In this release the driver drops its own plug-in, so Hadoop too only counts the lines.
  AggregateWordCount: ['/in /out 1 textinputformat', TEXT, 'record_count\t6\n'],
  AggregateWordHistogram: ['/in /out 1 textinputformat', TEXT, 'record_count\t6\n'],
  BaileyBorweinPlouffe: ['1 8 2 /out', {}, '243F6A88'],
  Join: [`-r 1 ${TEXT_FORMATS} /in /more /out`, KEYED, 'a\t[1,x]\n'],
  MultiFileWordCount: ['/in /out', TEXT, 'be\t3\n'],
  QuasiMonteCarlo: ['2 10', {}, /^$/],
  Sort: [`-r 2 ${TEXT_FORMATS} -outValue org.apache.hadoop.io.Text /in /out`, KEYED, 'b\t2\n'],
  'dancing.DistributedPentomino': [
    `-Dmapreduce.pentomino.class=${EXAMPLES_PACKAGE}.dancing.Pentomino /out -depth 1 -height 3 -width 20`,
    {},
    /^[a-z]{20}$/m,
  ],
  'terasort.TeraChecksum': ['/in /out', TERA_ROWS, /^[0-9a-f]+\n$/],
  'terasort.TeraGen': ['20 /out', {}, '00000000000000000000000000000013'],
  'terasort.TeraSort': ['/in /out', TERA_ROWS, /^0\.{99}1\.{99}10\./],
  'terasort.TeraValidate': ['/in /out', TERA_ROWS, 'misorder'],
};

/** No two runs of these agree: they write random bytes, or how long they took. */
const UNREPEATABLE = {
  RandomWriter: '-Dmapreduce.randomwriter.totalbytes=100 /out',
  RandomTextWriter: '-Dmapreduce.randomtextwriter.totalbytes=100 /out',
};

/** They print a sum. Their files hold times, so the trial fails for them too. */
const SUMS = {
  'pi.DistSum': [
    ['-Dpi.job.separation.seconds=0', 'sum', '[n:value=1,delta=8,limit=81; e:value=36,delta=-4,limit=-4]'],
    '1 1 r 2 /remote local',
  ],
  'pi.DistBbp': [['-Dpi.job.separation.seconds=0', '1000'], '2 1 m 1 /remote local'],
} as const;

const SAMPLED = ['Join', 'QuasiMonteCarlo', 'terasort.TeraSort', 'RandomTextWriter'];
const chosen = <T>(cases: Record<string, T>) =>
  Object.entries(cases).filter(([name]) => process.env.MRCOMPAT_FULL === '1' || SAMPLED.includes(name));

const mainOf = (name) => (name.startsWith('ports.') ? name : `${EXAMPLES_PACKAGE}.${name}`);
const jarOf = (name) => (name.startsWith('ports.') ? fixturePath('ports/ports.jar') : examplesJar());

let jobs: PackedJobs;
let admissions: Awaited<ReturnType<typeof admissionsOf>>;

beforeAll(async () => {
  const jars = [examplesJar(), fixturePath('ports/ports.jar')];
  admissions = new Map([...(await admissionsOf(jars[0])), ...(await admissionsOf(jars[1]))]);
  const taken = [...admissions.values()].filter(({ takes }) => takes);
  const orders = new Map(
    taken.flatMap((it) => it.orders).map((order) => [`${order.key.name} ${order.comparator?.name}`, order]),
  );
  jobs = new PackedJobs(jars, { orders: ordersSource([...orders.values()]) });
});
afterAll(() => jobs.remove());

async function expectEqual(release, name, [args, sample, line]: Case) {
  const { refusals } = await port(jarOf(name), { main: [mainOf(name)], args: args.split(' ') });
  expect(refusals).toEqual([]);
  const { message, outputs } = await jobs.trial(release, [mainOf(name), ...args.split(' ')], sample);
  expect(message).toMatch(PASSED);
  expect(message).toContain(`Java ${release}, with the sandbox on`);
  expect(Object.values(outputs()).join('')).toMatch(line);
}

describe.concurrent.each([8, 17])('on Java %i', (release) => {
  it.each(Object.entries(ON_BOTH_JAVAS))('%s equals Hadoop', (name, each) => expectEqual(release, name, each));
});

describe.concurrent("Apache's other examples", () => {
  it.each(chosen(OTHER_EXAMPLES))('%s equals Hadoop', (name, each) => expectEqual(17, name, each));

  it.each(chosen(UNREPEATABLE))('%s fails the trial, which says that Hadoop varies', async (name, args) => {
    const { message } = await jobs.trial(17, [mainOf(name), ...args.split(' ')], {});
    expect(message).toMatch(/^TRIAL FAILED.*the rows differ.*Two runs on Hadoop differ too/s);
  });

  it.each(chosen(SUMS))('%s prints what it prints on Hadoop', async (name, [first, rest]) => {
    const { folder } = await jobs.trial(17, [mainOf(name), ...first, ...rest.split(' ')], {});
    const [hadoop, native] = ['hadoop', 'native'].map((side) =>
      readFileSync(join(folder, 'work', side, 'stdout'), 'utf8').match(/^sigma=.*value=\d+$|^.* hex digits\)$/gm),
    );
    expect(hadoop).toHaveLength(1);
    expect(native).toEqual(hadoop);
  });

  it('leave only those that need a database, which are refused', () => {
    const tried = Object.keys({ ...ON_BOTH_JAVAS, ...OTHER_EXAMPLES, ...UNREPEATABLE, ...SUMS }).map(mainOf);
    const others = [...admissions].filter(([main]) => !tried.includes(main));
    const codes = others.map(([main, { refusals }]) => [main, ...new Set(refusals.map(({ code }) => code))]);
    expect(codes).toEqual([
      [mainOf('DBCountPageView'), 'port.server'],
      [mainOf('ExampleDriver'), 'port.server'],
    ]);
  });
});
