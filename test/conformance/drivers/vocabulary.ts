// What the idioms' placeholders stand for in each API.
export type Api = 'mapreduce' | 'mapred';
export const APIS: readonly Api[] = ['mapreduce', 'mapred'];

const OLD = 'org.apache.hadoop.mapred';
const NEW = 'org.apache.hadoop.mapreduce';

export const IMPORTS = [
  ...['io', 'lang.reflect', 'util', 'util.concurrent', 'util.concurrent.atomic', 'util.function'].map(
    (name) => `java.${name}.*`,
  ),
  ...['conf.*', 'fs.Path', 'io.*', 'util.*'].map((name) => `org.apache.hadoop.${name}`),
  ...['*', 'lib.input.*', 'lib.output.*'].map((name) => `${NEW}.${name}`),
  `${OLD}.JobClient`,
  `${OLD}.JobConf`,
  'java.io.Closeable',
];

export const WORDS: Record<Api, Record<string, string>> = {
  mapreduce: {
    J: 'Job',
    C: 'job.getConfiguration()',
    NEW: 'Job.getInstance',
    SUBMIT: 'job.waitForCompletion(false);',
    MAP_A: 'MapA',
    MAP_B: 'MapB',
    REDUCE: 'Reduce',
    PARTITION: 'Partition',
    MAPPER_KEY: 'mapreduce.job.map.class',
    IDENTITY_REDUCER: 'Reducer',
    HASH_PARTITIONER: `${NEW}.lib.partition.HashPartitioner`,
    INPUT: 'FileInputFormat',
    OUTPUT: 'FileOutputFormat',
    TEXT_INPUT: 'TextInputFormat',
    TEXT_OUTPUT: 'TextOutputFormat',
    LIB_INPUT: `${NEW}.lib.input`,
    LIB_OUTPUT: `${NEW}.lib.output`,
  },
  mapred: {
    J: 'JobConf',
    C: 'job',
    NEW: 'new JobConf',
    SUBMIT: 'JobClient.runJob(job);',
    MAP_A: 'OldMapA',
    MAP_B: 'OldMapB',
    REDUCE: 'OldReduce',
    PARTITION: 'OldPartition',
    MAPPER_KEY: 'mapred.mapper.class',
    IDENTITY_REDUCER: `${OLD}.lib.IdentityReducer`,
    HASH_PARTITIONER: `${OLD}.lib.HashPartitioner`,
    INPUT: `${OLD}.FileInputFormat`,
    OUTPUT: `${OLD}.FileOutputFormat`,
    TEXT_INPUT: `${OLD}.TextInputFormat`,
    TEXT_OUTPUT: `${OLD}.TextOutputFormat`,
    LIB_INPUT: `${OLD}.lib`,
    LIB_OUTPUT: `${OLD}.lib`,
  },
};

/** Calls that MaxCompute refuses and that change no step, by the type of `job`. */
export const BLOCKING_STATEMENTS = {
  Job: ['job.createSymlink();', 'job.setCancelDelegationTokenUponJobCompletion(true);'],
  JobConf: ['job.setQueueName("default");', 'job.setKeepFailedTaskFiles(false);'],
  TaskAttemptContext: ['job.getProgress();', 'job.getTaskAttemptID();'],
};

/** Only a task may not do this. */
export const SANDBOXED_STATEMENT = 'new File("absent").exists();';
