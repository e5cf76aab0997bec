// Times a million lines through Apache's WordCount, ported, beside a native WordCount, on the vendor's local runner.
import { readFileSync, rmSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { filesBelow } from '../../../scripts/toolchain/paths.js';
import { EXAMPLES_PACKAGE, examplesJar } from '../support/published-jars.js';
import {
  JAVAS,
  java,
  offline,
  PackedJobs,
  sdkClasspath,
  withBridgeTests,
  withIdlePort,
  writeFiles,
} from './harness.js';

const LINES = 1_000_000;
const RUNS = Number(process.argv[2] ?? 3);
const TABLES = 'warehouse/p/__tables__';

const word = (number: number, distinct: number) => `w${(number * 7919) % distinct}`;
const INPUTS = {
  'one word a line, 50,000 distinct': (line) => word(line, 50_000),
  'one word a line, all distinct': (line) => word(line, LINES),
  'eight words a line, 50,000 distinct': (line) =>
    Array.from({ length: 8 }, (_, at) => word(line * 8 + at, 50_000)).join(' '),
};

/** Of the processes that this one has waited for. Linux counts in hundredths of a second. */
function cpuSeconds() {
  const [user, system] = readFileSync('/proc/self/stat', 'utf8').split(') ')[1].split(' ').slice(13, 15);
  return (Number(user) + Number(system)) / 100;
}

const jobs = new PackedJobs([examplesJar()], withBridgeTests());

async function timed(folder: string, heap: string, ...words: string[]) {
  const options = [`-Xmx${heap}`, '-Dodps.local.security.enable=true', '-Dodps.mapred.local.temp.retain=false'];
  const classpath = [...sdkClasspath(), jobs.jar].join(delimiter);
  // A run that only collects garbage would take many minutes to give up.
  options.push('-XX:GCTimeLimit=80', '-XX:GCHeapFreeLimit=15');
  const [cpu, wall] = [cpuSeconds(), performance.now()];
  const { status, stderr } = await withIdlePort((endPoint) =>
    java(JAVAS[8](), [...options, ...offline(endPoint), '-cp', classpath, ...words], folder),
  );
  if (status !== 0 && !stderr.includes('OutOfMemoryError')) throw new Error(stderr);
  return status === 0 ? { heap, cpu: cpuSeconds() - cpu, wall: (performance.now() - wall) / 1000 } : undefined;
}

/** The median run in 256 MB or, if that is too little, in 4 GB. */
async function measure(folder: string, ...words: string[]) {
  const runs = [];
  for (const heap of ['256m', '4g']) {
    while (runs.length < RUNS) {
      for (const table of new Set(filesBelow(join(folder, TABLES)).map((name) => name.split('/')[0]))) {
        if (/^mr_(out|mrcompat)_/.test(table)) rmSync(join(folder, TABLES, table), { recursive: true });
      }
      const run = await timed(folder, heap, ...words);
      if (!run) break;
      runs.push(run);
    }
  }
  return runs.sort((a, b) => a.cpu - b.cpu)[Math.floor(runs.length / 2)];
}

const shown = ({ heap, cpu, wall }) => `${cpu.toFixed(1)} s CPU, ${wall.toFixed(1)} s wall, -Xmx${heap}`;

try {
  for (const [index, [name, lineAt]] of Object.entries(INPUTS).entries()) {
    const folder = join(jobs.folder, `input-${index}`);
    const text = Array.from({ length: LINES }, (_, line) => `${lineAt(line)}\n`).join('');
    writeFiles(folder, {
      'lines.txt': text,
      [`${TABLES}/lines/data`]: text,
      [`${TABLES}/lines/__schema__`]: 'project=p\ntable=lines\ncolumns=line:STRING\n',
      [`${TABLES}/counts/__schema__`]: 'project=p\ntable=counts\ncolumns=word:STRING,count:BIGINT\n',
    });
    await timed(folder, '256m', 'mrcompat.Port', 'fs', '-put', 'lines.txt', '/in');
    const native = await measure(folder, 'mrcompat.tests.NativeWordCount');
    const ported = await measure(folder, 'mrcompat.Port', `${EXAMPLES_PACKAGE}.WordCount`, '/in', '/out');
    await timed(folder, '256m', 'mrcompat.Port', 'fs', '-get', '/out', 'out');
    const expected = readFileSync(join(folder, TABLES, 'counts/R_000000'), 'utf8').replaceAll(',', '\t');
    if (readFileSync(join(folder, 'out/part-r-00000'), 'utf8') !== expected)
      throw new Error(`${name}: the counts differ.`);
    console.log(
      `${name}\n  native ${shown(native)}\n  port   ${shown(ported)}\n  ratio  ${(ported.cpu / native.cpu).toFixed(2)}`,
    );
  }
} finally {
  jobs.remove();
}
