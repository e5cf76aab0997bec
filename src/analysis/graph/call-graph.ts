import type { Method } from '../code/method.js';
import type { Program } from '../program.js';
import type { Resource } from '../resources/resource.js';
import type { JarClass, JavaType } from '../types/java-type.js';
import type { Reference } from '../types/linker.js';
import { CLASS_EVENTS, type ClassEvent } from './class-events.js';
import { dispatchVirtualCall } from './dispatch.js';
import { Edges } from './edges.js';
import { addMethodEdges } from './method-edges.js';
import { Edge, type Expand, Node } from './node.js';
import { NO_REACH, type Reach } from './reach.js';
import type { Lookup } from './reflection.js';

/** The nodes of one jar, made as jobs get to them and shared by all of its jobs. */
export class CallGraph {
  readonly program: Program;
  readonly edges: Edges;
  /** Creating or submitting a job, or naming a task class. A `main` that gets here is a job's. */
  readonly submission: Node;
  /** The lookups by a computed name that some job gets to in the user's own code. */
  readonly computedLookups: Lookup[] = [];
  size = 0;
  private readonly methods = new Map<Method, Node>();
  private readonly events = new Map<JavaType, Partial<Record<ClassEvent, Node>>>();
  private readonly calls = new Map<Reference, Node>();
  private readonly others = new Map<Resource | string, Node>();

  constructor(program: Program) {
    this.program = program;
    this.edges = new Edges(program.libraries);
    this.submission = this.node(null, () => {});
  }

  method(method: Method): Node {
    let node = this.methods.get(method);
    if (!node) {
      node = this.node(method, this.expandMethod);
      this.methods.set(method, node);
    }
    return node;
  }

  event(event: ClassEvent, type: JarClass): Node {
    let events = this.events.get(type);
    if (!events) {
      events = {};
      this.events.set(type, events);
    }
    events[event] ??= this.node(null, (add) => {
      CLASS_EVENTS[event](type, this, add);
      for (const copy of type.copies) add(this.event(event, copy as JarClass), Edge.GUESSED);
    });
    return events[event];
  }

  virtualCall(reference: Reference): Node {
    let node = this.calls.get(reference);
    if (!node) {
      node = this.node(null, (add, call) => dispatchVirtualCall(reference, call, this, add));
      this.calls.set(reference, node);
    }
    return node;
  }

  /** Reading a file may load each class that it names. */
  resource(resource: Resource): Node {
    return this.shared(resource, (add) => {
      for (const type of resource.classes) add(this.event('configured', type), Edge.GUESSED);
    });
  }

  /** The one node for a key. */
  shared(key: Resource | string, expand: Expand): Node {
    let node = this.others.get(key);
    if (!node) {
      node = this.node(null, expand);
      this.others.set(key, node);
    }
    return node;
  }

  /** The method's node, if a job came near it. */
  existing(method: Method): Node | undefined {
    return this.methods.get(method);
  }

  reachOf(method: Method): Reach {
    return this.methods.get(method)?.reach ?? NO_REACH;
  }

  reachOfEvent(event: ClassEvent, type: JarClass): Reach {
    return this.events.get(type)?.[event]?.reach ?? NO_REACH;
  }

  /** Every method that has a node, reached or not. */
  methodNodes(): IterableIterator<[Method, Node]> {
    return this.methods.entries();
  }

  private node(method: Method | null, expand: Expand): Node {
    return new Node(this.size++, method, expand);
  }

  private readonly expandMethod: Expand = (add, node) => addMethodEdges(node.method as Method, this, add);
}
