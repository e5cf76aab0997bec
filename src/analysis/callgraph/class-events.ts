import { Access } from '../../classfile/access.js';
import { hasBody, type Method, methodsOf } from '../ir/method.js';
import { isInJar, type JarClass, type JavaType } from '../types/java-type.js';
import { isDriverClass, isDriverMethod, isTaskClass, isTaskHelper, mainOf } from '../types/roles.js';
import { heldTypes, isPropertyAccessor } from './beans.js';
import type { CallGraph, ClassEvent } from './call-graph.js';
import { callbacksOf, serializationHooksOf } from './callbacks.js';
import { type AddEdge, Edge, type EdgeKind } from './edges.js';

type EventEdges = (type: JarClass, graph: CallGraph, add: AddEdge) => void;

/** The methods of an input format, output format or committer that only a task calls. */
const RUN_BY_TASKS = /^(?:(?:create|get)RecordReader|getRecordWriter|(?:setup|commit|abort)Task|needsTaskCommit)$/;

const LIFECYCLE = /^(?:setup|map|reduce|cleanup|run|configure|close|getPartition|setConf)$/;

function constructors(type: JarClass): Method[] {
  return type.named('<init>').filter(hasBody);
}

const initialised: EventEdges = (type, graph, add) => {
  for (const initialiser of type.named('<clinit>').filter(hasBody)) add(graph.method(initialiser), Edge.DIRECT);
  for (const parent of type.parents) {
    if (isInJar(parent)) add(graph.event('initialised', parent), parent.isInterface ? Edge.MAY_CALL : Edge.DIRECT);
  }
  // `EnumMap` and `Enum.valueOf` call `values` by reflection.
  if (type.access & Access.ENUM) {
    for (const values of type.named('values').filter(hasBody)) add(graph.method(values), Edge.MAY_CALL);
  }
};

/** Hadoop calls these to run a driver or a task, so they do not run merely because other code holds the object. */
function isEntryCallback(callback: Method, type: JarClass): boolean {
  return isDriverMethod(callback) || (isTaskClass(type) && LIFECYCLE.test(callback.name));
}

const OTHER_FUNCTIONS =
  /^(?:java\/lang\/ThreadLocal|com\/google\/common\/(?:cache\/CacheLoader|base\/(?:Function|Predicate|Supplier)))$/;

/** The user's `Runnable` or `Comparator` is there to be called, as a lambda is. */
function implementsFunction({ signature }: Method, type: JarClass, graph: CallGraph): boolean {
  const isFunction = ({ isInterface, origin, name }: JavaType): boolean =>
    (isInterface && origin === 'jdk') || OTHER_FUNCTIONS.test(name);
  return (
    graph.program.libraries.of(type) === null &&
    type.outsideAncestors.some((parent) => isFunction(parent) && parent.declared(signature) !== undefined) &&
    !type.outsideAncestors.some((parent) => parent.origin === 'hadoop')
  );
}

const allocated: EventEdges = (type, graph, add) => {
  add(graph.event('subtypeAllocated', type), Edge.DIRECT);
  const isTask = isTaskClass(type);
  const isHelper = isTaskHelper(type);
  let hasEntries = false;
  for (const callback of callbacksOf(type)) {
    const node = graph.method(callback);
    const isTaskOnly = isTask || RUN_BY_TASKS.test(callback.name);
    if (isEntryCallback(callback, type)) hasEntries = true;
    else {
      if (!isTaskOnly) add(node, implementsFunction(callback, type, graph) ? Edge.DIRECT : Edge.MAY_CALL);
      if (isTaskOnly || isHelper) add(node, Edge.MAYBE_IN_TASK);
    }
  }
  if (hasEntries) add(graph.event('entered', type), Edge.IF_INSTANTIATED, graph.signal('runs-tool-or-task'));
};

const entered: EventEdges = (type, graph, add) => {
  if (isTaskClass(type)) add(graph.signal('makes-job'), Edge.MAY_CALL);
  for (const callback of callbacksOf(type)) {
    if (!isEntryCallback(callback, type)) continue;
    add(graph.method(callback), isDriverMethod(callback) ? Edge.IN_DRIVER : Edge.MAYBE_IN_TASK);
  }
};

/** An instance that the value-flow analysis does not track may get anywhere. */
export function addAllocation(type: JarClass, graph: CallGraph, add: AddEdge, kind: EdgeKind, pc?: number): void {
  add(graph.event('allocated', type), kind, pc);
  if (type.hadoopParents.length > 0) add(graph.event('entered', type), kind, pc);
}

const subtypeAllocated: EventEdges = (type, graph, add) => {
  add(graph.event('initialised', type), Edge.MAY_CALL);
  for (const parent of type.parents) if (isInJar(parent)) add(graph.event('subtypeAllocated', parent), Edge.DIRECT);
  for (const hook of serializationHooksOf(type)) add(graph.method(hook), Edge.MAY_CALL);
};

const reflectivelyConstructed: EventEdges = (type, graph, add) => {
  if (type.access & Access.ABSTRACT) return add(graph.event('initialised', type), Edge.MAY_CALL);
  if (isTaskClass(type)) return add(graph.event('task', type), Edge.MAYBE_IN_TASK);
  const kinds: EdgeKind[] = isTaskHelper(type) ? [Edge.MAY_CALL, Edge.MAYBE_IN_TASK] : [Edge.MAY_CALL];
  for (const kind of kinds) {
    addAllocation(type, graph, add, kind);
    for (const each of constructors(type)) add(graph.method(each), kind);
  }
};

const task: EventEdges = (type, graph, add) => {
  add(graph.signal('makes-job'), Edge.MAY_CALL);
  addAllocation(type, graph, add, Edge.DIRECT);
  for (const each of constructors(type)) {
    add(graph.method(each), each.descriptor === '()V' ? Edge.DIRECT : Edge.MAY_CALL);
  }
  for (const callback of callbacksOf(type)) {
    if (LIFECYCLE.test(callback.name) && !isDriverMethod(callback)) add(graph.method(callback), Edge.DIRECT);
  }
};

const bean: EventEdges = (type, graph, add) => {
  for (const event of ['reflectivelyConstructed', 'serialized', 'filled'] as const)
    add(graph.event(event, type), Edge.MAY_CALL);
};

const filled: EventEdges = (type, graph, add) => {
  for (const held of heldTypes(type, graph.program)) add(graph.event('bean', held), Edge.MAY_CALL);
};

const serialized: EventEdges = (type, graph, add) => {
  for (const accessor of methodsOf(type).filter(isPropertyAccessor)) add(graph.method(accessor), Edge.MAY_CALL);
};

const reflected: EventEdges = (type, graph, add) => {
  for (const method of methodsOf(type)) {
    if (method.name[0] !== '<' && method.name !== 'main') add(graph.method(method), Edge.MAY_CALL);
  }
};

/** A file that lists drivers does not make each job run all the others. */
const configured: EventEdges = (type, graph, add) => {
  if (!isDriverClass(type)) add(graph.event('escaped', type), Edge.MAY_CALL);
};

const escaped: EventEdges = (type, graph, add) => {
  const { program } = graph;
  for (const provider of program.providersOf(type)) add(graph.resource(provider), Edge.MAY_CALL);
  if (type.isInterface) return addAllocation(type, graph, add, Edge.MAY_CALL);
  const isTask = isTaskClass(type);
  if (isTask && !(type.access & Access.ABSTRACT)) add(graph.event('task', type), Edge.IN_TASK);
  const kind = isTask ? Edge.MAYBE_IN_TASK : isDriverClass(type) ? Edge.IN_DRIVER : Edge.MAY_CALL;
  add(graph.event('reflectivelyConstructed', type), kind);
  if (kind === Edge.IN_DRIVER) add(graph.event('launched', type), kind);
  for (const method of methodsOf(type)) {
    // Only Hadoop calls a task class by reflection, unless the class is its own driver.
    if (isDriverMethod(method)) add(graph.method(method), Edge.IN_DRIVER);
    else if (!isTask) add(graph.method(method), kind);
  }
  if (kind === Edge.MAY_CALL) add(graph.event('filled', type), kind);
};

const launched: EventEdges = (type, graph, add) => {
  const main = mainOf(type);
  if (hasBody(main)) add(graph.method(main), Edge.DIRECT);
  add(graph.event('initialised', type), Edge.DIRECT);
};

export const CLASS_EVENTS: Readonly<Record<ClassEvent, EventEdges>> = {
  initialised,
  allocated,
  entered,
  subtypeAllocated,
  reflectivelyConstructed,
  task,
  bean,
  filled,
  serialized,
  reflected,
  configured,
  escaped,
  launched,
};
