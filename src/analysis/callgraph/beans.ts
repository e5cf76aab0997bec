import { Access } from '../../classfile/access.js';
import { classesIn, parseFieldSignature } from '../../classfile/signature.js';
import type { Program } from '../program.js';
import { isInJar, isVirtual, type JarClass, type JavaMember } from '../types/java-type.js';
import { isDriverClass, isTaskClass } from '../types/roles.js';

/** A getter or setter, as serializers and bean tools find them. */
export function isPropertyAccessor(method: JavaMember): boolean {
  const { name, descriptor, access } = method;
  if (!isVirtual(method) || !(access & Access.PUBLIC)) return false;
  return descriptor[1] === ')' ? /^(?:get|is)./.test(name) : /^set./.test(name);
}

/** The user's data classes that a class's instance fields, or their type arguments, name. */
export function heldTypes(type: JarClass, { libraries, hierarchy }: Program): JarClass[] {
  if (libraries.of(type) !== null) return [];
  const { pool, outline, methodCount } = type.loaded.file;
  const held = new Set<JarClass>();
  for (let field = methodCount; field < outline.memberCount; field++) {
    if (outline.access(field) & Access.STATIC) continue;
    const declared = parseFieldSignature(pool.utf8(outline.fieldTypeIndex(field)));
    for (const name of declared ? classesIn(declared) : []) {
      const named = hierarchy.known(name);
      if (named && isInJar(named)) held.add(named);
    }
  }
  return [...held].filter((each) => libraries.of(each) === null && !isDriverClass(each) && !isTaskClass(each));
}
