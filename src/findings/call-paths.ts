import type { Facts } from '../analysis/facts.js';
import { type CallPath, NO_PC } from '../analysis/ir/method.js';
import { type Destination, findCallPaths } from '../analysis/jobs/call-paths.js';
import { Access } from '../classfile/access.js';
import type { CallStep, Location } from '../model/inspection.js';
import type { Placed } from './placed.js';

/** A longer path keeps its two ends. Real ones have a few dozen steps at most. */
const MOST_STEPS = 200;

function stepAt({ class: className, method, sourceFile, line }: Location, library: string | null): CallStep {
  return { class: className ?? '', method: method ?? '<init>', sourceFile, line, ...(library !== null && { library }) };
}

function isCompilersOwn({ method: { access, name } }: CallPath): boolean {
  return (access & Access.BRIDGE) !== 0 || name.startsWith('access$');
}

/** A finding's reachable blocks come first, so a path that the value-flow analysis followed is preferred. */
function destinationOf(
  { diagnostic: { lane = 'any', jobs: charged }, type, nodes }: Placed,
  { graph }: Facts,
): Destination | undefined {
  const inOrder = nodes.toSorted(
    (left, right) => Number(graph.isReachableBlock(right)) - Number(graph.isReachableBlock(left)),
  );
  for (const node of type ? inOrder : []) {
    const reach = graph.reachAt(node);
    // Of the jobs that reach the place, the finding may concern only some.
    const jobs = charged?.filter((main) => reach.includes(main, lane)) ?? reach.jobs(lane);
    if (jobs.length > 0) return { node, lane, jobs };
  }
  return undefined;
}

/** A short call path for each of the findings that a job gets to. */
export function callPathsOf(findings: readonly Placed[], facts: Facts): Map<Placed, CallStep[]> {
  const { locator, libraries } = facts;
  const steps = new Map<CallPath, CallStep>();
  const stepOf = (callPath: CallPath): CallStep => {
    let step = steps.get(callPath);
    if (!step) {
      const { location } = locator.ofSite(callPath);
      step = stepAt(
        callPath.pc === NO_PC ? { ...location, line: null } : location,
        libraries.of(callPath.method.owner),
      );
      steps.set(callPath, step);
    }
    return step;
  };

  const paths = new Map<Placed, CallStep[]>();
  const wanted = new Map<Destination, Placed>();
  for (const placed of findings) {
    const destination = destinationOf(placed, facts);
    if (destination) wanted.set(destination, placed);
  }
  for (const [destination, last] of findCallPaths([...wanted.keys()], facts.jobs, facts.graph)) {
    const placed = wanted.get(destination) as Placed;
    const path = [stepAt(placed.location, placed.type && libraries.of(placed.type))];
    for (let callPath = last; callPath; callPath = callPath.before) {
      if (isCompilersOwn(callPath)) continue;
      const step = stepOf(callPath);
      const next = path.at(-1) as CallStep;
      // A lambda is shown under the method that holds it, which needs no step to itself.
      if (step.method !== next.method || step.class !== next.class) path.push(step);
    }
    if (path.length > MOST_STEPS) path.splice(MOST_STEPS / 2, path.length - MOST_STEPS);
    paths.set(placed, path.reverse());
  }
  return paths;
}
