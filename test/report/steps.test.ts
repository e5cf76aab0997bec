import { expect, test } from 'vitest';
import { displayWidth } from '../../src/report/terminal/index.js';
import { inspection, step } from '../gate/inspections.js';
import { linesOf, render, reportOf } from './reports.js';

const known = (...values) => ({ values, unknown: false });
const path = (line, possible, conditional = false) => ({
  ...possible,
  location: { ...step().location, line },
  conditional,
});
// The report spells an argument as a template does.
const FIRST_ARGUMENT = ['$', '{args[0]}'].join('');

function reportWith(fields, lang = 'en') {
  const artifact = inspection([], { jobs: ['p.A'] });
  Object.assign(artifact.jobs[0], fields);
  return reportOf(artifact, { lang });
}

const steps = [
  step({
    mapper: known('p.Map'),
    combiner: known(null, 'p.Sum'),
    mapOutputKey: { values: ['p.Key'], unknown: true },
    reducers: known(0),
    inputs: [path(1, known(FIRST_ARGUMENT), true)],
    outputs: [path(2, { values: [], unknown: true })],
  }),
  step({ api: 'mapred' }),
];

test('--verbose gives each step with what the job sets, and what is not known', () => {
  const lines = linesOf(reportWith({ steps }), { verbose: true });
  expect(lines.slice(lines.indexOf('p.A'), lines.indexOf('p.A') + 10)).toEqual([
    'p.A',
    '  Step 1, submitted at A.java:3 (mapreduce API)',
    `    input           ${FIRST_ARGUMENT} (A.java:1, may be skipped or repeated)`,
    '    mapper          p.Map',
    '    combiner        the default or p.Sum',
    '    map output key  p.Key or unknown',
    '    reduce tasks    0',
    '    output          unknown (A.java:2)',
    '  Step 2, submitted at A.java:3 (mapred API)',
    '',
  ]);
});

test('the page gives them with no script', () => {
  expect(render(reportWith({ steps }), 'html')).toMatch(/Step 1.*\ncombiner&#9;the default or p\.Sum\n.*Step 2/s);
});

test.each(['text', 'html'])('%s says when the list may lack steps, and when there is none', (format) => {
  const text = (fields) => render(reportWith(fields), format, { verbose: true });
  expect(text({ steps, stepsComplete: false })).toContain('may submit steps that are not listed');
  expect(text({ steps })).not.toContain('may submit');
  expect(text({ steps: [] })).toContain('It submits no job.');
});

test.each(['en', 'zh'])('they fit a narrow terminal in %s', (lang) => {
  const lines = linesOf(reportWith({ steps }, lang), { verbose: true, width: 24 });
  expect(lines.filter((line) => displayWidth(line) > 24)).toEqual([]);
});
