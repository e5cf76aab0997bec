import type { Facts } from '../../analysis/facts.js';
import { applicationMains } from '../../analysis/launchers.js';
import { isAtRoot } from '../../analysis/types/class-path.js';
import type { JarClass, JavaType } from '../../analysis/types/java-type.js';
import { withAncestors } from '../../analysis/types/resolve.js';
import { Access } from '../../classfile/access.js';
import type { Text } from '../../model/language.js';
import type { Rule } from '../../model/rule.js';
import { allJobs, type Check, type Diagnostic, withDetail } from '../shared/diagnostic.js';
import { withClassPathHint } from './class-path-hint.js';
import { mayBeUnread } from './unread-classes.js';

const mainClass: Rule = {
  id: 'jar.main-class',
  status: 'risk',
  basis: 'jvm',
  rows: [],
  covers: ['Main-Class'],
  message: {
    en: 'Java cannot start the class that the manifest names as the main class, so that job went unchecked.',
    zh: 'Java 无法启动清单中指定的主类，该作业也未被检查。',
  },
  remedy: {
    en: 'Correct Main-Class, and give the class a public static void main(String[]). If another jar holds it, pass that jar with --classpath.',
    zh: '请改正 Main-Class，并确保该类有 public static void main(String[]) 方法。如果它在其他 jar 中，请用 --classpath 指定。',
  },
  fix: 'build',
};

const badManifest: Rule = {
  id: 'jar.bad-manifest',
  status: 'throws',
  basis: 'jvm',
  rows: [],
  covers: ['MANIFEST.MF'],
  message: {
    en: "Java refuses the jar's manifest, and so finds none of the job's classes.",
    zh: 'Java 不接受此 jar 的清单文件，因此找不到作业的任何类。',
  },
  remedy: {
    en: 'Let jar, Maven or Gradle write the manifest. Give Class-Path only relative paths or file: URLs, with forward slashes.',
    zh: '请让 jar、Maven 或 Gradle 生成清单文件。Class-Path 中只能写相对路径或 file: URL，并使用正斜杠。',
  },
  fix: 'build',
};

const ABSENT: Text = { en: 'Nothing supplies that class.', zh: '没有任何地方提供这个类。' };
const NO_MAIN: Text = { en: 'It has no public static main method.', zh: '该类没有 public static 的 main 方法。' };
/** From this release on, a `main` may be an instance method, and need not be public or have parameters. */
const INSTANCE_MAINS = 25;

function canStart(type: JavaType, java: number): boolean {
  const isClassic = (access: number): boolean => (access & Access.PUBLIC) !== 0 && (access & Access.STATIC) !== 0;
  return [...withAncestors(type)]
    .flatMap((each) => each.named('main'))
    .some(({ access, descriptor }) =>
      java >= INSTANCE_MAINS
        ? !(access & Access.PRIVATE) && /^\((?:\[Ljava\/lang\/String;)?\)V$/.test(descriptor)
        : isClassic(access) && descriptor === '([Ljava/lang/String;)V',
    );
}

function diagnosticsFor(name: string, { hierarchy, artifact, jobs, java }: Facts): Diagnostic[] {
  const type = hierarchy.type(name.replaceAll('.', '/'));
  const isAbsent = type.origin === 'missing';
  if (isAbsent && mayBeUnread(artifact)(type.name)) return [];
  // A missing supertype may have the method, and has a finding of its own.
  if (!isAbsent && (type.isPartlyUnknown || canStart(type, java))) return [];
  const rule = isAbsent ? withClassPathHint(withDetail(mainClass, ABSENT), artifact) : withDetail(mainClass, NO_MAIN);
  // odpscmd is told the main class, so another job of the jar can still run.
  const severity = isAbsent && jobs.length === 0 ? 'error' : 'warning';
  return [{ rule, subject: { kind: 'artifact', api: name, label: `Main-Class: ${name}` }, site: null, severity }];
}

function refusedManifest(facts: Facts): Diagnostic[] {
  const { artifact, hierarchy } = facts;
  const fault = artifact.manifestFault;
  if (!fault || artifact.kind !== 'archive') return [];
  const isStopped = ({ loaded, name, isOnClasspath }: JarClass): boolean =>
    !isOnClasspath && isAtRoot(loaded) && (fault.stopsEveryClass || name.includes('/'));
  if (!hierarchy.jarClasses.some(isStopped)) return [];
  const subject = { kind: 'artifact', api: 'META-INF/MANIFEST.MF', label: 'META-INF/MANIFEST.MF' } as const;
  return [{ rule: withDetail(badManifest, fault.text), subject, site: null, jobs: allJobs(facts) }];
}

export const manifestMain: Check = {
  rules: [mainClass, badManifest],
  run: (facts) => [
    ...refusedManifest(facts),
    ...applicationMains(facts.artifact).flatMap((name) => diagnosticsFor(name, facts)),
  ],
};
