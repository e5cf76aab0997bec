import type { Program } from '../../analysis/program.js';
import type { JavaType } from '../../analysis/types/java-type.js';

/**
 * The clash between a library that Hadoop brings and the job's own copy of it. If Hadoop's comes first, the job gets
 * Hadoop's version of each class that both have, and its own copy supplies only the classes that were added later.
 */
export class HadoopLibraries {
  /** By class id. */
  private readonly copies: readonly (JavaType | null)[];
  /** For each added class, the classes that name it, other than those that Hadoop's would replace. */
  private readonly users: readonly (Set<JavaType> | null)[];

  constructor({ hierarchy, libraries }: Program) {
    const { jarClasses } = hierarchy;
    this.copies = jarClasses.map((type) => hierarchy.hadoopCopyOf(type));
    const clashing = new Set(jarClasses.filter(({ id }) => this.copies[id]).map((type) => libraries.of(type)));
    clashing.delete(null);
    this.users =
      clashing.size === 0 ? [] : jarClasses.map((type) => (clashing.has(libraries.of(type)) ? new Set() : null));
  }

  copyOf({ id }: JavaType): JavaType | null {
    return this.copies[id] ?? null;
  }

  noteUse(user: JavaType, type: JavaType): void {
    this.users[type.id]?.add(user);
  }

  /** Whether the class is still used if Hadoop's copy wins. An added class may serve only the classes that lose. */
  isStillUsed(type: JavaType): boolean {
    const found = new Set([type]);
    for (const each of found) {
      const users = this.users[each.id];
      if (!users) return true;
      for (const user of users) found.add(user);
    }
    return false;
  }
}
