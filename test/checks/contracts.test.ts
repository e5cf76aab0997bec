// Each fixture line's comment is a finding's severity, rule and jobs. Conformance runs the same jobs on Hadoop.
import { expect, test } from 'vitest';
import { markedLines } from '../support/marked-lines.js';
import { CONTRACT_JARS, contractsOf } from './contracts-cases.js';

/** A job of another source file is named with that file's class. */
function markOf({ location: { sourceFile, line }, severity, rule, jobs }) {
  const names = jobs.map((main) => main.replace('contracts.', '').replace(`${sourceFile.split('.')[0]}$`, ''));
  return `${sourceFile}:${line} ${severity} ${rule.replace(/^\w+\./, '')} ${names.join(' ')}`;
}

test.each(CONTRACT_JARS)('$jar has just the findings that its lines state', async ({ sources, jar }) => {
  const marks = markedLines(sources).flatMap(({ file, line, mark }) =>
    mark.split('; ').map((each) => `${file}:${line} ${each}`),
  );
  expect((await contractsOf(jar)).findings.map(markOf).sort()).toEqual(marks.sort());
});
