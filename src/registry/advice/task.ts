import { type Advice, type WayOut, when } from './advice.js';
import { INPUT_FORMAT_TYPES, ownReader } from './input-formats.js';
import { inOwnFormat, sideFiles } from './output.js';

const ownStatus: WayOut = {
  remedy: {
    en: 'The text read here may be null or another. Keep the status in a field of your own.',
    zh: '这里读到的文本可能为 null 或其他值。请把状态保存在自己的字段中。',
  },
  fix: 'change',
};

export const statusText: Advice = {
  effect: { en: "A task's status text is neither kept nor shown.", zh: '任务的状态文本既不保存也不显示。' },
  remedy: {
    en: 'Nothing needs to change unless you rely on the text. Counters and progress() are supported.',
    zh: '除非依赖该文本，否则无需修改。计数器和 progress() 均受支持。',
  },
  fix: 'review',
  impact: 'harmless',
  cases: [when({ access: 'read' }, ownStatus)],
};

export const attemptId: Advice = {
  effect: { en: 'A task cannot learn its Hadoop attempt id.', zh: '任务无法获取自己的 Hadoop attempt ID。' },
  remedy: {
    en: "If it only makes names unique, use a random UUID. For the task's number, port to the native TaskContext.getTaskID: the task id keys are no-ops.",
    zh: '如果只为生成唯一名称，可改用随机 UUID。如需任务编号，须改写为原生 API 的 TaskContext.getTaskID：任务 ID 相关的配置项均为空实现。',
  },
  fix: 'port',
  cases: [inOwnFormat, when({ within: INPUT_FORMAT_TYPES }, ownReader)],
};

export const progress: Advice = {
  effect: { en: 'A task cannot read its own progress.', zh: '任务无法读取自己的进度。' },
  remedy: {
    en: 'Count the records in the task instead, or watch Job.mapProgress and reduceProgress from the driver.',
    zh: '改为在任务中统计记录数，或在驱动程序中查看 Job.mapProgress 和 reduceProgress。',
  },
  fix: 'change',
};

const setByHadoop = when(
  { access: 'set' },
  {
    remedy: {
      en: 'Hadoop sets this key itself. Take it out, and use a key of your own for any value that your code reads back.',
      zh: '该配置项由 Hadoop 自行设置。请去掉它；代码需要读回的值请改用自定义配置项。',
    },
    fix: 'review',
  },
);

const ownPhase: WayOut = {
  remedy: {
    en: 'Have the mapper and the reducer tell shared code which of them is calling.',
    zh: '由 Mapper 和 Reducer 自己告知共用代码调用方是谁。',
  },
  fix: 'change',
  impact: 'risky',
};

export const identityKeys: Advice = {
  effect: {
    en: 'The key does not identify the job or task, and may read as null.',
    zh: '该配置项不能标识作业或任务，读取时可能为 null。',
  },
  remedy: {
    en: 'Do not rely on its value: have the driver pass an id of its own making under a key of your own.',
    zh: '不要依赖它的值：请由驱动程序自行生成 ID，并通过自定义配置项传递。',
  },
  fix: 'review',
  impact: 'risky',
  forReaders: true,
  cases: [
    setByHadoop,
    when({ named: /\.(?:task|tip|attempt)\.(?:id|partition)$/ }, { ...attemptId, impact: 'risky' }),
    when({ named: /\.is\.?map$/ }, ownPhase),
  ],
};

const NO_PATH = {
  en: 'The key names no path that a task can use, and may read as null.',
  zh: '该配置项不指向任务可用的路径，读取时可能为 null。',
};

const jarOnClassPath: WayOut = {
  remedy: {
    en: "Take the key out or leave it: the jar command's -classpath names the jar.",
    zh: '可去掉也可保留：jar 命令的 -classpath 已指定了 jar。',
  },
  fix: 'delete',
  impact: 'harmless',
};

export const jarKey: Advice = {
  effect: NO_PATH,
  remedy: {
    en: "Do not rely on its value. The jar command's -classpath names the jar, and Class.getResourceAsStream opens the files in it.",
    zh: '不要依赖它的值。jar 由 jar 命令的 -classpath 指定，其中的文件可用 Class.getResourceAsStream 打开。',
  },
  fix: 'review',
  impact: 'risky',
  forReaders: true,
  cases: [when({ access: 'set' }, jarOnClassPath)],
};

export const localFolderKey: Advice = {
  effect: NO_PATH,
  remedy: {
    en: "Keep a task's scratch data in memory: the sandbox bars local files.",
    zh: '任务的临时数据请放在内存中：沙箱禁止读写本地文件。',
  },
  fix: 'review',
  impact: 'risky',
  forReaders: true,
  cases: [setByHadoop],
};

export const workFolderKey: Advice = {
  effect: NO_PATH,
  ...sideFiles,
  impact: 'risky',
  forReaders: true,
  cases: [setByHadoop],
};

export const profiling: Advice = {
  effect: { en: 'Tasks are not profiled.', zh: '不会对任务做性能剖析。' },
  remedy: {
    en: "Take it out or leave it; the output is the same. Profile the job on Hadoop's local runner instead.",
    zh: '可去掉也可保留，输出不变。性能剖析请在 Hadoop 本地模式下进行。',
  },
  fix: 'delete',
  impact: 'harmless',
};

export const debugScript: Advice = {
  effect: { en: 'No debug script runs when a task fails.', zh: '任务失败时不会运行调试脚本。' },
  remedy: {
    en: "Take it out or leave it, and read a failed task's log in MaxCompute's Logview.",
    zh: '可去掉也可保留，失败任务的日志请在 MaxCompute 的 Logview 中查看。',
  },
  fix: 'delete',
  impact: 'harmless',
};

export const keptFiles: Advice = {
  effect: { en: "A task's files cannot be kept for debugging.", zh: '无法保留任务的文件用于调试。' },
  remedy: {
    en: "Delete this line, and read a failed task's log in MaxCompute's Logview.",
    zh: '删除这一行，失败任务的日志请在 MaxCompute 的 Logview 中查看。',
  },
  fix: 'delete',
};

export const isolationRunner: Advice = {
  effect: {
    en: 'A failed task cannot be rerun on its own. Hadoop 2 has no such class either.',
    zh: '无法单独重跑失败的任务。Hadoop 2 中也没有这个类。',
  },
  remedy: {
    en: "Take it out, and reproduce the failure on Hadoop's local runner with a sample of the data.",
    zh: '去掉它，改用抽样数据在 Hadoop 本地模式下复现问题。',
  },
  fix: 'review',
};

const oneThread: WayOut = {
  remedy: {
    en: 'Delete this line: the same mapper then runs on one thread.',
    zh: '删除这一行：同一个 Mapper 会改为单线程运行。',
  },
  fix: 'delete',
};

export const mapRunner: Advice = {
  effect: { en: "The old API's map loop cannot be replaced.", zh: '无法替换旧版 API 的 map 循环。' },
  remedy: {
    en: "Move the runner's logic into the mapper, or move to the new API and override Mapper.run, which is supported.",
    zh: '把 runner 的逻辑移到 Mapper 中，或改用新版 API 并重写受支持的 Mapper.run。',
  },
  fix: 'port',
  cases: [when({ given: ['mapred.lib.MultithreadedMapRunner'] }, oneThread)],
};

export const badRecords: Advice = {
  effect: { en: 'Records that crash a task are not skipped.', zh: '不会跳过导致任务失败的记录。' },
  remedy: {
    en: 'Take out the skipping settings. Catch the failure in map or reduce, and count the bad records with a counter.',
    zh: '去掉跳过记录的相关设置。在 map 或 reduce 中捕获异常，并用计数器统计坏记录。',
  },
  fix: 'port',
};
