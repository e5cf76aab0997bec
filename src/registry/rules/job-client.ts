import * as cluster from '../advice/cluster.js';
import * as monitoring from '../advice/monitoring.js';
import * as submission from '../advice/submission.js';
import * as cures from '../cures.js';
import { type Entry, rowsOf } from '../entry.js';
import { cured, noOp, supported, throws } from '../verdicts.js';

const row = rowsOf('mapred.JobClient');

export const jobClientEntries: readonly Entry[] = [
  row(125, 'job-client.cancel-delegation-token', 'cancelDelegationToken(Token)', throws(cluster.tokens)),
  row(126, 'job-client.close', 'close()', noOp(submission.clientClose)),
  row(127, 'job-client.display-tasks', 'displayTasks(JobID, String, String)', throws(monitoring.taskReports)),
  row(128, 'job-client.get-all-jobs', 'getAllJobs()', throws(cluster.otherJobs)),
  row(129, 'job-client.get-cleanup-task-reports', 'getCleanupTaskReports(JobID)', throws(monitoring.taskReports)),
  row(130, 'job-client.get-cluster-status', 'getClusterStatus()', throws(cluster.capacity)),
  row(131, 'job-client.get-cluster-status-detailed', 'getClusterStatus(boolean)', throws(cluster.capacity)),
  row(132, 'job-client.get-default-maps', 'getDefaultMaps()', throws(cluster.capacity)),
  row(133, 'job-client.get-default-reduces', 'getDefaultReduces()', throws(cluster.capacity)),
  row(134, 'job-client.get-delegation-token', 'getDelegationToken(Text)', throws(cluster.tokens)),
  row(135, 'job-client.get-fs', 'getFs()', throws(submission.stagingFiles)),
  row(136, 'job-client.get-job', 'getJob(JobID)', throws(monitoring.attach)),
  row(137, 'job-client.get-job-by-string', 'getJob(String)', throws(monitoring.attach)),
  row(138, 'job-client.get-jobs-from-queue', 'getJobsFromQueue(String)', throws(cluster.queues)),
  row(139, 'job-client.get-map-task-reports', 'getMapTaskReports(JobID)', throws(monitoring.taskReports)),
  row(140, 'job-client.get-map-task-reports-by-string', 'getMapTaskReports(String)', throws(monitoring.taskReports)),
  row(141, 'job-client.get-queue-acls-for-current-user', 'getQueueAclsForCurrentUser()', throws(cluster.queues)),
  row(142, 'job-client.get-queue-info', 'getQueueInfo(String)', throws(cluster.queues)),
  row(143, 'job-client.get-queues', 'getQueues()', throws(cluster.queues)),
  row(144, 'job-client.get-reduce-task-reports', 'getReduceTaskReports(JobID)', throws(monitoring.taskReports)),
  row(
    145,
    'job-client.get-reduce-task-reports-by-string',
    'getReduceTaskReports(String)',
    throws(monitoring.taskReports),
  ),
  row(146, 'job-client.get-setup-task-reports', 'getSetupTaskReports(JobID)', throws(monitoring.taskReports)),
  row(147, 'job-client.get-staging-area-dir', 'getStagingAreaDir()', throws(submission.stagingFiles)),
  row(148, 'job-client.get-system-dir', 'getSystemDir()', throws(submission.stagingFiles)),
  row(
    149,
    'job-client.get-task-output-filter',
    'getTaskOutputFilter()',
    cured(throws(monitoring.outputFilter), cures.noEffect),
  ),
  row(
    150,
    'job-client.get-task-output-filter-conf',
    'getTaskOutputFilter(JobConf)',
    cured(throws(monitoring.outputFilter), cures.noEffect),
  ),
  row(151, 'job-client.init', 'init(JobConf)', throws(submission.clientInit)),
  row(152, 'job-client.is-job-dir-valid', 'isJobDirValid(Path, FileSystem)', throws(submission.stagingFiles)),
  row(153, 'job-client.jobs-to-complete', 'jobsToComplete()', throws(cluster.otherJobs)),
  row(
    154,
    'job-client.monitor-and-print-job',
    'monitorAndPrintJob(JobConf, RunningJob)',
    throws(monitoring.monitorOldApi),
  ),
  row(155, 'job-client.renew-delegation-token', 'renewDelegationToken(Token)', throws(cluster.tokens)),
  row(156, 'job-client.run', 'run(String[])', throws(submission.commandLine)),
  row(157, 'job-client.run-job', 'runJob(JobConf)', supported),
  row(
    158,
    'job-client.set-task-output-filter',
    'setTaskOutputFilter(JobClient.TaskStatusFilter)',
    cured(throws(monitoring.outputFilter), cures.outputFilter),
  ),
  row(
    159,
    'job-client.set-task-output-filter-conf',
    'setTaskOutputFilter(JobConf, JobClient.TaskStatusFilter)',
    cured(throws(monitoring.outputFilter), cures.outputFilter),
  ),
  row(160, 'job-client.submit-job', 'submitJob(JobConf)', supported),
  row(161, 'job-client.submit-job-file', 'submitJob(String)', throws(submission.jobFile)),
];
