import type { ConstantPool } from '../../classfile/constant-pool.js';
import { integers } from '../../classfile/integers.js';
import type { Name } from '../../classfile/symbols.js';
import { type Hierarchy, OBJECT } from './hierarchy.js';
import type { JarClass, JavaMember, JavaType } from './java-type.js';
import { resolveMember } from './resolve.js';

/** A member as bytecode names it. All classes that name the same member share one. */
export interface Reference {
  readonly owner: JavaType;
  readonly name: string;
  readonly descriptor: string;
  /** Null where no known class declares it. */
  readonly target: JavaMember | null;
}

/** Turns constants into types and references, each once. */
export class Linker {
  readonly hierarchy: Hierarchy;
  private readonly references = new Map<JavaType, Map<Name, Reference>>();
  private readonly pools: readonly LinkedPool[];

  constructor(hierarchy: Hierarchy) {
    this.hierarchy = hierarchy;
    this.pools = hierarchy.jarClasses.map(({ loaded }) => new LinkedPool(loaded.file.pool, this));
  }

  poolOf({ id }: JarClass): LinkedPool {
    return this.pools[id] as LinkedPool;
  }

  reference(owner: JavaType, signature: Name): Reference {
    let known = this.references.get(owner);
    if (!known) {
      known = new Map();
      this.references.set(owner, known);
    }
    let reference = known.get(signature);
    if (!reference) {
      const { name, descriptor } = signature;
      reference = { owner, name, descriptor, target: resolveMember(owner, signature) };
      known.set(signature, reference);
    }
    return reference;
  }
}

/** One class's constants, linked on first use. */
export class LinkedPool {
  readonly raw: ConstantPool;
  readonly hierarchy: Hierarchy;
  private readonly linker: Linker;
  /** For each class or member constant that has been linked, its symbol plus one. */
  private readonly symbols: Int32Array;

  constructor(raw: ConstantPool, linker: Linker) {
    this.raw = raw;
    this.linker = linker;
    this.hierarchy = linker.hierarchy;
    this.symbols = integers(raw.size);
  }

  type(index: number): JavaType {
    const { hierarchy } = this;
    this.symbols[index] ||= 1 + this.raw.symbol(hierarchy.symbols, this.raw.first(index), 0);
    return hierarchy.ofSymbol(this.symbols[index] - 1);
  }

  owner(member: number): JavaType {
    return this.type(this.raw.first(member));
  }

  signature(member: number): Name {
    const { raw } = this;
    const { symbols } = this.hierarchy;
    this.symbols[member] ||= 1 + raw.symbol(symbols, raw.first(raw.second(member)), raw.second(raw.second(member)));
    return symbols.byId(this.symbols[member] - 1);
  }

  reference(member: number): Reference {
    const { linker } = this;
    const signature = this.signature(member);
    // `Text[].clone()` is no use of `Text`.
    const isOnArray = signature.name === 'clone' && this.raw.owner(member)[0] === '[';
    return linker.reference(isOnArray ? linker.hierarchy.type(OBJECT) : this.owner(member), signature);
  }
}
