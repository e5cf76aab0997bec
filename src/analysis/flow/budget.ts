// How much one run may do. Work is counted in instructions, so the same input always gives the same report.
import type { CallPath, Method } from '../ir/method.js';
import { crunchesNumbers } from './slice.js';

/** Code outside the slice gets the first half only, so that the set-up after it is still followed. */
export const BUDGETS = { driver: 80_000, task: 16_000, alone: 800 } as const;
/** The share of one computation: a loop, or a call that leaves the slice. Each setting that it makes renews this. */
const COMPUTATION = 1 / 16;

/** Ends a run that has gone a driver's whole budget past its own, which takes a single method of thousands of branches. */
export class Overrun extends Error {}

export class Budget {
  work = 0;
  /** The last place at which a limit kept the run from following code or values. */
  cut: CallPath | null = null;
  /** The work at which the outermost computation in progress began. */
  private start: number | null = null;
  private lastSetting = 0;
  /** The methods that took a computation's whole share, and are not tried again. */
  private readonly costly = new Set<Method>();

  constructor(private readonly total: number) {}

  spend(work: number): void {
    this.work += work;
    if (this.work > this.total + BUDGETS.driver) throw new Overrun();
  }

  noteSetting(): void {
    this.lastSetting = this.work;
  }

  /** Runs a call of a method, or with null a loop. */
  charge<T>(method: Method | null, isInSlice: boolean, run: () => T): T {
    const { start, work } = this;
    this.start = isInSlice ? null : (start ?? work);
    const result = run();
    if (method && !isInSlice && this.work - Math.max(work, this.lastSetting) > this.share) this.costly.add(method);
    this.start = start;
    return result;
  }

  allows(method: Method, isInSlice: boolean): boolean {
    if (isInSlice) return this.work <= this.total;
    // An instruction takes about two bytes.
    return this.left > method.declaration.code.length / 2 && !this.costly.has(method) && !crunchesNumbers(method);
  }

  /** Half is kept for the passes that find the loop's fixed point. */
  get mayUnroll(): boolean {
    return this.left > this.share / 2;
  }

  /** What the computation in progress, or a new one, may still do. */
  get left(): number {
    if (this.work > this.total / 2) return 0;
    return this.share - (this.work - Math.max(this.start ?? this.work, this.lastSetting));
  }

  private get share(): number {
    return this.total * COMPUTATION;
  }
}
