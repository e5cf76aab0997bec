// A loop over a key's elements, run for one turn that stands for them all.

import type { Block, Body } from '../../../analysis/ir/body.js';
import { byteOperand, instructionLength, opcodeAt, shortOperand } from '../../../classfile/instructions.js';
import { Op } from '../../../classfile/opcodes.js';
import { localAccess } from '../../../classfile/stack-effect.js';
import type { Code } from '../../../classfile/structure.js';
import { operate } from './arithmetic.js';
import type { Run } from './run.js';
import { constant, constantOf, isTerm, turnOf } from './terms.js';
import { UNKNOWN, type Value } from './values.js';

/** Ends one path: the loop is where it was, one turn on. */
export class Repeats extends Error {
  readonly loop: number;

  constructor(loop: number) {
    super();
    this.loop = loop;
  }
}

/** What an `iinc` adds. */
export function incrementAt(code: Code, pc: number): Value {
  const isWide = opcodeAt(code, pc) === Op.WIDE;
  return constant(isWide ? (shortOperand(code, pc, 4) << 16) >> 16 : (byteOperand(code, pc, 2) << 24) >> 24);
}

function isSameValue(first: Value | undefined, second: Value): boolean {
  if (first?.kind === 'offset' && second.kind === 'offset')
    return first.side === second.side && isSameValue(first.distance, second.distance);
  return isTerm(first) && isTerm(second) && first.java === second.java && first.side === second.side;
}

export class Loop {
  readonly start: number;
  readonly end: number;
  private readonly number: number;
  private readonly writes: number;
  private isFirstTurn = true;
  /** What the variables must hold for the next turn to be like this one. */
  private readonly expected = new Map<number, Value>();

  /** Sets the variables to what they hold at the start of any turn. */
  constructor(head: Block, { blocks }: Body, code: Code, locals: Value[], run: Run) {
    this.start = head.start;
    this.end = blocks[head.loopEnd + 1]?.start ?? code.length;
    this.number = run.path.loops++;
    this.writes = run.heap.writes;
    const steps = new Map<number, Value | null>();
    for (let pc = this.start; pc < this.end; pc += instructionLength(code, pc)) {
      const { action = 'load', slot = 0 } = localAccess(code, pc) ?? {};
      if (action !== 'load') steps.set(slot, action === 'increment' && !steps.has(slot) ? incrementAt(code, pc) : null);
    }
    for (const [slot, step] of steps) {
      const before = locals[slot] ?? UNKNOWN;
      if (step) {
        const turn = turnOf(this.number);
        locals[slot] = operate('+', before, constantOf(step) === 1n ? turn : operate('*', turn, step, 'I'), 'I');
        this.expected.set(slot, operate('+', locals[slot], step, 'I'));
      } else if (constantOf(before) === 0n) {
        // The result so far, which is still 0 whenever the loop goes on.
        this.expected.set(slot, before);
      } else {
        locals[slot] = UNKNOWN;
      }
    }
  }

  /** Called back at the loop's head. If the turn changed anything else, the loop is simply run on. */
  endTurn(locals: readonly Value[], { heap }: Run): void {
    const isAsExpected = [...this.expected].every(([slot, value]) => isSameValue(locals[slot], value));
    if (this.isFirstTurn && isAsExpected && heap.writes === this.writes) throw new Repeats(this.number);
    this.isFirstTurn = false;
  }
}
