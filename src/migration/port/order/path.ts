import { type Side, type Term, type Unknown, Unproved } from './values.js';

/** Real comparators decide a few things for each column. A loop over a key's elements, run turn by turn, never stops. */
const MOST_CHOICES = 48;

/** What a path assumes: how a term of the left key compares with that of the right, or whether one key passes a test. */
export interface Condition {
  readonly term: Term;
  /** Null for a comparison. */
  readonly side: Side | null;
  /** The sign of a comparison, or 1 and 0 for a test. */
  readonly outcome: number;
}

const idOf = ({ side, term }: Omit<Condition, 'outcome'>): string => `${side} ${term.java}`;

/** Conditions that hold together. */
export class Conditions {
  private readonly byId: ReadonlyMap<string, Condition>;

  constructor(byId: ReadonlyMap<string, Condition> = new Map()) {
    this.byId = byId;
  }

  get all(): Condition[] {
    return [...this.byId.values()];
  }

  outcomeOf(term: Term, side: Side | null): number | undefined {
    return this.byId.get(idOf({ term, side }))?.outcome;
  }

  /** Null where no two keys can meet them all. Where that cannot be seen, they are taken to be possible. */
  and(...added: readonly Condition[]): Conditions | null {
    if (added.some(({ term, side, outcome }) => (this.outcomeOf(term, side) ?? outcome) !== outcome)) return null;
    const joined = new Conditions(new Map([...this.byId, ...added.map((each) => [idOf(each), each] as const)]));
    return joined.isPossible() ? joined : null;
  }

  /** Keys that agree on a term agree on all that is computed from it. */
  private isPossible(): boolean {
    const agreed = new Set<string>();
    const differing: Term[] = [];
    for (const { term, side, outcome } of this.byId.values()) {
      if (side === 'right') continue;
      const other = side === null ? 0 : this.outcomeOf(term, 'right');
      if (other === outcome) agreed.add(term.java);
      else if (other !== undefined) differing.push(term);
      if (term.bounds && other !== undefined && other !== outcome) {
        const implied = (outcome - other) * term.bounds.sign;
        if ((this.outcomeOf(term.bounds.term, null) ?? implied) !== implied) return false;
      }
      if (term.pins && outcome === 1 && other === 1) agreed.add(term.pins.java);
    }
    const isAgreed = ({ java, side, operands }: Term): boolean =>
      side === null || agreed.has(java) || (operands.length > 0 && operands.every(isAgreed));
    return !differing.some(isAgreed);
  }
}

/** One way through a comparator. To take another, it is run again with other choices. */
export class Path {
  conditions = new Conditions();
  /** The first value that it had to guess. */
  guessed: Unknown | undefined;
  /** How many loops it has run for one turn. */
  loops = 0;
  /** Null where there may be only one way, as through a constructor. */
  private readonly planned: readonly number[] | null;
  private readonly taken: { readonly index: number; readonly count: number }[] = [];

  constructor(planned: readonly number[] | null) {
    this.planned = planned;
  }

  /** The choices of the next path, depth first. Null after the last. */
  next(): number[] | null {
    const last = this.taken.findLastIndex(({ index, count }) => index + 1 < count);
    return last < 0 ? null : this.taken.slice(0, last + 1).map(({ index }, at) => (at === last ? index + 1 : index));
  }

  /** Takes each option in turn, and assumes nothing. The order is then proved only if the choice does not matter. */
  guess<T>(options: readonly T[], cause?: Unknown): T {
    this.guessed ??= cause;
    if (options.length === 1) return options[0] as T;
    if (!this.planned) throw new Unproved(cause?.reason ?? 'unfollowed', cause?.site);
    if (this.taken.length >= MOST_CHOICES) throw new Unproved('too-long');
    const index = this.planned[this.taken.length] ?? 0;
    this.taken.push({ index, count: options.length });
    return options[index] as T;
  }

  /** The sign of comparing the term of this key with that of the other. */
  compare(term: Term): number {
    return fromSide(term, this.decide(term, null, [-1, 1, 0]));
  }

  test(term: Term): boolean {
    if (term.side === null) return this.guess([false, true], { kind: 'unknown', reason: 'unfollowed' });
    return this.decide(term, term.side, [0, 1]) === 1;
  }

  private decide(term: Term, side: Side | null, outcomes: readonly number[]): number {
    const possible = outcomes.flatMap((outcome) => {
      const conditions = this.conditions.and({ term, side, outcome });
      return conditions ? [{ outcome, conditions }] : [];
    });
    const { outcome, conditions } = this.guess(possible);
    this.conditions = conditions;
    return outcome;
  }
}

/** Turns the sign of left against right into that of the term's key against the other. */
export function fromSide({ side }: Term, sign: number): number {
  return side === 'left' ? sign : 0 - sign;
}
