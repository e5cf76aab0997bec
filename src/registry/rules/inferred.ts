import type { Text } from '../../model/language.js';
import * as cache from '../advice/cache.js';
import * as input from '../advice/input.js';
import * as libraries from '../advice/libraries.js';
import * as monitoring from '../advice/monitoring.js';
import * as task from '../advice/task.js';
import * as tuning from '../advice/tuning.js';
import { type Entry, entry, membersOf, rowsOf } from '../entry.js';
import { HADOOP_PACKAGE } from '../names.js';
import { neededBy, reachableBlock } from '../reasons.js';
import { inferred, inferredSupported } from '../verdicts.js';

const LIKE_THE_EXAMPLE: Text = {
  en: "it sets a job's paths, as addInputPath and setOutputPath do in the vendor's WordCount example",
  zh: '它与官方 WordCount 示例中的 addInputPath、setOutputPath 一样，只是设置作业的路径',
};

const INPUT_PATHS = [
  ...membersOf(
    'mapreduce.lib.input.FileInputFormat',
    'addInputPaths(Job, String)',
    'setInputPaths(Job, String)',
    'setInputPaths(Job, Path[])',
  ),
  ...membersOf(
    'mapred.FileInputFormat',
    'addInputPath(JobConf, Path)',
    'addInputPaths(JobConf, String)',
    'setInputPaths(JobConf, String)',
    'setInputPaths(JobConf, Path[])',
  ),
];

const CACHE_GETTERS = membersOf(
  'mapreduce.JobContext',
  'getCacheFiles()',
  'getCacheArchives()',
  'getLocalCacheFiles()',
  'getLocalCacheArchives()',
  'getFileClassPaths()',
  'getArchiveClassPaths()',
  'getFileTimestamps()',
  'getArchiveTimestamps()',
  'getSymlink()',
);

const BUILT_IN_COUNTERS = [
  'mapreduce.TaskCounter',
  'mapreduce.JobCounter',
  'mapreduce.FileSystemCounter',
  'mapreduce.lib.input.FileInputFormatCounter',
  'mapreduce.lib.output.FileOutputFormatCounter',
  'mapred.Task$Counter',
  'mapred.JobInProgress$Counter',
];

const reporter = rowsOf('mapred.Reporter');

/** APIs that the table leaves out. Each entry cites the rows that it reasons from. */
export const inferredEntries: readonly Entry[] = [
  entry('file-input-format.input-paths', [], { members: INPUT_PATHS }, inferredSupported(LIKE_THE_EXAMPLE)),
  entry(
    'file-output-format.old-set-output-path',
    [],
    { members: ['mapred.FileOutputFormat#setOutputPath(JobConf, Path)'] },
    inferredSupported(LIKE_THE_EXAMPLE),
  ),
  entry(
    'mapper.cleanup',
    [4],
    { members: ['mapreduce.Mapper#cleanup(Mapper.Context)'] },
    inferredSupported(reachableBlock('Reducer.cleanup')),
  ),
  entry(
    'old-mapper.map',
    [1],
    { supertypes: ['mapred.Mapper'], members: ['mapred.Mapper#map(Object, Object, OutputCollector, Reporter)'] },
    inferredSupported(reachableBlock('mapreduce.Mapper.map')),
  ),
  entry(
    'old-reducer.reduce',
    [5],
    { supertypes: ['mapred.Reducer'], members: ['mapred.Reducer#reduce(Object, Iterator, OutputCollector, Reporter)'] },
    inferredSupported(reachableBlock('mapreduce.Reducer.reduce')),
  ),
  entry(
    'output-collector.collect',
    [16],
    { members: ['mapred.OutputCollector#collect(Object, Object)'] },
    inferredSupported(reachableBlock('context.write')),
  ),
  entry(
    'partitioner.subclass',
    [8],
    { supertypes: ['mapreduce.Partitioner', 'mapred.Partitioner'], members: ['mapreduce.Partitioner#<init>()'] },
    inferredSupported(neededBy('Partitioner.getPartition')),
  ),
  entry(
    'job.constructor',
    [35, 38],
    { members: membersOf('mapreduce.Job', '<init>()', '<init>(Configuration)', '<init>(Configuration, String)') },
    inferredSupported(reachableBlock('Job.getInstance')),
  ),
  reporter(
    9,
    'reporter.get-input-split',
    'getInputSplit()',
    inferred('throws', reachableBlock('context.getInputSplit'), input.inputSplit),
  ),
  reporter(
    17,
    'reporter.get-counter-enum',
    'getCounter(Enum)',
    inferredSupported(reachableBlock('context.getCounter')),
  ),
  reporter(
    18,
    'reporter.get-counter',
    'getCounter(String, String)',
    inferredSupported(reachableBlock('context.getCounter')),
  ),
  reporter(
    19,
    'reporter.set-status',
    'setStatus(String)',
    inferred('no-op', reachableBlock('context.setStatus'), task.statusText),
  ),
  reporter(
    22,
    'reporter.get-progress',
    'getProgress()',
    inferred('throws', reachableBlock('context.getProgress'), task.progress),
  ),
  reporter(23, 'reporter.progress', 'progress()', inferredSupported(reachableBlock('context.progress'))),
  entry(
    'context.cache-getters',
    [264, 265, 266, 267, 268, 270, 271, 272, 273],
    { members: CACHE_GETTERS },
    inferred('throws', reachableBlock('DistributedCache'), cache.files),
  ),
  entry(
    'key.mapred.child.java.opts',
    [103, 104],
    { keys: ['mapred.child.java.opts'] },
    inferred('no-op', reachableBlock('mapreduce.map.java.opts'), tuning.javaOptions),
  ),
  entry(
    'package.old-lib-db',
    [293],
    { packages: ['mapred.lib.db'] },
    inferred('throws', reachableBlock('mapreduce.lib.db'), libraries.database),
  ),
  entry(
    'package.old-jobcontrol',
    [295],
    { packages: ['mapred.jobcontrol'] },
    inferred('throws', reachableBlock('mapreduce.lib.jobcontrol'), libraries.jobControl),
  ),
  entry(
    'type.old-chain',
    [296],
    { types: ['mapred.lib.ChainMapper', 'mapred.lib.ChainReducer'] },
    inferred('throws', reachableBlock('mapreduce.lib.chain'), libraries.chain),
  ),
  entry(
    'type.multithreaded-mapper',
    [],
    { types: ['mapreduce.lib.map.MultithreadedMapper', 'mapred.lib.MultithreadedMapRunner'] },
    inferred(
      'risk',
      { en: 'it starts threads in the task, which the sandbox bars', zh: '它会在任务中启动线程，而沙箱禁止多线程' },
      libraries.multithreadedMapper,
    ),
  ),
  entry(
    'type.total-order-partitioner',
    [],
    { types: ['mapreduce.lib.partition.TotalOrderPartitioner', 'mapred.lib.TotalOrderPartitioner'] },
    inferred(
      'risk',
      {
        en: 'it reads its partition file in the task, and the sandbox bars file systems',
        zh: '它会在任务中读取分区文件，而沙箱禁止访问文件系统',
      },
      libraries.totalOrder,
    ),
  ),
  entry(
    'type.built-in-counters',
    [],
    // A counter's group is its class's name, and is often given as a string.
    { types: BUILT_IN_COUNTERS, keys: BUILT_IN_COUNTERS.map((type) => HADOOP_PACKAGE + type) },
    inferred(
      'risk',
      {
        en: "Hadoop's own runtime keeps these counters, and the vendor does not say that MaxCompute does, so they may read 0",
        zh: '这些计数器由 Hadoop 自身的运行时维护，官方没有说明 MaxCompute 也会维护，读到的值可能是 0',
      },
      monitoring.builtInCounters,
    ),
  ),
];
