import { describe, expect, test } from 'vitest';
import { check } from '../../src/index.js';
import { zip } from '../archive/support/zip.js';
import {
  ACONST_NULL,
  ClassWriter,
  classEntries,
  PUBLIC,
  PUBLIC_INTERFACE,
  PUBLIC_STATIC,
} from '../support/class-writer.js';
import { entriesOf, fixturePath, jarOf } from '../support/fixtures.js';
import { inspectJar, verdictOf } from '../support/inspect.js';
import { IS_FULL } from '../support/sample.js';

const TASK = 'version/Plain$Task.class';
const JOB = 'org/apache/hadoop/mapreduce/Job';

const job = await entriesOf('checks/version/version.jar');
const problemsOf = async (jar) =>
  (await inspectJar(jar)).problems.map(({ severity, code, entry }) => [severity, code, entry]);
const withJob = (writers) => jarOf({ ...job, ...classEntries(writers) });

test('a sound job has no problem', async () => {
  expect(await problemsOf(await jarOf(job))).toEqual([]);
});

describe('a damaged class', () => {
  test('is named, and the jar cannot pass, however the check is narrowed', async () => {
    const jar = await jarOf({ ...job, 'other/Cut.class': job[TASK].subarray(0, 100) });
    expect(await problemsOf(jar)).toEqual([['error', 'damaged-class', 'other/Cut.class']]);
    for (const options of [{}, { reachable: true }, { main: ['version.Plain'] }]) {
      expect(await verdictOf(jar, options)).toBe('incomplete');
    }
  });

  test('does not hide what the others hold', async () => {
    const orders = await entriesOf('orders/orders.jar');
    const { findings } = await inspectJar(await jarOf(orders));
    const jar = await jarOf({ ...orders, 'Empty.class': '' });
    // `fix` refuses such a jar.
    expect((await inspectJar(jar)).findings).toEqual(findings.map((finding) => ({ ...finding, fixable: false })));
    expect(await verdictOf(jar)).toBe('fail');
  });
});

test.each([
  ['a class that extends itself', { 'p/A': { superName: 'p/A' } }],
  ['two classes', { 'p/A': { superName: 'p/B' }, 'p/B': { superName: 'p/A' }, 'p/Below': { superName: 'p/A' } }],
  [
    'two interfaces',
    {
      'p/A': { access: PUBLIC_INTERFACE, interfaces: ['p/B'] },
      'p/B': { access: PUBLIC_INTERFACE, interfaces: ['p/A'] },
    },
  ],
])('a cyclic hierarchy of %s is refused', async (_, classes) => {
  const caller = new ClassWriter('p/Caller');
  caller.method(PUBLIC_STATIC, 'main', '([Ljava/lang/String;)V', [
    ...caller.create('p/A'),
    ...caller.invokeVirtual('p/A', 'absent'),
  ]);
  const jar = await withJob([
    caller,
    ...Object.entries(classes).map(([name, header]) => new ClassWriter(name, header)),
  ]);
  expect(await problemsOf(jar)).toEqual([['error', 'cyclic-hierarchy', expect.stringMatching(/^p\/[AB].class$/)]]);
  expect(await verdictOf(jar)).toBe('incomplete');
});

test('a misplaced class is checked under the name in its bytecode, although the driver cannot load it', async () => {
  const { [TASK]: task, ...rest } = job;
  const jar = await jarOf({ ...rest, 'elsewhere/Moved.class': task });
  const { findings, concerns } = await inspectJar(jar);
  expect(await problemsOf(jar)).toEqual([['warning', 'misplaced-class', 'elsewhere/Moved.class']]);
  expect(concerns).toMatchObject([{ rule: 'link.nested-class', severity: 'error', jobs: ['version.Plain'] }]);
  expect(findings.find(({ kind }) => kind === 'subtype')).toMatchObject({
    location: { entry: 'elsewhere/Moved.class', class: 'version.Plain$Task' },
    jobs: ['version.Plain'],
  });
});

test.each(['a', 'z'])('a stale copy under %s/ does not stand in for the class that Java loads', async (folder) => {
  const orders = await entriesOf('orders/orders.jar');
  const stale = new ClassWriter('com/acme/orders/TagMapper');
  const { concerns, problems } = await inspectJar(
    await jarOf({ ...orders, [`${folder}/${stale.name}.class`]: stale.bytes() }),
  );
  expect(concerns).toEqual((await inspectJar(await jarOf(orders))).concerns);
  expect(problems).toEqual([]);
});

test.each([
  [['show'], ['no-step'], 'fail'],
  [['in', 'out'], [], 'pass'],
])('arguments that keep a main from submitting are a risk: %j', async (args, codes, verdict) => {
  const options = { main: ['layers.Drivers$TwoFiles'], args, failOn: 'risk' };
  const report = await check(fixturePath('checks/layers/layers.jar'), options);
  expect([report.artifacts[0].problems.map(({ code }) => code), report.verdict]).toEqual([codes, verdict]);
});

test('classes with no use of Hadoop are probably the wrong jar', async () => {
  const jar = await jarOf(classEntries([new ClassWriter('p/Plain')]));
  expect(await problemsOf(jar)).toEqual([['warning', 'no-hadoop-use', null]]);
});

test('a jar with no job is a problem only for a check of what its jobs reach', async () => {
  const jar = await jarOf({ [TASK]: job[TASK] });
  expect(await problemsOf(jar)).toEqual([]);
  expect((await inspectJar(jar, { reachable: true })).problems).toMatchObject([{ severity: 'error', code: 'no-jobs' }]);
});

describe('thousands of levels do not overflow the stack', () => {
  const DEPTH = IS_FULL ? 20_000 : 12_000;
  const levels = (make) =>
    Array.from({ length: DEPTH }, (_, level) => make(`p/L${level}`, level + 1 < DEPTH && `p/L${level + 1}`));

  async function concernsOf(writers, instructions) {
    const main = new ClassWriter('p/Main');
    main.method(PUBLIC_STATIC, 'main', '([Ljava/lang/String;)V', instructions(main));
    const entries = [main, ...writers].map((each) => ({
      name: `${each.name}.class`,
      bytes: each.bytes(),
      stored: true,
    }));
    const { concerns, problems } = await inspectJar({ name: 'deep.jar', bytes: zip(entries) }, { main: ['p.Main'] });
    expect(problems).toEqual([]);
    return concerns.map(({ rule, jobs, callPath }) => [rule, jobs, callPath.at(-1).class]);
  }

  test('of superclasses', async () => {
    const classes = levels((name, next) =>
      new ClassWriter(name, { superName: next || JOB }).method(PUBLIC, '<init>', '()V'),
    );
    const found = await concernsOf(classes, (main) => [
      ...main.create('p/L0'),
      ...main.invokeVirtual('p/L0', 'createSymlink'),
    ]);
    expect(found).toEqual([['job.create-symlink', ['p.Main'], 'p.Main']]);
  });

  test('of interfaces', async () => {
    const interfaces = levels(
      (name, next) => new ClassWriter(name, { access: PUBLIC_INTERFACE, interfaces: [next || 'java/lang/Runnable'] }),
    );
    const task = new ClassWriter('p/Task', { interfaces: ['p/L0'] }).method(PUBLIC, '<init>', '()V');
    task.method(PUBLIC, 'run', '()V', [ACONST_NULL, ...task.invokeVirtual(JOB, 'createSymlink')]);
    const found = await concernsOf([task, ...interfaces], (main) => main.create('p/Task'));
    expect(found).toEqual([['job.create-symlink', ['p.Main'], 'p.Task']]);
  });

  test('of calls', async () => {
    const classes = levels((name, next) => {
      const link = new ClassWriter(name);
      const call = next ? link.invokeStatic(next, 'go') : [ACONST_NULL, ...link.invokeVirtual(JOB, 'createSymlink')];
      return link.method(PUBLIC_STATIC, 'go', '()V', call);
    });
    const found = await concernsOf(classes, (main) => main.invokeStatic('p/L0', 'go'));
    expect(found).toEqual([['job.create-symlink', ['p.Main'], `p.L${DEPTH - 1}`]]);
  });
});
