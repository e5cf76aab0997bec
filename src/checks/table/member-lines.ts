import type { Facts } from '../../analysis/facts.js';
import type { MemberUse } from '../../analysis/uses/use.js';
import { parameterTypes, simpleName } from '../../classfile/descriptor.js';
import { type Access, fitted } from '../../registry/index.js';
import { argumentOf, isResultUsed, onlyTexts } from '../shared/calls.js';
import type { Diagnostic } from '../shared/diagnostic.js';
import { memberSubject } from '../shared/subjects.js';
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
export function forLine(diagnostic: Diagnostic, use: MemberUse, facts: Facts): Diagnostic {
  const given = classesGiven(use, facts);
  const shown = given.map((classes) => classes?.map(simpleName).join(' | ') ?? null);
  const classes = given.find((each) => each !== null);
  const subject = classes ? memberSubject(use, shown) : diagnostic.subject;
  if (!diagnostic.rule.remedy) return { ...diagnostic, subject };
  const rule = fitted(diagnostic.rule, {
    kind: 'member',
    name: use.reference.name,
    access: accessOf(use),
    within: lineageOf(use.method.owner),
    given: classes?.length === 1 ? classes[0] : undefined,
    replaces: diagnostic.rule.cure?.kind === 'drop-default' ? classesReplaced(use, facts) : undefined,
  });
  return { ...diagnostic, rule, subject };
}
