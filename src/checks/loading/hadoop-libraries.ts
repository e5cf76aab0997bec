import type { Hierarchy } from '../../analysis/types/hierarchy.js';
import type { JavaType } from '../../analysis/types/java-type.js';
import { packageOf } from '../../classfile/descriptor.js';
import { isPlatformPackage } from '../../hadoop/index.js';

/**
 * The clash between a library that Hadoop brings and the job's own copy of it. If Hadoop's comes first, the job gets
 * Hadoop's version of each class that both have, and its own copy supplies only the classes that were added later.
 */
export class HadoopLibraries {
  private readonly hierarchy: Hierarchy;
  private readonly copies: (JavaType | null | undefined)[];
  /** For each added class, the classes that name it, other than those that Hadoop's would replace. */
  private readonly users: (Set<JavaType> | null | undefined)[];

  constructor(hierarchy: Hierarchy) {
    this.hierarchy = hierarchy;
    this.copies = new Array(hierarchy.jarClasses.length);
    this.users = new Array(hierarchy.jarClasses.length);
  }

  copyOf(type: JavaType): JavaType | null {
    if (!type.loaded) return null;
    if (this.copies[type.id] === undefined) this.copies[type.id] = this.hierarchy.hadoopCopyOf(type);
    return this.copies[type.id] ?? null;
  }

  noteUse(user: JavaType, type: JavaType): void {
    this.usersOf(type)?.add(user);
  }

  /** Whether the class is still used if Hadoop's copy wins. An added class may serve only the classes that lose. */
  isStillUsed(type: JavaType): boolean {
    const found = new Set([type]);
    for (const each of found) {
      const users = this.usersOf(each);
      if (!users) return true;
      for (const user of users) found.add(user);
    }
    return false;
  }

  private usersOf({ id, name, loaded }: JavaType): Set<JavaType> | null {
    if (!loaded) return null;
    if (this.users[id] === undefined) this.users[id] = isPlatformPackage(packageOf(name)) ? new Set() : null;
    return this.users[id] ?? null;
  }
}
