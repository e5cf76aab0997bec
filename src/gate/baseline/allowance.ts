import { ANY_VALUE, OR } from '../../model/given.js';
import { groupBy } from '../../model/group-by.js';
import { SEVERITIES } from '../../model/rule.js';
import type { Acceptable, BaselineEntry } from './baseline.js';
import { isPlaceless } from './uses.js';

/** Stands in for the job where a finding has none, or a baseline knows none. */
const NO_JOB = '';

/** An entry's count, which each of its jobs may spend once. */
class Allowance {
  readonly entry: BaselineEntry;
  private readonly jobs: ReadonlySet<string> | undefined;
  private readonly spent = new Map<string, number>();
  private mostSpent = 0;

  constructor(entry: BaselineEntry) {
    this.entry = entry;
    this.jobs = entry.jobs && new Set(entry.jobs);
  }

  /** A finding with no job gets only what no job has spent. */
  spend(job: string): boolean {
    const spent = job === NO_JOB ? this.mostSpent : (this.spent.get(job) ?? 0);
    if (spent >= this.entry.count || (job !== NO_JOB && this.jobs?.has(job) === false)) return false;
    this.spent.set(job, spent + 1);
    this.mostSpent = Math.max(this.mostSpent, spent + 1);
    return true;
  }

  /** How many findings could come back unnoticed, to the job that has lost the most. */
  get unspent(): number {
    const { count, jobs = [] } = this.entry;
    return count - jobs.reduce((least, job) => Math.min(least, this.spent.get(job) ?? 0), this.mostSpent);
  }
}

/** What a baseline makes of one artifact's findings. */
export interface Acceptance<Item> {
  /** What it does not accept in whole, each with the jobs that it is new for. */
  readonly refused: ReadonlyMap<Item, readonly string[]>;
  /** How many of those it knows, but as less grave, with other values or for other jobs. */
  readonly worsened: number;
  /** How many findings it accepts that are gone. */
  readonly gone: number;
}

/** Higher is graver. A risk stands between the other warnings and the errors. */
function gravityOf({ severity, risk }: Acceptable): number {
  if (severity === undefined) return Infinity;
  return -SEVERITIES.indexOf(severity) + (risk && severity === 'warning' ? 0.5 : 0);
}

function nameOf({ in: place, rule, api }: Acceptable): string {
  return [isPlaceless(rule) ? '' : place, rule, api].join('\0');
}

/** An argument that was computed may have been anything, so it accepts anything. */
function coversValues({ given: recorded = [] }: Acceptable, { given = [] }: Acceptable): boolean {
  return recorded.every((values, index) => {
    const accepted = values.split(OR);
    return values === ANY_VALUE || (given[index] ?? ANY_VALUE).split(OR).every((value) => accepted.includes(value));
  });
}

type Fit = (recorded: Acceptable, found: Acceptable) => boolean;

const isUnchanged: Fit = (recorded, found) =>
  gravityOf(recorded) === gravityOf(found) && String(recorded.given) === String(found.given);
const isCovered: Fit = (recorded, found) => gravityOf(recorded) >= gravityOf(found) && coversValues(recorded, found);

/** Spends the counts of a baseline's entries on the items, which are in the order of the report. */
export function accept<Item>(
  entries: readonly BaselineEntry[],
  items: ReadonlyMap<Item, Acceptable>,
): Acceptance<Item> {
  const allowances = entries.map((entry) => new Allowance(entry));
  const byName = groupBy(allowances, ({ entry }) => nameOf(entry));
  const claims = Array.from(items, ([item, found]) => ({
    item,
    found,
    candidates: byName.get(nameOf(found)) ?? [],
    jobs: found.jobs?.length ? found.jobs : [NO_JOB],
  }));
  type Claim = (typeof claims)[number];
  const unpaid = ({ found, candidates, jobs }: Claim, fits: Fit): string[] => {
    const fitting = candidates.filter(({ entry }) => fits(entry, found));
    return jobs.filter((job) => !fitting.some((allowance) => allowance.spend(job)));
  };

  // Unchanged findings go first, or a new warning could use up the count of an old error beside it.
  for (const isJobless of [false, true]) {
    const turn = claims.filter(({ jobs }) => jobs.includes(NO_JOB) === isJobless);
    for (const fits of [isUnchanged, isCovered]) for (const claim of turn) claim.jobs = unpaid(claim, fits);
  }
  const refused = claims.filter(({ jobs }) => jobs.length > 0);
  // A changed finding takes up its entry all the same, which is then not called stale.
  const isKnown = (claim: Claim): boolean =>
    unpaid(claim, () => true).length < claim.jobs.length ||
    claim.candidates.some(({ entry }) => claim.jobs.some((job) => job !== NO_JOB && !entry.jobs?.includes(job)));
  return {
    refused: new Map(refused.map(({ item, jobs }) => [item, jobs.filter((job) => job !== NO_JOB)])),
    worsened: refused.filter(isKnown).length,
    gone: allowances.reduce((sum, { unspent }) => sum + unspent, 0),
  };
}
