import type { Facts } from '../../analysis/facts.js';
import { keyAccess } from '../../analysis/jobs/key-access.js';
import type { KeyUse } from '../../analysis/uses/use.js';
import { simpleName } from '../../classfile/descriptor.js';
import type { Text } from '../../model/language.js';
import { fitted, ruleForKey, unlistedRule } from '../../registry/index.js';
import { type Check, type Diagnostic, withDetail } from '../shared/diagnostic.js';
import { lineageOf } from './types.js';

const DETAILS: Readonly<Record<'read' | 'set', Text>> = {
  read: { en: 'This line reads the key.', zh: '这一行读取该配置项。' },
  set: { en: 'This line sets the key.', zh: '这一行设置该配置项。' },
};

function judgeKey(use: KeyUse, facts: Facts): Diagnostic {
  const { key } = use;
  const rule = ruleForKey(key) ?? unlistedRule;
  const call = keyAccess(use, facts.values);
  const label = call ? `${simpleName(call.owner)}.${call.name}("${key}")` : `"${key}"`;
  const isRefined = rule !== unlistedRule && rule.status !== 'supported';
  const forLine = isRefined
    ? fitted(rule, { kind: 'key', name: key, access: call?.access, within: lineageOf(use.method.owner) })
    : rule;
  return {
    rule: isRefined && call ? withDetail(forLine, DETAILS[call.access]) : forLine,
    subject: { kind: 'config-key', api: key, label },
    site: use,
    // What we infer is that a setting is lost. Reading it loses nothing.
    severity: call?.access === 'read' && rule.basis === 'inferred' ? 'note' : undefined,
  };
}

/** Configuration keys in code and in the jar's files, against the table. */
export const tableKeys: Check = {
  rules: [],
  run: (facts) => [
    ...facts.uses.keys.map((use) => judgeKey(use, facts)),
    ...facts.resources.flatMap((resource) =>
      resource.settings.flatMap(({ key, entry, line }): Diagnostic[] => {
        const rule = ruleForKey(key);
        if (!rule) return [];
        const forLine = fitted(rule, { kind: 'key', name: key, access: 'set' });
        const site = { resource, entry, line };
        return [{ rule: forLine, subject: { kind: 'config-key', api: key, label: key }, site }];
      }),
    ),
  ],
};
