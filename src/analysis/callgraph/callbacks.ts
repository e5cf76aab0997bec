import { Access } from '../../classfile/access.js';
import { memoised } from '../../model/memoised.js';
import { hasBody, type Method } from '../ir/method.js';
import { isVirtual, type JavaType } from '../types/java-type.js';
import { selectMethod, withAncestors } from '../types/resolve.js';

const callableFromOutside = memoised(({ members, loaded }: JavaType) =>
  members.filter(
    (member) =>
      member.access & (Access.PUBLIC | Access.PROTECTED) &&
      isVirtual(member) &&
      (loaded || !(member.access & Access.FINAL)),
  ),
);

/** The methods of an instance that code outside the jar can call: Hadoop, the JDK, or a library that we cannot see. */
export function callbacksOf(type: JavaType): Set<Method> {
  const callbacks = new Set<Method>();
  // A supertype whose methods are unknown may declare any that is public or protected.
  for (const declarer of type.isPartlyUnknown ? withAncestors(type) : type.outsideAncestors) {
    for (const { signature } of callableFromOutside(declarer)) {
      const selected = selectMethod(type, signature);
      if (hasBody(selected)) callbacks.add(selected);
    }
  }
  return callbacks;
}
