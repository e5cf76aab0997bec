/**
 * A view of the jobs that get to some code. `must-reach` is in a task by resolved calls, and `may-reach` is in a task
 * in any other way. `by-name` is only through a class or method whose name is given at run time.
 */
export type Lane = 'any' | 'task' | 'must-reach' | 'may-reach' | 'driver' | 'driver-only' | 'by-name';

/** The ways in which a job gets to some code, a bit for each. `EXPLICIT` is with no need of a run-time name. */
const [DRIVER, TASK, MUST_REACH, EXPLICIT] = [1, 2, 4, 8];
export const WAY_BITS = 4;

const LANES: Readonly<Record<Lane, (ways: number) => boolean>> = {
  any: () => true,
  task: (ways) => (ways & TASK) !== 0,
  'must-reach': (ways) => (ways & MUST_REACH) !== 0,
  'may-reach': (ways) => (ways & (TASK | MUST_REACH)) === TASK,
  driver: (ways) => (ways & DRIVER) !== 0,
  'driver-only': (ways) => (ways & (DRIVER | TASK)) === DRIVER,
  'by-name': (ways) => (ways & EXPLICIT) === 0,
};

/** Which jobs get to some code, and how. Code that is reached alike shares one. */
export class Reach {
  private lists: Partial<Record<Lane, readonly string[]>> | undefined;
  private unions: Map<Reach, Reach> | undefined;

  /** An entry is a place in the sorted `mains`, then that job's ways. The place past them is for tasks with no job. */
  constructor(
    private readonly mains: readonly string[],
    readonly entries: readonly number[],
  ) {}

  has(lane: Lane): boolean {
    return this.entries.some(LANES[lane]);
  }

  hasJobs(lane: Lane): boolean {
    return this.entries.some((entry) => LANES[lane](entry) && this.mainOf(entry) !== undefined);
  }

  /** Sorted. */
  jobs(lane: Lane = 'any'): readonly string[] {
    if (lane !== 'any' && this.entries.every(LANES[lane])) return this.jobs();
    this.lists ??= {};
    // A copy drops the spare room of an array that has grown, here and in `union`.
    this.lists[lane] ??= this.entries
      .flatMap((entry) => (LANES[lane](entry) ? (this.mainOf(entry) ?? []) : []))
      .slice();
    return this.lists[lane];
  }

  includes(main: string, lane: Lane): boolean {
    const { entries } = this;
    let low = 0;
    for (let high = entries.length; low < high; ) {
      const middle = (low + high) >> 1;
      if ((this.mainOf(entries[middle] as number) ?? main) < main) low = middle + 1;
      else high = middle;
    }
    return low < entries.length && this.mainOf(entries[low] as number) === main && LANES[lane](entries[low] as number);
  }

  /** The jobs that get to either of two places. */
  union(other: Reach): Reach {
    if (other === this || other === NO_REACH) return this;
    if (this === NO_REACH) return other;
    this.unions ??= new Map();
    if (!this.unions.has(other)) {
      const entries: number[] = [];
      for (const entry of Int32Array.from([...this.entries, ...other.entries]).sort()) {
        const isSameJob = (entries.at(-1) ?? -1) >> WAY_BITS === entry >> WAY_BITS;
        entries.push(isSameJob ? entry | (entries.pop() as number) : entry);
      }
      const same = [this, other].find((reach) => entries.every((entry, at) => entry === reach.entries[at]));
      this.unions.set(other, same ?? new Reach(this.mains, entries.slice()));
    }
    return this.unions.get(other) as Reach;
  }

  private mainOf(entry: number): string | undefined {
    return this.mains[entry >> WAY_BITS];
  }
}

export const NO_REACH: Reach = new Reach([], []);
