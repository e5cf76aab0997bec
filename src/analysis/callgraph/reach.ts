/** A view of the jobs that get to some code. */
export type Lane = 'any' | 'task' | 'sure' | 'guessed' | 'driver-only';

/** A bit for each job of one batch. */
export interface Masks {
  readonly driver: number;
  readonly task: number;
  readonly sure: number;
}

export interface Batch {
  /** The main classes of all batches, sorted. */
  readonly mains: readonly string[];
  /** By bit, a place in `mains`. A bit with none stands for tasks that no job of the jar runs. */
  readonly places: readonly number[];
}

const NO_JOBS: readonly string[] = [];

function maskOf({ driver, task, sure }: Masks, lane: Lane): number {
  if (lane === 'any') return driver | task;
  if (lane === 'task') return task;
  if (lane === 'sure') return sure;
  return lane === 'guessed' ? task & ~sure : driver & ~task;
}

/** Which jobs get to some code, and how. Code that the same jobs reach in the same way shares one. */
export class Reach {
  private readonly earlier: Reach | null;
  private readonly batch: Batch;
  private readonly masks: Masks;
  private readonly lists: Partial<Record<Lane, readonly string[]>> = {};
  private readonly lanes: Readonly<Record<Lane | 'driver', boolean>>;

  constructor(earlier: Reach | null, batch: Batch, masks: Masks) {
    this.earlier = earlier;
    this.batch = batch;
    this.masks = masks;
    const has = (lane: Lane): boolean => maskOf(masks, lane) !== 0 || (earlier?.has(lane) ?? false);
    this.lanes = {
      any: has('any'),
      task: has('task'),
      sure: has('sure'),
      guessed: has('guessed'),
      'driver-only': has('driver-only'),
      driver: masks.driver !== 0 || (earlier?.has('driver') ?? false),
    };
  }

  has(lane: Lane | 'driver'): boolean {
    return this.lanes[lane];
  }

  /** Whether `jobs` would list any. */
  hasJobs(lane: Lane): boolean {
    return this.batch.places.length > 0 ? this.has(lane) : (this.earlier?.hasJobs(lane) ?? false);
  }

  /** Sorted. */
  jobs(lane: Lane = 'any'): readonly string[] {
    this.lists[lane] ??= this.has(lane) ? this.list(lane) : NO_JOBS;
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

  private list(lane: Lane): string[] {
    const places: number[] = [];
    let mains: readonly string[] = NO_JOBS;
    for (let part: Reach | null = this; part; part = part.earlier) {
      const { batch } = part;
      if (batch.places.length === 0) continue;
      mains = batch.mains;
      for (let mask = maskOf(part.masks, lane); mask !== 0; mask &= mask - 1) {
        places.push(batch.places[31 - Math.clz32(mask & -mask)] as number);
      }
    }
    const sorted = Int32Array.from(places).sort();
    return places.map((_, index) => mains[sorted[index] as number] as string);
  }
}

export const NO_BATCH: Batch = { mains: [], places: [] };
export const NO_REACH = new Reach(null, NO_BATCH, { driver: 0, task: 0, sure: 0 });
