import type { Facts } from '../../analysis/facts.js';
import { ignoredInputFormats } from '../platform/ignored-input-format.js';
import { argumentOf, onlyTexts, usesOf } from '../shared/calls.js';
import type { Diagnostic, DiagnosticSite } from '../shared/diagnostic.js';

/**
 * An ignored input format has a warning of its own, so the table's no-op must not repeat it. On the same line it
 * becomes a note with the same remedy, and is kept because it states the vendor's row and configs may name it. In a
 * helper whose callers get that warning, it is no risk, since other callers may pass the default.
 */
export function withOneWarningPerFormat(diagnostics: Diagnostic[], facts: Facts): Diagnostic[] {
  const setters = new Map(
    usesOf(facts, 'mapreduce/Job.setInputFormatClass').map((use) => [use as DiagnosticSite, use]),
  );
  const risks = setters.size > 0 ? ignoredInputFormats.run(facts) : [];
  if (risks.length === 0) return diagnostics;
  const riskAt = new Map(risks.map(({ site, rule }) => [site, rule]));
  return diagnostics.map((diagnostic) => {
    const setter = setters.get(diagnostic.site);
    if (!setter) return diagnostic;
    const { impact, ...rule } = diagnostic.rule;
    const risk = riskAt.get(setter);
    if (risk) return { ...diagnostic, rule: { ...rule, remedy: risk.remedy, fix: risk.fix }, severity: 'note' };
    return impact === 'risky' && onlyTexts(argumentOf(setter, 0, facts), 'class')
      ? { ...diagnostic, rule }
      : diagnostic;
  });
}
