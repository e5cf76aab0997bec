import type { Facts } from '../../analysis/facts.js';
import type { MemberUse } from '../../analysis/uses/use.js';
import { parameterTypes, simpleName } from '../../classfile/descriptor.js';
import { argumentOf, onlyTexts } from '../../drafts/calls.js';
import type { Draft } from '../../drafts/draft.js';
import { memberSubject } from '../../drafts/subjects.js';
import type { Rule } from '../../model/rule.js';

const NO_OUTPUT: Pick<Rule, 'remedy' | 'fix'> = {
  remedy: {
    en: 'Set an output path in place of this line, and map it to a scratch table.',
    zh: '把这一行改为设置一个输出路径，并把它映射到一张临时表。',
  },
  fix: 'change',
};

function withDefaultRemedy(rule: Rule, classes: readonly string[] | null | undefined): Rule {
  const usual = rule.cure?.kind === 'drop-default' ? rule.cure.value.replaceAll('.', '/') : undefined;
  if (usual && classes?.length === 1 && classes[0]?.endsWith('/NullOutputFormat')) return { ...rule, ...NO_OUTPUT };
  if (usual === undefined || classes?.length !== 1 || classes[0] !== usual) return rule;
  const name = simpleName(usual);
  const remedy = {
    en: `Delete this line: ${name} is Hadoop's default.`,
    zh: `删除这一行：${name} 本来就是 Hadoop 的默认值。`,
  };
  return { ...rule, remedy, fix: 'delete', ...(rule.status === 'no-op' && { impact: 'harmless' }) };
}

/** Shows which classes a call is given, and says so where the call only restates a default. */
export function withClassArguments(draft: Draft, use: MemberUse, facts: Facts): Draft {
  const given = parameterTypes(use.reference.descriptor).map((type, index) =>
    type === 'Ljava/lang/Class;' ? onlyTexts(argumentOf(use, index, facts), 'class') : null,
  );
  const shown = given.map((classes) => classes?.map(simpleName).join(' | ') ?? null);
  return { ...draft, rule: withDefaultRemedy(draft.rule, given[0]), subject: memberSubject(use, shown) };
}
