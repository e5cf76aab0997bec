import { beforeAll, expect, test } from 'vitest';
import { check } from '../../src/index.js';
import type { Report } from '../../src/model/report.js';
import { linesOf } from '../report/reports.js';
import { loggingJar } from './support/events-project.js';

const ONE_SCREEN = 24;

const reports: Record<string, Report> = {};

beforeAll(async () => {
  for (const lang of ['en', 'zh'] as const) {
    const report = await check(loggingJar(), { lang, sourceRoots: [] });
    reports[lang] = { ...report, artifacts: report.artifacts.map((each) => ({ ...each, path: 'logging-job.jar' })) };
  }
});

test('a job that only logs is charged for its logger, and not for the fastjson beside it', () => {
  const reached = reports.en.artifacts[0].findings.filter(({ risk, jobs }) => risk && jobs.length > 0);
  expect(new Set(reached.map(({ library }) => /log4j|slf4j|fastjson/.exec(library)?.[0]))).toEqual(
    new Set(['log4j', 'slf4j']),
  );
});

test('each entry is under the line that makes the logger or the line that logs', () => {
  const calls = linesOf(reports.en).flatMap((line) => /^warning +(\S+)/.exec(line)?.[1] ?? []);
  expect(new Set(calls)).toEqual(new Set(['DropBlankLines.java:16', 'DropBlankLines.java:22']));
});

test.each(['en', 'zh'])('its report in %s fits one screen of 80 columns', (lang) => {
  expect(linesOf(reports[lang], { width: 80 }).length).toBeLessThanOrEqual(ONE_SCREEN);
});
