import type { Problem } from '../model/inspection.js';
import type { GateLevel } from '../model/report.js';
import { type Impact, isAtLeast, type Severity, type Status } from '../model/rule.js';

/** The warnings about an input that cannot stop a job. Any other is a risk, so that a new one is never passed over. */
const HARMLESS_PROBLEMS: readonly string[] = ['duplicate-entry', 'no-hadoop-use'];

/** A risk is a warning that may stop the job or change its output. */
export function isRisk(severity: Severity, status: Status, impact: Impact | undefined): boolean {
  if (severity !== 'warning') return false;
  if (status === 'no-op') return impact === 'risky';
  return status === 'throws' || status === 'unsupported' || status === 'risk';
}

export function isRiskyProblem({ severity, code }: Problem): boolean {
  return severity === 'warning' && !HARMLESS_PROBLEMS.includes(code);
}

export function reachesGate(severity: Severity, risk: boolean, failOn: GateLevel): boolean {
  if (failOn === 'never') return false;
  return failOn === 'risk' ? risk || severity === 'error' : isAtLeast(severity, failOn);
}
