// Runs a comparator on two symbolic keys along each of its paths, and proves the order that they make.

import type { Site } from '../../../analysis/ir/method.js';
import type { JavaType } from '../../../analysis/types/java-type.js';
import type { Linker } from '../../../analysis/types/linker.js';
import { Interpreter, Machine } from './interpreter.js';
import { Repeats } from './loop.js';
import { comparatorFor, RAW_COMPARE } from './models/hadoop.js';
import { type Outcome, type Proof, prove } from './prove.js';
import { constant, constantOf, leaf } from './terms.js';
import { type Reason, type Side, Thrown, type Unknown, Unproved, unknownAmong, type Value } from './values.js';

export interface ProvedOrder extends Proof {
  /** By the text of each term that the comparator subtracts, the type that must hold the difference. */
  readonly subtracted: ReadonlyMap<string, string>;
}

/** How one comparator sorts one class of keys. */
export type SortOrder = {
  readonly key: JavaType;
  /** The class that `JobConf.getOutputKeyComparator` gives. Null where that could not be worked out. */
  readonly comparator: JavaType | null;
  /** The line that stands in the way of a proof, or else the comparison's start. Null where Hadoop's code does it all. */
  readonly site: Site | null;
} & ({ readonly proof: ProvedOrder } | { readonly proof: null; readonly reason: Reason });

function construct(type: JavaType, run: Interpreter, { linker }: Machine): Value {
  const instance = run.heap.allocate(type);
  run.invoke(linker.reference(type, run.hierarchy.symbols.of('<init>', '()V')), 'special', [instance]);
  return instance;
}

function serializedKey(side: Side): Value[] {
  const length = { ...leaf(side, 'I', 'bytes.length'), operands: [leaf(side, '[B', 'bytes')] };
  return [{ kind: 'bytes', side }, { kind: 'offset', side, distance: constant(0) }, length];
}

function signOf(result: Value): number {
  const known = result.kind === 'signed' ? result.sign : constantOf(result);
  if (known !== undefined) return Math.sign(Number(known));
  const { reason, site } = unknownAmong([result], 'no-order');
  throw new Unproved(reason, site);
}

class Explorer {
  start: Site | null = null;
  /** The first value that some path had to guess, which is the likely cause if there is no proof. */
  guessed: Unknown | undefined;

  outcomesOf(comparator: Value, machine: Machine): Outcome[] {
    const outcomes: Outcome[] = [];
    const values = [comparator, ...serializedKey('left'), ...serializedKey('right')];
    for (let choices: number[] | null = []; choices; ) {
      const run: Interpreter = new Interpreter(machine, choices);
      try {
        const sign = signOf(run.call('compare', RAW_COMPARE, values));
        outcomes.push({ conditions: run.path.conditions, sign });
      } catch (error) {
        if (error instanceof Repeats) outcomes.push({ conditions: run.path.conditions, sign: 0, repeats: error.loop });
        else if (!(error instanceof Thrown)) throw error;
      } finally {
        this.start ??= run.entry ? { method: run.entry, pc: 0 } : null;
        this.guessed ??= run.path.guessed;
      }
      choices = run.path.next();
    }
    return outcomes;
  }
}

function attempt(sortComparator: JavaType | null, machine: Machine): SortOrder {
  const { key } = machine;
  const explorer = new Explorer();
  let comparator = sortComparator;
  try {
    const instance = machine.prepare((run) =>
      sortComparator ? construct(sortComparator, run, machine) : comparatorFor(key, run),
    );
    if (instance.kind === 'instance') comparator = instance.type;
    const proof = prove(explorer.outcomesOf(instance, machine));
    return { key, comparator, site: explorer.start, proof: { ...proof, subtracted: machine.subtracted } };
  } catch (error) {
    const failure = error instanceof Thrown ? new Unproved('throws') : error;
    if (!(failure instanceof Unproved)) throw failure;
    const { reason, site } = (failure.reason === 'no-order' && explorer.guessed) || failure;
    return { key, comparator, site: site ?? explorer.start, proof: null, reason };
  }
}

/** `sortComparator` is null where the job sets none, so that the key's own order applies. */
export function inferOrder(key: JavaType, sortComparator: JavaType | null, linker: Linker): SortOrder {
  const unrolled = attempt(sortComparator, new Machine(linker, key, false));
  const isEndless = !unrolled.proof && unrolled.reason === 'too-long';
  return isEndless ? attempt(sortComparator, new Machine(linker, key, true)) : unrolled;
}
