import type { ConstantPool } from '../../classfile/constant-pool.js';
import { elementClass } from '../../classfile/descriptor.js';
import type { Hierarchy } from './hierarchy.js';
import type { JarClass, JavaMember, JavaType } from './java-type.js';
import { resolveMember } from './resolve.js';

/** A member as bytecode names it. All classes that name the same member share one. */
export interface Reference {
  readonly owner: JavaType;
  readonly name: string;
  readonly descriptor: string;
  /** Null where no known class declares it. The index has no constructors or final classes of Java SE. */
  readonly target: JavaMember | null;
}

const OBJECT = 'java/lang/Object';

/** Turns constants into types and references, each once. */
export class Linker {
  readonly hierarchy: Hierarchy;
  private readonly references = new Map<JavaType, Map<string, Reference[]>>();
  private readonly pools = new Map<JavaType, LinkedPool>();

  constructor(hierarchy: Hierarchy) {
    this.hierarchy = hierarchy;
  }

  poolOf(type: JarClass): LinkedPool {
    let pool = this.pools.get(type);
    if (!pool) {
      pool = new LinkedPool(type.loaded.file.pool, this);
      this.pools.set(type, pool);
    }
    return pool;
  }

  reference(owner: JavaType, name: string, descriptor: string): Reference {
    let byName = this.references.get(owner);
    if (!byName) {
      byName = new Map();
      this.references.set(owner, byName);
    }
    const overloads = byName.get(name);
    if (overloads) for (const known of overloads) if (known.descriptor === descriptor) return known;
    const reference = { owner, name, descriptor, target: resolveMember(owner, name, descriptor) };
    if (overloads) overloads.push(reference);
    else byName.set(name, [reference]);
    return reference;
  }
}

/** One class's constants, linked on first use. */
export class LinkedPool {
  readonly raw: ConstantPool;
  private readonly linker: Linker;
  private readonly linked: (JavaType | Reference | undefined)[];

  constructor(raw: ConstantPool, linker: Linker) {
    this.raw = raw;
    this.linker = linker;
    this.linked = new Array(raw.size);
  }

  /** For an array, its element class; `Object` stands in for a primitive. */
  type(index: number): JavaType {
    this.linked[index] ??= this.linker.hierarchy.type(elementClass(this.raw.text(index)) ?? OBJECT);
    return this.linked[index] as JavaType;
  }

  owner(member: number): JavaType {
    return this.type(this.raw.first(member));
  }

  reference(member: number): Reference {
    this.linked[member] ??= this.link(member);
    return this.linked[member] as Reference;
  }

  private link(member: number): Reference {
    const { raw, linker } = this;
    const name = raw.name(member);
    // `Text[].clone()` is no use of `Text`.
    const isOnArray = name === 'clone' && raw.owner(member)[0] === '[';
    const owner = isOnArray ? linker.hierarchy.type(OBJECT) : this.owner(member);
    return linker.reference(owner, name, raw.descriptor(member));
  }
}
