import type { Text } from '../../../model/language.js';
import type { Fix, Rule } from '../../../model/rule.js';
import { withPort } from '../../../registry/index.js';
import { BARRED } from './barred.js';
import type { Family } from './row.js';

/** As people write a nested class, or one of Scala's objects. An operator such as `$bang` has no such name. */
const inSource = (type: string): string => type.replace(/\$$/, '').replaceAll('$', '.');

function membersOf(family: Family): string[] {
  const names = BARRED.filter((row) => row.family === family).flatMap(({ type, members }) =>
    members
      .filter((name) => !name.startsWith('$'))
      .map((name) => (name === '<init>' ? `new ${inSource(type)}` : `${inSource(type)}.${name}`)),
  );
  return [...new Set(names)];
}

function rule(family: Family, bans: Text, remedy: Text, fix: Fix): Rule {
  return {
    id: `sandbox.${family}`,
    status: 'throws',
    basis: 'vendor-doc',
    rows: [],
    covers: membersOf(family),
    message: {
      en: `This runs in a task, where MaxCompute's sandbox denies ${bans.en}.`,
      zh: `这段代码在任务中运行，而 MaxCompute 沙箱禁止${bans.zh}。`,
    },
    remedy,
    fix,
  };
}

export const SANDBOX_RULES: Readonly<Record<Family, Rule>> = {
  file: rule(
    'file',
    { en: 'access to local files', zh: '访问本地文件' },
    withPort('task-files', {
      en: 'Pack the file in the jar and read it with getResourceAsStream, or pass small data in the Configuration. Otherwise port to the native TaskContext.readResourceFileAsStream.',
      zh: '把文件打包进 jar 并用 getResourceAsStream 读取，少量数据也可放入 Configuration。否则须改写为原生 API 的 TaskContext.readResourceFileAsStream。',
    }),
    'port',
  ),
  network: rule(
    'network',
    { en: 'use of the network', zh: '访问网络' },
    {
      en: 'Load the remote data into a table before the job, and send results on from the output table after it. To parse an address, use java.net.URI.',
      zh: '在作业之前把远端数据导入表，作业之后再从输出表导出结果。只是解析地址的话，请改用 java.net.URI。',
    },
    'port',
  ),
  thread: rule(
    'thread',
    { en: 'creating or changing threads', zh: '创建或修改线程' },
    {
      en: "Do the work on the task's own thread, and get parallelism from more mappers or reducers.",
      zh: '在任务自身的线程中完成工作，需要并行时增加 Mapper 或 Reducer 的数量。',
    },
    'port',
  ),
  process: rule(
    'process',
    { en: 'starting or ending a process', zh: '启动或结束进程' },
    {
      en: "To fail the task, throw an exception. Do a shutdown hook's work in cleanup.",
      zh: '要让任务失败，请抛出异常。关闭钩子的工作放到 cleanup 中。',
    },
    'change',
  ),
  native: rule(
    'native',
    { en: 'native libraries (JNI)', zh: '加载本地库（JNI）' },
    { en: 'Use a pure Java version of the library.', zh: '改用该库的纯 Java 版本。' },
    'port',
  ),
  reflection: rule(
    'reflection',
    { en: 'reflective access to private members and security data', zh: '通过反射访问私有成员和安全信息' },
    {
      en: 'Make the members public and drop the call. In a library, switch its access override off, or use one that needs none.',
      zh: '把相关成员改为 public 并去掉此调用。如果来自第三方库，请关闭其访问权限覆盖功能，或换用不需要该功能的库。',
    },
    'review',
  ),
  'class-loader': rule(
    'class-loader',
    { en: 'new class loaders', zh: '创建类加载器' },
    { en: 'Put the classes in the job jar, and load them as usual.', zh: '把这些类放入作业 jar，按常规方式加载。' },
    'port',
  ),
  system: rule(
    'system',
    {
      en: 'changing system properties or streams, and reading all but a few properties',
      zh: '修改系统属性或标准流，也只允许读取少数几个系统属性',
    },
    {
      en: "Pass the value in the job's Configuration, and read it from the context.",
      zh: '通过作业的 Configuration 传递该值，并从 context 中读取。',
    },
    'change',
  ),
  permission: {
    id: 'sandbox.permission',
    status: 'risk',
    basis: 'inferred',
    rows: [],
    covers: membersOf('permission'),
    message: {
      en: "This runs in a task, and the JDK asks the sandbox for a permission here. The vendor's page neither grants nor bans it.",
      zh: '这段代码在任务中运行，JDK 在此处会向沙箱申请权限。官方文档既未允许也未禁止该权限。',
    },
    remedy: {
      en: 'Do without the call in tasks, or try the job on a small table first.',
      zh: '避免在任务中使用该调用，或先用小表试运行作业。',
    },
    fix: 'review',
  },
};
