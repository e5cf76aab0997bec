// Runs one method's instructions on symbolic values. The analysis's three-address code leaves out floating point.

import { type Body, blockAt, type Comparison } from '../../../analysis/ir/body.js';
import { bootstrapOf } from '../../../analysis/ir/bootstrap.js';
import type { Method, Site } from '../../../analysis/ir/method.js';
import { dispatchOf } from '../../../analysis/ir/translate.js';
import { OBJECT } from '../../../analysis/types/hierarchy.js';
import type { LinkedPool, Reference } from '../../../analysis/types/linker.js';
import { Tag } from '../../../classfile/constant-pool.js';
import { parameterTypes } from '../../../classfile/descriptor.js';
import {
  byteOperand,
  constantAt,
  instructionLength,
  jumpTargets,
  opcodeAt,
  shortOperand,
} from '../../../classfile/instructions.js';
import { isFieldAccess, isInvoke, isLoadConstant, isReturn, Op } from '../../../classfile/opcodes.js';
import { type LocalAccess, localAccess, shuffle, stackEffect } from '../../../classfile/stack-effect.js';
import type { Code } from '../../../classfile/structure.js';
import { compute, FIRST_ARITHMETIC, LAST_CONVERSION, operate } from './arithmetic.js';
import { holds, isTrue, threeWay } from './comparisons.js';
import { contentOf } from './heap.js';
import { incrementAt, Loop } from './loop.js';
import { CASE_INSENSITIVE } from './models/chains.js';
import { concatenate } from './models/functions.js';
import { cast, getElement, getField, getStatic, isInstance, isNull, isSame, lengthOf, store } from './objects.js';
import type { Run } from './run.js';
import { ANY, constant, constantOf, STRING, stringConstant } from './terms.js';
import { NULL, Thrown, UNKNOWN, Unproved, type Value } from './values.js';

const ACONST_NULL = 1;
const DCONST_1 = 15;
const IALOAD = 46;
const SALOAD = 53;
const IASTORE = 79;
const SASTORE = 86;
const DCMPG = 152;
const NEWARRAY = 188;
const ARRAYLENGTH = 190;
/** From `iconst_m1` to `dconst_1`. */
const SMALL_CONSTANTS = { types: 'IIIIIIIJJFFFDD', values: [-1, 0, 1, 2, 3, 4, 5, 0, 1, 0, 1, 2, 0, 1] };
const COMPARISONS: readonly Comparison[] = ['==', '!=', '<', '>=', '>', '<='];

/** Fills the second slot of a `long` or `double`. */
const PADDING: Value = { kind: 'unknown', reason: 'unfollowed' };

export class Frame implements Site {
  readonly method: Method;
  pc = 0;
  private readonly code: Code;
  private readonly body: Body;
  private readonly pool: LinkedPool;
  private readonly run: Run;
  private readonly locals: Value[] = [];
  private readonly stack: Value[] = [];
  private loops: Loop[] = [];

  constructor(method: Method, body: Body, pool: LinkedPool, run: Run, values: readonly Value[]) {
    this.method = method;
    this.code = method.declaration.code;
    this.body = body;
    this.pool = pool;
    this.run = run;
    for (const [at, slot] of body.parameters.entries()) this.locals[slot] = values[at] ?? UNKNOWN;
  }

  /** Whether a handler here takes more than `IOException`, which no term throws on a whole key. */
  get isCatching(): boolean {
    return this.code.handlers.some(
      ({ start, end, catchType }) =>
        this.pc >= start &&
        this.pc < end &&
        catchType !== 0 &&
        !this.pool.type(catchType).inherits('java/io/IOException'),
    );
  }

  /** Runs one instruction. Gives the method's result if that was its last. */
  step(): Value | undefined {
    const { code, pc, stack } = this;
    if (this.run.summarisesLoops) this.watchLoops();
    const opcode = opcodeAt(code, pc);
    const local = localAccess(code, pc);
    let target: number | undefined;
    if (local) this.access(local);
    else if (!shuffle(opcode, stack)) {
      const [taken, given] = stackEffect(code, pc, this.pool.raw);
      const operands = stack.splice(stack.length - taken).filter((slot) => slot !== PADDING);
      if (isReturn(opcode)) return operands[0] ?? NULL;
      if (jumpTargets(code, pc).length > 0) target = this.jump(opcode, operands);
      else this.push(this.evaluate(opcode, operands), given);
    }
    this.pc = target ?? pc + instructionLength(code, pc);
    return undefined;
  }

  private watchLoops(): void {
    const { pc, locals, run } = this;
    const head = blockAt(this.body, pc);
    this.loops = this.loops.filter(({ start, end }) => pc >= start && pc < end);
    if (head.start !== pc || head.loopEnd < 0 || this.stack.length > 0) return;
    const running = this.loops.find(({ start }) => start === pc);
    if (running) running.endTurn(locals, run);
    else this.loops.push(new Loop(head, this.body, this.code, locals, run));
  }

  private push(value: Value, slots: number): void {
    const isNew = value.kind === 'unknown' && !value.site;
    if (slots > 0) this.stack.push(isNew ? { ...value, site: { method: this.method, pc: this.pc } } : value);
    if (slots > 1) this.stack.push(PADDING);
  }

  private access({ action, slot, size }: LocalAccess): void {
    const { code, pc, locals } = this;
    if (action === 'load') this.push(locals[slot] ?? UNKNOWN, size);
    else if (action === 'store') locals[slot] = this.stack.splice(-size)[0] ?? UNKNOWN;
    else locals[slot] = operate('+', locals[slot] ?? UNKNOWN, incrementAt(code, pc), 'I');
  }

  /** Undefined to go on with the next instruction. */
  private jump(opcode: number, [first = UNKNOWN, second]: readonly Value[]): number | undefined {
    const { run } = this;
    const [target, ...others] = jumpTargets(this.code, this.pc);
    const when = (isTaken: boolean): number | undefined => (isTaken ? target : undefined);
    if (opcode === Op.GOTO || opcode === Op.GOTO_W) return target;
    if (opcode < Op.IF_ACMPEQ)
      return when(holds(COMPARISONS[(opcode - Op.IFEQ) % 6] as Comparison, first, second ?? constant(0), run.path));
    if (opcode === Op.IFNULL || opcode === Op.IFNONNULL) return when(isNull(first, run) === (opcode === Op.IFNULL));
    if (second) {
      const areEqual = (): boolean => isTrue(run.call('equals', `(${ANY})Z`, [first, second]), run.path);
      return when(isSame(first, second, run, areEqual) === (opcode === Op.IF_ACMPEQ));
    }
    if (opcode !== Op.TABLESWITCH && opcode !== Op.LOOKUPSWITCH) throw new Unproved('unfollowed');
    const { cases } = blockAt(this.body, this.pc);
    return others[cases.findIndex((each) => holds('==', first, constant(each), run.path))] ?? target;
  }

  private evaluate(opcode: number, operands: readonly Value[]): Value {
    const { code, pc, run, pool } = this;
    const [first = UNKNOWN, second = UNKNOWN, third = UNKNOWN] = operands;
    if (opcode <= Op.LDC2_W) return this.constant(opcode);
    if (opcode >= IALOAD && opcode <= SALOAD) return getElement(first, second, run);
    if (opcode >= IASTORE && opcode <= SASTORE) store(first, constantOf(second), third, run);
    if (opcode < FIRST_ARITHMETIC) return UNKNOWN;
    if (opcode <= LAST_CONVERSION) return compute(opcode, operands, run);
    if (opcode <= DCMPG) return threeWay(first, second, run.path, opcode % 2 === 0 ? 1 : -1);
    const index = constantAt(code, pc);
    if (isFieldAccess(opcode)) return this.field(opcode, pool.reference(index), first, second);
    if (isInvoke(opcode)) return run.invoke(pool.reference(index), dispatchOf(opcode), operands);
    switch (opcode) {
      case Op.INVOKEDYNAMIC:
        return this.dynamic(index, operands);
      case Op.NEW:
        return run.heap.allocate(pool.type(index));
      case NEWARRAY:
      case Op.ANEWARRAY: {
        const array = run.heap.allocate(run.hierarchy.type(OBJECT));
        run.heap.set(array, 'length', first);
        return array;
      }
      case ARRAYLENGTH:
        return lengthOf(first, run);
      case Op.ATHROW:
        throw blockAt(this.body, pc).handlers.length > 0 || run.isCatching ? new Unproved('catches') : new Thrown();
      case Op.CHECKCAST:
        return cast(first, pool.raw.text(index).replace(/^[^[].*/s, 'L$&;'), run);
      case Op.INSTANCEOF:
        return pool.raw.text(index)[0] === '[' ? UNKNOWN : isInstance(first, pool.type(index), run);
      default:
        return UNKNOWN;
    }
  }

  private constant(opcode: number): Value {
    const { code, pc, pool } = this;
    if (opcode <= ACONST_NULL) return NULL;
    const small = opcode - Op.ICONST_M1;
    if (opcode <= DCONST_1) return constant(SMALL_CONSTANTS.values[small] ?? 0, SMALL_CONSTANTS.types[small]);
    if (opcode === Op.BIPUSH) return constant((byteOperand(code, pc) << 24) >> 24);
    if (!isLoadConstant(opcode)) return constant((shortOperand(code, pc) << 16) >> 16);
    const index = constantAt(code, pc);
    const tag = pool.raw.tag(index);
    if (tag === Tag.STRING) return stringConstant(pool.raw.text(index));
    if (tag === Tag.CLASS) return { kind: 'class', type: pool.type(index) };
    const number = tag === Tag.INTEGER || tag === Tag.LONG ? pool.raw.integer(index) : Number.NaN;
    return Number.isSafeInteger(number) ? constant(number, tag === Tag.LONG ? 'J' : 'I') : UNKNOWN;
  }

  private field(opcode: number, { target, name }: Reference, first: Value, second: Value): Value {
    const { run } = this;
    if (!target) throw new Unproved('unfollowed');
    if (opcode === Op.GETFIELD) return getField(contentOf(first, run.heap), target, run);
    if (opcode === Op.GETSTATIC)
      return name === CASE_INSENSITIVE.name && !target.owner.loaded ? CASE_INSENSITIVE : getStatic(target, run);
    if (opcode === Op.PUTSTATIC) run.heap.set(target.owner, target, first);
    else store(contentOf(first, run.heap), target, second, run);
    return NULL;
  }

  private dynamic(index: number, operands: readonly Value[]): Value {
    const { pool, run } = this;
    const bootstrap = bootstrapOf(this.method.declaration.file, index);
    if (bootstrap.kind === 'concatenation') {
      const types = parameterTypes(pool.raw.descriptor(index));
      const piece = (at: number): Value => stringConstant(bootstrap.pieces?.[at] ?? '');
      const values = [piece(0), ...operands.flatMap((operand, at) => [operand, piece(at + 1)])];
      return concatenate(values, [STRING, ...types.flatMap((type) => [type, STRING])], run);
    }
    if (bootstrap.kind !== 'lambda' || bootstrap.dispatch === 'new') throw new Unproved('unfollowed');
    return {
      kind: 'lambda',
      reference: pool.reference(bootstrap.member),
      dispatch: bootstrap.dispatch,
      captured: operands,
    };
  }
}
