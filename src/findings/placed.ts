import { posix } from 'node:path';
import type { Node } from '../analysis/callgraph/edges.js';
import type { Facts } from '../analysis/facts.js';
import type { JarClass } from '../analysis/types/java-type.js';
import type { Draft } from '../drafts/draft.js';
import type { Location } from '../model/inspection.js';

/** A draft with its place in the source and in the call graph. */
export interface Placed {
  readonly draft: Draft;
  /** Null outside a class. */
  readonly type: JarClass | null;
  readonly location: Location;
  /** With their twins, for each copy that the compiler made of the code. */
  readonly nodes: Node[];
  /** The drafts of the other copies, if there are any. */
  copies?: Draft[];
}

const NOWHERE: Location = { entry: null, class: null, method: null, sourceFile: null, line: null };

export function place(draft: Draft, { locator, graph }: Facts): Placed {
  const { spot } = draft;
  if (spot === null) return { draft, type: null, location: NOWHERE, nodes: [] };
  if ('resource' in spot) {
    const { resource, entry = resource.entry, line } = spot;
    const location = { ...NOWHERE, entry: entry.entry, sourceFile: posix.basename(entry.path), line };
    return { draft, type: null, location, nodes: [graph.resource(resource)] };
  }
  if ('declared' in spot) {
    const { type, location } = locator.ofClass(spot.declared);
    return { draft, type, location, nodes: graph.withTwin(graph.event(spot.mattersWhen, type)) };
  }
  const { type, location } = 'pc' in spot ? locator.ofSite(spot) : locator.ofMethod(spot.method);
  return { draft, type, location, nodes: graph.withTwin(graph.method(spot.method), 'pc' in spot ? spot.pc : 0) };
}
