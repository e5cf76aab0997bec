import type { Facts } from '../../analysis/facts.js';
import type { Site } from '../../analysis/ir/method.js';
import type { Draft, Spot } from '../../drafts/draft.js';
import { groupBy } from '../../model/group-by.js';
import { ignoredInputFormats } from '../ignored-input-format.js';

function isSite(spot: Spot): spot is Site {
  return spot !== null && 'pc' in spot;
}

/**
 * Where a line's ignored input format has a warning of its own, the table's no-op becomes a note with the same remedy.
 * It is kept because it states the vendor's row, and because configs may name it.
 */
export function withOneWarningPerFormat(drafts: Draft[], facts: Facts): Draft[] {
  const byMethod = groupBy(ignoredInputFormats.run(facts), ({ spot }) => (isSite(spot) ? spot.method : null));
  if (byMethod.size === 0) return drafts;
  return drafts.map((draft) => {
    const { spot, rule } = draft;
    if (rule.status !== 'no-op' || !isSite(spot)) return draft;
    const risk = byMethod.get(spot.method)?.find((each) => isSite(each.spot) && each.spot.pc === spot.pc)?.rule;
    return risk ? { ...draft, rule: { ...rule, remedy: risk.remedy, fix: risk.fix }, severity: 'note' } : draft;
  });
}
