import { Access } from '../../classfile/access.js';
import { packageOf } from '../../classfile/descriptor.js';
import { Op } from '../../classfile/opcodes.js';
import { groupBy } from '../../model/group-by.js';
import { type Method, mentionsIn, methodsOf } from '../ir/method.js';
import type { JavaMember } from '../types/java-type.js';
import type { Linker, Reference } from '../types/linker.js';
import { callsIn, namesAny } from './calls-in.js';
import type { MemberUse } from './use.js';

/** What javac, Kotlin and Scala add so that an inner class or a trait can use a protected or `super` member. */
const ACCESSOR = /^access\$|(?:^|\$)(?:protected|super)\$/;

/** Scala gives a class a static twin of each method that its companion object has, inherited ones too. */
function isStaticForwarder(method: Method): boolean {
  const mentions = method.access & Access.STATIC ? mentionsIn(method) : [];
  const [first] = mentions;
  if (mentions.length !== 2 || first?.opcode !== Op.GETSTATIC) return false;
  const { pool, name } = method.owner.loaded.file;
  return pool.name(first.index) === 'MODULE$' && pool.owner(first.index) === `${name}$`;
}

/** A use inside a compiler's accessor belongs to the lines that call the accessor. */
export function moveUsesToCallers(uses: MemberUse[], linker: Linker): MemberUse[] {
  const isInAccessor = ({ method, reference }: MemberUse): boolean =>
    ACCESSOR.test(method.name) || (method.name === reference.name && isStaticForwarder(method));
  const held = groupBy(uses.filter(isInAccessor), ({ method }): JavaMember => method);
  if (held.size === 0) return uses;

  const owners = new Set([...held.keys()].map(({ owner }) => owner));
  const isAnyPublic = [...held.keys()].some(({ access }) => access & Access.PUBLIC);
  const packages = new Set([...owners].map(({ name }) => packageOf(name)));
  // Java's accessors are called from their own package alone.
  const near = linker.hierarchy.jarClasses.filter(({ name }) => isAnyPublic || packages.has(packageOf(name)));
  const callers = near.filter((type) => namesAny(type, linker, owners));
  const isAccessor = ({ target }: Reference): boolean => target !== null && held.has(target);
  const calls = callsIn(callers.flatMap(methodsOf), linker, (type) => owners.has(type), isAccessor);
  const called = new Set(calls.map(({ reference }) => reference.target));
  const moved = calls.flatMap(({ method, pc, reference: { target } }) => {
    // `field++` both reads and writes, in one accessor.
    const distinct = new Map(held.get(target as JavaMember)?.map((use) => [use.reference, use]));
    return Array.from(distinct.values(), (use) => ({ ...use, method, pc, hasOperands: false }));
  });
  const stays = ({ method }: MemberUse): boolean =>
    !held.has(method) || (!called.has(method) && ACCESSOR.test(method.name));
  return uses.filter(stays).concat(moved);
}
