import * as input from '../advice/input.js';
import * as task from '../advice/task.js';
import * as tuning from '../advice/tuning.js';
import { type Entry, keyRow } from '../entry.js';
import { noOp } from '../verdicts.js';

export const taskKeyEntries: readonly Entry[] = [
  keyRow(103, 'mapreduce.map.java.opts', noOp(tuning.javaOptions)),
  keyRow(104, 'mapreduce.reduce.java.opts', noOp(tuning.javaOptions)),
  keyRow(105, 'mapreduce.map.memory.mb', noOp(tuning.memory)),
  keyRow(106, 'mapreduce.reduce.memory.mb', noOp(tuning.memory)),
  keyRow(107, 'mapreduce.task.io.sort.mb', noOp(tuning.shuffle)),
  keyRow(108, 'mapreduce.map.sort.spill.percent', noOp(tuning.shuffle)),
  keyRow(109, 'mapreduce.task.io.sort.factor', noOp(tuning.shuffle), 'mapreduce.task.io.soft.factor'),
  keyRow(
    110,
    'mapreduce.reduce.merge.inmem.threshold',
    noOp(tuning.shuffle),
    'mapreduce.reduce.merge.inmem.thresholds',
  ),
  keyRow(111, 'mapreduce.reduce.shuffle.merge.percent', noOp(tuning.shuffle)),
  keyRow(112, 'mapreduce.reduce.shuffle.input.buffer.percent', noOp(tuning.shuffle)),
  keyRow(113, 'mapreduce.reduce.input.buffer.percent', noOp(tuning.shuffle)),
  keyRow(114, 'mapreduce.job.id', noOp(task.identityKeys)),
  keyRow(115, 'mapreduce.job.jar', noOp(task.jarKey)),
  keyRow(116, 'mapreduce.job.local.dir', noOp(task.localFolderKey)),
  keyRow(117, 'mapreduce.task.id', noOp(task.identityKeys)),
  keyRow(118, 'mapreduce.task.attempt.id', noOp(task.identityKeys)),
  keyRow(119, 'mapreduce.task.ismap', noOp(task.identityKeys), 'mapreduce.task.is.map'),
  keyRow(120, 'mapreduce.task.partition', noOp(task.identityKeys)),
  keyRow(121, 'mapreduce.map.input.file', noOp(input.splitFileKey)),
  keyRow(122, 'mapreduce.map.input.start', noOp(input.splitRangeKeys)),
  keyRow(123, 'mapreduce.map.input.length', noOp(input.splitRangeKeys)),
  keyRow(124, 'mapreduce.task.output.dir', noOp(task.workFolderKey)),
];
