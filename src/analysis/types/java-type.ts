import { Access } from '../../classfile/access.js';
import type { ClassFile, Member } from '../../classfile/index.js';
import type { Name, Symbols } from '../../classfile/symbols.js';
import { memberKey, type PlatformType } from '../../hadoop/index.js';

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
  readonly owner: JavaType;
  /** Its place among the members of its class file. */
  readonly position: number;
  readonly signature: Name;
  readonly access: number;
  readonly hasBody: boolean;

  constructor(owner: JavaType, position: number, signature: Name, access: number, hasBody: boolean) {
    this.owner = owner;
    this.position = position;
    this.signature = signature;
    this.access = access;
    this.hasBody = hasBody;
  }

  get name(): string {
    return this.signature.name;
  }

  get descriptor(): string {
    return this.signature.descriptor;
  }

  /** Null for a member of the platform. */
  get declaration(): Member | null {
    return this.owner.loaded?.file.members[this.position] ?? null;
  }
}

/** Memoised lookups by the id of a signature. Null records that there is no such member. */
export type MemberTable = Map<number, JavaMember | null>;

const NONE: readonly never[] = [];
/** Up to this many members, searching a list is quicker than building a table. */
const FEW_MEMBERS = 32;

/** A class or interface that the jar holds or names. `Hierarchy` makes and links them. */
export class JavaType {
  /** Counts the types of one hierarchy from zero, the jar's first. */
  readonly id: number;
  readonly name: string;
  readonly origin: Origin;
  readonly access: number;
  readonly loaded: LoadedClass | null;
  readonly platform: PlatformType | null;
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
  private listedMembers: readonly JavaMember[] | undefined;
  private signatures: readonly number[] | undefined;
  private declarations: MemberTable | undefined;
  private resolutions: MemberTable | undefined;
  private selections: MemberTable | undefined;
  private readonly symbols: Symbols;

  constructor(
    id: number,
    name: string,
    origin: Origin,
    source: LoadedClass | PlatformType | undefined,
    symbols: Symbols,
  ) {
    const loaded = source && 'file' in source ? source : null;
    const platform = source && 'releases' in source ? source : null;
    this.id = id;
    this.symbols = symbols;
    this.name = name;
    this.origin = origin;
    this.access = loaded?.file.access ?? platform?.access ?? 0;
    this.loaded = loaded;
    this.platform = platform;
    this.isPartlyUnknown = source === undefined;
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
    if (!this.loaded || /[^ -~]/.test(name)) return this.members.filter((member) => member.name === name);
    // Comparing bytes leaves the other names undecoded.
    const { outline, pool } = this.loaded.file;
    return this.members.filter(({ position }) => pool.spells(outline.nameIndex(position), name));
  }

  declared(signature: Name): JavaMember | undefined {
    if (!this.loaded) return this.declaredByPlatform(signature);
    const { members } = this;
    if (members.length > FEW_MEMBERS) {
      this.declarations ??= new Map(members.map((member) => [member.signature.id, member]));
      return this.declarations.get(signature.id) ?? undefined;
    }
    this.signatures ??= members.map((member) => member.signature.id);
    const position = this.signatures.indexOf(signature.id);
    return position < 0 ? undefined : members[position];
  }

  /** The inherited members that `resolveMember` has looked up. */
  get resolutionTable(): MemberTable {
    this.resolutions ??= new Map();
    return this.resolutions;
  }

  /** The methods that `selectMethod` has looked up. */
  get dispatchTable(): MemberTable {
    this.selections ??= new Map();
    return this.selections;
  }

  /** Whether it is, or inherits from, the named type outside the jar. */
  inherits(name: string): boolean {
    return this.outsideAncestors.some((ancestor) => ancestor.name === name);
  }

  /** Few of a platform type's members are ever asked for, so each is made when it is. */
  private declaredByPlatform(signature: Name): JavaMember | undefined {
    if (!this.platform) return undefined;
    this.declarations ??= new Map();
    let member = this.declarations.get(signature.id);
    if (member === undefined) {
      const access = this.platform.members.get(memberKey(signature.name, signature.descriptor));
      member = access === undefined ? null : new JavaMember(this, -1, signature, access, false);
      this.declarations.set(signature.id, member);
    }
    return member ?? undefined;
  }

  private listMembers(): JavaMember[] {
    const { symbols } = this;
    if (this.loaded) {
      const { outline, pool } = this.loaded.file;
      const members = new Array<JavaMember>(outline.memberCount);
      for (let at = 0; at < members.length; at++) {
        const signature = symbols.byId(pool.symbol(symbols, outline.nameIndex(at), outline.descriptorIndex(at)));
        members[at] = new JavaMember(this, at, signature, outline.access(at), outline.hasCode(at));
      }
      return members;
    }
    return [...(this.platform?.members.keys() ?? [])].flatMap((key) => {
      const end = key.search(/[(:]/);
      return this.declaredByPlatform(symbols.of(key.slice(0, end), key.slice(key[end] === ':' ? end + 1 : end))) ?? [];
    });
  }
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
