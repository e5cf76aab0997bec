import { elementClass } from '../../classfile/descriptor.js';
import { Symbols } from '../../classfile/symbols.js';
import { isHadoopType, platformType } from '../../hadoop/index.js';
import { type JarClass, JavaType, type LoadedClass } from './java-type.js';

export const OBJECT = 'java/lang/Object';

/** The JDK's own packages that its record of Java SE leaves out. */
const JDK_INTERNAL = /^(?:sun|jdk|com\/sun\/(?:org|crypto|jndi|management|net|nio|security|xml\/internal))\//;
const JDK_PACKAGE = /^(?:javax?|org\/w3c|org\/xml)\//;

/** Every type by name: the jar's, then the class path's, then the platform's. */
export class Hierarchy {
  /** In the order given. */
  readonly jarClasses: readonly JarClass[];
  /** Classes that inherit from themselves. Each has lost its supertypes, so that every walk ends. */
  readonly cyclic: JavaType[] = [];
  readonly symbols = new Symbols();
  private readonly bySymbol: (JavaType | undefined)[] = [];
  /** How many types it has so far. */
  size = 0;
  private readonly types = new Map<string, JavaType>();
  private readonly platformTypes = new Map<string, JavaType>();

  constructor(jar: readonly LoadedClass[], classpath: readonly LoadedClass[]) {
    this.jarClasses = jar.map((loaded) => this.add(loaded, 'jar'));
    const supplied = classpath.filter(({ file }) => !this.types.has(file.name));
    const all = [...this.jarClasses, ...supplied.map((loaded) => this.add(loaded, 'classpath'))];
    for (const type of all) {
      const { superName, interfaces } = type.loaded.file;
      type.superType = superName === null ? null : this.type(superName);
      type.interfaces = interfaces.map((name) => this.type(name));
    }
    this.inheritInOrder(all);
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

  missingNames(): string[] {
    return [...this.platformTypes.values()].filter(({ origin }) => origin === 'missing').map(({ name }) => name);
  }

  private add(loaded: LoadedClass, origin: 'jar' | 'classpath'): JarClass {
    const { name } = loaded.file;
    const type = new JavaType(this.size++, name, origin, loaded, this.symbols) as JarClass;
    const first = this.types.get(name);
    if (first?.origin === 'jar') first.copies = [...first.copies, type];
    else if (!first && !isSuppliedByPlatform(name)) this.types.set(name, type);
    return type;
  }

  /** The platform's hierarchy is shallow and has no cycles, so this may recurse. */
  private platform(name: string): JavaType {
    const made = this.platformTypes.get(name);
    if (made) return made;
    const found = platformType(name);
    const origin = found?.origin ?? (JDK_INTERNAL.test(name) ? 'dependency' : 'missing');
    const type = new JavaType(this.size++, name, origin, found, this.symbols);
    this.platformTypes.set(name, type);
    type.superType = found?.superName ? this.platform(found.superName) : null;
    type.interfaces = (found?.interfaces ?? []).map((parent) => this.platform(parent));
    inherit(type);
    return type;
  }

  /** Parents before children, with a stack of our own because a jar's hierarchy can be any depth. */
  private inheritInOrder(types: readonly JavaType[]): void {
    const isDone = new Map<JavaType, boolean>();
    const stack = types.toReversed();
    for (let type = stack.at(-1); type; type = stack.at(-1)) {
      if (!isDone.has(type)) {
        isDone.set(type, false);
        if (type.parents.some((parent) => isDone.get(parent) === false)) this.cutLoose(type);
        for (const parent of type.parents) if (parent.loaded && !isDone.has(parent)) stack.push(parent);
        continue;
      }
      stack.pop();
      if (!isDone.get(type)) inherit(type);
      isDone.set(type, true);
    }
  }

  private cutLoose(type: JavaType): void {
    this.cyclic.push(type);
    type.superType = null;
    type.interfaces = [];
    type.isPartlyUnknown = true;
  }
}

/** Java's classes and the plug-in's Hadoop load before anything that a job brings. */
function isSuppliedByPlatform(name: string): boolean {
  return isHadoopType(name) || (JDK_PACKAGE.test(name) && platformType(name)?.origin === 'jdk');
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

/** Shares a list where it can: most classes add nothing to their superclass's. */
function union(first: readonly JavaType[], second: readonly JavaType[]): readonly JavaType[] {
  if (first.length === 0) return second;
  const added = second.filter((type) => !first.includes(type));
  return added.length === 0 ? first : [...first, ...added];
}
