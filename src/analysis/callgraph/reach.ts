/**
 * A view of the jobs that get to some code. `must-reach` is in a task by resolved calls, and `may-reach` is in a task
 * in any other way. `by-name` is only through a class or method whose name is given at run time.
 */
export type Lane = 'any' | 'task' | 'must-reach' | 'may-reach' | 'driver' | 'driver-only' | 'by-name';

/** The ways in which a job gets to some code, a bit for each. `EXPLICIT` is with no need of a run-time name. */
const [DRIVER, TASK, MUST_REACH, EXPLICIT] = [1, 2, 4, 8];
export const WAY_BITS = 4;

/** The ways that a lane needs, and those that it rules out. */
const LANES: Readonly<Record<Lane, readonly [number, number]>> = {
  any: [0, 0],
  task: [TASK, 0],
  'must-reach': [MUST_REACH, 0],
  'may-reach': [TASK, MUST_REACH],
  driver: [DRIVER, 0],
  'driver-only': [DRIVER, TASK],
  'by-name': [0, EXPLICIT],
};

interface View {
  readonly isReached: boolean;
  readonly jobs: readonly string[];
  lookup?: ReadonlySet<string>;
}

/** Which jobs get to some code, and how. Code that is reached alike shares one. */
export class Reach {
  private readonly views: Partial<Record<Lane, View>> = {};
  private unions: Map<Reach, Reach> | undefined;

  /** An entry is a place in the sorted `mains`, then that job's ways. The place past them is for tasks with no job. */
  constructor(
    private readonly mains: readonly string[],
    readonly entries: readonly number[],
  ) {}

  has(lane: Lane): boolean {
    return (this.views[lane] ?? this.view(lane)).isReached;
  }

  hasJobs(lane: Lane): boolean {
    return this.view(lane).jobs.length > 0;
  }

  /** Sorted. */
  jobs(lane: Lane = 'any'): readonly string[] {
    return this.view(lane).jobs;
  }

  includes(main: string, lane: Lane): boolean {
    const view = this.view(lane);
    view.lookup ??= new Set(view.jobs);
    return view.lookup.has(main);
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
      this.unions.set(other, new Reach(this.mains, entries));
    }
    return this.unions.get(other) as Reach;
  }

  private view(lane: Lane): View {
    if (this.views[lane]) return this.views[lane];
    const [needed, ruledOut] = LANES[lane];
    const entries = this.entries.filter((entry) => (entry & (needed | ruledOut)) === needed);
    const jobs = entries.map((entry) => this.mains[entry >> WAY_BITS]).filter((main) => main !== undefined);
    this.views[lane] = { isReached: entries.length > 0, jobs };
    return this.views[lane];
  }
}

export const NO_REACH: Reach = new Reach([], []);
