import { elementClass } from '../../classfile/descriptor.js';
import { Symbols } from '../../classfile/symbols.js';
import { includesRelease, isHadoopType, platformType } from '../../hadoop/index.js';
import { isInJar, type JarClass, JavaType, type LoadedClass } from './java-type.js';

export const OBJECT = 'java/lang/Object';

/** The JDK's own packages that its record of Java SE leaves out. */
const JDK_INTERNAL = /^(?:sun|jdk|com\/sun\/(?:org|crypto|jndi|management|net|nio|security|xml\/internal))\//;
const JDK_PACKAGE = /^(?:javax?|org\/w3c|org\/xml)\//;

/** The class hierarchy: the types that a job brings, and those of the platform that it names. */
export class Hierarchy {
  /** The input's classes, and then the class path's. */
  readonly jarClasses: readonly JarClass[];
  /** Classes that inherit from themselves. Each has lost its supertypes, so that every walk ends. */
  readonly cyclic: JavaType[] = [];
  readonly symbols = new Symbols();
  private readonly bySymbol: (JavaType | undefined)[] = [];
  /** How many types it has so far. */
  size = 0;
  private readonly types = new Map<string, JavaType>();
  private readonly platformTypes = new Map<string, JavaType>();

  constructor(classes: readonly LoadedClass[], java: number) {
    this.jarClasses = classes.map((loaded) => this.add(loaded, java));
    for (const type of this.jarClasses) {
      const { superName, interfaces } = type.loaded.file;
      type.superType = superName === null ? null : this.type(superName);
      type.interfaces = interfaces.map((name) => this.type(name));
    }
    this.inheritInOrder(this.jarClasses);
  }

  type(name: string): JavaType {
    let type = this.types.get(name);
    if (!type) {
      type = this.platform(name);
      this.types.set(name, type);
    }
    return type;
  }

  /** The type that a class constant names. For an array, its element class; `Object` stands in for a primitive. */
  ofSymbol(id: number): JavaType {
    while (this.bySymbol.length <= id) this.bySymbol.push(undefined);
    this.bySymbol[id] ??= this.type(elementClass(this.symbols.byId(id).name) ?? OBJECT);
    return this.bySymbol[id];
  }

  /** The type, if the jar holds it or has named it so far. */
  known(name: string): JavaType | undefined {
    return this.types.get(name);
  }

  /** The class that loads under an internal or a binary name, if the jar holds it. */
  inJar(name: string): JarClass | undefined {
    const type = this.types.get(name.replaceAll('.', '/'));
    return type && isInJar(type) ? type : undefined;
  }

  /** For a class that the job brings, the class of that name in Hadoop's own libraries, which may load in its place. */
  hadoopCopyOf({ name, loaded }: JavaType): JavaType | null {
    return loaded && platformType(name)?.origin === 'dependency' ? this.platform(name) : null;
  }

  missingNames(): string[] {
    return [...this.platformTypes.values()].filter(({ origin }) => origin === 'missing').map(({ name }) => name);
  }

  private add(loaded: LoadedClass, java: number): JarClass {
    const { name } = loaded.file;
    const type = new JavaType(this.size++, name, 'jar', loaded, null, this.symbols) as JarClass;
    const first = this.types.get(name);
    if (first) first.copies = [...first.copies, type];
    else if (!isSuppliedByPlatform(name, java)) this.types.set(name, type);
    return type;
  }

  /** The platform's hierarchy is shallow and has no cycles, so this may recurse. */
  private platform(name: string): JavaType {
    const made = this.platformTypes.get(name);
    if (made) return made;
    const found = platformType(name);
    const origin = found?.origin ?? (JDK_INTERNAL.test(name) ? 'dependency' : 'missing');
    const type = new JavaType(this.size++, name, origin, null, found ?? null, this.symbols);
    this.platformTypes.set(name, type);
    type.superType = found?.superName ? this.platform(found.superName) : null;
    type.interfaces = (found?.interfaces ?? []).map((parent) => this.platform(parent));
    inherit(type);
    return type;
  }

  /** Visits supertypes first, by depth-first search. The stack is explicit, because a hierarchy can be of any depth. */
  private inheritInOrder(types: readonly JavaType[]): void {
    const isDone = new Map<JavaType, boolean>();
    const stack = types.toReversed();
    for (let type = stack.at(-1); type; type = stack.at(-1)) {
      if (!isDone.has(type)) {
        isDone.set(type, false);
        if (type.parents.some((parent) => isDone.get(parent) === false)) this.breakCycle(type);
        for (const parent of type.parents) if (parent.loaded && !isDone.has(parent)) stack.push(parent);
        continue;
      }
      stack.pop();
      if (!isDone.get(type)) inherit(type);
      isDone.set(type, true);
    }
  }

  private breakCycle(type: JavaType): void {
    this.cyclic.push(type);
    type.superType = null;
    type.interfaces = [];
    type.isPartlyUnknown = true;
  }
}

/** Java's classes and the plug-in's Hadoop load before anything that a job brings. */
function isSuppliedByPlatform(name: string, java: number): boolean {
  const type = JDK_PACKAGE.test(name) ? platformType(name) : undefined;
  return type ? type.origin === 'jdk' && includesRelease(type.releases, java) : isHadoopType(name);
}

function inherit(type: JavaType): void {
  for (const parent of type.parents) {
    parent.subtypes.push(type);
    type.hadoopParents = union(type.hadoopParents, parent.hadoopParents);
    type.outsideAncestors = union(type.outsideAncestors, parent.outsideAncestors);
    type.isPartlyUnknown ||= parent.isPartlyUnknown;
  }
  if (type.origin === 'hadoop') type.hadoopParents = [type];
  if (type.origin !== 'jar' && type.origin !== 'missing') type.outsideAncestors = [type, ...type.outsideAncestors];
}

/** Returns one of the given lists where it can, because most classes add nothing to their superclass's list. */
function union(first: readonly JavaType[], second: readonly JavaType[]): readonly JavaType[] {
  if (first.length === 0) return second;
  const added = second.filter((type) => !first.includes(type));
  return added.length === 0 ? first : [...first, ...added];
}
