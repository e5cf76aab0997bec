import * as input from '../advice/input.js';
import * as output from '../advice/output.js';
import { type Entry, entry, keyRow, rowsOf, type Targets } from '../entry.js';
import { supported, throws } from '../verdicts.js';

/** A type that the table names without a package, in both API generations. */
function both(name: string, newPackage = 'mapreduce', oldPackage = 'mapred'): Targets {
  return { types: [`${newPackage}.${name}`, `${oldPackage}.${name}`] };
}

const INPUT = 'mapreduce.lib.input';
const OUTPUT = 'mapreduce.lib.output';
const OLD_LIB = 'mapred.lib';
const committer = rowsOf('mapreduce.OutputCommitter', 'mapred.OutputCommitter');
const oldCommitter = rowsOf('mapred.OutputCommitter');
const noCommitter = throws(output.committer);

export const inputOutputEntries: readonly Entry[] = [
  entry(
    'type.file-input-format',
    [216],
    { ...both('FileInputFormat', INPUT), subclassStatics: true },
    throws(input.fileInputFormat),
  ),
  entry('type.text-input-format', [217], both('TextInputFormat', INPUT), supported),
  // Rows 218 and 219 each name a type and a key.
  entry('type.input-split', [218], both('InputSplit'), throws(input.inputSplit)),
  keyRow(218, 'mapred.min.split.size', throws(input.splitSize)),
  entry('type.file-split', [219], both('FileSplit', INPUT), throws(input.inputSplit)),
  keyRow(219, 'map.input.file', throws(input.inputSplit)),
  entry('type.record-writer', [220], both('RecordWriter'), throws(output.ownOutputFormat)),
  entry('type.record-reader', [221], both('RecordReader'), throws(input.recordReader)),
  entry('type.output-format', [222], both('OutputFormat'), throws(output.ownOutputFormat)),
  // A repeated signature is one row for each API generation.
  oldCommitter(223, 'output-committer.abort-job-status', 'abortJob(JobContext, int)', noCommitter),
  committer(224, 'output-committer.abort-job', 'abortJob(JobContext, JobStatus.State)', noCommitter),
  committer([225, 226], 'output-committer.abort-task', 'abortTask(TaskAttemptContext)', noCommitter),
  committer([227, 228], 'output-committer.cleanup-job', 'cleanupJob(JobContext)', noCommitter),
  committer([229, 230], 'output-committer.commit-job', 'commitJob(JobContext)', noCommitter),
  committer(231, 'output-committer.commit-task', 'commitTask(TaskAttemptContext)', noCommitter),
  committer([232, 233], 'output-committer.needs-task-commit', 'needsTaskCommit(TaskAttemptContext)', noCommitter),
  committer([234, 235], 'output-committer.setup-job', 'setupJob(JobContext)', noCommitter),
  committer([236, 237], 'output-committer.setup-task', 'setupTask(TaskAttemptContext)', noCommitter),
  entry('type.multiple-inputs', [291], both('MultipleInputs', INPUT, OLD_LIB), throws(input.multipleInputs)),
  entry('type.multiple-outputs', [292], both('MultipleOutputs', OUTPUT, OLD_LIB), supported),
];
