import { IntegerList } from '../../classfile/integers.js';
import { bodyOf } from '../ir/control-flow.js';
import { hasBody, type Method, type Site } from '../ir/method.js';
import type { Program } from '../program.js';
import type { Resource } from '../resources/resource.js';
import type { JarClass, JavaMember } from '../types/java-type.js';
import type { Reference } from '../types/linker.js';
import { type AddEdge, Edges, type Node } from './edges.js';
import type { Summaries } from './method-roles.js';
import { NO_REACH, type Reach } from './reach.js';
import { type Unguarded, unguardedIn } from './unguarded.js';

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
  /** A serializer builds it and what it holds. */
  'bean',
  /** A serializer builds what its fields hold. */
  'filled',
  /** A serializer calls its getters and setters. */
  'serialized',
  /** Any of its methods is called by reflection. */
  'reflected',
  /** A file may load it as a plug-in. */
  'configured',
  /** Its `Class` went where we cannot follow, so any of its methods may run. */
  'escaped',
  /** Its `main` is called from outside. */
  'launched',
] as const;
export type ClassEvent = (typeof CLASS_EVENTS)[number];

const EVENTS = CLASS_EVENTS.length;
const EVENT_NUMBERS = new Map(CLASS_EVENTS.map((event, number) => [event, number]));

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
  | 'writes-fields';

/** Where the edges of methods, events and files come from. */
export interface EdgeSource {
  /** Lists all of a class's methods at once, since they share its constants. */
  listMethods(type: JarClass): void;
  /** Lists one method again, with the calls that a task may not survive to make, or may catch, as `MAY_CALL`. */
  listGuarded(method: Method): void;
  listEvent(event: ClassEvent, type: JarClass): void;
  listResource(resource: Resource): void;
}

/** A call that finds a class or a method by a name that is computed at run time. */
export interface ComputedLookup extends Site {
  readonly reference: Reference;
}

export interface StaticAccess extends Site {
  readonly writes: boolean;
}

const MOST_CODE = 0x10000;
const NO_EDGES = (): void => {};
const BLOCK_EDGES = (): void => {};

/**
 * One jar's call graph for rapid type analysis (RTA), shared by all of its jobs. Each class has a range of nodes, for its
 * events and then its methods; other nodes follow. Edges are listed when a job first gets there. Code that the value-flow
 * analysis follows is marked on reachable blocks: nodes with no edges, one for each basic block, so that pruned code stays out.
 */
export class CallGraph {
  readonly program: Program;
  readonly summaries: Summaries;
  readonly edges = new Edges();
  /** In the user's own code, of the classes listed so far. */
  readonly computedLookups: ComputedLookup[] = [];
  /** The instructions that use each static field of the user's, in the classes listed so far. */
  readonly staticAccesses = new Map<JavaMember, StaticAccess[]>();
  readonly unguarded: Unguarded;
  private readonly source: EdgeSource;
  private readonly reflectiveNodes = new Set<Node>();
  private readonly firstNodes: Int32Array;
  private readonly classOfNode: Int32Array;
  private readonly others = new Map<object | string, Node>();
  private readonly otherEdges: ((add: AddEdge) => void)[] = [];
  private readonly blocks = new Map<Node, { readonly first: Node; readonly starts: readonly number[] }>();
  private readonly references = new Map<number, Node>();
  private readonly guarded = new Set<Node>();
  private readonly reaches: Reach[] = [NO_REACH];
  private readonly reachNumbers = new IntegerList();

  constructor(program: Program, summaries: Summaries, sourceFor: (graph: CallGraph) => EdgeSource) {
    const { jarClasses } = program.hierarchy;
    this.program = program;
    this.summaries = summaries;
    this.unguarded = unguardedIn(program);
    this.firstNodes = new Int32Array(jarClasses.length + 1);
    for (const { id, loaded } of jarClasses)
      this.firstNodes[id + 1] = this.firstNode(id) + EVENTS + loaded.file.methodCount;
    this.classOfNode = new Int32Array(this.firstNode(jarClasses.length));
    for (const { id } of jarClasses) this.classOfNode.fill(id, this.firstNode(id), this.firstNode(id + 1));
    this.addNodes(0, NO_EDGES);
    this.source = sourceFor(this);
  }

  get size(): number {
    return this.classOfNode.length + this.otherEdges.length;
  }

  method({ owner, position }: Method): Node {
    return this.firstNode(owner.id) + EVENTS + position;
  }

  event(event: ClassEvent, { id }: JarClass): Node {
    return this.firstNode(id) + (EVENT_NUMBERS.get(event) as number);
  }

  signal(signal: Signal): Node {
    return this.shared(signal, NO_EDGES);
  }

  resource(resource: Resource): Node {
    return this.others.get(resource) ?? this.shared(resource, () => this.source.listResource(resource));
  }

  /** The one node for a key. */
  shared(key: object | string, listEdges: (add: AddEdge) => void): Node {
    let node = this.others.get(key);
    if (node === undefined) {
      node = this.addNodes(1, listEdges);
      this.others.set(key, node);
    }
    return node;
  }

  /** A shared node for all that a name given at run time might select. */
  reflective(key: object | string, listEdges: (add: AddEdge) => void): Node {
    const node = this.shared(key, listEdges);
    this.reflectiveNodes.add(node);
    return node;
  }

  isReflective(node: Node): boolean {
    return node >= this.classOfNode.length && this.reflectiveNodes.has(node);
  }

  /** That of an event, or of a method's first block. Those of its other blocks follow it. */
  reachableBlock(node: Node): Node {
    let blocks = this.blocks.get(node);
    if (!blocks) {
      const method = this.methodAt(node);
      const starts = (method && bodyOf(method)?.blocks.map(({ start }) => start)) ?? [0];
      blocks = { first: this.addNodes(starts.length, BLOCK_EDGES), starts };
      this.blocks.set(node, blocks);
    }
    return blocks.first;
  }

  /** A reference to one of Hadoop's methods is marked apart from its block, as it counts only if it may be called. */
  reachableReference({ method, pc }: Site): Node {
    const key = this.method(method) * MOST_CODE + pc;
    if (!this.references.has(key)) this.references.set(key, this.addNodes(1, BLOCK_EDGES));
    return this.references.get(key) as Node;
  }

  isReachableBlock(node: Node): boolean {
    return this.otherEdges[node - this.classOfNode.length] === BLOCK_EDGES;
  }

  /** A method or an event, after its reachable block at that offset if it has one. */
  nodesOf(node: Node, pc = 0): Node[] {
    const blocks = this.blocks.get(node);
    if (!blocks) return [node];
    const reference = pc > 0 ? this.references.get(node * MOST_CODE + pc) : undefined;
    return [reference ?? blocks.first + blocks.starts.findLastIndex((start) => start <= Math.max(pc, 0)), node];
  }

  isMethod(node: Node): boolean {
    return node < this.classOfNode.length && node - this.firstNode(this.classOfNode[node] as number) >= EVENTS;
  }

  /** Null for a node that is no method. */
  methodAt(node: Node): Method | null {
    if (!this.isMethod(node)) return null;
    const type = this.classAt(node);
    return type.members[node - this.firstNode(type.id) - EVENTS] as Method;
  }

  /** A method runs only once its class is initialised. That edge is not stored, as every method would have one. */
  initialiserOf(method: Node): Node {
    return this.firstNode(this.classOfNode[method] as number);
  }

  /** Lists the node's edges. */
  expand(node: Node): void {
    const { edges, source } = this;
    if (this.isMethod(node)) {
      source.listMethods(this.classAt(node));
      return;
    }
    edges.begin(node);
    if (node >= this.classOfNode.length) this.otherEdges[node - this.classOfNode.length]?.(edges.add);
    else source.listEvent(CLASS_EVENTS[node - this.initialiserOf(node)] as ClassEvent, this.classAt(node));
    edges.end();
  }

  /** Few methods are surely run by a task, so only those are searched for handlers and branches. */
  applyGuards(node: Node): void {
    const method = this.guarded.has(node) ? null : this.methodAt(node);
    if (!method) return;
    this.guarded.add(node);
    this.source.listGuarded(method);
  }

  /** The jobs solved so far that get to the node. */
  reachAt(node: Node): Reach {
    return this.reaches[this.reachNumbers.get(node)] as Reach;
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

  /** Gives a reach to the nodes that share it. */
  setReach(nodes: readonly Node[], reach: Reach): void {
    const number = this.reaches.push(reach) - 1;
    for (const node of nodes) this.reachNumbers.set(node, number);
  }

  /** The methods whose reach passes a test, class by class. */
  methodsReached(isWanted: (reach: Reach) => boolean): Method[] {
    const wanted = new Uint8Array(this.classOfNode.length);
    const answers = this.reaches.map(isWanted);
    for (let node = 0; node < wanted.length; node++) if (answers[this.reachNumbers.get(node)]) wanted[node] = 1;
    for (const node of this.blocks.keys()) wanted[node] = Number(isWanted(this.reachOfAny(this.nodesOf(node))));
    const methods: Method[] = [];
    for (let node = 0; node < wanted.length; node++) {
      const method = wanted[node] ? this.methodAt(node) : null;
      if (hasBody(method)) methods.push(method);
    }
    return methods;
  }

  private addNodes(count: number, listEdges: (add: AddEdge) => void): Node {
    const first = this.size;
    for (let added = 0; added < count; added++) this.otherEdges.push(listEdges);
    this.edges.reserve(this.size);
    this.reachNumbers.extendTo(this.size);
    return first;
  }

  private firstNode(classId: number): Node {
    return this.firstNodes[classId] as number;
  }

  private classAt(node: Node): JarClass {
    return this.program.hierarchy.jarClasses[this.classOfNode[node] as number] as JarClass;
  }
}
