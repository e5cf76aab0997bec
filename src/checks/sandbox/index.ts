import type { Facts } from '../../analysis/facts.js';
import type { JavaType } from '../../analysis/types/java-type.js';
import type { Reference } from '../../analysis/types/linker.js';
import { callsIn } from '../../analysis/uses/calls-in.js';
import type { MemberUse } from '../../analysis/uses/use.js';
import { argumentOf, isCalledOnResultOf, textsAmong } from '../../drafts/calls.js';
import { type Check, type Draft, withDetail } from '../../drafts/draft.js';
import { memberSubject } from '../../drafts/subjects.js';
import { inTaskCode } from '../../drafts/task-code.js';
import { groupBy } from '../../model/group-by.js';
import type { Text } from '../../model/language.js';
import type { Rule } from '../../model/rule.js';
import { BARRED, type Barred, READABLE_PROPERTY } from './barred.js';
import { MEMBER_REMEDIES, SANDBOX_RULES } from './rules.js';

const NOT_NAMED: Text = {
  en: 'The vendor does not name this member, but that ban covers it.',
  zh: '官方未逐一列出该成员，但它属于这项禁令的范围。',
};

function covers({ members, descriptor }: Barred, reference: Reference): boolean {
  const isMeant = (name: string): boolean =>
    name.endsWith('*') ? reference.name.startsWith(name.slice(0, -1)) : name === reference.name;
  return members.some(isMeant) && (descriptor?.test(reference.descriptor) ?? true);
}

let rowsByType: Map<string, Barred[]> | undefined;

function rowsOn(owner: JavaType): Barred[] {
  rowsByType ??= groupBy(BARRED, ({ type }) => type.replaceAll('.', '/'));
  return owner.outsideAncestors.flatMap(({ name }) => rowsByType?.get(name) ?? []);
}

function ruleFor(reference: Reference): Rule | null {
  // The jar's own constructor or override is followed into, and judged by what it calls.
  if (reference.target?.owner.origin === 'jar') return null;
  const row = rowsOn(reference.owner).find((each) => covers(each, reference));
  if (!row) return null;
  const rule = {
    ...SANDBOX_RULES[row.family],
    ...MEMBER_REMEDIES.find(({ members }) => members.test(reference.name))?.advice,
  };
  return row.isNamed ? rule : withDetail(rule, NOT_NAMED);
}

/** The JDK checks no permission when a thread interrupts itself, as code that catches `InterruptedException` does. */
function interruptsItself(use: MemberUse, facts: Facts): boolean {
  return use.reference.name === 'interrupt' && isCalledOnResultOf('currentThread', use, facts);
}

function judge(use: MemberUse, rule: Rule, facts: Facts): Draft[] {
  const { method, pc, reference, hasOperands } = use;
  const isSureHere = (): boolean => hasOperands && facts.graph.unguarded(method)(pc) && !interruptsItself(use, facts);
  if (reference.name !== 'getProperty') return inTaskCode(rule, memberSubject(use), use, isSureHere, facts);
  const keys = argumentOf(use, 0, facts);
  const barred = textsAmong(keys, 'string').filter((key) => !READABLE_PROPERTY.test(key));
  if (barred.length === 0 && keys.every(({ kind }) => kind === 'string')) return [];
  const subject = memberSubject(use, [barred.map((key) => `"${key}"`).join(' | ') || null]);
  return inTaskCode(rule, subject, use, () => barred.length > 0 && isSureHere(), facts);
}

/** What the sandbox denies to task code. The driver is exempt. */
export const sandbox: Check = {
  rules: Object.values(SANDBOX_RULES),
  run(facts): Draft[] {
    const inTasks = facts.graph.methodsReached((reach) => reach.has('task'));
    const rules = new Map<Reference, Rule | null>();
    const isBarred = (reference: Reference): boolean =>
      rules.set(reference, ruleFor(reference)).get(reference) !== null;
    return callsIn(inTasks, facts.linker, (owner) => rowsOn(owner).length > 0, isBarred).flatMap((use) =>
      judge(use, rules.get(use.reference) as Rule, facts),
    );
  },
};
