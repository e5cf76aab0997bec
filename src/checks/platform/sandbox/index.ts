import type { Facts } from '../../../analysis/facts.js';
import type { JavaType } from '../../../analysis/types/java-type.js';
import type { Reference } from '../../../analysis/types/linker.js';
import { callsIn } from '../../../analysis/uses/calls-in.js';
import type { MemberUse } from '../../../analysis/uses/use.js';
import { Access } from '../../../classfile/access.js';
import type { Rule } from '../../../model/rule.js';
import { type Check, type Diagnostic, withDetail } from '../../shared/diagnostic.js';
import { reachedMethods } from '../../shared/jobs.js';
import { memberApi, memberSubject } from '../../shared/subjects.js';
import { inTaskCode } from '../../shared/task-code.js';
import { GIVEN_A_FILE, rowFor, rowsOn } from './barred.js';
import { Conditions, clueOf, cluesOn, type Ruling } from './conditions.js';
import { CAVEATS, NOT_NAMED } from './details.js';
import { failsWhenCalled } from './method-references.js';
import { adviceFor } from './remedies.js';
import type { Row } from './row.js';
import { SANDBOX_RULES } from './rules.js';

/** A type that nothing supplies has no known ancestors, not even itself. */
const lineageOf = (type: JavaType): string[] => [type, ...type.outsideAncestors].map(({ name }) => name);

/** Hadoop's libraries and the JDK's desktop have too many members that open a file for each to have a row. */
function hasFewRows({ origin, name }: JavaType): boolean {
  return origin === 'dependency' || (origin === 'jdk' && /^java(?:\/awt|x\/(?:sound|swing))\//.test(name));
}

function hasRows(owner: JavaType): boolean {
  return hasFewRows(owner) || rowsOn(lineageOf(owner)).length > 0;
}

function barredBy({ owner, name, descriptor, target }: Reference): Row | undefined {
  // A constructor or override that we can read is followed into, and judged by what it calls.
  if (target?.hasBody || target?.owner.origin === 'jar') return undefined;
  const isGivenFile = hasFewRows(owner) && GIVEN_A_FILE.descriptor?.test(descriptor);
  return rowFor(lineageOf(owner), name, descriptor) ?? (isGivenFile ? GIVEN_A_FILE : undefined);
}

/**
 * The type by which baselines and ignores name a call: a library's type as the code names it, and for a final class of
 * the JDK the ancestor whose method it overrides, as `Field` does `AccessibleObject.setAccessible`.
 */
function namingType({ owner, target }: Reference): JavaType {
  if (!target || target.owner.origin === 'dependency') return owner;
  const { owner: declarer, signature, name } = target;
  if (declarer.origin !== 'jdk' || !(declarer.access & Access.FINAL) || name === '<init>') return declarer;
  return declarer.outsideAncestors.find((type) => type !== declarer && type.declared(signature)) ?? declarer;
}

function judge(use: MemberUse, row: Row, ruling: NonNullable<Ruling>, facts: Facts): Diagnostic[] {
  const { evidence, family, type } = row;
  const { method, pc, reference, hasOperands } = use;
  const subject = { ...memberSubject(use, [ruling.shown ?? null]), api: memberApi(namingType(reference), reference) };
  const listed: Rule = { ...SANDBOX_RULES[family], ...adviceFor(family, type, reference.name) };
  // How surely a task gets to a risk makes no difference, so it keeps its own words.
  const asRisk = (rule: Rule): Diagnostic[] =>
    inTaskCode(listed, subject, use, () => false, facts).map((diagnostic) => ({ ...diagnostic, rule }));
  if (family === 'permission') return asRisk(listed);
  if (row === GIVEN_A_FILE) return asRisk({ ...withDetail(listed, CAVEATS.givenFile), status: 'risk' });
  const caveat = evidence === 'tolerated' || evidence === 'sometimes' ? CAVEATS[evidence] : ruling.caveat;
  if (caveat) return asRisk({ ...withDetail(listed, caveat), status: 'risk' });
  const rule = evidence === 'named' ? listed : withDetail(listed, NOT_NAMED);
  const isSure = (): boolean => facts.graph.unguarded(method)(pc) && (hasOperands || failsWhenCalled(use, facts));
  return inTaskCode(rule, subject, use, isSure, facts);
}

/** What the sandbox denies to task code. The driver is exempt. */
export const sandbox: Check = {
  rules: Object.values(SANDBOX_RULES),
  run(facts): Diagnostic[] {
    const inTasks = reachedMethods(facts).filter((method) => facts.graph.reachOf(method).has('task'));
    // One pass finds the barred calls and the clues, as a fat jar has a million calls in task code.
    const calls = callsIn(
      inTasks,
      facts.linker,
      (owner) => hasRows(owner) || cluesOn(owner).length > 0,
      (reference) => barredBy(reference) !== undefined || clueOf(reference) !== undefined,
    );
    const conditions = new Conditions(facts, inTasks, calls);
    return calls.flatMap((use) => {
      const row = barredBy(use.reference);
      const ruling = row && conditions.rule(row.condition, use);
      return ruling ? judge(use, row, ruling, facts) : [];
    });
  },
};
