// The links of `ChainMapper` and `ChainReducer`, each of which the driver adds with its four classes.
import type { Facts } from '../../../analysis/facts.js';
import { type Definition, definitionsOf, instructionOf } from '../../../analysis/ir/def-use.js';
import type { JavaType } from '../../../analysis/types/java-type.js';
import type { MemberUse } from '../../../analysis/uses/use.js';
import { groupBy } from '../../../model/group-by.js';
import { argumentOf, onlyTexts, usesOf } from '../../shared/calls.js';
import { isOptional } from '../code/conditions.js';
import { mayBeSubtype } from '../code/origin.js';
import { SLOTS, taskOf } from '../code/task.js';
import { aboutClass, castFailure, type Fault, nameOf, placeOf, SLOT_NAMES } from '../fault.js';
import { chainType } from '../rules.js';

const ADDERS = ['mapreduce/lib/chain', 'mapred/lib'].flatMap((folder) => [
  `${folder}/ChainMapper.addMapper`,
  `${folder}/ChainReducer.setReducer`,
  `${folder}/ChainReducer.addMapper`,
]);
/** The places of the link's class, of its input key and of its output key among the arguments. */
const [TASK, INPUT, OUTPUT] = [1, 2, 4];

function classAt(use: MemberUse, index: number, facts: Facts): JavaType | null {
  const [name, other] = onlyTexts(argumentOf(use, index, facts), 'class') ?? [];
  return name && name[0] !== '[' && !other ? facts.hierarchy.type(name) : null;
}

function jobOf(use: MemberUse): Definition | undefined {
  const call = instructionOf(use);
  const [job, other] = call ? definitionsOf(use.method, call, 0) : [];
  return other === undefined ? job : undefined;
}

function linkFaults(before: MemberUse, link: MemberUse, facts: Facts): Fault[] {
  const task = classAt(link, TASK, facts);
  return SLOTS.flatMap((slot, offset) => {
    const given = classAt(before, OUTPUT + offset, facts);
    const declared = classAt(link, INPUT + offset, facts);
    if (!given || !declared) return [];
    const { casts = [], execution } = task ? taskOf(task, 'Mapper', facts) : {};
    const fixed = casts.filter((cast) => cast.slot === slot && execution && !isOptional(cast.point, execution));
    const taken = [declared, ...fixed.map(({ type }) => type)].find((type) => !mayBeSubtype(given, type));
    // A link may write a subclass of what it declares, and that may pass a cast.
    if (!taken || (taken !== declared && mayBeSubtype(taken, given))) return [];
    const place = placeOf(before, facts);
    return {
      rule: chainType,
      site: link,
      subject: aboutClass(taken, `${slot}: ${nameOf(given)} -> ${nameOf(taken)}`),
      detail: {
        en: `This one takes its ${slot} as ${nameOf(taken)}; the link at ${place} gives ${nameOf(given)}.`,
        zh: `这一环把${SLOT_NAMES[slot].zh}当作 ${nameOf(taken)}；而 ${place} 的那一环给出 ${nameOf(given)}。`,
      },
      exception:
        taken === declared
          ? `java.lang.IllegalArgumentException: The … ${slot} class does not match the …`
          : castFailure(given, taken),
      isCertain: true,
    };
  });
}

/** Only links that follow each other in straight-line code are known to be neighbours. */
export function chainFaults(facts: Facts): Fault[] {
  const byBlock = groupBy(usesOf(facts, ...ADDERS), (use) => instructionOf(use)?.block);
  return [...byBlock.values()].flatMap((uses) =>
    uses
      .toSorted((left, right) => left.pc - right.pc)
      .flatMap((link, at, sorted) => {
        const before = sorted[at - 1];
        if (!before || link.reference.name !== 'addMapper' || before.reference.owner !== link.reference.owner)
          return [];
        return jobOf(link) !== undefined && jobOf(link) === jobOf(before) ? linkFaults(before, link, facts) : [];
      }),
  );
}
