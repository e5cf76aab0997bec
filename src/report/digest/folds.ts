import { groupBy } from '../../model/group-by.js';
import type { Finding, SeverityCounts } from '../../model/report.js';
import { byFrequency, compareText } from './tally.js';
import { isGrave } from './urgency.js';

/** The findings in one bundled library, or in the jar's own code. */
export interface Fold {
  readonly library: string | null;
  readonly counts: SeverityCounts;
  readonly risks: number;
  readonly findings: readonly Finding[];
  /** The rules behind what blocks, or else behind the warnings; the most frequent first. */
  readonly rules: readonly string[];
}

export function foldByLibrary(all: readonly Finding[]): Fold[] {
  return [...groupBy(all, (finding) => finding.library)]
    .map(([library, findings]): Fold => {
      const counts = { error: 0, warning: 0, note: 0, none: 0 };
      for (const finding of findings) counts[finding.severity]++;
      const grave = findings.filter(isGrave);
      const rules = byFrequency(grave.length > 0 ? grave : findings, (finding) => finding.rule);
      const risks = findings.filter((finding) => finding.risk).length;
      return { library, counts, risks, findings, rules };
    })
    .sort(
      (left, right) =>
        Number(right.library === null) - Number(left.library === null) ||
        right.counts.error - left.counts.error ||
        right.findings.length - left.findings.length ||
        compareText(left.library ?? '', right.library ?? ''),
    );
}
