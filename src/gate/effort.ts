import { EFFORTS, type Effort, type Finding, type GateLevel } from '../model/report.js';
import type { Fix } from '../model/rule.js';
import { reachesGate } from './risk.js';

/** Whether it keeps its jobs from a plain pass. One that is suppressed still does: they are then `accepted`. */
export function isObstacle({ inScope, severity, risk }: Finding, failOn: GateLevel): boolean {
  return inScope && (severity === 'error' || risk || reachesGate(severity, risk, failOn));
}

export function effortOfFix(fix: Fix | null): Effort {
  return fix === 'delete' || fix === 'change' ? 'line' : (fix ?? 'review');
}

/** The work that one finding takes. */
export function effortOf({ fixable, fix, library, risk }: Finding): Effort {
  if (fixable) return 'fix';
  const effort = effortOfFix(fix);
  // A library's line is not the user's to edit, and a job may never get to a risk in one.
  return library !== null && (effort === 'line' || (effort === 'port' && risk)) ? 'review' : effort;
}

export function heavier(left: Effort, right: Effort): Effort {
  return EFFORTS.indexOf(left) >= EFFORTS.indexOf(right) ? left : right;
}
