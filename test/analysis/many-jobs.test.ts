import { expect, test } from 'vitest';
import { ACONST_NULL, ClassWriter, classEntries, PUBLIC_STATIC } from '../support/class-writer.js';
import { jarOf } from '../support/fixtures.js';
import { inspectJar } from '../support/inspect.js';

const onJob = (writer, name) => [ACONST_NULL, ...writer.invokeVirtual('org/apache/hadoop/mapreduce/Job', name)];

test('each of a hundred mains keeps its own findings, and shares those of the code that it calls', async () => {
  const mains = Array.from({ length: 100 }, (_, index) => ({
    name: `p.M${100 + index}`,
    isJob: index % 7 !== 0,
    shares: index % 3 === 0,
  }));
  const shared = new ClassWriter('p/Shared');
  shared.method(PUBLIC_STATIC, 'link', '()V', onJob(shared, 'createSymlink'));
  const classes = mains.map(({ name, isJob, shares }) => {
    const main = new ClassWriter(name.replace('.', '/'));
    return main.method(PUBLIC_STATIC, 'main', '([Ljava/lang/String;)V', [
      ...onJob(main, 'createSymlink'),
      ...(shares ? main.invokeStatic('p/Shared', 'link') : []),
      ...(isJob ? onJob(main, 'submit') : []),
    ]);
  });

  const { jobs, concerns } = await inspectJar(await jarOf(classEntries([shared, ...classes])));

  const expectedJobs = mains.filter(({ isJob }) => isJob);
  expect(jobs.map(({ main, reachableMethods, steps }) => [main, reachableMethods, steps.length])).toEqual(
    expectedJobs.map(({ name, shares }) => [name, shares ? 2 : 1, 1]),
  );
  expect(concerns.map((finding) => [finding.location.class, finding.jobs, finding.callPath?.length])).toEqual([
    ...mains.map(({ name, isJob }) => (isJob ? [name, [name], 1] : [name, [], undefined])),
    ['p.Shared', expectedJobs.filter(({ shares }) => shares).map(({ name }) => name), 2],
  ]);
});
