// The format of constants, names and descriptors (JVMS 4.2 to 4.4).
import type { BytePool } from './byte-pool.js';
import { Tag } from './constant-pool.js';
import { u2 } from './cursor.js';
import { parameterTypes, slotsOf } from './descriptor.js';
import { ClassFormatError } from './format-error.js';

/** A part of a class file, named in English and in Chinese. */
export type Part = readonly [en: string, zh: string];

export function demand(holds: boolean, [en, zh]: Part): void {
  if (!holds) throw new ClassFormatError({ en: `it is malformed in ${en}`, zh: `${zh}不符合 JVM 规范` });
}

type Production = 'class' | 'fieldName' | 'methodName' | 'fieldType' | 'methodType';
type Grammar = Readonly<Record<Production, RegExp>>;

function grammarOf(className: string, fieldName: string, methodName: string, flags = ''): Grammar {
  const whole = (source: string): RegExp => new RegExp(`^(?:${source})$`, flags);
  const type = `\\[{0,255}(?:[BCDFIJSZ]|L${className};)`;
  return {
    class: whole(`${className}|(?=\\[)${type}`),
    fieldName: whole(fieldName),
    methodName: whole(`${methodName}|<init>|<clinit>`),
    fieldType: whole(type),
    methodType: whole(`\\((?:${type})*\\)(?:V|${type})`),
  };
}

/** Before Java 5, names were Java's identifiers. */
function oldGrammar(): Grammar {
  const start = '[\\p{L}\\p{Nl}\\p{Sc}\\p{Pc}]';
  const part = '[\\p{L}\\p{Nl}\\p{Sc}\\p{Pc}\\p{Nd}\\p{Mn}\\p{Mc}\\p{Cf}\\0\\x80-\\x9f]';
  return grammarOf(`(?:${start}|/(?!/))(?:${part}|/(?!/))*`, `${start}${part}*`, `${start}${part}*`, 'u');
}

const grammars: { old?: Grammar; current?: Grammar } = {};

// biome-ignore lint/suspicious/noControlCharactersInRegex: a zero byte is what modified UTF-8 never has.
const NOT_ASCII = /[^\x01-\x7f]/;
const WIDE_CHARACTER = /[\xc0-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}/g;
const OVERLONG = /\xc0[^\x80]|\xc1|\xe0[\x80-\x9f]/;

/** By the kind of a method handle, the tags that its member may have (JVMS 4.4.8). */
function tagsOfHandle(kind: number, major: number): number {
  if (kind >= 1 && kind <= 4) return 1 << Tag.FIELD;
  if (kind === 9) return 1 << Tag.INTERFACE_METHOD;
  const mayBeInInterface = (kind === 6 || kind === 7) && major >= 52;
  return kind >= 5 && kind <= 8 ? (1 << Tag.METHOD) | (mayBeInInterface ? 1 << Tag.INTERFACE_METHOD : 0) : 0;
}
const NEW_INVOKE_SPECIAL = 8;

/** For a pool whose references between constants are known to be sound. */
export class ConstantCheck {
  readonly pool: BytePool;
  private readonly bytes: Buffer;
  private readonly latin1: string;
  private readonly major: number;

  constructor(pool: BytePool, bytes: Buffer, major: number) {
    this.pool = pool;
    this.bytes = bytes;
    this.latin1 = bytes.toString('latin1');
    this.major = major;
  }

  checkAll(): void {
    for (let index = 1; index < this.pool.size; index++) {
      if (!this.isLegal(index)) demand(false, [`constant ${index}`, `常量 ${index} `]);
    }
  }

  /** The bytes of a text constant, as Latin-1. */
  text(index: number): string {
    this.pool.expect(index, 1 << Tag.UTF8);
    const start = this.pool.offsetOf(index) + 3;
    return this.latin1.slice(start, start + u2(this.bytes, start - 2));
  }

  is(production: Production, index: number): boolean {
    const text = this.text(index);
    if (this.major < 49) {
      grammars.old ??= oldGrammar();
      return grammars.old[production].test(this.pool.utf8(index));
    }
    // None of these marks can be part of a longer character, so the bytes need no decoding.
    grammars.current ??= grammarOf('[^.;[/]+(?:/[^.;[/]+)*', '[^.;[/]+', '[^.;[/<>]+');
    return grammars.current[production].test(text);
  }

  isField(name: number, descriptor: number): boolean {
    return this.is('fieldName', name) && this.is('fieldType', descriptor);
  }

  isMethod(name: number, descriptor: number): boolean {
    if (!this.is('methodName', name) || !this.is('methodType', descriptor)) return false;
    if (!this.pool.startsWith(name, '<')) return true;
    const takesNothing = this.major >= 51 && this.pool.spells(name, '<clinit>');
    return this.text(descriptor).endsWith(takesNothing ? '()V' : ')V');
  }

  parameterSlots(descriptor: number): number {
    return parameterTypes(this.text(descriptor)).reduce((sum, type) => sum + slotsOf(type), 0);
  }

  private isLegal(index: number): boolean {
    const { pool, major } = this;
    const tag = pool.tag(index);
    switch (tag) {
      case Tag.UTF8:
        return this.isModifiedUtf8(this.text(index));
      case Tag.LONG:
      case Tag.DOUBLE:
        return index + 1 < pool.size;
      case Tag.CLASS:
        return this.is('class', pool.first(index));
      case Tag.NAME_AND_TYPE:
        return this.describesMethod(index)
          ? this.isMethod(pool.first(index), pool.second(index))
          : this.isField(pool.first(index), pool.second(index));
      case Tag.FIELD:
        return !this.describesMethod(pool.second(index));
      case Tag.METHOD:
        return this.describesMethod(pool.second(index)) && !pool.spells(pool.first(pool.second(index)), '<clinit>');
      case Tag.INTERFACE_METHOD:
        return this.describesMethod(pool.second(index));
      case Tag.METHOD_HANDLE:
        return major >= 51 && this.isLegalHandle(pool.handleKind(index), pool.first(index));
      case Tag.METHOD_TYPE:
        return major >= 51 && this.is('methodType', pool.first(index));
      case Tag.INVOKE_DYNAMIC:
        return major >= 51 && this.describesMethod(pool.second(index));
      case Tag.DYNAMIC:
        return major >= 55 && !this.describesMethod(pool.second(index));
      default:
        // Higher tags belong in a module's descriptor, which is no class.
        return tag < Tag.DYNAMIC;
    }
  }

  private describesMethod(nameAndType: number): boolean {
    return this.pool.startsWith(this.pool.second(nameAndType), '(');
  }

  private isLegalHandle(kind: number, member: number): boolean {
    const { pool } = this;
    const tag = pool.tag(member);
    if (((tagsOfHandle(kind, this.major) >> tag) & 1) === 0) return false;
    return tag === Tag.FIELD || (pool.name(member) === '<init>') === (kind === NEW_INVOKE_SPECIAL);
  }

  private isModifiedUtf8(text: string): boolean {
    if (!NOT_ASCII.test(text)) return true;
    return !NOT_ASCII.test(text.replace(WIDE_CHARACTER, '')) && (this.major <= 47 || !OVERLONG.test(text));
  }
}
