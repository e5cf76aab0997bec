import { expect, test } from 'vitest';
import { mrcompat } from './support/command.js';
import { EXAMPLES_PACKAGE, examplesJar } from './support/published-jars.js';

test.each([
  ['WordCount', 'PASS', 0],
  ['AggregateWordCount', 'RISK', 1],
])("Apache's %s is %s, and exits %i under --fail-on risk", (job, outcome, exitCode) => {
  const run = (...flags) => mrcompat(examplesJar(), '--main', `${EXAMPLES_PACKAGE}.${job}`, ...flags);
  const { status, stdout } = run();
  expect([status, stdout.trimEnd().split('\n').at(-1).split(':')[0]]).toEqual([0, outcome]);
  expect(run('--fail-on', 'risk').status).toBe(exitCode);
});
