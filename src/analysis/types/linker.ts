import type { ConstantPool } from '../../classfile/constant-pool.js';
import { integers } from '../../classfile/integers.js';
import type { Name } from '../../classfile/symbols.js';
import { type Hierarchy, OBJECT } from './hierarchy.js';
import { type JarClass, type JavaMember, type JavaType, lookUp } from './java-type.js';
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
  /** By the id of the owner, and then of the signature. */
  private readonly references: Map<number, Reference>[];
  private readonly pools: readonly LinkedPool[];

  constructor(readonly hierarchy: Hierarchy) {
    this.references = new Array(hierarchy.size);
    this.pools = hierarchy.jarClasses.map(({ loaded }) => new LinkedPool(loaded.file.pool, hierarchy, this));
  }

  poolOf({ id }: JarClass): LinkedPool {
    return this.pools[id] as LinkedPool;
  }

  reference(owner: JavaType, signature: Name): Reference {
    this.references[owner.id] ??= new Map();
    return lookUp(this.references[owner.id] as Map<number, Reference>, owner, signature, link);
  }
}

function link(owner: JavaType, signature: Name): Reference {
  return { owner, name: signature.name, descriptor: signature.descriptor, target: resolveMember(owner, signature) };
}

/** One class's constants, linked on first use. */
export class LinkedPool {
  /** For each class or name-and-type constant that has been linked, its symbol plus one. */
  private readonly symbols: Int32Array;

  constructor(
    readonly raw: ConstantPool,
    readonly hierarchy: Hierarchy,
    private readonly linker: Linker,
  ) {
    this.symbols = integers(raw.size);
  }

  type(index: number): JavaType {
    const { hierarchy, raw, symbols } = this;
    symbols[index] ||= 1 + raw.symbol(hierarchy.symbols, raw.first(index), 0);
    return hierarchy.ofSymbol(symbols[index] - 1);
  }

  owner(member: number): JavaType {
    return this.type(this.raw.first(member));
  }

  signature(member: number): Name {
    const { hierarchy, raw, symbols } = this;
    const pair = raw.second(member);
    symbols[pair] ||= 1 + raw.symbol(hierarchy.symbols, raw.first(pair), raw.second(pair));
    return hierarchy.symbols.byId(symbols[pair] - 1);
  }

  reference(member: number): Reference {
    const { hierarchy, raw, linker } = this;
    const signature = this.signature(member);
    // `Text[].clone()` is no use of `Text`.
    const isOnArray = signature.name === 'clone' && raw.owner(member)[0] === '[';
    return linker.reference(isOnArray ? hierarchy.type(OBJECT) : this.owner(member), signature);
  }
}
