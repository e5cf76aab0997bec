import type { Advice } from '../entry.js';

export const statusText: Advice = {
  effect: { en: "A task's status text is neither kept nor shown.", zh: '任务的状态文本既不保存也不显示。' },
  remedy: {
    en: 'Nothing needs to change unless you rely on the text. Counters and progress() are supported.',
    zh: '除非依赖该文本，否则无需修改。计数器和 progress() 均受支持。',
  },
  fix: 'review',
  impact: 'harmless',
};

export const attemptId: Advice = {
  effect: { en: 'A task cannot learn its Hadoop attempt id.', zh: '任务无法获取自己的 Hadoop attempt ID。' },
  remedy: {
    en: "If it only makes names unique, use a random UUID. For the task's number, port to the native TaskContext.getTaskID: the task id keys are no-ops.",
    zh: '如果只为生成唯一名称，可改用随机 UUID。如需任务编号，须改写为原生 API 的 TaskContext.getTaskID：任务 ID 相关的配置项均为空实现。',
  },
  fix: 'port',
};

export const progress: Advice = {
  effect: { en: 'A task cannot read its own progress.', zh: '任务无法读取自己的进度。' },
  remedy: {
    en: 'Count the records in the task instead, or watch Job.mapProgress and reduceProgress from the driver.',
    zh: '改为在任务中统计记录数，或在驱动程序中查看 Job.mapProgress 和 reduceProgress。',
  },
  fix: 'change',
};

export const identityKeys: Advice = {
  effect: {
    en: 'The key does not identify the job or task, and may read as null.',
    zh: '该配置项不能标识作业或任务，读取时可能为 null。',
  },
  remedy: {
    en: 'Do not rely on its value: pass what tasks need under a key of your own. The native TaskContext.getTaskID means porting.',
    zh: '不要依赖它的值：任务所需的信息请用自定义配置项传递。原生 API 的 TaskContext.getTaskID 需要改写作业。',
  },
  fix: 'review',
  impact: 'risky',
};

export const pathKeys: Advice = {
  effect: {
    en: 'The key names no path that a task can use, and may read as null.',
    zh: '该配置项不指向任务可用的路径，读取时可能为 null。',
  },
  remedy: {
    en: 'Do not rely on its value. Write side output with MultipleOutputs, which is supported; the sandbox bars files.',
    zh: '不要依赖它的值。沙箱禁止读写文件，额外的输出请使用受支持的 MultipleOutputs。',
  },
  fix: 'review',
  impact: 'risky',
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

export const mapRunner: Advice = {
  effect: { en: "The old API's map loop cannot be replaced.", zh: '无法替换旧版 API 的 map 循环。' },
  remedy: {
    en: "Move the runner's logic into the mapper, or move to the new API and override Mapper.run, which is supported.",
    zh: '把 runner 的逻辑移到 Mapper 中，或改用新版 API 并重写受支持的 Mapper.run。',
  },
  fix: 'port',
};

export const badRecords: Advice = {
  effect: { en: 'Records that crash a task are not skipped.', zh: '不会跳过导致任务失败的记录。' },
  remedy: {
    en: 'Take out the skipping settings. Catch the failure in map or reduce, and count the bad records with a counter.',
    zh: '去掉跳过记录的相关设置。在 map 或 reduce 中捕获异常，并用计数器统计坏记录。',
  },
  fix: 'port',
};
