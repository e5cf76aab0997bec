import { classesNamedIn } from '../resources/resource.js';
import type { Hierarchy } from '../types/hierarchy.js';
import type { JarClass } from '../types/java-type.js';

/** One class name, or a list of them, perhaps after `-Dkey=`. */
const CLASS_NAMES = /^[^\s/]+(?:(?:(?<=[,;])\s+|\s+(?=-))[^\s/]+)*$/;

/** The jar's classes that a string could make something load. A sentence that mentions a class loads nothing. */
export function classesNamedBy(text: string, hierarchy: Hierarchy): readonly JarClass[] {
  return CLASS_NAMES.test(text) ? classesNamedIn(text, hierarchy) : [];
}
