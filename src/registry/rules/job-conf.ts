import * as cluster from '../advice/cluster.js';
import * as formats from '../advice/input-formats.js';
import * as monitoring from '../advice/monitoring.js';
import * as ordering from '../advice/ordering.js';
import * as output from '../advice/output.js';
import * as submission from '../advice/submission.js';
import * as task from '../advice/task.js';
import * as tuning from '../advice/tuning.js';
import * as cures from '../cures.js';
import { type Entry, rowsOf } from '../entry.js';
import { cured, noOp, supported, throws } from '../verdicts.js';

const row = rowsOf('mapred.JobConf');

export const jobConfEntries: readonly Entry[] = [
  row(162, 'job-conf.delete-local-files', 'deleteLocalFiles()', throws(submission.localFiles)),
  row(163, 'job-conf.delete-local-files-subdir', 'deleteLocalFiles(String)', throws(submission.localFiles)),
  row(164, 'job-conf.normalize-memory-config-value', 'normalizeMemoryConfigValue(long)', noOp(tuning.memoryValue)),
  row(165, 'job-conf.set-combiner-class', 'setCombinerClass(Class)', supported),
  row(166, 'job-conf.set-compress-map-output', 'setCompressMapOutput(boolean)', noOp(tuning.mapOutputCompression)),
  row(
    167,
    'job-conf.set-input-format',
    'setInputFormat(Class)',
    cured(throws(formats.inputFormat), cures.oldInputFormat),
  ),
  row(168, 'job-conf.set-jar', 'setJar(String)', cured(throws(submission.jobJar), cures.jar)),
  row(169, 'job-conf.set-jar-by-class', 'setJarByClass(Class)', cured(throws(submission.jobJar), cures.jar)),
  row(
    170,
    'job-conf.set-job-end-notification-uri',
    'setJobEndNotificationURI(String)',
    throws(monitoring.endNotification),
  ),
  row(171, 'job-conf.set-job-name', 'setJobName(String)', noOp(submission.jobName)),
  row(172, 'job-conf.set-job-priority', 'setJobPriority(JobPriority)', cured(throws(cluster.priority), cures.priority)),
  row(
    173,
    'job-conf.set-keep-failed-task-files',
    'setKeepFailedTaskFiles(boolean)',
    cured(throws(task.keptFiles), cures.keptFailedFiles),
  ),
  row(
    174,
    'job-conf.set-keep-task-files-pattern',
    'setKeepTaskFilesPattern(String)',
    cured(throws(task.keptFiles), cures.keptFilesPattern),
  ),
  row(
    175,
    'job-conf.set-key-field-comparator-options',
    'setKeyFieldComparatorOptions(String)',
    throws(ordering.keyFieldSort),
  ),
  row(
    176,
    'job-conf.set-key-field-partitioner-options',
    'setKeyFieldPartitionerOptions(String)',
    throws(ordering.keyFieldPartition),
  ),
  row(177, 'job-conf.set-map-debug-script', 'setMapDebugScript(String)', noOp(task.debugScript)),
  row(
    178,
    'job-conf.set-map-output-compressor-class',
    'setMapOutputCompressorClass(Class)',
    noOp(tuning.mapOutputCompression),
  ),
  row(179, 'job-conf.set-map-output-key-class', 'setMapOutputKeyClass(Class)', supported),
  row(180, 'job-conf.set-map-output-value-class', 'setMapOutputValueClass(Class)', supported),
  row(181, 'job-conf.set-mapper-class', 'setMapperClass(Class)', supported),
  row(182, 'job-conf.set-map-runner-class', 'setMapRunnerClass(Class)', cured(throws(task.mapRunner), cures.mapRunner)),
  row(183, 'job-conf.set-map-speculative-execution', 'setMapSpeculativeExecution(boolean)', noOp(tuning.speculation)),
  row(184, 'job-conf.set-max-map-attempts', 'setMaxMapAttempts(int)', noOp(tuning.attempts)),
  row(
    185,
    'job-conf.set-max-map-task-failures-percent',
    'setMaxMapTaskFailuresPercent(int)',
    noOp(tuning.failureTolerance),
  ),
  row(186, 'job-conf.set-max-physical-memory-for-task', 'setMaxPhysicalMemoryForTask(long)', noOp(tuning.memory)),
  row(187, 'job-conf.set-max-reduce-attempts', 'setMaxReduceAttempts(int)', noOp(tuning.attempts)),
  row(
    188,
    'job-conf.set-max-reduce-task-failures-percent',
    'setMaxReduceTaskFailuresPercent(int)',
    noOp(tuning.failureTolerance),
  ),
  row(
    189,
    'job-conf.set-max-task-failures-per-tracker',
    'setMaxTaskFailuresPerTracker(int)',
    noOp(tuning.blacklisting),
  ),
  row(190, 'job-conf.set-max-virtual-memory-for-task', 'setMaxVirtualMemoryForTask(long)', noOp(tuning.memory)),
  row(191, 'job-conf.set-memory-for-map-task', 'setMemoryForMapTask(long)', supported),
  row(192, 'job-conf.set-memory-for-reduce-task', 'setMemoryForReduceTask(long)', supported),
  row(193, 'job-conf.set-num-map-tasks', 'setNumMapTasks(int)', supported),
  row(194, 'job-conf.set-num-reduce-tasks', 'setNumReduceTasks(int)', supported),
  row(195, 'job-conf.set-num-tasks-to-execute-per-jvm', 'setNumTasksToExecutePerJvm(int)', noOp(tuning.jvmReuse)),
  row(
    196,
    'job-conf.set-output-committer',
    'setOutputCommitter(Class)',
    cured(throws(output.committer), cures.committer),
  ),
  row(
    197,
    'job-conf.set-output-format',
    'setOutputFormat(Class)',
    cured(noOp(output.outputFormat), cures.oldOutputFormat),
  ),
  row(198, 'job-conf.set-output-key-class', 'setOutputKeyClass(Class)', supported),
  row(
    199,
    'job-conf.set-output-key-comparator-class',
    'setOutputKeyComparatorClass(Class)',
    throws(ordering.sortComparator),
  ),
  row(200, 'job-conf.set-output-value-class', 'setOutputValueClass(Class)', supported),
  row(
    201,
    'job-conf.set-output-value-grouping-comparator',
    'setOutputValueGroupingComparator(Class)',
    throws(ordering.groupingComparator),
  ),
  row(202, 'job-conf.set-partitioner-class', 'setPartitionerClass(Class)', supported),
  row(203, 'job-conf.set-profile-enabled', 'setProfileEnabled(boolean)', noOp(task.profiling)),
  row(204, 'job-conf.set-profile-params', 'setProfileParams(String)', noOp(task.profiling)),
  row(205, 'job-conf.set-profile-task-range', 'setProfileTaskRange(boolean, String)', noOp(task.profiling)),
  row(206, 'job-conf.set-queue-name', 'setQueueName(String)', cured(throws(cluster.queueName), cures.queueName)),
  row(207, 'job-conf.set-reduce-debug-script', 'setReduceDebugScript(String)', noOp(task.debugScript)),
  row(208, 'job-conf.set-reducer-class', 'setReducerClass(Class)', supported),
  row(
    209,
    'job-conf.set-reduce-speculative-execution',
    'setReduceSpeculativeExecution(boolean)',
    noOp(tuning.speculation),
  ),
  row(210, 'job-conf.set-session-id', 'setSessionId(String)', noOp(cluster.session)),
  row(
    211,
    'job-conf.set-speculative-execution',
    'setSpeculativeExecution(boolean)',
    cured(throws(tuning.speculationSwitch), cures.speculation),
  ),
  row(212, 'job-conf.set-use-new-mapper', 'setUseNewMapper(boolean)', supported),
  row(213, 'job-conf.set-use-new-reducer', 'setUseNewReducer(boolean)', supported),
  row(214, 'job-conf.set-user', 'setUser(String)', noOp(cluster.user)),
  row(215, 'job-conf.set-working-directory', 'setWorkingDirectory(Path)', noOp(submission.workingDirectory)),
];
