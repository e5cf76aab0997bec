// The classes that a serializer learns of by reflection, though no instruction names them.

import { Access } from '../../classfile/access.js';
import { type Element, readAnnotations } from '../../classfile/annotations.js';
import { className } from '../../classfile/descriptor.js';
import { classesIn, parseClassSignature, parseFieldSignature } from '../../classfile/signature.js';
import type { JarClass, JavaType } from '../types/java-type.js';
import { withAncestors } from '../types/resolve.js';

function classesOfElement(element: Element): string[] {
  if (element.kind === 'class') return [className(element.text) ?? ''];
  return 'elements' in element ? [...element.elements.values()].flatMap(classesOfElement) : [];
}

/** The classes in the types of its instance fields, and those that its annotations name. */
export function classesHeldBy({ loaded: { file } }: JarClass): string[] {
  const { pool, outline, methodCount, bytes } = file;
  const annotations = bytes.includes('RuntimeVisibleAnnotations') ? readAnnotations(bytes) : null;
  const names = annotations ? [...annotations.onClass, ...annotations.onMembers].flatMap(classesOfElement) : [];
  for (let field = methodCount; field < outline.memberCount; field++) {
    if (outline.access(field) & Access.STATIC) continue;
    const declared = parseFieldSignature(pool.utf8(outline.fieldTypeIndex(field)));
    if (declared) names.push(...classesIn(declared));
  }
  return names;
}

const mayReadTypeArguments = ({ loaded, origin }: JavaType): boolean =>
  loaded ? loaded.file.bytes.includes('getGenericSuperclass') : origin !== 'jdk' && origin !== 'hadoop';

/** A subclass with nothing but a constructor, as `new TypeToken<List<Order>>() {}`, is there for its type arguments. */
export function classesInToken({ loaded: { file }, superType }: JarClass): string[] {
  if (file.methodCount !== 1 || !file.signature || !superType) return [];
  if (![...withAncestors(superType)].some(mayReadTypeArguments)) return [];
  return parseClassSignature(file.signature)?.supertypes[0]?.arguments.flatMap(classesIn) ?? [];
}
