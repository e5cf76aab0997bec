import { ClassFormatError } from './format-error.js';
import type { Symbols } from './symbols.js';

/** JVMS 4.4. */
export const Tag = {
  UTF8: 1,
  INTEGER: 3,
  FLOAT: 4,
  LONG: 5,
  DOUBLE: 6,
  CLASS: 7,
  STRING: 8,
  FIELD: 9,
  METHOD: 10,
  INTERFACE_METHOD: 11,
  NAME_AND_TYPE: 12,
  METHOD_HANDLE: 15,
  METHOD_TYPE: 16,
  DYNAMIC: 17,
  INVOKE_DYNAMIC: 18,
} as const;

const MEMBER_TAGS = (1 << Tag.FIELD) | (1 << Tag.METHOD) | (1 << Tag.INTERFACE_METHOD);

/** A class's constants, decoded on demand. Each reader supplies the raw fields. */
export abstract class ConstantPool {
  /** One more than the highest index. */
  abstract readonly size: number;

  /** Zero for an index that holds no constant. */
  abstract tag(index: number): number;
  /** The constant's first index field; for a method handle, the member that it names. */
  abstract first(index: number): number;
  /** Its second index field. */
  abstract second(index: number): number;
  abstract handleKind(index: number): number;
  /** The value of an `int` or `long` constant. */
  abstract integer(index: number): number;
  abstract utf8(index: number): string;

  /** Interns a class's name, or a member's name and descriptor, and gives the id. `descriptor` is zero for a class. */
  symbol(symbols: Symbols, name: number, descriptor: number): number {
    return symbols.of(this.utf8(name), descriptor === 0 ? '' : this.utf8(descriptor)).id;
  }

  /** Whether a text constant is this ASCII text. */
  spells(index: number, text: string): boolean {
    return this.utf8(index) === text;
  }

  startsWith(index: number, character: string): boolean {
    return this.utf8(index).startsWith(character);
  }

  /** Whether a text constant holds this ASCII character. */
  holds(index: number, character: string): boolean {
    return this.utf8(index).includes(character);
  }

  /** The text of a class or string constant. */
  text(index: number): string {
    return this.utf8(this.first(index));
  }

  owner(member: number): string {
    return this.text(this.first(member));
  }

  /** The name of a field, a method or a dynamic constant. */
  name(member: number): string {
    return this.utf8(this.first(this.second(member)));
  }

  descriptor(member: number): string {
    return this.utf8(this.second(this.second(member)));
  }

  /** Returns the constant's tag, and throws unless that tag's bit is set in `tags`. */
  expect(index: number, tags: number): number {
    const tag = this.tag(index);
    if ((tags >> tag) & 1) return tag;
    throw new ClassFormatError({
      en: `constant ${index} is missing or of the wrong kind`,
      zh: `常量 ${index} 不存在或类型不符`,
    });
  }

  /** Checks every reference between constants, so that reading one later cannot fail. */
  verify(bootstrapMethods: number): void {
    for (let index = 1; index < this.size; index++) this.verifyConstant(index, bootstrapMethods);
  }

  protected verifyConstant(index: number, bootstrapMethods: number): void {
    switch (this.tag(index)) {
      case Tag.CLASS:
      case Tag.STRING:
      case Tag.METHOD_TYPE:
        this.expect(this.first(index), 1 << Tag.UTF8);
        break;
      case Tag.FIELD:
      case Tag.METHOD:
      case Tag.INTERFACE_METHOD:
        this.expect(this.first(index), 1 << Tag.CLASS);
        this.expect(this.second(index), 1 << Tag.NAME_AND_TYPE);
        break;
      case Tag.NAME_AND_TYPE:
        this.expect(this.first(index), 1 << Tag.UTF8);
        this.expect(this.second(index), 1 << Tag.UTF8);
        break;
      case Tag.METHOD_HANDLE:
        this.expect(this.first(index), MEMBER_TAGS);
        break;
      case Tag.DYNAMIC:
      case Tag.INVOKE_DYNAMIC:
        this.expect(this.second(index), 1 << Tag.NAME_AND_TYPE);
        if (this.first(index) < bootstrapMethods) break;
        throw new ClassFormatError({
          en: `constant ${index} names a bootstrap method that is not there`,
          zh: `常量 ${index} 引用的引导方法不存在`,
        });
    }
  }
}
