import { Access } from '../../classfile/access.js';
import type { Name } from '../../classfile/symbols.js';
import { isMethod, isVirtual, type JavaMember, type JavaType } from './java-type.js';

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
  if (signature.name === '<init>') return owner.declared(signature) ?? null;
  for (let type: JavaType | null = owner; type; type = type.superType) {
    const member = type.declared(signature);
    if (member) return member;
  }
  return fromInterfaces(owner, signature);
}

/** The method that a virtual call runs on an instance of exactly `receiver` (JVMS 5.4.6). */
export function selectMethod(receiver: JavaType, signature: Name): JavaMember | null {
  for (let type: JavaType | null = receiver; type; type = type.superType) {
    const method = type.declared(signature);
    if (method && isVirtual(method)) return method;
  }
  return fromInterfaces(receiver, signature);
}

const interfaces = new WeakMap<JavaType, readonly JavaType[]>();

function interfacesOf(type: JavaType): readonly JavaType[] {
  let found = interfaces.get(type);
  if (!found) {
    found = [...withAncestors(type)].filter(({ isInterface }) => isInterface);
    interfaces.set(type, found);
  }
  return found;
}

/** Of the most specific declarations, one that has a body if there is one. */
function fromInterfaces(owner: JavaType, signature: Name): JavaMember | null {
  const candidates: JavaMember[] = [];
  for (const type of interfacesOf(owner)) {
    const member = type.declared(signature);
    if (member && (isVirtual(member) || !isMethod(member))) candidates.push(member);
  }
  if (candidates.length < 2) return candidates[0] ?? null;
  const replaced = new Set(candidates.flatMap((member) => member.owner.interfaces));
  for (const type of replaced) for (const parent of type.interfaces) replaced.add(parent);
  const specific = candidates.filter((member) => !replaced.has(member.owner));
  return specific.find(({ access }) => !(access & Access.ABSTRACT)) ?? specific[0] ?? null;
}
