// Versions 1 and 2 count uses, and one use can give two findings: an error for some jobs and a warning for the others.
import { groupBy } from '../../model/group-by.js';
import type { Finding } from '../../model/report.js';

/** The rules that report a whole package once, at whichever line shows it best. */
const PLACELESS_RULES: readonly string[] = ['link.missing-class'];

export function isPlaceless(rule: string): boolean {
  return PLACELESS_RULES.includes(rule);
}

function useOf({ rule, api, location: { entry, method, line } }: Finding): string {
  return [rule, api, ...(isPlaceless(rule) ? [] : [entry, method, line])].join('\0');
}

/** Maps each warning that repeats an error for other jobs to that error. */
export function milderTwins(findings: readonly Finding[]): Map<Finding, Finding> {
  const twins = new Map<Finding, Finding>();
  const errors = groupBy(
    findings.filter(({ severity }) => severity === 'error'),
    useOf,
  );
  for (const finding of errors.size > 0 ? findings : []) {
    if (finding.severity !== 'warning') continue;
    const candidates = errors.get(useOf(finding)) ?? [];
    const isForOthers = ({ jobs }: Finding): boolean =>
      finding.jobs.length > 0 && !finding.jobs.some((job) => jobs.includes(job));
    const at = isPlaceless(finding.rule) ? 0 : candidates.findIndex(isForOthers);
    const [error] = at < 0 ? [] : candidates.splice(at, 1);
    if (error) twins.set(finding, error);
  }
  return twins;
}
