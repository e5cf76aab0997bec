import { Access } from './access.js';
import { type ConstantPool, Tag } from './constant-pool.js';
import { ClassFormatError } from './format-error.js';
import { LOADABLE_TAGS } from './instructions.js';
import { decodeModifiedUtf8 } from './modified-utf8.js';
import { Outline } from './outline.js';
import { SourceMap } from './source-map.js';
import type { BootstrapMethod, Code, RawMember, Structure } from './structure.js';

/** A limit that no real class comes near. Only bootstrap arguments that many instructions share can exceed it. */
const SITES_PER_BYTE = 2;
const MAIN_DESCRIPTOR = '([Ljava/lang/String;)V';

/** A field or method. */
export class Member {
  readonly file: ClassFile;
  readonly access: number;
  readonly code: Code | null;
  private readonly raw: RawMember;

  constructor(file: ClassFile, raw: RawMember) {
    this.file = file;
    this.access = raw.access;
    this.code = raw.code;
    this.raw = raw;
  }

  get name(): string {
    return this.file.pool.utf8(this.raw.nameIndex);
  }

  get descriptor(): string {
    return this.file.pool.utf8(this.raw.descriptorIndex);
  }
}

function isMain({ access, nameIndex, descriptorIndex }: RawMember, pool: ConstantPool): boolean {
  const isPublicStatic = (access & Access.PUBLIC) !== 0 && (access & Access.STATIC) !== 0;
  return isPublicStatic && pool.spells(nameIndex, 'main') && pool.spells(descriptorIndex, MAIN_DESCRIPTOR);
}

/** JVMS 4.7.3. A method whose code is missing must not pass for one that does nothing. */
function checkBody({ access, nameIndex, code }: RawMember, pool: ConstantPool): void {
  const isBodiless = (access & (Access.ABSTRACT | Access.NATIVE)) !== 0;
  // The flags of a class initialiser do not count.
  if (isBodiless === (code === null) || (code && pool.spells(nameIndex, '<clinit>'))) return;
  const name = pool.utf8(nameIndex);
  throw new ClassFormatError(
    code
      ? { en: `the abstract or native method ${name} has code`, zh: `抽象方法或本地方法 ${name} 带有代码` }
      : { en: `the method ${name} has no code`, zh: `方法 ${name} 缺少代码` },
  );
}

/** Our model of a class. Making one checks every index in it, so that nothing read from it later can fail. */
export class ClassFile {
  readonly bytes: Buffer;
  readonly major: number;
  readonly access: number;
  readonly pool: ConstantPool;
  readonly name: string;
  readonly superName: string | null;
  readonly interfaces: readonly string[];
  readonly bootstrapMethods: readonly BootstrapMethod[];
  readonly methodCount: number;
  readonly outline: Outline;
  /** The index of `public static void main(String[])` among its methods, or -1. */
  readonly mainPosition: number;
  private readonly readMember: Structure['readMember'];
  private decodedMembers: (Member | undefined)[] | undefined;
  private readonly sourceFileIndex: number;
  private readonly signatureIndex: number;
  private readonly sourceDebugExtension: Buffer | null;
  private parsedSourceMap: SourceMap | undefined;

  constructor(bytes: Buffer, structure: Structure, isStub = false) {
    const { pool, bootstrapMethods } = structure;
    pool.verify(bootstrapMethods.length);
    for (const method of bootstrapMethods) {
      pool.expect(method.handle, 1 << Tag.METHOD_HANDLE);
      for (const argument of method.arguments) pool.expect(argument, LOADABLE_TAGS);
    }
    if (structure.sourceFile !== 0) pool.expect(structure.sourceFile, 1 << Tag.UTF8);
    const classAt = (index: number): string => {
      pool.expect(index, 1 << Tag.CLASS);
      return pool.text(index);
    };
    this.bytes = bytes;
    this.major = structure.major;
    this.access = structure.access;
    this.pool = pool;
    this.name = classAt(structure.thisClass);
    this.superName = structure.superClass === 0 ? null : classAt(structure.superClass);
    this.interfaces = structure.interfaces.map(classAt);
    this.bootstrapMethods = bootstrapMethods;
    this.sourceFileIndex = structure.sourceFile;
    this.signatureIndex = structure.signature;
    this.sourceDebugExtension = structure.sourceDebugExtension;
    this.methodCount = structure.methods.length;
    this.outline = new Outline(
      structure.methods.concat(structure.fields),
      pool,
      bootstrapMethods,
      bytes.length * SITES_PER_BYTE,
    );
    if (!isStub) for (const method of structure.methods) checkBody(method, pool);
    this.mainPosition = structure.methods.findIndex((method) => isMain(method, pool));
    this.readMember = structure.readMember;
  }

  /** Methods come first, then fields. For most members of a large jar the outline is enough, and this is never made. */
  member(position: number): Member {
    this.decodedMembers ??= new Array(this.outline.memberCount);
    this.decodedMembers[position] ??= new Member(this, this.readMember(position));
    return this.decodedMembers[position];
  }

  /** The places of the members that have a name. Comparing bytes leaves the other names undecoded. */
  positionsNamed(name: string): number[] {
    const { outline, pool } = this;
    const isAscii = !/[^ -~]/.test(name);
    const positions: number[] = [];
    for (let position = 0; position < outline.memberCount; position++) {
      const index = outline.nameIndex(position);
      if (isAscii ? pool.spells(index, name) : pool.utf8(index) === name) positions.push(position);
    }
    return positions;
  }

  get members(): readonly Member[] {
    return Array.from({ length: this.outline.memberCount }, (_, position) => this.member(position));
  }

  get methods(): readonly Member[] {
    return this.members.slice(0, this.methodCount);
  }

  get fields(): readonly Member[] {
    return this.members.slice(this.methodCount);
  }

  get sourceFile(): string | null {
    return this.sourceFileIndex === 0 ? null : this.pool.utf8(this.sourceFileIndex);
  }

  /** The class's generic signature (JVMS 4.7.9.1), which has the type arguments of its supertypes. */
  get signature(): string | null {
    return this.pool.tag(this.signatureIndex) === Tag.UTF8 ? this.pool.utf8(this.signatureIndex) : null;
  }

  get sourceMap(): SourceMap | null {
    const text = this.sourceDebugExtension;
    if (!text) return null;
    this.parsedSourceMap ??= new SourceMap(decodeModifiedUtf8(text, 0, text.length));
    return this.parsedSourceMap;
  }
}
