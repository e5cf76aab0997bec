import { Access } from '../../classfile/access.js';
import { Tag } from '../../classfile/constant-pool.js';
import { constantAt, opcodeAt } from '../../classfile/instructions.js';
import { Op } from '../../classfile/opcodes.js';
import { forEachConstant, isMemberTag, type Method, methodsOf } from '../code/method.js';
import type { JavaMember, JavaType } from '../types/java-type.js';
import type { LinkedPool, Linker } from '../types/linker.js';
import type { MemberUse } from './use.js';

/** What javac, Kotlin and Scala add so that an inner class or a trait can use a protected or `super` member. */
const ACCESSOR = /^access\$|(?:^|\$)(?:protected|super)\$/;

/** Scala gives a class a static twin of each method that its companion object has, inherited ones too. */
function isStaticForwarder({ access, owner, declaration }: Method): boolean {
  const { code, file, firstSite, endSite } = declaration;
  if (!(access & Access.STATIC) || endSite - firstSite !== 2 || opcodeAt(code, 0) !== Op.GETSTATIC) return false;
  const field = constantAt(code, 0);
  return file.pool.name(field) === 'MODULE$' && file.pool.owner(field) === `${owner.name}$`;
}

function namesAny(pool: LinkedPool, types: ReadonlySet<JavaType>): boolean {
  for (let index = 1; index < pool.raw.size; index++) {
    if (pool.raw.tag(index) === Tag.CLASS && types.has(pool.type(index))) return true;
  }
  return false;
}

/** A use inside a compiler's accessor belongs to the lines that call the accessor. */
export function moveUsesToCallers(uses: MemberUse[], linker: Linker): MemberUse[] {
  const held = new Map<JavaMember, MemberUse[]>();
  for (const use of uses) {
    const { method, reference } = use;
    if (ACCESSOR.test(method.name) || (method.name === reference.name && isStaticForwarder(method))) {
      held.set(method, [...(held.get(method) ?? []), use]);
    }
  }
  if (held.size === 0) return uses;

  const owners = new Set([...held.keys()].map(({ owner }) => owner));
  const called = new Set<JavaMember>();
  const moved: MemberUse[] = [];
  for (const type of linker.hierarchy.jarClasses) {
    const pool = linker.poolOf(type);
    if (!namesAny(pool, owners)) continue;
    for (const method of methodsOf(type)) {
      forEachConstant(method.declaration, (pc, _opcode, index) => {
        const isCandidate = isMemberTag(pool.raw.tag(index)) && owners.has(pool.owner(index));
        const accessor = isCandidate ? pool.reference(index).target : null;
        const inside = accessor && held.get(accessor);
        if (!inside) return;
        called.add(accessor);
        // `field++` both reads and writes, in one accessor.
        const distinct = new Map(inside.map((use) => [use.reference, use]));
        for (const use of distinct.values()) moved.push({ ...use, method, pc, hasOperands: false });
      });
    }
  }
  const stays = ({ method }: MemberUse): boolean =>
    !held.has(method) || (!called.has(method) && ACCESSOR.test(method.name));
  return uses.filter(stays).concat(moved);
}
