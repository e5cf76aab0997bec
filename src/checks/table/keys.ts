import type { Facts } from '../../analysis/facts.js';
import { keyAccess } from '../../analysis/uses/key-access.js';
import type { KeyUse } from '../../analysis/uses/use.js';
import { simpleName } from '../../classfile/descriptor.js';
import { type Check, type Draft, withDetail } from '../../drafts/draft.js';
import type { Text } from '../../model/language.js';
import type { Rule } from '../../model/rule.js';
import { ruleForKey, unlistedRule } from '../../registry/index.js';

const DETAILS: Readonly<Record<'read' | 'set', Text>> = {
  read: { en: 'This line reads the key.', zh: '这一行读取该配置项。' },
  set: { en: 'This line sets the key.', zh: '这一行设置该配置项。' },
};

const READ_REMEDY: Text = {
  en: 'Do not rely on the value read here: use a constant, or a key of your own.',
  zh: '不要依赖这里读到的值：请改用常量或自定义的配置项。',
};

/** A line that only sets a key can be deleted; one that reads it feeds other code. */
function forAccess(rule: Rule, access: 'read' | 'set'): Rule {
  const detailed = withDetail(rule, DETAILS[access]);
  return access === 'read' && rule.fix === 'delete' ? { ...detailed, remedy: READ_REMEDY, fix: 'review' } : detailed;
}

function judgeKey(use: KeyUse, facts: Facts): Draft {
  const { key } = use;
  const rule = ruleForKey(key) ?? unlistedRule;
  const call = keyAccess(use, facts.values);
  const label = call ? `${simpleName(call.owner)}.${call.name}("${key}")` : `"${key}"`;
  const isRefined = call && rule !== unlistedRule && rule.status !== 'supported';
  return {
    rule: isRefined ? forAccess(rule, call.access) : rule,
    subject: { kind: 'config-key', api: key, label },
    spot: use,
    // We infer trouble from a setter that is listed. Reading the same setting loses nothing.
    severity: call?.access === 'read' && rule.basis === 'inferred' ? 'note' : undefined,
  };
}

/** Configuration keys in code and in the jar's files, against the table. */
export const tableKeys: Check = {
  rules: [],
  run: (facts) => [
    ...facts.uses.keys.map((use) => judgeKey(use, facts)),
    ...facts.resources.flatMap((resource) =>
      resource.settings.flatMap(({ key, line }): Draft[] => {
        const rule = ruleForKey(key);
        return rule ? [{ rule, subject: { kind: 'config-key', api: key, label: key }, spot: { resource, line } }] : [];
      }),
    ),
  ],
};
