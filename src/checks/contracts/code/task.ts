// What a mapper, reducer, partitioner or comparator writes, and what it takes its input for.
import type { Facts } from '../../../analysis/facts.js';
import type { JavaMember, JavaType } from '../../../analysis/types/java-type.js';
import { className, parameterTypes } from '../../../classfile/descriptor.js';
import { HADOOP_PREFIX } from '../../../hadoop/index.js';
import { memoised } from '../../../model/memoised.js';
import { type Arguments, Execution } from './execution.js';
import { libraryTask } from './library-tasks.js';
import { calledName, type Frame, given, inherits, isOnly, mayBe, narrowed, type Origin, type Point } from './origin.js';

export const SLOTS = ['key', 'value'] as const;
export type Slot = (typeof SLOTS)[number];

export interface Write extends Readonly<Record<Slot, readonly Origin[]>> {
  /** Null where only Hadoop's code leads to it. */
  readonly point: Point | null;
}

export interface Cast {
  readonly point: Point | null;
  readonly slot: Slot;
  readonly type: JavaType;
}

export interface Task {
  readonly type: JavaType;
  readonly execution: Execution;
  readonly writes: readonly Write[];
  readonly casts: readonly Cast[];
  /** The call of `getPartition`, where the jar has its code. */
  readonly partitioning: Frame | null;
  /** False where it surely writes no record. */
  mayWrite(): boolean;
}

const OBJECT = 'Ljava/lang/Object;';
const OLD_OUTPUT = `L${HADOOP_PREFIX}mapred/OutputCollector;L${HADOOP_PREFIX}mapred/Reporter;`;
const COMPARABLE = `L${HADOOP_PREFIX}io/WritableComparable;`;

/** What Hadoop calls: the name of a method, its descriptor and its arguments. */
export type Hook = readonly [name: string, descriptor: string, parameters: (readonly Origin[])[]];

/** A class of the old API can be both a mapper and a reducer, so its role decides. */
export type Role = 'Mapper' | 'Reducer' | 'Partitioner' | 'Comparator';

export function hooksOf(type: JavaType, role: Role): Hook[] {
  const [key, value, output] = [given('key'), given('value'), given('output')];
  if (role === 'Partitioner') return [['getPartition', `(${OBJECT}${OBJECT}I)I`, [key, value, given('count')]]];
  if (role === 'Comparator') return [['compare', `(${COMPARABLE}${COMPARABLE})I`, [key, key]]];
  if (inherits(type, `mapred/${role}`)) {
    const record: Hook =
      role === 'Mapper'
        ? ['map', `(${OBJECT}${OBJECT}${OLD_OUTPUT})V`, [key, value, output]]
        : ['reduce', `(${OBJECT}Ljava/util/Iterator;${OLD_OUTPUT})V`, [key, given('iterator'), output]];
    return [record, ['close', '()V', []]];
  }
  const context = `L${HADOOP_PREFIX}mapreduce/${role}$Context;`;
  const record: Hook =
    role === 'Mapper'
      ? ['map', `(${OBJECT}${OBJECT}${context})V`, [key, value, output]]
      : ['reduce', `(${OBJECT}Ljava/lang/Iterable;${context})V`, [key, given('values'), output]];
  return [['setup', `(${context})V`, [output]], record, ['cleanup', `(${context})V`, [output]]];
}

function isWrite(point: Point, execution: Execution): boolean {
  if (point.instruction.operands.length !== 3 || !/^(?:write|collect)$/.test(calledName(point))) return false;
  return !point.frame.callees.has(point.instruction) && mayBe(execution.originsOf(point, 0), 'output');
}

function castAt(point: Point, execution: Execution): Cast | null {
  const { frame, instruction } = point;
  const lambda = instruction.operation === 'dynamic' ? frame.callees.get(instruction) : undefined;
  if (lambda && execution.isRunForEachValue(point)) {
    // The JVM casts the argument as it calls the lambda.
    const name = className(parameterTypes(lambda.method.descriptor).at(-1) ?? '');
    return name === null ? null : { point, slot: 'value', type: execution.facts.hierarchy.type(name) };
  }
  const type = instruction.operation === 'cast' ? execution.typeAt(point) : null;
  const slot = type && SLOTS.find((each) => isOnly(execution.originsOf(point, 0), each));
  return type && slot ? { point, slot, type } : null;
}

function passesOutputOn(point: Point, execution: Execution): boolean {
  const { operation, operands, variant } = point.instruction;
  if (operation === 'cast' || point.frame.callees.has(point.instruction)) return false;
  const first = variant === 'virtual' ? 1 : 0;
  return operands.some((_, place) => place >= first && mayBe(execution.originsOf(point, place), 'output'));
}

function analyse(type: JavaType, role: Role, facts: Facts): Task {
  const hooks = hooksOf(type, role);
  const inheritedCalls: [JavaMember, Arguments, Point | null][] = [];
  const execution: Execution = new Execution(type, facts, (method, argument, caller) => {
    const isPlainRun = method.name === 'run' && method.owner.name === `${HADOOP_PREFIX}mapreduce/${role}`;
    if (isPlainRun) for (const hook of hooks) execution.call(...hook, caller);
    else if (/^(?:run|map|reduce|getPartition)$/.test(method.name)) inheritedCalls.push([method, argument, caller]);
  });
  execution.construct();
  const [first] = hooks;
  const entries: Hook[] = first?.[0] === 'setup' ? [['run', first[1], first[2]]] : hooks;
  const [entry = null] = entries.map((hook) => execution.call(...hook));

  const { points } = execution;
  const writes: Write[] = points
    .filter((point) => isWrite(point, execution))
    .map((point) => ({ point, key: execution.originsOf(point, 1), value: execution.originsOf(point, 2) }));
  const casts = points.flatMap((point) => castAt(point, execution) ?? []);
  let isOpaque = !type.loaded || type.isPartlyUnknown;
  for (const [method, argument, point] of inheritedCalls) {
    const library = method.name === 'run' ? null : libraryTask(type, facts);
    isOpaque ||= !library;
    const walked = isOnly(
      argument(2),
      role === 'Reducer' && method.descriptor.includes('/Iterable;') ? 'values' : 'iterator',
    );
    const taken = { key: argument(1), value: role === 'Reducer' ? given(walked ? 'value' : 'other') : argument(2) };
    for (const slot of SLOTS) {
      const needed = library?.takes[slot];
      if (needed && isOnly(taken[slot], slot)) casts.push({ point, slot, type: needed });
    }
    if (!library?.writes || !mayBe(argument(3), 'output')) continue;
    const [key = [], value = []] = library.writes.map((each) =>
      typeof each === 'string' ? narrowed(taken[each], library.takes[each]) : given('new', each),
    );
    writes.push({ point, key, value });
  }
  const mayWrite = (): boolean =>
    writes.length > 0 || isOpaque || points.some((point) => passesOutputOn(point, execution));
  return { type, execution, writes, casts, partitioning: role === 'Partitioner' ? entry : null, mayWrite };
}

const tasksIn = memoised((_: Facts) => new Map<string, Task>());

/** Tasks hold the bodies of their methods, which take much memory in a jar with many jobs. */
export function forgetTasks(facts: Facts): void {
  tasksIn(facts).clear();
}

/** Worked out once for each class, however many steps use it. */
export function taskOf(type: JavaType, role: Role, facts: Facts): Task {
  const known = tasksIn(facts);
  const key = `${role} ${type.name}`;
  const task = known.get(key) ?? analyse(type, role, facts);
  known.set(key, task);
  return task;
}
