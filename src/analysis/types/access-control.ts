// Access control as the JVM applies it when it links (JVMS 5.4.4). One class loader is assumed throughout.
import { Access } from '../../classfile/access.js';
import { packageOf } from '../../classfile/descriptor.js';
import type { JarClass, JavaMember, JavaType } from './java-type.js';

/** From this class file version on, nested classes use each other's private members directly. */
const JAVA_11 = 55;

export function isInSamePackage(left: JavaType, right: JavaType): boolean {
  return left === right || packageOf(left.name) === packageOf(right.name);
}

export function canAccessType(from: JavaType, type: JavaType): boolean {
  return !type.isKnown || (type.access & Access.PUBLIC) !== 0 || isInSamePackage(from, type);
}

export function canAccessMember(from: JarClass, { owner, access }: JavaMember): boolean {
  if (access & Access.PUBLIC || owner === from) return true;
  if (access & Access.PRIVATE) return from.loaded.file.major >= JAVA_11 && outermost(from) === outermost(owner);
  return ((access & Access.PROTECTED) !== 0 && mayExtend(from, owner)) || isInSamePackage(from, owner);
}

/** Compilers name a nested class after its host, which saves reading the `NestHost` attribute. */
function outermost({ name }: JavaType): string {
  return name.replace(/\$[^/]*$/, '');
}

function mayExtend(subclass: JavaType, superclass: JavaType): boolean {
  let type: JavaType | null = subclass;
  while (type && type.name !== superclass.name) type = type.superType;
  return type !== null || subclass.isPartlyUnknown;
}
