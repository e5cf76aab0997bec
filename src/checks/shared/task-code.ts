import type { Facts } from '../../analysis/facts.js';
import type { Site } from '../../analysis/ir/method.js';
import type { Text } from '../../model/language.js';
import type { Rule } from '../../model/rule.js';
import { type Diagnostic, type Subject, withDetail } from './diagnostic.js';

const UNSURE: Text = {
  en: 'A task may not get here, or may catch the refusal: the way leads through a guessed call, a handler, or a branch in a library.',
  zh: '任务不一定执行到这里，也可能捕获该异常：调用路径经过推测的调用、异常处理或库中的条件分支。',
};

const unsureRules = new WeakMap<Rule, Rule>();

function unsure(rule: Rule): Rule {
  const known = unsureRules.get(rule) ?? withDetail(rule, UNSURE);
  unsureRules.set(rule, known);
  return known;
}

/**
 * What the sandbox bars is an error for the jobs whose tasks surely get there, and a warning for those whose tasks
 * may. `isSureHere` says whether running the method means running, and failing at, the instruction.
 */
export function inTaskCode(
  rule: Rule,
  subject: Subject,
  site: Site,
  isSureHere: () => boolean,
  facts: Facts,
): Diagnostic[] {
  const reach = facts.graph.reachOfSite(site);
  if (!reach.has('task')) return [];
  const warning = { rule: unsure(rule), subject, site, severity: 'warning' } as const;
  if (!reach.has('must-reach') || !isSureHere()) return [{ ...warning, lane: 'task' }];
  const error = { rule, subject, site, lane: 'must-reach' } as const;
  return reach.hasJobs('may-reach') ? [error, { ...warning, lane: 'may-reach' }] : [error];
}
