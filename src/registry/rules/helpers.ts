import * as input from '../advice/input.js';
import * as libraries from '../advice/libraries.js';
import * as output from '../advice/output.js';
import * as submission from '../advice/submission.js';
import * as cures from '../cures.js';
import { type Entry, entry, membersOf } from '../entry.js';
import { implementedWith } from '../reasons.js';
import { cured, inferred } from '../verdicts.js';

const AGGREGATOR_JOBS = [
  'createValueAggregatorJob(String[], Class[])',
  'createValueAggregatorJobs(String[])',
  'createValueAggregatorJobs(String[], Class[])',
  'main(String[])',
];

const NEW_AGGREGATOR = membersOf(
  'mapreduce.lib.aggregate.ValueAggregatorJob',
  ...AGGREGATOR_JOBS,
  'createValueAggregatorJob(Configuration, String[])',
);

const OLD_AGGREGATOR = membersOf(
  'mapred.lib.aggregate.ValueAggregatorJob',
  ...AGGREGATOR_JOBS,
  'createValueAggregatorJob(String[])',
  'createValueAggregatorJob(String[], Class)',
  'createValueAggregatorJob(String[], Class[], Class)',
);

const PIPES = membersOf(
  'mapred.pipes.Submitter',
  'submitJob(JobConf)',
  'runJob(JobConf)',
  'jobSubmit(JobConf)',
  'run(String[])',
  'main(String[])',
);

const SAMPLERS = [
  'mapreduce.lib.partition.InputSampler#writePartitionFile(Job, InputSampler.Sampler)',
  'mapred.lib.InputSampler#writePartitionFile(JobConf, InputSampler.Sampler)',
];

const WORK_PATHS = membersOf(
  'mapreduce.lib.output.FileOutputFormat',
  'getWorkOutputPath(TaskInputOutputContext)',
  'getPathForWorkFile(TaskInputOutputContext, String, String)',
);

const OLD_WORK_PATHS = membersOf(
  'mapred.FileOutputFormat',
  'getWorkOutputPath(JobConf)',
  'getTaskOutputPath(JobConf, String)',
  'getPathForCustomFile(JobConf, String)',
  'getUniqueName(JobConf, String)',
);

/** Unlisted helpers whose code in Hadoop 2.7.2 goes through a listed API whenever it does its work. */
export const helperEntries: readonly Entry[] = [
  entry(
    'lazy-output-format.set-output-format-class',
    [83],
    { members: ['mapreduce.lib.output.LazyOutputFormat#setOutputFormatClass(Job, Class)'] },
    inferred('throws', implementedWith('Job.setOutputFormatClass'), output.lazyOutputFormat),
  ),
  entry(
    'lazy-output-format.old-set-output-format-class',
    [197],
    { members: ['mapred.lib.LazyOutputFormat#setOutputFormatClass(JobConf, Class)'] },
    inferred('no-op', implementedWith('JobConf.setOutputFormat'), output.lazyOutputFormat),
  ),
  entry(
    'job-conf.constructor-with-class',
    [169],
    { members: membersOf('mapred.JobConf', '<init>(Class)', '<init>(Configuration, Class)') },
    cured(inferred('throws', implementedWith('JobConf.setJarByClass'), submission.jobJarArgument), cures.jarArgument),
  ),
  entry(
    'value-aggregator-job.create',
    [83],
    { members: NEW_AGGREGATOR },
    inferred('throws', implementedWith('Job.setOutputFormatClass'), libraries.aggregator),
  ),
  entry(
    'value-aggregator-job.old-create',
    [167],
    { members: OLD_AGGREGATOR },
    inferred('throws', implementedWith('JobConf.setInputFormat'), libraries.aggregator),
  ),
  entry(
    'pipes.submit',
    [277],
    { members: PIPES },
    inferred('throws', implementedWith('DistributedCache.setCacheFiles'), libraries.pipes),
  ),
  entry(
    'input-sampler.write-partition-file',
    [221],
    { members: SAMPLERS },
    inferred('throws', implementedWith('RecordReader'), input.sampling),
  ),
  entry(
    'file-output-format.work-path',
    [14],
    { members: WORK_PATHS },
    inferred('throws', implementedWith('context.getOutputCommitter'), output.sideFiles),
  ),
  entry(
    'file-output-format.get-unique-file',
    [21],
    { members: ['mapreduce.lib.output.FileOutputFormat#getUniqueFile(TaskAttemptContext, String, String)'] },
    inferred('throws', implementedWith('context.getTaskAttemptID'), output.sideFiles),
  ),
  entry(
    'file-output-format.old-work-path',
    [118, 120, 124],
    { members: OLD_WORK_PATHS },
    inferred(
      'risk',
      {
        en: "it reads the task's id or work folder from keys that are no-ops, and without them throws or returns null",
        zh: '它从空实现的配置项中读取任务 ID 或工作目录，读不到时会抛异常或返回 null',
      },
      output.sideFiles,
    ),
  ),
];
