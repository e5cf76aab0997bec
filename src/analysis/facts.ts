import type { CallGraph } from './callgraph/call-graph.js';
import { JarCallGraph } from './callgraph/index.js';
import { type AnalysedJob, analyseJobs, reachUnclaimedTasks } from './jobs/analyse-jobs.js';
import { allEntryPoints, namedEntryPoints } from './jobs/entry-points.js';
import { Values } from './jobs/values.js';
import { modelOf, rolesOn } from './models/index.js';
import type { Program } from './program.js';

/** All that the checks judge. Nothing here is a verdict yet. */
export interface Facts extends Program {
  readonly graph: CallGraph;
  readonly jobs: readonly AnalysedJob[];
  readonly values: Values;
  /** `jobs` where only what the jobs reach counts. */
  readonly scope: 'jar' | 'jobs';
  /** Whether the user has named the main classes, so that Java starts just those. */
  readonly isChosen: boolean;
}

export interface JobSelection {
  /** Binary names. If the jar holds none of them, it is checked whole. */
  readonly main: readonly string[];
  readonly reachable: boolean;
  /** The arguments of the one `main`, where they are known. */
  readonly args?: readonly string[] | undefined;
}

/** Finds the jobs and what each of them reaches. */
export function gatherFacts(program: Program, { main, reachable, args }: JobSelection): Facts {
  const chosen = namedEntryPoints(main, program);
  const graph = new JarCallGraph(program, { modelOf, rolesOn });
  const isChosen = chosen.length > 0;
  const jobs = isChosen ? analyseJobs(chosen, args, graph) : analyseJobs(allEntryPoints(program), undefined, graph);
  const scope = isChosen || (reachable && jobs.length > 0) ? 'jobs' : 'jar';
  if (scope === 'jar') reachUnclaimedTasks(graph);
  return { ...program, graph, jobs, values: new Values(jobs, graph), scope, isChosen };
}
