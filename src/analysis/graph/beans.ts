import { Access } from '../../classfile/access.js';
import { Tag } from '../../classfile/constant-pool.js';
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
  const { pool, methodCount } = type.loaded.file;
  const fields = type.members.slice(methodCount).filter(({ access }) => !(access & Access.STATIC));
  const texts = new Set(fields.map(({ descriptor }) => descriptor).filter((descriptor) => descriptor.endsWith(';')));
  // Generic signatures are not parsed, but each is a text constant that starts as its field's descriptor does.
  for (let index = 1; texts.size > 0 && index < pool.size; index++) {
    if (pool.tag(index) !== Tag.UTF8 || !pool.startsWith(index, 'L') || !pool.holds(index, '<')) continue;
    const text = pool.utf8(index);
    if (texts.has(`${text.slice(0, text.indexOf('<'))};`)) texts.add(text);
  }
  return [...texts]
    .flatMap((text) => text.match(/L[^;<]+/g) ?? [])
    .flatMap((name) => hierarchy.known(name.slice(1)) ?? [])
    .filter(isInJar)
    .filter((held) => libraries.of(held) === null && !isDriverClass(held) && !isTaskClass(held));
}
