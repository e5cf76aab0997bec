import { readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { withScratchFolder } from '../../scripts/toolchain/paths.js';
import { run } from '../../scripts/toolchain/run.js';

export interface Contender {
  readonly command: readonly string[];
  readonly exitCode: number;
  /** Tells a verdict from a crash, which on Node and on a JVM also exits 1. */
  readonly output: RegExp;
}

export interface Cost {
  readonly seconds: number;
  readonly mebibytes: number;
}

/** These make every Node or JVM load something as it starts, which is the machine's cost and no checker's. */
const PLAIN_START = { NODE_EXTRA_CA_CERTS: undefined, NODE_OPTIONS: undefined, JAVA_TOOL_OPTIONS: undefined };

/** Wall time and peak resident memory of one whole process, the latter from GNU time. */
function measureOnce({ command, exitCode, output }: Contender): Cost {
  return withScratchFolder((folder) => {
    const usage = join(folder, 'usage');
    const started = performance.now();
    const timed = ['--quiet', '--format=%M', `--output=${usage}`, ...command];
    const { status, stdout, stderr } = run('time', timed, { env: PLAIN_START, cwd: tmpdir() });
    const seconds = (performance.now() - started) / 1000;
    if (status !== exitCode || !output.test(stdout + stderr)) {
      const expected = `Expected exit code ${exitCode} and ${output}`;
      throw new Error(
        `${expected}, but ${command.slice(0, 5).join(' ')} exited with ${status}:\n${stderr.slice(-2000)}`,
      );
    }
    return { seconds, mebibytes: Number(readFileSync(usage, 'utf8')) / 1024 };
  });
}

function median(values: number[]) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Runs the contenders in turn, so that a busy moment slows them alike, and gives each one's medians. */
export function measure(contenders: readonly Contender[], runs: number): Cost[] {
  const rounds = Array.from({ length: runs }, () => contenders.map(measureOnce));
  return contenders.map((_, index) => ({
    seconds: median(rounds.map((round) => round[index].seconds)),
    mebibytes: median(rounds.map((round) => round[index].mebibytes)),
  }));
}
