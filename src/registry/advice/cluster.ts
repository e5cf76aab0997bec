import type { Advice } from './advice.js';

export const priority: Advice = {
  effect: { en: 'A job has no Hadoop priority there.', zh: '作业在那里没有 Hadoop 优先级。' },
  remedy: {
    en: "Delete it; the job's output does not depend on it. The native JobConf.setInstancePriority means porting, and has no effect on the public cloud.",
    zh: '删除即可，作业输出不受影响。原生 API 的 JobConf.setInstancePriority 需要改写作业，且在公共云上不生效。',
  },
  fix: 'delete',
};

export const reservation: Advice = {
  effect: { en: 'YARN reservations do not apply.', zh: 'YARN 资源预留不适用。' },
  remedy: { en: 'Delete it: MaxCompute schedules the job itself.', zh: '删除即可：作业由 MaxCompute 自行调度。' },
  fix: 'delete',
};

export const queueName: Advice = {
  effect: { en: 'A job cannot choose a Hadoop queue.', zh: '作业无法指定 Hadoop 队列。' },
  remedy: {
    en: 'Delete this line: MaxCompute schedules the job itself.',
    zh: '删除这一行：作业由 MaxCompute 自行调度。',
  },
  fix: 'delete',
};

export const queues: Advice = {
  effect: { en: "Hadoop's queues and scheduler cannot be queried.", zh: '无法查询 Hadoop 的队列和调度器。' },
  remedy: {
    en: 'Take out the code that inspects queues. Neither MapReduce API on MaxCompute has a replacement.',
    zh: '去掉查询队列的代码。MaxCompute 的两套 MapReduce API 都没有替代接口。',
  },
  fix: 'review',
};

export const capacity: Advice = {
  effect: { en: "The cluster's size and state cannot be queried.", zh: '无法查询集群的规模和状态。' },
  remedy: {
    en: 'Take the query out. If it sizes the job, give a constant or an argument to setNumReduceTasks or JobConf.setNumMapTasks.',
    zh: '去掉该查询。如果它用于确定任务数，请把常量或参数传给 setNumReduceTasks 或 JobConf.setNumMapTasks。',
  },
  fix: 'change',
};

export const otherJobs: Advice = {
  effect: { en: "The cluster's jobs cannot be listed.", zh: '无法列出集群中的作业。' },
  remedy: {
    en: 'Keep the Job or RunningJob of each job that this driver submits, and ask those instead.',
    zh: '保留驱动程序提交的每个作业的 Job 或 RunningJob 对象，改为查询这些对象。',
  },
  fix: 'review',
};

export const tokens: Advice = {
  effect: {
    en: "Hadoop's delegation tokens and job credentials are not available.",
    zh: '无法使用 Hadoop 的委托令牌和作业凭证。',
  },
  remedy: {
    en: 'Take out the token handling: the job runs as the MaxCompute account that submits it.',
    zh: '去掉令牌处理代码：作业以提交它的 MaxCompute 账号身份运行。',
  },
  fix: 'review',
};

export const tokenCancellation: Advice = {
  effect: { en: "Hadoop's delegation tokens are not available.", zh: '无法使用 Hadoop 的委托令牌。' },
  remedy: { en: 'Delete this line: there are no tokens to cancel.', zh: '删除这一行：没有需要取消的令牌。' },
  fix: 'delete',
};

export const accessControl: Advice = {
  effect: { en: "Hadoop's job and queue ACLs do not apply.", zh: 'Hadoop 的作业和队列 ACL 不适用。' },
  remedy: {
    en: "Take the key out, and control access with the MaxCompute project's own permissions.",
    zh: '去掉该配置项，改用 MaxCompute 项目自身的权限控制访问。',
  },
  fix: 'delete',
};

export const user: Advice = {
  effect: { en: 'The job does not run as the given user.', zh: '作业不会以指定的用户身份运行。' },
  remedy: {
    en: 'Delete this line, and submit the job from the MaxCompute account that should run it.',
    zh: '删除这一行，并用应当运行该作业的 MaxCompute 账号提交。',
  },
  fix: 'delete',
};

export const session: Advice = {
  effect: { en: 'The session id is dropped.', zh: '会话 ID 会被忽略。' },
  remedy: {
    en: "Delete this line, or leave it: the id only labels Hadoop's metrics.",
    zh: '可删除也可保留：该 ID 只用于标记 Hadoop 的监控指标。',
  },
  fix: 'delete',
  impact: 'harmless',
};
