// Runs a range of cases for run.ts, and reports on standard output, one line of JSON at a time.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cacheFolder } from '../../scripts/toolchain/paths.js';
import { Random } from './mutate.js';
import { TARGETS } from './targets.js';

const [target, seed, from, to] = process.argv.slice(2);

for (let index = Number(from); index < Number(to); index++) {
  const { input, run } = TARGETS[target](new Random(`${target} ${seed} ${index}`));
  let outcome: object;
  try {
    outcome = { sound: await run() };
  } catch (error) {
    const path = join(cacheFolder('fuzz'), `${target}-${seed}-${index}`);
    writeFileSync(path, input);
    outcome = { fault: `${error.stack.slice(0, 1500)}\nThe input is in ${path}` };
  }
  // The line must be out before the next case starts, which may hang.
  await new Promise((resolve) => process.stdout.write(`${JSON.stringify(outcome)}\n`, resolve));
}
