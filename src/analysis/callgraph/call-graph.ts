import { IntegerList } from '../../classfile/integers.js';
import { memoised } from '../../model/memoised.js';
import { bodyOf } from '../ir/control-flow.js';
import { ACCESS_DENIED, alwaysRuns, isCaught } from '../ir/guards.js';
import { hasBody, type Method, type Site } from '../ir/method.js';
import type { Program } from '../program.js';
import type { Resource } from '../resources/resource.js';
import { isVirtual, type JarClass, type JavaMember } from '../types/java-type.js';
import type { Reference } from '../types/linker.js';
import { type AddEdge, Edges, type Node } from './edges.js';
import type { Summaries } from './method-roles.js';
import { NO_REACH, type Reach } from './reach.js';

const CLASS_EVENTS = [
  /** Its static initialiser runs. */
  'initialised',
  /** An instance of exactly this class exists, and code that is not followed can get at it. */
  'allocated',
  /** Hadoop calls an instance's `Tool.run`, or its methods as a task. */
  'entered',
  /** An instance of it or of a subtype exists. */
  'subtypeAllocated',
  /** Something outside the jar constructs it. */
  'reflectivelyConstructed',
  /** Hadoop runs it as a mapper, reducer, combiner or partitioner. */
  'task',
  /** A serializer builds what its fields hold. */
  'filled',
  /** A serializer calls its getters and setters. */
  'serialized',
  /** Any of its methods is called by reflection. */
  'reflected',
  /** Its `Class` went where we cannot follow, so any of its methods may run. */
  'escaped',
  /** Its `main` is called from outside. */
  'launched',
] as const;
export type ClassEvent = (typeof CLASS_EVENTS)[number];

const EVENTS = CLASS_EVENTS.length;

/** Something that a job does somewhere in code that is not followed. Conditional edges depend on these. */
export type Signal =
  /** It creates or submits a job, or names a task class. A `main` that does so is a job's. */
  | 'makes-job'
  | 'submits'
  | 'runs-tool-or-task'
  /** It hands a `Class` to something that may instantiate it. */
  | 'consumes-class'
  /** A library, or code that is missing, loads a class by a computed name. */
  | 'loads-by-name'
  /** The user's own code does these by reflection. */
  | 'looks-up-methods'
  | 'writes-fields';

/** A call that finds a class or a method by a name that is computed at run time. */
export interface ComputedLookup extends Site {
  readonly reference: Reference;
}

export interface StaticAccess extends Site {
  readonly writes: boolean;
}

/** A method is `GUARDED` once its edges tell the calls that a task may not get to, or may survive. */
const Kind = { EVENT: 0, SHARED: 1, REFLECTIVE: 2, BLOCK: 3, METHOD: 4, GUARDED: 5 } as const;
const MOST_CODE = 0x10000;

/**
 * One jar's call graph for rapid type analysis (RTA), shared by all of its jobs. Each class has a range of nodes, for its
 * events and then its methods; other nodes follow. Edges are listed when a job first gets there. Code that the value-flow
 * analysis follows is marked on reachable blocks: nodes with no edges, one for each basic block, so that pruned code stays out.
 */
export abstract class CallGraph {
  readonly edges = new Edges();
  /** In the user's own code, of the classes listed so far. */
  readonly computedLookups: ComputedLookup[] = [];
  /** The instructions that use each static field of the user's, in the classes listed so far. */
  readonly staticAccesses = new Map<JavaMember, StaticAccess[]>();
  /** The main classes of the jobs, sorted. */
  mains: readonly string[] = [];
  /** By node, the jobs solved so far that get there. */
  readonly reaches: Reach[] = [];
  private readonly kinds = new IntegerList();
  private readonly firstNodes: Int32Array;
  private readonly classOfNode: Int32Array;
  private readonly others = new Map<unknown, Node>();
  private readonly unlisted = new Map<Node, (add: AddEdge) => void>();
  private readonly blocks = new Map<Node, { readonly first: Node; readonly starts: readonly number[] }>();

  constructor(
    readonly program: Program,
    readonly summaries: Summaries,
  ) {
    const { jarClasses } = program.hierarchy;
    this.firstNodes = Int32Array.from(jarClasses, ({ loaded }) => {
      const first = this.addNodes(EVENTS, Kind.EVENT);
      this.addNodes(loaded.file.methodCount, Kind.METHOD);
      return first;
    });
    this.classOfNode = new Int32Array(this.size);
    for (const [id, first] of this.firstNodes.entries()) this.classOfNode.fill(id, first, this.firstNodes[id + 1]);
  }

  abstract resource(resource: Resource): Node;
  /** Lists all of a class's methods at once, since they share its constants. */
  protected abstract listMethods(type: JarClass): void;
  protected abstract listEvent(event: ClassEvent, type: JarClass): void;

  get size(): number {
    return this.kinds.length;
  }

  method({ owner, position }: Method): Node {
    return (this.firstNodes[owner.id] as Node) + EVENTS + position;
  }

  event(event: ClassEvent, { id }: JarClass): Node {
    return (this.firstNodes[id] as Node) + CLASS_EVENTS.indexOf(event);
  }

  signal(signal: Signal): Node {
    return this.shared(signal);
  }

  /** The one node for a key. */
  shared(key: unknown, listEdges?: (add: AddEdge) => void, kind: number = Kind.SHARED): Node {
    let node = this.others.get(key);
    if (node === undefined) {
      node = this.addNodes(1, kind);
      this.others.set(key, node);
      if (listEdges) this.unlisted.set(node, listEdges);
    }
    return node;
  }

  /** A shared node for all that a name given at run time might select. */
  reflective(key: unknown, listEdges?: (add: AddEdge) => void): Node {
    return this.shared(key, listEdges, Kind.REFLECTIVE);
  }

  /** That of an event, or of a method's first block. Those of its other blocks follow it. */
  reachableBlock(node: Node): Node {
    let blocks = this.blocks.get(node);
    if (!blocks) {
      const starts = (this.isMethod(node) && bodyOf(this.methodAt(node))?.blocks.map(({ start }) => start)) || [0];
      blocks = { first: this.addNodes(starts.length, Kind.BLOCK), starts };
      this.blocks.set(node, blocks);
    }
    return blocks.first;
  }

  /** A reference to one of Hadoop's methods is marked apart from its block, as it counts only if it may be called. */
  reachableReference({ method, pc }: Site): Node {
    return this.shared(this.method(method) * MOST_CODE + pc, undefined, Kind.BLOCK);
  }

  /** A method or an event, after its reachable block at that offset if it has one. */
  nodesOf(node: Node, pc = 0): Node[] {
    const blocks = this.blocks.get(node);
    if (!blocks) return [node];
    const reference = pc > 0 ? this.others.get(node * MOST_CODE + pc) : undefined;
    return [reference ?? blocks.first + blocks.starts.findLastIndex((start) => start <= Math.max(pc, 0)), node];
  }

  isReflective(node: Node): boolean {
    return this.kinds.get(node) === Kind.REFLECTIVE;
  }

  isReachableBlock(node: Node): boolean {
    return this.kinds.get(node) === Kind.BLOCK;
  }

  isMethod(node: Node): boolean {
    return this.kinds.get(node) >= Kind.METHOD;
  }

  methodAt(node: Node): Method {
    return this.classAt(node).members[node - this.initialiserOf(node) - EVENTS] as Method;
  }

  /** A method runs only once its class is initialised. That edge is not stored, as every method would have one. */
  initialiserOf(method: Node): Node {
    return this.firstNodes[this.classOfNode[method] as number] as Node;
  }

  /** Lists the node's edges. */
  expand(node: Node): void {
    if (this.isMethod(node)) this.listMethods(this.classAt(node));
    else {
      this.edges.begin(node);
      if (this.kinds.get(node) !== Kind.EVENT) this.unlisted.get(node)?.(this.edges.add);
      else this.listEvent(CLASS_EVENTS[node - this.initialiserOf(node)] as ClassEvent, this.classAt(node));
      this.unlisted.delete(node);
    }
  }

  /** Gives the test of whether the sandbox's refusal at an instruction surely stops the task. */
  readonly unguarded = memoised((method: Method) => {
    // A library has branches that a given job never takes, so there only what always runs is sure.
    const runs = this.program.libraries.of(method.owner) === null ? null : alwaysRuns(method);
    return (pc: number): boolean => (runs?.(pc) ?? true) && !isCaught({ method, pc }, ACCESS_DENIED, this.onlyCallee);
  });

  /** Few methods are surely run by a task, so only those are searched for handlers and branches. */
  applyGuards(node: Node): void {
    if (this.kinds.get(node) !== Kind.METHOD) return;
    this.kinds.set(node, Kind.GUARDED);
    this.edges.weakenUnless(node, this.unguarded(this.methodAt(node)));
  }

  reachAt(node: Node): Reach {
    return this.reaches[node] as Reach;
  }

  reachOfAny(nodes: readonly Node[]): Reach {
    return nodes.reduce((reach, node) => reach.union(this.reachAt(node)), NO_REACH);
  }

  reachOf(method: Method): Reach {
    return this.reachOfSite({ method, pc: 0 });
  }

  /** The jobs that may run one instruction. */
  reachOfSite({ method, pc }: Site): Reach {
    const node = this.method(method);
    return this.blocks.has(node) ? this.reachOfAny(this.nodesOf(node, pc)) : this.reachAt(node);
  }

  reachOfEvent(event: ClassEvent, type: JarClass): Reach {
    return this.reachOfAny(this.nodesOf(this.event(event, type)));
  }

  /** The methods whose reach passes a test, class by class. */
  methodsReached(isWanted: (reach: Reach) => boolean): Method[] {
    const methods: Method[] = [];
    for (let node = 0; node < this.classOfNode.length; node++) {
      if (!this.isMethod(node)) continue;
      const isReached = isWanted(this.blocks.has(node) ? this.reachOfAny(this.nodesOf(node)) : this.reachAt(node));
      if (isReached) methods.push(this.methodAt(node));
    }
    return methods;
  }

  private readonly onlyCallee = (caller: Method, constant: number): Method | null => {
    const { target } = this.program.linker.poolOf(caller.owner).reference(constant);
    return hasBody(target) && (!isVirtual(target) || target.owner.subtypes.length === 0) ? target : null;
  };

  private addNodes(count: number, kind: number): Node {
    const first = this.size;
    for (let added = 0; added < count; added++) {
      this.kinds.push(kind);
      this.reaches.push(NO_REACH);
    }
    this.edges.reserve(this.size);
    return first;
  }

  private classAt(node: Node): JarClass {
    return this.program.hierarchy.jarClasses[this.classOfNode[node] as number] as JarClass;
  }
}
