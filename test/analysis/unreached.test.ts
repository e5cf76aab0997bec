import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ACONST_NULL, ClassWriter, classEntries, PUBLIC, PUBLIC_STATIC, u2 } from '../support/class-writer.js';
import { entriesOf, jarOf } from '../support/fixtures.js';
import { inspectJar } from '../support/inspect.js';
import { runsOf } from '../support/sample.js';

const JOB = 'org/apache/hadoop/mapreduce/Job';
const [ICONST_1, PUTSTATIC] = [4, 0xb3];
const entries = await entriesOf('flow/flow.jar');

const barredCall = (writer) => [ACONST_NULL, ...writer.invokeVirtual(JOB, 'createSymlink')];
function setsFlag(writer) {
  const signature = writer.constant([12, ...u2(writer.utf8('flag')), ...u2(writer.utf8('Z'))]);
  return [ICONST_1, PUTSTATIC, ...u2(writer.constant([9, ...u2(writer.type('flow/Opaque')), ...u2(signature)]))];
}
const main = (writer, code) => writer.method(PUBLIC_STATIC, 'main', '([Ljava/lang/String;)V', code);
const overriding = (options, name) => (className) => {
  const writer = new ClassWriter(className, options);
  return writer.method(PUBLIC, name, '()V', [...barredCall(writer), ...setsFlag(writer)]);
};

const KINDS = {
  'empty main': (name) => main(new ClassWriter(name), []),
  'another job': (name) => {
    const writer = new ClassWriter(name);
    return main(writer, [
      ...setsFlag(writer),
      ...barredCall(writer),
      ACONST_NULL,
      ...writer.invokeVirtual(JOB, 'submit'),
    ]);
  },
  runnable: overriding({ interfaces: ['java/lang/Runnable'] }, 'run'),
  implementation: overriding({ interfaces: ['flow/Tasks$Store'] }, 'clear'),
  subclass: overriding({ superName: 'flow/Tasks$QuietHook' }, 'prepare'),
  'subclass of a helper': overriding({ superName: 'flow/Tasks$Disk' }, 'clear'),
};

/** A class that a job looks up by a computed name may be one of the new ones, so that job does reach them. */
const MAY_LOAD_ANY = /^flow\.(?:Lookups\$|Opaque\$(?:Registers|Decodes))/;

async function findingsByJob(added) {
  const { jobs, concerns } = await inspectJar(await jarOf({ ...entries, ...classEntries(added) }));
  const own = jobs.filter(({ main }) => !/Added/.test(main) && !MAY_LOAD_ANY.test(main));
  return own.map((job) => ({
    ...job,
    findings: concerns
      .filter(({ jobs }) => jobs.includes(job.main))
      .map(({ rule, severity, location }) => `${severity} ${rule} ${location.class}:${location.line}`),
  }));
}

test('classes that a job does not reach change none of its steps and findings', async () => {
  const alone = await findingsByJob([]);
  expect(alone.filter(({ findings }) => findings.length > 0).length).toBeGreaterThan(40);
  const place = fc.constantFrom('flow/Added', 'aaa/Added', 'Added');
  const company = fc.array(fc.tuple(place, fc.constantFrom(...Object.keys(KINDS))), { minLength: 40, maxLength: 120 });
  const holds = async (classes) =>
    expect(await findingsByJob(classes.map(([name, kind], at) => KINDS[kind](`${name}${at}`)))).toEqual(alone);
  await fc.assert(
    fc.asyncProperty(company, async (classes) => void (await holds(classes))),
    { seed: 1, numRuns: runsOf(3), endOnFailure: true },
  );
});
