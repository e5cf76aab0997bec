// npm run bench -- [--only examples,hive,shaded,scaling,data] [--runs 5]
import { cpus, totalmem } from 'node:os';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { jdkTool } from '../../scripts/toolchain/jdk.js';
import { mustRun } from '../../scripts/toolchain/run.js';
import { LAUNCHER } from '../conformance/support/command.js';
import { eventsJar } from '../conformance/support/events-project.js';
import { forbiddenApisCommand } from '../conformance/support/forbidden-apis.js';
import { examplesJar, hiveJar } from '../conformance/support/published-jars.js';
import { copiesJar, dataJar } from './inputs.js';
import { type Cost, measure } from './measure.js';

const FLOOR = fileURLToPath(new URL('floor.js', import.meta.url));
const HEADINGS = ['Input', 'Classes', 'mrcompat', 'forbidden-apis', 'Floor', 'Result', 'Target', 'Met'];

// Every input holds calls that throw, so both checkers must fail it.
const ours = (jar: string) => ({ command: [process.execPath, LAUNCHER, jar], exitCode: 1, output: /^FAIL/m });
const peer = (jar: string) => ({ command: forbiddenApisCommand(jar), exitCode: 1, output: /Scanned \d+ class file/ });
const floor = (jar: string) => ({ command: [process.execPath, FLOOR, jar], exitCode: 0, output: /^\d+$/m });

const classesIn = (jar: string) => Number(mustRun(process.execPath, [FLOOR, jar])).toLocaleString('en');
const cell = ({ seconds, mebibytes }: Cost) => `${seconds.toFixed(2)} s, ${mebibytes.toFixed(0)} MiB`;
const yesOrNo = (met: boolean) => (met ? 'yes' : '**no**');

function race(title: string, jar: string, runs: number, target: { speed: number; memory?: number }) {
  const [our, their, least] = measure([ours(jar), peer(jar), floor(jar)], runs);
  const speed = their.seconds / our.seconds;
  const memory = our.mebibytes / their.mebibytes;
  const result = `${speed.toFixed(1)}× as fast, ${memory.toFixed(2)}× the memory`;
  const wanted = `${target.speed}× as fast${target.memory ? `, ${target.memory}× the memory` : ''}`;
  const met = speed >= target.speed && memory <= (target.memory ?? Number.POSITIVE_INFINITY);
  return [[title, classesIn(jar), cell(our), cell(their), cell(least), result, wanted, yesOrNo(met)]];
}

async function scaling(runs: number) {
  const [few, many] = [await copiesJar(15), await copiesJar(150)];
  const [small, smallFloor, large, largeFloor] = measure([ours(few), floor(few), ours(many), floor(many)], runs);
  const time = large.seconds / small.seconds;
  const memory = large.mebibytes / small.mebibytes;
  const result = `${time.toFixed(1)}× the time, ${memory.toFixed(1)}× the memory`;
  const verdict = [result, 'at most 12× each', yesOrNo(time <= 12 && memory <= 12)];
  return [
    ['15 copies of the examples', classesIn(few), cell(small), '', cell(smallFloor), '', '', ''],
    ['150 copies of the examples', classesIn(many), cell(large), '', cell(largeFloor), ...verdict],
  ];
}

async function data(runs: number) {
  const jar = await dataJar();
  const [our, least] = measure([ours(jar), floor(jar)], runs);
  const megabytes = (our.mebibytes * 1024 * 1024) / 1e6;
  const verdict = [`${megabytes.toFixed(0)} MB`, 'under 512 MB', yesOrNo(megabytes < 512)];
  return [['The examples with 1 GiB of data', classesIn(jar), cell(our), '', cell(least), ...verdict]];
}

const BENCHMARKS = {
  examples: (runs: number) => race('hadoop-mapreduce-examples 2.7.2', examplesJar(), runs, { speed: 2 }),
  hive: (runs: number) => race('hive-exec 2.3.9', hiveJar(), runs, { speed: 4, memory: 0.25 }),
  shaded: (runs: number) => race('A small job, shaded', eventsJar('shade-large'), runs, { speed: 4 }),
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
