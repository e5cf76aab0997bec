import { delimiter, join } from 'node:path';
import { expect, test } from 'vitest';
import { jdkTool } from '../../scripts/toolchain/jdk.js';
import { HADOOP_CLIENT, resolveClasspath } from '../../scripts/toolchain/maven.js';
import { PROJECT_ROOT } from '../../scripts/toolchain/paths.js';
import { mustRun } from '../../scripts/toolchain/run.js';
import { keySpellings } from '../../src/hadoop/index.js';
import { readingOf } from '../analysis/config-files-reading.js';
import { configuration, FATAL, LAYERED, NUMBERS, property, SOUND } from '../analysis/config-files-samples.js';
import { entriesOf, jarOf } from '../support/fixtures.js';
import { workspace } from './support/workspace.js';

const READER = join(PROJECT_ROOT, 'test/conformance/support/ReadConfigurations.java');
/** Here Xerces names the start of the block that it was decoding, a place in an entity, or no line. */
const WITHOUT_TRUE_LINE = ['GBK that is not declared', 'an entity that holds itself', 'an empty file'];

const underOneSpelling = (entries) => Object.fromEntries(entries.map(([key, value]) => [keySpellings(key)[0], value]));

/** For each set of files, the lines that Hadoop printed, split into fields. */
async function readWithHadoop(samples) {
  const jars = await Promise.all(samples.map(async (files, index) => [`${index}.jar`, (await jarOf(files)).bytes]));
  const classpath = resolveClasspath([HADOOP_CLIENT]).join(delimiter);
  const cwd = workspace(Object.fromEntries(jars));
  const output = mustRun(jdkTool('java'), ['-cp', classpath, READER, ...jars.map(([name]) => name)], { cwd });
  const blocks = output.split(/^jar\t.*\n/m).slice(1);
  expect(blocks).toHaveLength(samples.length);
  return blocks.map((block) =>
    block
      .split('\n')
      .filter(Boolean)
      .map((line) => line.split('\t')),
  );
}

test("our reading of Hadoop's XML is that of Configuration", async ({ annotate }) => {
  const samples = [...SOUND, ...FATAL];
  const numbers = { 'job.xml': configuration(...NUMBERS.map(([text], index) => property(`n${100 + index}`, text))) };
  const [parsed, ...results] = await readWithHadoop([numbers, ...samples.map(([, files]) => files)]);
  expect(parsed.map(([, , , number]) => JSON.parse(number))).toEqual(NUMBERS.map(([, number]) => number));
  for (const [index, [name, files]] of samples.entries()) {
    const { settings, fault } = await readingOf(files);
    const [[kind, line] = []] = results[index];
    expect.soft(fault?.isFatal ?? false, name).toBe(kind === 'throws');
    if (kind !== 'throws') {
      const values = results[index].map(([, key, value]) => [key, Buffer.from(value, 'base64').toString()]);
      expect.soft(underOneSpelling(Object.entries(settings)), name).toEqual(underOneSpelling(values));
    } else if (line !== '' && fault?.entry.path === 'job.xml' && !WITHOUT_TRUE_LINE.includes(name)) {
      // For a fault in an included file, Xerces names the line of the include.
      expect.soft(fault?.line, name).toBe(Number(line));
    }
  }
  await annotate(`${samples.length} configurations and ${NUMBERS.length} numbers`);
});

test('each driver that puts files and setters together gets the count of reducers that we expect', async () => {
  const drivers = await entriesOf('checks/layers/layers.jar');
  const jars = LAYERED.map(async ([, , files], index) => [
    `${index}.jar`,
    (await jarOf({ ...drivers, ...files })).bytes,
  ]);
  const cwd = workspace(Object.fromEntries(await Promise.all(jars)));
  const runs = LAYERED.flatMap(([, driver], index) => [`${index}.jar`, `layers.Drivers$${driver}`]);
  const classpath = resolveClasspath([HADOOP_CLIENT]).join(delimiter);
  const runner = join(PROJECT_ROOT, 'test/conformance/support/ShowReducers.java');
  const output = mustRun(jdkTool('java'), ['-cp', classpath, runner, ...runs], { cwd });
  expect(output.trim().split('\n')).toEqual(LAYERED.map(([, , , reducers]) => String(reducers)));
});
