// Changes the analysis in one small way at a time, and counts the changes that some test notices:
//   npm run mutate -- [--count 100] [--seed 1]
// It changes the built library, and leaves the sources alone. Not every test runs, so the share is a lower bound.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { transformSync } from 'esbuild';
import { filesBelow, PROJECT_ROOT } from '../../scripts/toolchain/paths.js';

const FOLDERS = ['src/analysis/flow', 'src/analysis/jobs'];
const SWAPS = [
  [' === ', ' !== '],
  [' && ', ' || '],
  ['.every(', '.some('],
  [' < ', ' >= '],
  [' > ', ' <= '],
  [' + ', ' - '],
  ['true', 'false'],
];
const OPERATORS = [...SWAPS, ...SWAPS.map((pair) => pair.toReversed()), ['(!', '(']];
/** A whole statement that only makes a call, perhaps under a test. */
const CALL_STATEMENT = /^ +(?:if \(.*\) )?[\w.]+\(.*\);$/;
/** The quickest first. The last needs a JDK and Maven. */
const SUITES = [
  ['analysis/flow', '--testNamePattern=charges|each count'],
  ['analysis/flow', 'analysis/models', 'analysis/jobs', 'analysis/values', 'analysis/reflection'],
  ['analysis/budget', 'analysis/settings', 'analysis/call-graph', 'analysis/many-jobs', 'checks/job', 'checks/driver-'],
  ['checks/contracts', 'checks/sandbox', 'checks/library-code', 'checks/missing-class', 'report/steps'],
  ['analysis/config-files', 'analysis/roles', 'checks/totals', 'checks/advice', 'compilers.test', 'rewrite/fixes'],
  ['conformance/drivers.test', '--testNamePattern=single'],
];
/** A mutant may loop for ever. It gets this many times a suite's own time, as processor time so that a busy machine kills none. */
const SLOWDOWN = 4;
const cpuSeconds = new Map<string[], number>();

function mutantsOf(file: string) {
  const lines = readFileSync(file, 'utf8').split('\n');
  return lines.flatMap((line, at) => {
    if (/^\s*(?:\/?\*|\/\/|import )/.test(line)) return [];
    const isWhole =
      CALL_STATEMENT.test(line) && !/^\s*(?:\/\/.*\s+)?else /.test(lines.slice(at + 1, at + 3).join('\n'));
    const isStatement = isWhole && /[;{}]$|^$|^\s*\/\//.test(lines[at - 1]);
    const swapped = OPERATORS.filter(([from]) => line.includes(from)).map(([from, to]) => line.replace(from, to));
    return [...swapped, ...(isStatement ? [''] : [])].map((text) => ({ file, lines, at, text }));
  });
}

function passes(files: string[]) {
  const vitest = ['node_modules/vitest/vitest.mjs', 'run', '--bail=1'];
  const limited = ['-c', `ulimit -t ${cpuSeconds.get(files) ?? 'unlimited'}; exec "$@"`, 'sh', process.execPath];
  const env = { ...process.env, MRCOMPAT_KEEP_BUILD: '1', VITEST_MAX_WORKERS: '1' };
  return spawnSync('sh', [...limited, ...vitest, '--testTimeout=0', ...files], { stdio: 'ignore', env }).status === 0;
}

process.chdir(PROJECT_ROOT);
const { values } = parseArgs({
  options: { count: { type: 'string', default: '100' }, seed: { type: 'string', default: '1' } },
});
const all = FOLDERS.flatMap((folder) => filesBelow(folder).flatMap((file) => mutantsOf(`${folder}/${file}`)));
const rank = ({ file, lines, at, text }) =>
  createHash('sha256').update([values.seed, file, lines[at], text].join('\n')).digest('hex');
const sample = all.toSorted((left, right) => rank(left).localeCompare(rank(right))).slice(0, Number(values.count));
for (const files of SUITES) {
  const started = performance.now();
  if (!passes(files)) throw new Error('The tests fail with no mutation.');
  cpuSeconds.set(files, Math.ceil((SLOWDOWN * (performance.now() - started)) / 1000));
}

let killed = 0;
for (const { file, lines, at, text } of sample) {
  const built = file.replace(/^src(.*)ts$/, 'dist/lib$1js');
  const original = readFileSync(built);
  writeFileSync(built, transformSync(lines.with(at, text).join('\n'), { loader: 'ts' }).code);
  try {
    const isKilled = !SUITES.every(passes);
    killed += Number(isKilled);
    console.log(
      `${isKilled ? 'killed  ' : 'SURVIVED'} ${file}:${at + 1} ${text.trim() || `without ${lines[at].trim()}`}`,
    );
  } finally {
    writeFileSync(built, original);
  }
}
console.log(`${killed} of ${sample.length} killed, from ${all.length} possible.`);
