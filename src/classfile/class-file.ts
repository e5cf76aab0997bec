import { type ConstantPool, decodeModifiedUtf8, Tag } from './constant-pool.js';
import { LOADABLE_TAGS, scanInstructions } from './instructions.js';
import { SourceMap } from './source-map.js';
import type { BootstrapMethod, Code, RawMember, Structure } from './structure.js';

/** A field or method. Most of a large jar's members are never looked at, so names are decoded on first use. */
export class Member {
  readonly file: ClassFile;
  readonly access: number;
  readonly code: Code | null;
  /** Its instructions that name a constant are `file.sites[firstSite]` up to, but not including, `endSite`. */
  readonly firstSite: number;
  readonly endSite: number;
  private readonly nameIndex: number;
  private readonly descriptorIndex: number;
  private decodedName: string | undefined;
  private decodedDescriptor: string | undefined;

  constructor(file: ClassFile, { access, nameIndex, descriptorIndex, code }: RawMember) {
    file.pool.expect(nameIndex, 1 << Tag.UTF8);
    file.pool.expect(descriptorIndex, 1 << Tag.UTF8);
    this.file = file;
    this.access = access;
    this.code = code;
    this.nameIndex = nameIndex;
    this.descriptorIndex = descriptorIndex;
    this.firstSite = file.sites.length;
    if (code) scanInstructions(code, file.pool, file.sites);
    this.endSite = file.sites.length;
  }

  get name(): string {
    this.decodedName ??= this.file.pool.utf8(this.nameIndex);
    return this.decodedName;
  }

  get descriptor(): string {
    this.decodedDescriptor ??= this.file.pool.utf8(this.descriptorIndex);
    return this.decodedDescriptor;
  }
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
  readonly fields: readonly Member[];
  readonly methods: readonly Member[];
  readonly bootstrapMethods: readonly BootstrapMethod[];
  /** The code offsets of all instructions that name a constant, method after method. */
  readonly sites: number[] = [];
  private readonly sourceFileIndex: number;
  private readonly sourceDebugExtension: Buffer | null;
  private parsedSourceMap: SourceMap | undefined;

  constructor(bytes: Buffer, structure: Structure) {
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
    this.sourceDebugExtension = structure.sourceDebugExtension;
    this.fields = structure.fields.map((field) => new Member(this, field));
    this.methods = structure.methods.map((method) => new Member(this, method));
  }

  get sourceFile(): string | null {
    return this.sourceFileIndex === 0 ? null : this.pool.utf8(this.sourceFileIndex);
  }

  get sourceMap(): SourceMap | null {
    const text = this.sourceDebugExtension;
    if (!text) return null;
    this.parsedSourceMap ??= new SourceMap(decodeModifiedUtf8(text, 0, text.length));
    return this.parsedSourceMap;
  }
}
