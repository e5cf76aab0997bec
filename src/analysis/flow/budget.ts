// How much the interpreter may do. Work is counted in instructions, so the same input always gives the same report.

import { Access } from '../../classfile/access.js';
import { HADOOP_PREFIX } from '../../hadoop/index.js';
import { memoised } from '../../model/memoised.js';
import type { Method } from '../ir/method.js';
import type { Program } from '../program.js';
import { isInJar, type JarClass } from '../types/java-type.js';

export type ProcessKind = 'driver' | 'task' | 'alone';

interface Limits {
  /** For one call in which nothing calls Hadoop. Such a call is a computation, and its result rarely sets up a job. */
  readonly computation: number;
  /** Since a job was last made or submitted. Past it, only the methods that may set up a job are followed. */
  readonly general: number;
  /** The same, but past it no method is followed. */
  readonly setUp: number;
  /** For the whole run. */
  readonly total: number;
}

const LIMITS: Readonly<Record<ProcessKind, Limits>> = {
  driver: { computation: 1000, general: 5000, setUp: 8000, total: 60_000 },
  task: { computation: 250, general: 1500, setUp: 2500, total: 2500 },
  alone: { computation: 100, general: 200, setUp: 1000, total: 3000 },
};

/** The limits are for a project of this size. A smaller one shares the same work among its mains, up to a point. */
const FULL_PROJECT = { mains: 32, classes: 4000 };
const MOST_SHARES = 8;

/** An enum's initialiser is followed up to this many bytes of code, which is some 200 plain constants. */
const LONGEST_ENUM = 4096;

/** A loop is unrolled while constants decide that it goes on: this many times, and for this much work between calls of Hadoop. */
const MOST_UNROLLED_PASSES = 100;
const MOST_UNROLLED_WORK = 400;
/** A driver's loop that calls Hadoop and changes no setting gets this much. */
const MOST_WORK_WITHOUT_SETTING = 1000;

const JOB_TYPES = [`${HADOOP_PREFIX}mapreduce/Job`, `${HADOOP_PREFIX}mapred/JobConf`];
const PASSES_SET_UP = /\/(?:mapreduce\/Job|mapred\/JobConf|conf\/Configuration|lang\/Class);/;

/** Initialising a class recurses through its supertypes, so one with more of them than this is not followed. */
const MOST_SUPERTYPES = 200;

/** A class and its supertypes in the jar. Null if they are too many. */
export const lineageInJar = memoised((type: JarClass): ReadonlySet<JarClass> | null => {
  const found = new Set([type]);
  for (const { parents } of found) {
    for (const parent of parents) if (isInJar(parent) && found.size <= MOST_SUPERTYPES) found.add(parent);
  }
  return found.size <= MOST_SUPERTYPES ? found : null;
});

export const namesJobs = memoised((type: JarClass): boolean =>
  JOB_TYPES.some((name) => type.loaded.file.bytes.includes(name)),
);

/** A method is none if it uses Hadoop, takes a job, a class or a command line, or makes an enum's constants. */
export function mayBeComputation(method: Method, { uses }: Program): boolean {
  const { name, descriptor, owner } = method;
  if (name === '<clinit>' && owner.access & Access.ENUM) return method.declaration.code.length > LONGEST_ENUM;
  return (
    !uses.membersByMethod.has(method) &&
    !PASSES_SET_UP.test(descriptor) &&
    !descriptor.startsWith('([Ljava/lang/String;')
  );
}

/** It depends on the jar alone, so a job gets the same verdict whether or not `--main` picks it. */
const sharesIn = memoised(({ mains, libraries }: Program): number => {
  const byMains = FULL_PROJECT.mains / mains.filter((type) => libraries.of(type) === null).length;
  const byClasses = FULL_PROJECT.classes / libraries.ownClasses.length;
  return Math.max(1, Math.min(MOST_SHARES, byMains, byClasses));
});

/** Thrown through the calls in progress, up to the one that is given up. It is no `Error`, as it needs no stack. */
export class Overrun {
  /** The depth of that call. */
  readonly depth: number;

  constructor(depth: number) {
    this.depth = depth;
  }
}

export class Budget {
  work = 0;
  /** Whether code that may set up a job went unfollowed. */
  isExceeded = false;
  private readonly shares: number;
  private readonly limits: Limits;
  private atLastHadoopCall = 0;
  private atLastJob = 0;
  private atLastSetting = 0;
  private readonly isDriver: boolean;
  /** The outermost call in progress that has not called Hadoop, and the work at which it is given up. */
  private computationDepth = 0;
  private deadline = Number.POSITIVE_INFINITY;

  constructor(process: ProcessKind, program: Program) {
    const { computation, general, setUp, total } = LIMITS[process];
    const shares = process === 'alone' ? 1 : sharesIn(program);
    this.shares = shares;
    this.isDriver = process === 'driver';
    this.limits = {
      computation: computation * shares,
      general: general * shares,
      setUp: setUp * shares,
      total: total * shares,
    };
  }

  /** Counts a basic block of the call at that depth. */
  spend(work: number, depth: number): void {
    if (this.work + work > this.deadline) throw new Overrun(this.computationDepth);
    this.work += work;
    // No call is entered past the total, so only nested loops can get this far.
    if (this.work > 2 * this.limits.total && depth > 0) {
      this.isExceeded = true;
      throw new Overrun(depth);
    }
  }

  noteHadoopCall(): void {
    this.atLastHadoopCall = this.work;
    this.endComputation();
  }

  noteJob(): void {
    this.atLastJob = this.work;
    this.noteSetting();
  }

  noteSetting(): void {
    this.atLastSetting = this.work;
  }

  enter(depth: number, isComputation: boolean): void {
    if (!isComputation) this.endComputation();
    else if (this.computationDepth === 0) {
      this.computationDepth = depth;
      this.deadline = this.work + this.limits.computation;
    }
  }

  leave(depth: number): void {
    if (depth === this.computationDepth) this.endComputation();
  }

  /** A call that gives or takes a looked-up class is followed up to the total, since losing it would let in much of the jar. */
  allows(method: Method, passesLookup: () => boolean): boolean {
    const { general, setUp, total } = this.limits;
    const sinceJob = this.work - this.atLastJob;
    if (sinceJob <= general && this.work <= total) return true;
    if (this.work <= total && passesLookup()) return true;
    if (sinceJob > setUp || this.work > total) {
      this.isExceeded = true;
      return false;
    }
    return PASSES_SET_UP.test(method.descriptor) || namesJobs(method.owner);
  }

  mayUnroll(passes: number, workBeforeLoop: number): boolean {
    const idle = this.work - Math.max(workBeforeLoop, this.atLastHadoopCall);
    const withoutSetting = this.isDriver ? this.work - Math.max(workBeforeLoop, this.atLastSetting) : 0;
    return (
      withoutSetting < MOST_WORK_WITHOUT_SETTING * this.shares &&
      passes < MOST_UNROLLED_PASSES &&
      idle < MOST_UNROLLED_WORK * this.shares &&
      this.work - this.atLastJob <= this.limits.setUp
    );
  }

  private endComputation(): void {
    this.computationDepth = 0;
    this.deadline = Number.POSITIVE_INFINITY;
  }
}
