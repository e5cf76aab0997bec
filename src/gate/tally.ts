import type { Job } from '../model/inspection.js';
import type { Finding, JobReport, ProblemReport, Summary, Verdict } from '../model/report.js';
import { SEVERITIES, type Severity, STATUSES, type Status } from '../model/rule.js';
import { isReadWhole } from './baseline/baseline.js';

interface Tally {
  readonly counts: Record<Severity, number>;
  risks: number;
  blocks: boolean;
}

function noSeverities(): Record<Severity, number> {
  return { error: 0, warning: 0, note: 0, none: 0 };
}

function noStatuses(): Record<Status, number> {
  return { throws: 0, unsupported: 0, risk: 0, 'no-op': 0, unlisted: 0, supported: 0 };
}

export function verdictOf(blocks: boolean, isWhole: boolean): Verdict {
  if (blocks) return 'fail';
  return isWhole ? 'pass' : 'incomplete';
}

function risksAmong(problems: readonly ProblemReport[]): ProblemReport[] {
  return problems.filter(({ risk, suppressed }) => risk && !suppressed);
}

export function summarise(findings: readonly Finding[], problems: readonly ProblemReport[]): Summary {
  const risks = risksAmong(problems).length;
  const summary = { counts: noSeverities(), risks, statuses: noStatuses(), suppressed: 0, outOfScope: 0 };
  for (const finding of findings) {
    if (!finding.inScope) {
      summary.outOfScope++;
      continue;
    }
    summary.statuses[finding.status]++;
    if (finding.suppressed) summary.suppressed++;
    else summary.counts[finding.severity]++;
    if (finding.risk && !finding.suppressed) summary.risks++;
  }
  return summary;
}

export function addSummaries(summaries: readonly Summary[]): Summary {
  const total = { counts: noSeverities(), risks: 0, statuses: noStatuses(), suppressed: 0, outOfScope: 0 };
  for (const summary of summaries) {
    for (const severity of SEVERITIES) total.counts[severity] += summary.counts[severity];
    for (const status of STATUSES) total.statuses[status] += summary.statuses[status];
    total.risks += summary.risks;
    total.suppressed += summary.suppressed;
    total.outOfScope += summary.outOfScope;
  }
  return total;
}

/** Findings share their `jobs` arrays, so each array is tallied once and only then spread over its jobs. */
function tallyByJobList(findings: readonly Finding[]): Map<readonly string[], Tally> {
  const tallies = new Map<readonly string[], Tally>();
  for (const finding of findings) {
    if (finding.suppressed || finding.jobs.length === 0) continue;
    let tally = tallies.get(finding.jobs);
    if (!tally) {
      tally = { counts: noSeverities(), risks: 0, blocks: false };
      tallies.set(finding.jobs, tally);
    }
    tally.counts[finding.severity]++;
    if (finding.risk) tally.risks++;
    tally.blocks ||= finding.blocking;
  }
  return tallies;
}

export function judgeJobs(
  jobs: readonly Job[],
  findings: readonly Finding[],
  problems: readonly ProblemReport[],
): JobReport[] {
  const isWhole = isReadWhole({ problems });
  // A risk in the input itself, such as an archive that Java may refuse, is one for each of its jobs.
  const inInput = risksAmong(problems);
  const shared = { risks: inInput.length, blocks: inInput.some(({ blocking }) => blocking) };
  const rows = new Map(jobs.map((job) => [job.main, { job, counts: noSeverities(), ...shared }]));
  for (const [mains, { counts, risks, blocks }] of tallyByJobList(findings)) {
    for (const main of mains) {
      const row = rows.get(main);
      if (!row) continue;
      row.counts.error += counts.error;
      row.counts.warning += counts.warning;
      row.counts.note += counts.note;
      row.counts.none += counts.none;
      row.risks += risks;
      row.blocks ||= blocks;
    }
  }
  return [...rows.values()].map(({ job, counts, risks, blocks }) => ({
    main: job.main,
    reachableMethods: job.reachableMethods,
    verdict: verdictOf(blocks, isWhole),
    counts,
    risks,
    stepsComplete: job.stepsComplete,
    steps: job.steps,
  }));
}
