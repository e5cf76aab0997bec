import { withMappingHelp, withPort } from '../pointers.js';
import { type Advice, type Guidance, type WayOut, when } from './advice.js';
import { INPUT_FORMAT_TYPES, ownReader } from './input-formats.js';

const inOwnFormat = when({ within: INPUT_FORMAT_TYPES }, ownReader);

const fileName: WayOut = {
  remedy: withPort('file-name', {
    en: 'Carry the source in a column of the input table and read it from the record. Otherwise port to the native Mapper.TaskContext.getInputTableInfo.',
    zh: '把数据来源写入输入表的一列，再从记录中读取。否则须改写为原生 API 的 Mapper.TaskContext.getInputTableInfo。',
  }),
  fix: 'port',
};

const position: WayOut = {
  remedy: {
    en: 'A row has no place in a file. Leave headers out when you load the table, and put any line number or size that the job needs in a column.',
    zh: '表中的行没有文件位置。导入表时去掉表头，作业需要的行号或大小请写入一列。',
  },
  fix: 'port',
};

export const inputSplit: Advice = {
  effect: {
    en: 'The input is a table, so a task has no file split or file name.',
    zh: '输入是表，任务没有文件分片，也没有文件名。',
  },
  ...fileName,
  forReaders: true,
  cases: [
    inOwnFormat,
    when({ named: /^get(?:Start|StartOffsets|Offset|Lengths?)$/ }, position),
    when({ named: /^(?:<init>|getLocation\w+|write|readFields)$/ }, ownReader),
  ],
};

const NO_SPLIT = {
  en: 'The input is a table, so the key describes no file split and may read as null.',
  zh: '输入是表，该配置项不对应任何文件分片，读取时可能为 null。',
};

export const splitFileKey: Advice = { effect: NO_SPLIT, ...fileName, impact: 'risky', forReaders: true };
export const splitRangeKeys: Advice = { effect: NO_SPLIT, ...position, impact: 'risky', forReaders: true };

export const splitSize: Advice = {
  effect: { en: "Hadoop's split size does not apply to a table.", zh: 'Hadoop 的分片大小不适用于表。' },
  remedy: {
    en: 'Take the setting out, unless a mapper counts on which records it gets. JobConf.setNumMapTasks is the supported way to ask for a number of mappers; the native JobConf.setSplitSize means porting.',
    zh: '去掉该设置，除非 Mapper 依赖自己分到哪些记录。如需指定 Mapper 个数，可用受支持的 JobConf.setNumMapTasks；原生 API 的 JobConf.setSplitSize 需要改写作业。',
  },
  fix: 'delete',
};

export const fileChoice: Guidance = {
  remedy: withMappingHelp({
    en: "Load just the files that the job should read into the table that tableInfos names in the input path's mapping entry, then take this setting out.",
    zh: '只把作业应读取的文件导入表（即表映射中输入路径条目的 tableInfos 所指的表），然后去掉该设置。',
  }),
  fix: 'review',
};

const ownPaths: WayOut = {
  remedy: {
    en: 'Keep the paths that the driver adds in a variable, or under a key of your own, and read them from there.',
    zh: '把驱动程序添加的路径保存在变量或自定义配置项中，再从那里读取。',
  },
  fix: 'change',
};

const ownSetting: WayOut = {
  remedy: {
    en: 'A table has no such setting. Put a constant in place of this call, or take out the code that uses it.',
    zh: '表没有这项设置。请用常量取代此调用，或去掉用到它的代码。',
  },
  fix: 'change',
};

export const fileInputFormat: Advice = {
  effect: {
    en: 'The input is a table, so there are no files to list, filter or split.',
    zh: '输入是表，没有可供列举、过滤或切分的文件。',
  },
  ...ownReader,
  cases: [
    inOwnFormat,
    when({ named: /^set\w+(?:SplitSize\w*|PerSplit)$/ }, splitSize),
    when({ named: /^set(?:InputDirRecursive|InputPathFilter)$/ }, fileChoice),
    when({ named: /^getInputPaths$/ }, ownPaths),
    when({ named: /^get(?:\w+SplitSize|NumLinesPerSplit|InputDirRecursive|InputPathFilter)$/ }, ownSetting),
  ],
};

export const recordReader: Advice = {
  effect: {
    en: "Records come from a table, through the table mapping's resolver.",
    zh: '记录来自表，由表映射中的 resolver 读取。',
  },
  ...ownReader,
};

export const multipleInputs: Advice = {
  effect: { en: 'Inputs cannot have their own mappers or formats.', zh: '无法为各个输入分别指定 Mapper 或格式。' },
  remedy: withPort('several-inputs', {
    en: 'Add each path with FileInputFormat.addInputPath, and use one mapper that tells the sources apart by a column. Otherwise port to the native InputUtils.addTable.',
    zh: '用 FileInputFormat.addInputPath 添加各路径，并用同一个 Mapper 按某一列区分来源。否则须改写为原生 API 的 InputUtils.addTable。',
  }),
  fix: 'port',
};

export const sampling: Guidance = {
  remedy: {
    en: 'Find the range boundaries with SQL before the job, and pass them in the Configuration to a Partitioner of your own.',
    zh: '在作业运行前用 SQL 求出区间边界，再通过 Configuration 传给自己实现的 Partitioner。',
  },
  fix: 'port',
};
