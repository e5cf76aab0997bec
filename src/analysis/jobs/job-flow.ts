import { groupBy } from '../../model/group-by.js';
import type { CallGraph } from '../callgraph/call-graph.js';
import { Process, rootOf } from '../callgraph/solver.js';
import { joinStates, type ObjectState } from '../flow/heap.js';
import type { FlowResult, TaskLaunch } from '../flow/result.js';
import type { JarClass } from '../types/java-type.js';
import { runDriver, runTask } from './runs.js';

export interface Run {
  readonly result: FlowResult;
  /** Null for a driver's. */
  readonly task: JarClass | null;
}

/** The value flow of one `main`. */
export interface JobFlow {
  /** It also has what the other runs reach, and what the programs that it dispatches to submit. */
  readonly driver: FlowResult;
  /** The driver's, one for each task class that it names, and those of its programs. */
  readonly runs: readonly Run[];
}

/** A class is run once in each role, with the join of the configurations that name it. */
function merged(launches: readonly TaskLaunch[]): TaskLaunch[] {
  return Array.from(groupBy(launches, ({ type, role }) => `${type.id} ${role}`).values(), (alike) =>
    alike.reduce((first, next) => ({
      ...(next.callPath.length < first.callPath.length ? next : first),
      configuration: joinStates(first.configuration, next.configuration) as ObjectState,
    })),
  );
}

/** A combiner and a partitioner run in the JVM of a mapper or a reducer. */
function mayShareJvm(left: TaskLaunch, right: TaskLaunch): boolean {
  return left !== right && [left, right].some(({ role }) => role === 'combiner' || role === 'partitioner');
}

/** Interprets each `main` once, however many dispatchers lead to it. */
export class JobFlows {
  /** Undefined while its run is in progress. */
  private readonly flows = new Map<JarClass, JobFlow | undefined>();

  constructor(private readonly graph: CallGraph) {}

  /** The flow with arguments that are not known. */
  of(type: JarClass): JobFlow | undefined {
    if (!this.flows.has(type)) this.flows.set(type, undefined).set(type, this.follow(type, undefined));
    return this.flows.get(type);
  }

  follow(type: JarClass, args: readonly string[] | undefined): JobFlow {
    const { graph } = this;
    const driver = runDriver(type, args, (program) => this.of(program)?.driver, graph);
    const roots = driver.roots(graph);
    const launches = merged(driver.tasks.splice(0));
    const runs: Run[] = [{ result: driver, task: null }];
    for (const launch of launches) {
      const beside = launches.filter((other) => mayShareJvm(launch, other));
      const others = beside.map((other) => rootOf(graph.event('task', other.type), Process.TASK));
      runs.push({ result: runTask(launch, [...roots, ...others], graph), task: launch.type });
    }
    for (const { result } of runs.slice(1)) driver.takeReached(result);
    for (const program of driver.programs) {
      const flow = this.of(program.type) as JobFlow;
      driver.include(flow.driver, program);
      runs.push(...flow.runs);
    }
    return { driver, runs };
  }
}
