// How Hadoop runs a mapper, a reducer, a combiner or a partitioner.

import { Access } from '../../classfile/access.js';
import { HADOOP_PREFIX } from '../../hadoop/index.js';
import { INSTANCE, NOTHING, NULL, settingAtom, UNKNOWN, type Value } from '../flow/atoms.js';
import { joinHeaps } from '../flow/heap.js';
import type { Machine, Result } from '../flow/machine.js';
import { CONFIGURATION, OPEN_KEYS } from '../flow/opaque.js';
import type { TaskLaunch } from '../flow/result.js';
import { ANY_TEXT, piecesOf } from '../flow/text.js';
import { type Models, on, type Run } from './model.js';
import { configure, construct } from './reflection.js';
import { CLASS_KEYS, isStepKey, settingsAmong } from './step-keys.js';
import { newObject, shaped, type Tracked } from './tracked.js';

const OBJECT = 'Ljava/lang/Object;';
const OLD_OUTPUT = `L${HADOOP_PREFIX}mapred/OutputCollector;L${HADOOP_PREFIX}mapred/Reporter;`;

/** Calls `map` or `reduce` for each record. What follows runs even if one of those calls throws. */
function eachRecord(machine: Machine, owner: string, task: Value, outputTypes: string, ...outputs: Value[]): void {
  const values = owner.includes('/mapred/') ? 'Ljava/util/Iterator;' : 'Ljava/lang/Iterable;';
  const [name, type] = owner.endsWith('Mapper') ? ['map', OBJECT] : ['reduce', values];
  const record = (): Result =>
    machine.callBack(owner, name, `(${OBJECT}${type}${outputTypes})V`, task, UNKNOWN, UNKNOWN, ...outputs);
  const afterThrow = machine.memory.attempt(() => machine.repeat(record));
  machine.memory.heap = joinHeaps(machine.memory.heap, afterThrow);
}

/** `Mapper.run` and `Reducer.run`. */
const runRecords: Run<Tracked> = ({ machine, call, value: task }, context) => {
  const owner = `${HADOOP_PREFIX}mapreduce/${call.reference.descriptor.includes('/Mapper$') ? 'Mapper' : 'Reducer'}`;
  const hook = (name: string): Result => machine.callBack(owner, name, `(L${owner}$Context;)V`, task, context);
  if (!hook('setup')) return null;
  eachRecord(machine, owner, task, `L${owner}$Context;`, context);
  return hook('cleanup');
};

/** Hadoop's own `map` and `reduce` write what they are given. */
const passRecordsOn: Run<Tracked> = ({ machine }, key, values) => {
  machine.memory.escape([...key, ...values]);
  return NOTHING;
};

function runTask(machine: Machine, owner: string, task: Value, configuration: Value): Result {
  if (owner.endsWith('Partitioner'))
    return machine.repeat(() =>
      machine.callBack(owner, 'getPartition', `(${OBJECT}${OBJECT}I)I`, task, UNKNOWN, UNKNOWN, UNKNOWN),
    );
  if (owner.includes('/mapred/')) {
    eachRecord(machine, owner, task, OLD_OUTPUT, INSTANCE, INSTANCE);
    return machine.callBack('java/io/Closeable', 'close', '()V', task);
  }
  const context = newObject(machine, 'holder', { [CONFIGURATION]: configuration });
  return machine.callBack(owner, 'run', `(L${owner}$Context;)V`, task, context);
}

export function runTaskClass(machine: Machine, { type, role, configuration: { fields, escaped } }: TaskLaunch): Result {
  const { graph, program, memory } = machine;
  const owner = CLASS_KEYS.find((each) => each.role === role && type.inherits(each.bound))?.bound;
  const created = type.declared(program.hierarchy.symbols.of('<init>', '()V'));
  const settings = [...fields].filter(([key]) => typeof key === 'string' && !isStepKey(key));
  const configuration = machine.allocate('configuration', null, settings);
  configuration.isUsed = true;
  // Hadoop drops an empty value when it reads the job's file back.
  for (const [key, value] of settings)
    for (const { content, callPath } of settingsAmong(value))
      if (content.kind === 'text' && piecesOf(content.text).join('') === '')
        memory.write(configuration, key, [settingAtom(NULL[0], callPath, false)], true);
  if (escaped !== 'no') {
    for (const [key] of settings) memory.write(configuration, key, UNKNOWN, true);
    memory.write(configuration, ANY_TEXT, UNKNOWN);
  }
  // These two share the configuration of the mapper or reducer that they run beside.
  if (role === 'combiner' || role === 'partitioner') memory.write(configuration, OPEN_KEYS, UNKNOWN);
  if (!owner || !created || type.access & Access.ABSTRACT || !machine.follows(type)) {
    machine.addRoot(graph.event('task', type), 'must-reach');
    memory.escape([configuration]);
    return NOTHING;
  }
  const runOnce = (): Result => {
    const task = construct(machine, created, []);
    return task && configure(machine, task, [configuration]) && runTask(machine, owner, task, [configuration]);
  };
  // A combiner is made anew for each spill, in the same JVM.
  return role === 'combiner' ? machine.repeat(runOnce) : runOnce();
}

export const taskModels = (): Models => ({
  'hadoop/mapreduce/Mapper Reducer': on(shaped('plain'), {
    run: { role: 'runs-tool-or-task', run: runRecords },
    'map reduce': passRecordsOn,
  }),
  'hadoop/mapreduce/Mapper Reducer Partitioner': on(shaped('plain'), { '<init> setup cleanup': () => NOTHING }),
  'hadoop/mapred/MapReduceBase': on(shaped('plain'), { '<init> configure close': () => NOTHING }),
  'hadoop/mapred/Mapper Reducer Partitioner hadoop/mapreduce/Partitioner': {
    'map reduce getPartition': { role: 'runs-tool-or-task' },
  },
});
