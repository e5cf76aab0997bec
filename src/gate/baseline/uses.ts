// Versions 1 and 2 count uses, and one use can give a finding for each verdict that its jobs get.
import { groupBy } from '../../model/group-by.js';
import type { Finding } from '../../model/report.js';

/** The rules that report a whole package, or a field for each job, once, at whichever line shows it best. */
const PLACELESS_RULES: readonly string[] = ['link.missing-class', 'code.driver-only-static'];

export function isPlaceless(rule: string): boolean {
  return PLACELESS_RULES.includes(rule);
}

function useOf({ rule, api, location: { entry, method, line } }: Finding): string {
  return [rule, api, ...(isPlaceless(rule) ? [] : [entry, method, line])].join('\0');
}

const isGraver = (one: Finding, other: Finding): boolean => one.severity === 'error' || (one.risk && !other.risk);

/** Maps each warning that repeats a graver finding for other jobs to that finding. */
export function milderTwins(findings: readonly Finding[]): Map<Finding, Finding> {
  const twins = new Map<Finding, Finding>();
  for (const alike of groupBy(findings, useOf).values()) {
    // A finding stands for at most one risk and one other warning.
    for (const risk of [true, false]) {
      const free = alike.filter((finding) => !twins.has(finding));
      for (const finding of alike.filter((it) => it.severity === 'warning' && it.risk === risk)) {
        const isForOthers = ({ jobs }: Finding): boolean =>
          isPlaceless(finding.rule) || (finding.jobs.length > 0 && !finding.jobs.some((job) => jobs.includes(job)));
        const at = free.findIndex((other) => isGraver(other, finding) && isForOthers(other));
        const [graver] = at < 0 ? [] : free.splice(at, 1);
        if (graver) twins.set(finding, graver);
      }
    }
  }
  return twins;
}
