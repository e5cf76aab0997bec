import type { ComputedLookup, StaticAccess } from '../callgraph/call-graph.js';
import type { Node } from '../callgraph/edges.js';
import type { CallPath, Method, Site } from '../ir/method.js';
import type { JarClass, JavaMember, JavaType } from '../types/java-type.js';
import type { ObjectState } from './heap.js';
import type { Context } from './heap-object.js';
import { join, mapValue, UNKNOWN, type Value } from './value.js';

/** Where a node of the call graph runs. A task gets there `SURE`ly if every call on the way is resolved and unguarded. */
export const Process = { DRIVER: 0, TASK: 1, SURE: 2 } as const;
export type Process = (typeof Process)[keyof typeof Process];
export const PROCESSES = 3;

/** A job's configuration, as one call submits it. */
export interface Submission {
  readonly api: 'mapreduce' | 'mapred';
  readonly callPath: CallPath;
  readonly configuration: ObjectState;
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
  readonly submissions: ReadonlyMap<Context, Submission>;
}

export interface TaskLaunch {
  readonly type: JarClass;
  readonly role: 'mapper' | 'reducer' | 'combiner' | 'partitioner';
  /** To the call that named the class. */
  readonly callPath: CallPath;
  readonly configuration: ObjectState;
}

/** What a run took for granted about a static field. It is wrong if code that the run did not see uses the field. */
export interface StaticUse {
  isRead: boolean;
  /** While any class is being initialised. */
  isReadEarly: boolean;
  /** Outside its class's initialiser. */
  isWritten: boolean;
  /** Whether it held an object or a class, which another reader could change or run. */
  leadsFurther: boolean;
  /** What the run assumed of code that it did not follow. */
  readonly isReadOutside: boolean;
  readonly isWrittenOutside: boolean;
  readonly accesses: StaticAccess[];
}

/** With more different sets of operands than this at one instruction, the rest are joined. */
const MOST_TUPLES = 200;

/** Operands by instruction. Objects are kept only if they are an enum's constants. */
export class SiteValues {
  private readonly byMethod = new Map<Method, Map<number, Map<string, readonly Value[]>>>();

  add({ method, pc }: Site, values: readonly Value[]): void {
    const byPc = this.byMethod.get(method) ?? new Map<number, Map<string, readonly Value[]>>();
    const tuples = byPc.get(pc) ?? new Map<string, readonly Value[]>();
    this.byMethod.set(method, byPc.set(pc, tuples));
    const kept = values.map((value) =>
      mapValue(value, (atom) => (atom.kind === 'object' && atom.enumConstant === null ? UNKNOWN : [atom])),
    );
    const key =
      tuples.size < MOST_TUPLES ? kept.map((value) => value.map((atom) => atom.key).join('\0')).join('\0\0') : '';
    tuples.set(key, tuples.get(key)?.map((value, at) => join(value, kept[at] ?? UNKNOWN)) ?? kept);
  }

  at({ method, pc }: Site): (readonly Value[])[] {
    return [...(this.byMethod.get(method)?.get(pc)?.values() ?? [])];
  }

  methods(): Iterable<Method> {
    return this.byMethod.keys();
  }
}

/** What one run of the interpreter found: a driver's, a task's, or that of a method taken alone. */
export class FlowResult {
  /** The twins of what it followed, and the nodes where rapid type analysis takes over. Keys are `node * PROCESSES + process`. */
  readonly reached = new Map<number, CallPath | null>();
  readonly methods = new Set<Method>();
  /** The operands of calls that leave the jar. */
  readonly operands = new SiteValues();
  /** What each of Hadoop's setters overwrote. */
  readonly replaced = new SiteValues();
  readonly submissions = new Map<Context, Submission>();
  /** Configurations that name classes and were not seen to be submitted. */
  readonly unsubmitted: ObjectState[] = [];
  readonly tasks: TaskLaunch[] = [];
  readonly statics = new Map<JavaMember, StaticUse>();
  /** Lookups by a computed name, by `siteKey`. One is `used` once its class is run. */
  readonly lookups = new Map<string, ComputedLookup & { readonly callPath: CallPath; isUsed: boolean }>();
  /** Missing classes that are looked up under a handler which lets the run go on without them. */
  readonly probed = new Set<JavaType>();
  readonly fileOperations: FileOperation[] = [];
  exceedsBudget = false;

  reach(node: Node, process: Process, callPath: CallPath | null): void {
    const key = node * PROCESSES + process;
    const known = this.reached.get(key);
    if (known === undefined || (callPath?.length ?? 0) < (known?.length ?? 0)) this.reached.set(key, callPath);
  }
}
