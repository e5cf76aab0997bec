import type { ArtifactReport, Report } from '../../model/report.js';
import { JobNames } from '../digest/job-names.js';
import { outcomeOf } from '../digest/outcome.js';
import { hasUnreadInput } from '../digest/phrases.js';
import { isNotable, urgencyOf } from '../digest/urgency.js';
import { JsonLines, jsonDocument } from '../json.js';
import { WORDING, type Wording } from '../wording/index.js';
import { descriptorOf } from './descriptors.js';
import { type Dialect, inputLocation, Locator } from './locations.js';
import { plainMessage } from './message.js';
import { findingResult, problemResult } from './results.js';

const SCHEMA = 'https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json';
/** GitHub rejects a run with more. */
const MOST_RESULTS = 25_000;
const JOBS_NAMED = 5;

/** A result that is only made if it is kept. */
interface Candidate {
  readonly rule: string;
  readonly urgency: number;
  readonly isSuppressed: boolean;
  readonly result: () => object;
}

/** One run for all the inputs, because GitHub rejects several runs of one tool in a file. */
export function renderSarif(report: Report, dialect: Dialect): Iterable<string> {
  const { tool, language, artifacts, verdict, failOn } = report;
  const words = WORDING[language];
  const candidates = artifacts
    .flatMap((artifact, index) => candidatesOf(artifact, new Locator(artifact, index, dialect), words))
    // Code scanning takes no notice of `suppressions`, and would open an alert for each accepted finding.
    .filter(({ isSuppressed }) => dialect === 'standard' || !isSuppressed)
    .sort((left, right) => left.urgency - right.urgency);
  const kept = candidates.slice(0, MOST_RESULTS);
  const rules = [...new Set(kept.map(({ rule }) => rule))].sort();
  const run = {
    tool: {
      driver: {
        name: tool.name,
        semanticVersion: tool.version,
        rules: new JsonLines(rules.map((id) => descriptorOf(id, language))),
      },
    },
    language: words.locale,
    invocations: [invocationOf(report, candidates.length - kept.length, words)],
    artifacts: new JsonLines(artifacts.map(artifactOf)),
    results: new JsonLines(resultsOf(kept, rules)),
    properties: { verdict, outcome: outcomeOf(report), failOn },
  };
  return jsonDocument({ $schema: SCHEMA, version: '2.1.0', runs: [run] });
}

function candidatesOf(artifact: ArtifactReport, locator: Locator, words: Wording): Candidate[] {
  const jobNames = new JobNames(artifact, words);
  return [
    ...artifact.problems.map((problem) => ({
      rule: problem.code,
      urgency:
        problem.blocking || problem.severity === 'error' || (problem.risk && !problem.suppressed)
          ? -1
          : Number.MAX_SAFE_INTEGER,
      isSuppressed: problem.suppressed !== null,
      result: () => problemResult(problem, locator, words),
    })),
    ...artifact.findings.filter(isNotable).map((finding) => ({
      rule: finding.rule,
      urgency: urgencyOf(finding),
      isSuppressed: finding.suppressed !== null,
      result: () => findingResult(finding, locator, jobNames.phrase(finding, JOBS_NAMED), words),
    })),
  ];
}

function* resultsOf(kept: readonly Candidate[], rules: readonly string[]): Generator<object> {
  const indexes = new Map(rules.map((rule, index) => [rule, index]));
  for (const { rule, result } of kept) yield { ...result(), ruleIndex: indexes.get(rule) };
}

function artifactOf(artifact: ArtifactReport, index: number): object {
  const { path, sha256, verdict } = artifact;
  const jobs = artifact.jobs.map((job) => ({
    main: job.main,
    verdict: job.verdict,
    outcome: job.outcome,
    effort: job.effort,
    portable: job.portable,
    risks: job.risks,
  }));
  return {
    location: { ...inputLocation(path), index },
    roles: ['analysisTarget'],
    hashes: sha256 === null ? undefined : { 'sha-256': sha256 },
    properties: { verdict, outcome: outcomeOf(artifact), jobs },
  };
}

function invocationOf(report: Report, leftOut: number, words: Wording): object {
  const unread = hasUnreadInput(report);
  return {
    executionSuccessful: !unread,
    toolExecutionNotifications: [
      ...(unread ? [{ level: 'error', message: plainMessage(words.incompleteMeans) }] : []),
      ...(leftOut > 0 ? [{ level: 'warning', message: plainMessage(words.resultsLeftOut(leftOut)) }] : []),
    ],
    toolConfigurationNotifications: report.notices.map(({ code, message }) => ({
      level: 'note',
      message: plainMessage(message),
      properties: { code },
    })),
  };
}
