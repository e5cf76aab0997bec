import { Tag } from '../../src/classfile/constant-pool.js';
import { type ClassFile, ClassFormatError, type Reader, readClass } from '../../src/classfile/index.js';

function constantOf({ pool }: ClassFile, index: number) {
  const tag = pool.tag(index);
  if (tag === Tag.UTF8) return pool.utf8(index);
  if (tag === Tag.INTEGER) return pool.integer(index);
  if (tag === Tag.CLASS || tag === Tag.STRING || tag === Tag.METHOD_TYPE) return [tag, pool.text(index)];
  if (tag === Tag.METHOD_HANDLE) return [tag, pool.handleKind(index), pool.first(index)];
  if (tag === Tag.DYNAMIC || tag === Tag.INVOKE_DYNAMIC) return [tag, pool.first(index), pool.name(index)];
  const isMember = tag === Tag.FIELD || tag === Tag.METHOD || tag === Tag.INTERFACE_METHOD;
  return isMember ? [tag, pool.owner(index), pool.name(index), pool.descriptor(index)] : [tag];
}

/** All that a reader says of a class, the lazy parts included, as plain data; or why it refuses the bytes. */
export function modelOf(bytes: Buffer, reader: Reader) {
  let file: ClassFile;
  try {
    file = readClass(bytes, reader);
  } catch (error) {
    if (error instanceof ClassFormatError) return error.message;
    throw error;
  }
  const { major, access, name, superName, interfaces, sourceFile, signature, bootstrapMethods, outline } = file;
  const members = [...file.fields, ...file.methods].map(({ access, name, descriptor, code }) => ({
    member: [access, name, descriptor],
    code: code && {
      frame: [code.maxStack, code.maxLocals],
      bytes: Buffer.from(code.bytes.subarray(code.start, code.start + code.length)),
      handlers: code.handlers,
      lines: code.lines().map(({ pc, line }) => [pc, line, file.sourceMap?.inlined(line)]),
    },
  }));
  const constants = Array.from({ length: file.pool.size - 1 }, (_, index) => constantOf(file, index + 1));
  return {
    major,
    access,
    name,
    superName,
    interfaces,
    sourceFile,
    signature,
    bootstrapMethods,
    outline,
    members,
    constants,
  };
}
