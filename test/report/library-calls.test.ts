import { expect, test } from 'vitest';
import { inspection, observation, risk } from '../gate/inspections.js';
import { render, reportOf } from './reports.js';

const step = (name, line, library = undefined) => ({
  class: `p.${name}`,
  method: 'run',
  sourceFile: `${name}.java`,
  line,
  library,
});

/** A finding in a library, which a line of `Helper` leads to. No finding lies in `Helper` itself. */
const behind = (line, label, make = risk, library = 'g:log:1') =>
  make({
    rule: label,
    label,
    remedy: `Fix ${label}.`,
    library,
    jobs: ['p.Job'],
    callPath: [step('Job', 1), step('Helper', line), step('Logger', 5, library), step('A', 3, library)],
  });

const reportOn = (findings) => reportOf(inspection(findings, { jobs: ['p.Job'] }));
const findings = [behind(7, 'a'), behind(7, 'b'), behind(7, 'c'), behind(9, 'd'), behind(9, 'e')];

test.each(['text', 'markdown', 'html'])('%s has one entry for each call that leads into a library', (format) => {
  const text = render(reportOn(findings), format)
    .split('<script')[0]
    .replace(/data-cause="[^"]*"/g, '');
  expect(text.match(/Helper\.java:\d leads to \d places in g:log:1/g)).toEqual([
    'Helper.java:7 leads to 3 places in g:log:1',
    'Helper.java:9 leads to 2 places in g:log:1',
  ]);
  expect(text).not.toMatch(/Fix [a-e]\./);
});

test('one call into two libraries has an entry for each', () => {
  const text = render(reportOn([...findings.slice(0, 2), behind(7, 'x', risk, 'g:json:1')]), 'text');
  expect(text.match(/leads to .*/g)).toEqual(['leads to 2 places in g:log:1', 'leads to 1 place in g:json:1']);
});

test('errors fold too, and keep a remedy', () => {
  const text = render(reportOn(['a', 'b', 'c'].map((label) => behind(7, label, observation))), 'text');
  expect(text).toMatch(/error +Helper.java:7 leads to 3 places.*Fix a\..*a: throws \(table row 9\).*Also b, c/s);
});

test('--verbose gives each place and each remedy, and SARIF each finding', () => {
  const text = render(reportOn(findings), 'text', { verbose: true });
  expect(text.match(/Fix [a-e]\./g)).toEqual([...'abcde'].map((label) => `Fix ${label}.`));
  expect(JSON.parse(render(reportOn(findings), 'sarif')).runs[0].results).toHaveLength(5);
});
