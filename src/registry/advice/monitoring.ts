import type { Advice, Guidance } from './advice.js';

export const phaseProgress: Advice = {
  effect: { en: 'The setup and cleanup phases report no progress.', zh: '无法获取准备和清理阶段的进度。' },
  remedy: {
    en: 'Use mapProgress, reduceProgress or isComplete, which are supported.',
    zh: '改用受支持的 mapProgress、reduceProgress 或 isComplete。',
  },
  fix: 'change',
};

export const taskControl: Advice = {
  effect: { en: 'A single task cannot be stopped from the driver.', zh: '无法从驱动程序终止单个任务。' },
  remedy: {
    en: 'Leave failed and slow tasks to MaxCompute, or stop the whole job with Job.killJob, which is supported.',
    zh: '失败或缓慢的任务交给 MaxCompute 处理，或用受支持的 Job.killJob 终止整个作业。',
  },
  fix: 'review',
};

export const polling: Advice = {
  effect: { en: 'The value returned may not be the configured interval.', zh: '返回值不一定是所配置的轮询间隔。' },
  remedy: {
    en: 'Use an interval of your own, or let waitForCompletion do the polling.',
    zh: '使用自定义的间隔，或交给 waitForCompletion 轮询。',
  },
  fix: 'change',
};

export const attach: Advice = {
  effect: { en: 'A job cannot be looked up by its id or status.', zh: '无法按 ID 或状态查找作业。' },
  remedy: {
    en: 'Keep the Job that you submitted, or the RunningJob that JobClient.submitJob returns, and ask that.',
    zh: '保留已提交的 Job 对象或 JobClient.submitJob 返回的 RunningJob，改为查询该对象。',
  },
  fix: 'review',
};

export const jobState: Advice = {
  effect: { en: "Hadoop's job status is not available.", zh: '无法获取 Hadoop 的作业状态。' },
  remedy: {
    en: "Use isComplete and isSuccessful, which are supported. The cause of a failure is in MaxCompute's Logview.",
    zh: '改用受支持的 isComplete 和 isSuccessful。失败原因请在 MaxCompute 的 Logview 中查看。',
  },
  fix: 'change',
};

export const taskReports: Advice = {
  effect: {
    en: 'The driver gets no reports or events for single tasks.',
    zh: '驱动程序无法获取单个任务的报告或事件。',
  },
  remedy: {
    en: "Gather figures with counters (Job.getCounters is supported), and look at single tasks in MaxCompute's Logview.",
    zh: '用计数器汇总数据（Job.getCounters 受支持），单个任务的情况请在 MaxCompute 的 Logview 中查看。',
  },
  fix: 'review',
};

export const outputFilter: Advice = {
  effect: { en: "Task logs cannot be filtered into the driver's output.", zh: '无法筛选任务日志并输出到驱动程序。' },
  remedy: {
    en: "Delete it, and read task logs in MaxCompute's Logview.",
    zh: '删除即可，任务日志请在 MaxCompute 的 Logview 中查看。',
  },
  fix: 'delete',
};

export const jobText: Advice = {
  effect: {
    en: 'Printing, logging or concatenating a Job calls this too.',
    zh: '打印、记录日志或用字符串拼接 Job 对象时也会调用它。',
  },
  remedy: {
    en: 'Print a name of your own instead, or getTrackingURL() once the job is submitted.',
    zh: '改为打印自定义的名称，或在作业提交后打印 getTrackingURL()。',
  },
  fix: 'change',
};

export const monitorOldApi: Advice = {
  effect: { en: 'A JobClient cannot follow a job that is already submitted.', zh: 'JobClient 无法跟踪已提交的作业。' },
  remedy: {
    en: 'Replace submitJob and this call with JobClient.runJob(conf), which is supported. It waits for the job, and throws if the job fails.',
    zh: '用受支持的 JobClient.runJob(conf) 取代 submitJob 和此调用。它会等待作业结束，并在作业失败时抛异常。',
  },
  fix: 'change',
};

export const endNotification: Advice = {
  effect: { en: 'No URL is called when the job ends.', zh: '作业结束时不会回调 URL。' },
  remedy: {
    en: 'Send the notification from the driver, once JobClient.runJob or waitForCompletion returns.',
    zh: '在 JobClient.runJob 或 waitForCompletion 返回后，由驱动程序发送通知。',
  },
  fix: 'change',
};

export const builtInCounters: Guidance = {
  remedy: {
    en: 'If the result depends on the number, count it in a counter of your own: context.getCounter and Job.getCounters are supported.',
    zh: '如果结果依赖这个数值，请用自己的计数器统计：context.getCounter 和 Job.getCounters 都受支持。',
  },
  fix: 'review',
  forReaders: true,
};
