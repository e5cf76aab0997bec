// Code that the JDK or Hadoop runs for its caller: as another user, or on another thread.
import { HADOOP_PREFIX } from '../../hadoop/index.js';
import { NOTHING } from '../flow/atoms.js';
import type { Result } from '../flow/machine.js';
import { isShaped } from '../flow/value.js';
import { onlyCollection, traverse } from './contents.js';
import { apply, applyParameter } from './functions.js';
import { type Call, type Models, parameter, type Run } from './model.js';

const TASK = 'task';
const RUNNABLE = 'java/lang/Runnable';

/**
 * A driver's thread is followed as if it ran at once, which shows the steps that it submits. It may run at any other time
 * too, so the call is then declined, and all that the thread can get at escapes.
 */
function concurrently(run: (call: Call) => Result | undefined): Run {
  return (call) => {
    const { machine } = call;
    if (machine.process === 'driver') machine.either([true, false], (runs) => (runs ? (run(call) ?? null) : NOTHING));
    return undefined;
  };
}

const runsTask = concurrently((call) => {
  const before = call.reference.descriptor.split(/Ljava\/[\w/]+\/(?:Runnable|Callable|Supplier);/);
  const index = (before[0] as string).split(';').length - 1;
  const isOwn = before.length > 1 && parameter(call, index).some(({ kind }) => kind === 'object');
  return isOwn ? applyParameter(call, index) : undefined;
});

const runsAll = concurrently((call) => {
  const { machine } = call;
  const tasks = onlyCollection(machine, parameter(call, 0));
  return tasks && traverse(machine, tasks, (task) => apply(machine, 'java/util/concurrent/Callable', task));
});

/** A thread does nothing with its task until it is started. */
const constructThread: Run = (call) => {
  const { machine, receiver, reference } = call;
  const isOwn = isShaped(receiver, 'plain') || isShaped(receiver, 'cell');
  if (!isOwn || machine.process !== 'driver' || reference.descriptor.includes('/ThreadGroup;')) return undefined;
  if (reference.descriptor.includes('/Runnable;')) machine.memory.write(receiver, TASK, parameter(call, 0));
  return NOTHING;
};

const start = concurrently(({ machine, receiver }) => {
  if (isShaped(receiver, 'plain')) return apply(machine, RUNNABLE, [receiver]);
  const task = isShaped(receiver, 'cell')
    ? machine.memory.stored(receiver, TASK).filter(({ kind }) => kind === 'object')
    : NOTHING;
  return task.length > 0 ? apply(machine, RUNNABLE, task) : undefined;
});

export const threadModels = (): Models => ({
  [`${HADOOP_PREFIX}security/UserGroupInformation`]: { doAs: (call) => applyParameter(call, 0) },
  'java/lang/Thread': {
    '<init>': constructThread,
    start,
    'setName setDaemon': ({ receiver }) => (receiver.kind === 'object' ? NOTHING : undefined),
  },
  'java/util/concurrent/Executor': { execute: runsTask },
  'java/util/concurrent/ExecutorService java/util/concurrent/CompletionService': {
    submit: runsTask,
    invokeAll: runsAll,
  },
  'java/util/concurrent/CompletableFuture': { 'runAsync supplyAsync': runsTask },
});
