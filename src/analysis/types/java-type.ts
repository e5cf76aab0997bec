import { Access } from '../../classfile/access.js';
import type { ClassFile, Member } from '../../classfile/index.js';
import type { Name, Symbols } from '../../classfile/symbols.js';
import { memberKey, type PlatformType, splitMemberKey } from '../../hadoop/index.js';

/** Who supplies a type. `jar` covers the input and its class path, whose code is the only code that is followed. */
export type Origin = 'jar' | PlatformType['origin'] | 'missing';

/** A class file and where it was found. */
export interface LoadedClass {
  readonly file: ClassFile;
  readonly entry: string;
  readonly container: string;
  /** Whether a plain class path would look for the class elsewhere. */
  readonly isMisplaced: boolean;
  /** Whether it comes from `--classpath`. Its `container` then starts with the name of that jar or folder. */
  readonly isOnClasspath?: boolean;
  /** Whether it lies in a nested jar or a folder of its archive, where `java -classpath` does not look. */
  readonly isNested?: boolean;
}

export class JavaMember {
  constructor(
    readonly owner: JavaType,
    /** Its place among the members of its class file. */
    readonly position: number,
    readonly signature: Name,
    readonly access: number,
    readonly hasBody: boolean,
  ) {}

  get name(): string {
    return this.signature.name;
  }

  get descriptor(): string {
    return this.signature.descriptor;
  }

  /** Null for a member of the platform. */
  get declaration(): Member | null {
    return this.owner.loaded?.file.member(this.position) ?? null;
  }
}

const NONE: readonly never[] = [];
/** Up to this many members, searching a list is quicker than building a table. */
const FEW_MEMBERS = 128;

/** A class or interface that the jar holds or names. `Hierarchy` makes and links them. */
export class JavaType {
  readonly access: number;
  superType: JavaType | null = null;
  interfaces: readonly JavaType[] = NONE;
  /** Its direct subtypes among the types named so far. */
  readonly subtypes: JavaType[] = [];
  /** Other classes of the same name that may load in its place. */
  copies: readonly JavaType[] = NONE;
  /** The nearest Hadoop type on each line of descent; for a Hadoop type, itself. */
  hadoopParents: readonly JavaType[] = NONE;
  /** Every known supertype outside the jar; for a type outside the jar, itself too. */
  outsideAncestors: readonly JavaType[] = NONE;
  /** Whether it or a supertype has members that we cannot list. */
  isPartlyUnknown: boolean;
  /** What `resolveMember` and `selectMethod` have looked up in it. Few types need either table. */
  resolutions: MemberTable | undefined;
  selections: MemberTable | undefined;
  private declarations: MemberTable | undefined;
  private listedMembers: readonly JavaMember[] | undefined;
  private signatureIds: readonly number[] | undefined;

  constructor(
    /** Counts the types of one hierarchy from zero, the jar's first. */
    readonly id: number,
    readonly name: string,
    readonly origin: Origin,
    readonly loaded: LoadedClass | null,
    readonly platform: PlatformType | null,
    private readonly symbols: Symbols,
  ) {
    this.access = loaded?.file.access ?? platform?.access ?? 0;
    this.isPartlyUnknown = !this.isKnown;
  }

  /** Whether we can list its own members. */
  get isKnown(): boolean {
    return this.loaded !== null || this.platform !== null;
  }

  get isInterface(): boolean {
    return (this.access & Access.INTERFACE) !== 0;
  }

  /** Whether `--classpath` supplies it. Only what a job reaches there is reported. */
  get isOnClasspath(): boolean {
    return this.loaded?.isOnClasspath === true;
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
    if (!this.loaded) return this.members.filter((member) => member.name === name);
    return this.loaded.file.positionsNamed(name).map((position) => this.members[position] as JavaMember);
  }

  declared(signature: Name): JavaMember | undefined {
    if (this.signatureIds) {
      const position = this.signatureIds.indexOf(signature.id);
      return position < 0 ? undefined : this.members[position];
    }
    if (!this.loaded) {
      // Few of a platform type's members are ever asked for, so each is made when it is.
      this.declarations ??= new Map();
      return lookUp(this.declarations, this, signature, platformMember) ?? undefined;
    }
    if (this.declarations) return this.declarations.get(signature.id) ?? undefined;
    const { members } = this;
    if (members.length <= FEW_MEMBERS) this.signatureIds = members.map((member) => member.signature.id);
    else this.declarations = new Map(members.map((member) => [member.signature.id, member]));
    return this.declared(signature);
  }

  /** Whether it is, or inherits from, the named type outside the jar. */
  inherits(name: string): boolean {
    return this.outsideAncestors.some((ancestor) => ancestor.name === name);
  }

  private listMembers(): JavaMember[] {
    const { symbols, loaded, platform } = this;
    if (!loaded) {
      const signatures = Array.from(platform?.members.keys() ?? [], (key) => symbols.of(...splitMemberKey(key)));
      return signatures.flatMap((signature) => this.declared(signature) ?? []);
    }
    const { outline, pool } = loaded.file;
    const members = new Array<JavaMember>(outline.memberCount);
    for (let at = 0; at < members.length; at++) {
      const signature = symbols.byId(pool.symbol(symbols, outline.nameIndex(at), outline.descriptorIndex(at)));
      members[at] = new JavaMember(this, at, signature, outline.access(at), outline.hasCode(at));
    }
    return members;
  }
}

function platformMember(type: JavaType, signature: Name): JavaMember | null {
  const access = type.platform?.members.get(memberKey(signature.name, signature.descriptor));
  return access === undefined ? null : new JavaMember(type, -1, signature, access, false);
}

/** By the id of a signature. Null records that there is no such member. */
type MemberTable = Map<number, JavaMember | null>;
type Search<Found> = (type: JavaType, signature: Name) => Found;

/** Searches once, and keeps the answer in the table. */
export function lookUp<Found>(
  table: Map<number, Found>,
  type: JavaType,
  signature: Name,
  search: Search<Found>,
): Found {
  let found = table.get(signature.id);
  if (found === undefined) {
    found = search(type, signature);
    table.set(signature.id, found);
  }
  return found;
}

/** A type that the jar holds. */
export type JarClass = JavaType & { readonly loaded: LoadedClass };

export function isInJar(type: JavaType): type is JarClass {
  return type.origin === 'jar';
}

export function isMethod(member: JavaMember): boolean {
  const { owner, position } = member;
  return owner.loaded ? position < owner.loaded.file.methodCount : member.descriptor[0] === '(';
}

/** Whether a call can be dispatched to it by the receiver's class. */
export function isVirtual(member: JavaMember): boolean {
  return !(member.access & (Access.STATIC | Access.PRIVATE)) && isMethod(member) && member.name[0] !== '<';
}
