import type { Facts } from '../../analysis/facts.js';
import { argumentOf, onlyTexts, usesOf } from '../../drafts/calls.js';
import type { Draft, Spot } from '../../drafts/draft.js';
import { ignoredInputFormats } from '../ignored-input-format.js';

/**
 * An ignored input format has a warning of its own, so the table's no-op must not repeat it. On the same line it
 * becomes a note with the same remedy, and is kept because it states the vendor's row and configs may name it. In a
 * helper whose callers get that warning, it is no risk, since other callers may pass the default.
 */
export function withOneWarningPerFormat(drafts: Draft[], facts: Facts): Draft[] {
  const setters = new Map(usesOf(facts, 'mapreduce/Job.setInputFormatClass').map((use) => [use as Spot, use]));
  const risks = setters.size > 0 ? ignoredInputFormats.run(facts) : [];
  if (risks.length === 0) return drafts;
  const riskAt = new Map(risks.map(({ spot, rule }) => [spot, rule]));
  return drafts.map((draft) => {
    const setter = setters.get(draft.spot);
    if (!setter) return draft;
    const { impact, ...rule } = draft.rule;
    const risk = riskAt.get(setter);
    if (risk) return { ...draft, rule: { ...rule, remedy: risk.remedy, fix: risk.fix }, severity: 'note' };
    return impact === 'risky' && onlyTexts(argumentOf(setter, 0, facts), 'class') ? { ...draft, rule } : draft;
  });
}
