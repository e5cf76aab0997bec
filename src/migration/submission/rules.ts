import type { Rule } from '../../model/rule.js';
import { mappingRules } from './mapping/rules.js';
import { scriptRules } from './script/rules.js';

/** The rules of `--mapping` and `--script`. */
export function submissionRules(): Rule[] {
  return [...mappingRules, ...scriptRules];
}
