import type { Program } from '../program.js';
import type { JarClass } from '../types/java-type.js';
import { CallGraph } from './call-graph.js';
import { CLASS_EVENTS } from './class-events.js';
import { Edge } from './edges.js';
import { MethodEdges } from './method-edges.js';
import type { Summaries } from './method-roles.js';
import { listResource } from './resource-edges.js';

/** A call graph with no edges yet, which knows how to list them. */
export function callGraphOf(program: Program, summaries: Summaries): CallGraph {
  return new CallGraph(program, summaries, (graph) => {
    const methods = new MethodEdges(graph);
    return {
      listMethods: (type) => methods.listAll(type),
      listGuarded: (method) => methods.listGuarded(method),
      listResource: (resource) => listResource(resource, graph),
      listEvent(event, type): void {
        CLASS_EVENTS[event](type, graph, graph.edges.add);
        for (const copy of type.copies) graph.edges.add(graph.event(event, copy as JarClass), Edge.MAY_CALL);
      },
    };
  });
}
