import * as input from '../advice/input.js';
import * as output from '../advice/output.js';
import * as task from '../advice/task.js';
import { type Entry, rowsOf } from '../entry.js';
import { noOp, supported, throws } from '../verdicts.js';

const mapper = rowsOf('mapreduce.Mapper');
const reducer = rowsOf('mapreduce.Reducer');
const partitioner = rowsOf('mapreduce.Partitioner', 'mapred.Partitioner');
const mapContext = rowsOf('mapreduce.MapContext');
const reduceContext = rowsOf('mapreduce.ReduceContext');
const ioContext = rowsOf('mapreduce.TaskInputOutputContext');
// The old API's `TaskAttemptContext` and `Counters.Counter` are subtypes of these two.
const attemptContext = rowsOf('mapreduce.TaskAttemptContext');
const counter = rowsOf('mapreduce.Counter');

export const taskEntries: readonly Entry[] = [
  mapper(1, 'mapper.map', 'map(Object, Object, Mapper.Context)', supported),
  mapper(2, 'mapper.run', 'run(Mapper.Context)', supported),
  mapper(3, 'mapper.setup', 'setup(Mapper.Context)', supported),
  reducer(4, 'reducer.cleanup', 'cleanup(Reducer.Context)', supported),
  // The table gives the second parameter as VALUEIN.
  reducer(5, 'reducer.reduce', 'reduce(Object, Iterable, Reducer.Context)', supported),
  reducer(6, 'reducer.run', 'run(Reducer.Context)', supported),
  reducer(7, 'reducer.setup', 'setup(Reducer.Context)', supported),
  partitioner(8, 'partitioner.get-partition', 'getPartition(Object, Object, int)', supported),
  mapContext(9, 'context.get-input-split', 'getInputSplit()', throws(input.inputSplit)),
  reduceContext(10, 'context.next-key', 'nextKey()', supported),
  reduceContext(11, 'context.get-values', 'getValues()', supported),
  ioContext(12, 'context.get-current-key', 'getCurrentKey()', supported),
  ioContext(13, 'context.get-current-value', 'getCurrentValue()', supported),
  ioContext(14, 'context.get-output-committer', 'getOutputCommitter()', throws(output.committer)),
  ioContext(15, 'context.next-key-value', 'nextKeyValue()', supported),
  ioContext(16, 'context.write', 'write(Object, Object)', supported),
  attemptContext(17, 'context.get-counter-enum', 'getCounter(Enum)', supported),
  attemptContext(18, 'context.get-counter', 'getCounter(String, String)', supported),
  attemptContext(19, 'context.set-status', 'setStatus(String)', noOp(task.statusText)),
  attemptContext(20, 'context.get-status', 'getStatus()', noOp(task.statusText)),
  attemptContext(21, 'context.get-task-attempt-id', 'getTaskAttemptID()', throws(task.attemptId)),
  attemptContext(22, 'context.get-progress', 'getProgress()', throws(task.progress)),
  attemptContext(23, 'context.progress', 'progress()', supported),
  counter(238, 'counter.get-display-name', 'getDisplayName()', supported),
  counter(239, 'counter.get-name', 'getName()', supported),
  counter(240, 'counter.get-value', 'getValue()', supported),
  counter(241, 'counter.increment', 'increment(long)', supported),
  counter(242, 'counter.set-value', 'setValue(long)', supported),
  counter(243, 'counter.set-display-name', 'setDisplayName(String)', supported),
];
