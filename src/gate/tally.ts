import { groupBy } from '../model/group-by.js';
import type { Job } from '../model/inspection.js';
import type {
  Effort,
  Finding,
  GateLevel,
  JobReport,
  Outcome,
  ProblemReport,
  Summary,
  Verdict,
} from '../model/report.js';
import { SEVERITIES, STATUSES, type Status } from '../model/rule.js';
import { isReadWhole } from './baseline/baseline.js';
import { effortOf, heavier, isObstacle } from './effort.js';
import { directJobsOf } from './reach.js';

/** What a job, an input and a whole check each count. */
export type Tally = Pick<Summary, 'counts' | 'risks' | 'accepted'>;

/** A tally in the making. */
class Count {
  readonly counts = { error: 0, warning: 0, note: 0, none: 0 };
  risks = 0;
  accepted = 0;
  blocks = false;

  addFinding(finding: Finding, failOn: GateLevel): void {
    if (finding.suppressed) {
      if (isObstacle(finding, failOn)) this.accepted++;
      return;
    }
    this.counts[finding.severity]++;
    if (finding.risk) this.risks++;
    this.blocks ||= finding.blocking;
  }

  /** A risk in the input itself, such as an archive that Java may refuse, is one for each of its jobs. */
  addProblems(problems: readonly ProblemReport[]): this {
    for (const { risk, suppressed, blocking } of problems) {
      if (!risk) continue;
      this[suppressed ? 'accepted' : 'risks']++;
      this.blocks ||= blocking;
    }
    return this;
  }

  add(other: Tally, blocks = false): this {
    for (const severity of SEVERITIES) this.counts[severity] += other.counts[severity];
    this.risks += other.risks;
    this.accepted += other.accepted;
    this.blocks ||= blocks;
    return this;
  }

  tally(): Tally {
    return { counts: this.counts, risks: this.risks, accepted: this.accepted };
  }
}

function noUses(): { statuses: Record<Status, number>; suppressed: number; outOfScope: number } {
  const statuses = { throws: 0, unsupported: 0, risk: 0, 'no-op': 0, unlisted: 0, supported: 0 };
  return { statuses, suppressed: 0, outOfScope: 0 };
}

export function verdictOf(blocks: boolean, isWhole: boolean): Verdict {
  if (blocks) return 'fail';
  return isWhole ? 'pass' : 'incomplete';
}

export function outcomeFrom(verdict: Verdict, { counts, risks, accepted }: Tally): Outcome {
  if (verdict !== 'pass') return verdict;
  // Errors pass only where the gate is off.
  if (risks + counts.error > 0) return 'risk';
  return accepted > 0 ? 'accepted' : 'pass';
}

export function summarise(
  findings: readonly Finding[],
  problems: readonly ProblemReport[],
  failOn: GateLevel,
): Summary {
  const count = new Count().addProblems(problems);
  const uses = noUses();
  for (const finding of findings) {
    if (!finding.inScope) {
      uses.outOfScope++;
      continue;
    }
    uses.statuses[finding.status]++;
    if (finding.suppressed) uses.suppressed++;
    count.addFinding(finding, failOn);
  }
  return { ...count.tally(), ...uses };
}

export function addSummaries(summaries: readonly Summary[]): Summary {
  const count = new Count();
  const uses = noUses();
  for (const summary of summaries) {
    count.add(summary);
    for (const status of STATUSES) uses.statuses[status] += summary.statuses[status];
    uses.suppressed += summary.suppressed;
    uses.outOfScope += summary.outOfScope;
  }
  return { ...count.tally(), ...uses };
}

/** The heaviest work in the code that each job gets to with no help from a name given at run time. */
function directEfforts(findings: readonly Finding[], failOn: GateLevel): Map<string, Effort> {
  const efforts = new Map<string, Effort>();
  const obstacles = findings.filter((finding) => isObstacle(finding, failOn));
  for (const [mains, alike] of groupBy(obstacles, directJobsOf)) {
    const effort = alike.map(effortOf).reduce(heavier);
    for (const main of mains) efforts.set(main, heavier(effort, efforts.get(main) ?? 'none'));
  }
  return efforts;
}

export function judgeJobs(
  jobs: readonly Job[],
  findings: readonly Finding[],
  problems: readonly ProblemReport[],
  failOn: GateLevel,
): JobReport[] {
  const inInput = new Count().addProblems(problems);
  const rows = new Map(jobs.map((job) => [job.main, { job, count: new Count().add(inInput, inInput.blocks) }]));
  // Findings share their `jobs` arrays, so each array is tallied once and only then spread over its jobs.
  for (const [mains, alike] of groupBy(findings, (finding) => finding.jobs)) {
    const shared = new Count();
    for (const finding of alike) shared.addFinding(finding, failOn);
    for (const main of mains) rows.get(main)?.count.add(shared, shared.blocks);
  }

  const isWhole = isReadWhole({ problems });
  const inputEffort = isWhole && inInput.risks + inInput.accepted === 0 ? 'none' : 'review';
  const efforts = directEfforts(findings, failOn);
  return [...rows.values()].map(({ job, count }) => {
    const verdict = verdictOf(count.blocks, isWhole);
    const outcome = outcomeFrom(verdict, count);
    // A job that only a name can lead astray needs a decision: whether that name is ever given.
    const ownEffort = efforts.get(job.main) ?? (outcome === 'pass' ? 'none' : 'review');
    return {
      main: job.main,
      reachableMethods: job.reachableMethods,
      verdict,
      outcome,
      effort: heavier(ownEffort, inputEffort),
      portable: job.portable === true,
      ...count.tally(),
      stepsComplete: job.stepsComplete,
      steps: job.steps,
    };
  });
}
