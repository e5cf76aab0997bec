// Holds the models of Configuration, GenericOptionsParser and Commons CLI to Hadoop itself. No job is submitted.

import { readFileSync } from 'node:fs';
import { basename, delimiter, join } from 'node:path';
import { expect, test } from 'vitest';
import { jdkTool } from '../../scripts/toolchain/jdk.js';
import { HADOOP_CLIENT, resolveClasspath } from '../../scripts/toolchain/maven.js';
import { filesBelow, PROJECT_ROOT } from '../../scripts/toolchain/paths.js';
import { mustRun } from '../../scripts/toolchain/run.js';
import { isPlatformKey } from '../../src/analysis/callgraph/resource-edges.js';
import { gatherFacts } from '../../src/analysis/facts.js';
import { isMethodTag, mentionsIn, methodsOf } from '../../src/analysis/ir/method.js';
import { configurationModels } from '../../src/analysis/models/configuration.js';
import { byType } from '../../src/analysis/models/index.js';
import { jobModels } from '../../src/analysis/models/jobs.js';
import { canonicalKey, isFollowedKey } from '../../src/analysis/models/step-keys.js';
import { linkProgram } from '../../src/analysis/program.js';
import { load } from '../../src/pipeline/load.js';
import { Random } from '../fuzz/mutate.js';
import { jarOf } from '../support/fixtures.js';
import { IS_FULL } from '../support/sample.js';
import { KIT, randomDriver, randomFiles } from './configuration/generate.js';
import { workspace } from './support/workspace.js';

const HERE = join(PROJECT_ROOT, 'test/conformance/configuration');
const [JARS, DRIVERS_IN_JAR] = IS_FULL ? [60, 20] : [10, 10];
const QUICK = '-XX:TieredStopAtLevel=1';
/** What `GenericOptionsParser` prints when it gives up. */
const USAGE = /^usage: general options are:.*\n(?: .*\n)*/gm;

function compile(drivers) {
  const sources = Object.fromEntries(drivers.map(({ name, source }) => [`${name}.java`, source]));
  const cwd = workspace({ ...sources, 'Kit.java': KIT });
  const classpath = resolveClasspath([HADOOP_CLIENT]).join(delimiter);
  const options = [`-J${QUICK}`, '--release', '8', '-nowarn', '-proc:none', '-cp', classpath, '-d', 'classes'];
  mustRun(jdkTool('javac'), [...options, ...filesBelow(cwd)], { cwd });
  return filesBelow(join(cwd, 'classes')).map((name) => [name, readFileSync(join(cwd, 'classes', name))]);
}

/** What each driver printed before it ended or threw. */
function runOnHadoop(jars, outside) {
  const lines = jars.flatMap(({ drivers }, at) =>
    drivers.map(({ name, args }) => [`${at}.jar`, name, ...args].join('\t')),
  );
  const files = Object.fromEntries(jars.map(({ input }, at) => [`${at}.jar`, input.bytes]));
  const cwd = workspace({ ...files, 'outside.xml': outside, 'drivers.txt': lines.join('\n') });
  // The libraries hold no state that matters here, so they are loaded once.
  const all = resolveClasspath([HADOOP_CLIENT]);
  const hadoop = all.filter((jar) => basename(jar).startsWith('hadoop-'));
  const shared = all.filter((jar) => !hadoop.includes(jar)).join(delimiter);
  const command = [QUICK, '-cp', shared, join(HERE, 'RunDrivers.java'), 'drivers.txt', hadoop.join(delimiter)];
  const blocks = mustRun(jdkTool('java'), command, { cwd })
    .replace(USAGE, '')
    .split(/^driver /m)
    .slice(1);
  expect(blocks).toHaveLength(lines.length);
  const printed = blocks.map((block) =>
    block
      .replace(/^threw .*/ms, '')
      .split('\n')
      .slice(0, -1),
  );
  return new Map(printed.map(([name, ...values]) => [name, values]));
}

async function analyse(input) {
  const { artifact, classes } = await load(input, {});
  return gatherFacts(await linkProgram({ artifact, classes, classpath: [], java: 8 }), { main: [], reachable: false });
}

/** For each probe, the texts that we say it may print. Null where we do not know. */
function claimsOf(name, { hierarchy, linker, values }) {
  const method = methodsOf(hierarchy.type(name)).find((it) => it.name === 'main');
  const pool = linker.poolOf(method.owner);
  return mentionsIn(method)
    .filter(({ tag, index }) => isMethodTag(tag) && pool.reference(index).owner.name.endsWith('/Text'))
    .map(({ pc }) => values.argument({ method, pc }, 0))
    .map((constants) => (constants.every(({ kind }) => kind === 'string') ? constants.map(({ text }) => text) : null));
}

/** A step is given without the options that we do not see, but its reducer is left out only on proof. */
function stepFaults({ readsOptions, stepProbe }, printed, { main, steps }, { graph, hierarchy }) {
  const [count, mapper] = printed.slice(stepProbe);
  if (mapper === undefined) return [];
  const step = steps[0].report;
  const reduce = methodsOf(hierarchy.type('Kit$Sum')).find(({ name }) => name === 'setup');
  const allows = ({ values, unknown }, value, unset) =>
    readsOptions || unknown || values.some((each) => String(each ?? unset) === value);
  return [
    allows(step.reducers, count, 1) ? [] : `${count} reducers, not ${JSON.stringify(step.reducers)}`,
    allows(step.mapper, mapper, null) ? [] : `the mapper ${mapper}, not ${JSON.stringify(step.mapper)}`,
    count === '0' || graph.reachOf(reduce).includes(main, 'task') ? [] : 'a reducer that we left out',
  ].flat();
}

test('whatever we claim to know of a random driver is what it prints on Hadoop', async ({ annotate }) => {
  const random = new Random(process.env.MRCOMPAT_SEED ?? 'configuration');
  const plans = Array.from({ length: JARS }, (_, jar) => ({
    files: randomFiles(random),
    drivers: Array.from({ length: DRIVERS_IN_JAR }, (_, at) => randomDriver(random, `Driver${jar}x${at}`)),
  }));
  const classes = compile(plans.flatMap(({ drivers }) => drivers));
  const jars = await Promise.all(
    plans.map(async (plan, at) => {
      const own = classes.filter(([name]) => name.startsWith('Kit') || name.startsWith(`Driver${at}x`));
      return { ...plan, input: await jarOf({ ...Object.fromEntries(own), ...plan.files }) };
    }),
  );
  const runs = runOnHadoop(jars, randomFiles(random)['a.xml']);

  const wrong = [];
  const tally = { probes: 0, exact: 0, steps: 0, exactCounts: 0 };
  for (const { input, drivers, files } of jars) {
    const facts = await analyse(input);
    for (const driver of drivers) {
      const [printed, claims] = [runs.get(driver.name), claimsOf(driver.name, facts)];
      const job = facts.jobs.find(({ main }) => main === driver.name);
      const faults = printed.flatMap((value, at) =>
        claims[at]?.includes(value) === false
          ? `probe ${at} printed "${value}", not ${JSON.stringify(claims[at])}`
          : [],
      );
      const story = [
        driver.source.replace(/^import.*\n/gm, ''),
        driver.args.join(' '),
        ...Object.entries(files).flat(),
      ];
      faults.push(...stepFaults(driver, printed, job, facts));
      if (faults.length > 0) wrong.push([...faults, ...story].join('\n'));
      tally.probes += printed.length;
      tally.exact += printed.filter((_, at) => claims[at]?.length === 1).length;
      if (printed.length <= driver.stepProbe) continue;
      const { values, unknown } = job.steps[0].report.reducers;
      tally.steps++;
      if (values.length === 1 && !unknown) tally.exactCounts++;
    }
  }
  await annotate(`${runs.size} drivers: ${JSON.stringify(tally)}`);
  expect(wrong).toEqual([]);
  // Knowing nothing would pass the above.
  expect(tally.steps).toBeGreaterThan(0.8 * runs.size);
  expect(tally.exact).toBeGreaterThan(0.3 * tally.probes);
  expect(tally.exactCounts).toBeGreaterThan(0.3 * tally.steps);
});

test('a method of Configuration, JobConf or Job that has no model writes only keys that we never trust', () => {
  const classpath = resolveClasspath([HADOOP_CLIENT]).join(delimiter);
  const writers = '(set|unset|add|clear|read|reload|update|create).*';
  const output = mustRun(jdkTool('java'), [QUICK, '-cp', classpath, join(HERE, 'KeysWritten.java'), writers], {
    cwd: workspace(),
  });
  const modelled = byType([configurationModels(), jobModels()]);
  const methods = output
    .trim()
    .split('\n')
    .map((line) => line.trim().split(' '));
  const unmodelled = methods.filter(
    ([type, name]) =>
      !modelled
        .get(type.replaceAll('.', '/'))
        ?.flatMap(Object.keys)
        .some((names) => names.split(' ').includes(name)),
  );
  const isTrusted = (key) => !isPlatformKey(key) || isFollowedKey(canonicalKey(key));
  const doubtful = unmodelled.filter(([, , outcome, ...keys]) => outcome !== 'returns' || keys.some(isTrusted));

  expect(methods.length).toBeGreaterThan(120);
  // The samples do not suit these. By Hadoop's source, each writes one of its own keys or none, and a delta has a model.
  expect(doubtful.map((words) => words.slice(1, 3).join(' ')).sort()).toEqual([
    'addDeprecations static',
    'setCacheArchives throws',
    'setCacheFiles throws',
    'setMapOutputCompressorClass throws',
    'setProfileTaskRange throws',
    'setProfileTaskRange throws',
    'setTaskOutputFilter static',
    'setupProgress throws',
  ]);
});
