import { posix } from 'node:path';
import type { Node } from '../analysis/callgraph/edges.js';
import type { Facts } from '../analysis/facts.js';
import type { JarClass } from '../analysis/types/java-type.js';
import type { Diagnostic } from '../checks/shared/diagnostic.js';
import type { Location } from '../model/inspection.js';

/** A diagnostic with its place in the source and in the call graph. */
export interface Placed {
  readonly diagnostic: Diagnostic;
  /** Null outside a class. */
  readonly type: JarClass | null;
  readonly location: Location;
  /** With their reachable blocks, for each copy that the compiler made of the code. */
  readonly nodes: Node[];
  /** The diagnostics of the other copies, if there are any. */
  copies?: Diagnostic[];
}

const NOWHERE: Location = { entry: null, class: null, method: null, sourceFile: null, line: null };

export function place(diagnostic: Diagnostic, { locator, graph }: Facts): Placed {
  const { site } = diagnostic;
  if (site === null) return { diagnostic, type: null, location: NOWHERE, nodes: [] };
  if ('resource' in site) {
    const { resource, entry = resource.entry, line } = site;
    const location = { ...NOWHERE, entry: entry.entry, sourceFile: posix.basename(entry.path), line };
    return { diagnostic, type: null, location, nodes: [graph.resource(resource)] };
  }
  if ('declared' in site) {
    const { type, location } = locator.ofClass(site.declared);
    return { diagnostic, type, location, nodes: graph.nodesOf(graph.event(site.mattersWhen, type)) };
  }
  const { type, location } = 'pc' in site ? locator.ofSite(site) : locator.ofMethod(site.method);
  return { diagnostic, type, location, nodes: graph.nodesOf(graph.method(site.method), 'pc' in site ? site.pc : 0) };
}
