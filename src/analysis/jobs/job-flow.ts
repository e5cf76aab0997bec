import { groupBy } from '../../model/group-by.js';
import type { CallGraph } from '../callgraph/call-graph.js';
import type { Node } from '../callgraph/edges.js';
import { joinStates, type ObjectState } from '../flow/heap.js';
import type { Lessons } from '../flow/interpreter.js';
import { runDriver, runTask } from '../flow/runs.js';
import type { FlowResult, TaskLaunch } from '../flow/trace.js';
import type { CallPath } from '../ir/method.js';
import type { JarClass } from '../types/java-type.js';
import { Sharing } from './sharing.js';

export interface TaskRun {
  readonly launch: TaskLaunch;
  readonly trace: FlowResult;
}

interface JobLessons extends Lessons {
  readonly shared: Sharing;
}

/** A class is run once in each role, with the join of the configurations that name it. */
function merged(launches: readonly TaskLaunch[]): TaskLaunch[] {
  return Array.from(groupBy(launches, ({ type, role }) => `${type.id} ${role}`).values(), (alike) =>
    alike.reduce((first, next) => ({
      type: first.type,
      role: first.role,
      callPath: next.callPath.length < first.callPath.length ? next.callPath : first.callPath,
      configuration: joinStates(first.configuration, next.configuration) as ObjectState,
    })),
  );
}

/** All that a task's run starts from, as text. */
function startOf({ type, role, configuration: { escaped, fields } }: TaskLaunch): string {
  const settings = Array.from(fields, ([key, value]) => [`${key}`, value.map((atom) => atom.key)]);
  return JSON.stringify([type.id, role, escaped, settings]);
}

/** A combiner and a partitioner run in the JVM of a mapper or a reducer. */
function mayShareJvm(left: TaskLaunch, right: TaskLaunch): boolean {
  return left !== right && [left, right].some(({ role }) => role === 'combiner' || role === 'partitioner');
}

/** The value-flow analysis of one `main`: a run of the driver, and one of each task class that it names. */
export class JobFlow {
  driver!: FlowResult;
  tasks: readonly TaskRun[] = [];
  /** What `FlowResult.reached` has, for all the runs so far. */
  readonly reached = new Map<number, CallPath | null>();
  private readonly graph: CallGraph;
  private readonly type: JarClass;
  private readonly args: readonly string[] | undefined;
  private readonly inDriver: JobLessons;
  private readonly inTasks: JobLessons;

  constructor(type: JarClass, args: readonly string[] | undefined, graph: CallGraph) {
    this.graph = graph;
    this.type = type;
    this.args = args;
    this.inDriver = { shared: new Sharing(graph), abandoned: new Set() };
    this.inTasks = { shared: new Sharing(graph), abandoned: new Set() };
    this.followDriver();
    this.followTasks([]);
  }

  get traces(): FlowResult[] {
    return [this.driver, ...this.tasks.map(({ trace }) => trace)];
  }

  /** Repeats the runs that took a static field for their own and were wrong. Returns whether there were any. */
  revise(runsInDriver: (node: Node) => boolean, runsInTask: (node: Node) => boolean): boolean {
    const wrong = this.tasks.filter(({ launch, trace }) => {
      const beside = this.tasks.filter((other) => mayShareJvm(launch, other.launch)).map((other) => other.trace);
      return this.inTasks.shared.revise(trace, runsInTask, beside);
    });
    const stillRight = this.tasks.filter((run) => !wrong.includes(run));
    if (this.inDriver.shared.revise(this.driver, runsInDriver, [])) this.followDriver();
    else if (wrong.length === 0) return false;
    this.followTasks(stillRight);
    return true;
  }

  private followDriver(): void {
    this.driver = this.keep(runDriver(this.type, this.args, this.inDriver, this.graph));
  }

  private followTasks(earlier: readonly TaskRun[]): void {
    const reusable = new Map(earlier.map((run) => [startOf(run.launch), run.trace]));
    this.tasks = merged(this.driver.tasks).map((launch) => ({
      launch,
      trace:
        (reusable.size > 0 && reusable.get(startOf(launch))) || this.keep(runTask(launch, this.inTasks, this.graph)),
    }));
  }

  private keep(trace: FlowResult): FlowResult {
    for (const [key, callPath] of trace.reached) if (!this.reached.has(key)) this.reached.set(key, callPath);
    trace.reached.clear();
    return trace;
  }
}
