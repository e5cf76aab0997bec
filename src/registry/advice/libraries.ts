import type { Advice, Guidance } from './advice.js';

export const database: Advice = {
  effect: { en: 'A job reads and writes tables, not a database.', zh: '作业只能读写表，不能访问数据库。' },
  remedy: {
    en: 'Move the data between the database and MaxCompute tables outside the job (Tunnel, or TableTunnel in the SDK), and run the job on the tables.',
    zh: '在作业之外用 Tunnel（SDK 中为 TableTunnel）在数据库与 MaxCompute 表之间同步数据，作业只处理表。',
  },
  fix: 'port',
};

export const jobControl: Advice = {
  effect: { en: 'Jobs cannot be scheduled by their dependencies.', zh: '无法按依赖关系调度作业。' },
  remedy: {
    en: 'Run the jobs in order from the driver with Job.waitForCompletion or JobClient.runJob, and stop at the first that fails.',
    zh: '在驱动程序中用 Job.waitForCompletion 或 JobClient.runJob 依次运行各作业，遇到失败即停止。',
  },
  fix: 'port',
};

export const chain: Advice = {
  effect: {
    en: 'Mappers and reducers cannot be chained within a task.',
    zh: '无法在一个任务内串联多个 Mapper 或 Reducer。',
  },
  remedy: {
    en: 'Merge the steps into one mapper and one reducer, or run them as separate jobs. The native Pipeline (one mapper, then reducers) means porting.',
    zh: '把各步骤合并为一个 Mapper 和一个 Reducer，或拆成多个作业。原生 API 的 Pipeline（一个 Mapper 后接多个 Reducer）需要改写作业。',
  },
  fix: 'port',
};

export const multithreadedMapper: Guidance = {
  remedy: {
    en: 'Give your own mapper straight to setMapperClass, and drop the multithreaded wrapper.',
    zh: '把自己的 Mapper 直接传给 setMapperClass，去掉多线程包装类。',
  },
  fix: 'change',
};

export const totalOrder: Guidance = {
  remedy: {
    en: 'Use one reducer, or write a Partitioner whose range boundaries are constants or come from the Configuration.',
    zh: '只用一个 Reducer，或自己实现 Partitioner，其区间边界取自常量或 Configuration。',
  },
  fix: 'port',
};

export const aggregator: Guidance = {
  remedy: {
    en: 'Build the job yourself, with ValueAggregatorMapper, ValueAggregatorCombiner and ValueAggregatorReducer and no input or output format.',
    zh: '自己构建作业：使用 ValueAggregatorMapper、ValueAggregatorCombiner 和 ValueAggregatorReducer，不设置输入和输出格式。',
  },
  fix: 'port',
};

export const pipes: Guidance = {
  remedy: {
    en: 'Rewrite the mapper and reducer in Java: the sandbox bars the subprocess that Pipes starts.',
    zh: '用 Java 重写 Mapper 和 Reducer：沙箱禁止 Pipes 启动子进程。',
  },
  fix: 'port',
};
