// npm run fuzz -- [--inputs 120000] [--seed 1] [--target NAME]... [--from INDEX]
// Cases run in a child process, so that a hang or an exhausted heap is a finding too.
import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';

/** Each target's share of the inputs. */
const SHARES = { archive: 5, class: 8, analysis: 2, resource: 1, descriptor: 2, manifest: 2 };
const PATIENCE_MS = 30_000;
const MOST_FAULTS = 20;

const { values } = parseArgs({
  options: {
    inputs: { type: 'string', default: '120000' },
    seed: { type: 'string', default: '1' },
    target: { type: 'string', multiple: true, default: Object.keys(SHARES) },
    from: { type: 'string', default: '0' },
  },
});

async function* outcomesOf(target: string, from: number, to: number) {
  const script = fileURLToPath(new URL('cases.ts', import.meta.url));
  for (let index = from; index < to; ) {
    const args = [...process.execArgv, '--max-old-space-size=512', script, target, values.seed, `${index}`, `${to}`];
    const child = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'inherit'] });
    const watchdog = setTimeout(() => child.kill('SIGKILL'), PATIENCE_MS);
    try {
      for await (const line of createInterface({ input: child.stdout })) {
        watchdog.refresh();
        yield { index: index++, ...JSON.parse(line) };
      }
      if (index < to) yield { index: index++, fault: child.killed ? 'It hung.' : 'The process died.' };
    } finally {
      clearTimeout(watchdog);
      child.kill();
    }
  }
}

const allShares = values.target.reduce((sum, target) => sum + SHARES[target], 0);
const from = Number(values.from);
if (!(allShares > 0 && Number(values.inputs) > 0 && from >= 0)) {
  throw new Error(`--inputs and --from take a number, and --target one of ${Object.keys(SHARES).join(', ')}.`);
}

for (const target of values.target) {
  const count = Math.ceil((Number(values.inputs) * SHARES[target]) / allShares);
  const tally = { inputs: 0, sound: 0, faults: 0 };
  for await (const { index, sound, fault } of outcomesOf(target, from, from + count)) {
    tally.inputs++;
    if (sound) tally.sound++;
    if (!fault) continue;
    process.exitCode = 1;
    console.error(
      `${fault}\nAgain: npm run fuzz -- --target ${target} --seed ${values.seed} --from ${index} --inputs 1\n`,
    );
    if (++tally.faults === MOST_FAULTS) break;
  }
  console.log(`${target}: ${tally.inputs} inputs, ${tally.sound} taken as sound, ${tally.faults} faults`);
}
