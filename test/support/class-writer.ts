// Writes class files by JVMS 4, for shapes that no compiler gives: damaged, cyclic, or thousands of levels deep.

export const u2 = (value) => [(value >> 8) & 0xff, value & 0xff];
export const u4 = (value) => [...u2(value >>> 16), ...u2(value)];
const counted = (items) => [...u2(items.length), ...items.flat()];

export const PUBLIC = 0x1;
export const PUBLIC_STATIC = 0x9;
export const PUBLIC_INTERFACE = 0x601;
export const ACONST_NULL = 0x01;
export const RETURN = 0xb1;

export class ClassWriter {
  #constants = [];
  #poolSize = 1;
  #header;
  #major;
  fields = [];
  methods = [];
  attributes = [];

  constructor(name, { superName = 'java/lang/Object', interfaces = [], major = 52, access = PUBLIC } = {}) {
    this.name = name;
    this.#major = major;
    const [own, parent, ...others] = [name, superName, ...interfaces].map((type) => u2(this.type(type)));
    this.#header = [...u2(access), ...own, ...parent, ...counted(others)];
  }

  /** Adds a constant, given from its tag on, and returns its index. */
  constant(bytes, slots = 1) {
    this.#constants.push(bytes);
    this.#poolSize += slots;
    return this.#poolSize - slots;
  }

  /** Takes plain text, or the bytes themselves. */
  utf8(text) {
    return this.constant([1, ...counted([...Buffer.from(text)])]);
  }

  type(name) {
    return this.constant([7, ...u2(this.utf8(name))]);
  }

  methodRef(owner, name, descriptor) {
    const nameAndType = this.constant([12, ...u2(this.utf8(name)), ...u2(this.utf8(descriptor))]);
    return this.constant([10, ...u2(this.type(owner)), ...u2(nameAndType)]);
  }

  invokeStatic(owner, name, descriptor = '()V') {
    return [0xb8, ...u2(this.methodRef(owner, name, descriptor))];
  }

  invokeVirtual(owner, name, descriptor = '()V') {
    return [0xb6, ...u2(this.methodRef(owner, name, descriptor))];
  }

  /** `new type()`, left on the stack. */
  create(type) {
    return [0xbb, ...u2(this.type(type)), 0x59, 0xb7, ...u2(this.methodRef(type, '<init>', '()V'))];
  }

  attribute(name, body, length = body.length) {
    return [...u2(this.utf8(name)), ...u4(length), ...body];
  }

  code(instructions, { length = instructions.length, locals = 4, handlers = [], attributes = [] } = {}) {
    const limits = [...u2(4), ...u2(locals)];
    const body = [...limits, ...u4(length), ...instructions, ...counted(handlers), ...counted(attributes)];
    return this.attribute('Code', body);
  }

  member(access, name, descriptor, attributes) {
    return [...u2(access), ...u2(this.utf8(name)), ...u2(this.utf8(descriptor)), ...counted(attributes)];
  }

  /** Adds a method that runs the instructions and returns. */
  method(access, name, descriptor, instructions = []) {
    this.methods.push(this.member(access, name, descriptor, [this.code([...instructions, RETURN])]));
    return this;
  }

  bytes() {
    const pool = [...u2(this.#poolSize), ...this.#constants.flat()];
    const tables = [this.fields, this.methods, this.attributes].flatMap(counted);
    return Buffer.from([...u4(0xcafebabe), ...u2(0), ...u2(this.#major), ...pool, ...this.#header, ...tables]);
  }
}

/** Jar entries, each class at its proper path. */
export const classEntries = (writers) =>
  Object.fromEntries(writers.map((each) => [`${each.name}.class`, each.bytes()]));
