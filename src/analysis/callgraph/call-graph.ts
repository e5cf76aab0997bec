import { IntegerList } from '../../classfile/integers.js';
import { ACCESS_DENIED, alwaysRuns, isCaught } from '../ir/guards.js';
import { hasBody, type Method, type Site } from '../ir/method.js';
import type { Program } from '../program.js';
import type { Resource } from '../resources/resource.js';
import type { JarClass } from '../types/java-type.js';
import { CLASS_EVENTS, type ClassEvent } from './class-events.js';
import { type AddEdge, Edge, Edges, NO_PC, type Node } from './edges.js';
import { MethodEdges } from './method-edges.js';
import { NO_REACH, type Reach } from './reach.js';
import type { Lookup } from './reflection.js';

const EVENTS = Object.keys(CLASS_EVENTS) as ClassEvent[];
const EVENT_NUMBERS = new Map(EVENTS.map((event, number) => [event, number]));

/**
 * One jar's graph, shared by all of its jobs. Each class has a block of nodes, for its events and then its methods;
 * nodes for anything else follow. Edges are listed when a job first gets there.
 */
export class CallGraph {
  readonly program: Program;
  readonly edges = new Edges();
  /** Creating or submitting a job, or naming a task class. A `main` that gets here is a job's. */
  readonly submission: Node;
  /** The lookups by a computed name in the user's own code, of the classes that some job has come to. */
  readonly computedLookups: Lookup[] = [];
  private readonly reflectiveGuesses = new Set<Node>();
  private readonly firstNodes: Int32Array;
  private readonly classOfNode: Int32Array;
  private readonly others = new Map<object | string, Node>();
  private readonly otherEdges: ((add: AddEdge) => void)[] = [];
  private readonly guarded = new Set<Node>();
  private readonly reaches: Reach[] = [NO_REACH];
  private readonly reachNumbers = new IntegerList();
  private readonly methodEdges = new MethodEdges(this);

  constructor(program: Program) {
    const { jarClasses } = program.hierarchy;
    this.program = program;
    this.firstNodes = new Int32Array(jarClasses.length + 1);
    for (const { id, loaded } of jarClasses)
      this.firstNodes[id + 1] = this.firstNode(id) + EVENTS.length + loaded.file.methodCount;
    this.classOfNode = new Int32Array(this.firstNode(jarClasses.length));
    for (const { id } of jarClasses) this.classOfNode.fill(id, this.firstNode(id), this.firstNode(id + 1));
    this.submission = this.shared('submission', () => {});
  }

  get size(): number {
    return this.classOfNode.length + this.otherEdges.length;
  }

  method({ owner, position }: Method): Node {
    return this.firstNode(owner.id) + EVENTS.length + position;
  }

  event(event: ClassEvent, { id }: JarClass): Node {
    return this.firstNode(id) + (EVENT_NUMBERS.get(event) as number);
  }

  /** Reading a file may load each class that it names. */
  resource(resource: Resource): Node {
    return this.shared(resource, (add) => {
      for (const type of resource.classes) add(this.event('configured', type), Edge.GUESSED);
    });
  }

  /** The one node for a key. */
  shared(key: object | string, listEdges: (add: AddEdge) => void): Node {
    let node = this.others.get(key);
    if (node === undefined) {
      node = this.size;
      this.others.set(key, node);
      this.otherEdges.push(listEdges);
      this.edges.reserve(this.size);
      this.reachNumbers.extendTo(this.size);
    }
    return node;
  }

  /** A shared node for all that reflection might run. */
  guess(key: object | string, listEdges: (add: AddEdge) => void): Node {
    const node = this.shared(key, listEdges);
    this.reflectiveGuesses.add(node);
    return node;
  }

  isGuess(node: Node): boolean {
    return node >= this.classOfNode.length && this.reflectiveGuesses.has(node);
  }

  isMethod(node: Node): boolean {
    return node < this.classOfNode.length && node - this.firstNode(this.classOfNode[node] as number) >= EVENTS.length;
  }

  /** Null for an event. */
  methodAt(node: Node): Method | null {
    if (!this.isMethod(node)) return null;
    const type = this.classAt(node);
    return type.members[node - this.firstNode(type.id) - EVENTS.length] as Method;
  }

  /** Lists the node's edges, if that has not been done. */
  expand(node: Node): void {
    const { edges } = this;
    if (edges.isListed(node)) return;
    if (this.isMethod(node)) {
      // A class's methods share its constants, so it is quicker to link them all at once.
      this.methodEdges.listFor(this.classAt(node));
      return;
    }
    edges.begin(node);
    if (node < this.classOfNode.length) this.listEvent(node);
    else this.otherEdges[node - this.classOfNode.length]?.(edges.add);
    edges.end();
  }

  /** Turns a method's direct edges into guesses where it is not sure that a refusal behind them stops the task. */
  applyGuards(node: Node): void {
    const { edges } = this;
    const method = this.guarded.has(node) ? null : this.methodAt(node);
    if (!method) return;
    this.guarded.add(node);
    const isUnguarded = this.unguarded(method);
    for (let edge = edges.firstOf(node); edge < edges.endOf(node); edge++) {
      const pc = edges.detail(edge);
      if (edges.kind(edge) === Edge.DIRECT && pc !== NO_PC && !isUnguarded(pc)) edges.makeGuessed(edge);
    }
  }

  /** A library has branches that a given job never takes, so there only what always runs is sure. */
  unguarded(method: Method): (pc: number) => boolean {
    const runs = this.program.libraries.of(method.owner) === null ? null : alwaysRuns(method);
    return (pc) => (runs === null || runs(pc)) && !isCaught({ method, pc }, ACCESS_DENIED);
  }

  /** The jobs traced so far that get to the node. */
  reachAt(node: Node): Reach {
    return this.reaches[this.reachNumbers.get(node)] as Reach;
  }

  reachOf(method: Method): Reach {
    return this.reachAt(this.method(method));
  }

  /** The jobs that may run one instruction. */
  reachOfSite({ method }: Site): Reach {
    return this.reachOf(method);
  }

  reachOfEvent(event: ClassEvent, type: JarClass): Reach {
    return this.reachAt(this.event(event, type));
  }

  /** Gives a reach to the nodes that share it. */
  setReach(nodes: readonly Node[], reach: Reach): void {
    const number = this.reaches.push(reach) - 1;
    for (const node of nodes) this.reachNumbers.set(node, number);
  }

  /** The methods whose reach passes a test, class by class. */
  methodsReached(isWanted: (reach: Reach) => boolean): Method[] {
    const wanted = this.reaches.map(isWanted);
    const methods: Method[] = [];
    for (let node = 0; node < this.classOfNode.length; node++) {
      const method = wanted[this.reachNumbers.get(node)] ? this.methodAt(node) : null;
      if (hasBody(method)) methods.push(method);
    }
    return methods;
  }

  private firstNode(classId: number): Node {
    return this.firstNodes[classId] as number;
  }

  private classAt(node: Node): JarClass {
    return this.program.hierarchy.jarClasses[this.classOfNode[node] as number] as JarClass;
  }

  private listEvent(node: Node): void {
    const type = this.classAt(node);
    const event = EVENTS[node - this.firstNode(type.id)] as ClassEvent;
    CLASS_EVENTS[event](type, this, this.edges.add);
    for (const copy of type.copies) this.edges.add(this.event(event, copy as JarClass), Edge.GUESSED);
  }
}
