// The format of the attributes that HotSpot reads (JVMS 4.7). It skips any other, whatever that holds.
import { Access } from './access.js';
import { Tag } from './constant-pool.js';
import type { Cursor } from './cursor.js';
import { slotsOf } from './descriptor.js';
import { type ConstantCheck, demand } from './format-constants.js';
import { isLegalClassAccess } from './format-flags.js';

/** The first class file version in which an attribute counts, where that is not the first of all. */
const SINCE: Readonly<Record<string, number>> = {
  Signature: 49,
  EnclosingMethod: 49,
  LocalVariableTypeTable: 49,
  StackMapTable: 50,
  BootstrapMethods: 51,
  NestHost: 55,
  NestMembers: 55,
  Record: 60,
  PermittedSubclasses: 61,
};
const MAY_REPEAT = /^(?:Synthetic|Deprecated|Exceptions|LineNumberTable|LocalVariable\w+)$/;
const CONSTANT_TAGS: Readonly<Record<string, number>> = {
  J: Tag.LONG,
  F: Tag.FLOAT,
  D: Tag.DOUBLE,
  'Ljava/lang/String;': Tag.STRING,
};

/** Reads the body of an attribute, which ends at `end`. Undefined for one that means nothing in that place. */
type Reader = (name: string, end: number) => boolean | undefined;

interface Frame {
  readonly length: number;
  readonly maxLocals: number;
}

export class AttributeCheck {
  private readonly cursor: Cursor;
  private readonly constants: ConstantCheck;
  private readonly major: number;

  constructor(cursor: Cursor, constants: ConstantCheck, major: number) {
    this.cursor = cursor;
    this.constants = constants;
    this.major = major;
  }

  ofField(access: number, type: string): void {
    this.readAll((name, end) => {
      if (name !== 'ConstantValue' || (access & Access.STATIC) === 0) return this.common(name, end);
      return this.next(CONSTANT_TAGS[type] ?? (/^[BCISZ]$/.test(type) ? Tag.INTEGER : -1));
    });
  }

  ofMethod(argumentSlots: number): void {
    const { cursor } = this;
    this.readAll((name, end) => {
      if (name === 'Code') return this.code(argumentSlots);
      if (name === 'Exceptions') return this.list(() => this.next(Tag.CLASS));
      if (name === 'MethodParameters')
        return end - cursor.at === 1 + 4 * (cursor.bytes[cursor.at] ?? 0) && this.skipTo(end);
      return this.common(name, end);
    });
  }

  ofClass(): void {
    this.readAll((name, end) => {
      switch (name) {
        case 'InnerClasses':
          return this.innerClasses();
        case 'EnclosingMethod':
          return this.next(Tag.CLASS) && this.next(Tag.NAME_AND_TYPE, true);
        case 'NestHost':
          return this.next(Tag.CLASS);
        case 'NestMembers':
        case 'PermittedSubclasses':
          return this.list(() => this.next(Tag.CLASS));
        case 'Record':
          return this.list(() => this.recordComponent());
        case 'SourceFile':
          return this.next(Tag.UTF8);
        case 'SourceDebugExtension':
        case 'BootstrapMethods':
          return this.skipTo(end);
        default:
          return this.common(name, end);
      }
    });
  }

  private readAll(read: Reader): true {
    const { cursor } = this;
    const seen: string[] = [];
    for (let count = cursor.u2(); count > 0; count--) {
      const name = this.constants.text(cursor.u2());
      const length = cursor.u4();
      const start = cursor.skip(length);
      cursor.at = start;
      const isSound = this.major < (SINCE[name] ?? 0) ? undefined : read(name, start + length);
      if (isSound !== undefined) {
        const isRepeated = seen.includes(name);
        if (!isSound || cursor.at !== start + length || (isRepeated && !MAY_REPEAT.test(name)))
          demand(false, [`an attribute ${name}`, `${name} 属性`]);
        if (!isRepeated) seen.push(name);
      }
      cursor.at = start + length;
    }
    return true;
  }

  private common(name: string, end: number): boolean | undefined {
    if (name === 'Signature') return this.next(Tag.UTF8);
    if (name === 'Synthetic' || name === 'Deprecated') return true;
    return this.major >= 49 && /^Runtime(?:V|Inv)isible(?:Type)?Annotations$/.test(name) ? this.skipTo(end) : undefined;
  }

  private skipTo(end: number): true {
    this.cursor.at = end;
    return true;
  }

  private next(tag: number, mayBeAbsent = false): boolean {
    const index = this.cursor.u2();
    return index === 0 ? mayBeAbsent : this.constants.pool.tag(index) === tag;
  }

  private list(isSound: () => boolean): boolean {
    for (let count = this.cursor.u2(); count > 0; count--) if (!isSound()) return false;
    return true;
  }

  private code(argumentSlots: number): boolean {
    const { cursor } = this;
    cursor.skip(2);
    const frame = { maxLocals: cursor.u2(), length: cursor.u4() };
    cursor.skip(frame.length);
    const isSoundHandler = (): boolean => {
      const [start, end, handler] = [cursor.u2(), cursor.u2(), cursor.u2()];
      return start < end && end <= frame.length && handler < frame.length && this.next(Tag.CLASS, true);
    };
    if (argumentSlots > frame.maxLocals || !this.list(isSoundHandler)) return false;
    const [variables, generic]: [string[], string[]] = [[], []];
    this.readAll((name, end) => {
      if (name === 'LineNumberTable') return this.list(() => cursor.u4() >>> 16 < frame.length);
      if (name === 'LocalVariableTable') return this.list(() => this.variable(frame, variables, true));
      if (name === 'LocalVariableTypeTable') return this.list(() => this.variable(frame, generic, false));
      return name === 'StackMapTable' ? this.skipTo(end) : undefined;
    });
    if (variables.length === 0 || this.major < 49) return true;
    const declared = new Set(variables);
    return declared.size === variables.length && generic.every((variable) => declared.has(variable));
  }

  /** Adds to `found` what tells the variable from others. */
  private variable({ length, maxLocals }: Frame, found: string[], hasDescriptor: boolean): boolean {
    const { cursor, constants } = this;
    const [start, range, name, type, slot] = [cursor.u2(), cursor.u2(), cursor.u2(), cursor.u2(), cursor.u2()];
    found.push(String.fromCharCode(start, range, name, slot));
    const slots = slotsOf(constants.text(type)) === 2 && hasDescriptor ? 2 : 1;
    const isNamed = hasDescriptor ? constants.isField(name, type) : constants.is('fieldName', name);
    return isNamed && start < length && start + range <= length && slot + slots <= maxLocals;
  }

  private innerClasses(): boolean {
    const { cursor, constants, major } = this;
    const rows = new Set<string>();
    const isClass = (index: number): boolean => constants.pool.tag(index) === Tag.CLASS;
    return this.list(() => {
      const [inner, outer, name, access] = [cursor.u2(), cursor.u2(), cursor.u2(), cursor.u2()];
      const row = `${inner} ${outer} ${name} ${access}`;
      if (major >= 49 && rows.has(row)) return false;
      rows.add(row);
      const isNamed = name === 0 || constants.pool.tag(name) === Tag.UTF8;
      const isPlaced = isClass(inner) && inner !== outer && (outer === 0 || isClass(outer));
      return isNamed && isPlaced && isLegalClassAccess(access, major);
    });
  }

  private recordComponent(): boolean {
    const { cursor, constants } = this;
    return constants.isField(cursor.u2(), cursor.u2()) && this.readAll((name, end) => this.common(name, end));
  }
}
