import type { Cure, Setting } from '../model/rule.js';
import { HADOOP_PACKAGE } from './names.js';

// Each cure follows from what the call does in Hadoop 2.7.2's source. These have none, although they look like tuning:
// a split size decides which records share a mapper, LazyOutputFormat which files exist, and an end notification or
// deleteLocalFiles acts outside the job.

function dropDefault(key: string, type: string): Cure {
  return { kind: 'drop-default', key, value: HADOOP_PACKAGE + type };
}

function dropCall(keys: readonly string[], ...getters: readonly string[]): Cure {
  return { kind: 'drop-call', writes: { keys, getters } };
}

export const inputFormat = dropDefault('mapreduce.job.inputformat.class', 'mapreduce.lib.input.TextInputFormat');
export const outputFormat = dropDefault('mapreduce.job.outputformat.class', 'mapreduce.lib.output.TextOutputFormat');
export const oldInputFormat = dropDefault('mapred.input.format.class', 'mapred.TextInputFormat');
export const oldOutputFormat = dropDefault('mapred.output.format.class', 'mapred.TextOutputFormat');
export const mapRunner = dropDefault('mapred.map.runner.class', 'mapred.MapRunner');
export const committer = dropDefault('mapred.output.committer.class', 'mapred.FileOutputCommitter');

const JAR: Setting = { keys: ['mapreduce.job.jar'], getters: ['mapred/JobConf.getJar', 'mapreduce/JobContext.getJar'] };

export const jarArgument: Cure = { kind: 'drop-jar-class', writes: JAR };
export const jar: Cure = { kind: 'drop-call', writes: JAR };

/** For a query, or a method with an empty body. */
export const noEffect = dropCall([]);

export const priority = dropCall(
  ['mapreduce.job.priority'],
  'mapred/JobConf.getJobPriority',
  'mapreduce/Job.getPriority',
);
export const queueName = dropCall(['mapreduce.job.queuename'], 'mapred/JobConf.getQueueName');
export const reservation = dropCall(['mapreduce.job.reservation.id'], 'mapreduce/Job.getReservationId');
export const tokenCancellation = dropCall(['mapreduce.job.complete.cancel.delegation.tokens']);
export const speculation = dropCall(
  ['mapreduce.map.speculative', 'mapreduce.reduce.speculative'],
  'mapred/JobConf.getSpeculativeExecution',
  'mapred/JobConf.getMapSpeculativeExecution',
  'mapred/JobConf.getReduceSpeculativeExecution',
);
export const keptFailedFiles = dropCall(
  ['mapreduce.task.files.preserve.failedtasks'],
  'mapred/JobConf.getKeepFailedTaskFiles',
);
export const keptFilesPattern = dropCall(
  ['mapreduce.task.files.preserve.filepattern'],
  'mapred/JobConf.getKeepTaskFilesPattern',
);
export const outputFilter = dropCall(
  ['mapreduce.client.output.filter'],
  'mapreduce/Job.getTaskOutputFilter',
  'mapred/JobClient.getTaskOutputFilter',
);
