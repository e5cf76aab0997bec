/** A view of the jobs that get to some code. */
export type Lane = 'any' | 'task' | 'sure' | 'guessed' | 'driver-only';

/** A bit for each job of one batch. */
export interface Masks {
  readonly driver: number;
  readonly task: number;
  readonly sure: number;
}

/** The main classes of a batch, by bit. Null stands for tasks that no job of the jar names. */
export type Batch = readonly (string | null)[];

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
  private readonly sets: Partial<Record<Lane, ReadonlySet<string>>> = {};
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

  /** Sorted, because batches are traced in order. */
  jobs(lane: Lane = 'any'): readonly string[] {
    this.lists[lane] ??= this.has(lane) ? this.list(lane) : NO_JOBS;
    return this.lists[lane];
  }

  includes(main: string, lane: Lane): boolean {
    this.sets[lane] ??= new Set(this.jobs(lane));
    return this.sets[lane].has(main);
  }

  private list(lane: Lane): string[] {
    const batches: string[][] = [];
    for (let part: Reach | null = this; part; part = part.earlier) {
      const mask = maskOf(part.masks, lane);
      batches.push(part.batch.flatMap((main, bit) => (main !== null && (mask >> bit) & 1 ? [main] : [])));
    }
    return batches.reverse().flat();
  }
}

export const NO_REACH = new Reach(null, [], { driver: 0, task: 0, sure: 0 });
