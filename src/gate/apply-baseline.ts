import type { Finding, GateLevel, ProblemReport, Suppression } from '../model/report.js';
import { type Acceptance, accept } from './baseline/allowance.js';
import {
  type Acceptable,
  type BaselineEntry,
  belongsInBaseline,
  findingInBaseline,
  problemInBaseline,
} from './baseline/baseline.js';
import { milderTwins } from './baseline/uses.js';

/** The findings and problems of one artifact, before they are counted. */
export interface Judged {
  readonly findings: readonly Finding[];
  readonly problems: readonly ProblemReport[];
}

const BY_BASELINE: Suppression = { by: 'baseline', reason: null };

/** Suppresses what the entries accept, of all that no ignore has. */
export function applyBaseline(
  { findings, problems }: Judged,
  entries: readonly BaselineEntry[],
  failOn: GateLevel,
): Judged & Pick<Acceptance<unknown>, 'worsened' | 'gone'> {
  if (entries.length === 0) return { findings, problems, worsened: 0, gone: 0 };
  const open = new Map<Finding | ProblemReport, Acceptable>();
  const counted = findings.filter((it) => it.inScope && !it.suppressed && belongsInBaseline(it.severity, failOn));
  const twins: ReadonlyMap<Finding | ProblemReport, Finding> = milderTwins(counted);
  for (const finding of counted) if (!twins.has(finding)) open.set(finding, findingInBaseline(finding));
  for (const problem of problems) {
    if (problem.severity === 'warning' && !problem.suppressed) open.set(problem, problemInBaseline(problem));
  }
  const { accepted, worsened, gone } = accept(entries, open);
  const marked = <Item extends Finding | ProblemReport>(item: Item): Item =>
    accepted.has(twins.get(item) ?? item) ? { ...item, suppressed: BY_BASELINE, blocking: false } : item;
  return { findings: findings.map(marked), problems: problems.map(marked), worsened, gone };
}
