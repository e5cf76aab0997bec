import type { Observation } from '../model/inspection.js';
import type { Language, Text } from '../model/language.js';
import type { Finding } from '../model/report.js';
import { defaultSeverity } from '../model/rule.js';
import type { TeamVerdict } from './config/policy.js';

/** The part of a finding that a team's verdict replaces. */
export type Ruling = Pick<Finding, 'status' | 'basis' | 'severity' | 'rows' | 'message' | 'remedy' | 'fix'>;

export function teamRuling(observation: Observation, { status, reason }: TeamVerdict, lang: Language): Ruling {
  const message: Text = {
    en: `Your team's config records this as "${status}" (without it: "${observation.status}"): ${reason}`,
    zh: `团队在配置中将其记录为“${status}”（原判定为“${observation.status}”）：${reason}`,
  };
  const works = status === 'supported';
  return {
    status,
    basis: 'team',
    // A trial on MaxCompute is evidence as good as the table's, so it is not softened as an inference is.
    severity: defaultSeverity({ status, basis: 'table' }),
    rows: [],
    message: message[lang],
    remedy: works ? null : observation.remedy,
    fix: works ? null : observation.fix,
  };
}
