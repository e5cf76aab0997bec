import { withMappingHelp, withPort } from '../pointers.js';
import { type Advice, type Guidance, type WayOut, when } from './advice.js';
import { database } from './libraries.js';

/** A class below one of these is part of an input format, and goes when the format does. */
export const INPUT_FORMAT_TYPES = ['InputFormat', 'RecordReader', 'InputSplit'].flatMap((name) => [
  `mapreduce.${name}`,
  `mapred.${name}`,
]);

/** Hadoop's own formats, in both API generations. */
function stock(...names: readonly string[]): string[] {
  return names.flatMap((name) => [`mapreduce.lib.input.${name}`, `mapred.${name}`, `mapred.lib.${name}`]);
}

export const ownReader: WayOut = {
  remedy: withPort('own-formats', {
    en: 'Drop the input format and its reader: load the data with one record in each row, and move the parsing into the mapper. Otherwise port to the native InputUtils.addTable.',
    zh: '去掉输入格式及其 RecordReader：按每行一条记录把数据导入表，并把解析逻辑移到 Mapper 中。否则须改写为原生 API 的 InputUtils.addTable。',
  }),
  fix: 'port',
};

export const twoColumns: Guidance = {
  remedy: withMappingHelp({
    en: 'Load the key and the value as two columns. In the input path\'s mapping entry, use TextFileResolver with text.resolver.columns.combine.enable "false". Then take this setting out.',
    zh: '把键和值导入为两列。在表映射的输入路径条目中使用 TextFileResolver，并把 text.resolver.columns.combine.enable 设为 "false"，然后去掉该设置。',
  }),
  fix: 'review',
  impact: 'risky',
};

export const recordBounds: Guidance = {
  remedy: withPort('own-formats', {
    en: 'Cut the data into records when you load it, one in each row, and take this setting out.',
    zh: '导入数据时就切分好记录，每行一条，然后去掉该设置。',
  }),
  fix: 'port',
  impact: 'risky',
};

export const recordFilter: Guidance = {
  remedy: {
    en: 'Skip the unwanted records in the mapper, or leave them out of the table, and take this setting out.',
    zh: '在 Mapper 中跳过不需要的记录，或不把它们导入表，然后去掉该设置。',
  },
  fix: 'change',
  impact: 'risky',
};

export const mapSideJoin: Guidance = {
  remedy: withPort('several-inputs', {
    en: 'Join the inputs in the reducer, or with SQL before the job.',
    zh: '改在 Reducer 中连接各输入，或在作业运行前用 SQL 连接。',
  }),
  fix: 'port',
  impact: 'risky',
};

const sameLines: WayOut = {
  remedy: {
    en: 'Delete this line, unless a mapper counts on which lines it gets: this format gives the same records as the default, and only shares them out differently.',
    zh: '删除这一行，除非 Mapper 依赖自己分到哪些行：该格式给出的记录与默认格式相同，只是分配方式不同。',
  },
  fix: 'review',
  impact: 'risky',
};

const combinedLines: WayOut = {
  remedy: {
    en: 'Delete this line: this format gives the same records as the default, and only packs small files together.',
    zh: '删除这一行：该格式给出的记录与默认格式相同，只是把小文件合并处理。',
  },
  fix: 'delete',
};

const sequenceFile: WayOut = {
  remedy: withMappingHelp({
    en: "Delete this line, and load the keys and values as two columns. The mapper then gets a LongWritable and a line of Text, also where an earlier step wrote the path, and throws if it takes other classes. The vendor shows BinaryFileResolver only on output, so either try it in the input path's mapping entry, or use TextFileResolver and parse text in the mapper.",
    zh: '删除这一行，并把键和值导入为两列。此后 Mapper 收到的是 LongWritable 和一行 Text（即使该路径由前一步骤写出），若它接受的是其他类型就会抛出异常。官方只演示过用 BinaryFileResolver 输出，因此可在表映射的输入路径条目中试用它，或使用 TextFileResolver 并在 Mapper 中解析文本。',
  }),
  fix: 'review',
  impact: 'risky',
};

/** For every way to name an input format, whether it throws or is ignored. */
export const inputFormat: Advice = {
  effect: {
    en: "The table mapping's resolver, not this class, decides which records the mapper gets.",
    zh: 'Mapper 收到什么记录由表映射中的 resolver 决定，与这个类无关。',
  },
  remedy: withPort('own-formats', {
    en: "Take this setting out. Load one record in each row, give the input path's mapping entry a TextFileResolver, and parse the text in the mapper. Otherwise port to the native InputUtils.addTable.",
    zh: '去掉该设置。按每行一条记录导入数据，在表映射的输入路径条目中使用 TextFileResolver，并在 Mapper 中解析文本。否则须改写为原生 API 的 InputUtils.addTable。',
  }),
  fix: 'review',
  impact: 'risky',
  cases: [
    when({ given: 'own' }, { ...ownReader, impact: 'risky' }),
    when({ given: stock('KeyValueTextInputFormat', 'SequenceFileAsTextInputFormat') }, twoColumns),
    when({ given: stock('NLineInputFormat') }, sameLines),
    when({ given: stock('CombineTextInputFormat') }, combinedLines),
    when({ given: stock('SequenceFileInputFormat', 'CombineSequenceFileInputFormat') }, sequenceFile),
    when({ given: stock('FixedLengthInputFormat') }, recordBounds),
    when({ given: ['mapreduce.lib.join.CompositeInputFormat', 'mapred.join.CompositeInputFormat'] }, mapSideJoin),
    when(
      {
        given: [
          'mapreduce.lib.db.DBInputFormat',
          'mapreduce.lib.db.DataDrivenDBInputFormat',
          'mapred.lib.db.DBInputFormat',
        ],
      },
      { ...database, impact: 'risky' },
    ),
  ],
};
