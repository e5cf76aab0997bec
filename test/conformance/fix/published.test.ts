import { describe, expect, it } from 'vitest';
import { resolveJar } from '../../../scripts/toolchain/maven.js';
import { readClass } from '../../../src/classfile/index.js';
import { instructionLength, instructionOffsets, opcodeAt } from '../../../src/classfile/instructions.js';
import { isInvoke } from '../../../src/classfile/opcodes.js';
import { fix } from '../../../src/index.js';
import { spliced } from '../../../src/migration/fix/bytes.js';
import { replaceInstructions } from '../../../src/migration/fix/code-editor.js';
import { contentsOf } from '../../rewrite/support.js';
import { jarOf } from '../../support/fixtures.js';
import { APACHE_LIBRARIES, examplesJar, mahoutJar } from '../support/published-jars.js';
import { RUNNABLE_JOBS } from '../support/runnable-jobs.js';
import { saved, verify } from './jvm.js';

const mahoutLibraries = () => RUNNABLE_JOBS['mahout-mr: ItemSimilarityJob']().libraries;
const verified = (outcomes: Map<string, string>) => [...outcomes.keys()].filter((name) => outcomes.get(name) === 'ok');

describe('every class that verified before fix verifies after it', () => {
  it.each([
    [
      "Apache's examples for Hadoop 1",
      () => resolveJar('org.apache.hadoop:hadoop-examples:1.2.1'),
      () => APACHE_LIBRARIES,
    ],
    ['Mahout 0.13', mahoutJar, mahoutLibraries],
    ['Mahout 0.9, built against Hadoop 1', () => resolveJar('org.apache.mahout:mahout-core:0.9'), mahoutLibraries],
  ])('in %s', async (name, jar, libraries) => {
    const { bytes, changes, changedEntries } = await fix(jar(), { classpath: libraries().map(resolveJar) });
    const [before, after] = (await verify([jar(), saved(bytes)], libraries())).map(verified);
    expect(changedEntries).not.toEqual([]);
    expect(before).toEqual(expect.arrayContaining(changedEntries));
    expect(after).toEqual(before);
    console.log(`${name}: ${changes.length} changes in ${changedEntries.length} classes; ${after.length} verify`);
  });
});

/** The class with `nop` before every call. */
function stretched(bytes: Buffer) {
  const { methods, pool } = readClass(bytes, 'lean');
  const splices = methods.flatMap(({ code }) => {
    if (!code || code.length > 0x2000) return [];
    const longer = (pc: number) => [
      0,
      ...bytes.subarray(code.start + pc, code.start + pc + instructionLength(code, pc)),
    ];
    const calls = instructionOffsets(code).filter((pc) => isInvoke(opcodeAt(code, pc)));
    return replaceInstructions(bytes, pool, code, new Map(calls.map((pc) => [pc, Buffer.from(longer(pc))])));
  });
  return spliced(bytes, splices);
}

it.each([
  ["Apache's examples", examplesJar, () => APACHE_LIBRARIES],
  ['Mahout', mahoutJar, mahoutLibraries],
])(
  '%s verifies after fix with every call made longer too, but not without its frames',
  async (name, jar, libraries) => {
    const classes = Object.entries(await contentsOf((await fix(jar())).bytes)).filter(([it]) => it.endsWith('.class'));
    const jarWith = async (edit) =>
      saved((await jarOf(Object.fromEntries(classes.map(([entry, bytes]) => [entry, edit(bytes)])))).bytes);
    const withoutFrames = (bytes: Buffer) =>
      Buffer.from(stretched(bytes).toString('latin1').replace('StackMapTable', 'StackMapTablX'), 'latin1');
    const [before, after, faulty] = await verify(
      [jar(), await jarWith(stretched), await jarWith(withoutFrames)],
      libraries(),
    );
    expect(verified(before).length).toBeGreaterThan(classes.length * 0.9);
    expect(after).toEqual(before);
    expect([...faulty.values()]).toContain('VerifyError');
    console.log(`${name}: ${verified(after).length} of ${classes.length} classes verify, before and after`);
  },
);
