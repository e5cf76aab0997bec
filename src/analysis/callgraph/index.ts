import type { Resource } from '../resources/resource.js';
import type { JarClass } from '../types/java-type.js';
import { CallGraph, type ClassEvent } from './call-graph.js';
import { CLASS_EVENTS } from './class-events.js';
import type { Node } from './edges.js';
import { MethodEdges } from './method-edges.js';
import { listResource } from './resource-edges.js';

/** A call graph that knows how to list its edges. */
export class JarCallGraph extends CallGraph {
  private readonly methodEdges = new MethodEdges(this);

  resource(resource: Resource): Node {
    return this.shared(resource, () => listResource(resource, this));
  }

  protected listMethods(type: JarClass): void {
    this.methodEdges.list(type);
  }

  protected listEvent(event: ClassEvent, type: JarClass): void {
    CLASS_EVENTS[event](type, this, this.edges.add);
    for (const copy of type.copies) this.edges.add(this.event(event, copy as JarClass));
  }
}
