import { beforeAll, expect, test } from 'vitest';
import { check, REPORT_FORMATS, renderReport } from '../../src/index.js';
import type { Report } from '../../src/model/report.js';
import { mahoutCopiesJar } from '../bench/inputs.js';

const MOST_GROWTH = 12;

let once: Report;
let tenTimes: Report;

beforeAll(async () => {
  once = await check(await mahoutCopiesJar(1));
  tenTimes = await check(await mahoutCopiesJar(10));
});

function growth(format, options = {}, base = once) {
  const [small, large] = [base, tenTimes].map((report) => {
    let bytes = 0;
    for (const chunk of renderReport(report, format, options)) bytes += Buffer.byteLength(chunk);
    return bytes;
  });
  return large / small;
}

test('ten copies of Mahout have ten times its jobs and findings', () => {
  const [small, large] = [once, tenTimes].map(({ artifacts }) => artifacts[0]);
  expect(small.jobs.length).toBeGreaterThan(20);
  expect(large.jobs.length).toBe(10 * small.jobs.length);
  expect(large.findings.length / small.findings.length).toBeCloseTo(10, 0);
});

test.each(REPORT_FORMATS)('and at most twelve times its %s', (format) => {
  expect(growth(format)).toBeLessThanOrEqual(MOST_GROWTH);
});

// Namesakes are told apart by their packages, which lengthens each name once, so the base has two copies.
test('its verbose text grows in line too', async () => {
  const twice = await check(await mahoutCopiesJar(2));
  expect(growth('text', { verbose: true }, twice)).toBeLessThanOrEqual(MOST_GROWTH / 2);
});

test("the larger JSON still gives each finding's jobs", () => {
  const [{ jobs, findings, jobLists = [] }] = JSON.parse([...renderReport(tenTimes, 'json')].join('')).artifacts;
  const namesIn = (place) => (jobLists[place] ?? []).map((index) => jobs[index].main);
  const wrong = findings.filter(({ jobs: named, moreJobs }, index) => {
    const all = new Set([...named, ...namesIn(moreJobs?.direct), ...namesIn(moreJobs?.byName)]);
    const expected = tenTimes.artifacts[0].findings[index].jobs;
    return all.size !== expected.length || !expected.every((job) => all.has(job));
  });
  expect(wrong).toEqual([]);
});
