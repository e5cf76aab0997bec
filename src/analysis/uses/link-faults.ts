import { Access } from '../../classfile/access.js';
import { Tag } from '../../classfile/constant-pool.js';
import { isStaticAccess, Op } from '../../classfile/opcodes.js';
import { canAccessMember, canAccessType } from '../types/access-control.js';
import type { JarClass, JavaMember, JavaType } from '../types/java-type.js';
import type { MemberUse } from './use.js';

/** How a type differs from the one that a class was compiled against (JVMS 5.3.5, 5.4.3, 6.5). */
export type LinkFault =
  'no-member' | 'now-interface' | 'now-class' | 'now-static' | 'now-instance' | 'now-final' | 'now-abstract';

/** What the JVM's access control refuses (JVMS 5.4.4, 6.5). */
export type AccessFault = 'hidden-class' | 'hidden-member' | 'final-field';

/** An instruction's reference to a member, and what it resolves to. `tag` is the kind of its constant. */
export interface Resolution {
  readonly owner: JavaType;
  readonly target: JavaMember | null;
  readonly isConstructor: boolean;
  readonly tag: number;
  readonly opcode: number;
}

export function resolutionFault({ owner, target, isConstructor, tag, opcode }: Resolution): LinkFault | null {
  if (owner.isKnown && tag !== Tag.FIELD && owner.isInterface !== (tag === Tag.INTERFACE_METHOD)) {
    return owner.isInterface ? 'now-interface' : 'now-class';
  }
  // An unknown supertype may declare any member but a constructor.
  if (!target) return owner.isPartlyUnknown && !(isConstructor && owner.isKnown) ? null : 'no-member';
  // The index leaves out most private members, so those that it has count as absent too.
  if (target.owner.platform && target.access & Access.PRIVATE) return 'no-member';
  const isStatic = (target.access & Access.STATIC) !== 0;
  if (isStatic === isStaticAccess(opcode)) return null;
  return isStatic ? 'now-static' : 'now-instance';
}

export function linkFault({ reference, opcode, expectsInterface, kind }: MemberUse): LinkFault | null {
  const { owner, target, name } = reference;
  const tag = kind === 'field' ? Tag.FIELD : expectsInterface ? Tag.INTERFACE_METHOD : Tag.METHOD;
  return resolutionFault({ owner, target, isConstructor: name === '<init>', tag, opcode });
}

export function accessFault(from: JarClass, { owner, target, opcode }: Resolution): AccessFault | null {
  if (!canAccessType(from, owner)) return 'hidden-class';
  if (!target) return null;
  if (!canAccessMember(from, target)) return 'hidden-member';
  const isWrite = opcode === Op.PUTFIELD || opcode === Op.PUTSTATIC;
  return isWrite && target.access & Access.FINAL && target.owner !== from ? 'final-field' : null;
}

export function supertypeFault(type: JavaType, parent: JavaType): LinkFault | null {
  if (!parent.isKnown) return null;
  if (parent.name !== type.superType?.name) return parent.isInterface ? null : 'now-class';
  if (parent.isInterface) return 'now-interface';
  return parent.access & Access.FINAL ? 'now-final' : null;
}

/** An interface has no constructor, so that case is reported at the call that follows the `new`. */
export function creationFault({ access, isInterface }: JavaType): LinkFault | null {
  return access & Access.ABSTRACT && !isInterface ? 'now-abstract' : null;
}
