// Decides which jobs `mrcompat port` takes. The command and the reports both ask here.

import type { Facts } from '../../../analysis/facts.js';
import type { AnalysedJob } from '../../../analysis/jobs/analyse-jobs.js';
import { groupBy } from '../../../model/group-by.js';
import type { Observation } from '../../../model/inspection.js';
import { memoised } from '../../../model/memoised.js';
import type { SortOrder } from '../order/index.js';
import { remarksOnFindings } from './findings.js';
import { remarksOnHabits } from './habits.js';
import { ordersOf, remarksOnOrders } from './orders.js';
import type { Remark } from './remark.js';
import { remarksOnSteps } from './steps.js';

export type { Remark };

export interface Admission {
  readonly takes: boolean;
  readonly refusals: readonly Remark[];
  readonly warnings: readonly Remark[];
  /** For `ordersSource`. */
  readonly orders: readonly SortOrder[];
}

export interface AdmissionOptions {
  /** Whether the user will write the sort columns that could not be proved. */
  readonly ownOrder?: boolean | undefined;
}

/** Findings share their lists of jobs, so the lists are few even where the findings are many. */
const remarksByJob = memoised((findings: readonly Observation[]) => {
  const byJob = new Map<string, { readonly refuses: boolean; readonly remarks: Remark[] }[]>();
  for (const [jobs, shared] of groupBy(remarksOnFindings(findings), ({ jobs }) => jobs)) {
    const remarks = shared.map(({ remark }) => remark);
    const group = { refuses: remarks.some(({ refuses }) => refuses), remarks };
    for (const job of jobs) {
      if (!byJob.has(job)) byJob.set(job, []);
      byJob.get(job)?.push(group);
    }
  }
  return byJob;
});

const ownRemarks = (job: AnalysedJob, facts: Facts, ownOrder: boolean): Remark[] => [
  ...remarksOnSteps(job, facts),
  ...remarksOnOrders(job, ownOrder, facts),
];

/** `admissionOf(...).takes`, without the work that only the command needs. */
export function isPortable(job: AnalysedJob, facts: Facts, findings: readonly Observation[]): boolean {
  const isRefused = remarksByJob(findings)
    .get(job.main)
    ?.some(({ refuses }) => refuses);
  return !isRefused && !ownRemarks(job, facts, false).some(({ refuses }) => refuses);
}

/** One remark of a kind for each line, in the order of the source. */
function byLine(remarks: readonly Remark[]): Remark[] {
  const once = groupBy(
    remarks,
    ({ code, location, message }) => `${code} ${location.entry}:${location.line ?? message.en}`,
  );
  return Array.from(once.values(), ([first]) => first as Remark).sort(
    ({ location: a }, { location: b }) =>
      (a.sourceFile ?? '').localeCompare(b.sourceFile ?? '', 'en') || (a.line ?? 0) - (b.line ?? 0),
  );
}

export function admissionOf(
  job: AnalysedJob,
  facts: Facts,
  findings: readonly Observation[],
  { ownOrder = false }: AdmissionOptions = {},
): Admission {
  const remarks = [
    ...(remarksByJob(findings).get(job.main) ?? []).flatMap((group) => group.remarks),
    ...ownRemarks(job, facts, ownOrder),
    ...remarksOnHabits(job, facts),
  ];
  const refusals = byLine(remarks.filter(({ refuses }) => refuses));
  const warnings = byLine(remarks.filter(({ refuses }) => !refuses));
  return { takes: refusals.length === 0, refusals, warnings, orders: ordersOf(job, facts) };
}
