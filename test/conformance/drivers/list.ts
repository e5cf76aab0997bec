// Lists the generated drivers that the analysis gets wrong:
//   npx tsx test/conformance/drivers/list.ts [--inexact] [--seed N] [--release N] [PATTERN]
// The pattern picks drivers by name or by group (single, ordinary, traps).
import { parseArgs } from 'node:util';
import { groupBy } from '../../../src/model/group-by.js';
import { COMPOSED_COUNT, compiledAndRun } from './corpus.js';
import { composedDrivers, singleDrivers } from './generate.js';
import { exactness, judge } from './judge.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    inexact: { type: 'boolean' },
    seed: { type: 'string', default: '1' },
    release: { type: 'string', default: '8' },
  },
});
const pattern = new RegExp(positionals[0] ?? '');
const isWanted = ({ name, group }) => pattern.test(name) || pattern.test(group);

for (const generated of [singleDrivers(), composedDrivers(Number(values.seed), COMPOSED_COUNT)]) {
  if (!generated.some(isWanted)) continue;
  const { drivers } = await compiledAndRun(generated, Number(values.release));
  const judgements = await judge(drivers.filter(isWanted));
  for (const [driver, own] of groupBy(judgements, (each) => each.driver)) {
    const lines = own.flatMap(({ args, misses, excesses }) =>
      [...misses.map((text) => `MISS ${text}`), ...(values.inexact ? excesses : [])].map((text) => ({ text, args })),
    );
    const thrown = driver.runs.flatMap(({ recording }) => recording.thrown ?? []);
    if (lines.length + thrown.length > 0) console.log(driver.source, ...thrown);
    for (const [text, each] of groupBy(lines, (line) => line.text)) {
      console.log(`  ${text}  [${each.map(({ args }) => args?.join(' ') ?? 'no args').join(' / ')}]`);
    }
  }
  for (const [group, own] of groupBy(
    judgements,
    ({ driver, args }) => `${driver.group}, ${args ? 'with' : 'no'} args`,
  )) {
    console.log(
      `${group}: ${own.filter(({ misses }) => misses.length > 0).length} missed; exact: ${exactness(own).text}`,
    );
  }
}
