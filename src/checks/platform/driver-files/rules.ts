// The verdicts on a file operation in a driver. They share one id, by which configs and baselines name them.
import type { Rule } from '../../../model/rule.js';
import { withMappingHelp } from '../../../registry/index.js';

const other: Rule = {
  id: 'fs.in-driver',
  status: 'risk',
  basis: 'inferred',
  rows: [],
  covers: ['org.apache.hadoop.fs.FileSystem', 'org.apache.hadoop.fs.FileContext'],
  message: {
    en: "The driver runs on the submitting machine, and a job's paths are only keys into the table mapping. So a file operation finds local files at best, and never the job's tables.",
    zh: '驱动程序在提交作业的机器上运行，作业的路径只是表映射中的键。因此文件操作至多作用于本地文件，不会作用于作业的表。',
  },
  remedy: withMappingHelp({
    en: "If it only clears or tests the job's paths, delete it and manage the table with SQL: the path's entry in the table mapping names it under tableInfos. Move data in and out with Tunnel.",
    zh: '如果只是清理或检查作业路径，请删除并改用 SQL 管理表：表映射中该路径条目的 tableInfos 给出了表名。数据的导入导出请使用 Tunnel。',
  }),
  fix: 'review',
};

const reading: Rule = {
  ...other,
  message: {
    en: "A job's paths are keys into the table mapping, and its output is a table, so there are no part files to list or read.",
    zh: '作业的路径只是表映射中的键，输出是表，因此没有可供列出或读取的 part 文件。',
  },
  remedy: {
    en: "If this reads the job's input or output, read the table with SQL or Tunnel, or return a number in a counter.",
    zh: '如果读取的是作业的输入或输出，请改用 SQL 或 Tunnel 读表，数值也可以通过计数器返回。',
  },
  fix: 'port',
};

const readsOutput: Rule = {
  ...reading,
  status: 'unsupported',
  basis: 'vendor-doc',
  message: {
    en: "This opens a file under a path that an earlier step wrote. On MaxCompute that step's output is a table, so the file is not there.",
    zh: '这里打开的文件位于前面某个步骤的输出路径之下。在 MaxCompute 上该步骤的输出是表，因此这个文件并不存在。',
  },
  remedy: {
    en: "Read the step's output table with SQL or Tunnel, or have the step return a number in a counter.",
    zh: '请改用 SQL 或 Tunnel 读取该步骤的输出表，数值也可以由该步骤通过计数器返回。',
  },
};

const movesOutput: Rule = {
  ...readsOutput,
  message: {
    en: 'This renames, copies or merges what an earlier step wrote. On MaxCompute that is a table, so nothing moves, and whatever reads the destination gets old data or none.',
    zh: '这里对前面某个步骤的输出做重命名、复制或合并。在 MaxCompute 上该输出是表，因此什么都不会移动，读取目标路径的一方只能得到旧数据或得不到数据。',
  },
  remedy: withMappingHelp({
    en: "Give the next step this step's output path as its input, or move the rows with SQL or Tunnel.",
    zh: '请把该步骤的输出路径直接作为下一步骤的输入，或用 SQL、Tunnel 搬运数据。',
  }),
};

const fillsInput: Rule = {
  ...readsOutput,
  message: {
    en: 'This puts a file where a step reads. On MaxCompute the step reads the table that its path is mapped to, and never sees the file.',
    zh: '这里把文件放到某个步骤的输入路径下。在 MaxCompute 上该步骤读取的是路径所映射的表，看不到这个文件。',
  },
  remedy: withMappingHelp({
    en: "Load the data into the step's input table with Tunnel or SQL before the job runs.",
    zh: '请在作业运行前用 Tunnel 或 SQL 把数据导入该步骤的输入表。',
  }),
};

const decides: Rule = {
  ...other,
  message: {
    en: "The driver acts on what it finds at a step's path. On MaxCompute that path is a table, so the answer is that nothing is there, whatever the table holds.",
    zh: '驱动程序根据某个步骤路径下的情况做判断。在 MaxCompute 上该路径对应的是表，因此无论表中有什么，得到的回答都是“不存在”。',
  },
  remedy: {
    en: "Decide by the step's result or a counter, or test the table with SQL before the job runs.",
    zh: '请改为根据步骤的返回值或计数器判断，或在作业运行前用 SQL 检查表。',
  },
};

const namesFileSystem: Rule = {
  ...other,
  message: {
    en: 'This works on a file system that the job names, such as hdfs://. The driver fails if the submitting machine cannot reach it, and no table is touched either way.',
    zh: '这里使用的是作业指定的文件系统（如 hdfs://）。提交作业的机器连不上它时驱动程序会失败；即使连得上，也不会作用于任何表。',
  },
  remedy: {
    en: "If it only clears a step's output, delete it: the step overwrites its table. Otherwise keep that file system within reach, or move the data with Tunnel.",
    zh: '如果只是清理步骤的输出，请删除：该步骤会覆盖它的表。否则请保证该文件系统仍可访问，或用 Tunnel 迁移数据。',
  },
};

const clearsOutput: Rule = {
  ...other,
  status: 'no-op',
  message: {
    en: 'This only clears a path that a step writes, and the step overwrites its table anyway. It would delete a local folder of that name on the submitting machine.',
    zh: '这里只是清理某个步骤的输出路径，而该步骤本来就会覆盖它的表。如果提交作业的机器上有同名的本地目录，该目录会被删除。',
  },
  remedy: { en: 'Delete the call, or see that no such folder exists.', zh: '删除该调用，或确认本地没有同名目录。' },
  fix: 'delete',
};

const harmless: Rule = {
  ...other,
  status: 'supported',
  message: {
    en: "This works on the submitting machine's own file system, and no step depends on it.",
    zh: '这里使用的是提交作业的机器自身的文件系统，没有任何步骤依赖它。',
  },
  remedy: null,
  fix: null,
};

export const IN_DRIVER = {
  readsOutput,
  movesOutput,
  fillsInput,
  namesFileSystem,
  decides,
  reading,
  other,
  clearsOutput,
  harmless,
};
