// Holds the keys that `prepare` writes to the paths that Hadoop 2.7.2 has when a job is submitted.
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { resolveJar } from '../../scripts/toolchain/maven.js';
import { prepare } from '../../src/index.js';
import { heldPath } from '../../src/migration/submission/hadoop-path.js';
import { useScratchFolder, write } from '../gate/scratch.js';
import { driver, WORD_COUNT } from '../submission/support.js';
import { fixturePath } from '../support/fixtures.js';
import { record } from './drivers/record.js';
import { INPUT_FILES, RUNNABLE_JOBS } from './support/runnable-jobs.js';

useScratchFolder();

const wordCount = (...args) => ({ jar: fixturePath('wordcount/wordcount.jar'), main: WORD_COUNT, args });
const own = (name, ...args) => ({ jar: fixturePath('submission/submission.jar'), main: driver(name), args });

/** ViewFS has a host as HDFS does, and yet stays on this machine. */
const mounts = () => [
  `-Dfs.viewfs.mounttable.nn.link./data=${pathToFileURL('.')}`,
  '-Dmapreduce.job.working.dir=viewfs://nn/data',
];

const heldPaths = ({ steps }) =>
  [...new Set(steps.flatMap((step) => [...step.heldInputs, ...step.heldOutputs]))].sort();

/** The keys that are wrong or missing, and whether the user is told of a path with no entry. */
async function compare({ jar, main, args, libraries = [] }, held) {
  const { files, toDo } = await prepare(jar, { main: [main], args, classpath: libraries.map(resolveJar) });
  const keys = Object.keys(JSON.parse(files['mapping.json']));
  const isOwnedUp = toDo.some((text) => text.includes('Add an entry'));
  if (held.length === 0 || keys.some((key) => !held.includes(key))) return { keys, held };
  if (keys.length === held.length) return 'equal';
  return isOwnedUp ? 'named as unknown' : { keys, held };
}

/** Grep's path holds a random number. The others get theirs through option parsing that is not followed. */
const PARTLY_UNKNOWN = ['examples: Grep', 'hadoop-streaming', 'mahout-mr: ItemSimilarityJob'];

test('a path is qualified as Hadoop qualifies it', async () => {
  const paths = ['/a', '/a/', '/a//b', '/a/./b/../c', 'a', './a/', '../a', '.', 'file:/a', 'file:///a/'];
  paths.push('/a b/中%20#?', '/a/*.txt', '/a/{b}');
  const recordings = await record(
    paths.map((path) => wordCount(path, 'out')),
    '.',
  );
  const held = recordings.map(({ steps, thrown }) => thrown ?? steps[0].heldInputs[0]);
  expect(paths.map((path) => heldPath(path).full)).toEqual(held);
});

test("a mapping's keys are the paths that Hadoop holds", async () => {
  for (const [path, text] of Object.entries(INPUT_FILES)) write(path, text);
  write('seen');
  const jobs = {
    ...Object.fromEntries(Object.entries(RUNNABLE_JOBS).map(([name, job]) => [name, job()])),
    'word count': wordCount('/foo', 'out'),
    pairs: own('Pairs', 'in', 'out'),
    'map only': own('MapOnly', '/in/', './b/../c'),
    'text chain': own('TextChain', '/in', 'out'),
    'sequence chain': own('SequenceChain', '/in', 'out'),
    'old API chain': own('OldChain', '/a,b', 'out'),
    'named option': own('Named', '--input', 'in', 'out'),
    'tool with options': own('AsTool', '-D', 'a=b', '-Dc=d', 'in', 'out'),
    'paths in options': own('AsTool', '-Dmapred.input.dir=in,/b', '-Dmapred.output.dir=c'),
    'file system with no parser': own('Copy', 'in', 'out', '-fs', 'viewfs://nn'),
    'path with no host': own('AsTool', '-fs', 'viewfs://nn', ...mounts(), 'viewfs:///data/seen', 'viewfs:/data/new'),
    'old API path with no host': own(
      'OldTool',
      '-fs',
      'viewfs://nn',
      ...mounts(),
      'viewfs:///data/seen',
      'viewfs:/data/old',
    ),
    'file system set too late': own('OnHdfsTooLate', '/in', 'out'),
    'part files': own('Steps', 'in', 'mid', 'mid/part*', 'out'),
    'input set by its key': own('ByKey', 'in', 'out'),
  };
  // A driver may make its output folder, which would stop the next.
  const launches = Object.values(jobs).map((job, index) => ({
    ...job,
    args: job.args.map((word) => (word === 'out' ? `out${index}` : word)),
  }));
  const recordings = await record(launches, '.');
  const outcomes = {};
  for (const [index, name] of Object.keys(jobs).entries()) {
    outcomes[name] = await compare(launches[index], heldPaths(recordings[index]));
  }
  const expected = Object.keys(jobs).map((name) => [
    name,
    PARTLY_UNKNOWN.includes(name) ? 'named as unknown' : 'equal',
  ]);
  expect(outcomes).toEqual(Object.fromEntries(expected));
});
