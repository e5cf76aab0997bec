// What a class's supertypes ask of it: abstract methods to implement, and final methods to leave alone.

import { Access } from '../../classfile/access.js';
import { memoised } from '../../model/memoised.js';
import { isInSamePackage } from './access-control.js';
import { isVirtual, type JavaMember, type JavaType } from './java-type.js';
import { selectMethod, withAncestors } from './resolve.js';

type Methods = readonly JavaMember[];
type Memo = WeakMap<JavaType, Methods>;

const NONE: Methods = [];
const unimplemented: Memo = new WeakMap();
const finals: Memo = new WeakMap();

/** Computes each class's list from its superclass's. It loops, because a hierarchy can be too deep for recursion. */
function foldSuperclasses(type: JavaType, memo: Memo, step: (type: JavaType, inherited: Methods) => Methods): Methods {
  const pending: JavaType[] = [];
  let next: JavaType | null = type;
  for (; next && !memo.has(next); next = next.superType) pending.push(next);
  let methods = (next && memo.get(next)) ?? NONE;
  for (const each of pending.reverse()) {
    methods = step(each, methods);
    memo.set(each, methods);
  }
  return methods;
}

function virtualMethods(type: JavaType, flag: number): Methods {
  return type.members.filter((member) => (member.access & flag) !== 0 && isVirtual(member));
}

const abstractMethodsOf = memoised((anInterface: JavaType) =>
  [...withAncestors(anInterface)].flatMap((type) => virtualMethods(type, Access.ABSTRACT)),
);

function stillAbstract(type: JavaType, inherited: Methods): Methods {
  const isAbstract = (type.access & Access.ABSTRACT) !== 0;
  if (!type.loaded && !isAbstract) return NONE;
  const isOpen = ({ signature }: JavaMember): boolean =>
    ((selectMethod(type, signature)?.access ?? Access.ABSTRACT) & Access.ABSTRACT) !== 0;
  const open = inherited.filter(isOpen);
  for (const parent of type.interfaces) for (const each of abstractMethodsOf(parent)) if (isOpen(each)) open.push(each);
  if (isAbstract) for (const each of virtualMethods(type, Access.ABSTRACT)) open.push(each);
  return open.length === 0 ? NONE : [...new Set(open)];
}

/** The abstract methods that would throw `AbstractMethodError` if called on an instance of the class (JVMS 5.4.6). */
export function unimplementedMethods(type: JavaType): Methods {
  return type.isPartlyUnknown ? NONE : foldSuperclasses(type, unimplemented, stillAbstract);
}

/** Java SE never makes a method final that a class could override before. */
function withOwnFinals(type: JavaType, inherited: Methods): Methods {
  const own = type.origin === 'jdk' ? NONE : virtualMethods(type, Access.FINAL);
  return own.length === 0 ? inherited : [...own, ...inherited];
}

/** A final method that the class overrides, for which the JVM refuses to load it (JVMS 5.3.5). */
export function overriddenFinalMethod(type: JavaType): JavaMember | undefined {
  const inherited = type.superType ? foldSuperclasses(type.superType, finals, withOwnFinals) : NONE;
  return inherited.find(({ signature, access, owner }) => {
    const own = type.declared(signature);
    return own && isVirtual(own) && (access & (Access.PUBLIC | Access.PROTECTED) || isInSamePackage(type, owner));
  });
}
