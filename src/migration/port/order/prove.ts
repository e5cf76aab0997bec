// Finds the sort columns that agree with a comparator on every one of its paths.

import type { Condition, Conditions } from './path.js';
import { loopsIn } from './terms.js';
import { type Term, Unproved } from './values.js';

/** Far more than a real key of a dozen columns takes. */
const MOST_TRIALS = 300_000;

/** One path, and how it ends: with a sign, or with the next turn of a loop. */
export interface Outcome {
  readonly conditions: Conditions;
  readonly sign: number;
  readonly repeats?: number;
}

export interface Column {
  readonly kind: 'column';
  readonly term: Term;
  readonly isDescending: boolean;
  /** For a test, what comes next only in keys that fail it, and only in keys that pass it. */
  readonly branches?: readonly [readonly Part[], readonly Part[]];
}

/** A loop runs its body once, and again for each `repeat` that the body gets to. */
export type Part =
  | Column
  | { readonly kind: 'loop'; readonly loop: number; readonly body: readonly Part[] }
  | { readonly kind: 'repeat'; readonly loop: number };

export interface Proof {
  readonly parts: readonly Part[];
  /** Whether the comparator calls some keys unequal, with one sign both ways round, though all their columns tie. */
  readonly separatesTies: boolean;
}

/** What lies on the way to a part. */
interface Context {
  readonly used: readonly Condition[];
  readonly openLoops: number;
}

function isSame(first: Part | undefined, second: Part | undefined): boolean {
  const spelt = (part: unknown): string => JSON.stringify(part, (key, value) => (key === 'term' ? value.java : value));
  return first !== undefined && spelt(first) === spelt(second);
}

/** What both branches end with is written once, after them. */
function split(column: Column, failing: readonly Part[], passing: readonly Part[]): Part[] {
  let shared = 0;
  while (isSame(failing.at(-1 - shared), passing.at(-1 - shared))) shared++;
  const before = (parts: readonly Part[]): Part[] => parts.slice(0, parts.length - shared);
  return [{ ...column, branches: [before(failing), before(passing)] }, ...failing.slice(failing.length - shared)];
}

/** That the left key has the first value and the right key the second, of a test or of a term that is compared. */
function assuming({ term, side }: Condition, left: number, right: number): Condition[] {
  if (side === null) return [{ term, side, outcome: left - right }];
  return [
    { term, side: 'left', outcome: left },
    { term, side: 'right', outcome: right },
  ];
}

class Prover {
  separatesTies = false;
  private trials = 0;

  partsOf(outcomes: readonly Outcome[], context: Context): Part[] {
    const [first] = outcomes;
    if (outcomes.every(({ sign, repeats }) => sign === first?.sign && repeats === first.repeats))
      return first ? this.ending(first, context) : [];
    const [condition, direction] = this.nextColumn(outcomes, context);
    const { term, side } = condition;
    if (loopsIn(term) > context.openLoops) {
      const body = this.partsOf(outcomes, { ...context, openLoops: context.openLoops + 1 });
      return [{ kind: 'loop', loop: context.openLoops, body }];
    }
    const column: Column = { kind: 'column', term, isDescending: direction < 0 };
    const tied = (value: number): Part[] =>
      this.partsOf(this.given(outcomes, assuming(condition, value, value)), {
        ...context,
        used: [...context.used, condition],
      });
    return side === null ? [column, ...tied(0)] : split(column, tied(0), tied(1));
  }

  private ending({ sign, repeats }: Outcome, { used }: Context): Part[] {
    this.separatesTies ||= sign !== 0;
    if (repeats === undefined) return [];
    // The columns of one key must end, with no other key to differ from.
    if (!used.some(({ term, side }) => side && loopsIn(term) === repeats + 1)) throw new Unproved('too-long');
    return [{ kind: 'repeat', loop: repeats }];
  }

  /** A term is the next column if the result follows it on every path on which the keys may differ in it. */
  private nextColumn(outcomes: readonly Outcome[], { used }: Context): [Condition, direction: number] {
    const asked = new Map(outcomes.flatMap(({ conditions }) => conditions.all.map((each) => [each.term.java, each])));
    for (const { term } of used) asked.delete(term.java);
    let agreed: Condition | undefined;
    for (const condition of asked.values()) {
      const signs = (left: number, right: number): number[] =>
        this.given(outcomes, assuming(condition, left, right)).map(({ sign }) => sign * (left - right));
      const [direction, other] = new Set([...signs(1, 0), ...signs(0, 1)]);
      if (direction && other === undefined) return [condition, direction];
      if (direction === undefined && condition.side) agreed ??= condition;
    }
    // A test on which the keys cannot differ orders nothing, but may tell which column is next.
    if (agreed) return [agreed, 1];
    throw new Unproved('no-order');
  }

  private given(outcomes: readonly Outcome[], assumed: readonly Condition[]): Outcome[] {
    this.trials += outcomes.length;
    if (this.trials > MOST_TRIALS) throw new Unproved('too-long');
    return outcomes.flatMap((outcome) => {
      const conditions = outcome.conditions.and(...assumed);
      return conditions ? [{ ...outcome, conditions }] : [];
    });
  }
}

/** Throws `Unproved` unless the paths make a lexicographic order. */
export function prove(outcomes: readonly Outcome[]): Proof {
  if (outcomes.length === 0) throw new Unproved('throws');
  const prover = new Prover();
  const parts = prover.partsOf(outcomes, { used: [], openLoops: 0 });
  return { parts, separatesTies: prover.separatesTies };
}
