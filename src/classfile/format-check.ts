// The checks that a JVM makes before it defines a class (JVMS 4.8), where HotSpot departs from the text as it does.
// They read every byte, so they are kept apart from the readers, which most classes of a fat jar never get past.
import type { Text } from '../model/language.js';
import { Access } from './access.js';
import { BytePool } from './byte-pool.js';
import { Cursor } from './cursor.js';
import { AttributeCheck } from './format-attributes.js';
import { ConstantCheck, demand, type Part } from './format-constants.js';
import { ClassFormatError } from './format-error.js';
import { isLegalClassAccess, isLegalFieldAccess, isLegalMethodAccess } from './format-flags.js';

const OBJECT = 'java/lang/Object';
const MOST_ARGUMENT_SLOTS = 255;
const PREVIEW = 0xffff;
const VERSION: Part = ['its version', '版本号'];
const SUPERTYPES: Part = ['its name or its supertypes', '类名或父类型'];

class FormatCheck {
  private readonly cursor: Cursor;
  private readonly major: number;
  private readonly constants: ConstantCheck;
  private readonly attributes: AttributeCheck;
  private readonly access: number;

  constructor(bytes: Buffer) {
    this.cursor = new Cursor(bytes);
    this.cursor.skip(4);
    const minor = this.cursor.u2();
    this.major = this.cursor.u2();
    demand(this.major >= 45 && (this.major < 56 || minor === 0 || minor === PREVIEW), VERSION);
    this.constants = new ConstantCheck(new BytePool(this.cursor), bytes, this.major);
    this.attributes = new AttributeCheck(this.cursor, this.constants, this.major);
    this.access = this.cursor.u2();
  }

  run(): void {
    this.constants.checkAll();
    demand(isLegalClassAccess(this.access, this.major), ['its access flags', '访问标志']);
    this.checkSupertypes();
    this.checkMembers(['field', '字段'], (...member) => this.checkField(...member));
    this.checkMembers(['method', '方法'], (...member) => this.checkMethod(...member));
    this.attributes.ofClass();
  }

  private get isInterface(): boolean {
    return (this.access & Access.INTERFACE) !== 0;
  }

  private checkSupertypes(): void {
    const { cursor, constants } = this;
    const nameAt = (index: number): string | null => (index === 0 ? null : constants.text(constants.pool.first(index)));
    const [name, parent] = [nameAt(cursor.u2()), nameAt(cursor.u2())];
    const interfaces = cursor.u2List().map(nameAt);
    demand(![name, parent, ...interfaces].some((each) => each?.startsWith('[')), SUPERTYPES);
    demand(parent === null ? name === OBJECT : parent === OBJECT || !this.isInterface, SUPERTYPES);
    demand(new Set(interfaces).size === interfaces.length, SUPERTYPES);
  }

  private checkMembers(kind: Part, check: (access: number, name: number, descriptor: number) => boolean): void {
    const { cursor, constants } = this;
    const seen = new Set<string>();
    for (let count = cursor.u2(); count > 0; count--) {
      const [access, name, descriptor] = [cursor.u2(), cursor.u2(), cursor.u2()];
      const key = `${constants.text(name)}.${constants.text(descriptor)}`;
      if (check(access, name, descriptor) && !seen.has(key)) seen.add(key);
      else demand(false, [`the ${kind[0]} ${constants.pool.utf8(name)}`, `${kind[1]} ${constants.pool.utf8(name)} `]);
    }
  }

  private checkField(access: number, name: number, descriptor: number): boolean {
    const { constants } = this;
    this.attributes.ofField(access, constants.text(descriptor));
    return constants.isField(name, descriptor) && isLegalFieldAccess(access, this.isInterface, this.major);
  }

  private checkMethod(access: number, name: number, descriptor: number): boolean {
    const { constants, major } = this;
    if (!constants.isMethod(name, descriptor)) return false;
    const text = constants.text(name);
    const isStatic = (access & Access.STATIC) !== 0 || text === '<clinit>';
    const slots = constants.parameterSlots(descriptor) + (isStatic ? 0 : 1);
    this.attributes.ofMethod(slots);
    return slots <= MOST_ARGUMENT_SLOTS && isLegalMethodAccess(access, text, this.isInterface, major);
  }
}

/** Why a JVM would refuse a class that our readers have accepted, or undefined. Its bytecode is not verified. */
export function formatFault(bytes: Buffer): Text | undefined {
  try {
    new FormatCheck(bytes).run();
    return undefined;
  } catch (error) {
    if (error instanceof ClassFormatError) return error.text;
    throw error;
  }
}
