import { Tag } from '../../src/classfile/constant-pool.js';

export const READERS = ['library', 'lean'];

function plainConstant(pool, index) {
  const tag = pool.tag(index);
  switch (tag) {
    case Tag.UTF8:
      return [tag, pool.utf8(index)];
    case Tag.INTEGER:
    case Tag.LONG:
      return [tag, pool.integer(index)];
    case Tag.CLASS:
    case Tag.STRING:
    case Tag.METHOD_TYPE:
      return [tag, pool.text(index)];
    case Tag.FIELD:
    case Tag.METHOD:
    case Tag.INTERFACE_METHOD:
      return [tag, pool.owner(index), pool.name(index), pool.descriptor(index)];
    case Tag.METHOD_HANDLE:
      return [tag, pool.handleKind(index), pool.first(index)];
    case Tag.DYNAMIC:
    case Tag.INVOKE_DYNAMIC:
      return [tag, pool.first(index), pool.name(index), pool.descriptor(index)];
    default:
      return [tag];
  }
}

function plainMember({ access, name, descriptor, code }) {
  if (!code) return { access, name, descriptor };
  const { bytes, start, length, maxStack, maxLocals, handlers } = code;
  const instructions = Buffer.from(bytes.subarray(start, start + length)).toString('hex');
  return { access, name, descriptor, instructions, maxStack, maxLocals, handlers, lines: code.lines() };
}

/** All that the class model offers, as data that can be compared. Making it decodes whatever is read on demand. */
export function plainClass(file) {
  const { name, major, access, superName, interfaces, sourceFile, sourceMap, bootstrapMethods, outline, pool } = file;
  return {
    ...{ name, major, access, superName, interfaces, sourceFile, sourceMap, bootstrapMethods, outline },
    signature: file.signature,
    constants: Array.from({ length: pool.size }, (_, index) => plainConstant(pool, index)),
    fields: file.fields.map(plainMember),
    methods: file.methods.map(plainMember),
  };
}
