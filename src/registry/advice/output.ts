import { withMappingHelp, withPort } from '../pointers.js';
import { type Advice, type Guidance, type WayOut, when } from './advice.js';
import { database } from './libraries.js';

/** Hadoop's own formats, in both API generations. */
function stock(...names: readonly string[]): string[] {
  return names.flatMap((name) => [`mapreduce.lib.output.${name}`, `mapred.${name}`, `mapred.lib.${name}`]);
}

const ownWriter: WayOut = {
  remedy: withPort('own-formats', {
    en: 'Drop the output format and its writer: format records in the reducer and emit them as usual, or through MultipleOutputs, which is supported. A later step then reads them as lines of text. Otherwise port to the native OutputUtils.addTable.',
    zh: '去掉输出格式及其 RecordWriter：在 Reducer 中格式化记录后照常输出，或使用受支持的 MultipleOutputs。之后的步骤会把它们读成文本行。否则须改写为原生 API 的 OutputUtils.addTable。',
  }),
  fix: 'port',
};

/** What an output format calls goes when the format does. */
export const inOwnFormat = when(
  { within: ['mapreduce.OutputFormat', 'mapreduce.RecordWriter', 'mapred.OutputFormat', 'mapred.RecordWriter'] },
  ownWriter,
);

const noOutput: WayOut = {
  remedy: withMappingHelp({
    en: 'Set an output path in place of this line, and give it a mapping entry whose tableInfos names a scratch table.',
    zh: '把这一行改为设置一个输出路径，并在表映射中为它添加条目，让 tableInfos 指向一张临时表。',
  }),
  fix: 'change',
  impact: 'risky',
};

export const typedColumns: Guidance = {
  remedy: withMappingHelp({
    en: "Take this setting out. In the output path's mapping entry, use BinaryFileResolver, and name the job's output classes in binary.resolver.input.key.class and binary.resolver.input.value.class. A later step that reads the path then gets lines of text, keyed by a LongWritable, and not these classes: make its mapper parse them.",
    zh: '去掉该设置。在表映射的输出路径条目中使用 BinaryFileResolver，并把作业的输出类型填入 binary.resolver.input.key.class 和 binary.resolver.input.value.class。之后读取该路径的步骤得到的将是以 LongWritable 为键的文本行，而不再是这些类型：请让它的 Mapper 解析文本。',
  }),
  fix: 'review',
  impact: 'risky',
};

export const outputFormat: Advice = {
  effect: {
    en: "The table mapping's resolver, not this class, decides how the output is written.",
    zh: '输出如何写入由表映射中的 resolver 决定，与这个类无关。',
  },
  remedy: withPort('own-formats', {
    en: "Take this setting out, and do any formatting in the reducer. BinaryFileResolver in the output path's mapping entry writes the key and the value as columns, and a later step reads them as lines of text. Otherwise port to the native OutputUtils.addTable.",
    zh: '去掉该设置，格式化工作放到 Reducer 中。表映射的输出路径条目中的 BinaryFileResolver 会把键和值写成列，之后的步骤会把它们读成文本行。否则须改写为原生 API 的 OutputUtils.addTable。',
  }),
  fix: 'review',
  impact: 'risky',
  cases: [
    when({ given: 'own' }, { ...ownWriter, impact: 'risky' }),
    when({ given: stock('NullOutputFormat') }, noOutput),
    when({ given: stock('SequenceFileOutputFormat', 'MapFileOutputFormat') }, typedColumns),
    when(
      { given: ['mapreduce.lib.db.DBOutputFormat', 'mapred.lib.db.DBOutputFormat'] },
      { ...database, impact: 'risky' },
    ),
  ],
};

const lazyText: WayOut = {
  remedy: {
    en: "Delete this line: it only keeps Hadoop's default format from leaving empty files, and the output is a table.",
    zh: '删除这一行：它只是避免 Hadoop 的默认格式留下空文件，而输出是表。',
  },
  fix: 'delete',
  impact: 'harmless',
};

export const lazyOutputFormat: Advice = {
  ...outputFormat,
  cases: [when({ given: stock('TextOutputFormat') }, lazyText), ...(outputFormat.cases ?? [])],
};

export const separator: Guidance = {
  remedy: {
    en: 'The key and the value become columns. Choose the separator when you export the table, or join them in the reducer, and take this setting out.',
    zh: '键和值会写成不同的列。请在导出表时指定分隔符，或在 Reducer 中自行拼接，然后去掉该设置。',
  },
  fix: 'review',
};

export const fileNames: Guidance = {
  remedy: withMappingHelp({
    en: "Take this setting out. The output has no files: whatever looks for them must read the table that tableInfos names in the output path's mapping entry.",
    zh: '去掉该设置。输出没有文件：查找这些文件的程序须改为读取表映射中输出路径条目的 tableInfos 所指的表。',
  }),
  fix: 'review',
};

export const ownOutputFormat: Advice = {
  effect: {
    en: "The output is a table, written through the table mapping's resolver.",
    zh: '输出是表，由表映射中的 resolver 写入。',
  },
  ...ownWriter,
};

export const sideFiles: Guidance = {
  remedy: {
    en: 'A task has no work folder to write files in. Emit those records through MultipleOutputs, which is supported.',
    zh: '任务没有可写文件的工作目录。请改用受支持的 MultipleOutputs 输出这些记录。',
  },
  fix: 'port',
  cases: [inOwnFormat],
};

export const committer: Advice = {
  effect: { en: 'The job cannot take part in committing its output table.', zh: '作业无法干预输出表的提交过程。' },
  remedy: {
    en: "Drop the committer. Do the job's setup and cleanup in the driver, before and after the job runs, and a task's in the mapper or reducer.",
    zh: '去掉 committer。作业级的准备和清理放到驱动程序中作业运行的前后，任务级的放到 Mapper 或 Reducer 中。',
  },
  fix: 'port',
  cases: [inOwnFormat, when({ named: /^getOutputCommitter$/ }, sideFiles)],
};

export const setupCleanup: Advice = {
  effect: {
    en: "The switch for a committer's setup and cleanup is ignored.",
    zh: 'committer 的准备和清理开关会被忽略。',
  },
  remedy: {
    en: 'Delete this line, or leave it: the job has no committer of its own there.',
    zh: '可删除也可保留：作业在那里没有自己的 committer。',
  },
  fix: 'delete',
  impact: 'harmless',
};
