import type { Facts } from '../../../analysis/facts.js';
import { isInJar, isVirtual, type JavaMember, type JavaType } from '../../../analysis/types/java-type.js';
import type { Reference } from '../../../analysis/types/linker.js';
import { selectMethod, withDescendants } from '../../../analysis/types/resolve.js';
import { Access } from '../../../classfile/access.js';
import { isOnly, type Origin, type Point } from './origin.js';

/** The methods that a call may run on an instance of any class of the jar below the type. */
export function overridesOf(method: JavaMember, type: JavaType): Set<JavaMember | null> {
  const concrete = [...withDescendants(type)].filter(({ access }) => !(access & Access.ABSTRACT));
  return new Set(concrete.map((each) => selectMethod(each, method.signature)));
}

/** The one method that a call can run. A bundled library's code is left alone, unless the instance inherits it. */
export function onlyTarget(
  { frame, instruction }: Point,
  { owner, target }: Reference,
  receivers: readonly Origin[],
  { libraries }: Facts,
): JavaMember | null {
  if (!target) return null;
  let candidates = new Set<JavaMember | null>([target]);
  if (instruction.variant === 'virtual' && isVirtual(target)) {
    const isExact = receivers.length > 0 && receivers.every(({ source }) => source === 'self' || source === 'new');
    if (isExact) candidates = new Set(receivers.map(({ type }) => type && selectMethod(type, target.signature)));
    else if (isInJar(owner)) candidates = overridesOf(target, owner);
    else return null;
  }
  const [only = null] = candidates;
  if (candidates.size !== 1 || !only) return null;
  if (!isInJar(only.owner) || isOnly(receivers, 'self')) return only;
  const library = libraries.of(only.owner);
  return library === null || library === libraries.of(frame.method.owner) ? only : null;
}
