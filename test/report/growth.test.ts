import { expect, test } from 'vitest';
import { REPORT_FORMATS } from '../../src/index.js';
import { inspection, observation } from '../gate/inspections.js';
import { render, reportOf } from './reports.js';

const MOST_GROWTH = 12;

const call = (line, rest = {}) => ({ class: 'p.Helper', method: `f${line}`, sourceFile: 'Helper.java', line, ...rest });

/** So many mains share so many faults, each of which lies one call deeper than the last. */
function chainOf(size) {
  const jobs = Array.from({ length: size }, (_, index) => `p.Main${index}`).sort();
  const calls = Array.from({ length: size }, (_, index) => call(index + 1));
  const findings = calls.map(({ method, line }) =>
    observation({ jobs, location: { method, line }, callPath: calls.slice(0, line) }),
  );
  return reportOf(inspection(findings, { jobs }));
}

const pathsIn = (report) => JSON.parse(render(report, 'json')).artifacts[0].findings.map(({ callPath }) => callPath);

test.each(REPORT_FORMATS)('where ten times the mains share ten times the faults, %s grows in line', (format) => {
  const [small, large] = [50, 500].map((size) => render(chainOf(size), format, { verbose: true }).length);
  expect(large / small).toBeLessThanOrEqual(MOST_GROWTH);
});

test("a shortened path keeps its ends and the user's call, and marks each gap", () => {
  const callPath = Array.from({ length: 60 }, (_, index) => call(index + 1, index >= 30 && { library: 'g:a:1' }));
  const report = reportOf(inspection([observation({ library: 'g:a:1', callPath })]));
  const lines = pathsIn(report)[0].map(({ line, afterGap }) => (afterGap ? `...${line}` : line));
  expect(lines.join(' ')).toBe('1 2 3 4 5 6 7 8 9 10 ...30 ...51 52 53 54 55 56 57 58 59 60');
  expect(render(report, 'text', { verbose: true })).toMatch(/Helper.java:10\)\n +\.\.\. p.Helper.f30/);
  expect(render(report, 'sarif')).toContain('"... p.Helper.f51(Helper.java:51)"');
});

test('a long path among short ones stays whole', () => {
  const findings = [40, 3, 3].map((length) =>
    observation({ callPath: Array.from({ length }, (_, line) => call(line)) }),
  );
  expect(pathsIn(reportOf(inspection(findings))).map(({ length }) => length)).toEqual([40, 3, 3]);
});
