import type { Guidance } from '../advice/advice.js';
import * as cache from '../advice/cache.js';
import * as input from '../advice/input.js';
import * as formats from '../advice/input-formats.js';
import * as monitoring from '../advice/monitoring.js';
import * as ordering from '../advice/ordering.js';
import * as output from '../advice/output.js';
import * as task from '../advice/task.js';
import { type Entry, entry, membersOf, type Targets } from '../entry.js';
import { settingOf } from '../reasons.js';
import { inferred } from '../verdicts.js';

/** Setting a key throws nothing by itself, so the claim is only that the feature is missing. */
function barred(id: string, rows: readonly number[], targets: Targets, setter: string, advice: Guidance): Entry {
  return entry(`setting.${id}`, rows, targets, inferred('unsupported', settingOf(setter), advice));
}

function ignored(id: string, row: number, key: string, setter: string, advice: Guidance): Entry {
  return entry(`setting.${id}`, [row], { keys: [key] }, inferred('no-op', settingOf(setter), advice));
}

const PARTITION = 'mapreduce.lib.partition';

/** Other ways to make the setting that a listed setter makes, where losing it changes what the job does. */
export const setterKeyEntries: readonly Entry[] = [
  ignored('input-format', 71, 'mapreduce.job.inputformat.class', 'Job.setInputFormatClass', formats.inputFormat),
  barred(
    'output-format',
    [83],
    { keys: ['mapreduce.job.outputformat.class'] },
    'Job.setOutputFormatClass',
    output.outputFormat,
  ),
  barred(
    'sort-comparator',
    [94, 199],
    { keys: ['mapreduce.job.output.key.comparator.class'] },
    'Job.setSortComparatorClass',
    ordering.sortComparator,
  ),
  barred(
    'old-input-format',
    [167],
    { keys: ['mapred.input.format.class'] },
    'JobConf.setInputFormat',
    formats.inputFormat,
  ),
  barred(
    'end-notification',
    [170],
    { keys: ['mapreduce.job.end-notification.url'] },
    'JobConf.setJobEndNotificationURI',
    monitoring.endNotification,
  ),
  barred(
    'key-field-sort',
    [175],
    {
      members: membersOf(
        `${PARTITION}.KeyFieldBasedComparator`,
        'setKeyFieldComparatorOptions(Job, String)',
        'COMPARATOR_OPTIONS',
      ),
      keys: ['mapreduce.partition.keycomparator.options'],
    },
    'JobConf.setKeyFieldComparatorOptions',
    ordering.keyFieldSort,
  ),
  barred(
    'key-field-partition',
    [176],
    {
      members: membersOf(
        `${PARTITION}.KeyFieldBasedPartitioner`,
        'setKeyFieldPartitionerOptions(Job, String)',
        'PARTITIONER_OPTIONS',
      ),
      keys: ['mapreduce.partition.keypartitioner.options'],
    },
    'JobConf.setKeyFieldPartitionerOptions',
    ordering.keyFieldPartition,
  ),
  barred('map-runner', [182], { keys: ['mapred.map.runner.class'] }, 'JobConf.setMapRunnerClass', task.mapRunner),
  barred(
    'output-committer',
    [196],
    { keys: ['mapred.output.committer.class'] },
    'JobConf.setOutputCommitter',
    output.committer,
  ),
  ignored('old-output-format', 197, 'mapred.output.format.class', 'JobConf.setOutputFormat', output.outputFormat),
  barred(
    'input-path-filter',
    [216],
    { keys: ['mapreduce.input.pathFilter.class'] },
    'FileInputFormat.setInputPathFilter',
    input.fileChoice,
  ),
  // Hadoop turns the `tmp` keys, which -libjars, -files and -archives set, into these calls when it submits the job.
  barred(
    'cache-class-path',
    [253, 257],
    { keys: ['mapreduce.job.classpath.files', 'mapreduce.job.classpath.archives', 'tmpjars'] },
    'DistributedCache.addFileToClassPath',
    cache.classPath,
  ),
  barred(
    'cache-files',
    [255, 256],
    { keys: ['tmpfiles', 'tmparchives'] },
    'DistributedCache.addCacheFile',
    cache.files,
  ),
];
