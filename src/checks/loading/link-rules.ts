import type { AccessFault, LinkFault } from '../../analysis/uses/link-faults.js';
import type { Text } from '../../model/language.js';
import type { Rule } from '../../model/rule.js';

export type Fault = LinkFault | AccessFault | 'final-method' | 'abstract-super';

export const FAULTS: Readonly<Record<Fault, Text>> = {
  'no-member': { en: 'There is no such member.', zh: '该成员并不存在。' },
  'now-interface': { en: 'It expects a class, and finds an interface.', zh: '代码期望的是类，实际却是接口。' },
  'now-class': { en: 'It expects an interface, and finds a class.', zh: '代码期望的是接口，实际却是类。' },
  'now-static': { en: 'The member is static there.', zh: '该成员实际是静态的。' },
  'now-instance': { en: 'The member is not static there.', zh: '该成员实际不是静态的。' },
  'now-final': { en: 'The class is final there.', zh: '该类实际是 final 类。' },
  'now-abstract': { en: 'The class is abstract there.', zh: '该类实际是抽象类。' },
  'hidden-class': { en: 'The class is not public there.', zh: '该类实际不是 public 类。' },
  'hidden-member': { en: 'The member is not public there.', zh: '该成员实际不是 public 成员。' },
  'final-field': { en: 'It writes a field that is final there.', zh: '代码写入的字段实际是 final 字段。' },
  'abstract-super': {
    en: 'It calls a method of its superclass that is abstract there.',
    zh: '代码调用的父类方法实际是抽象方法。',
  },
  'final-method': { en: 'It overrides a method that is final there.', zh: '代码重写的方法实际是 final 方法。' },
};

export const CAUGHT: Text = {
  en: 'This method catches the error, so it may be probing for a version.',
  zh: '该方法捕获了这类错误，可能是在探测版本。',
};

export const IN_LIBRARY: Text = {
  en: 'This is in a library, on a path that the job may never take.',
  zh: '此处位于库中，作业不一定执行到这里。',
};

export const illegalAccess: Rule = {
  id: 'link.illegal-access',
  status: 'throws',
  basis: 'jvm',
  rows: [],
  covers: ['IllegalAccessError'],
  message: {
    en: 'Hadoop 2.7.2, which MaxCompute carries, does not allow this access, so the JVM refuses to link it.',
    zh: 'MaxCompute 自带的 Hadoop 2.7.2 不允许这样访问，JVM 会拒绝链接。',
  },
  remedy: {
    en: 'Compile against hadoop-client 2.7.2, and replace what no longer compiles.',
    zh: '改用 hadoop-client 2.7.2 编译，并替换无法通过编译的代码。',
  },
  fix: 'build',
};

export const mismatchedClasses: Rule = {
  id: 'link.mismatched-classes',
  status: 'throws',
  basis: 'jvm',
  rows: [],
  covers: [],
  message: {
    en: 'This was compiled against another version of a class than the one that the job brings, so the JVM refuses to link it.',
    zh: '编译这段代码时所用的类，与作业携带的同名类版本不同，JVM 会拒绝链接。',
  },
  remedy: {
    en: 'Build again from clean. If the class is from a library, ship the version that this code was compiled against; mvn dependency:tree -Dverbose shows which version won.',
    zh: '清理后重新构建。如果该类来自某个库，请携带编译时所用的版本；mvn dependency:tree -Dverbose 可查看最终选用了哪个版本。',
  },
  fix: 'build',
};

export const javaMember: Rule = {
  id: 'link.java-member',
  status: 'risk',
  basis: 'inferred',
  rows: [],
  covers: [],
  message: {
    en: 'The Java that runs the job lacks this member, so the JVM throws NoSuchMethodError or NoSuchFieldError. The vendor names no version for its workers; its SDK targets Java 8.',
    zh: '运行作业的 Java 没有这个成员，JVM 会抛出 NoSuchMethodError 或 NoSuchFieldError。官方未说明运行环境的 Java 版本，其 SDK 面向 Java 8。',
  },
  remedy: {
    en: 'Compile with --release 8 (maven.compiler.release in Maven); -target alone still links to the newer JDK. If your project runs another Java, say so with --java.',
    zh: '用 --release 8 编译（Maven 中为 maven.compiler.release）；只设 -target 仍会链接到较新的 JDK。如果你的项目运行在其他版本的 Java 上，请用 --java 指定。',
  },
  fix: 'build',
};

export const libraryVersion: Rule = {
  id: 'link.library-version',
  status: 'risk',
  basis: 'inferred',
  rows: [],
  covers: [],
  message: {
    en: 'This does not link against the version of the library that Hadoop 2.7.2 brings (Guava 11.0.2, for one), which we take the plug-in to carry.',
    zh: '这段代码无法与 Hadoop 2.7.2 自带版本的库（如 Guava 11.0.2）链接；我们推断插件携带的就是这些版本。',
  },
  remedy: {
    en: "Compile against Hadoop's version, or bundle yours and relocate its packages (relocations in maven-shade-plugin), so that the two cannot clash.",
    zh: '改用 Hadoop 自带的版本编译；或者打包你需要的版本并重定位其包名（maven-shade-plugin 的 relocations），避免两者冲突。',
  },
  fix: 'build',
};
