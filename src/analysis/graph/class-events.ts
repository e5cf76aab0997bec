import { Access } from '../../classfile/access.js';
import { Tag } from '../../classfile/constant-pool.js';
import { hasBody, type Method, methodsOf } from '../code/method.js';
import { isInJar, isMethod, type JarClass } from '../types/java-type.js';
import { isDriverClass, isDriverMethod, isTaskClass, isTaskHelper, mainOf } from '../types/roles.js';
import type { CallGraph } from './call-graph.js';
import { callbacksOf, isPropertyAccessor, serializationHooksOf } from './callbacks.js';
import { type AddEdge, Edge, type EdgeKind } from './node.js';

export type ClassEvent =
  /** Its static initialiser runs. */
  | 'initialised'
  /** An instance of exactly this class exists. */
  | 'created'
  /** An instance of it or of a subtype exists. */
  | 'inherited'
  /** Something outside the jar constructs it. */
  | 'instantiated'
  /** Hadoop runs it as a mapper, reducer, combiner or partitioner. */
  | 'task'
  /** A serializer builds it and what it holds. */
  | 'bean'
  /** A file or a computed name may load it as a plug-in. */
  | 'configured'
  /** It went where we cannot follow, so any of its methods may run. */
  | 'escaped'
  /** `hadoop jar` starts it. */
  | 'launched';

type EventEdges = (type: JarClass, graph: CallGraph, add: AddEdge) => void;

function constructors(type: JarClass): Method[] {
  return type.named('<init>').filter(hasBody);
}

const initialised: EventEdges = (type, graph, add) => {
  for (const initialiser of type.named('<clinit>').filter(hasBody)) add(graph.method(initialiser), Edge.DIRECT);
  for (const parent of type.parents) {
    if (isInJar(parent)) add(graph.event('initialised', parent), parent.isInterface ? Edge.GUESSED : Edge.DIRECT);
  }
  // `EnumMap` and `Enum.valueOf` call `values` by reflection.
  if (type.access & Access.ENUM) {
    for (const values of type.named('values').filter(hasBody)) add(graph.method(values), Edge.GUESSED);
  }
};

const created: EventEdges = (type, graph, add) => {
  add(graph.event('inherited', type), Edge.DIRECT);
  const isTask = isTaskClass(type);
  const isHelper = isTaskHelper(type);
  if (isTask) add(graph.submission, Edge.GUESSED);
  for (const callback of callbacksOf(type)) {
    const node = graph.method(callback);
    if (isDriverMethod(callback)) add(node, Edge.IN_DRIVER);
    else {
      if (!isTask) add(node, Edge.GUESSED);
      if (isTask || isHelper) add(node, Edge.MAYBE_IN_TASK);
    }
  }
};

const inherited: EventEdges = (type, graph, add) => {
  add(graph.event('initialised', type), Edge.GUESSED);
  for (const parent of type.parents) if (isInJar(parent)) add(graph.event('inherited', parent), Edge.DIRECT);
  for (const hook of serializationHooksOf(type)) add(graph.method(hook), Edge.GUESSED);
};

const instantiated: EventEdges = (type, graph, add) => {
  if (isTaskClass(type)) return add(graph.event('task', type), Edge.IN_TASK);
  const kinds: EdgeKind[] = isTaskHelper(type) ? [Edge.GUESSED, Edge.MAYBE_IN_TASK] : [Edge.GUESSED];
  for (const kind of kinds) {
    add(graph.event('created', type), kind);
    for (const each of constructors(type)) add(graph.method(each), kind);
  }
};

const task: EventEdges = (type, graph, add) => {
  add(graph.submission, Edge.GUESSED);
  add(graph.event('created', type), Edge.DIRECT);
  for (const each of constructors(type))
    add(graph.method(each), each.descriptor === '()V' ? Edge.DIRECT : Edge.GUESSED);
  const isLifecycle = ({ name }: Method): boolean =>
    /^(?:setup|map|reduce|cleanup|run|configure|close|getPartition|setConf)$/.test(name);
  for (const callback of callbacksOf(type)) {
    if (isLifecycle(callback) && !isDriverMethod(callback)) add(graph.method(callback), Edge.DIRECT);
  }
};

/** The user's classes that a class's fields and their type arguments name. */
function heldTypes(type: JarClass, { program }: CallGraph): JarClass[] {
  if (program.libraries.of(type) !== null) return [];
  const { pool } = type.loaded.file;
  const texts = type.members.filter((member) => !isMethod(member)).map(({ descriptor }) => descriptor);
  const hasFields = texts.length > 0;
  for (let index = 1; hasFields && index < pool.size; index++) {
    const text = pool.tag(index) === Tag.UTF8 ? pool.utf8(index) : '';
    if (text.endsWith('>;') && text[0] === 'L') texts.push(text);
  }
  return texts
    .flatMap((text) => [...text.matchAll(/L([^;<]+)[;<]/g)])
    .flatMap(([, name = '']) => program.hierarchy.known(name) ?? [])
    .filter(isInJar)
    .filter((held) => program.libraries.of(held) === null && !isDriverClass(held) && !isTaskClass(held));
}

const bean: EventEdges = (type, graph, add) => {
  add(graph.event('instantiated', type), Edge.GUESSED);
  for (const accessor of methodsOf(type).filter(isPropertyAccessor)) add(graph.method(accessor), Edge.GUESSED);
  for (const held of heldTypes(type, graph)) add(graph.event('bean', held), Edge.GUESSED);
};

/** A file that lists drivers does not make each job run all the others. */
const configured: EventEdges = (type, graph, add) => {
  if (!isDriverClass(type)) add(graph.event('escaped', type), Edge.GUESSED);
};

const escaped: EventEdges = (type, graph, add) => {
  const { program } = graph;
  for (const provider of program.providersOf(type)) add(graph.resource(provider), Edge.GUESSED);
  if (type.isInterface) return add(graph.event('created', type), Edge.GUESSED);
  const isTask = isTaskClass(type);
  if (isTask) add(graph.event('task', type), Edge.IN_TASK);
  const kind = isTask ? Edge.MAYBE_IN_TASK : isDriverClass(type) ? Edge.IN_DRIVER : Edge.GUESSED;
  add(graph.event('instantiated', type), kind);
  if (kind === Edge.IN_DRIVER) add(graph.event('launched', type), kind);
  for (const method of methodsOf(type)) {
    // Only Hadoop calls a task class by reflection, unless the class is its own driver.
    if (isDriverMethod(method)) add(graph.method(method), Edge.IN_DRIVER);
    else if (!isTask) add(graph.method(method), kind);
  }
  if (kind === Edge.GUESSED) for (const held of heldTypes(type, graph)) add(graph.event('bean', held), kind);
};

const launched: EventEdges = (type, graph, add) => {
  const main = mainOf(type);
  if (hasBody(main)) add(graph.method(main), Edge.DIRECT);
  add(graph.event('initialised', type), Edge.DIRECT);
};

export const CLASS_EVENTS: Readonly<Record<ClassEvent, EventEdges>> = {
  initialised,
  created,
  inherited,
  instantiated,
  task,
  bean,
  configured,
  escaped,
  launched,
};
