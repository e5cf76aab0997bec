import { expect, test } from 'vitest';
import { inspectJar } from '../support/inspect.js';

const { findings } = await inspectJar('checks/advice/advice.jar');
const inMethod = (method, kind) =>
  findings.filter((finding) => finding.location.method === method && finding.kind === kind);

test('a job with no output is told to add a path, since it has none to map', () => {
  const advice = (method) => inMethod(method, 'call').map(({ severity, remedy }) => [severity, /scratch/.test(remedy)]);
  expect(advice('noOutput')).toEqual([['error', true]]);
  expect(advice('otherOutput')).toEqual([['error', false]]);
});

test.each([
  ['readsInferredKey', 'note inferred'],
  ['setsInferredKey', 'warning inferred'],
  ['readsListedKey', 'error table'],
])('%s: %s', (method, verdict) => {
  expect(inMethod(method, 'config-key').map(({ severity, basis }) => `${severity} ${basis}`)).toEqual([verdict]);
});
