// Finds the sort columns that agree with a comparator on every one of its paths.

import type { Condition, Conditions } from './path.js';
import { type Term, Unproved } from './values.js';

/** Far more than a real key of a dozen columns takes. */
const MOST_TRIALS = 300_000;

/** One path, and the sign that the comparator returns at its end. */
export interface Outcome {
  readonly conditions: Conditions;
  readonly sign: number;
}

export interface Column {
  readonly term: Term;
  readonly isDescending: boolean;
  /** For a test, the columns that come next only in keys that fail it, and only in keys that pass it. */
  readonly branches?: readonly [readonly Column[], readonly Column[]];
}

export interface Proof {
  readonly columns: readonly Column[];
  /** Whether the comparator calls some keys unequal, with one sign both ways round, though all their columns tie. */
  readonly separatesTies: boolean;
}

function isSame(first: Column | undefined, second: Column | undefined): boolean {
  const spelt = (column: unknown): string =>
    JSON.stringify(column, (key, value) => (key === 'term' ? value.java : value));
  return first !== undefined && spelt(first) === spelt(second);
}

/** What both branches end with is written once, after them. */
function split(column: Column, failing: readonly Column[], passing: readonly Column[]): Column[] {
  let shared = 0;
  while (isSame(failing.at(-1 - shared), passing.at(-1 - shared))) shared++;
  const before = (columns: readonly Column[]): Column[] => columns.slice(0, columns.length - shared);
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

  /** A term is the next column if the result follows it on every path on which the keys may differ in it. */
  columnsOf(outcomes: readonly Outcome[], used: ReadonlySet<string>): Column[] {
    const [sign, otherSign] = new Set(outcomes.map((outcome) => outcome.sign));
    if (otherSign === undefined) {
      this.separatesTies ||= Boolean(sign);
      return [];
    }
    const asked = outcomes.flatMap(({ conditions }) => conditions.all);
    for (const condition of new Map(asked.map((each) => [each.term.java, each])).values()) {
      const { term, side } = condition;
      const direction = used.has(term.java) ? 0 : this.directionOf(condition, outcomes);
      if (direction === 0) continue;
      const column = { term, isDescending: direction < 0 };
      const tied = (value: number): Column[] =>
        this.columnsOf(this.given(outcomes, assuming(condition, value, value)), new Set([...used, term.java]));
      return side === null ? [column, ...tied(0)] : split(column, tied(0), tied(1));
    }
    throw new Unproved('no-order');
  }

  /** Zero where the condition does not decide the result. */
  private directionOf(condition: Condition, outcomes: readonly Outcome[]): number {
    const signs = (left: number, right: number): number[] =>
      this.given(outcomes, assuming(condition, left, right)).map(({ sign }) => sign * (left - right));
    const [direction = 0, other] = new Set([...signs(1, 0), ...signs(0, 1)]);
    return other === undefined ? direction : 0;
  }

  private given(outcomes: readonly Outcome[], assumed: readonly Condition[]): Outcome[] {
    this.trials += outcomes.length;
    if (this.trials > MOST_TRIALS) throw new Unproved('too-long');
    return outcomes.flatMap(({ conditions, sign }) => {
      const narrowed = conditions.and(...assumed);
      return narrowed ? [{ conditions: narrowed, sign }] : [];
    });
  }
}

/** Throws `Unproved` unless the paths make a lexicographic order. */
export function prove(outcomes: readonly Outcome[]): Proof {
  if (outcomes.length === 0) throw new Unproved('throws');
  const prover = new Prover();
  const columns = prover.columnsOf(outcomes, new Set());
  return { columns, separatesTies: prover.separatesTies };
}
