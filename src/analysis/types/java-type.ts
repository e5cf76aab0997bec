import { Access } from '../../classfile/access.js';
import type { ClassFile, Member } from '../../classfile/index.js';
import type { PlatformType } from '../../hadoop/index.js';

/** Who supplies a type. Only `jar` types are checked. */
export type Origin = 'jar' | 'classpath' | PlatformType['origin'] | 'missing';

/** A class file and where it was found. */
export interface LoadedClass {
  readonly file: ClassFile;
  readonly entry: string;
  readonly container: string;
  /** Whether a plain class path would look for the class elsewhere. */
  readonly isMisplaced: boolean;
}

export interface JavaMember {
  readonly owner: JavaType;
  readonly name: string;
  readonly descriptor: string;
  readonly access: number;
  /** Null for a member of the platform. */
  readonly declaration: Member | null;
}

const NONE: readonly never[] = [];

/** A class or interface that the jar holds or names. `Hierarchy` makes and links them. */
export class JavaType {
  readonly name: string;
  readonly origin: Origin;
  readonly access: number;
  readonly loaded: LoadedClass | null;
  readonly platform: PlatformType | null;
  superType: JavaType | null = null;
  interfaces: readonly JavaType[] = NONE;
  /** Its direct subtypes in the jar and on the class path. */
  readonly subtypes: JavaType[] = [];
  /** Other classes of the jar with the same name. We cannot tell which one loads. */
  copies: readonly JavaType[] = NONE;
  /** The nearest Hadoop type on each line of descent; for a Hadoop type, itself. */
  hadoopParents: readonly JavaType[] = NONE;
  /** Every known supertype outside the jar; for a type outside the jar, itself too. */
  outsideAncestors: readonly JavaType[] = NONE;
  /** Whether it or a supertype has members that we cannot list. */
  isPartlyUnknown: boolean;
  private listedMembers: readonly JavaMember[] | undefined;
  private membersByName: Map<string, JavaMember[]> | undefined;

  constructor(name: string, origin: Origin, loaded: LoadedClass | null, platform: PlatformType | null) {
    this.name = name;
    this.origin = origin;
    this.access = loaded?.file.access ?? platform?.access ?? 0;
    this.loaded = loaded;
    this.platform = platform;
    this.isPartlyUnknown = origin === 'missing' || origin === 'dependency';
  }

  get isInterface(): boolean {
    return (this.access & Access.INTERFACE) !== 0;
  }

  get parents(): readonly JavaType[] {
    return this.superType ? [this.superType, ...this.interfaces] : this.interfaces;
  }

  /** Its own methods and fields. */
  get members(): readonly JavaMember[] {
    this.listedMembers ??= this.listMembers();
    return this.listedMembers;
  }

  named(name: string): readonly JavaMember[] {
    if (!this.membersByName) {
      this.membersByName = new Map();
      for (const member of this.members) {
        const overloads = this.membersByName.get(member.name);
        if (overloads) overloads.push(member);
        else this.membersByName.set(member.name, [member]);
      }
    }
    return this.membersByName.get(name) ?? NONE;
  }

  declared(name: string, descriptor: string): JavaMember | undefined {
    for (const member of this.named(name)) if (member.descriptor === descriptor) return member;
    return undefined;
  }

  /** Whether it is, or inherits from, the named type outside the jar. */
  inherits(name: string): boolean {
    return this.outsideAncestors.some((ancestor) => ancestor.name === name);
  }

  private listMembers(): JavaMember[] {
    if (this.loaded) {
      const { methods, fields } = this.loaded.file;
      return methods.concat(fields).map((declaration) => {
        const { name, descriptor, access } = declaration;
        return { owner: this, name, descriptor, access, declaration };
      });
    }
    return Array.from(this.platform?.members ?? [], ([key, access]) => {
      const end = key.search(/[(:]/);
      const descriptor = key.slice(key[end] === ':' ? end + 1 : end);
      return { owner: this, name: key.slice(0, end), descriptor, access, declaration: null };
    });
  }
}

/** A type that the jar holds. */
export type JarClass = JavaType & { readonly loaded: LoadedClass };

export function isInJar(type: JavaType): type is JarClass {
  return type.origin === 'jar';
}

export function isMethod(member: JavaMember): boolean {
  return member.descriptor[0] === '(';
}

/** Whether a call can be dispatched to it by the receiver's class. */
export function isVirtual(member: JavaMember): boolean {
  return !(member.access & (Access.STATIC | Access.PRIVATE)) && isMethod(member) && member.name[0] !== '<';
}
