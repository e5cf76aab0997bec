import { forEachConstant, type Method } from '../../analysis/code/method.js';
import type { Facts } from '../../analysis/facts.js';
import type { JavaType } from '../../analysis/types/java-type.js';
import type { Reference } from '../../analysis/types/linker.js';
import type { MemberUse } from '../../analysis/uses/use.js';
import { Tag } from '../../classfile/constant-pool.js';
import { binaryName } from '../../classfile/descriptor.js';
import { constantAt, opcodeAt } from '../../classfile/instructions.js';
import { Op } from '../../classfile/opcodes.js';
import type { Text } from '../../model/language.js';
import type { Rule } from '../../model/rule.js';
import { argumentOf, textsAmong } from '../calls.js';
import { type Check, type Draft, withDetail } from '../check.js';
import { memberSubject } from '../subjects.js';
import { inTaskCode } from '../task-code.js';
import { BARRED, type Barred, READABLE_PROPERTY } from './barred.js';
import { SANDBOX_RULES } from './rules.js';

const NOT_NAMED: Text = {
  en: 'The vendor does not name this member, but that ban covers it.',
  zh: '官方未逐一列出该成员，但它属于这项禁令的范围。',
};

function covers({ members, descriptor }: Barred, reference: Reference): boolean {
  const isMeant = (name: string): boolean =>
    name.endsWith('*') ? reference.name.startsWith(name.slice(0, -1)) : name === reference.name;
  return members.some(isMeant) && (descriptor?.test(reference.descriptor) ?? true);
}

/** Finds the sandbox's rule for a call, and remembers the answer. */
class Bans {
  private readonly rows = new Map<JavaType, readonly Barred[]>();
  private readonly rules = new Map<Reference, Rule | null>();

  on(owner: JavaType): readonly Barred[] {
    let rows = this.rows.get(owner);
    if (!rows) {
      const names = owner.outsideAncestors.length > 1 ? owner.outsideAncestors.map(({ name }) => binaryName(name)) : [];
      rows = names.length === 0 ? [] : BARRED.filter(({ type }) => names.includes(type));
      this.rows.set(owner, rows);
    }
    return rows;
  }

  ruleFor(reference: Reference): Rule | null {
    if (!this.rules.has(reference)) {
      // The jar's own constructor or override is followed into, and judged by what it calls.
      const isOwn = reference.target?.owner.origin === 'jar';
      const row = isOwn ? undefined : this.on(reference.owner).find((each) => covers(each, reference));
      const rule = row && SANDBOX_RULES[row.family];
      this.rules.set(reference, rule ? (row.isNamed ? rule : withDetail(rule, NOT_NAMED)) : null);
    }
    return this.rules.get(reference) ?? null;
  }
}

/** The JDK checks no permission when a thread interrupts itself, as code that catches `InterruptedException` does. */
function interruptsItself({ reference, method, pc }: MemberUse, facts: Facts): boolean {
  if (reference.name !== 'interrupt') return false;
  const { code, file } = method.declaration;
  const isCurrentThread = (origin: number): boolean =>
    origin >= 0 &&
    opcodeAt(code, origin) === Op.INVOKESTATIC &&
    file.pool.name(constantAt(code, origin)) === 'currentThread';
  return facts.values.in(method).call(pc).receiver.every(isCurrentThread);
}

function judge(use: MemberUse, rule: Rule, facts: Facts): Draft[] {
  const { method, pc, reference, hasOperands } = use;
  const isSureHere = (): boolean =>
    hasOperands && facts.graph.edges.unguarded(method)(pc) && !interruptsItself(use, facts);
  if (reference.name !== 'getProperty') return inTaskCode(rule, memberSubject(use), use, isSureHere, facts);
  const keys = argumentOf(use, 0, facts);
  const barred = textsAmong(keys, 'string').filter((key) => !READABLE_PROPERTY.test(key));
  if (barred.length === 0 && keys.every(({ kind }) => kind === 'string')) return [];
  const subject = memberSubject(use, [barred.map((key) => `"${key}"`).join(' | ') || null]);
  return inTaskCode(rule, subject, use, () => barred.length > 0 && isSureHere(), facts);
}

function judgeMethod(method: Method, bans: Bans, facts: Facts, drafts: Draft[]): void {
  const pool = facts.linker.poolOf(method.owner);
  forEachConstant(method.declaration, (pc, opcode, index, isIndirect) => {
    const tag = pool.raw.tag(index);
    if ((tag !== Tag.METHOD && tag !== Tag.INTERFACE_METHOD) || bans.on(pool.owner(index)).length === 0) return;
    const reference = pool.reference(index);
    const rule = bans.ruleFor(reference);
    if (!rule) return;
    const kind = isIndirect ? 'reference' : 'call';
    const expectsInterface = tag === Tag.INTERFACE_METHOD;
    drafts.push(
      ...judge({ method, pc, kind, reference, opcode, expectsInterface, hasOperands: !isIndirect }, rule, facts),
    );
  });
}

/** What the sandbox denies to task code. The driver is exempt. */
export const sandbox: Check = {
  rules: Object.values(SANDBOX_RULES),
  run(facts): Draft[] {
    const bans = new Bans();
    const drafts: Draft[] = [];
    for (const [method, { reach }] of facts.graph.methodNodes()) {
      if (reach.has('task')) judgeMethod(method, bans, facts, drafts);
    }
    return drafts;
  },
};
