import * as cluster from '../advice/cluster.js';
import * as libraries from '../advice/libraries.js';
import * as task from '../advice/task.js';
import { type Entry, entry, keyRow, membersOf, type Targets } from '../entry.js';
import { noOp, supported, throws } from '../verdicts.js';

const PROFILING: Targets = {
  // The real keys are spelt out so that their deprecated spellings match too.
  keys: [
    'mapreduce.task.profile',
    'mapreduce.task.profile.maps',
    'mapreduce.task.profile.reduces',
    'mapreduce.task.profile.params',
    'mapreduce.task.profile.*',
  ],
};

const DEBUGGING: Targets = { keys: ['mapreduce.map.debug.script', 'mapreduce.reduce.debug.script'] };

const COMPRESSION: Targets = {
  packages: ['io.compress'],
  members: [
    ...membersOf(
      'mapreduce.lib.output.FileOutputFormat',
      'setCompressOutput(Job, boolean)',
      'getCompressOutput(JobContext)',
      'setOutputCompressorClass(Job, Class)',
      'getOutputCompressorClass(JobContext, Class)',
    ),
    ...membersOf(
      'mapred.FileOutputFormat',
      'setCompressOutput(JobConf, boolean)',
      'getCompressOutput(JobConf)',
      'setOutputCompressorClass(JobConf, Class)',
      'getOutputCompressorClass(JobConf, Class)',
    ),
  ],
  keys: [
    'mapreduce.output.fileoutputformat.compress',
    'mapreduce.output.fileoutputformat.compress.codec',
    'mapreduce.output.fileoutputformat.compress.type',
  ],
};

const SKIPPING: Targets = {
  types: ['mapred.SkipBadRecords'],
  keys: [
    'mapreduce.job.skiprecords',
    'mapreduce.job.skip.outdir',
    'mapreduce.task.skip.start.attempts',
    'mapreduce.map.skip.maxrecords',
    'mapreduce.map.skip.proc-count.auto-incr',
    'mapreduce.reduce.skip.maxgroups',
    'mapreduce.reduce.skip.proc-count.auto-incr',
  ],
};

const noAcls = throws(cluster.accessControl);

export const featureEntries: readonly Entry[] = [
  entry('type.isolation-runner', [281], { types: ['mapred.IsolationRunner'] }, throws(task.isolationRunner)),
  entry('feature.profiling', [282], PROFILING, noOp(task.profiling)),
  entry('feature.debugging', [283], DEBUGGING, noOp(task.debugScript)),
  entry('feature.compression', [284], COMPRESSION, supported),
  entry('feature.skip-bad-records', [285], SKIPPING, throws(task.badRecords)),
  keyRow(286, 'mapred.acls.enabled', noAcls),
  keyRow(287, 'mapreduce.job.acl-view-job', noAcls),
  keyRow(288, 'mapreduce.job.acl-modify-job', noAcls),
  keyRow(289, 'mapreduce.cluster.administrators', noAcls),
  entry('key.mapred.queue.acl-administer-jobs', [290], { keys: ['mapred.queue.*.acl-administer-jobs'] }, noAcls),
  entry('package.lib-db', [293, 297], { packages: ['mapreduce.lib.db'] }, throws(libraries.database)),
  entry('package.security', [294], { packages: ['mapreduce.security'] }, throws(cluster.tokens)),
  entry('package.lib-jobcontrol', [295], { packages: ['mapreduce.lib.jobcontrol'] }, throws(libraries.jobControl)),
  entry('package.lib-chain', [296], { packages: ['mapreduce.lib.chain'] }, throws(libraries.chain)),
];
