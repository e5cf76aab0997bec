// Whether the answer of `exists` or `delete` matters: which code runs only for one answer, and what that code does.
import type { Facts } from '../../../analysis/facts.js';
import type { Block, Instruction } from '../../../analysis/ir/body.js';
import { bodyOf } from '../../../analysis/ir/control-flow.js';
import { definitionsOf, instructionOf, usersOf } from '../../../analysis/ir/def-use.js';
import { type CallPath, hasBody, type Method } from '../../../analysis/ir/method.js';
import { LOGGER } from '../../../analysis/models/printing.js';
import type { Reference } from '../../../analysis/types/linker.js';

const DELETES = /^org\/apache\/hadoop\/fs\/\w+\.(?:delete|deleteOnExit|fullyDelete)$/;
/** Calls that at most put a message together and print it. A file operation among them is judged at its own line. */
const QUIET_CALLS = [
  /^java\/(?:lang\/(?:String\w*|Boolean|Integer|Long)|io\/PrintStream|text\/MessageFormat)\.|\.toString$/,
  /^org\/apache\/hadoop\/fs\/(?:Path\.|File[\w$]+\.(?:get\w*|exists|is\w+|util|close)$)/,
  /\/Configuration\.<init>$|\.get(?:Conf|Configuration|OutputPath)$/,
  /^java\/net\/URI\.|^kotlin\/jvm\/internal\/Intrinsics\.|^scala\/(?:Predef\$\.print|runtime\/BoxesRunTime\.)/,
];
const EFFECTS: ReadonlySet<string> = new Set(['put-field', 'put-static', 'throw']);

/** What some code does, if it does nothing but delete and print: its calls of `delete`. Otherwise null. */
type Deletes = Instruction[] | null;

function together(parts: readonly Deletes[]): Deletes {
  return parts.every((part) => part !== null) ? parts.flat() : null;
}

class Walk {
  private readonly facts: Facts;
  private readonly method: Method;
  /** The helpers that are being looked through, against recursion. */
  private readonly callers: readonly Method[];

  constructor(facts: Facts, method: Method, callers: readonly Method[] = []) {
    this.facts = facts;
    this.method = method;
    this.callers = callers;
  }

  /** Whether it only makes text of its operands, or prints them. */
  isQuiet(instruction: Instruction): boolean {
    if (instruction.operation !== 'call') return instruction.operation === 'dynamic';
    const { owner, name } = this.referenceOf(instruction);
    return LOGGER.test(owner.name) || QUIET_CALLS.some((pattern) => pattern.test(`${owner.name}.${name}`));
  }

  private ofInstruction(instruction: Instruction): Deletes {
    const { operation } = instruction;
    if (operation === 'array-store')
      return this.comesFrom(instruction, (it) => it.operation === 'new-array') ? [] : null;
    if (operation !== 'call') return EFFECTS.has(operation) ? null : [];
    if (this.isDelete(instruction)) return [instruction];
    if (this.isQuiet(instruction)) return [];
    const { owner, target } = this.referenceOf(instruction);
    if (!hasBody(target) || this.callers.includes(target)) return null;
    // A subclass may override the helper.
    if (instruction.variant === 'virtual' && owner.subtypes.length > 0) return null;
    const entry = bodyOf(target)?.blocks[0];
    return entry ? new Walk(this.facts, target, [...this.callers, target]).until([entry], null) : null;
  }

  /** Follows every way from the blocks to `join`, or to a return if that is null. No value may be carried past it. */
  until(starts: readonly Block[], join: Block | null): Deletes {
    const blocks = new Set(starts.filter((block) => block !== join));
    const deletes: Instruction[] = [];
    for (const block of blocks) {
      for (const instruction of block.instructions) {
        const found = instruction.operation === 'return' && join ? null : this.ofInstruction(instruction);
        if (!found) return null;
        deletes.push(...found);
      }
      for (const next of this.successorsOf(block)) if (next !== join) blocks.add(next);
    }
    const isCarried = (instruction: Instruction): boolean =>
      usersOf(this.method, instruction).some((use) => !blocks.has(use.instruction.block));
    return join && [...blocks].some(({ instructions }) => instructions.some(isCarried)) ? null : deletes;
  }

  /** Where the file exists, its `delete` succeeds, and so does a helper that makes the call. */
  private successorsOf({ instructions, successors }: Block): readonly Block[] {
    const last = instructions.at(-1);
    if (last?.operation !== 'branch' || last.operands.length > 1) return successors;
    if (!this.comesFrom(last, (it) => Boolean(this.ofInstruction(it)?.length))) return successors;
    return last.variant === '==' ? successors.slice(1) : successors.slice(0, 1);
  }

  private comesFrom(user: Instruction, test: (definition: Instruction) => boolean): boolean {
    return definitionsOf(this.method, user, 0).every((each) => typeof each === 'object' && each !== null && test(each));
  }

  private isDelete(instruction: Instruction): boolean {
    if (instruction.operation !== 'call') return false;
    const { owner, target, name } = this.referenceOf(instruction);
    return DELETES.test(`${(target?.owner ?? owner).name}.${name}`);
  }

  private referenceOf({ constant }: Instruction): Reference {
    return this.facts.linker.poolOf(this.method.owner).reference(constant);
  }
}

/** The same for all that depends on what a call answers, in its method and in the callers that it is returned to. */
export function deletesDecidedBy(site: CallPath, facts: Facts): Deletes {
  const { method, before } = site;
  const call = instructionOf(site);
  if (call?.operation !== 'call') return null;
  const walk = new Walk(facts, method);
  const inCaller = (): Deletes => (method.descriptor.endsWith(')V') ? [] : before && deletesDecidedBy(before, facts));
  const ofBranch = ({ successors }: Block): Deletes => {
    for (const join of bodyOf(method)?.blocks ?? []) {
      const deletes = walk.until(successors, join);
      if (deletes) return deletes;
    }
    const deletes = walk.until(successors, null);
    return deletes && together([deletes, inCaller()]);
  };
  return together(
    usersOf(method, call).map(({ instruction }) => {
      const { operation, block } = instruction;
      if (operation === 'branch') return ofBranch(block);
      if (operation === 'return') return inCaller();
      return walk.isQuiet(instruction) ? [] : null;
    }),
  );
}
