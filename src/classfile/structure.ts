import type { ConstantPool } from './constant-pool.js';

export interface Handler {
  readonly start: number;
  readonly end: number;
  readonly handler: number;
  /** A class constant, or zero for `finally`. */
  readonly catchType: number;
}

export interface LineEntry {
  readonly pc: number;
  readonly line: number;
}

/** A method's `Code` attribute. The instructions are `length` bytes of `bytes`, from `start`. */
export interface Code {
  readonly bytes: Uint8Array;
  readonly start: number;
  readonly length: number;
  readonly maxStack: number;
  readonly maxLocals: number;
  readonly handlers: readonly Handler[];
  lines(): LineEntry[];
}

export interface RawMember {
  readonly access: number;
  readonly nameIndex: number;
  readonly descriptorIndex: number;
  readonly code: Code | null;
  /** A field's generic signature, or zero. */
  readonly genericIndex: number;
}

export interface BootstrapMethod {
  readonly handle: number;
  readonly arguments: readonly number[];
}

/** What a reader makes of a class file (JVMS 4.1). Numbers are indexes into the pool. */
export interface Structure {
  readonly major: number;
  readonly pool: ConstantPool;
  readonly access: number;
  readonly thisClass: number;
  readonly superClass: number;
  readonly interfaces: readonly number[];
  readonly fields: readonly RawMember[];
  readonly methods: readonly RawMember[];
  /** Gives the methods and then the fields anew, so that they need not be kept. */
  readonly readMembers: () => RawMember[];
  readonly sourceFile: number;
  /** The class's generic signature, or zero. */
  readonly signature: number;
  readonly bootstrapMethods: readonly BootstrapMethod[];
  readonly sourceDebugExtension: Buffer | null;
}
