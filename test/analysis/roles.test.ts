import { expect, test } from 'vitest';
import { inspectJar } from '../support/inspect.js';
import { asMarks, marksIn } from '../support/marked-lines.js';

const { findings, jobs } = await inspectJar('call-graph/tasks/tasks.jar');

test('the callbacks of formats, readers, writers and committers have the role in their comments', () => {
  const probes = findings.filter(({ rule }) => rule === 'job.set-job-name');
  expect(asMarks(probes, 'Formats.java', ({ role }) => role)).toEqual(marksIn('call-graph/tasks/src', 'Formats.java'));
});

test('naming a mapper makes a job, unless the mapper is abstract', () => {
  expect(jobs.map(({ main }) => main).filter((main) => main.includes('Listing'))).toEqual(['tasks.Listing$OfConcrete']);
});
