// Why `fix` makes each change, and why it leaves a finding alone.
import type { Text } from '../../model/language.js';

export const FIXED = {
  restatesDefault: (name: string): Text => ({
    en: `${name} is Hadoop's default, and nothing in the jar sets another before this line.`,
    zh: `${name} 本来就是 Hadoop 的默认值，且 jar 中没有任何地方在此之前设置过其他值。`,
  }),
  onlyTunes: {
    en: 'The call only tunes or names the job, and nothing reads the setting back.',
    zh: '该调用只用于调优或标识作业，且没有代码读取这项设置。',
  },
  hasNoEffect: {
    en: 'The call changes nothing, and no result of it is used.',
    zh: '该调用不产生任何效果，也没有代码使用它的返回值。',
  },
  findsJar: {
    en: "The class only serves to find the job's jar, which odpscmd's jar command names itself.",
    zh: '这个类参数只用于查找作业的 jar，而 odpscmd 的 jar 命令已经指定了它。',
  },
  nowInterface: (name: string): Text => ({
    en: `${name} was a class in Hadoop 1. In 2.7.2 it is an interface, with the same method.`,
    zh: `${name} 在 Hadoop 1 中是类，在 2.7.2 中是接口，方法本身没有变化。`,
  }),
  bundled: {
    en: "MaxCompute's plug-in brings its own Hadoop.",
    zh: 'MaxCompute 插件自带 Hadoop。',
  },
  staleSignature: {
    en: 'The signature does not match this jar, so it vouches for nothing.',
    zh: '该签名与此 jar 不符，已不起任何作用。',
  },
} as const;

export const LEFT = {
  noFix: {
    en: 'There is no mechanical fix: it needs a change to the source or the build.',
    zh: '无法自动修复，需要修改源码或构建配置。',
  },
  ownMethod: {
    en: "This is the jar's own method, and no call of Hadoop's.",
    zh: '这是 jar 自己定义的方法，而不是对 Hadoop 的调用。',
  },
  inOtherJar: {
    en: 'It is in a nested jar or on the class path. Run fix on that jar itself.',
    zh: '它位于嵌套的 jar 或类路径中，请直接对那个 jar 运行 fix。',
  },
  noCall: {
    en: 'This is a method reference, or goes through a method that the compiler made, so the line has no call to change.',
    zh: '这里是方法引用，或经由编译器生成的方法间接调用，该行没有可修改的调用指令。',
  },
  tooLarge: {
    en: 'The method or its class is too near the limits of a class file to grow.',
    zh: '该方法或其所在的类已接近 class 文件的大小上限，无法再增长。',
  },
  notRelinkable: {
    en: 'More has changed here than a class becoming an interface. Compile against Hadoop 2.7.2.',
    zh: '这里的差异不只是类变成了接口，请改用 Hadoop 2.7.2 重新编译。',
  },
  probesVersion: {
    en: 'The code catches the link error, so it may rely on it to tell one Hadoop from another.',
    zh: '代码捕获了这个链接错误，可能正是靠它来区分 Hadoop 的版本。',
  },
  serializable: {
    en: 'The class has serializable lambdas, which record how each method reference is linked.',
    zh: '该类含有可序列化的 lambda，它们记录了各方法引用的链接方式。',
  },
  resultUsed: { en: 'The code uses what the call returns.', zh: '代码使用了该调用的返回值。' },
  probesState: {
    en: "The code catches the call's IllegalStateException, so it may be a test of whether the job has been submitted.",
    zh: '代码会捕获该调用抛出的 IllegalStateException，它可能是在判断作业是否已提交。',
  },
  overridden: (method: string): Text => ({
    en: `The call may run ${method}, which overrides Hadoop's method.`,
    zh: `该调用可能执行 ${method}，它覆盖了 Hadoop 的方法。`,
  }),
  readBack: (place: string): Text => ({
    en: `${place} may read this setting, or depend on its being set.`,
    zh: `${place} 可能读取这项设置，或依赖于它已被设置。`,
  }),
  unseenCode: (place: string): Text => ({
    en: `${place} hands the job's settings to a class that is not in the jar. Give its jar with --classpath.`,
    zh: `${place} 把作业的设置交给了 jar 中没有的类，请用 --classpath 指定该类所在的 jar。`,
  }),
  notDefault: (usual: string): Text => ({
    en: `The job needs the line, because it chooses another class than Hadoop's default, ${usual}.`,
    zh: `这一行选用的不是 Hadoop 默认的 ${usual}，作业需要它。`,
  }),
  otherClass: (names: string): Text => ({
    en: `The line is not always given Hadoop's default: it may get ${names}.`,
    zh: `这一行传入的不总是 Hadoop 的默认值，也可能是 ${names}。`,
  }),
  unknownClass: {
    en: 'The class that the line is given could not be worked out.',
    zh: '无法确定这一行传入的是哪个类。',
  },
  unreached: {
    en: 'No job of this jar gets to the line, so what its caller has set before it is unknown. Name the job with --main.',
    zh: '此 jar 中没有作业会执行到这一行，无法得知调用方在此之前设置过什么。请用 --main 指定作业。',
  },
  replaces: (names: string): Text => ({
    en: `The line may replace ${names}, which was set earlier and would take effect without it.`,
    zh: `这一行可能覆盖先前设置的 ${names}，删除后那个设置就会生效。`,
  }),
  mayReplace: (place: string): Text => ({
    en: `What is set before this line could not be worked out, and ${place} may set another class.`,
    zh: `无法确定这一行之前设置过什么，而 ${place} 可能设置其他类。`,
  }),
  merged: (place: string): Text => ({
    en: `${place} may copy one configuration into another, so the line may replace a setting made elsewhere.`,
    zh: `${place} 可能把一份配置复制到另一份中，因此这一行可能覆盖别处的设置。`,
  }),
  setByFile: (place: string): Text => ({
    en: `${place} sets another value, which could take effect without this line.`,
    zh: `${place} 设置了其他值，删除这一行后它可能生效。`,
  }),
  unreadFile: (place: string): Text => ({
    en: `${place} loads settings that could not be read, and they could take effect without this line.`,
    zh: `${place} 加载了无法读取的配置，删除这一行后它们可能生效。`,
  }),
  hadoopInNestedJar: (jar: string): Text => ({
    en: `${jar} holds other classes beside Hadoop's, and nested jars are not rewritten.`,
    zh: `${jar} 中除 Hadoop 的类外还有其他类，而 fix 不会改写嵌套的 jar。`,
  }),
  hadoopNeeded: {
    en: 'A nested jar of Hadoop holds a class that the job uses and 2.7.2 lacks. Compile against Hadoop 2.7.2.',
    zh: '嵌套的 Hadoop jar 中有作业用到、而 2.7.2 没有的类，请改用 Hadoop 2.7.2 重新编译。',
  },
  patchedHadoop: (place: string): Text => ({
    en: `${place} puts the jar's classes before Hadoop's, so these copies may be patches that the job relies on.`,
    zh: `${place} 让 jar 中的类优先于 Hadoop 的类，因此这些副本可能是作业所依赖的补丁。`,
  }),
} as const;
