import { returnsLookup } from '../callgraph/lookups.js';
import { unboundedLookup } from '../callgraph/reflection.js';
import type { Root } from '../callgraph/solver.js';
import type { Dispatch } from '../ir/body.js';
import { bodyOf } from '../ir/control-flow.js';
import type { Method } from '../ir/method.js';
import type { Reference } from '../types/linker.js';
import { Activation } from './activation.js';
import type { Value } from './atoms.js';
import { call, callOpaque } from './calls.js';
import { onEscape } from './escapes.js';
import { shareRefuted, staticsOf } from './fields.js';
import { type Frame, Machine, type Result } from './machine.js';
import { Memory } from './memory.js';
import { isInSlice } from './slice.js';
import { areIdentical } from './value.js';

/** What Node's stack has room for. */
const MOST_FRAMES = 120;
/** A recursion that constants do not decide is followed this deep. */
const MOST_RECURSIONS = 3;

/**
 * A flow- and context-sensitive abstract interpreter for one process. It follows calls as the JVM would. Whatever it
 * does not follow is opaque: a root for rapid type analysis, together with the objects that such code can get at.
 */
export class Interpreter extends Machine {
  readonly memory: Memory = new Memory((atom, state) => onEscape(this, atom, state));
  private isSharing = false;

  call(reference: Reference, dispatch: Dispatch, operands: readonly Value[]): Result {
    return call(this, reference, dispatch, operands);
  }

  share(root: Root): void {
    this.shared.addRoot(root);
    // What escapes there adds roots in turn.
    if (this.isSharing) return;
    this.isSharing = true;
    shareRefuted(this);
    this.isSharing = false;
  }

  enter(method: Method, operands: readonly Value[]): Result {
    return this.mayFollow(method, operands) ? this.interpret(method, operands) : this.leaveOpaque(method, operands);
  }

  interpret(method: Method, operands: readonly Value[]): Result {
    const body = bodyOf(method);
    if (!body) return this.leaveOpaque(method, operands);
    const caller = this.frame;
    const isInitialiser = method.name === '<clinit>';
    this.flow.methods.add(method);
    this.frame = {
      method,
      caller,
      operands,
      callPath: this.callPathHere(),
      // What an initialiser throws becomes an `Error`, which the usual handlers around its trigger do not catch.
      mustReach: isInitialiser ? caller.mustReach : this.mustReachHere(),
      isInitialising: caller.isInitialising || isInitialiser,
      depth: caller.depth + 1,
      forks: this.forks,
      context: (isInitialiser ? caller.context : this.contextHere()).child(method),
      pc: 0,
      reference: null,
      choice: null,
    };
    const result = this.budget.charge(method, isInSlice(method, this.program), () =>
      new Activation(this, method, body).run(),
    );
    this.frame = caller;
    return result;
  }

  private leaveOpaque(method: Method, operands: readonly Value[]): Value {
    const { graph } = this;
    this.addRoot(graph.method(method), 'must-reach');
    if (method.name === '<clinit>') this.memory.escape([staticsOf(this, method.owner)]);
    // Rapid type analysis leaves the bound of such a lookup to the caller, whose casts we no longer connect with it.
    if (returnsLookup(method, graph)) this.addRoot(unboundedLookup(graph));
    return callOpaque(this, method, operands);
  }

  private mayFollow(method: Method, operands: readonly Value[]): boolean {
    const { frame, budget, program, graph } = this;
    if (!this.follows(method.owner) && !returnsLookup(method, graph)) return false;
    let undecided = 0;
    for (let active: Frame | null = frame; active; active = active.caller) {
      if (active.method !== method) continue;
      if (areIdentical(active.operands, operands)) return false;
      if (active.forks < this.forks) undecided++;
    }
    const isAffordable =
      budget.allows(method, isInSlice(method, program)) ||
      (budget.allows(method, true) && returnsLookup(method, graph));
    if (isAffordable && frame.depth < MOST_FRAMES && undecided < MOST_RECURSIONS) return true;
    budget.cut = this.callPathHere();
    return false;
  }
}
