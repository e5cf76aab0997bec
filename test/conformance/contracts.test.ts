// Hadoop 2.7.2's local runner is the judge of the findings about its contracts.

import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { RUNTIMES } from '../../scripts/toolchain/compilers.js';
import { explain, fix } from '../../src/index.js';
import { CONTRACT_JARS, contractsOf, quotedIn } from '../checks/contracts-cases.js';
import { fixturePath } from '../support/fixtures.js';
import { IS_FULL } from '../support/sample.js';
import { planOf } from './contracts/plan.js';
import { failuresOf, jarOfPlans } from './contracts/run.js';

const PIPELINES = IS_FULL ? 400 : 60;
/** After these slips a job runs to its end, and computes something else. */
const SILENT_SLIPS = /misspelt|another order|format deleted/;

/** Newer JVMs put `class` before each name of a failed cast. */
function isInLog(exception, log) {
  const plain = (text) => text.replaceAll('class ', '').replace('org.apache.hadoop.mapred.InvalidJobConf', '');
  return exception.split('…').every((part) => plain(log).includes(plain(part)));
}

/** Each job with its findings, and what Hadoop threw. */
async function judge(bytes, libraries = []) {
  const { mains, findings } = await contractsOf({ name: 'job.jar', bytes });
  const failures = await failuresOf(bytes, mains, libraries);
  return mains.map((main) => {
    const own = findings.filter(({ jobs }) => jobs.includes(main));
    return { main, own, errors: own.filter(({ severity }) => severity === 'error'), log: failures.get(main) };
  });
}

const mainsOf = (jobs) => jobs.map(({ main }) => main);
const quotesLog = ({ own, log }) => own.some((finding) => quotedIn(finding) && isInLog(quotedIn(finding), log));
const isExplained = ({ own, log }) => explain(log).rules.some(({ id }) => own.some(({ rule }) => rule === id));

test.each(CONTRACT_JARS.filter(({ jar }) => !/-(?:ecj|3)\./.test(jar)))(
  'the jobs of $jar throw what their errors quote, and those with no finding run',
  async ({ jar }) => {
    const jobs = await judge(readFileSync(fixturePath(jar)), [RUNTIMES.kotlin, RUNTIMES.scala]);
    const failing = jobs.filter(({ errors }) => errors.length > 0);
    expect(failing.length).toBeGreaterThan(0);
    expect(mainsOf(failing.filter((job) => job.log === null || !quotesLog(job)))).toEqual([]);
    expect(mainsOf(failing.filter((job) => !isExplained(job)))).toEqual([]);
    expect(mainsOf(jobs.filter(({ own, log }) => own.length === 0 && log !== null))).toEqual([]);
  },
);

describe(`${PIPELINES} generated pipelines`, () => {
  const plans = Array.from({ length: PIPELINES }, (_, seed) => planOf(seed));
  const slipOf = ({ main }) => plans.find(({ name }) => main === `made.${name}`).slip;
  const named = (jobs) => jobs.map((job) => `${job.main}: ${slipOf(job)}`);

  test('each error throws, those that throw have a finding, and those that are sound have none', async () => {
    const jobs = await judge(readFileSync(await jarOfPlans(plans)));
    const [threw, ran] = [jobs.filter(({ log }) => log !== null), jobs.filter(({ log }) => log === null)];
    const [failed, missed] = [
      threw.filter(({ errors }) => errors.length > 0),
      threw.filter(({ own }) => own.length === 0),
    ];
    const warned = ran.filter(({ own }) => own.length > 0);
    console.log(
      `${threw.length} threw: ${failed.length} with an error, ${missed.length} with no finding.`,
      `${ran.length} ran: ${ran.filter(slipOf).length} despite a slip, ${warned.length} with a risk.`,
    );
    expect(jobs).toHaveLength(PIPELINES);
    expect(Math.min(threw.length, ran.length)).toBeGreaterThan(PIPELINES / 4);
    expect.soft(named(threw.filter((job) => slipOf(job) === null))).toEqual([]);
    expect.soft(named(ran.filter(({ errors }) => errors.length > 0))).toEqual([]);
    expect.soft(named(failed.filter((job) => !quotesLog(job) || !isExplained(job)))).toEqual([]);
    expect.soft(named(missed)).toEqual([]);
    expect.soft(named(warned.filter((job) => !SILENT_SLIPS.test(slipOf(job))))).toEqual([]);
  });

  test('no job that ran throws after "mrcompat fix"', async () => {
    const bytes = readFileSync(await jarOfPlans(plans));
    const ran = mainsOf((await judge(bytes)).filter(({ log }) => log === null));
    const fixed = await fix({ name: 'job.jar', bytes });
    expect(Buffer.from(fixed.bytes).equals(bytes)).toBe(false);
    const failures = await failuresOf(Buffer.from(fixed.bytes), ran);
    expect(ran.filter((main) => failures.get(main) !== null)).toEqual([]);
  });
});
