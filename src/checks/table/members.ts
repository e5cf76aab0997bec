import type { Facts } from '../../analysis/facts.js';
import type { JavaType } from '../../analysis/types/java-type.js';
import type { Reference } from '../../analysis/types/linker.js';
import { linkFault } from '../../analysis/uses/link-faults.js';
import type { MemberUse, Override } from '../../analysis/uses/use.js';
import type { Rule } from '../../model/rule.js';
import { type Match, ruleForMember } from '../../registry/index.js';
import type { Check, Diagnostic, Subject } from '../shared/diagnostic.js';
import { memberApi, memberLabel, memberSubject } from '../shared/subjects.js';
import { forLine } from './member-lines.js';
import { withOneWarningPerFormat } from './one-warning.js';
import { isListedByName, lineageOf, supertypeRules } from './types.js';

/** The table's verdict on a member that links. */
export function matchOf({ owner, name, descriptor, target }: Reference): Match {
  return ruleForMember({
    use: descriptor[0] === '(' ? 'invoke' : 'field',
    lineage: owner.origin === 'missing' ? [owner.name] : lineageOf(owner),
    declaringType: (target?.owner ?? owner).name,
    name,
    descriptor,
  });
}

/** A type-wide row is reported once, at the class, and not again at its `super()` call or its overrides. */
function repeatsSupertype({ rule, level }: Match, holder: JavaType): boolean {
  return (level === 'type' || level === 'package') && supertypeRules(holder).some((each) => each.rule === rule);
}

function isSuperConstructor({ reference, method }: MemberUse): boolean {
  return reference.name === '<init>' && method.name === '<init>' && reference.owner === method.owner.superType;
}

function isHarmless({ status }: Rule): boolean {
  return status === 'supported' || status === 'unlisted';
}

function judgeUses(facts: Facts): Diagnostic[] {
  const known = new Map<Reference, { match: Match; subject: Subject; variesByLine: boolean }>();
  const diagnostics: Diagnostic[] = [];
  const byName = facts.uses.absentMembers.filter(({ reference }) => isListedByName(reference.owner));
  for (const use of facts.uses.members.concat(byName)) {
    const { reference, kind } = use;
    let judged = known.get(reference);
    if (!judged) {
      const match = matchOf(reference);
      const variesByLine =
        match.level !== 'unlisted' && (!isHarmless(match.rule) || reference.descriptor.includes('/Class;'));
      judged = { match, subject: memberSubject(use), variesByLine };
      known.set(reference, judged);
    }
    const { match, subject, variesByLine } = judged;
    // A call that cannot link is neither supported nor unlisted.
    if (isHarmless(match.rule) && linkFault(use)) continue;
    if (isSuperConstructor(use) && repeatsSupertype(match, use.method.owner)) continue;
    const diagnostic = { rule: match.rule, subject: kind === subject.kind ? subject : { ...subject, kind }, site: use };
    diagnostics.push(variesByLine ? forLine(diagnostic, use, facts) : diagnostic);
  }
  return diagnostics;
}

function judgeOverride(override: Override): Diagnostic[] {
  const { method, overridden } = override;
  const { owner, name, descriptor } = overridden;
  const match = ruleForMember({
    use: 'override',
    lineage: lineageOf(method.owner),
    declaringType: owner.name,
    name,
    descriptor,
  });
  if (repeatsSupertype(match, method.owner)) return [];
  const label = `@Override ${memberLabel(owner, overridden)}`;
  return [
    { rule: match.rule, subject: { kind: 'override', api: memberApi(owner, overridden), label }, site: override },
  ];
}

/** Calls, references, fields and overrides, against the table. */
export const tableMembers: Check = {
  rules: [],
  run: (facts) => withOneWarningPerFormat(judgeUses(facts), facts).concat(facts.uses.overrides.flatMap(judgeOverride)),
};
