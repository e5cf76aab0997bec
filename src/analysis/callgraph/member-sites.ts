import { IntegerList } from '../../classfile/integers.js';
import { Op } from '../../classfile/opcodes.js';
import { memoised } from '../../model/memoised.js';
import { isMemberTag, mentionsIn, methodsOf, type Site } from '../ir/method.js';
import type { Program } from '../program.js';
import { isInJar, isVirtual, type JarClass, type JavaMember } from '../types/java-type.js';
import type { Reference } from '../types/linker.js';
import { selectMethod } from '../types/resolve.js';
import { jarClassesBelow } from './dispatch.js';

/** For each signature, a linked list of the user's classes that name it. A link is a class, and where the next ends. */
const indexOf = memoised(({ libraries, linker }: Program) => {
  const [heads, links] = [new IntegerList(), new IntegerList()];
  for (const type of libraries.ownClasses) {
    const pool = linker.poolOf(type);
    for (let constant = 1; constant < pool.raw.size; constant++) {
      if (!isMemberTag(pool.raw.tag(constant)) || !isInJar(pool.owner(constant))) continue;
      const { id } = pool.signature(constant);
      heads.extendTo(id + 1);
      links.push(type.id);
      links.push(heads.get(id));
      heads.set(id, links.length);
    }
  }
  return { heads, links };
});

/** Whether a reference with a member's signature can lead to that member. */
function mayName({ owner, target }: Reference, member: JavaMember): boolean {
  if (target === member || !isVirtual(member)) return target === member;
  return isInJar(owner) && jarClassesBelow(owner).some((type) => selectMethod(type, member.signature) === member);
}

/** Where the user's code may call or read a member of the jar. */
export const sitesOf = memoised((member: JavaMember, program: Program): Site[] => {
  const { heads, links } = indexOf(program);
  const types = new Set<JarClass>();
  for (let end = heads.get(member.signature.id); end > 0; end = links.get(end - 1))
    types.add(program.hierarchy.jarClasses[links.get(end - 2)] as JarClass);
  return [...types].flatMap(methodsOf).flatMap((method) => {
    const pool = program.linker.poolOf(method.owner);
    return mentionsIn(method).flatMap(({ tag, opcode, index, pc }) => {
      const isRead = isMemberTag(tag) && opcode !== Op.PUTFIELD && opcode !== Op.PUTSTATIC;
      return isRead && pool.signature(index) === member.signature && mayName(pool.reference(index), member)
        ? { method, pc }
        : [];
    });
  });
});
