import { Access } from '../../classfile/access.js';
import { memoised } from '../../model/memoised.js';
import { hasBody, type Method } from '../ir/method.js';
import { isVirtual, type JavaMember, type JavaType } from '../types/java-type.js';
import { selectMethod, withAncestors } from '../types/resolve.js';

const SERIALIZATION_HOOKS = new Set(['readObject', 'readObjectNoData', 'readResolve', 'writeObject', 'writeReplace']);

const overridableIn = memoised((type: JavaType) =>
  type.members.filter((member) => isVirtual(member) && !(member.access & Access.FINAL)),
);

/** The methods of an instance that code outside the jar can call: Hadoop, the JDK, or a library that we cannot see. */
export function callbacksOf(type: JavaType): Set<Method> {
  const callbacks = new Set<Method>();
  // A supertype whose methods are unknown may declare any that is public or protected.
  const declarers = type.isPartlyUnknown ? withAncestors(type) : type.outsideAncestors;
  for (const declarer of declarers) {
    for (const { signature, access } of overridableOrOwn(declarer)) {
      const selected = access & (Access.PUBLIC | Access.PROTECTED) ? selectMethod(type, signature) : null;
      if (hasBody(selected)) callbacks.add(selected);
    }
  }
  return callbacks;
}

function overridableOrOwn(type: JavaType): readonly JavaMember[] {
  return type.origin === 'jar' ? type.members.filter(isVirtual) : overridableIn(type);
}

/** What Java's serialization calls by name on this class's part of an instance. */
export function serializationHooksOf(type: JavaType): Method[] {
  if (!type.inherits('java/io/Serializable')) return [];
  return type.members.filter(({ name }) => SERIALIZATION_HOOKS.has(name)).filter(hasBody);
}
