import { withMappingHelp } from '../pointers.js';
import { type Advice, type Guidance, type WayOut, when } from './advice.js';

const ownName: WayOut = {
  remedy: {
    en: "The name read here may be null or another. Keep the job's name in a variable of your own.",
    zh: '这里读到的名称可能为 null 或其他值。请把作业名称保存在自己的变量中。',
  },
  fix: 'change',
};

export const jobName: Advice = {
  effect: { en: "The job's name is not kept.", zh: '作业名称不会保留。' },
  remedy: {
    en: 'Nothing needs to change unless your code or monitoring finds the job by its name.',
    zh: '除非代码或监控依赖作业名称，否则无需修改。',
  },
  fix: 'review',
  impact: 'harmless',
  cases: [when({ access: 'read' }, ownName)],
};

export const jobNameArgument: Advice = {
  effect: {
    en: "Only the name is lost: the vendor's own example runs the job that this call returns.",
    zh: '只是作业名称会丢失：官方示例运行的正是此调用返回的作业。',
  },
  remedy: {
    en: 'Nothing needs to change unless something relies on the name. Job.getInstance(conf) avoids this warning.',
    zh: '除非有地方依赖作业名称，否则无需修改。改用 Job.getInstance(conf) 可消除此警告。',
  },
  fix: 'review',
  impact: 'harmless',
};

const namedJar: WayOut = {
  remedy: {
    en: "Delete this line, and name that jar in the jar command's -classpath. A driver that has a Job can call Job.setJar, which is supported.",
    zh: '删除这一行，并在 jar 命令的 -classpath 中指定该 jar。使用 Job 的驱动程序可改用受支持的 Job.setJar。',
  },
  fix: 'delete',
};

export const jobJar: Advice = {
  effect: { en: "Only the new API's Job can name the job's jar.", zh: '只有新版 API 的 Job 可以指定作业 jar。' },
  remedy: {
    en: "Delete this line; the jar command's -classpath names the jar. A driver that has a Job can call Job.setJarByClass, which is supported.",
    zh: '删除这一行，jar 命令的 -classpath 已指定了 jar。使用 Job 的驱动程序可改用受支持的 Job.setJarByClass。',
  },
  fix: 'delete',
  cases: [when({ named: /^setJar$/ }, namedJar)],
};

export const jobJarArgument: Guidance = {
  remedy: {
    en: "Drop the class argument: new JobConf() or new JobConf(conf). The jar command's -classpath names the jar.",
    zh: '去掉类参数，改为 new JobConf() 或 new JobConf(conf)。jar 命令的 -classpath 已指定了 jar。',
  },
  fix: 'change',
};

export const jobFile: Advice = {
  effect: { en: 'A job cannot be submitted by its file name.', zh: '无法按文件名提交作业。' },
  remedy: {
    en: 'Load the file into a JobConf and call submitJob(JobConf) or JobClient.runJob, which are supported.',
    zh: '把文件加载到 JobConf 中，再调用受支持的 submitJob(JobConf) 或 JobClient.runJob。',
  },
  fix: 'change',
};

export const clientInit: Advice = {
  effect: { en: 'A JobClient cannot connect to a Hadoop cluster.', zh: 'JobClient 无法连接 Hadoop 集群。' },
  remedy: {
    en: 'Submit with the static JobClient.runJob(conf), which is supported and needs no client.',
    zh: '改用受支持的静态方法 JobClient.runJob(conf) 提交，无需创建客户端。',
  },
  fix: 'change',
};

export const clientClose: Advice = {
  effect: { en: 'The call closes nothing.', zh: '此调用不会关闭任何资源。' },
  remedy: {
    en: 'Nothing needs to change, unless the driver counts on it to release something.',
    zh: '除非驱动程序依赖它释放资源，否则无需修改。',
  },
  fix: 'review',
  impact: 'harmless',
};

export const commandLine: Advice = {
  effect: { en: "Hadoop's job command line is not available.", zh: '无法使用 Hadoop 的 job 命令行。' },
  remedy: {
    en: 'Submit with JobClient.runJob, and list or stop jobs with the MaxCompute client.',
    zh: '用 JobClient.runJob 提交作业，查看或终止作业请使用 MaxCompute 客户端。',
  },
  fix: 'review',
};

const noFileSystem: WayOut = {
  remedy: {
    en: "Take out the code that uses this file system. The job's paths stand for tables: read them with SQL or Tunnel, and leave it to the job to overwrite its output.",
    zh: '去掉使用该文件系统的代码。作业的路径代表的是表：请用 SQL 或 Tunnel 读取，输出表会由作业自行覆盖。',
  },
  fix: 'review',
};

export const stagingFiles: Advice = {
  effect: {
    en: 'The job has no staging files or file system that the driver can reach.',
    zh: '驱动程序无法访问作业的暂存文件或文件系统。',
  },
  remedy: {
    en: "Take out the code that uses them. Read settings from the job's Configuration, and keep data in tables.",
    zh: '去掉使用它们的代码。配置从作业的 Configuration 读取，数据存放在表中。',
  },
  fix: 'review',
  cases: [when({ named: /^get(?:Fs|FileSystem)$/ }, noFileSystem)],
};

export const localFiles: Advice = {
  effect: { en: 'The job has no Hadoop local directories.', zh: '作业没有 Hadoop 本地目录。' },
  remedy: { en: 'Delete this line: there is nothing to clean up.', zh: '删除这一行：没有需要清理的文件。' },
  fix: 'delete',
};

export const workingDirectory: Advice = {
  effect: { en: 'Relative paths do not resolve against this directory.', zh: '相对路径不会基于该目录解析。' },
  remedy: withMappingHelp({
    en: 'Give the job absolute paths, each with a mapping entry under its full name (file:/data/in for /data/in), then delete this line.',
    zh: '改用绝对路径，并在表映射中以完整名称为每个路径添加条目（/data/in 写作 file:/data/in），然后删除这一行。',
  }),
  fix: 'review',
  impact: 'risky',
};
