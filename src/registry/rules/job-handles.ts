import type { Advice } from '../advice/advice.js';
import * as cluster from '../advice/cluster.js';
import * as monitoring from '../advice/monitoring.js';
import * as submission from '../advice/submission.js';
import * as cures from '../cures.js';
import { type Entry, entry, membersOf } from '../entry.js';
import { implementedWith, reachableBlock } from '../reasons.js';
import { cured, inferred } from '../verdicts.js';

/** A `RunningJob` wraps a `Job`, and passes these calls on to it. */
function runningJob(
  id: string,
  rows: readonly number[],
  members: readonly string[],
  status: 'throws' | 'unsupported',
  jobMethod: string,
  advice: Advice,
): Entry {
  const verdict = inferred(status, implementedWith(`Job.${jobMethod}`), advice);
  return entry(`running-job.${id}`, rows, { members: membersOf('mapred.RunningJob', ...members) }, verdict);
}

/** `Cluster` is the new API's `JobClient`. */
function clusterQuery(
  id: string,
  rows: readonly number[],
  members: readonly string[],
  clientMethod: string,
  advice: Advice,
): Entry {
  const verdict = inferred('throws', reachableBlock(`JobClient.${clientMethod}`), advice);
  return entry(`cluster.${id}`, rows, { members: membersOf('mapreduce.Cluster', ...members) }, verdict);
}

/** The table lists `Job` and `JobClient`, but not the other API generation's way to ask the same things. */
export const jobHandleEntries: readonly Entry[] = [
  runningJob(
    'cleanup-progress',
    [28],
    ['cleanupProgress()'],
    'unsupported',
    'cleanupProgress',
    monitoring.phaseProgress,
  ),
  runningJob(
    'kill-task',
    [30, 61],
    ['killTask(TaskAttemptID, boolean)', 'killTask(String, boolean)'],
    'unsupported',
    'killTask',
    monitoring.taskControl,
  ),
  runningJob('get-job-file', [41], ['getJobFile()'], 'throws', 'getJobFile', submission.stagingFiles),
  runningJob('get-job-state', [43], ['getJobState()'], 'throws', 'getJobState', monitoring.jobState),
  runningJob(
    'get-job-status',
    [49],
    ['getJobStatus()', 'getFailureInfo()'],
    'throws',
    'getStatus',
    monitoring.jobState,
  ),
  runningJob(
    'get-task-completion-events',
    [51],
    ['getTaskCompletionEvents(int)'],
    'throws',
    'getTaskCompletionEvents',
    monitoring.taskReports,
  ),
  runningJob(
    'get-task-diagnostics',
    [52],
    ['getTaskDiagnostics(TaskAttemptID)'],
    'throws',
    'getTaskDiagnostics',
    monitoring.taskReports,
  ),
  runningJob('is-retired', [57], ['isRetired()'], 'throws', 'isRetired', monitoring.jobState),
  entry(
    'running-job.set-job-priority',
    [87],
    { members: ['mapred.RunningJob#setJobPriority(String)'] },
    cured(inferred('throws', implementedWith('Job.setPriority'), cluster.priority), cures.priority),
  ),
  runningJob('setup-progress', [97], ['setupProgress()'], 'throws', 'setupProgress', monitoring.phaseProgress),
  clusterQuery(
    'delegation-tokens',
    [125, 134, 155],
    ['getDelegationToken(Text)', 'renewDelegationToken(Token)', 'cancelDelegationToken(Token)'],
    'getDelegationToken',
    cluster.tokens,
  ),
  clusterQuery('get-all-jobs', [128], ['getAllJobs()', 'getAllJobStatuses()'], 'getAllJobs', cluster.otherJobs),
  clusterQuery(
    'get-cluster-status',
    [130, 131],
    ['getClusterStatus()', 'getActiveTaskTrackers()', 'getBlackListedTaskTrackers()', 'getJobTrackerStatus()'],
    'getClusterStatus',
    cluster.capacity,
  ),
  clusterQuery(
    'staging-files',
    [135, 147, 148],
    ['getFileSystem()', 'getStagingAreaDir()', 'getSystemDir()'],
    'getStagingAreaDir',
    submission.stagingFiles,
  ),
  clusterQuery('get-job', [136], ['getJob(JobID)'], 'getJob', monitoring.attach),
  clusterQuery(
    'queues',
    [141, 142, 143],
    ['getQueueAclsForCurrentUser()', 'getQueue(String)', 'getQueues()', 'getRootQueues()', 'getChildQueues(String)'],
    'getQueues',
    cluster.queues,
  ),
];
