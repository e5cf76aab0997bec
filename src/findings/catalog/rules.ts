import { checkRules } from '../../checks/index.js';
import { submissionRules } from '../../migration/submission/rules.js';
import type { Rule } from '../../model/rule.js';
import { registryRules } from '../../registry/index.js';

let byId: ReadonlyMap<string, Rule> | undefined;

/** The registry's rules, then those of the checks beyond the table, then those of mappings and scripts. */
export function allRules(): readonly Rule[] {
  return [...registryRules, ...checkRules, ...submissionRules()];
}

export function ruleById(id: string): Rule | undefined {
  byId ??= new Map(allRules().map((rule) => [rule.id, rule]));
  return byId.get(id);
}
