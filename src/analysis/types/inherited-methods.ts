// What a class's supertypes ask of it: abstract methods to implement, and final methods to leave alone.

import { Access } from '../../classfile/access.js';
import { memoised } from '../../model/memoised.js';
import { isInSamePackage } from './access-control.js';
import { isVirtual, type JavaMember, type JavaType } from './java-type.js';
import { selectMethod, withAncestors } from './resolve.js';

type Methods = readonly JavaMember[];

const NONE: Methods = [];

/** Computes each class's list from its superclass's. It loops, because a hierarchy can be too deep for recursion. */
function alongSuperclasses(step: (type: JavaType, inherited: Methods) => Methods): (type: JavaType | null) => Methods {
  const known = new WeakMap<JavaType, Methods>();
  const listOf = (type: JavaType | null): Methods => (type && known.get(type)) ?? NONE;
  return (type) => {
    const pending: JavaType[] = [];
    for (let next = type; next && !known.has(next); next = next.superType) pending.push(next);
    for (const each of pending.reverse()) known.set(each, step(each, listOf(each.superType)));
    return listOf(type);
  };
}

function virtualMethods(type: JavaType, flag: number): Methods {
  return type.members.filter((member) => (member.access & flag) !== 0 && isVirtual(member));
}

const abstractMethodsOf = memoised((anInterface: JavaType) =>
  [...withAncestors(anInterface)].flatMap((type) => virtualMethods(type, Access.ABSTRACT)),
);

const stillAbstract = alongSuperclasses((type, inherited) => {
  const isAbstract = (type.access & Access.ABSTRACT) !== 0;
  if (!type.loaded && !isAbstract) return NONE;
  const isOpen = ({ signature }: JavaMember): boolean =>
    ((selectMethod(type, signature)?.access ?? Access.ABSTRACT) & Access.ABSTRACT) !== 0;
  const open = inherited.filter(isOpen);
  for (const parent of type.interfaces) for (const each of abstractMethodsOf(parent)) if (isOpen(each)) open.push(each);
  if (isAbstract) for (const each of virtualMethods(type, Access.ABSTRACT)) open.push(each);
  return open.length === 0 ? NONE : [...new Set(open)];
});

/** The abstract methods that would throw `AbstractMethodError` if called on an instance of the class (JVMS 5.4.6). */
export function unimplementedMethods(type: JavaType): Methods {
  return type.isPartlyUnknown ? NONE : stillAbstract(type);
}

/** Java SE never makes a method final that a class could override before. */
const finalMethodsOf = alongSuperclasses((type, inherited) => {
  const own = type.origin === 'jdk' ? NONE : virtualMethods(type, Access.FINAL);
  return own.length === 0 ? inherited : [...own, ...inherited];
});

/** A final method that the class overrides, for which the JVM refuses to load it (JVMS 5.3.5). */
export function overriddenFinalMethod(type: JavaType): JavaMember | undefined {
  return finalMethodsOf(type.superType).find(({ signature, access, owner }) => {
    const own = type.declared(signature);
    return own && isVirtual(own) && (access & (Access.PUBLIC | Access.PROTECTED) || isInSamePackage(type, owner));
  });
}
