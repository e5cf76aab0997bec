// npm run bench -- [--only orders,examples,hive,shaded,scaling,data] [--runs 5]
import { copyFileSync, mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir, totalmem } from 'node:os';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { jdkTool } from '../../scripts/toolchain/jdk.js';
import { mustRun } from '../../scripts/toolchain/run.js';
import { LAUNCHER } from '../conformance/support/command.js';
import { eventsJar } from '../conformance/support/events-project.js';
import { forbiddenApisCommand } from '../conformance/support/forbidden-apis.js';
import { examplesJar, hiveJar } from '../conformance/support/published-jars.js';
import { fixturePath } from '../support/fixtures.js';
import { copiesJar, dataJar } from './inputs.js';
import { type Cost, measure } from './measure.js';

const FLOOR = fileURLToPath(new URL('floor.js', import.meta.url));
const HEADINGS = ['Input', 'Classes', 'mrcompat', 'forbidden-apis', 'Floor', 'Result'];

// Every input holds calls that throw, so both checkers must fail it.
const ours = (jar: string) => ({ command: [process.execPath, LAUNCHER, jar], exitCode: 1, output: /^FAIL/m });
const peer = (jar: string) => ({ command: forbiddenApisCommand(jar), exitCode: 1, output: /Scanned \d+ class file/ });
const floor = (jar: string) => ({ command: [process.execPath, FLOOR, jar], exitCode: 0, output: /^\d+$/m });

const classesIn = (jar: string) => Number(mustRun(process.execPath, [FLOOR, jar])).toLocaleString('en');
const cell = ({ seconds, mebibytes }: Cost) => `${seconds.toFixed(2)} s, ${mebibytes.toFixed(0)} MiB`;
/** Printed below the table, which goes into the manual without them. */
const verdicts: string[] = [];
const judge = (title: string, target: string, isMet: boolean) =>
  verdicts.push(`${isMet ? 'met   ' : 'MISSED'}  ${title}: ${target}`);

/** Inside this checkout, mrcompat would also search every fixture for the jar's sources. */
function withJarAlone<T>(jar: string, work: (copy: string) => T): T {
  const folder = mkdtempSync(join(tmpdir(), 'mrcompat-bench-'));
  const copy = join(folder, basename(jar));
  try {
    copyFileSync(jar, copy);
    return work(copy);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function race(title: string, jar: string, runs: number, target: { speed: number; memory?: number }) {
  const [our, their, least] = withJarAlone(jar, (copy) => measure([ours(copy), peer(copy), floor(copy)], runs));
  const speed = their.seconds / our.seconds;
  const memory = our.mebibytes / their.mebibytes;
  const result = `${speed.toFixed(1)}× as fast, ${memory.toFixed(2)}× the memory`;
  const wanted = `${target.speed}× as fast${target.memory ? `, ${target.memory}× the memory` : ''}`;
  const met = speed >= target.speed && memory <= (target.memory ?? Number.POSITIVE_INFINITY);
  judge(title, wanted, met);
  return [[title, classesIn(jar), cell(our), cell(their), cell(least), result]];
}

async function scaling(runs: number) {
  const [few, many] = [await copiesJar(15), await copiesJar(150)];
  const [small, smallFloor, large, largeFloor] = measure([ours(few), floor(few), ours(many), floor(many)], runs);
  const time = large.seconds / small.seconds;
  const memory = large.mebibytes / small.mebibytes;
  const result = `${time.toFixed(1)}× the time, ${memory.toFixed(1)}× the memory`;
  judge('Ten times the classes and jobs', 'at most 12× the time and the memory', time <= 12 && memory <= 12);
  judge('150 copies', 'under 1 GiB', large.mebibytes < 1024);
  return [
    ['15 copies of the examples', classesIn(few), cell(small), '', cell(smallFloor), ''],
    ['150 copies of the examples', classesIn(many), cell(large), '', cell(largeFloor), result],
  ];
}

async function data(runs: number) {
  const jar = await dataJar();
  const [our, least] = measure([ours(jar), floor(jar)], runs);
  const megabytes = (our.mebibytes * 1024 * 1024) / 1e6;
  judge('1 GiB of data', 'under 512 MB', megabytes < 512);
  return [['The examples with 1 GiB of data', classesIn(jar), cell(our), '', cell(least), '']];
}

const BENCHMARKS = {
  orders: (runs: number) => race('orders.jar', fixturePath('orders/orders.jar'), runs, { speed: 1.2 }),
  examples: (runs: number) => race('hadoop-mapreduce-examples 2.7.2', examplesJar(), runs, { speed: 1 }),
  hive: (runs: number) => race('hive-exec 2.3.9', hiveJar(), runs, { speed: 2.5, memory: 0.25 }),
  shaded: (runs: number) => race('A small job, shaded', eventsJar('shade-large'), runs, { speed: 6 }),
  scaling,
  data,
};

const { values } = parseArgs({ options: { only: { type: 'string', multiple: true }, runs: { type: 'string' } } });
const names = values.only?.flatMap((list) => list.split(',')) ?? Object.keys(BENCHMARKS);
const runs = Number(values.runs ?? 5);
if (!Number.isInteger(runs) || runs < 1 || !names.every((name) => Object.hasOwn(BENCHMARKS, name))) {
  console.error(`Usage: npm run bench -- [--only ${Object.keys(BENCHMARKS).join(',')}] [--runs N]`);
  process.exit(2);
}

const printRow = (cells: string[]) => console.log(`| ${cells.join(' | ')} |`);
const java = mustRun(jdkTool('java'), ['--version']).split('\n')[0];
const hardware = `${cpus().length} cores (${cpus()[0].model}), ${(totalmem() / 1024 ** 3).toFixed(0)} GiB`;
console.log(`Wall time and peak memory, median of ${runs}. ${hardware}, Node ${process.version}, ${java}.\n`);
printRow(HEADINGS);
printRow(HEADINGS.map(() => '---'));
for (const name of names) (await BENCHMARKS[name](runs)).forEach(printRow);
console.log(`\n${verdicts.join('\n')}`);
