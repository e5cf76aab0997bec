import { Access } from '../../classfile/access.js';
import { isStaticAccess } from '../../classfile/opcodes.js';
import type { JavaType } from '../types/java-type.js';
import type { MemberUse } from './use.js';

/** How Hadoop 2.7.2 differs from what a class was compiled against (JVMS 5.3.5, 5.4.3, 6.5). */
export type LinkFault =
  'no-member' | 'now-interface' | 'now-class' | 'now-static' | 'now-instance' | 'now-final' | 'now-abstract';

export function linkFault({ reference, opcode, expectsInterface, kind }: MemberUse): LinkFault | null {
  const { owner, target, name } = reference;
  if (owner.origin === 'hadoop' && kind !== 'field' && owner.isInterface !== expectsInterface) {
    return owner.isInterface ? 'now-interface' : 'now-class';
  }
  if (!target) return owner.isPartlyUnknown && (name !== '<init>' || owner.origin !== 'hadoop') ? null : 'no-member';
  const isStatic = (target.access & Access.STATIC) !== 0;
  if (isStatic === isStaticAccess(opcode)) return null;
  return isStatic ? 'now-static' : 'now-instance';
}

export function supertypeFault(type: JavaType, parent: JavaType): LinkFault | null {
  if (parent.origin !== 'hadoop') return null;
  if (parent !== type.superType) return parent.isInterface ? null : 'now-class';
  if (parent.isInterface) return 'now-interface';
  return parent.access & Access.FINAL ? 'now-final' : null;
}

/** An interface has no constructor, so the call that follows the `new` speaks for that case. */
export function creationFault({ access, isInterface }: JavaType): LinkFault | null {
  return access & Access.ABSTRACT && !isInterface ? 'now-abstract' : null;
}
