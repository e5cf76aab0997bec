import { Access } from '../../classfile/access.js';
import { hadoopLineage, platformType } from '../../hadoop/index.js';
import type { Rule } from '../../model/rule.js';
import { type Entry, internalName, ruleForMember } from '../../registry/index.js';

export interface Member {
  readonly declaringType: string;
  readonly name: string;
  readonly descriptor: string;
}

/** The types that these entries list, whole or by a member. */
export function listedTypes(entries: readonly Entry[]): Set<string> {
  const names = entries.flatMap(({ targets: { members = [], types = [] } }) => [...members, ...types]);
  return new Set(names.map((name) => internalName(name.replace(/#.*/, ''))));
}

export function isPublicType(type: string): boolean {
  return ((platformType(type)?.access ?? 0) & Access.PUBLIC) !== 0;
}

/** The members of a type itself that a job's source can name. */
export function declaredMembers(type: string): Member[] {
  return [...(platformType(type)?.members ?? [])]
    .filter(([, access]) => access & (Access.PUBLIC | Access.PROTECTED) && !(access & Access.SYNTHETIC))
    .map(([key]) => {
      const end = key.search(/[(:]/);
      return { declaringType: type, name: key.slice(0, end), descriptor: key.slice(end).replace(/^:/, '') };
    });
}

/** Declared and inherited members. Where a type overrides one, only the nearest is kept. */
export function visibleMembers(type: string): Member[] {
  const nearest = new Map<string, Member>();
  for (const member of allSupertypes(type).flatMap(declaredMembers)) {
    const key = member.name + member.descriptor;
    const inherited = member.name !== '<init>' || member.declaringType === type;
    if (inherited && !nearest.has(key)) nearest.set(key, member);
  }
  return [...nearest.values()];
}

/** The rule for using a member on a receiver of this type. */
export function ruleOnReceiver(type: string, member: Member): Rule {
  const use = member.descriptor.startsWith('(') ? 'invoke' : 'field';
  return ruleForMember({ ...member, use, lineage: hadoopLineage(type) }).rule;
}

/** The type, its superclasses, then its interfaces: the order in which the JVM looks for a method. */
export function allSupertypes(type: string): string[] {
  const found = new Set([type]);
  for (const name of found) found.add(platformType(name)?.superName ?? name);
  for (const name of found) for (const parent of platformType(name)?.interfaces ?? []) found.add(parent);
  return [...found];
}
