import type { Node } from '../callgraph/edges.js';
import { type Block, type Body, type Comparison, type Instruction, NO_REGISTER } from '../ir/body.js';
import { extend, type Method } from '../ir/method.js';
import type { LinkedPool } from '../types/linker.js';
import { type Atom, FALSE, INSTANCE, NOTHING, NULL, UNKNOWN, type Value } from './atoms.js';
import { type Heap, joinHeaps } from './heap.js';
import type { Context } from './heap-object.js';
import { execute } from './instructions.js';
import { type Frame, type Machine, type Result, WIDENING_PASS } from './machine.js';
import { compareAtoms } from './operators.js';
import { join, MOST_CONSTANTS, mapValue, orUnknown } from './value.js';

interface State {
  readonly registers: readonly Value[];
  readonly heap: Heap;
}

/** What an atom must be, once a test has found it not to be null. */
const ifNotNull = (atom: Atom): Value => (atom.kind === 'unknown' ? INSTANCE : [atom]);

function joinStates(known: State, added: State, widens = false): State {
  let registers: Value[] | undefined;
  for (let at = 0; at < known.registers.length; at++) {
    const old = known.registers[at] as Value;
    const other = added.registers[at] ?? NOTHING;
    const joined = other === old ? old : join(old, other, widens);
    if (joined === old) continue;
    registers ??= known.registers.slice();
    registers[at] = joined;
  }
  const heap = joinHeaps(known.heap, added.heap, widens);
  return registers || heap !== known.heap ? { registers: registers ?? known.registers, heap } : known;
}

/**
 * One call of one method. Blocks run in code order, each from the join of the states that lead to it, and only those
 * that the values allow. A loop is iterated to its fixed point before the code after it runs.
 */
export class Activation {
  private readonly frame: Frame;
  private readonly pool: LinkedPool;
  private readonly pending: (State | undefined)[];
  /** The first of the method's reachable blocks. Null for a method that is run alone. */
  private readonly firstBlock: Node | null;
  private returned: State | undefined;
  /** The head of the innermost loop that is running, and whether constants have kept this pass from leaving it. */
  private loop: Block | null = null;
  private isHeldInLoop = false;

  constructor(
    private readonly machine: Machine,
    private readonly method: Method,
    private readonly body: Body,
  ) {
    this.frame = machine.frame;
    this.pool = machine.program.linker.poolOf(method.owner);
    this.pending = new Array(body.blocks.length);
    this.firstBlock = machine.process === 'alone' ? null : machine.graph.reachableBlock(machine.graph.method(method));
  }

  run(): Result {
    const { body, machine } = this;
    const registers = new Array<Value>(body.locals).fill(NOTHING);
    const { parameters } = body;
    for (let at = 0; at < parameters.length; at++)
      registers[parameters[at] as number] = this.frame.operands[at] ?? UNKNOWN;
    this.pending[0] = { registers, heap: machine.memory.heap };
    this.runBlocks(0, body.blocks.length - 1);
    if (!this.returned) return null;
    machine.memory.heap = this.returned.heap;
    return this.returned.registers[0] as Value;
  }

  private runBlocks(first: number, last: number): void {
    for (let id = first; id <= last; id++) {
      const block = this.body.blocks[id] as Block;
      if (block.loopEnd >= 0) {
        this.machine.budget.charge(null, false, () => this.runLoop(block));
        id = block.loopEnd;
      } else if (this.pending[id]) this.runBlock(block);
    }
  }

  private runLoop(head: Block): void {
    const { machine, frame, pending } = this;
    const { memory, budget } = machine;
    const outer = { context: frame.context, loop: this.loop, isHeldInLoop: this.isHeldInLoop };
    const passes = frame.context.child(head);
    this.loop = head;
    // Some compilers put the test at the bottom, so the first pass may start there and never get to the head.
    for (let unrolled = 0, repeated = 0; ; ) {
      if (budget.left <= 0 && this.blocksOf(head).some((block) => block !== head && block.loopEnd >= 0)) {
        frame.context = passes.child(unrolled);
        this.iterate(head);
        break;
      }
      const atHead = pending[head.id];
      const firstAllocation = memory.allocations.length;
      this.isHeldInLoop = false;
      const again = this.runPass(head, passes.child(unrolled));
      if (!again) break;
      const isDecided = repeated === 0 && this.isHeldInLoop;
      if (!atHead || (isDecided && unrolled < MOST_CONSTANTS && budget.mayUnroll)) {
        unrolled++;
        continue;
      }
      if (isDecided) budget.cut = extend(frame.callPath, this.method, head.start);
      memory.heap = again.heap;
      const registers = memory.retire(memory.allocations.slice(firstAllocation), again.registers, atHead.heap);
      const invariant = joinStates(atHead, { registers, heap: memory.heap }, ++repeated >= WIDENING_PASS);
      if (invariant === atHead) break;
      pending[head.id] = repeated === 1 ? this.withCountersUnknown(head, invariant) : invariant;
    }
    pending[head.id] = undefined;
    frame.context = outer.context;
    this.loop = outer.loop;
    this.isHeldInLoop = outer.isHeldInLoop;
  }

  private blocksOf({ id, loopEnd }: Block): Block[] {
    return this.body.blocks.slice(id, loopEnd + 1);
  }

  /** A fixed point for each inner loop in turn is exponential in their depth. This finds a coarser one for the whole nest. */
  private iterate(head: Block): void {
    const { pending, machine, frame, method } = this;
    const blocks = this.blocksOf(head);
    if (blocks.some((block) => pending[block.id])) machine.budget.cut = extend(frame.callPath, method, head.start);
    const invariants = new Map<Block, State>();
    while (blocks.some((block) => pending[block.id])) {
      for (const block of blocks) {
        const [state, known] = [pending[block.id], invariants.get(block)];
        if (state && block.loopEnd >= 0) {
          const invariant = known ? joinStates(known, state, true) : this.withCountersUnknown(block, state);
          invariants.set(block, invariant);
          pending[block.id] = invariant === known ? undefined : invariant;
        }
        this.runBlock(block);
      }
    }
  }

  /** Gives the state with which the loop starts again. */
  private runPass(head: Block, context: Context): State | undefined {
    const { frame, pending } = this;
    const atHead = pending[head.id];
    let isEnteredAtHead = true;
    for (let id = head.id + 1; id <= head.loopEnd; id++) if (pending[id]) isEnteredAtHead = false;
    let again: State | undefined;
    for (let taken = 0, count = 1; taken < count; taken++) {
      const choice = { taken, count };
      frame.choice = isEnteredAtHead ? choice : null;
      frame.context = taken === 0 ? context : context.child(-taken);
      pending[head.id] = atHead;
      this.runBlock(head);
      this.runBlocks(head.id + 1, head.loopEnd);
      const next = pending[head.id];
      again = again && next ? joinStates(again, next) : (again ?? next);
      count = choice.count;
    }
    frame.choice = null;
    pending[head.id] = again;
    return again;
  }

  /** Widens the loop's counters at once, which saves a pass. */
  private withCountersUnknown(head: Block, { registers, heap }: State): State {
    const widened = registers.slice();
    for (const { instructions } of this.blocksOf(head))
      for (const { operation, target } of instructions)
        if (operation === 'int-arithmetic' && target < this.body.locals) widened[target] = UNKNOWN;
    return { registers: widened, heap };
  }

  private flowTo({ id, width }: Block, registers: readonly Value[], heap: Heap): void {
    const state = { registers: registers.slice(0, width), heap };
    const known = this.pending[id];
    this.pending[id] = known ? joinStates(known, state) : state;
  }

  private runBlock(block: Block): void {
    const { machine, frame, firstBlock, body } = this;
    const state = this.pending[block.id];
    if (!state) return;
    this.pending[block.id] = undefined;
    machine.memory.heap = state.heap;
    machine.budget.spend(1 + block.instructions.length);
    if (firstBlock !== null)
      machine.flow.reach(firstBlock + block.id, machine.processOf(frame.mustReach), frame.callPath);
    if (block.handlers.length === 0) {
      this.runInstructions(block, state.registers.slice(), null);
      return;
    }
    // Any instruction may throw, so a handler sees each value that a variable or the heap has had in the block.
    const locals = state.registers.slice(0, body.locals);
    const heap = machine.memory.attempt(() => this.runInstructions(block, state.registers.slice(), locals));
    locals.push(INSTANCE);
    for (const handler of block.handlers) this.flowTo(handler, locals, heap);
  }

  private runInstructions(block: Block, registers: Value[], everHeld: Value[] | null): void {
    const { machine, frame, method, pool } = this;
    const { instructions, successors } = block;
    for (let at = 0; at < instructions.length; at++) {
      const instruction = instructions[at] as Instruction;
      const { target } = instruction;
      frame.pc = instruction.pc;
      if (at === instructions.length - 1 && this.jump(instruction, registers)) return;
      const result = execute(machine, method, pool, instruction, registers);
      if (result === null) return;
      if (target === NO_REGISTER) continue;
      registers[target] = orUnknown(result);
      if (everHeld && target < everHeld.length) everHeld[target] = join(everHeld[target] as Value, registers[target]);
    }
    for (let at = 0; at < successors.length; at++) this.flowTo(successors[at] as Block, registers, machine.memory.heap);
  }

  /** Returns false for an instruction that is no jump. */
  private jump(instruction: Instruction, registers: Value[]): boolean {
    const { operation, block, operands } = instruction;
    if (operation === 'branch') this.branch(instruction, registers);
    else if (operation === 'switch') this.select(block, orUnknown(registers[operands[0] as number]), registers);
    else if (operation === 'return' || operation === 'throw') this.leave(instruction, registers);
    else return false;
    return true;
  }

  private leave({ operation, operands }: Instruction, registers: readonly Value[]): void {
    const { machine } = this;
    const register = operands[0];
    const value = register === undefined ? NOTHING : (registers[register] ?? UNKNOWN);
    if (operation === 'throw') {
      machine.memory.escape(value);
      if (this.frame.depth === 1) machine.endProcess();
      return;
    }
    const state = { registers: [value], heap: machine.memory.heap };
    this.returned = this.returned ? joinStates(this.returned, state) : state;
  }

  /** Follows each outcome that the values allow, and leaves in the tested variable only what gives that outcome. */
  private branch({ variant, operands, block }: Instruction, registers: Value[]): void {
    const { loop } = this;
    const comparison = variant as Comparison;
    const tested = operands[0] as number;
    const other = operands[1];
    const isNullTest = other === undefined && (comparison === 'same' || comparison === 'different');
    const left = orUnknown(registers[tested]);
    const constant = isNullTest ? NULL : FALSE;
    const right = other === undefined ? constant : orUnknown(registers[other]);
    for (let at = 0, taken = 0; at < block.successors.length; at++) {
      const successor = block.successors[at] as Block;
      const outcome = at === 0;
      const possible = left.filter((atom) => right.some((each) => compareAtoms(comparison, atom, each) !== !outcome));
      if (possible.length === 0) {
        if (loop && (successor.id < loop.id || successor.id > loop.loopEnd)) this.isHeldInLoop = true;
        continue;
      }
      if (taken++ > 0) this.machine.forks++;
      if (isNullTest) registers[tested] = outcome === (comparison === 'same') ? NULL : mapValue(possible, ifNotNull);
      else registers[tested] = possible.length < left.length ? possible : left;
      this.flowTo(successor, registers, this.machine.memory.heap);
    }
  }

  private select({ cases, successors }: Block, value: Value, registers: readonly Value[]): void {
    const isOpen = value.some(({ kind }) => kind !== 'number');
    const chosen = new Set(isOpen ? successors : value.map(({ key }) => successors[cases.indexOf(key as number) + 1]));
    if (chosen.size > 1) this.machine.forks++;
    for (const successor of chosen) this.flowTo(successor as Block, registers, this.machine.memory.heap);
  }
}
