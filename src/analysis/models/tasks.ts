// How Hadoop runs a mapper, a reducer, a combiner or a partitioner.
import { Access } from '../../classfile/access.js';
import { HADOOP_PREFIX } from '../../hadoop/index.js';
import { INSTANCE, NOTHING, UNKNOWN, type Value } from '../flow/atoms.js';
import { joinHeaps } from '../flow/heap.js';
import type { Machine, Result } from '../flow/machine.js';
import { CONFIGURATION, OPEN_KEYS } from '../flow/opaque.js';
import type { TaskLaunch } from '../flow/result.js';
import { ANY_TEXT } from '../flow/text.js';
import { isShaped, join } from '../flow/value.js';
import { configure, construct } from './instances.js';
import { type Models, parameter, type Run } from './model.js';
import { isStepKey } from './step-keys.js';

const OBJECT = 'Ljava/lang/Object;';
const OLD_OUTPUT = `L${HADOOP_PREFIX}mapred/OutputCollector;L${HADOOP_PREFIX}mapred/Reporter;`;
const MAPPER = `${HADOOP_PREFIX}mapreduce/Mapper`;
const REDUCER = `${HADOOP_PREFIX}mapreduce/Reducer`;

/** `Mapper.run` and `Reducer.run`: `setup`, a call for each record, and `cleanup` even if one of those throws. */
const runRecords: Run = (call) => {
  const { machine, receiver, reference } = call;
  if (!isShaped(receiver, 'plain')) return undefined;
  const owner = reference.descriptor.includes('/Mapper$') ? MAPPER : REDUCER;
  const [name, values] = owner === MAPPER ? ['map', OBJECT] : ['reduce', 'Ljava/lang/Iterable;'];
  const context = parameter(call, 0);
  const hook = (hookName: string): Result =>
    machine.callBack(owner, hookName, `(L${owner}$Context;)V`, [receiver], context);
  const record = (): Result =>
    machine.callBack(owner, name, `(${OBJECT}${values}L${owner}$Context;)V`, [receiver], UNKNOWN, UNKNOWN, context);
  if (!hook('setup')) return null;
  const afterThrow = machine.memory.attempt(() => machine.repeat(record));
  machine.memory.heap = joinHeaps(machine.memory.heap, afterThrow);
  return hook('cleanup');
};

/** Hadoop's own `map` and `reduce` write what they are given. */
const passRecordsOn: Run = ({ machine, receiver, parameters }) => {
  if (!isShaped(receiver, 'plain')) return undefined;
  for (const value of parameters.slice(0, 2)) machine.memory.escape(value);
  return NOTHING;
};

function runOldStyle(machine: Machine, task: Value, owner: string, isMapper: boolean): Result {
  const [name, values] = isMapper ? ['map', OBJECT] : ['reduce', 'Ljava/util/Iterator;'];
  const record = (): Result =>
    machine.callBack(owner, name, `(${OBJECT}${values}${OLD_OUTPUT})V`, task, UNKNOWN, UNKNOWN, INSTANCE, INSTANCE);
  const afterThrow = machine.memory.attempt(() => machine.repeat(record));
  machine.memory.heap = joinHeaps(machine.memory.heap, afterThrow);
  return machine.callBack('java/io/Closeable', 'close', '()V', task);
}

export function runTaskClass(machine: Machine, { type, role, configuration: { fields, escaped } }: TaskLaunch): Result {
  const { graph, program } = machine;
  const kind = role === 'mapper' ? 'Mapper' : role === 'partitioner' ? 'Partitioner' : 'Reducer';
  const owner = ['mapreduce', 'mapred']
    .map((api) => `${HADOOP_PREFIX}${api}/${kind}`)
    .find((name) => type.inherits(name));
  const created = type.declared(program.hierarchy.symbols.of('<init>', '()V'));
  const settings = [...fields].filter(([key]) => typeof key === 'string' && !isStepKey(key));
  const configuration = machine.allocate(
    'configuration',
    null,
    escaped === 'no'
      ? settings
      : [...settings.map(([key, value]) => [key, join(value, UNKNOWN)] as const), [ANY_TEXT, UNKNOWN]],
  );
  configuration.isUsed = true;
  // These two share the configuration of the mapper or reducer that they run beside.
  if (role === 'combiner' || role === 'partitioner') machine.memory.write(configuration, OPEN_KEYS, UNKNOWN);
  if (!owner || !created || type.access & Access.ABSTRACT || !machine.follows(type)) {
    machine.addRoot(graph.event('task', type), 'must-reach');
    machine.memory.escape([configuration]);
    return NOTHING;
  }
  const runOnce = (): Result => {
    const task = construct(machine, created, []);
    if (!task || !configure(machine, task, [configuration])) return null;
    if (kind === 'Partitioner')
      return machine.repeat(() =>
        machine.callBack(owner, 'getPartition', `(${OBJECT}${OBJECT}I)I`, task, UNKNOWN, UNKNOWN, UNKNOWN),
      );
    if (owner.includes('/mapred/')) return runOldStyle(machine, task, owner, kind === 'Mapper');
    const context = machine.allocate('holder', null, [[CONFIGURATION, [configuration]]]);
    return machine.callBack(owner, 'run', `(L${owner}$Context;)V`, task, [context]);
  };
  // A combiner is made anew for each spill, in the same JVM.
  return role === 'combiner' ? machine.repeat(runOnce) : runOnce();
}

const nothingOnTracked: Run = ({ receiver }) => (isShaped(receiver, 'plain') ? NOTHING : undefined);

export const taskModels = (): Models => ({
  [`${MAPPER} ${REDUCER}`]: {
    run: { role: 'runs-tool-or-task', run: runRecords },
    'map reduce': passRecordsOn,
    '<init> setup cleanup': nothingOnTracked,
  },
  [`${HADOOP_PREFIX}mapreduce/Partitioner`]: {
    '<init>': nothingOnTracked,
    getPartition: { role: 'runs-tool-or-task' },
  },
  [`${HADOOP_PREFIX}mapred/MapReduceBase`]: { '<init> configure close': nothingOnTracked },
  [`${HADOOP_PREFIX}mapred/Mapper ${HADOOP_PREFIX}mapred/Reducer ${HADOOP_PREFIX}mapred/Partitioner`]: {
    'map reduce getPartition': { role: 'runs-tool-or-task' },
  },
});
