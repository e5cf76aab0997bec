// Holds our verdict on a class file's format to the JVM's, on seeded mutations of what javac, ecj and kotlinc give.

import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { jdkTool } from '../../scripts/toolchain/jdk.js';
import { HADOOP_CLIENT, resolveClasspath } from '../../scripts/toolchain/maven.js';
import { mustRun } from '../../scripts/toolchain/run.js';
import { formatFault } from '../../src/classfile/format-check.js';
import { ClassFormatError, readClass } from '../../src/classfile/index.js';
import { mutate, Random } from '../fuzz/mutate.js';
import { u4 } from '../support/class-writer.js';
import { entriesOf, fixturePath } from '../support/fixtures.js';
import { IS_FULL } from '../support/sample.js';
import { workspace } from './support/workspace.js';

const COUNT = IS_FULL ? 200_000 : 20_000;
const JARS = [
  'java/java',
  'java/java-17',
  'java/java-ecj-17',
  'java-1.4/java-1.4',
  'records/records',
  'kotlin/kotlin',
  'chinese/chinese',
].map((name) => `compilers/${name}.jar`);
const DEFINE = fileURLToPath(new URL('support/DefineClasses.java', import.meta.url));

/** The JVM finds these only when it verifies the code, and we when we read it. */
const IN_CODE = /invalid instruction|missing or of the wrong kind/;

function ours(bytes) {
  try {
    readClass(bytes, 'lean');
  } catch (error) {
    if (!(error instanceof ClassFormatError)) throw error;
    return { byReader: true, fault: error.message };
  }
  return { fault: formatFault(bytes)?.en };
}

function theirs(classes) {
  const records = classes.flatMap((bytes) => [Buffer.from(u4(bytes.length)), bytes]);
  const file = join(workspace({ classes: Buffer.concat([Buffer.from(u4(classes.length)), ...records]) }), 'classes');
  const classpath = [...resolveClasspath([HADOOP_CLIENT]), ...JARS.map(fixturePath)].join(delimiter);
  const options = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', '-cp', classpath];
  return mustRun(jdkTool('java'), [...options, DEFINE, file])
    .trim()
    .split('\n');
}

test('we refuse the classes whose format the JVM refuses, and no others', async () => {
  const originals = (await Promise.all(JARS.map((jar) => entriesOf(jar, /\.class$/)))).flatMap(Object.values);
  const random = new Random('class format');
  const mutants = Array.from({ length: COUNT }, () => mutate(random.pick(originals), random));
  const tally = { accepted: 0, refusedByReader: 0, refusedByCheck: 0 };
  const wrong = [];
  for (const [index, outcome] of theirs(mutants).entries()) {
    // Any other error, such as a missing supertype, may have come before the JVM saw the whole file.
    const isRefused = outcome.startsWith('ClassFormatError');
    if (!isRefused && outcome !== 'ok') continue;
    const { byReader, fault } = ours(mutants[index]);
    if (!isRefused && byReader && IN_CODE.test(fault)) continue;
    if (isRefused !== (fault !== undefined)) wrong.push(`${index}: ${outcome}; ours: ${fault}`);
    else tally[isRefused ? (byReader ? 'refusedByReader' : 'refusedByCheck') : 'accepted']++;
  }
  console.log(tally);
  expect(wrong).toEqual([]);
  expect(Math.min(...Object.values(tally))).toBeGreaterThan(COUNT / 20);
});
