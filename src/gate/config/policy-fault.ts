import { didYouMean, mustBeOneOf } from '../../model/hints.js';
import type { Text } from '../../model/language.js';
import { GATE_LEVELS } from '../../model/report.js';
import { SEVERITIES, STATUSES } from '../../model/rule.js';
import { type Policy, SELECTOR_FIELDS, type Selector } from './policy.js';
import { matchesGlob } from './selection.js';

const SEE_RULES: Text = { en: '"mrcompat rules" lists the ids.', zh: '可用“mrcompat rules”列出所有规则。' };

function unknownRule(where: string, id: string, ids: readonly string[]): Text {
  const hint = didYouMean(id, ids, SEE_RULES);
  return {
    en: `${where} names "${id}", which is not a rule. ${hint.en}`,
    zh: `${where} 中的“${id}”不是有效的规则。${hint.zh}`,
  };
}

function isDate(text: string): boolean {
  const date = new Date(`${text}T00:00:00Z`);
  return !Number.isNaN(date.getTime()) && date.toISOString().slice(0, 10) === text;
}

function* selectorFaults(
  where: string,
  selector: Selector & { readonly reason: string },
  fields: readonly (keyof Selector)[],
  ids: readonly string[],
): Generator<Text> {
  if (fields.every((field) => selector[field] === undefined)) {
    yield {
      en: `${where} must say what it is for, with at least one of ${fields.join(', ')}.`,
      zh: `${where} 必须用 ${fields.join('、')} 中的至少一项指明适用范围。`,
    };
  }
  if (!selector.reason?.trim()) yield { en: `${where} must give a reason.`, zh: `${where} 必须写明原因（reason）。` };
  const { rule } = selector;
  if (rule !== undefined && !ids.some((id) => matchesGlob(rule, id))) yield unknownRule(where, rule, ids);
}

function* ruleFaults(policy: Policy, ids: readonly string[], warningCodes: readonly string[]): Generator<Text> {
  for (const [id, severity] of Object.entries(policy.severity ?? {})) {
    if (!ids.includes(id)) yield unknownRule('"severity"', id, ids);
    if (!SEVERITIES.includes(severity)) yield mustBeOneOf(`"severity.${id}"`, severity, SEVERITIES);
  }
  for (const [index, ignore] of (policy.ignore ?? []).entries()) {
    yield* selectorFaults(`"ignore[${index}]"`, ignore, SELECTOR_FIELDS, [...ids, ...warningCodes]);
    if (ignore.expires !== undefined && !isDate(ignore.expires)) {
      yield {
        en: `"ignore[${index}].expires" must be a real date, as YYYY-MM-DD, not "${ignore.expires}".`,
        zh: `"ignore[${index}].expires" 必须是 YYYY-MM-DD 格式的有效日期，不能是“${ignore.expires}”。`,
      };
    }
  }
  for (const [index, verdict] of (policy.verdicts ?? []).entries()) {
    yield* selectorFaults(`"verdicts[${index}]"`, verdict, ['rule', 'api'], ids);
    if (!STATUSES.includes(verdict.status)) yield mustBeOneOf(`"verdicts[${index}].status"`, verdict.status, STATUSES);
  }
}

/** The first thing wrong with a policy, from a file or from code. A slip here could let a bad jar pass. */
export async function policyFault(policy: Policy): Promise<Text | undefined> {
  const { failOn = 'error' } = policy;
  if (!GATE_LEVELS.includes(failOn)) return mustBeOneOf('"failOn"', failOn, GATE_LEVELS);
  if (!policy.severity && !policy.ignore && !policy.verdicts) return undefined;
  const [{ allRules }, { WARNING_CODES }] = await Promise.all([
    import('../../findings/catalog/index.js'),
    import('../../findings/catalog/warning-codes.js'),
  ]);
  const ids = allRules().map((rule) => rule.id);
  const [fault] = ruleFaults(policy, ids, WARNING_CODES);
  return fault;
}
