import type { Advice } from '../entry.js';

export const outputFormatSetter: Advice = {
  effect: {
    en: "The table mapping's resolver decides how the output is written.",
    zh: '输出如何写入由表映射中的 resolver 决定。',
  },
  remedy: {
    en: 'Delete this line, and map the output path to a table with a TextFileResolver or BinaryFileResolver. If neither fits, port to the native OutputUtils.addTable.',
    zh: '删除这一行，并在表映射中用 TextFileResolver 或 BinaryFileResolver 把输出路径映射到表。若都不适用，须改写为原生 API 的 OutputUtils.addTable。',
  },
  fix: 'review',
};

export const ignoredOutputFormat: Advice = {
  effect: {
    en: "The table mapping's resolver, not this class, decides how the output is written.",
    zh: '输出如何写入由表映射中的 resolver 决定，与这个类无关。',
  },
  remedy: {
    en: "Check that the output's resolver in the table mapping writes what you expect, then delete this line.",
    zh: '确认表映射中输出的 resolver 写出的结果符合预期，然后删除这一行。',
  },
  fix: 'review',
  impact: 'risky',
};

export const ownOutputFormat: Advice = {
  effect: {
    en: "The output is a table, written through the table mapping's resolver.",
    zh: '输出是表，由表映射中的 resolver 写入。',
  },
  remedy: {
    en: 'Format records in the reducer and emit them as usual, or through MultipleOutputs, which is supported. Otherwise port to the native OutputUtils.addTable.',
    zh: '在 Reducer 中格式化记录后照常输出，或使用受支持的 MultipleOutputs。否则须改写为原生 API 的 OutputUtils.addTable。',
  },
  fix: 'port',
};

export const committer: Advice = {
  effect: { en: 'The job cannot take part in committing its output table.', zh: '作业无法干预输出表的提交过程。' },
  remedy: {
    en: "Drop the committer. Do the job's setup and cleanup in the driver, before and after the job runs, and a task's in the mapper or reducer.",
    zh: '去掉 committer。作业级的准备和清理放到驱动程序中作业运行的前后，任务级的放到 Mapper 或 Reducer 中。',
  },
  fix: 'port',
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

export const sideFiles: Omit<Advice, 'effect'> = {
  remedy: {
    en: 'A task has no work folder to write files in. Emit those records through MultipleOutputs, which is supported.',
    zh: '任务没有可写文件的工作目录。请改用受支持的 MultipleOutputs 输出这些记录。',
  },
  fix: 'port',
};
