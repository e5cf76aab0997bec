import { type Advice, type WayOut, when } from './advice.js';

const ignoredByHadoop: WayOut = {
  remedy: {
    en: 'Delete this line or leave it: Hadoop 2 ignores it too.',
    zh: '可删除也可保留：Hadoop 2 同样会忽略它。',
  },
  fix: 'delete',
  impact: 'harmless',
};

export const memory: Advice = {
  effect: { en: "It has no bearing on a task's memory.", zh: '它不影响任务的内存。' },
  remedy: {
    en: 'If tasks need a set amount of memory, give it in megabytes to JobConf.setMemoryForMapTask and setMemoryForReduceTask, which are supported.',
    zh: '如果任务需要指定内存，请改用受支持的 JobConf.setMemoryForMapTask 和 setMemoryForReduceTask（单位为 MB）。',
  },
  fix: 'change',
  cases: [when({ named: /^setMaxPhysicalMemoryForTask$/ }, ignoredByHadoop)],
};

export const memoryValue: Advice = {
  effect: { en: 'The value returned may not be normalised.', zh: '返回值不一定经过规范化。' },
  remedy: {
    en: 'Do it in your own code: Hadoop turns any negative value into -1.',
    zh: '在自己的代码中处理即可：Hadoop 只是把负数统一为 -1。',
  },
  fix: 'change',
};

export const javaOptions: Advice = {
  effect: { en: 'These JVM options do not reach the tasks.', zh: '这些 JVM 参数不会作用于任务。' },
  remedy: {
    en: 'For memory, use JobConf.setMemoryForMapTask and setMemoryForReduceTask, which are supported. Pass -D values in the Configuration.',
    zh: '内存请用受支持的 JobConf.setMemoryForMapTask 和 setMemoryForReduceTask 设置，-D 参数改用 Configuration 传递。',
  },
  fix: 'review',
};

export const shuffle: Advice = {
  effect: { en: "Hadoop's sort and shuffle tuning does not apply.", zh: 'Hadoop 的排序和 Shuffle 调优参数不生效。' },
  remedy: {
    en: 'Take the key out or leave it: it tunes speed, not the result.',
    zh: '可去掉也可保留：它只影响性能，不影响结果。',
  },
  fix: 'delete',
  impact: 'harmless',
};

export const mapOutputCompression: Advice = {
  effect: { en: 'It does not change how map output is compressed.', zh: '它不会改变 Map 输出的压缩方式。' },
  remedy: {
    en: 'Delete this line or leave it: it tunes speed, not the result.',
    zh: '可删除也可保留：它只影响性能，不影响结果。',
  },
  fix: 'delete',
  impact: 'harmless',
};

export const jvmReuse: Advice = {
  effect: { en: 'It does not decide whether tasks share a JVM.', zh: '它不能决定多个任务是否复用 JVM。' },
  remedy: {
    en: 'Delete this line, and make sure that no task counts on static state left by another.',
    zh: '删除这一行，并确认任务不依赖其他任务留下的静态状态。',
  },
  fix: 'review',
};

export const speculation: Advice = {
  effect: { en: 'It does not turn speculative execution on or off.', zh: '它不能开启或关闭推测执行。' },
  remedy: {
    en: 'If it matters, use Job.setSpeculativeExecution, which is supported and covers both phases (the JobConf method of that name throws). Otherwise delete this line.',
    zh: '如确有需要，请改用受支持的 Job.setSpeculativeExecution，它同时作用于两个阶段（JobConf 的同名方法会抛异常）。否则删除这一行即可。',
  },
  fix: 'review',
};

export const speculationSwitch: Advice = {
  effect: { en: "Only the new API's Job has this switch.", zh: '只有新版 API 的 Job 支持此开关。' },
  remedy: {
    en: 'Delete this line. A driver that has a Job can call Job.setSpeculativeExecution, which is supported.',
    zh: '删除这一行。使用 Job 的驱动程序可改用受支持的 Job.setSpeculativeExecution。',
  },
  fix: 'delete',
};

export const attempts: Advice = {
  effect: { en: 'It does not limit how often a failed task is retried.', zh: '它不能限制失败任务的重试次数。' },
  remedy: {
    en: 'Make sure that a task is safe to run again, then delete this line.',
    zh: '确认任务可以安全地重复运行，然后删除这一行。',
  },
  fix: 'review',
};

export const blacklisting: Advice = {
  effect: {
    en: "It does not keep the job's tasks off a machine where they have failed.",
    zh: '它不能把任务屡次失败的机器列入黑名单。',
  },
  remedy: {
    en: 'Delete this line or leave it: MaxCompute chooses the machines itself.',
    zh: '可删除也可保留：机器由 MaxCompute 自行选择。',
  },
  fix: 'delete',
  impact: 'harmless',
};

export const failureTolerance: Advice = {
  effect: { en: 'The job does not get this allowance of failed tasks.', zh: '作业不会按该比例容忍任务失败。' },
  remedy: {
    en: 'Catch the failures that you want to tolerate in map or reduce, and count them with a counter.',
    zh: '在 map 或 reduce 中捕获可以容忍的异常，并用计数器统计。',
  },
  fix: 'review',
  impact: 'risky',
};

export const uber: Advice = {
  effect: { en: 'The answer says nothing about how the job runs.', zh: '返回值不能反映作业的运行方式。' },
  remedy: {
    en: 'Do not branch on it: uber mode is a YARN feature.',
    zh: '不要据此做分支判断：uber 模式是 YARN 的特性。',
  },
  fix: 'review',
};
