import type { Facts } from '../../analysis/facts.js';
import type { MemberUse } from '../../analysis/uses/use.js';
import { parameterTypes, simpleName } from '../../classfile/descriptor.js';
import { argumentOf, isResultUsed, onlyTexts } from '../../drafts/calls.js';
import type { Draft } from '../../drafts/draft.js';
import { memberSubject } from '../../drafts/subjects.js';
import { type Access, fitted } from '../../registry/index.js';
import { lineageOf } from './types.js';

/** For each parameter, the classes that it can be given. Null where it takes no class, or they are not all known. */
function classesGiven(use: MemberUse, facts: Facts): (string[] | null)[] {
  return parameterTypes(use.reference.descriptor).map((type, index) =>
    type === 'Ljava/lang/Class;' ? onlyTexts(argumentOf(use, index, facts), 'class') : null,
  );
}

function classesReplaced(use: MemberUse, { values }: Facts): string[] {
  return values.replacedAt(use).values.flatMap((name) => name?.replaceAll('.', '/') ?? []);
}

function accessOf(use: MemberUse): Access | undefined {
  if (use.kind === 'field' || use.reference.descriptor.endsWith(')V')) return undefined;
  // Whoever calls a method reference may take its result.
  return use.kind === 'reference' || isResultUsed(use) ? 'read' : 'discard';
}

/** Shows which classes a call is given, and picks the remedy that fits the line. */
export function forLine(draft: Draft, use: MemberUse, facts: Facts): Draft {
  const given = classesGiven(use, facts);
  const shown = given.map((classes) => classes?.map(simpleName).join(' | ') ?? null);
  const classes = given.find((each) => each !== null);
  const subject = classes ? memberSubject(use, shown) : draft.subject;
  if (!draft.rule.remedy) return { ...draft, subject };
  const rule = fitted(draft.rule, {
    kind: 'member',
    name: use.reference.name,
    access: accessOf(use),
    within: lineageOf(use.method.owner),
    given: classes?.length === 1 ? classes[0] : undefined,
    replaces: draft.rule.cure?.kind === 'drop-default' ? classesReplaced(use, facts) : undefined,
  });
  return { ...draft, rule, subject };
}
