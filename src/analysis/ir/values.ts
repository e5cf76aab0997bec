import { Access } from '../../classfile/access.js';
import { type ConstantPool, Tag } from '../../classfile/constant-pool.js';
import { className, parameterTypes, resultType, slotsOf } from '../../classfile/descriptor.js';
import { byteOperand, constantAt, opcodeAt, shortOperand } from '../../classfile/instructions.js';
import { isFieldAccess, isInvoke, isLoadConstant, Op } from '../../classfile/opcodes.js';
import type { Code } from '../../classfile/structure.js';
import type { Method } from './method.js';
import { type Origins, parameterOrigin, traceOrigins, UNKNOWN } from './origins.js';

/** One thing that an operand may be. */
export type Value =
  | { readonly kind: 'class' | 'string'; readonly text: string }
  | { readonly kind: 'number'; readonly number: number }
  | { readonly kind: 'field'; readonly owner: string; readonly name: string }
  /** `index` counts declared parameters; the receiver is -1. */
  | { readonly kind: 'parameter'; readonly index: number }
  /** Made by the instruction at `pc`, if that is known. */
  | { readonly kind: 'other'; readonly pc: number | null };

/** The operands of a call. */
export interface Call {
  readonly receiver: Origins;
  readonly arguments: readonly Origins[];
}

/** Calls whose result says the same as their first operand, in another type. */
const CONVERSIONS =
  /^java\/lang\/(?:(?:Integer|Long|String)\.(?:valueOf|toString|intValue|longValue)|Class\.(?:getName|asSubclass|forName))$/;

/** What reaches the operands of one method's instructions. */
export class Values {
  private readonly method: Method;
  private readonly code: Code;
  private readonly pool: ConstantPool;
  private readonly operands: ReadonlyMap<number, readonly Origins[]>;
  private readonly parameters = new Map<number, { index: number; type: string | null }>();
  private callOffsets: readonly number[] | undefined;

  constructor(method: Method) {
    this.method = method;
    this.code = method.declaration.code;
    this.pool = method.declaration.file.pool;
    this.operands = traceOrigins(method);
    let slot = 0;
    if (!(method.access & Access.STATIC)) this.parameters.set(parameterOrigin(slot++), { index: -1, type: null });
    parameterTypes(method.descriptor).forEach((type, index) => {
      this.parameters.set(parameterOrigin(slot), { index, type: className(type) });
      slot += slotsOf(type);
    });
  }

  /** The offsets of the calls, `invokedynamic` included, that can run. */
  calls(): readonly number[] {
    const isCall = (opcode: number): boolean => isInvoke(opcode) || opcode === Op.INVOKEDYNAMIC;
    this.callOffsets ??= [...this.operands.keys()]
      .filter((pc) => isCall(opcodeAt(this.code, pc)))
      .sort((a, b) => a - b);
    return this.callOffsets;
  }

  /** The calls that may be given the value that an instruction makes. */
  callsGiven(origin: number): number[] {
    return this.calls().filter((pc) => this.operands.get(pc)?.some((origins) => origins.includes(origin)));
  }

  call(pc: number): Call {
    const opcode = opcodeAt(this.code, pc);
    const slots = this.operands.get(pc) ?? [];
    const hasReceiver = opcode !== Op.INVOKESTATIC && opcode !== Op.INVOKEDYNAMIC;
    let slot = hasReceiver ? 1 : 0;
    const passed = parameterTypes(this.pool.descriptor(constantAt(this.code, pc))).map((type) => {
      slot += slotsOf(type);
      return slots[slot - slotsOf(type)] ?? [UNKNOWN];
    });
    return { receiver: hasReceiver ? (slots[0] ?? [UNKNOWN]) : [], arguments: passed };
  }

  /** All that the method stores in a static field of that name. */
  storedIn(field: string): Value[] {
    return [...this.operands].flatMap(([pc, [stored]]) => {
      const isStore = opcodeAt(this.code, pc) === Op.PUTSTATIC && this.pool.name(constantAt(this.code, pc)) === field;
      return isStore && stored ? this.of(stored) : [];
    });
  }

  /** All that is stored in the arrays that come from these origins. */
  elements(arrays: Origins): Origins[] {
    return [...this.operands].flatMap(([pc, [array, , element]]) =>
      opcodeAt(this.code, pc) === Op.AASTORE && element && array?.some((each) => arrays.includes(each))
        ? [element]
        : [],
    );
  }

  /** Looks through casts, boxing, `String.valueOf`, `Class.getName` and `Class.forName`. */
  of(origins: Origins): Value[] {
    const values: Value[] = [];
    const pending = new Set(origins);
    let isLoadedByName = false;
    for (const origin of pending) {
      const conversion = this.conversionAt(origin);
      if (conversion === null) values.push(this.valueAt(origin));
      else for (const source of this.operands.get(origin)?.[0] ?? [UNKNOWN]) pending.add(source);
      isLoadedByName ||= conversion === 'forName';
    }
    if (!isLoadedByName) return values;
    return values.map((value) =>
      value.kind === 'string' ? { kind: 'class', text: value.text.replaceAll('.', '/') } : value,
    );
  }

  /** The classes that the operand is declared as, where the bytecode tells. */
  typesOf(origins: Origins): string[] {
    return origins.flatMap((origin) => this.typeAt(origin) ?? []);
  }

  private conversionAt(origin: number): string | null {
    const opcode = origin < 0 ? -1 : opcodeAt(this.code, origin);
    if (opcode === Op.CHECKCAST || opcode === Op.I2L) return 'cast';
    if (!isInvoke(opcode)) return null;
    const index = constantAt(this.code, origin);
    const name = this.pool.name(index);
    return CONVERSIONS.test(`${this.pool.owner(index)}.${name}`) ? name : null;
  }

  private valueAt(pc: number): Value {
    const { code, pool } = this;
    const parameter = this.parameters.get(pc);
    if (parameter) return { kind: 'parameter', index: parameter.index };
    if (pc < 0) return { kind: 'other', pc: null };
    const opcode = opcodeAt(code, pc);
    const number = (value: number): Value => ({ kind: 'number', number: value });
    if (opcode >= Op.ICONST_M1 && opcode <= Op.ICONST_5) return number(opcode - Op.ICONST_0);
    if (opcode === Op.LCONST_0 || opcode === Op.LCONST_1) return number(opcode - Op.LCONST_0);
    if (opcode === Op.BIPUSH) return number((byteOperand(code, pc) << 24) >> 24);
    if (opcode === Op.SIPUSH) return number((shortOperand(code, pc) << 16) >> 16);
    if (!isFieldAccess(opcode) && !isLoadConstant(opcode)) return { kind: 'other', pc };
    const index = constantAt(code, pc);
    const tag = pool.tag(index);
    if (tag === Tag.FIELD) return { kind: 'field', owner: pool.owner(index), name: pool.name(index) };
    if (tag === Tag.INTEGER || tag === Tag.LONG) return number(pool.integer(index));
    if (tag !== Tag.CLASS && tag !== Tag.STRING) return { kind: 'other', pc };
    return { kind: tag === Tag.CLASS ? 'class' : 'string', text: pool.text(index) };
  }

  private typeAt(pc: number): string | null {
    const parameter = this.parameters.get(pc);
    if (parameter) return parameter.index < 0 ? this.method.owner.name : parameter.type;
    const opcode = pc < 0 ? -1 : opcodeAt(this.code, pc);
    if (opcode === Op.NEW || opcode === Op.CHECKCAST) return this.pool.text(constantAt(this.code, pc));
    if (isInvoke(opcode) || isFieldAccess(opcode)) {
      return className(resultType(this.pool.descriptor(constantAt(this.code, pc))));
    }
    const array = opcode === Op.AALOAD ? this.operands.get(pc)?.[0]?.[0] : undefined;
    return array === undefined ? null : this.elementTypeAt(array);
  }

  private elementTypeAt(pc: number): string | null {
    const { code, pool } = this;
    const parameter = this.parameters.get(pc);
    const opcode = pc < 0 ? -1 : opcodeAt(code, pc);
    if (opcode === Op.ANEWARRAY) return pool.text(constantAt(code, pc));
    const isMember = isInvoke(opcode) || isFieldAccess(opcode);
    const declared = parameter && parameterTypes(this.method.descriptor)[parameter.index];
    const array = isMember ? resultType(pool.descriptor(constantAt(code, pc))) : declared;
    return array?.startsWith('[') ? className(array.slice(1)) : null;
  }
}

/** Interprets a method when it is first asked about. */
export class ValueCache {
  private readonly byMethod = new Map<Method, Values>();

  in(method: Method): Values {
    let values = this.byMethod.get(method);
    if (!values) {
      values = new Values(method);
      this.byMethod.set(method, values);
    }
    return values;
  }
}
