import { describe, expect, test } from 'vitest';
import { UsageError } from '../../src/model/errors.js';
import { check } from '../../src/pipeline/index.js';
import { entriesOf, fixtureFiles, fixturePath, jarOf } from '../support/fixtures.js';
import { inspectJar, verdictOf } from '../support/inspect.js';
import { asMarks, marksIn } from '../support/marked-lines.js';

const JAR = 'call-graph/jobs/jobs.jar';
const SOURCES = 'call-graph/jobs/src/jobs';

const whole = await inspectJar(JAR);
const short = (name) => name.replace('jobs.', '');
const mainsOf = ({ jobs }) => jobs.map(({ main }) => short(main));
const stepsOf = ({ callPath }) =>
  callPath.map((step) => `${short(step.class)}.${step.method} ${step.sourceFile}:${step.line}`);
const only = (pattern, manifest) => entriesOf(JAR, pattern).then((entries) => jarOf(entries, manifest));

describe('a job is', () => {
  test('each static main that leads to a MapReduce job', () => {
    const nested = ['Controlled', 'OldRun', 'OldSubmit', 'Parent'].map((name) => `Mains$${name}`);
    expect(mainsOf(whole)).toEqual(['Copied', 'Daily', ...nested, 'Menu', 'Weekly']);
  });

  test("the manifest's Main-Class, wherever it leads", async () => {
    const jar = await only(/NoJob|OldRun/, { 'Main-Class': 'jobs.Mains$NoJob' });
    expect(mainsOf(await inspectJar(jar))).toEqual(['Mains$NoJob', 'Mains$OldRun']);
  });

  test('a class that inherits its main, when the manifest or the user names it', async () => {
    const jar = await only(/Parent|Child/, { 'Main-Class': 'jobs.Mains$Child' });
    expect(mainsOf(await inspectJar(jar))).toEqual(['Mains$Child', 'Mains$Parent']);
    const { findings } = await inspectJar(JAR, { main: ['jobs.Mains$Child'] });
    const reached = findings.filter(({ jobs }) => jobs.includes('jobs.Mains$Child'));
    expect(reached.map(({ rule }) => rule).sort()).toEqual(['job.get-instance', 'job.submit']);
  });
});

describe('a finding', () => {
  test.each(fixtureFiles(SOURCES, /\.java$/))('in %s has the role and the jobs in its comment', (file) => {
    const byTable = whole.concerns.filter(({ basis }) => basis !== 'hadoop');
    const reach = ({ role, jobs }) => [role ?? 'unreached', ...jobs.map(short)].join(' ');
    expect(asMarks(byTable, file, reach)).toEqual(marksIn(SOURCES, file));
  });

  test('has a shortest call path, with the line of each call', () => {
    const pathOf = (id) => stepsOf(whole.concerns.find(({ rule }) => rule === id));
    expect(pathOf('context.get-input-split')).toEqual([
      'Daily.main Daily.java:9',
      'Daily$Tagging.setup Daily.java:18',
      'Shared.source Shared.java:14',
    ]);
    expect(pathOf('job.get-priority')).toEqual(['Weekly.main Weekly.java:8', 'Weekly.run Weekly.java:12']);
    expect(whole.concerns.find(({ rule }) => rule === 'job.create-symlink').callPath).toBeNull();
  });

  test('that jobs share has its path from the job that was asked for', async () => {
    const { concerns } = await inspectJar(JAR, { main: ['jobs.Weekly'] });
    expect(stepsOf(concerns.find(({ rule }) => rule === 'job.set-job-name'))).toEqual([
      'Weekly.main Weekly.java:8',
      'Weekly.run Weekly.java:11',
      'Shared.newJob Shared.java:9',
    ]);
  });
});

describe('the verdict', () => {
  test('of each job rests on what it reaches', async () => {
    const { artifacts } = await check(fixturePath(JAR));
    const failing = artifacts[0].jobs.filter(({ verdict }) => verdict !== 'pass');
    expect(failing.map(({ main, counts }) => [short(main), counts.error, counts.warning])).toEqual([
      ['Daily', 3, 2],
      ['Mains$Controlled', 1, 0],
      ['Menu', 3, 2],
      ['Weekly', 2, 1],
    ]);
  });

  test('rests on the whole jar, unless the check is narrowed', async () => {
    const jar = await only(/Shared|OldRun/);
    const options = [{}, { reachable: true }, { main: ['jobs.Mains$OldRun'] }];
    expect(await Promise.all(options.map((each) => verdictOf(jar, each)))).toEqual(['fail', 'pass', 'pass']);
    expect(await Promise.all(options.map(async (each) => (await inspectJar(jar, each)).scope))).toEqual([
      'jar',
      'jobs',
      'jobs',
    ]);
  });

  test('fails if any of the chosen jobs fails', async () => {
    expect(await verdictOf(JAR, { main: ['jobs.Copied', 'jobs.Mains$OldRun'] })).toBe('pass');
    expect(await verdictOf(JAR, { main: ['jobs.Copied', 'jobs.Weekly'] })).toBe('fail');
    expect(await verdictOf(JAR, { reachable: true })).toBe('fail');
  });

  test('is no pass when the check is narrowed to jobs and there are none', async () => {
    expect(await verdictOf(await only(/Shared/), { reachable: true })).not.toBe('pass');
  });
});

describe('a main class that cannot be run is refused', () => {
  const refusal = (main) => inspectJar(JAR, { main: ['jobs.Daily', main] }).catch((error) => error);

  test.each([
    ['jobs.Weakly', 'jobs.Weekly'],
    ['Weekly', 'jobs.Weekly'],
    ['com.other.weekly', 'jobs.Weekly'],
  ])('%s, with the near match %s', async (main, near) => {
    const error = await refusal(main);
    expect(error).toBeInstanceOf(UsageError);
    for (const text of Object.values(error.text)) for (const name of [main, near]) expect(text).toContain(name);
  });

  test.each(['jobs.Shared', 'jobs.Mains$WrongParameters', 'jobs.Mains$NotStatic'])(
    '%s, which has no main',
    async (main) => {
      const error = await refusal(main);
      expect(error).toBeInstanceOf(UsageError);
      expect(error.message).toContain(main);
    },
  );

  test('unless one of several inputs holds it', async () => {
    const inputs = [fixturePath(JAR), fixturePath('wordcount/wordcount.jar')];
    const { verdict } = await check(inputs, { main: ['jobs.Copied', 'com.acme.wordcount.WordCount'] });
    expect(verdict).toBe('pass');
  });
});
