import type { FindSource } from '../files/sources/finder.js';
import { repositoryPathOf } from '../files/sources/roots.js';
import type { Inspection, Observation, Problem, SourceLine } from '../model/inspection.js';
import type { Language } from '../model/language.js';
import type { ArtifactReport, Finding, GateLevel, ProblemReport, Suppression } from '../model/report.js';
import type { Severity } from '../model/rule.js';
import type { Judged } from './apply-baseline.js';
import { belongsInBaseline, isReadWhole } from './baseline/baseline.js';
import type { Ignore, TeamVerdict } from './config/policy.js';
import type { Selection, Subject } from './config/selection.js';
import { Fingerprints } from './fingerprint.js';
import { isRisk, isRiskyProblem, reachesGate } from './risk.js';
import { judgeJobs, summarise, verdictOf } from './tally.js';
import { type Ruling, teamRuling } from './team-verdict.js';

/** A policy made ready for one artifact. */
export interface Judgement {
  readonly lang: Language;
  readonly failOn: GateLevel;
  readonly severities: ReadonlyMap<string, Severity>;
  readonly verdicts: Selection<TeamVerdict>;
  readonly ignores: Selection<Ignore>;
  readonly findSource: FindSource;
}

function ignoreFor(subject: Subject, { ignores }: Judgement): Suppression | null {
  const ignore = ignores.find(subject);
  return ignore ? { by: 'ignore', reason: ignore.reason } : null;
}

function sourceOf(
  { source, library, location }: Observation,
  severity: Severity,
  judgement: Judgement,
): SourceLine | null {
  if (source) return { path: repositoryPathOf(source.path), text: source.text };
  return belongsInBaseline(severity, judgement.failOn) && library === null ? judgement.findSource(location) : null;
}

function judgeFinding(observation: Observation, fingerprint: string, inScope: boolean, judgement: Judgement): Finding {
  const { rule, api, location, impact } = observation;
  const { failOn } = judgement;
  const verdict = judgement.verdicts.find(observation);
  const ruling: Ruling = verdict ? teamRuling(observation, verdict, judgement.lang) : observation;
  const severity = verdict ? ruling.severity : (judgement.severities.get(rule) ?? ruling.severity);
  const risk = isRisk(severity, ruling.status, impact);
  const suppressed = severity === 'none' ? null : ignoreFor(observation, judgement);
  // Spelt out: spreading 100,000 observations is many times slower, and this fixes the order of the JSON keys.
  return {
    rule,
    status: ruling.status,
    basis: ruling.basis,
    severity,
    risk,
    harmless: severity === 'warning' && ruling.status === 'no-op' && impact === 'harmless',
    rows: ruling.rows,
    kind: observation.kind,
    api,
    label: observation.label,
    given: observation.given,
    location,
    message: ruling.message,
    remedy: ruling.remedy,
    fix: ruling.fix,
    fixable: observation.fixable === true,
    library: observation.library,
    jobs: observation.jobs,
    jobsByName: observation.jobsByName,
    role: observation.role,
    callPath: observation.callPath,
    fingerprint,
    inScope,
    suppressed,
    blocking: inScope && !suppressed && reachesGate(severity, risk, failOn),
    source: sourceOf(observation, severity, judgement),
  };
}

function judgeProblem(problem: Problem, judgement: Judgement): ProblemReport {
  // An unread part is no failure: it makes the verdict `incomplete`, and nothing can suppress that.
  if (problem.severity === 'error') return { ...problem, risk: false, suppressed: null, blocking: false };
  const { code, entry } = problem;
  const subject = { rule: code, api: null, library: null, location: { entry, class: null, method: null } };
  const suppressed = ignoreFor(subject, judgement);
  const risk = isRiskyProblem(problem);
  return { ...problem, risk, suppressed, blocking: !suppressed && reachesGate('warning', risk, judgement.failOn) };
}

/** Applies all of the policy but the baseline. */
export function judgeContents({ scope, findings, problems }: Inspection, judgement: Judgement): Judged {
  const fingerprints = new Fingerprints();
  return {
    findings: findings.map((observation) =>
      judgeFinding(
        observation,
        fingerprints.next(observation),
        scope === 'jar' || observation.jobs.length > 0,
        judgement,
      ),
    ),
    problems: problems.map((problem) => judgeProblem(problem, judgement)),
  };
}

export function judgeArtifact(
  inspection: Inspection,
  { findings, problems }: Judged,
  failOn: GateLevel,
): ArtifactReport {
  const { path, sha256, classes, methods, scope } = inspection;
  const isWhole = isReadWhole({ problems });
  const blocks = findings.some((it) => it.blocking) || problems.some((it) => it.blocking);
  return {
    path,
    sha256,
    verdict: verdictOf(blocks, isWhole),
    scope,
    classes,
    methods,
    summary: summarise(findings, problems, failOn),
    jobs: judgeJobs(inspection.jobs, findings, problems, failOn),
    findings,
    problems,
  };
}
