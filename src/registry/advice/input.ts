import type { Advice } from '../entry.js';

export const inputSplit: Advice = {
  effect: {
    en: 'The input is a table, so a task has no file split or file name.',
    zh: '输入是表，任务没有文件分片，也没有文件名。',
  },
  remedy: {
    en: 'Carry the source in a column of the input table and read it from the record. Otherwise port to the native Mapper.TaskContext.getInputTableInfo.',
    zh: '把数据来源写入输入表的一列，再从记录中读取。否则须改写为原生 API 的 Mapper.TaskContext.getInputTableInfo。',
  },
  fix: 'port',
};

export const splitKeys: Advice = {
  effect: {
    en: 'The input is a table, so the key describes no file split and may read as null.',
    zh: '输入是表，该配置项不对应任何文件分片，读取时可能为 null。',
  },
  remedy: {
    en: 'If the code needs to know its source, carry that in a column of the input table. Otherwise port to the native Mapper.TaskContext.getInputTableInfo.',
    zh: '如果代码需要知道数据来源，请把它写入输入表的一列。否则须改写为原生 API 的 Mapper.TaskContext.getInputTableInfo。',
  },
  fix: 'review',
  impact: 'risky',
};

export const splitSize: Advice = {
  effect: { en: "Hadoop's split size does not apply to a table.", zh: 'Hadoop 的分片大小不适用于表。' },
  remedy: {
    en: 'Take the key out; JobConf.setNumMapTasks is the supported way to ask for a number of mappers. The native JobConf.setSplitSize means porting.',
    zh: '去掉该配置项；如需指定 Mapper 个数，可用受支持的 JobConf.setNumMapTasks。原生 API 的 JobConf.setSplitSize 需要改写作业。',
  },
  fix: 'delete',
};

export const ignoredInputFormat: Advice = {
  effect: {
    en: "The table mapping's resolver, not this class, decides which records the mapper gets.",
    zh: 'Mapper 收到什么记录由表映射中的 resolver 决定，与这个类无关。',
  },
  remedy: {
    en: "Check that the input's resolver in the table mapping gives the keys and values that the mapper expects, then delete this line.",
    zh: '确认表映射中输入的 resolver 能给出 Mapper 所需的键和值，然后删除这一行。',
  },
  fix: 'review',
  impact: 'risky',
};

export const inputFormatSetter: Advice = {
  effect: {
    en: "The table mapping's resolver decides how the input is read.",
    zh: '输入如何读取由表映射中的 resolver 决定。',
  },
  remedy: {
    en: 'Delete this line, and give the input a resolver in the table mapping that yields the records the mapper expects. If none can, port to the native InputUtils.addTable.',
    zh: '删除这一行，并在表映射中为输入配置能给出 Mapper 所需记录的 resolver。若无法做到，须改写为原生 API 的 InputUtils.addTable。',
  },
  fix: 'review',
};

export const fileInputFormat: Advice = {
  effect: {
    en: 'The input is a table, so there are no files to list, filter or split.',
    zh: '输入是表，没有可供列举、过滤或切分的文件。',
  },
  remedy: {
    en: 'Keep only addInputPath, choose the tables in the table mapping, and parse records in the mapper. Otherwise port to the native InputUtils.addTable.',
    zh: '只保留 addInputPath，在表映射中指定输入表，并在 Mapper 中解析记录。否则须改写为原生 API 的 InputUtils.addTable。',
  },
  fix: 'port',
};

export const recordReader: Advice = {
  effect: {
    en: "Records come from a table, through the table mapping's resolver.",
    zh: '记录来自表，由表映射中的 resolver 读取。',
  },
  remedy: {
    en: 'Load the data with one record in each row, and move the parsing into the mapper. Otherwise port to the native InputUtils.addTable.',
    zh: '按每行一条记录把数据导入表，并把解析逻辑移到 Mapper 中。否则须改写为原生 API 的 InputUtils.addTable。',
  },
  fix: 'port',
};

export const multipleInputs: Advice = {
  effect: { en: 'Inputs cannot have their own mappers or formats.', zh: '无法为各个输入分别指定 Mapper 或格式。' },
  remedy: {
    en: 'Add each path with FileInputFormat.addInputPath, and use one mapper that tells the sources apart by a column. Otherwise port to the native InputUtils.addTable.',
    zh: '用 FileInputFormat.addInputPath 添加各路径，并用同一个 Mapper 按某一列区分来源。否则须改写为原生 API 的 InputUtils.addTable。',
  },
  fix: 'port',
};

export const sampling: Omit<Advice, 'effect'> = {
  remedy: {
    en: 'Find the range boundaries with SQL before the job, and pass them in the Configuration to a Partitioner of your own.',
    zh: '在作业运行前用 SQL 求出区间边界，再通过 Configuration 传给自己实现的 Partitioner。',
  },
  fix: 'port',
};
