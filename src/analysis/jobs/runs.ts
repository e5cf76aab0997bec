// The three ways in which a run starts: at a `main`, at a task class, or at any method taken alone.

import { Access } from '../../classfile/access.js';
import { parameterTypes } from '../../classfile/descriptor.js';
import type { CallGraph } from '../callgraph/call-graph.js';
import type { Node } from '../callgraph/edges.js';
import { droppedLookup } from '../callgraph/reflection.js';
import { ambientRoot } from '../callgraph/resource-edges.js';
import type { Root } from '../callgraph/solver.js';
import { FALSE, INSTANCE } from '../flow/atoms.js';
import { Overrun } from '../flow/budget.js';
import { initialise } from '../flow/fields.js';
import { changedStates, EMPTY_HEAP, stateIn } from '../flow/heap.js';
import { Interpreter } from '../flow/interpreter.js';
import type { Platform, Result, Start } from '../flow/machine.js';
import { FIRST_ARGUMENT, newSequence } from '../flow/objects.js';
import { unknownOf } from '../flow/opaque.js';
import type { FlowResult, TaskLaunch } from '../flow/result.js';
import { literalValue } from '../flow/text.js';
import { hasBody, type Method } from '../ir/method.js';
import { modelOf, shapeOf } from '../models/index.js';
import { watchJobs } from '../models/job-state.js';
import { textOf } from '../models/printing.js';
import { launchTasks, namesClasses } from '../models/step-keys.js';
import { runTaskClass } from '../models/tasks.js';
import type { JarClass } from '../types/java-type.js';
import { mainOf } from '../types/roles.js';

const PLATFORM: Platform = { modelOf, watch: watchJobs, shapeOf, textOf, launchTasks, runOfMain: () => undefined };

/** `entry` is the node from which rapid type analysis finds all that the run could. */
function run(machine: Interpreter, entry: Node, start: () => Result): FlowResult {
  const { flow, budget, frame } = machine;
  try {
    if (start() !== null) machine.endProcess();
  } catch (thrown) {
    // A range error is the end of Node's stack, which only thousands of nested loops or callbacks get to.
    if (!(thrown instanceof Overrun || thrown instanceof RangeError)) throw thrown;
    budget.cut = machine.callPathHere();
    flow.isOverrun = true;
    flow.reach(entry, machine.processOf(true), frame.callPath);
  }
  // A job that is set up and not seen to be submitted may be submitted by a caller, or in a way that we do not know.
  for (const state of changedStates(machine.finalHeap ?? EMPTY_HEAP, EMPTY_HEAP)) {
    if (state.object.shape !== 'configuration' || state.object.isUsed || !namesClasses(state)) continue;
    flow.unsubmitted.push(state);
    launchTasks(machine, state);
  }
  for (const lookup of flow.lookups.values()) {
    if (lookup.isUsed || !lookup.stage) continue;
    flow.reach(droppedLookup(lookup.stage, machine.graph), machine.processOf(false), lookup.callPath);
    lookup.isUsed = lookup.stage === 'given';
  }
  for (const late of flow.lateSettings)
    late.isRead ||= stateIn(machine.finalHeap ?? EMPTY_HEAP, late.configuration)?.escaped !== 'no';
  flow.work = budget.work;
  flow.cut = budget.cut;
  machine.shared.close();
  return flow;
}

export function runDriver(
  type: JarClass,
  args: readonly string[] | undefined,
  runOfMain: Platform['runOfMain'],
  graph: CallGraph,
): FlowResult {
  const start: Start = { process: 'driver', callPath: null, roots: [ambientRoot(graph)] };
  const machine = new Interpreter(graph, { ...PLATFORM, runOfMain }, start);
  const main = mainOf(type);
  const array = args
    ? newSequence(machine, 'array', args.map(literalValue))
    : machine.allocate('array', null, [[FIRST_ARGUMENT, FALSE]]);
  return run(machine, graph.event('launched', type), () =>
    initialise(machine, type) && hasBody(main) ? machine.enter(main, [[array]]) : null,
  );
}

/** A task has a JVM of its own, so its static fields start afresh. Only the configuration comes from the driver. */
export function runTask(launch: TaskLaunch, roots: readonly Root[], graph: CallGraph): FlowResult {
  const start: Start = { process: 'task', callPath: launch.callPath, roots: [ambientRoot(graph), ...roots] };
  const machine = new Interpreter(graph, PLATFORM, start);
  return run(machine, graph.event('task', launch.type), () => runTaskClass(machine, launch));
}

export function runAlone(method: Method, graph: CallGraph): FlowResult {
  const machine = new Interpreter(graph, PLATFORM, { process: 'alone', callPath: null, roots: null });
  const parameters = parameterTypes(method.descriptor).map((type, at) =>
    unknownOf(machine, type, machine.root.child(at)),
  );
  const operands = method.access & Access.STATIC ? parameters : [INSTANCE, ...parameters];
  return run(machine, graph.method(method), () => machine.interpret(method, operands));
}
