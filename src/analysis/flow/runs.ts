// The three ways in which a run starts: at a `main`, at a task class, or at any method taken alone.
import { Access } from '../../classfile/access.js';
import { parameterTypes } from '../../classfile/descriptor.js';
import type { CallGraph } from '../callgraph/call-graph.js';
import { droppedLookup } from '../callgraph/guesses.js';
import { hasBody, type Method } from '../ir/method.js';
import { launchTasks, namesClasses } from '../models/step-keys.js';
import { runTaskClass } from '../models/tasks.js';
import type { JarClass } from '../types/java-type.js';
import { mainOf } from '../types/roles.js';
import { initialise } from './fields.js';
import { changedStates, EMPTY_HEAP } from './heap.js';
import { Interpreter, type Lessons } from './interpreter.js';
import { allocate, endProcess, type Machine, processOf, type SharedStatics } from './machine.js';
import { FIRST_ARGUMENT, newSequence } from './objects.js';
import { literalValue } from './text.js';
import type { FlowResult, TaskLaunch } from './trace.js';
import { unknownOf } from './unseen.js';
import { FALSE, INSTANCE } from './value.js';

function finish(machine: Machine, hasReturned: boolean): FlowResult {
  const { trace, graph } = machine;
  trace.exceedsBudget = machine.budget.isExceeded;
  if (hasReturned) endProcess(machine);
  // A job that is set up and not seen to be submitted may be submitted by a caller, or in a way that we do not know.
  for (const state of changedStates(machine.finalHeap ?? EMPTY_HEAP, EMPTY_HEAP)) {
    if (state.object.shape !== 'configuration' || state.object.isUsed || !namesClasses(state)) continue;
    trace.unsubmitted.push(state);
    launchTasks(machine, state);
  }
  for (const { isUsed, callPath, reference } of trace.lookups.values()) {
    if (!isUsed && reference.name === 'forName') trace.reach(droppedLookup(graph), processOf(machine, false), callPath);
  }
  return trace;
}

export function runDriver(
  type: JarClass,
  args: readonly string[] | undefined,
  lessons: Lessons,
  graph: CallGraph,
): FlowResult {
  const machine = new Interpreter(graph, 'driver', lessons, null);
  const main = mainOf(type);
  const array = args
    ? newSequence(machine, 'array', args.map(literalValue))
    : allocate(machine, 'array', null, [[FIRST_ARGUMENT, FALSE]]);
  return finish(machine, initialise(machine, type) && hasBody(main) && machine.enter(main, [[array]]) !== null);
}

/** A task has a JVM of its own, so its static fields start afresh. Only the configuration comes from the driver. */
export function runTask(launch: TaskLaunch, lessons: Lessons, graph: CallGraph): FlowResult {
  const machine = new Interpreter(graph, 'task', lessons, launch.callPath);
  return finish(machine, runTaskClass(machine, launch) !== null);
}

const ALL_SHARED: SharedStatics = { isRead: () => true, isWritten: ({ access }) => !(access & Access.FINAL) };

export function runAlone(method: Method, graph: CallGraph): FlowResult {
  const machine = new Interpreter(graph, 'alone', { shared: ALL_SHARED, abandoned: new Set() }, null);
  const parameters = parameterTypes(method.descriptor).map((type, at) =>
    unknownOf(machine, type, machine.root.child(at)),
  );
  return finish(
    machine,
    machine.interpret(method, method.access & Access.STATIC ? parameters : [INSTANCE, ...parameters]) !== null,
  );
}
