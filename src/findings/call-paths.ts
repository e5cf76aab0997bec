import type { Node } from '../analysis/callgraph/edges.js';
import type { Lane } from '../analysis/callgraph/reach.js';
import type { Facts } from '../analysis/facts.js';
import { type CallPath, NO_PC } from '../analysis/ir/method.js';
import { type Destination, findCallPaths, followedCallPath } from '../analysis/jobs/call-paths.js';
import { Access } from '../classfile/access.js';
import { binaryName } from '../classfile/descriptor.js';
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

function startOf(callPath: CallPath): CallPath {
  let start = callPath;
  while (start.before) start = start.before;
  return start;
}

/** How many of a finding's jobs are compared for the shortest path. */
const MOST_JOBS = 8;
/** A search for one finding costs as much as the graph is large. Past these, such a finding has no path. */
const MOST_SEARCHES = 32;

/** A path that the value-flow analysis followed is preferred to one that rapid type analysis finds. */
function shortestPaths(findings: readonly Placed[], { jobs, graph }: Facts): Map<Placed, CallPath | null> {
  const byMain = new Map(jobs.map((job) => [job.main, job]));
  const callPaths = new Map<Placed, CallPath | null>();
  const destinations = new Map<Lane, Map<Node, Destination>>();
  const wanted = new Map<Placed, Destination>();
  for (const placed of findings) {
    const { diagnostic, type } = placed;
    const lane = diagnostic.lane ?? 'any';
    const nodes = type ? placed.nodes.filter((node) => graph.reachAt(node).hasJobs(lane)) : [];
    if (nodes.length === 0) continue;
    const charged = diagnostic.jobs ?? graph.reachOfAny(nodes).jobs(lane);
    for (const node of nodes) {
      if (!graph.isReachableBlock(node) || callPaths.has(placed)) continue;
      const mains = charged.filter((main) => graph.reachAt(node).includes(main, lane)).slice(0, MOST_JOBS);
      const callPath = followedCallPath(
        { node, lane },
        mains.flatMap((main) => byMain.get(main) ?? []),
      );
      if (callPath !== undefined) callPaths.set(placed, callPath);
    }
    const node = nodes.find((each) => !graph.isReachableBlock(each));
    if (callPaths.has(placed) || node === undefined) continue;
    const inLane = destinations.get(lane) ?? new Map<Node, Destination>();
    const destination = inLane.get(node) ?? { node, lane };
    destinations.set(lane, inLane.set(node, destination));
    wanted.set(placed, destination);
  }
  const found = findCallPaths([...new Set(wanted.values())], jobs, graph);
  let searches = 0;
  for (const [placed, destination] of wanted) {
    let callPath = found.get(destination);
    const charged = placed.diagnostic.jobs;
    // Of the jobs that reach the place, the finding may concern only some.
    if (callPath && charged && !charged.includes(binaryName(startOf(callPath).method.owner.name))) {
      const concerned = jobs.filter(({ main }) => charged.includes(main));
      callPath =
        searches++ < MOST_SEARCHES ? findCallPaths([destination], concerned, graph).get(destination) : undefined;
    }
    if (callPath !== undefined) callPaths.set(placed, callPath);
  }
  return callPaths;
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
  for (const [placed, last] of shortestPaths(findings, facts)) {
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
