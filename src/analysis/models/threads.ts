// Code that the JDK or Hadoop runs for its caller: as another user, or on another thread.

import { NOTHING, type Value } from '../flow/atoms.js';
import type { Call } from '../flow/machine.js';
import { isShaped } from '../flow/value.js';
import { collectionIn } from './contents.js';
import { apply, applyParameter, perhaps } from './functions.js';
import { type Models, type Outcome, parameter, partly, type Run, typesOf } from './model.js';
import { shaped } from './tracked.js';

const TASK = 'task';

/**
 * A driver's thread is followed as if it ran at once, which shows the steps that it submits. It may run at any other time
 * too, so the call is then declined, and all that the thread can get at escapes.
 */
function concurrently(run: (call: Call, first: Value) => Outcome): Run {
  return partly((call, first) => {
    if (call.machine.process === 'driver') perhaps(call.machine, () => run(call, first) ?? null);
  });
}

const runsTask = concurrently((call) => {
  const types = typesOf(call.reference);
  const index = types.findIndex((type) => /^Ljava\/.*\/(?:Runnable|Callable|Supplier);/.test(type));
  return parameter(call, index).some(({ kind }) => kind === 'object') ? applyParameter(call, index) : undefined;
});

const invokeAll = concurrently((call, tasks) =>
  collectionIn(call, tasks)?.traverse((task) => apply(call.machine, 'java/util/concurrent/Callable', task)),
);

/** A thread does nothing with its task until it is started. */
const constructThread: Run = ({ machine, receiver, reference }, task) => {
  const isOwn = isShaped(receiver, 'plain') || isShaped(receiver, 'cell');
  if (!isOwn || machine.process !== 'driver' || reference.descriptor.includes('/ThreadGroup;')) return undefined;
  if (reference.descriptor.includes('/Runnable;')) machine.memory.write(receiver, TASK, task);
  return NOTHING;
};

const start = concurrently((call) => {
  const given = shaped('cell')(call)?.stored(TASK) ?? shaped('plain')(call)?.value ?? NOTHING;
  const task = given.filter(({ kind }) => kind === 'object');
  return task.length > 0 ? apply(call.machine, 'java/lang/Runnable', task) : undefined;
});

export const threadModels = (): Models => ({
  'hadoop/security/UserGroupInformation': { doAs: (call) => applyParameter(call, 0) },
  'java/lang/Thread': {
    '<init>': { shape: 'cell', run: constructThread },
    start,
    'setName setDaemon': ({ receiver }) => (receiver.kind === 'object' ? NOTHING : undefined),
  },
  'java/util/concurrent/Executor': { execute: runsTask },
  'java/util/concurrent/ExecutorService CompletionService': { submit: runsTask, invokeAll },
  'java/util/concurrent/CompletableFuture': { 'runAsync supplyAsync': runsTask },
});
