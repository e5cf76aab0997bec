import { Tag } from '../../classfile/constant-pool.js';
import type { Member } from '../../classfile/index.js';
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

export const siteKey = ({ method, pc }: Site): string => `${method.owner.id}.${method.position}.${pc}`;

export function hasBody(member: JavaMember | null | undefined): member is Method {
  return member?.hasBody === true;
}

export function methodsOf(type: JarClass): Method[] {
  return type.members.filter(hasBody);
}

/** A constant that an instruction names. The class's `Outline` says what each part means. */
export interface Mention {
  readonly pc: number;
  readonly opcode: number;
  readonly index: number;
  readonly tag: number;
  readonly isIndirect: boolean;
}

/** For code that looks at a few methods. The passes over a whole jar read the outline itself. */
export function mentionsIn({ owner, position }: Method): Mention[] {
  const { outline } = owner.loaded.file;
  const mentions: Mention[] = [];
  for (let site = outline.firstSite(position); site < outline.firstSite(position + 1); site++) {
    mentions.push({
      pc: outline.pc(site),
      opcode: outline.opcode(site),
      index: outline.constant(site),
      tag: outline.tag(site),
      isIndirect: outline.isIndirect(site),
    });
  }
  return mentions;
}

export function isMemberTag(tag: number): boolean {
  return tag >= Tag.FIELD && tag <= Tag.INTERFACE_METHOD;
}

export function isMethodTag(tag: number): boolean {
  return tag === Tag.METHOD || tag === Tag.INTERFACE_METHOD;
}

/** The offset of a step that no instruction makes, as when Hadoop calls a mapper. */
export const NO_PC = -1;

/** The calls that lead somewhere, last first. */
export interface CallPath extends Site {
  readonly before: CallPath | null;
  readonly length: number;
}

export function extend(before: CallPath | null, method: Method, pc: number): CallPath {
  return { method, pc, before, length: (before?.length ?? 0) + 1 };
}
