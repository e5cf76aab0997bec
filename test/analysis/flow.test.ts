// The value-flow analysis on drivers as teams write them. Each kind stands beside a near twin.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { describe, expect, test } from 'vitest';
import { fixtureFiles, fixturePath } from '../support/fixtures.js';
import { inspectJar } from '../support/inspect.js';
import { asMarks, marksIn } from '../support/marked-lines.js';

const JAR = 'flow/flow.jar';
const SOURCES = 'flow/src/flow';
const short = (name) => name.replace(/.*[.$]/, '');
const whole = await inspectJar(JAR);
/** These drivers only show how values flow, and their steps' types need not fit. */
const isOfPlatform = ({ basis }) => basis !== 'hadoop';

const library = await inspectJar('flow-library/flow-library.jar');

// A lookup that nothing bounds charges a job with much of its jar, so some kinds have a jar of their own.
describe.each([
  ['flow', whole],
  ['flow-library', library],
  ['flow-unseen', await inspectJar('flow-unseen/flow-unseen.jar')],
  ['flow-dropped', await inspectJar('flow-dropped/flow-dropped.jar')],
  ['flow-handed', await inspectJar('flow-handed/flow-handed.jar')],
])('in %s', (fixture, { concerns }) => {
  const sources = `${fixture}/src`;
  const files = fixtureFiles(sources, /(?<!Language|Shared)\.java$/).map((path) => basename(path));
  test.each(files)('%s charges just the jobs that its comments name', (file) => {
    const mark = ({ severity, rule, jobs }) => [severity, rule, ...jobs.map(short).sort()].join(' ');
    expect(asMarks(concerns.filter(isOfPlatform), file, mark)).toEqual(marksIn(sources, file));
  });
});

test('what only a name given at run time leads to is listed apart', () => {
  const { jobsByName } = whole.concerns.find(({ location }) => location.class === 'flow.Lookups$Exporter');
  expect(jobsByName.map(short)).toEqual(['CastToPlugin', 'Drops', 'KeyOfPlugin', 'Decodes', 'RegistersWhenMade']);
});

/** The parts of a step that are set, each as its values. */
function partsOf({ api, location, inputs, outputs, ...parts }) {
  const set = Object.entries(parts).filter(([, { values, unknown }]) => unknown || values.some((it) => it !== null));
  const shown = ({ values, unknown }) => [...values, ...(unknown ? ['?'] : [])].join(' | ');
  return {
    api,
    inputs: inputs.map(shown),
    outputs: outputs.map(shown),
    ...Object.fromEntries(set.map(([part, possible]) => [part, shown(possible)])),
  };
}

const argument = (index) => `$\{args[${index}]}`;

test.each([
  [undefined, argument(0), argument(1)],
  [['/in', '/out'], '/in', '/out'],
])('a chain has a step for each API, with the arguments %j', async (args, input, output) => {
  const [{ steps, stepsComplete }] = (await inspectJar(JAR, { main: ['flow.Steps$Chain'], args })).jobs;
  expect(stepsComplete).toBe(true);
  expect(steps.map(partsOf)).toEqual([
    {
      api: 'mapreduce',
      inputs: [input],
      outputs: [`${output}/tmp`],
      mapper: 'flow.Kit$Task',
      combiner: 'flow.Kit$Sum',
      reducer: 'flow.Kit$Sum',
      mapOutputKey: 'org.apache.hadoop.io.Text',
      outputValue: 'org.apache.hadoop.io.LongWritable',
      reducers: '3',
    },
    {
      api: 'mapred',
      inputs: [`${output}/tmp`, '/extra'],
      outputs: [`${output}/done`],
      mapper: 'org.apache.hadoop.mapred.lib.IdentityMapper',
      reducers: '0',
    },
  ]);
});

test.each([
  ['Optional', 'in out', 1, []],
  ['Optional', 'in out -copy', 1, []],
  ['Optional', 'in out -link', 1, ['job.create-symlink']],
  ['Menu', 'chain in out', 2, []],
  ['Menu', 'optional in out', 1, []],
  ['Menu', 'optional in out -link', 1, ['job.create-symlink']],
])('%s with the arguments "%s" is followed one way', async (main, args, steps, rules) => {
  const { jobs, concerns } = await inspectJar(JAR, { main: [`flow.Steps$${main}`], args: args.split(' ') });
  expect(jobs[0].steps).toHaveLength(steps);
  const charged = concerns.filter(isOfPlatform).filter(({ jobs }) => jobs.length > 0);
  expect(charged.map(({ rule }) => rule)).toEqual(rules);
});

const stepsOf = (main) => whole.jobs.find((job) => job.main === `flow.Steps$${main}`).steps.map(partsOf);

test('an argument that is counted from the end is a path like any other', () => {
  expect(stepsOf('FromTheEnd')).toEqual([
    { api: 'mapreduce', inputs: [argument('args.length - 2')], outputs: [`${argument('args.length - 1')}/out`] },
  ]);
});

test('an input that is always added is not conditional', () => {
  const { steps } = whole.jobs.find(({ main }) => main === 'flow.Steps$Chain');
  expect(steps.flatMap(({ inputs }) => inputs.map(({ conditional }) => conditional))).toEqual([false, false, false]);
});

test('a job that is made in a try is one step', () => {
  const step = { api: 'mapreduce', inputs: [], outputs: [], reducers: '1' };
  expect(stepsOf('MadeInTry')).toEqual([step, { ...step, mapper: 'flow.Kit$Task' }]);
});

test("a dispatcher has its programs' steps, and counts their arguments after its own", () => {
  const shifted = JSON.stringify([...stepsOf('Chain'), ...stepsOf('Optional')]).replace(
    /args\[(\d)/g,
    (_, index) => `args[${Number(index) + 1}`,
  );
  expect(stepsOf('Menu')).toEqual(JSON.parse(shifted));
});

test.each([
  ['flow.Language', `${SOURCES}/Language.java`, whole],
  ['shop.Shared', 'flow-library/src/shop/Shared.java', library],
])("each count in %s has just the values that Java's rules allow", (holder, file, { jobs }) => {
  const source = readFileSync(fixturePath(file), 'utf8');
  const stated = Array.from(source.matchAll(/step\("(.+?)".*\/\/ (.+)/g), ([, name, counts]) => [name, counts]);
  const steps = jobs.filter(({ main }) => main.startsWith(holder)).flatMap((job) => job.steps);
  const shown = ({ values, unknown }) => (unknown ? '?' : values.toSorted((a, b) => a - b).join(' | '));
  const found = steps.map(({ inputs, reducers }) => [inputs[0].values[0], shown(reducers)]);
  expect(Object.fromEntries(found)).toEqual(Object.fromEntries(stated));
});
