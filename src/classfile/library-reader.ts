import javaClassTools from 'java-class-tools';
import { ConstantPool, Tag } from './constant-pool.js';
import { overrun } from './cursor.js';
import { decodeModifiedUtf8 } from './modified-utf8.js';
import { type Code, checkCodeLength, type RawMember, type Structure } from './structure.js';

// The shapes that java-class-tools returns. Its own typings give no way to tell one constant or attribute from another.
interface Constant {
  tag: number;
  bytes?: number | number[];
  high_bytes?: number;
  low_bytes?: number;
  name_index?: number;
  string_index?: number;
  class_index?: number;
  descriptor_index?: number;
  name_and_type_index?: number;
  reference_kind?: number;
  reference_index?: number;
  bootstrap_method_attr_index?: number;
}

interface Attribute {
  max_stack?: number;
  max_locals?: number;
  code?: number[];
  exception_table?: { start_pc: number; end_pc: number; handler_pc: number; catch_type: number }[];
  attributes?: Attribute[];
  line_number_table?: { start_pc: number; line_number: number }[];
  signature_index?: number;
  sourcefile_index?: number;
  bootstrap_methods?: { bootstrap_method_ref: number; bootstrap_arguments: number[] }[];
  debug_extension?: number[];
}

interface Member {
  access_flags: number;
  name_index: number;
  descriptor_index: number;
  attributes: Attribute[];
}

interface ParsedClass {
  major_version: number;
  constant_pool_count: number;
  constant_pool: (Constant | undefined)[];
  access_flags: number;
  this_class: number;
  super_class: number;
  interfaces: number[];
  fields: Member[];
  methods: Member[];
  attributes: Attribute[];
}

/** The internals that we rely on. The version is pinned, and a test fails if they move. */
declare class ReaderInternals {
  protected buf: { offset: number; limit: number; readUint16(at: number): number; readUint32(at: number): number };
  protected classFile: Partial<ParsedClass>;
  read(bytes: Buffer): ParsedClass;
  protected _readAttributeInfoArray(count: number): Attribute[];
  protected _readAttributeInfo(): Attribute;
}

const ATTRIBUTE_HEADER_SIZE = 6;
/** In a `Code` attribute, the length of the code follows the sizes of the stack and the locals. */
const CODE_LENGTH_AT = ATTRIBUTE_HEADER_SIZE + 4;
const CLASS_ATTRIBUTES = ['SourceFile', 'Signature', 'BootstrapMethods', 'SourceDebugExtension'];

/**
 * Adds the checks of lengths that the library lacks: it allocates whatever a length asks for, and never compares what
 * it has read with that length. Attributes that we do not use are skipped, since the JVM allows damage in them.
 */
class CheckedReader extends (javaClassTools.JavaClassFileReader as unknown as typeof ReaderInternals) {
  private isInCode = false;

  private wantedAttributes(): readonly string[] {
    if (this.isInCode) return ['LineNumberTable'];
    if (this.classFile.methods) return CLASS_ATTRIBUTES;
    return this.classFile.fields ? ['Code'] : ['Signature'];
  }

  protected override _readAttributeInfoArray(count: number): Attribute[] {
    const attributes = super._readAttributeInfoArray(count);
    // The class's own attributes end the file.
    if (this.classFile.methods && this.buf.offset !== this.buf.limit) throw overrun();
    return attributes;
  }

  protected override _readAttributeInfo(): Attribute {
    const { buf, isInCode } = this;
    const constant = this.classFile.constant_pool?.[buf.readUint16(buf.offset)];
    const end = buf.offset + ATTRIBUTE_HEADER_SIZE + buf.readUint32(buf.offset + 2);
    if (constant?.tag !== Tag.UTF8 || end > buf.limit) throw overrun();
    const bytes = constant.bytes as number[];
    const name = this.wantedAttributes().find(
      (text) => bytes.length === text.length && bytes.every((byte, at) => byte === text.charCodeAt(at)),
    );
    if (name === undefined) {
      buf.offset = end;
      return {};
    }
    if (name === 'Code') checkCodeLength(buf.readUint32(buf.offset + CODE_LENGTH_AT));
    this.isInCode = true;
    const attribute = super._readAttributeInfo();
    this.isInCode = isInCode;
    if (buf.offset !== end) throw overrun();
    return attribute;
  }
}

class ParsedPool extends ConstantPool {
  readonly size: number;
  private readonly constants: readonly (Constant | undefined)[];

  constructor(parsed: ParsedClass) {
    super();
    this.size = parsed.constant_pool_count;
    this.constants = parsed.constant_pool;
  }

  private at(index: number): Constant {
    return this.constants[index] as Constant;
  }

  tag(index: number): number {
    return this.constants[index]?.tag ?? 0;
  }

  first(index: number): number {
    const constant = this.at(index);
    return (constant.name_index ??
      constant.class_index ??
      constant.string_index ??
      constant.reference_index ??
      constant.bootstrap_method_attr_index ??
      constant.descriptor_index) as number;
  }

  second(index: number): number {
    const constant = this.at(index);
    return (constant.name_and_type_index ?? constant.descriptor_index) as number;
  }

  handleKind(index: number): number {
    return this.at(index).reference_kind as number;
  }

  integer(index: number): number {
    const { tag, bytes, high_bytes = 0, low_bytes = 0 } = this.at(index);
    return tag === Tag.LONG ? (high_bytes | 0) * 2 ** 32 + low_bytes : (bytes as number) | 0;
  }

  utf8(index: number): string {
    const bytes = Buffer.from(this.at(index).bytes as number[]);
    return decodeModifiedUtf8(bytes, 0, bytes.length);
  }
}

function toCode({ code = [], max_stack = 0, max_locals = 0, exception_table = [], attributes = [] }: Attribute): Code {
  return {
    bytes: Buffer.from(code),
    start: 0,
    length: code.length,
    maxStack: max_stack,
    maxLocals: max_locals,
    handlers: exception_table.map((row) => ({
      start: row.start_pc,
      end: row.end_pc,
      handler: row.handler_pc,
      catchType: row.catch_type,
    })),
    lines: () =>
      attributes
        .flatMap((attribute) => attribute.line_number_table ?? [])
        .map((row) => ({ pc: row.start_pc, line: row.line_number })),
  };
}

function toMember(member: Member): RawMember {
  const code = member.attributes.findLast((attribute) => attribute.code);
  return {
    access: member.access_flags,
    nameIndex: member.name_index,
    descriptorIndex: member.descriptor_index,
    code: code ? toCode(code) : null,
    genericIndex: member.attributes.findLast((attribute) => 'signature_index' in attribute)?.signature_index ?? 0,
  };
}

/** Parses with java-class-tools. On damaged bytes it throws, but not always with a cause that a user could act on. */
export function readWithLibrary(bytes: Buffer): Structure {
  const parsed = new CheckedReader().read(bytes);
  const found: Attribute = {};
  for (const attribute of parsed.attributes) Object.assign(found, attribute);
  const [fields, methods] = [parsed.fields.map(toMember), parsed.methods.map(toMember)];
  return {
    major: parsed.major_version,
    pool: new ParsedPool(parsed),
    access: parsed.access_flags,
    thisClass: parsed.this_class,
    superClass: parsed.super_class,
    interfaces: parsed.interfaces,
    fields,
    methods,
    readMember: (position) => (methods[position] ?? fields[position - methods.length]) as RawMember,
    sourceFile: found.sourcefile_index ?? 0,
    signature: found.signature_index ?? 0,
    bootstrapMethods: (found.bootstrap_methods ?? []).map((method) => ({
      handle: method.bootstrap_method_ref,
      arguments: method.bootstrap_arguments,
    })),
    sourceDebugExtension: found.debug_extension ? Buffer.from(found.debug_extension) : null,
  };
}
