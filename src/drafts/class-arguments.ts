import type { Facts } from '../analysis/facts.js';
import type { Site } from '../analysis/ir/method.js';
import type { JavaMember, JavaType } from '../analysis/types/java-type.js';
import type { MemberUse } from '../analysis/uses/use.js';
import { simpleName } from '../classfile/descriptor.js';
import { argumentOf, textsAmong } from './calls.js';
import type { Subject } from './draft.js';
import { memberSubject } from './subjects.js';

export interface ClassArgument {
  readonly spot: Site;
  readonly subject: Subject;
}

/**
 * Where a call is given a class that `isWanted`. If the class comes through a helper's parameter, the spot is the
 * call of the helper, which is where each job differs.
 */
export function classArguments(
  use: MemberUse,
  index: number,
  facts: Facts,
  isWanted: (type: JavaType) => boolean,
): ClassArgument[] {
  const values = argumentOf(use, index, facts);
  const found = (spot: Site, names: readonly string[], helper?: JavaMember): ClassArgument[] => {
    const wanted = names.filter((name) => name[0] !== '[' && isWanted(facts.hierarchy.type(name)));
    const shown = Array.from({ length: index + 1 }, (_, at) =>
      at === index ? wanted.map(simpleName).join(' | ') : null,
    );
    const subject = memberSubject(use, shown);
    const through = helper ? ` [${simpleName(helper.owner.name)}.${helper.name}]` : '';
    return wanted.length > 0 ? [{ spot, subject: { ...subject, label: subject.label + through } }] : [];
  };
  const passed = values.flatMap((value) =>
    value.kind === 'parameter' ? facts.passedClasses.to(use.method, value.index) : [],
  );
  return [
    ...found(use, textsAmong(values, 'class')),
    ...passed.flatMap((each) => found(each, [each.name], each.helper)),
  ];
}

/** Not one of Hadoop's or Java's own. */
export function isBroughtByJob({ origin }: JavaType): boolean {
  return origin === 'jar' || origin === 'classpath' || origin === 'missing';
}
