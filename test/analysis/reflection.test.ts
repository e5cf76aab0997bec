// What a class that is loaded by a computed name keeps in a job, and how sure that is.
import { describe, expect, test } from 'vitest';
import { entriesOf, jarOf } from '../support/fixtures.js';
import { inspectJar, outcomeOf, verdictOf } from '../support/inspect.js';
import { asMarks, marksIn } from '../support/marked-lines.js';

const short = (name) => name.replace(/.*[.$]/, '');

test('each job keeps in only what its lookup may load', async () => {
  const unbounded = ['ComputedMenu', 'FindsMain', 'Unbounded'];
  const expected = marksIn('call-graph/guesses/src', 'Targets.java').map((mark) => {
    const [line, ...jobs] = mark.split(' ');
    return [line, ...jobs.flatMap((job) => (job === 'unbounded' ? unbounded : job)).sort()].join(' ');
  });
  const { concerns } = await inspectJar('call-graph/guesses/guesses.jar');
  expect(asMarks(concerns, 'Targets.java', ({ jobs }) => jobs.map(short).sort().join(' '))).toEqual(expected);
});

describe('a mapper that exits', () => {
  const JAR = 'call-graph/tasks/tasks.jar';
  const exits = async (jar) => (await inspectJar(jar)).concerns.filter(({ rule }) => rule === 'sandbox.process');

  test('is an error for the job that names it, and a warning for the job that may load it', async () => {
    expect(await outcomeOf(JAR, 'tasks.Exiting$Naming')).toBe('error');
    expect(await outcomeOf(JAR, 'tasks.Exiting$Guessing')).toBe('warning');
    const found = (await exits(JAR)).map(({ severity, jobs }) => [severity, ...jobs.map(short)].join(' '));
    expect(found.sort()).toEqual(['error Naming', 'warning Guessing']);
  });

  test('fails the whole jar, though only a guess leads to it', async () => {
    const jar = await jarOf(await entriesOf(JAR, /Exiting(?:\$Guessing)?\.class/));
    expect(await verdictOf(jar)).toBe('fail');
    expect(await verdictOf(jar, { reachable: true })).toBe('pass');
  });

  test('has a path that the code shows, in place of a shorter one through a guess', async () => {
    const pathFor = async (options) => {
      const { callPath } = (await inspectJar(JAR, options)).concerns.find(
        ({ location }) => location.method === 'cleanup',
      );
      return callPath.map((step) => `${short(step.class)}.${step.method}`);
    };
    expect(await pathFor({})).toEqual(['Naming.main', 'Naming.prepare', 'Naming.setMapper', 'Exiting.cleanup']);
    expect(await pathFor({ main: ['tasks.Exiting$Guessing'] })).toEqual(['Guessing.main', 'Exiting.cleanup']);
  });
});
