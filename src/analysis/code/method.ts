import { Tag } from '../../classfile/constant-pool.js';
import type { ClassFile, Member } from '../../classfile/index.js';
import { constantAt, opcodeAt } from '../../classfile/instructions.js';
import { Op, opcodeOfHandle } from '../../classfile/opcodes.js';
import type { Code } from '../../classfile/structure.js';
import type { JarClass, JavaMember } from '../types/java-type.js';

/** A method of the jar that has a body. */
export interface Method extends JavaMember {
  readonly owner: JarClass;
  readonly declaration: Member & { readonly code: Code };
}

/** One instruction. */
export interface Site {
  readonly method: Method;
  readonly pc: number;
}

export function hasBody(member: JavaMember | null | undefined): member is Method {
  return member?.owner.origin === 'jar' && member.declaration?.code != null;
}

export function methodsOf(type: JarClass): Method[] {
  return type.members.filter(hasBody);
}

/** `isIndirect` marks a constant that a method handle or a bootstrap method holds, as a lambda holds its body. */
export type ConstantVisitor = (pc: number, opcode: number, index: number, isIndirect: boolean) => void;

/** Visits each constant that a method's instructions name. A method handle counts as the instruction it stands for. */
export function forEachConstant({ file, code, firstSite, endSite }: Member, visit: ConstantVisitor): void {
  if (!code) return;
  for (let site = firstSite; site < endSite; site++) {
    const pc = file.sites[site] as number;
    const index = constantAt(code, pc);
    const tag = file.pool.tag(index);
    if (tag !== Tag.METHOD_HANDLE) visit(pc, opcodeAt(code, pc), index, false);
    if (tag >= Tag.METHOD_HANDLE) visitHeld(file, pc, index, visit);
  }
}

function visitHeld({ pool, bootstrapMethods }: ClassFile, pc: number, holder: number, visit: ConstantVisitor): void {
  const held = new Set([holder]);
  for (const index of held) {
    const tag = pool.tag(index);
    if (tag === Tag.METHOD_HANDLE) visit(pc, opcodeOfHandle(pool.handleKind(index)), pool.first(index), true);
    else if (tag === Tag.STRING) visit(pc, Op.LDC, index, true);
    // A pattern switch lists its cases as classes.
    else if (tag === Tag.CLASS) visit(pc, Op.INSTANCEOF, index, true);
    else if (tag === Tag.DYNAMIC || tag === Tag.INVOKE_DYNAMIC) {
      const bootstrap = bootstrapMethods[pool.first(index)];
      for (const each of bootstrap ? [bootstrap.handle, ...bootstrap.arguments] : []) held.add(each);
    }
  }
}

export function isMemberTag(tag: number): boolean {
  return tag >= Tag.FIELD && tag <= Tag.INTERFACE_METHOD;
}
