import { groupBy } from '../../model/group-by.js';
import { SEVERITIES } from '../../model/rule.js';
import type { Acceptable, BaselineEntry } from './baseline.js';
import { isPlaceless } from './uses.js';

interface Slot {
  readonly entry: BaselineEntry;
  readonly gravity: number;
  left: number;
}

/** What a baseline makes of one artifact's findings. */
export interface Acceptance<Item> {
  readonly accepted: ReadonlySet<Item>;
  /** How many findings it knows, but at a lesser severity than they have now. */
  readonly worsened: number;
  /** How many findings it accepts that are gone. */
  readonly gone: number;
}

/** Higher is graver. A risk stands between the other warnings and the errors. */
function gravityOf({ severity, risk }: Acceptable): number {
  if (severity === undefined) return Infinity;
  return -SEVERITIES.indexOf(severity) + (risk && severity === 'warning' ? 0.5 : 0);
}

function placeOf(named: Acceptable): string {
  return isPlaceless(named.rule) ? '' : named.in;
}

/** Spends the counts of a baseline's entries on the items, which are in the order of the report. */
export function accept<Item>(
  entries: readonly BaselineEntry[],
  items: ReadonlyMap<Item, Acceptable>,
): Acceptance<Item> {
  const slots = entries.map((entry): Slot => ({ entry, gravity: gravityOf(entry), left: entry.count }));
  const byPlace = groupBy(slots, ({ entry }) => placeOf(entry));
  const waiting = new Map(items);
  const spend = (fits: (recorded: number, found: number) => boolean): Item[] => {
    const served: Item[] = [];
    for (const [item, found] of waiting) {
      const slot = byPlace
        .get(placeOf(found))
        ?.find(
          ({ entry, gravity, left }) =>
            left > 0 && entry.rule === found.rule && entry.api === found.api && fits(gravity, gravityOf(found)),
        );
      if (!slot) continue;
      slot.left--;
      waiting.delete(item);
      served.push(item);
    }
    return served;
  };
  // Unchanged findings go first, or a new warning could use up the count of an old error beside it.
  const unchanged = spend((recorded, found) => recorded === found);
  const milder = spend((recorded, found) => recorded > found);
  const worsened = spend((recorded, found) => recorded < found);
  return {
    accepted: new Set([...unchanged, ...milder]),
    worsened: worsened.length,
    gone: slots.reduce((sum, { left }) => sum + left, 0),
  };
}
