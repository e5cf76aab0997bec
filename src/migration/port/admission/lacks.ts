// The parts of Hadoop that the bridge does not have.

import type { Text } from '../../../model/language.js';

export interface Lack {
  readonly code: string;
  /** Matches a finding's `api`, without `org.apache.hadoop.`. */
  readonly api: RegExp;
  readonly isOnlyInTasks?: boolean;
  /** Follows the API's name. */
  readonly why: Text;
  readonly remedy: Text;
}

export const NATIVE_CODEC = 'port.native-codec';

export const LACKS: readonly Lack[] = [
  {
    code: 'port.server',
    api: /^(?:mapred(?:uce)?\.lib\.db|hbase\.mapred(?:uce)?)\.(?!DBWritable)/,
    why: {
      en: "makes tasks talk to a server, and MaxCompute's sandbox bars the network.",
      zh: '需要任务连接服务器，而 MaxCompute 沙箱禁止访问网络。',
    },
    remedy: {
      en: 'Load the data into a table before the job, or export its output after it, and let the job use files.',
      zh: '在作业之前把数据导入表，或在作业之后导出结果，作业本身改为读写文件。',
    },
  },
  {
    code: 'port.threads',
    api: /^(?:mapred(?:uce)?\.lib\.(?:map\.)?Multithreaded|mapreduce\.lib\.chain\.)/,
    why: {
      en: "starts threads in a task, which MaxCompute's sandbox bars.",
      zh: '会在任务中启动线程，而 MaxCompute 沙箱禁止这样做。',
    },
    remedy: {
      en: 'Set the mapper itself. For a chain, use a step for each mapper, or the chain classes of org.apache.hadoop.mapred.lib.',
      zh: '请直接设置 Mapper。如果是链式处理，可让每个 Mapper 各占一个步骤，或改用 org.apache.hadoop.mapred.lib 中的链式类。',
    },
  },
  {
    code: 'port.process',
    api: /^(?:streaming|mapred\.pipes)\./,
    why: {
      en: "starts a program in each task, which MaxCompute's sandbox bars.",
      zh: '会在每个任务中启动外部程序，而 MaxCompute 沙箱禁止这样做。',
    },
    remedy: { en: 'Write the mapper and the reducer in Java.', zh: '请用 Java 编写 Mapper 和 Reducer。' },
  },
  {
    code: 'port.cache-archive',
    api: /^(?:mapreduce\.Job|[\w.]+\.DistributedCache)#(?:add|set)\w*Archive|^mapred(?:uce\.job)?\.cache\.archives$/,
    why: {
      en: 'needs an archive unpacked beside each task, and the port has only files in its cache.',
      zh: '需要在每个任务旁解压归档文件，而移植后的缓存只支持普通文件。',
    },
    remedy: {
      en: 'Add each file that the tasks read with addCacheFile, and put classes in the jar.',
      zh: '请用 addCacheFile 逐个添加任务要读取的文件，并把类打进 jar。',
    },
  },
  {
    code: NATIVE_CODEC,
    api: /^io\.compress\.(?:Snappy|Lz4)Codec\b/,
    why: {
      en: "needs a native library, which MaxCompute's sandbox bars.",
      zh: '依赖本地库，而 MaxCompute 沙箱禁止加载本地库。',
    },
    remedy: {
      en: 'Drop the compression, since tables are compressed anyway, or use GzipCodec.',
      zh: '表本身已经压缩，可以去掉压缩设置，或改用 GzipCodec。',
    },
  },
  {
    code: 'port.cluster',
    api: /^(?:fs\.FileContext|hdfs\.(?:DFSClient|(?:client\.Hdfs|tools\.DFS)Admin)|yarn\.client\.[\w.]+)#/,
    why: {
      en: 'talks to HDFS or YARN, and the port gives only a FileSystem over tables.',
      zh: '需要访问 HDFS 或 YARN，而移植后只提供基于表的 FileSystem。',
    },
    remedy: { en: 'Use FileSystem and Job in its place.', zh: '请改用 FileSystem 和 Job。' },
  },
  {
    code: 'port.append',
    api: /^(?:fs|hdfs)\.\w*FileSystem#append\(/,
    why: {
      en: "appends to a file, which the port's file system cannot do.",
      zh: '会追加写文件，而移植后的文件系统不支持追加。',
    },
    remedy: { en: 'Write a new file in the same folder.', zh: '请在同一目录下写一个新文件。' },
  },
  {
    code: 'port.rename-in-task',
    api: /^(?:fs|hdfs)\.\w*FileSystem#rename\(/,
    isOnlyInTasks: true,
    why: {
      en: 'runs in a task, and in the port only the driver can rename.',
      zh: '在任务中运行，而移植后只有驱动程序可以重命名。',
    },
    remedy: {
      en: 'Create the file under its last name, or rename it in the driver.',
      zh: '请直接用最终的名称创建文件，或改在驱动程序中重命名。',
    },
  },
];
