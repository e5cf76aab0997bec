import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { buildFixtureJar } from '../../scripts/toolchain/fixture.js';
import { fixturePath } from '../support/fixtures.js';
import { checkJar } from './support/command.js';
import { outputIn, runLocally } from './support/local-runner.js';
import { workspace } from './support/workspace.js';

const SOURCE = 'src/com/acme/scores/Ranking.java';
const SCORES = { 'scores.csv': 'Ann,70\nBo,95\nChen,40\nDee,82\n' };
const RANKING = 'Bo\t95\nDee\t82\nAnn\t70\n';

/** What each remedy says, and the edit that it leads to: first of the reported line, then of any others. */
const MENDS = [
  {
    remedy: /Configuration/,
    line: ['System.getProperty(', 'context.getConfiguration().get('],
    elsewhere: [['Job job = ', 'conf.set("scores.minimum", System.getProperty("scores.minimum", "0"));\nJob job = ']],
  },
  {
    remedy: /negate a number to sort descending/,
    line: [/.+/, ''],
    elsewhere: [
      ['new LongWritable(score)', 'new LongWritable(-score)'],
      ['write(player, score)', 'write(player, new LongWritable(-score.get()))'],
    ],
  },
  { remedy: /Delete this line/i, line: [/.+/, ''] },
  { remedy: /Print a name of your own/, line: ['" + job', 'the ranking"'] },
  { remedy: /isSuccessful/, line: ['getJobState() == JobStatus.State.SUCCEEDED', 'isSuccessful()'] },
];

function mended(source, finding, { line, elsewhere = [] }) {
  const lines = source.split('\n');
  const reported = lines.with(finding.location.line - 1, lines[finding.location.line - 1].replace(...line)).join('\n');
  return elsewhere.reduce((text, edit) => text.replace(...edit), reported);
}

async function compiled(source) {
  const folder = workspace({ [SOURCE]: source });
  const jar = join(folder, 'ranking.jar');
  writeFileSync(jar, await buildFixtureJar({ folder, jar }));
  return jar;
}

function ranking(jar) {
  const folder = workspace(SCORES);
  const job = { jar, main: 'com.acme.scores.Ranking', args: ['scores.csv', 'out'] };
  const { status, stderr } = runLocally(folder, job, ['-Dscores.minimum=50']);
  expect(status, stderr).toBe(0);
  return outputIn(join(folder, 'out'));
}

it('takes a job with five faults to a pass by the remedies alone, and its output stays the same', async () => {
  let source = readFileSync(fixturePath(`five-faults/${SOURCE}`), 'utf8');
  let jar = fixturePath('five-faults/five-faults.jar');
  expect(ranking(jar)).toBe(RANKING);

  for (const [done, mend] of MENDS.entries()) {
    const faults = checkJar(jar).findings.filter(({ blocking }) => blocking);
    expect(faults).toHaveLength(MENDS.length - done);
    const [first] = faults.toSorted((a, b) => a.location.line - b.location.line);
    expect(first.remedy).toMatch(mend.remedy);
    source = mended(source, first, mend);
    jar = await compiled(source);
  }

  expect(checkJar(jar, '--fail-on', 'warning').status).toBe(0);
  expect(ranking(jar)).toBe(RANKING);
});
