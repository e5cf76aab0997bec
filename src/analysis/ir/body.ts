import type { Reference } from '../types/linker.js';

/** What an instruction does. `constant` is an index into the class's pool unless the comment says otherwise. */
export type Operation =
  /** `constant` is the number itself. */
  | 'number'
  | 'null'
  | 'string'
  | 'class'
  /** A result that no analysis follows, such as a floating-point number. */
  | 'opaque'
  | 'copy'
  /** `variant` names the operator. */
  | 'int-arithmetic'
  | 'long-arithmetic'
  | 'new'
  /** `variant` is `reference` or `primitive`. */
  | 'new-array'
  | 'array-length'
  | 'array-load'
  | 'array-store'
  | 'get-field'
  | 'put-field'
  | 'get-static'
  | 'put-static'
  | 'cast'
  | 'instance-of'
  /** `variant` is a `Dispatch`. The receiver, if there is one, is the first operand. */
  | 'call'
  /** `invokedynamic`, or the load of a dynamic constant or a method handle. */
  | 'dynamic'
  /** `variant` is a `Comparison`. With one operand, the other is zero or null. */
  | 'branch'
  | 'switch'
  | 'return'
  | 'throw';

export type Dispatch = 'static' | 'special' | 'virtual';
export type Comparison = '==' | '!=' | '<' | '>=' | '>' | '<=' | 'same' | 'different';

export const NO_REGISTER = -1;

/** A three-address instruction. Registers stand for the local variables, then for the operand stack. */
export interface Instruction {
  readonly operation: Operation;
  readonly variant: string;
  readonly constant: number;
  readonly target: number;
  readonly operands: readonly number[];
  /** The offset of the bytecode that it comes from. */
  readonly pc: number;
  readonly block: Block;
  /** The member that `constant` names, once the interpreter has linked it. */
  reference: Reference | null;
}

/** A basic block. No `try` starts or ends inside one. */
export interface Block {
  /** Its place among the blocks, which are in code order. */
  readonly id: number;
  readonly start: number;
  instructions: readonly Instruction[];
  /** A branch's target comes before the next block, and a switch's default before its cases. */
  successors: readonly Block[];
  handlers: readonly Block[];
  /** The constants of a switch's cases. */
  cases: readonly number[];
  /** How many registers are live on entry. It is -1 where no path leads to the block. */
  width: number;
  /** The last block of the loop that this block heads, or -1. Loops nest, and their blocks are adjacent. */
  loopEnd: number;
}

/** One method as a control-flow graph. */
export interface Body {
  readonly blocks: readonly Block[];
  /** How many of the registers are local variables. A handler finds its exception in the next one. */
  readonly locals: number;
  /** The register of each argument, the receiver first. */
  readonly parameters: readonly number[];
}

/** The last item that starts at or before an offset, by binary search. */
export function itemAt<Item>(items: readonly Item[], pc: number, startOf: (item: Item) => number): Item | undefined {
  let after = 0;
  for (let end = items.length; after < end; ) {
    const middle = (after + end) >> 1;
    if (startOf(items[middle] as Item) <= pc) after = middle + 1;
    else end = middle;
  }
  return items[after - 1];
}

export function blockAt({ blocks }: Pick<Body, 'blocks'>, pc: number): Block {
  return itemAt(blocks, Math.max(0, pc), ({ start }) => start) as Block;
}

/** What the bytecode at an offset became, leaving out the copies that surround it. */
export function instructionAt(body: Body, pc: number): Instruction | undefined {
  return blockAt(body, pc).instructions.find((each) => each.pc === pc && each.operation !== 'copy');
}
