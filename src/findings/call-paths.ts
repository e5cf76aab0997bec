import { NO_PC, type Node } from '../analysis/callgraph/edges.js';
import { type Destination, findTrails, type Trail } from '../analysis/callgraph/paths.js';
import type { Lane } from '../analysis/callgraph/reach.js';
import type { Facts } from '../analysis/facts.js';
import { Access } from '../classfile/access.js';
import type { CallStep, Location } from '../model/inspection.js';
import type { Placed } from './placed.js';

/** A longer path keeps its two ends. Real ones have a few dozen steps at most. */
const MOST_STEPS = 200;

function stepAt({ class: className, method, sourceFile, line }: Location): CallStep {
  return { class: className ?? '', method: method ?? '<init>', sourceFile, line };
}

function isCompilersOwn({ method: { access, name } }: Trail): boolean {
  return (access & Access.BRIDGE) !== 0 || name.startsWith('access$');
}

/** A shortest call path for each of the findings that a job gets to. */
export function callPathsOf(findings: readonly Placed[], { jobs, graph, locator }: Facts): Map<Placed, CallStep[]> {
  const destinations = new Map<Lane, Map<Node, Destination>>();
  const wanted = findings.flatMap((placed) => {
    const lane = placed.draft.lane ?? 'any';
    const node = placed.nodes.find((each) => graph.reachAt(each).hasJobs(lane));
    if (!placed.type || node === undefined) return [];
    const inLane = destinations.get(lane) ?? new Map<Node, Destination>();
    const destination = inLane.get(node) ?? { node, lane };
    destinations.set(lane, inLane.set(node, destination));
    return [{ placed, destination }];
  });
  const trails = findTrails(
    [...destinations.values()].flatMap((inLane) => [...inLane.values()]),
    jobs,
    graph,
  );

  const steps = new Map<Trail, CallStep>();
  const stepOf = (trail: Trail): CallStep => {
    let step = steps.get(trail);
    if (!step) {
      const { location } = locator.ofSite(trail);
      step = stepAt(trail.pc === NO_PC ? { ...location, line: null } : location);
      steps.set(trail, step);
    }
    return step;
  };

  const paths = new Map<Placed, CallStep[]>();
  for (const { placed, destination } of wanted) {
    if (!trails.has(destination)) continue;
    const path = [stepAt(placed.location)];
    for (let trail = trails.get(destination) ?? null; trail; trail = trail.before) {
      if (isCompilersOwn(trail)) continue;
      const step = stepOf(trail);
      const next = path.at(-1) as CallStep;
      // A lambda is shown under the method that holds it, which needs no step to itself.
      if (step.method !== next.method || step.class !== next.class) path.push(step);
    }
    if (path.length > MOST_STEPS) path.splice(MOST_STEPS / 2, path.length - MOST_STEPS);
    paths.set(placed, path.reverse());
  }
  return paths;
}
