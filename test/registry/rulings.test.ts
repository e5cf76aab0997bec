import { expect, test } from 'vitest';
import { isAtLeast } from '../../src/model/rule.js';
import { asMarks, markedLines, marksIn } from '../support/marked-lines.js';
import { registryFindings } from './registry-findings.js';

// A mark is `status basis rows`, or `unlisted`. A class's line has its `extends:` verdict, then its constructor's.
const marks = markedLines('rulings/src/rulings');
const findings = await registryFindings('rulings/rulings.jar');

function asMark({ kind, status, basis, rows }) {
  const verdict = status === 'unlisted' ? status : [status, basis, ...rows].join(' ');
  return kind === 'subtype' ? `extends: ${verdict}` : verdict;
}

test.each([...new Set(marks.map(({ file }) => file))])('%s gets exactly the verdicts in its comments', (name) => {
  expect(asMarks(findings, name, asMark)).toEqual(marksIn('rulings/src/rulings', name));
});

test("the vendor's WordCount loses its job name, and the vendor vouches for all else that it does", async () => {
  const uses = await registryFindings('wordcount/wordcount.jar');
  const doubted = uses.filter(({ severity }) => isAtLeast(severity, 'note'));
  expect(doubted.map(({ rule, severity }) => [rule, severity])).toEqual([['job.get-instance-named', 'warning']]);
});
