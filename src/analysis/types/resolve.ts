import { Access } from '../../classfile/access.js';
import type { Name } from '../../classfile/symbols.js';
import { memoised } from '../../model/memoised.js';
import { isMethod, isVirtual, type JavaMember, type JavaType, lookUp } from './java-type.js';

/** The type and all that it inherits from, nearest first. */
export function withAncestors(type: JavaType): Set<JavaType> {
  const found = new Set([type]);
  for (const each of found) for (const parent of each.parents) found.add(parent);
  return found;
}

/** The type and all below it, nearest first. */
export function withDescendants(type: JavaType): Set<JavaType> {
  const found = new Set([type]);
  for (const each of found) for (const subtype of each.subtypes) found.add(subtype);
  return found;
}

/** The member that a reference to `owner` links to (JVMS 5.4.3.2 to 5.4.3.4). */
export function resolveMember(owner: JavaType, signature: Name): JavaMember | null {
  const own = owner.declared(signature);
  if (own) return own;
  owner.resolutions ??= new Map();
  return lookUp(owner.resolutions, owner, signature, resolveInherited);
}

/** The method that a virtual call runs on an instance of exactly `receiver` (JVMS 5.4.6). */
export function selectMethod(receiver: JavaType, signature: Name): JavaMember | null {
  const own = receiver.declared(signature);
  if (own && isVirtual(own)) return own;
  // A class that adds no interface inherits just what its superclass selects, so siblings share one table.
  const heir = receiver.interfaces.length === 0 ? receiver.superType : receiver;
  if (!heir) return null;
  heir.selections ??= new Map();
  return lookUp(heir.selections, heir, signature, selectUncached);
}

function resolveInherited(owner: JavaType, signature: Name): JavaMember | null {
  if (signature.name === '<init>') return null;
  const isField = signature.descriptor[0] !== '(';
  for (let type: JavaType | null = owner; type; type = type.superType) {
    const member = type.declared(signature);
    // An interface inherits only the public methods of `Object`.
    if (member && (!owner.isInterface || member.access & Access.PUBLIC)) return member;
    // Field lookup tries a class's interfaces before its superclass.
    for (const parent of isField ? type.interfaces : []) {
      const constant = fromInterfaces(parent, signature);
      if (constant) return constant;
    }
  }
  return isField ? null : fromInterfaces(owner, signature);
}

function selectUncached(receiver: JavaType, signature: Name): JavaMember | null {
  for (let type: JavaType | null = receiver; type; type = type.superType) {
    const method = type.declared(signature);
    if (method && isVirtual(method)) return method;
  }
  return fromInterfaces(receiver, signature);
}

const interfacesOf = memoised((type: JavaType) => [...withAncestors(type)].filter(({ isInterface }) => isInterface));

/** Chooses among the maximally specific declarations (JVMS 5.4.3.3), and prefers a default method to an abstract one. */
function fromInterfaces(owner: JavaType, signature: Name): JavaMember | null {
  const candidates: JavaMember[] = [];
  for (const type of interfacesOf(owner)) {
    const member = type.declared(signature);
    if (member && (isVirtual(member) || !isMethod(member))) candidates.push(member);
  }
  if (candidates.length < 2) return candidates[0] ?? null;
  const overridden = new Set(candidates.flatMap((member) => member.owner.interfaces));
  for (const type of overridden) for (const parent of type.interfaces) overridden.add(parent);
  const specific = candidates.filter((member) => !overridden.has(member.owner));
  return specific.find(({ access }) => !(access & Access.ABSTRACT)) ?? specific[0] ?? null;
}
