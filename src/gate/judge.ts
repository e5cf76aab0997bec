import { type Allowance, belongsInBaseline, isReadWhole } from '../baseline/baseline.js';
import { stableEntry, stablePlace } from '../baseline/stable-names.js';
import type { Ignore, TeamVerdict } from '../config/policy.js';
import type { Selection, Subject } from '../config/selection.js';
import type { Inspection, Observation, Problem } from '../model/inspection.js';
import type { Language } from '../model/language.js';
import type { ArtifactReport, Finding, GateLevel, ProblemReport, Suppression } from '../model/report.js';
import type { Severity } from '../model/rule.js';
import type { FindSource } from '../sources/finder.js';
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
  readonly allowance: Allowance;
  readonly findSource: FindSource;
}

const BY_BASELINE: Suppression = { by: 'baseline', reason: null };

function ignoreFor(subject: Subject, { ignores }: Judgement): Suppression | null {
  const ignore = ignores.find(subject);
  return ignore ? { by: 'ignore', reason: ignore.reason } : null;
}

function judgeFinding(observation: Observation, fingerprint: string, inScope: boolean, judgement: Judgement): Finding {
  const { rule, api, location, impact } = observation;
  const { failOn, allowance } = judgement;
  const verdict = judgement.verdicts.find(observation);
  const ruling: Ruling = verdict ? teamRuling(observation, verdict, judgement.lang) : observation;
  const severity = verdict ? ruling.severity : (judgement.severities.get(rule) ?? ruling.severity);
  const risk = isRisk(severity, ruling.status, impact);
  const isNotable = belongsInBaseline(severity, failOn);

  let suppressed = severity === 'none' ? null : ignoreFor(observation, judgement);
  if (!suppressed && inScope && isNotable && allowance.left > 0 && allowance.take(stablePlace(location), rule, api)) {
    suppressed = BY_BASELINE;
  }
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
    source: isNotable && observation.library === null ? judgement.findSource(location) : null,
  };
}

function judgeProblem(problem: Problem, judgement: Judgement): ProblemReport {
  // An unread part is no failure: it makes the verdict `incomplete`, and nothing can suppress that.
  if (problem.severity === 'error') return { ...problem, risk: false, suppressed: null, blocking: false };
  const { code, entry } = problem;
  const subject = { rule: code, api: null, library: null, location: { entry, class: null, method: null } };
  const suppressed =
    ignoreFor(subject, judgement) ?? (judgement.allowance.take(stableEntry(entry), code, '') ? BY_BASELINE : null);
  const risk = isRiskyProblem(problem);
  return { ...problem, risk, suppressed, blocking: !suppressed && reachesGate('warning', risk, judgement.failOn) };
}

export function judgeArtifact(inspection: Inspection, judgement: Judgement): ArtifactReport {
  const { path, sha256, classes, methods, scope } = inspection;
  const fingerprints = new Fingerprints();
  const findings = inspection.findings.map((observation) =>
    judgeFinding(
      observation,
      fingerprints.next(observation),
      scope === 'jar' || observation.jobs.length > 0,
      judgement,
    ),
  );
  const problems = inspection.problems.map((problem) => judgeProblem(problem, judgement));
  const isWhole = isReadWhole({ problems });
  const blocks = findings.some((it) => it.blocking) || problems.some((it) => it.blocking);
  return {
    path,
    sha256,
    verdict: verdictOf(blocks, isWhole),
    scope,
    classes,
    methods,
    summary: summarise(findings, problems),
    jobs: judgeJobs(inspection.jobs, findings, problems),
    findings,
    problems,
  };
}
