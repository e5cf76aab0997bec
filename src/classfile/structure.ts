import type { ConstantPool } from './constant-pool.js';
import { ClassFormatError } from './format-error.js';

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

/** JVMS 4.7.3 allows 1 to 65,535 bytes of code. */
export function checkCodeLength(length: number): void {
  if (length > 0 && length <= 0xffff) return;
  throw new ClassFormatError({ en: 'a method body has an impossible length', zh: '方法体的长度不合法' });
}

/** A field or method, with its texts as indexes into the pool. */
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
  /** Gives a member again by its place among the methods and then the fields, so that a class need not keep them. */
  readonly readMember: (position: number) => RawMember;
  readonly sourceFile: number;
  /** The class's generic signature, or zero. */
  readonly signature: number;
  readonly bootstrapMethods: readonly BootstrapMethod[];
  readonly sourceDebugExtension: Buffer | null;
}
