// Decides each fix. A check asks in order to say what the command would do, and `fix` carries out the same answer.

import { type Facts, gatherFacts } from '../../analysis/facts.js';
import { isCaught } from '../../analysis/ir/guards.js';
import { mentionsIn } from '../../analysis/ir/method.js';
import { linkFault } from '../../analysis/uses/link-faults.js';
import type { MemberUse } from '../../analysis/uses/use.js';
import { isResultUsed } from '../../checks/shared/calls.js';
import type { Diagnostic, DiagnosticSite } from '../../checks/shared/diagnostic.js';
import { Access } from '../../classfile/access.js';
import { simpleName } from '../../classfile/descriptor.js';
import { Op } from '../../classfile/opcodes.js';
import type { CallEdit, FixPlan } from '../../model/fix-plan.js';
import type { Text } from '../../model/language.js';
import { memoised } from '../../model/memoised.js';
import type { Cure } from '../../model/rule.js';
import { ALIGNMENT, LONGEST_MOVABLE_CODE } from './code-editor.js';
import { LARGEST_POOL, MOST_CONSTANTS_PER_EDIT } from './pool-editor.js';
import { checkDefaultPreconditions, checkNoOverride, checkTuningPreconditions } from './preconditions.js';
import { FIXED, LEFT } from './reasons.js';
import { checkRemovalPreconditions } from './remove-hadoop.js';

/** What a `Job` throws where a setter comes after submission, or a query before it. */
const WRONG_STATE: ReadonlySet<string> = new Set(['java/lang/IllegalStateException']);
/** A query whose answer is dropped serves only to throw, so any handler that would catch that counts. */
const WRONG_STATE_OR_WIDER: ReadonlySet<string> = new Set([
  ...WRONG_STATE,
  'java/lang/RuntimeException',
  'java/lang/Exception',
  'java/lang/Throwable',
]);
const WRONG_VERSION: ReadonlySet<string> = new Set([
  'java/lang/IncompatibleClassChangeError',
  'java/lang/LinkageError',
]);

function left(reason: Text): FixPlan {
  return { edits: [], reason };
}

/** A line may serve other jobs than the chosen ones, and other arguments, and must stay right for them all. */
const everyJob = memoised((facts: Facts): readonly Facts[] => {
  if (facts.scope === 'jar') return [facts];
  const found = gatherFacts(facts, { main: [], reachable: false });
  const known = new Set(found.jobs.map(({ main }) => main));
  const main = facts.jobs.map((job) => job.main).filter((name) => !known.has(name));
  return main.length === 0 ? [found] : [found, gatherFacts(facts, { main, reachable: false })];
});

/** The chosen jobs are asked first, since following the others takes time. */
function checkForEveryJob(use: MemberUse, facts: Facts, check: (view: Facts) => Text | null): Text | null {
  const first = checkNoOverride(use, facts) ?? check(facts);
  if (first) return first;
  const others = everyJob(facts).filter((view) => view !== facts && view.graph.reachOfSite(use).hasJobs('any'));
  return others.reduce<Text | null>((found, view) => found ?? check(view), null);
}

/** Whether the class would still fit its format if every use of Hadoop in it grew. */
function hasRoom({ method }: MemberUse, { uses }: Facts): boolean {
  const { code, file } = method.declaration;
  const inMethod = uses.membersByMethod.get(method)?.length ?? 0;
  const inClass = file.outline.firstSite(file.outline.memberCount);
  return (
    code.length + ALIGNMENT * inMethod <= LONGEST_MOVABLE_CODE &&
    file.pool.size + MOST_CONSTANTS_PER_EDIT * Math.min(inClass, file.pool.size) <= LARGEST_POOL
  );
}

function edited(kind: CallEdit['kind'], { method, pc }: MemberUse, reason: Text): FixPlan {
  return { edits: [{ kind, entry: method.owner.loaded.entry, method: method.position, pc }], reason };
}

function relinkHandle({ method, pc, reference }: MemberUse, reason: Text): FixPlan {
  const { owner } = method;
  if (owner.named('$deserializeLambda$').length > 0) return left(LEFT.serializable);
  const { entry, file } = owner.loaded;
  const held = mentionsIn(method).find(
    (each) => each.pc === pc && each.opcode === Op.INVOKEVIRTUAL && file.pool.name(each.index) === reference.name,
  );
  return held ? { edits: [{ kind: 'relink-handle', entry, member: held.index }], reason } : left(LEFT.noCall);
}

function relink(use: MemberUse, facts: Facts): FixPlan {
  const { owner, target } = use.reference;
  const isSameMethod = target !== null && (target.access & (Access.PUBLIC | Access.STATIC)) === Access.PUBLIC;
  if (use.opcode !== Op.INVOKEVIRTUAL || linkFault(use) !== 'now-interface' || !isSameMethod) {
    return left(LEFT.notRelinkable);
  }
  if (isCaught(use, WRONG_VERSION)) return left(LEFT.probesVersion);
  if (!hasRoom(use, facts)) return left(LEFT.tooLarge);
  const reason = FIXED.nowInterface(simpleName(owner.name));
  if (use.kind === 'reference') return relinkHandle(use, reason);
  return use.hasOperands ? edited('relink', use, reason) : left(LEFT.noCall);
}

function planCallFix(fix: Exclude<Cure, { kind: 'remove-entries' }>, use: MemberUse, facts: Facts): FixPlan {
  const { loaded, isOnClasspath } = use.method.owner;
  if (loaded.container !== '' || isOnClasspath) return left(LEFT.inOtherJar);
  if (fix.kind === 'relink') return relink(use, facts);
  if (!use.hasOperands) return left(LEFT.noCall);
  if (isResultUsed(use)) return left(LEFT.resultUsed);
  const isQuery = use.opcode !== Op.INVOKESTATIC && !use.reference.descriptor.endsWith(')V');
  if (isCaught(use, isQuery ? WRONG_STATE_OR_WIDER : WRONG_STATE)) return left(LEFT.probesState);
  if (fix.kind === 'drop-jar-class' && !hasRoom(use, facts)) return left(LEFT.tooLarge);
  const unmet = checkForEveryJob(use, facts, (view) =>
    fix.kind === 'drop-default'
      ? checkDefaultPreconditions(use, fix, view)
      : checkTuningPreconditions(use, fix.writes, view),
  );
  if (unmet) return left(unmet);
  switch (fix.kind) {
    case 'drop-default':
      return edited('drop', use, FIXED.restatesDefault(fix.value.slice(fix.value.lastIndexOf('.') + 1)));
    case 'drop-call':
      return edited('drop', use, fix.writes.keys.length > 0 ? FIXED.onlyTunes : FIXED.hasNoEffect);
    case 'drop-jar-class':
      return edited('drop-argument', use, FIXED.findsJar);
  }
}

function removeHadoop(facts: Facts): FixPlan {
  const unmet = checkRemovalPreconditions(facts);
  return unmet ? left(unmet) : { edits: [{ kind: 'remove-hadoop' }], reason: FIXED.bundled };
}

function removeSignatures({ artifact }: Facts): FixPlan {
  if (!artifact.signatures.some(({ container, stale }) => container === '' && stale)) return left(LEFT.inOtherJar);
  return { edits: [{ kind: 'remove-signatures' }], reason: FIXED.staleSignature };
}

function isMemberUse(site: DiagnosticSite): site is MemberUse {
  return site !== null && 'reference' in site;
}

function planOne(fix: Cure, { rule, site }: Diagnostic, facts: Facts): FixPlan {
  if (fix.kind === 'remove-entries') {
    return rule.id === 'jar.bundled-hadoop' ? removeHadoop(facts) : removeSignatures(facts);
  }
  if (isMemberUse(site)) return planCallFix(fix, site, facts);
  return left(fix.kind === 'relink' ? LEFT.notRelinkable : LEFT.ownMethod);
}

/** `copies` are the diagnostics of one finding, one for each copy that the compiler made. All are fixed, or none. */
export function planFix(fix: Cure, copies: readonly Diagnostic[], facts: Facts): FixPlan {
  const plans = copies.map((diagnostic) => planOne(fix, diagnostic, facts));
  const edits = plans.flatMap((each) => each.edits);
  return plans.find((each) => each.edits.length === 0) ?? { ...(plans[0] as FixPlan), edits };
}
