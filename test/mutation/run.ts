// Changes the analysis in one small way at a time, and counts the changes that some test notices:
//   npx tsx test/mutation/run.ts [--count 100] [--seed 1]
// It edits the sources in place and restores them, so run it in a clean checkout.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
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
/** The quickest first. */
const SUITES = [
  ['unit', 'test/analysis/flow.test.ts'],
  ['unit', 'test/analysis', 'test/checks', 'test/submission', 'test/rewrite/cures'],
  ['conformance', 'test/conformance/drivers.test.ts'],
];
const MOST_SECONDS = 600;

function mutantsOf(file: string) {
  const lines = readFileSync(file, 'utf8').split('\n');
  return lines.flatMap((line, at) => {
    if (/^\s*(?:\/?\*|\/\/|import )/.test(line)) return [];
    const isStatement = CALL_STATEMENT.test(line) && /[;{}]$|^$|^\s*\/\//.test(lines[at - 1]);
    const swapped = OPERATORS.filter(([from]) => line.includes(from)).map(([from, to]) => line.replace(from, to));
    return [...swapped, ...(isStatement ? [''] : [])].map((text) => ({ file, lines, at, text }));
  });
}

function passes([project, ...files]: string[]) {
  const vitest = [join(PROJECT_ROOT, 'node_modules/vitest/vitest.mjs'), 'run', '--bail=1', '--project', project];
  return (
    spawnSync(process.execPath, [...vitest, ...files], { stdio: 'ignore', timeout: MOST_SECONDS * 1000 }).status === 0
  );
}

process.chdir(PROJECT_ROOT);
const { values } = parseArgs({
  options: { count: { type: 'string', default: '100' }, seed: { type: 'string', default: '1' } },
});
const all = FOLDERS.flatMap((folder) => filesBelow(folder).flatMap((file) => mutantsOf(`${folder}/${file}`)));
const rank = ({ file, lines, at, text }) =>
  createHash('sha256').update([values.seed, file, lines[at], text].join('\n')).digest('hex');
const sample = all.toSorted((left, right) => rank(left).localeCompare(rank(right))).slice(0, Number(values.count));
if (!SUITES.every(passes)) throw new Error('The tests fail with no mutation.');

let killed = 0;
for (const { file, lines, at, text } of sample) {
  writeFileSync(file, lines.with(at, text).join('\n'));
  try {
    const isKilled = !SUITES.every(passes);
    killed += Number(isKilled);
    console.log(
      `${isKilled ? 'killed  ' : 'SURVIVED'} ${file}:${at + 1} ${text.trim() || `without ${lines[at].trim()}`}`,
    );
  } finally {
    writeFileSync(file, lines.join('\n'));
  }
}
console.log(`${killed} of ${sample.length} killed, from ${all.length} possible.`);
