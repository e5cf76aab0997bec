import { CallGraph } from './callgraph/call-graph.js';
import { type Candidate, type TracedJob, traceJobs, traceUnclaimedTasks } from './callgraph/jobs.js';
import { launchable, type Program } from './program.js';

/** All that the checks judge. Nothing here is a verdict yet. */
export interface Facts extends Program {
  readonly graph: CallGraph;
  readonly jobs: readonly TracedJob[];
  /** `jobs` where only what the jobs reach counts. */
  readonly scope: 'jar' | 'jobs';
}

export interface JobSelection {
  /** Binary names. If the jar holds none of them, it is checked whole. */
  readonly main: readonly string[];
  readonly reachable: boolean;
  /** The arguments of the one `main`, where they are known. */
  readonly args?: readonly string[] | undefined;
}

/** The `main` of a library that never uses Hadoop is not worth following. */
function candidatesOf({ manifestMains, mains, libraries, uses }: Program): Candidate[] {
  const named = new Set(manifestMains);
  const usingHadoop = new Set([null, ...Array.from(uses.membersByMethod.keys(), ({ owner }) => libraries.of(owner))]);
  const others = mains.filter((type) => usingHadoop.has(libraries.of(type)));
  return [...new Set([...named, ...others])].map((type) => ({ type, isNamed: named.has(type) }));
}

/** Finds the jobs and what each of them reaches. */
export function gatherFacts(program: Program, { main, reachable }: JobSelection): Facts {
  const chosen = new Set(main.flatMap((name) => launchable(name, program.hierarchy) ?? []));
  const graph = new CallGraph(program);
  const isChosen = chosen.size > 0;
  const jobs = traceJobs(
    isChosen ? [...chosen].map((type) => ({ type, isNamed: true })) : candidatesOf(program),
    graph,
  );
  const scope = isChosen || (reachable && jobs.length > 0) ? 'jobs' : 'jar';
  if (scope === 'jar') traceUnclaimedTasks(graph);
  return { ...program, graph, jobs, scope };
}
