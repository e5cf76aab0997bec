// What holds for any jar.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { entriesOf, fixtureFiles, jarOf } from '../support/fixtures.js';
import { inspectJar } from '../support/inspect.js';
import { runsOf, sampleOf } from '../support/sample.js';

const JARS = fixtureFiles('.', /^(checks|call-graph|flow|uses)\/.*(?<!-\w+)\.jar$/);

/** It has findings and no `main`, so the invariants of jobs say nothing about it. */
const JOBLESS = 'uses/uses.jar';
/** No job of theirs reaches a line with an error or a warning. */
const PATHLESS = [JOBLESS, 'checks/config/config.jar', 'checks/layers/layers.jar', 'checks/version/version.jar'];

const withoutWords = ({ message, remedy, ...facts }) => facts;
/** A missing class is reported once, at the first of its uses that the check covers. */
const placeOf = ({ rule, api, location }) =>
  rule === 'link.missing-class' ? api : `${location.class}:${location.line}`;
/** A use stops being `unlisted` once a check has a verdict on it, even for another job. */
const reachedBy = (main, { findings }) =>
  findings
    .filter(({ jobs, rule }) => jobs.includes(main) && rule !== 'unlisted')
    .map((finding) => `${placeOf(finding)} ${finding.severity} ${finding.rule}`)
    .sort();

describe.each(JARS)('%s', async (jar) => {
  const whole = await inspectJar(jar);

  test('gives the same with every shortcut on and off', async () => {
    expect(await inspectJar(jar, { shortcuts: 'on' })).toEqual(await inspectJar(jar, { shortcuts: 'off' }));
  });

  test('gives the same facts in Chinese, with every sentence translated', async () => {
    const { findings } = await inspectJar(jar, { lang: 'zh' });
    const sentences = findings.flatMap(({ message, remedy }) => [message, remedy ?? []].flat());
    expect(findings.map(withoutWords)).toEqual(whole.findings.map(withoutWords));
    expect(sentences.filter((sentence) => !/\p{Script=Han}/u.test(sentence))).toEqual([]);
  });

  test('gives each job the same findings alone as among the others', async () => {
    expect(whole.jobs.length > 0).toBe(jar !== JOBLESS);
    for (const { main } of sampleOf(whole.jobs, 3)) {
      expect(reachedBy(main, await inspectJar(jar, { main: [main] })), main).toEqual(reachedBy(main, whole));
    }
  });

  test('has a call path from a job to each error and warning in code that a job reaches', () => {
    const reached = whole.concerns
      .filter(({ jobs, location }) => jobs.length > 0 && location.method !== null)
      // The fault there is that nothing calls the method.
      .filter(({ rule }) => rule !== 'contract.no-override');
    const isSound = ({ callPath, jobs, location }) =>
      callPath && jobs.includes(callPath[0].class) && callPath.at(-1).line === location.line;
    expect(reached.length > 0).toBe(!PATHLESS.includes(jar));
    expect(reached.filter((finding) => !isSound(finding))).toEqual([]);
  });
});

test('a class with bytes changed is analysed or named as damaged, and never throws', async () => {
  const entries = await entriesOf('checks/job/job.jar', /PastLimits|Reflection\$Computed|ThroughHelper|Pair\.class/);
  const count = Object.keys(entries).length;
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 4 });
  const survives = async (name, changes) => {
    const bytes = Buffer.from(entries[name]);
    // The code is at the end, and most changes before it only make the class unreadable.
    for (const [back, value] of changes) bytes[bytes.length - 1 - (back % (bytes.length >> 2))] = value;
    const { classes, problems } = await inspectJar(await jarOf({ ...entries, [name]: bytes }));
    const damaged = problems.filter(({ code }) => code === 'damaged-class');
    // A class that Java would refuse is both analysed and named.
    expect([classes, damaged.length]).toBeOneOf([
      [count, 0],
      [count, 1],
      [count - 1, 1],
    ]);
  };
  await fc.assert(fc.asyncProperty(fc.constantFrom(...Object.keys(entries)), edits, survives), {
    seed: 1,
    numRuns: runsOf(150),
  });
});
