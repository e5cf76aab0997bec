// What the models make of the JDK's and the libraries' methods. The expected values are those that Java gives.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { fixturePath } from '../support/fixtures.js';
import { inspectJar } from '../support/inspect.js';

async function stepOf(main) {
  const { jobs } = await inspectJar('models/models.jar', { main: [main] });
  return jobs[0].steps[0];
}

test('each value is what its comment says', async () => {
  const source = readFileSync(fixturePath('models/src/models/Folds.java'), 'utf8');
  const expected = Array.from(source.matchAll(/^ +show\(.*; \/\/ (.*)$/gm), ([, values]) => values);
  const { inputs } = await stepOf('models.Folds');
  expect(inputs.map(({ values, unknown }) => (unknown ? '?' : values.join(' | ')))).toEqual(expected);
});

test("what only one path tells Commons CLI's builder is not taken as sure", async () => {
  expect((await stepOf('models.BuildsOption')).reducers).toEqual({ values: [], unknown: true });
});
