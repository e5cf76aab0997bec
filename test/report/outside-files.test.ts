// Findings in a table mapping or a script, which lie beside the jar and not in it.
import { resolve } from 'node:path';
import { beforeEach, expect, test } from 'vitest';
import { createBaseline, REPORT_FORMATS } from '../../src/index.js';
import { inspection, observation } from '../gate/inspections.js';
import { useScratchFolder, write } from '../gate/scratch.js';
import { render, reportOf } from './reports.js';

useScratchFolder();
beforeEach(() => {
  write('.git/HEAD');
  write('deploy/mapping.json');
});

function reportOn(path, options = {}) {
  const findings = [4, 9].map((line) =>
    observation({
      kind: 'artifact',
      jobs: ['p.A'],
      message: `The fault of line ${line}.`,
      location: { entry: 'mapping.json', class: null, method: null, sourceFile: 'mapping.json', line },
      source: { path, text: `"key${line}": {` },
    }),
  );
  return reportOf(inspection(findings, { jobs: ['p.A'] }), options);
}

test.each(REPORT_FORMATS.filter((format) => format !== 'csv'))(
  "%s gives each one's own message, and the file by its path in the repository",
  (format) => {
    const text = render(reportOn(resolve('deploy/mapping.json')), format);
    for (const expected of ['The fault of line 4.', 'The fault of line 9.', 'deploy/mapping.json'])
      expect(text).toContain(expected);
    expect(text).not.toContain(resolve('deploy'));
  },
);

test('a baseline and an ignore find them, however the path is written', () => {
  const baseline = createBaseline(reportOn('./deploy/mapping.json'));
  const ignore = [{ entry: 'mapping.json', reason: 'r' }];
  const verdicts = [{}, { baseline }, { ignore }].map(
    (options) => reportOn(resolve('deploy/mapping.json'), options).verdict,
  );
  expect(verdicts).toEqual(['fail', 'pass', 'pass']);
});
