// What runs when something happens to a class.

import { Access } from '../../classfile/access.js';
import { hasBody, type Method, methodsOf } from '../ir/method.js';
import { isInJar, isVirtual, type JarClass, type JavaType } from '../types/java-type.js';
import { declaresMain, isDriverClass, isDriverMethod, isTaskClass, isTaskHelper, mainOf } from '../types/roles.js';
import { classesHeldBy, classesInToken } from './beans.js';
import type { CallGraph, ClassEvent } from './call-graph.js';
import { callbacksOf } from './callbacks.js';
import { type AddEdge, Edge, type EdgeKind } from './edges.js';

type EventEdges = (type: JarClass, graph: CallGraph, add: AddEdge) => void;

/** The methods of an input format, output format or committer that only a task calls. */
const RUN_BY_TASKS = /^(?:(?:create|get)RecordReader|getRecordWriter|(?:setup|commit|abort)Task|needsTaskCommit)$/;
/** The methods of a plug-in that Hadoop calls as it starts a job, and those of a committer that no task calls. */
const RUN_BY_CLIENT = /Split(?:s|able|Size|Hosts)$|^(?:makeSplit|listStatus|checkOutputSpecs|accept|addInputPath\w+)$/;
const RUN_FOR_JOB = /^(?:setup|commit|abort|cleanup)Job$/;
const LIFECYCLE = /^(?:setup|map|reduce|cleanup|run|configure|close|getPartition|setConf)$/;
/** Java's serialization calls these by name. */
const SERIALIZATION_HOOKS = ['readObject', 'readObjectNoData', 'readResolve', 'writeObject', 'writeReplace'];
const OTHER_FUNCTIONS =
  /^(?:java\/lang\/ThreadLocal|com\/google\/common\/(?:cache\/CacheLoader|base\/(?:Function|Predicate|Supplier)))$/;

export const bodiesNamed = (type: JarClass, name: string): Method[] => type.named(name).filter(hasBody);
export const isPlainClass = (type: JarClass): boolean => !isTaskClass(type) && !isDriverClass(type);

/** Hadoop calls these to run a driver or a task, so they do not run merely because other code holds the object. */
function isEntryCallback(callback: Method, type: JarClass): boolean {
  return isDriverMethod(callback) || (isTaskClass(type) && LIFECYCLE.test(callback.name));
}

/** The user's `Runnable` or `Comparator` is there to be called, as a lambda is. */
function implementsFunction({ signature }: Method, type: JarClass, graph: CallGraph): boolean {
  if (type.hadoopParents.length > 0 || graph.program.libraries.of(type) !== null) return false;
  const isFunction = ({ isInterface, origin, name }: JavaType): boolean =>
    (isInterface && origin === 'jdk') || OTHER_FUNCTIONS.test(name);
  return type.outsideAncestors.some((parent) => isFunction(parent) && parent.declared(signature) !== undefined);
}

/** A getter or setter, as serializers and bean tools find them. */
function isPropertyAccessor(method: Method): boolean {
  if (!(method.access & Access.PUBLIC) || !isVirtual(method)) return false;
  return (method.descriptor[1] === ')' ? /^(?:get|is)./ : /^set./).test(method.name);
}

/** A format, codec or the like. Hadoop makes one wherever it needs it, and so in tasks too. */
function isPlugIn(type: JarClass): boolean {
  const isRole = ({ origin, name }: JavaType): boolean =>
    origin === 'hadoop' && !/\/(?:conf\/\w+|PathFilter)$/.test(name);
  return type.outsideAncestors.some(isRole) && !isDriverClass(type);
}

/** A serializer builds those that are the user's data classes, and all that they hold. */
function addBeans(names: readonly string[], graph: CallGraph, add: AddEdge): void {
  for (const name of names) {
    const type = graph.program.hierarchy.known(name);
    if (!type || !isInJar(type) || graph.program.libraries.of(type) !== null || !isPlainClass(type)) continue;
    for (const event of ['reflectivelyConstructed', 'serialized', 'filled'] as const) add(graph.event(event, type));
  }
}

/** An instance that the value-flow analysis does not track may get anywhere. */
export function addAllocation(type: JarClass, graph: CallGraph, add: AddEdge, kind?: EdgeKind, pc?: number): void {
  add(graph.event('allocated', type), kind, pc);
  if (type.hadoopParents.length > 0) add(graph.event('entered', type), kind, pc);
}

export const CLASS_EVENTS: Readonly<Record<ClassEvent, EventEdges>> = {
  initialised: (type, graph, add) => {
    for (const initialiser of bodiesNamed(type, '<clinit>')) add(graph.method(initialiser), Edge.DIRECT);
    for (const parent of type.parents)
      if (isInJar(parent)) add(graph.event('initialised', parent), parent.isInterface ? Edge.MAY_CALL : Edge.DIRECT);
    // `EnumMap` and `Enum.valueOf` call `values` by reflection.
    if (type.access & Access.ENUM) for (const values of bodiesNamed(type, 'values')) add(graph.method(values));
  },

  allocated: (type, graph, add) => {
    add(graph.event('subtypeAllocated', type), Edge.DIRECT);
    addBeans(classesInToken(type), graph, add);
    const [isTask, isHelper] = [isTaskClass(type), isTaskHelper(type)];
    let hasEntries = false;
    for (const callback of callbacksOf(type)) {
      const node = graph.method(callback);
      // `GenericWritable.getTypes` is one that gives Hadoop classes to make.
      if (isHelper && callback.descriptor.endsWith('/Class;')) add(graph.signal('consumes-class'));
      const isTaskOnly = isTask || RUN_BY_TASKS.test(callback.name);
      if (isEntryCallback(callback, type)) hasEntries = true;
      else if (RUN_FOR_JOB.test(callback.name) && type.hadoopParents.length > 0) add(node, Edge.IN_DRIVER);
      else {
        if (!isTaskOnly) add(node, implementsFunction(callback, type, graph) ? Edge.DIRECT : Edge.MAY_CALL);
        if (isTaskOnly || isHelper) add(node, Edge.MAYBE_IN_TASK);
      }
    }
    if (hasEntries) add(graph.event('entered', type), Edge.IF_INSTANTIATED, graph.signal('runs-tool-or-task'));
  },

  entered: (type, graph, add) => {
    if (isTaskClass(type)) add(graph.signal('makes-job'));
    for (const callback of callbacksOf(type)) {
      if (!isEntryCallback(callback, type)) continue;
      add(graph.method(callback), isDriverMethod(callback) ? Edge.IN_DRIVER : Edge.MAYBE_IN_TASK);
    }
  },

  subtypeAllocated: (type, graph, add) => {
    add(graph.event('initialised', type));
    for (const parent of type.parents) if (isInJar(parent)) add(graph.event('subtypeAllocated', parent), Edge.DIRECT);
    if (!type.inherits('java/io/Serializable')) return;
    for (const method of methodsOf(type)) if (SERIALIZATION_HOOKS.includes(method.name)) add(graph.method(method));
  },

  reflectivelyConstructed: (type, graph, add) => {
    if (type.access & Access.ABSTRACT) return add(graph.event('initialised', type));
    if (isTaskClass(type)) return add(graph.event('task', type), Edge.MAYBE_IN_TASK);
    for (const kind of isTaskHelper(type) ? [Edge.MAY_CALL, Edge.MAYBE_IN_TASK] : [Edge.MAY_CALL]) {
      addAllocation(type, graph, add, kind);
      for (const each of bodiesNamed(type, '<init>')) add(graph.method(each), kind);
    }
    for (const method of isPlugIn(type) ? [...bodiesNamed(type, '<init>'), ...callbacksOf(type)] : [])
      if (!RUN_BY_CLIENT.test(method.name) && !RUN_FOR_JOB.test(method.name))
        add(graph.method(method), Edge.MAYBE_IN_TASK);
  },

  task: (type, graph, add) => {
    add(graph.signal('makes-job'));
    addAllocation(type, graph, add, Edge.DIRECT);
    for (const each of bodiesNamed(type, '<init>'))
      add(graph.method(each), each.descriptor === '()V' ? Edge.DIRECT : Edge.MAY_CALL);
    for (const callback of callbacksOf(type))
      if (LIFECYCLE.test(callback.name) && !isDriverMethod(callback)) add(graph.method(callback), Edge.DIRECT);
  },

  filled: (type, graph, add) => {
    if (graph.program.libraries.of(type) !== null) return;
    addBeans(classesHeldBy(type), graph, add);
    for (const parent of type.parents) if (isInJar(parent)) add(graph.event('filled', parent));
  },

  serialized: (type, graph, add) => {
    for (const method of methodsOf(type)) if (isPropertyAccessor(method)) add(graph.method(method));
  },

  reflected: (type, graph, add) => {
    const kind = isTaskClass(type) ? Edge.MAYBE_IN_TASK : Edge.MAY_CALL;
    for (const method of methodsOf(type))
      if (method.name[0] !== '<' && method.name !== 'main') add(graph.method(method), kind);
    for (const parent of type.parents) if (isInJar(parent)) add(graph.event('reflected', parent));
  },

  escaped: (type, graph, add) => {
    for (const provider of graph.program.providersOf(type)) add(graph.resource(provider));
    if (isPlainClass(type) && !declaresMain(type)) add(graph.event('filled', type));
    if (type.isInterface) return addAllocation(type, graph, add);
    const isTask = isTaskClass(type);
    // The methods of a task or a driver, and inherited ones, count only in a job that looks for methods itself.
    for (const each of isPlainClass(type) ? type.parents.filter(isInJar) : [type])
      add(graph.event('reflected', each), Edge.IF_INSTANTIATED, graph.signal('looks-up-methods'));
    if (isTask && !(type.access & Access.ABSTRACT)) add(graph.event('task', type), Edge.IN_TASK);
    const kind = isTask ? Edge.MAYBE_IN_TASK : isDriverClass(type) ? Edge.IN_DRIVER : Edge.MAY_CALL;
    add(graph.event('reflectivelyConstructed', type), kind);
    if (kind === Edge.IN_DRIVER) add(graph.event('launched', type), kind);
    for (const method of methodsOf(type)) {
      // Only Hadoop calls a task class by reflection, unless the class is its own driver.
      if (isDriverMethod(method)) add(graph.method(method), Edge.IN_DRIVER);
      else if (!isTask) add(graph.method(method), kind);
    }
  },

  launched: (type, graph, add) => {
    const main = mainOf(type);
    if (hasBody(main)) add(graph.method(main), Edge.DIRECT);
    add(graph.event('initialised', type), Edge.DIRECT);
  },
};
