// The whole pipeline, over one job packed in many ways.

import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { check } from '../../src/index.js';
import { useScratchFolder, write } from '../gate/scratch.js';
import { runsOf } from '../support/sample.js';
import { ORDERS, ORDERS_JAR, WORD_COUNT } from './support/job.js';
import { FORMS, LAUNCHER_SCRIPT, LAYOUTS } from './support/packings.js';
import { flipBit, nest, zip } from './support/zip.js';

const SEEDED = { seed: 272, numRuns: runsOf(150) };
const shortcuts = fc.constantFrom('auto', 'on', 'off');

const artifactOf = async (input, options = {}) => (await check(input, { sourceRoots: [], ...options })).artifacts[0];
const outcomeOf = ({ verdict, classes, jobs, findings }) => ({ verdict, classes, jobs, findings });
const faultsOf = ({ problems }) => problems.map(({ severity, entry }) => [severity, entry]);

const isAboutCode = ({ rule }) => rule !== 'link.nested-class';

/** `fix` refuses a folder and a jar that it cannot read whole, and leaves nested jars alone. */
const unfixable = (findings) => findings.map((finding) => ({ ...finding, fixable: false }));

/** Without what tells where a class lies, or that Java may not find it there. */
const anywhere = (artifact) => ({
  ...outcomeOf(artifact),
  jobs: artifact.jobs.map(({ main, reachableMethods }) => ({ main, reachableMethods })),
  findings: unfixable(artifact.findings)
    .filter(isAboutCode)
    .map(({ location, callPath, ...rest }) => ({
      ...rest,
      library: null,
      callPath: callPath?.map((step) => ({ ...step, library: null })),
      location: { ...location, entry: null },
    })),
});

const PLAIN = await artifactOf(ORDERS_JAR);

useScratchFolder();

test('the plain jar fails, for one of its two jobs', () => {
  expect([PLAIN.verdict, PLAIN.problems]).toEqual(['fail', []]);
  expect(PLAIN.jobs.map(({ verdict }) => verdict)).toEqual(['pass', 'fail']);
});

describe('the findings are the same', () => {
  test.each(Object.keys(FORMS))('packed %s', async (form) => {
    const artifact = await artifactOf(await FORMS[form](ORDERS));
    expect([outcomeOf(artifact), artifact.problems]).toEqual([outcomeOf(PLAIN), []]);
  });

  test.each(Object.keys(LAYOUTS))('packed %s', async (layout) => {
    expect(anywhere(await artifactOf(await LAYOUTS[layout](ORDERS)))).toEqual(anywhere(PLAIN));
  });

  test('in a folder', async () => {
    for (const { name, bytes } of ORDERS) write(join('classes', name), bytes);
    const artifact = await artifactOf('classes');
    expect([outcomeOf(artifact), artifact.problems]).toEqual([
      { ...outcomeOf(PLAIN), findings: unfixable(PLAIN.findings) },
      [],
    ]);
  });
});

test('a finding in a nested jar is located there', async () => {
  const { findings } = await artifactOf(nest(ORDERS_JAR, 1));
  const entriesOf = (all) => all.filter(isAboutCode).map(({ location }) => location.entry);
  expect(entriesOf(findings)).toEqual(entriesOf(PLAIN.findings).map((entry) => `lib/a.jar!/${entry}`));
});

test('a job under classes/ fails with a warning, and a single class gets none', async () => {
  const moved = await artifactOf(await LAYOUTS['under classes/'](WORD_COUNT));
  expect([moved.verdict, faultsOf(moved)]).toEqual(['fail', [['warning', expect.stringMatching(/^classes\//)]]]);
  const mapper = ORDERS.find(({ name }) => name.endsWith('TagMapper.class'));
  const single = await artifactOf(write('TagMapper.class', mapper.bytes));
  expect([single.verdict, single.classes, single.problems]).toEqual(['fail', 1, []]);
});

test.each([
  ['a bad CRC', { crc: 1 }],
  ['a cut class', { bytes: ORDERS[0].bytes.subarray(0, 300) }],
])('%s among good classes is named, and never passes', async (_, damage) => {
  const bad = { name: 'p/Bad.class', bytes: ORDERS[0].bytes, ...damage };
  const [passing, failing] = [await artifactOf(zip([bad, ...WORD_COUNT])), await artifactOf(zip([bad, ...ORDERS]))];
  expect([passing.verdict, faultsOf(passing)]).toEqual(['incomplete', [['error', 'p/Bad.class']]]);
  expect([failing.verdict, failing.findings]).toEqual(['fail', unfixable(PLAIN.findings)]);
});

test('one bad input among several loses no result', async () => {
  write('jars/a.jar', zip(WORD_COUNT));
  write('jars/b.jar', '<html>');
  write('jars/c.jar', ORDERS_JAR);
  const { artifacts } = await check(['missing.jar', 'jars']);
  expect(artifacts.map(({ verdict }) => verdict)).toEqual(['incomplete', 'pass', 'incomplete', 'fail']);
});

describe('for any packing', () => {
  const entryForm = fc.record({
    stored: fc.boolean(),
    level: fc.integer({ min: 0, max: 9 }),
    descriptor: fc.boolean(),
    zip64: fc.boolean(),
  });
  const all = { minLength: ORDERS.length, maxLength: ORDERS.length };
  const packing = fc
    .record({
      order: fc.shuffledSubarray(ORDERS, all),
      forms: fc.array(entryForm, all),
      nested: fc.nat(ORDERS.length),
      nestedForm: entryForm,
      end64: fc.constantFrom(undefined, 'spare', 'needed'),
      archiveComment: fc.string(),
      prefix: fc.constantFrom(Buffer.alloc(0), LAUNCHER_SCRIPT),
      suffix: fc.uint8Array(),
    })
    .map(({ order, forms, nested, nestedForm, end64, archiveComment, prefix, suffix }) => {
      const entries = order.map((entry, index) => ({ ...entry, ...forms[index] }));
      const inner = { name: 'lib/part.jar', bytes: zip(entries.splice(0, nested)), ...nestedForm };
      return Buffer.concat([prefix, zip([...entries, inner], { end64, archiveComment }), suffix]);
    });

  test('the findings are the same', () =>
    fc.assert(
      fc.asyncProperty(packing, shortcuts, async (jar, shortcuts) => {
        expect(anywhere(await artifactOf(jar, { shortcuts }))).toEqual(anywhere(PLAIN));
      }),
      { ...SEEDED, numRuns: runsOf(60) },
    ));

  test.each([
    ['cut', (jar, at) => jar.subarray(0, at % jar.length)],
    ['with a bit flipped', (jar, at) => flipBit(jar, at % (jar.length * 8))],
    ['with a bit flipped in its directory', (jar, at) => flipBit(jar, jar.length * 8 - 1 - (at % 4000))],
  ])('a failing jar that is %s never passes', (_, damage) =>
    fc.assert(
      fc.asyncProperty(packing, fc.noBias(fc.nat()), shortcuts, async (jar, at, shortcuts) => {
        const { verdict, classes, problems } = await artifactOf(damage(jar, at), { shortcuts });
        expect(verdict).not.toBe('pass');
        expect(classes === ORDERS.length || problems.some(({ severity }) => severity === 'error')).toBe(true);
      }),
      SEEDED,
    ),
  );
});
