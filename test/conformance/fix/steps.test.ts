import { readFileSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { expect, it } from 'vitest';
import { RUNTIMES } from '../../../scripts/toolchain/compilers.js';
import { JarEditor } from '../../../src/archive/write-jar.js';
import { readClass } from '../../../src/classfile/index.js';
import { constantAt, instructionOffsets, opcodeAt } from '../../../src/classfile/instructions.js';
import { isInvoke } from '../../../src/classfile/opcodes.js';
import { check, fix } from '../../../src/index.js';
import { editClass } from '../../../src/migration/fix/class-editor.js';
import { groupBy } from '../../../src/model/group-by.js';
import { reasonOf } from '../../rewrite/support.js';
import { fixturePath } from '../../support/fixtures.js';
import { corpus, singles } from '../drivers/corpus.js';
import { type Recording, record } from '../drivers/record.js';
import { saved } from './jvm.js';

/** Hadoop's own defaults, from `JobContextImpl` and `JobConf`. */
const FORMAT_PACKAGES = {
  mapreduce: ['org.apache.hadoop.mapreduce.lib.input', 'org.apache.hadoop.mapreduce.lib.output'],
  mapred: ['org.apache.hadoop.mapred', 'org.apache.hadoop.mapred'],
};

/** What a run did, with the formats that Hadoop uses where none is set. Held paths name the run's own folder. */
function effectOf({ steps, exitCode, thrown }: Recording) {
  const withDefaults = steps.map(({ heldInputs: _inputs, heldOutputs: _outputs, ...step }) => ({
    ...step,
    inputFormat: step.inputFormat ?? `${FORMAT_PACKAGES[step.api][0]}.TextInputFormat`,
    outputFormat: step.outputFormat ?? `${FORMAT_PACKAGES[step.api][1]}.TextOutputFormat`,
  }));
  return { steps: withDefaults, exitCode, thrown };
}

it('the generated drivers submit the same steps after fix as before', async () => {
  const drivers = [...(await corpus()).drivers, ...(await singles()).drivers];
  const runs = [];
  let changed = 0;
  for (const { jar, main, runs: before } of drivers) {
    const { changes, bytes } = await fix(jar, { sourceRoots: [] });
    if (changes.length === 0) {
      expect(readFileSync(jar).equals(bytes)).toBe(true);
      continue;
    }
    changed++;
    const fixed = saved(bytes);
    runs.push(...before.map(({ args, recording }) => ({ jar: fixed, main, args, recording })));
  }
  const after = await record(runs);
  for (const [index, { main, args, recording }] of runs.entries()) {
    expect.soft(effectOf(after[index]), `${main} ${args.join(' ')}`).toEqual(effectOf(recording));
  }
  expect(changed).toBeGreaterThan(30);
  console.log(`fix changed ${changed} of ${drivers.length} drivers, which made ${runs.length} runs`);
});

/** The jar as a careless tool would leave it: without the calls of those decisions. */
async function carelessly(jar: string, decisions) {
  const editor = new JarEditor(readFileSync(jar));
  for (const [entry, inClass] of groupBy(decisions, ({ location }) => location.entry)) {
    const bytes = await editor.read(entry);
    const { methods, pool } = readClass(bytes, 'lean');
    const edits = methods.flatMap(({ code }, method) => {
      const lineAt = (pc: number) => code.lines().findLast((each) => each.pc <= pc)?.line;
      const isDecided = (pc: number) =>
        inClass.some(
          ({ api, location }) => location.line === lineAt(pc) && api.includes(`#${pool.name(constantAt(code, pc))}(`),
        );
      const calls = code ? instructionOffsets(code).filter((pc) => isInvoke(opcodeAt(code, pc))) : [];
      return calls.filter(isDecided).map((pc) => ({ kind: 'drop' as const, entry, method, pc }));
    });
    editor.replace(entry, editClass(bytes, edits));
  }
  return saved(await editor.write());
}

const ARGS = ['mapreduce.job.outputformat.class', `${FORMAT_PACKAGES.mapreduce[1]}.NullOutputFormat`, 'queue.name'];

it.each([
  // A task's reading of a setting does not show in a step, and a class of a library that is left out cannot be run.
  ['left/left', [], /SharesHelpers|TaskReads|TaskLists|ByReference|ReadsJar/, /BeforeLibrary/],
  ['layers/layers', [], /Plain|KeepsTemplate|SharesWithTool/, /InAbsentBaseClass/],
  ['layers/layers-kotlin', [RUNTIMES.kotlin], /Ordinary|TakesDefault/, null],
  ['layers/layers-scala', [RUNTIMES.scala], /Ordinary|TakesDefault/, null],
])('in %s, fix changes no step, and dropping what it leaves would', async (name, libraries, unharmed, unrunnable) => {
  const jar = fixturePath(`fix/${name}.jar`);
  const { bytes, left } = await fix(jar);
  const tempting = left.filter(
    (each) => each.cure?.match(/^drop-(?:default|call)$/) && reasonOf(each) !== 'notDefault',
  );
  const mains = (await check(jar)).artifacts[0].jobs.map(({ main }) => main).filter((main) => !unrunnable?.test(main));
  const jars = [jar, saved(bytes), await carelessly(jar, tempting)];
  const effects = (
    await record(jars.flatMap((jar) => mains.map((main) => ({ jar, main, args: ARGS, libraries }))))
  ).map(effectOf);
  for (const [index, main] of mains.entries()) {
    const [before, fixed, dropped] = jars.map((_, at) => effects[at * mains.length + index]);
    expect.soft([before.thrown, before.steps.length > 0], main).toEqual([null, true]);
    expect.soft(fixed, main).toEqual(before);
    expect.soft(isDeepStrictEqual(dropped, before), main).toBe(unharmed.test(main));
  }
});
