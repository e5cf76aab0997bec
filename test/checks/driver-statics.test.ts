import { expect, test } from 'vitest';
import { inspectJar } from '../support/inspect.js';
import { asMarks, marksIn } from '../support/marked-lines.js';

test('a private field is reported at the line that reads it, with the line that sets it', async () => {
  const { concerns } = await inspectJar('checks/statics/statics.jar');
  const found = concerns.filter(({ rule }) => rule === 'code.driver-only-static');
  const mark = ({ location, message }) => `${location.method}, set at ${/Private\.java:(\d+)/.exec(message)[1]}`;
  expect(asMarks(found, 'Private.java', mark)).toEqual(marksIn('checks/statics/src', 'Private.java'));
});
