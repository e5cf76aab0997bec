// The sentences that follow a sandbox rule's message.
import type { Text } from '../../../model/language.js';

export const NOT_NAMED: Text = {
  en: 'The vendor does not name this member, but that ban covers it.',
  zh: '官方未逐一列出该成员，但它属于这项禁令的范围。',
};

/** Why a call is a warning, however surely a task gets to it. */
export const CAVEATS = {
  tolerated: {
    en: "The vendor's page names or bans this call, but a security manager on JDK 17 lets it through, and refuses only a later connection or task.",
    zh: '官方文档列出或禁止了该调用，但 JDK 17 的安全管理器会放行，只拒绝随后的连接或任务提交。',
  },
  sometimes: {
    en: 'The vendor does not name this member, and a security manager refuses it only for some operands.',
    zh: '官方未列出该成员，安全管理器只在某些操作数下拒绝它。',
  },
  givenFile: {
    en: 'This call is given a file, and most likely opens it.',
    zh: '该调用接收一个文件作为参数，很可能会打开它。',
  },
  ownThread: {
    en: "The vendor's page names this call, but the JDK checks no permission when a thread interrupts itself.",
    zh: '官方文档列出了该调用，但线程中断自身时 JDK 不检查权限。',
  },
  noPool: {
    en: "We saw no thread pool made, and an executor that works on the caller's thread is allowed.",
    zh: '未发现创建线程池的代码；在调用方线程上执行的 Executor 是允许的。',
  },
  unknownKey: {
    en: 'We could not work out the key, which may be one of those few.',
    zh: '无法确定属性名，它也可能属于允许读取的那几个。',
  },
  ownResource: {
    en: 'The URL may be that of a resource in the jar, which a task may read.',
    zh: '该 URL 也可能指向 jar 内的资源，任务可以读取这类资源。',
  },
  unknownBean: {
    en: "The library needs that access for the job's own classes, and we could not work out whether it is given one.",
    zh: '该库处理作业自己的类时需要这种访问，而我们无法确定传入的是不是这样的类。',
  },
  adapted: {
    en: 'The job also changes how the library binds classes, which may spare it that access.',
    zh: '作业还修改了该库绑定类的方式，因此可能不需要这种访问。',
  },
} as const satisfies Record<string, Text>;
