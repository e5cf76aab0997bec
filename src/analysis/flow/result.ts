import { memoised } from '../../model/memoised.js';
import type { CallGraph, ComputedLookup, StaticAccess } from '../callgraph/call-graph.js';
import type { Node } from '../callgraph/edges.js';
import type { Stage } from '../callgraph/reflection.js';
import { nodeOf, type Process, type Root, rootOf } from '../callgraph/solver.js';
import { type CallPath, extend, type Method, type Site } from '../ir/method.js';
import type { JarClass, JavaMember, JavaType } from '../types/java-type.js';
import { type Atom, UNKNOWN, type Value } from './atoms.js';
import type { ObjectState } from './heap.js';
import type { HeapObject } from './heap-object.js';
import { areIdentical, join, mapValue } from './value.js';

/** A job's configuration, as one call submits it. */
export interface Submission {
  readonly api: 'mapreduce' | 'mapred';
  readonly callPath: CallPath;
  readonly configuration: ObjectState;
  /** Where the budget last stopped the run before it, if it did. */
  readonly cut: CallPath | null;
  /** To be added to the place of each argument in it, since a dispatcher takes the first ones. */
  readonly offset?: number;
}

/** One call of a driver's on a file system, or one that finds a file system. */
export interface FileOperation {
  readonly site: CallPath;
  /** The texts of the files that it is given, in order. */
  readonly paths: readonly Value[];
  /** The texts of the URIs or paths by which its file system was found. */
  readonly fileSystem: Value;
  /** The outputs of the steps that were submitted before it. */
  readonly written: Value;
  /** All that its own `main` submits, before it or after. */
  readonly submissions: ReadonlyMap<unknown, Submission>;
}

export interface TaskLaunch {
  readonly type: JarClass;
  readonly role: 'mapper' | 'reducer' | 'combiner' | 'partitioner';
  /** To the call that named the class. */
  readonly callPath: CallPath;
  readonly configuration: ObjectState;
}

export interface Lookup extends ComputedLookup {
  readonly callPath: CallPath;
  /** Whether what it found is run. */
  isUsed: boolean;
  /** How far the code has taken the class, which decides what runs even if it is not. */
  stage?: Stage;
}

/** A call that throws in the state which its `Job` is in. One that is not certain throws in a loop's second pass. */
export interface WrongState {
  readonly site: Site;
  readonly state: 'DEFINE' | 'RUNNING';
  readonly isCertain: boolean;
}

/** A setting that is made after a `Job` has copied the configuration, or submitted it. */
interface LateSetting {
  readonly site: Site;
  readonly key: string;
  readonly configuration: HeapObject;
  readonly copy: HeapObject;
  isRead: boolean;
}

/** A `main` that a dispatcher starts. */
export interface Dispatch {
  readonly type: JarClass;
  readonly callPath: CallPath;
  /** How many of the dispatcher's arguments come before the program's. */
  readonly offset: number;
}

/** With more different sets of operands than this at one instruction, the rest are joined. */
const MOST_TUPLES = 200;

type Tuple = readonly Value[];

const isForgotten = (atom: Atom): boolean => atom.kind === 'object' && atom.enumConstant === null;

/** Operands by instruction. Objects are kept only if they are an enum's constants. */
export class SiteValues {
  readonly byMethod = new Map<Method, Map<number, readonly Tuple[]>>();

  /** Returns whether they are new. */
  add({ method, pc }: Site, values: Tuple): boolean {
    const byPc = this.byMethod.get(method) ?? new Map<number, readonly Tuple[]>();
    const tuples = byPc.get(pc) ?? [];
    const kept = values.map((value) =>
      value.some(isForgotten) ? mapValue(value, (atom) => (isForgotten(atom) ? UNKNOWN : [atom])) : value,
    );
    if (tuples.some((tuple) => areIdentical(tuple, kept))) return false;
    const last = tuples[MOST_TUPLES]?.map((value, at) => join(value, kept[at] ?? UNKNOWN)) ?? kept;
    this.byMethod.set(method, byPc.set(pc, tuples.toSpliced(MOST_TUPLES, 1, last)));
    return true;
  }

  at({ method, pc }: Site): readonly Tuple[] {
    return this.byMethod.get(method)?.get(pc) ?? [];
  }
}

/** What one run of the interpreter found: a driver's, a task's, or that of a method taken alone. */
export class FlowResult {
  /** The blocks that it followed, and the nodes where rapid type analysis takes over. */
  readonly reached = new Map<Root, CallPath | null>();
  readonly methods = new Set<Method>();
  /** The operands of calls that leave the jar. */
  readonly operands = new SiteValues();
  /** What each of Hadoop's setters overwrote. */
  readonly replaced = new SiteValues();
  readonly submissions = new Map<unknown, Submission>();
  /** Configurations that name classes and were not seen to be submitted. */
  readonly unsubmitted: ObjectState[] = [];
  readonly tasks: TaskLaunch[] = [];
  /** By context. Null is a call that found its job in the right state. */
  readonly wrongStates = new Map<unknown, WrongState | null | undefined>();
  readonly lateSettings: LateSetting[] = [];
  readonly programs: Dispatch[] = [];
  readonly statics = new Map<JavaMember, StaticAccess[]>();
  /** By `siteKey`. */
  readonly lookups = new Map<string, Lookup>();
  /** Missing classes that are looked up under a handler which lets the run go on without them. */
  readonly probed = new Set<JavaType>();
  readonly fileOperations: FileOperation[] = [];
  /** Where the budget last stopped it, if it did. */
  cut: CallPath | null = null;
  /** Whether it was given up, and all of its code left to rapid type analysis. */
  isOverrun = false;
  work = 0;

  reach(node: Node, process: Process, callPath: CallPath | null): void {
    const root = rootOf(node, process);
    const known = this.reached.get(root);
    if (known === undefined || (callPath?.length ?? 0) < (known?.length ?? 0)) this.reached.set(root, callPath);
  }

  /** Where rapid type analysis takes over. */
  roots(graph: CallGraph): Root[] {
    return [...this.reached.keys()].filter((root) => !graph.isReachableBlock(nodeOf(root)));
  }

  /** Moves here what a task's run reached. */
  takeReached({ reached }: FlowResult): void {
    for (const [root, callPath] of reached) if (!this.reached.has(root)) this.reached.set(root, callPath);
    reached.clear();
  }

  /** Adds the result of a program, as if its `main` had been followed from the dispatcher's call. */
  include(other: FlowResult, { callPath: prefix, offset }: Dispatch): void {
    const rebased = memoised(({ before, method, pc }: CallPath): CallPath => extend(rebase(before), method, pc));
    const rebase = (path: CallPath | null): CallPath => (path ? rebased(path) : prefix);
    for (const [key, callPath] of other.reached) if (!this.reached.has(key)) this.reached.set(key, rebase(callPath));
    for (const each of other.submissions.values())
      this.submissions.set(each, { ...each, offset: offset + (each.offset ?? 0) });
    for (const method of other.methods) this.methods.add(method);
    for (const type of other.probed) this.probed.add(type);
    this.fileOperations.push(...other.fileOperations);
    this.cut ??= other.cut;
  }
}
