/**
 * A view of the jobs that get to some code. `must-reach` is in a task by resolved calls, and `may-reach` is in a task
 * in any other way. `by-name` is only through a class or method whose name is given at run time.
 */
export type Lane = 'any' | 'task' | 'must-reach' | 'may-reach' | 'driver' | 'driver-only' | 'by-name';

/** A bit for each job of one batch. */
export interface Masks {
  readonly driver: number;
  readonly task: number;
  readonly mustReach: number;
  /** The jobs that need no run-time name to get there. */
  readonly explicit: number;
}

/** Jobs that are solved together. */
export interface Batch {
  /** Counts the batches in the order in which they were solved. */
  readonly number: number;
  /** The main classes of all batches, sorted. */
  readonly mains: readonly string[];
  /** By bit, a place in `mains`. A bit with none stands for tasks that no job of the jar runs. */
  readonly places: readonly number[];
}

const NO_JOBS: readonly string[] = [];

const MASKS: Readonly<Record<Lane, (masks: Masks) => number>> = {
  any: ({ driver, task }) => driver | task,
  task: ({ task }) => task,
  'must-reach': ({ mustReach }) => mustReach,
  'may-reach': ({ task, mustReach }) => task & ~mustReach,
  driver: ({ driver }) => driver,
  'driver-only': ({ driver, task }) => driver & ~task,
  'by-name': ({ driver, task, explicit }) => (driver | task) & ~explicit,
};

/** Which jobs get to some code, and how: a list with one link for each batch. Code that is reached alike shares one. */
export class Reach {
  private readonly earlier: Reach | null;
  private readonly batch: Batch;
  private readonly masks: Masks;
  private lists: Partial<Record<Lane, readonly string[]>> | undefined;
  private unions: Map<Reach, Reach> | undefined;

  constructor(earlier: Reach | null, batch: Batch, masks: Masks) {
    this.earlier = earlier;
    this.batch = batch;
    this.masks = masks;
  }

  has(lane: Lane): boolean {
    for (let link: Reach | null = this; link; link = link.earlier) if (MASKS[lane](link.masks) !== 0) return true;
    return false;
  }

  /** Whether `jobs` would list any. */
  hasJobs(lane: Lane): boolean {
    return this.batch.places.length > 0 ? this.has(lane) : (this.earlier?.hasJobs(lane) ?? false);
  }

  /** Sorted. */
  jobs(lane: Lane = 'any'): readonly string[] {
    this.lists ??= {};
    this.lists[lane] ??= this.hasJobs(lane) ? this.list(lane) : NO_JOBS;
    return this.lists[lane];
  }

  includes(main: string, lane: Lane): boolean {
    const jobs = this.jobs(lane);
    let low = 0;
    for (let high = jobs.length; low < high; ) {
      const middle = (low + high) >> 1;
      if ((jobs[middle] as string) < main) low = middle + 1;
      else high = middle;
    }
    return jobs[low] === main;
  }

  /** The jobs that get to either of two places. */
  union(other: Reach): Reach {
    if (other === this || other.earlier === null) return this;
    if (this.earlier === null || other.batch.number > this.batch.number) return other.union(this);
    this.unions ??= new Map();
    const union = this.unions.get(other) ?? this.merge(other, this.earlier);
    this.unions.set(other, union);
    return union;
  }

  private merge(other: Reach, earlier: Reach): Reach {
    const { batch, masks } = this;
    if (other.batch !== batch) return new Reach(earlier.union(other), batch, masks);
    return new Reach(earlier.union(other.earlier as Reach), batch, {
      driver: masks.driver | other.masks.driver,
      task: masks.task | other.masks.task,
      mustReach: masks.mustReach | other.masks.mustReach,
      explicit: masks.explicit | other.masks.explicit,
    });
  }

  private list(lane: Lane): string[] {
    const places: number[] = [];
    let mains: readonly string[] = NO_JOBS;
    for (let link: Reach | null = this; link; link = link.earlier) {
      const { batch } = link;
      if (batch.places.length === 0) continue;
      mains = batch.mains;
      for (let mask = MASKS[lane](link.masks); mask !== 0; mask &= mask - 1) {
        places.push(batch.places[31 - Math.clz32(mask & -mask)] as number);
      }
    }
    const sorted = Int32Array.from(places).sort();
    return places.map((_, index) => mains[sorted[index] as number] as string);
  }
}

/** The end of every list. */
export const NO_REACH = new Reach(
  null,
  { number: -1, mains: [], places: [] },
  { driver: 0, task: 0, mustReach: 0, explicit: 0 },
);
