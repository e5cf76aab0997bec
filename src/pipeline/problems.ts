import type { Facts } from '../analysis/facts.js';
import { isAtRoot, nestingOf } from '../analysis/types/class-path.js';
import { isInJar, type JarClass, type LoadedClass } from '../analysis/types/java-type.js';
import type { ReadProblem } from '../archive/index.js';
import { jobClasses } from '../checks/loading/job-classes.js';
import { binaryName } from '../classfile/descriptor.js';
import { formatFault } from '../classfile/format-check.js';
import type { CONTENT_WARNING_CODES } from '../findings/catalog/warning-codes.js';
import { groupBy } from '../model/group-by.js';
import type { Inspection, Observation } from '../model/inspection.js';
import type { Language, Text } from '../model/language.js';
import { malformedConfigs } from './config-problems.js';

/** Most job jars have fewer. Past here, doing less for each class saves time that a user can notice. */
export const SMALL_JAR_CLASSES = 100;

function warning(code: (typeof CONTENT_WARNING_CODES)[number], entry: string | null, message: Text): ReadProblem {
  return { code, severity: 'warning', entry, message };
}

function error(code: string, entry: string | null, message: Text): ReadProblem {
  return { code, severity: 'error', entry, message };
}

export function damagedClass(entry: string, cause: Text): ReadProblem {
  return error('damaged-class', entry, {
    en: `This class was not checked, because ${cause.en}. Build the jar again.`,
    zh: `此类未被检查，原因：${cause.zh}。请重新打包。`,
  });
}

/** One warning for each folder that classes have strayed into. A stray copy of a class at the root is never missed. */
function misplacedClasses(classes: readonly LoadedClass[]): ReadProblem[] {
  // Backslashes have a warning of their own.
  const strays = classes.filter(({ isMisplaced, entry }) => isMisplaced && !entry.includes('\\'));
  if (strays.length === 0) return [];
  const atRoot = new Set(classes.filter(isAtRoot).map(({ file }) => file.name));
  const misplaced = strays.filter(({ file }) => !atRoot.has(file.name));
  const byFolder = groupBy(misplaced, nestingOf);
  return Array.from(byFolder.values(), (group) => {
    const { entry, file } = group[0] as LoadedClass;
    const [name, others] = [binaryName(file.name), group.length - 1];
    return warning('misplaced-class', entry, {
      en: `This holds ${name}, which was checked, but a plain class path will not find it there.${others > 0 ? ` More like it: ${others}.` : ''}`,
      zh: `此文件是 ${name}，已检查，但普通的类路径在该位置找不到它。${others > 0 ? `同样的类还有 ${others} 个。` : ''}`,
    });
  });
}

/**
 * The JVM's own format checks, which cost as much as reading a class does. They are made on the jobs' main, task, key and
 * value classes, and in a small project on all else of the user's that may run or uses Hadoop.
 */
function refusedClasses(facts: Facts): ReadProblem[] {
  const { hierarchy, graph, jobs, libraries, uses } = facts;
  const own = hierarchy.jarClasses.filter((type) => libraries.of(type) === null);
  const usingHadoop = new Set(Array.from(uses.membersByMethod.keys(), ({ owner }) => owner));
  const mayLoad = (type: JarClass): boolean =>
    graph.reachOfEvent('initialised', type).has('any') || (usingHadoop.has(type) && !type.isOnClasspath);
  const mains = jobs.map(({ main }) => hierarchy.type(main.replaceAll('.', '/')));
  const loading = new Set([
    ...[...mains, ...jobClasses(facts).map(({ type }) => type)].filter(isInJar),
    ...(own.length > SMALL_JAR_CLASSES ? [] : own.filter(mayLoad)),
  ]);
  for (const type of loading) for (const parent of type.parents) if (isInJar(parent)) loading.add(parent);
  return [...loading].flatMap(({ loaded }) => {
    const fault = formatFault(loaded.file.bytes);
    if (!fault) return [];
    return error('damaged-class', loaded.entry, {
      en: `The JVM refuses this class, because ${fault.en}. Build the jar again.`,
      zh: `JVM 会拒绝加载此类，原因：${fault.zh}。请重新打包。`,
    });
  });
}

function cycles({ hierarchy }: Facts): ReadProblem[] {
  return hierarchy.cyclic.map(({ name, loaded }) =>
    error('cyclic-hierarchy', loaded?.entry ?? null, {
      en: `${binaryName(name)} inherits from itself, so no JVM can load it. Build the jar again from clean.`,
      zh: `${binaryName(name)} 的继承关系构成循环，JVM 无法加载。请清理后重新打包。`,
    }),
  );
}

const NO_HADOOP_USE = warning('no-hadoop-use', null, {
  en: 'No class here uses Hadoop. Is this the right jar?',
  zh: '没有任何类使用 Hadoop，请确认是否选错了 jar。',
});

const NO_JOBS = error('no-jobs', null, {
  en: 'No job was found, so there is nothing to narrow the check to. Name one with --main, or check the whole jar.',
  zh: '没有找到作业，无法按作业缩小检查范围。请用 --main 指定，或检查整个 jar。',
});

/** What the classes, once read, show to be wrong with the input. */
export function problemsIn(facts: Facts, findings: readonly Observation[], wantsJobs: boolean): ReadProblem[] {
  const { others, bundled, relocated } = facts.hadoopCopies;
  const hasClasses = others.length > 0;
  const usesHadoop = bundled.length + relocated.length > 0 || findings.some(({ api }) => api.includes('hadoop'));
  return [
    ...refusedClasses(facts),
    ...cycles(facts),
    ...(hasClasses && wantsJobs && facts.jobs.length === 0 ? [NO_JOBS] : []),
    ...(facts.artifact.kind === 'class' ? [] : misplacedClasses(others)),
    ...malformedConfigs(facts.resources, findings),
    ...(hasClasses && !usesHadoop && facts.uses.keys.length === 0 ? [NO_HADOOP_USE] : []),
  ];
}

/** Arguments that lead to a usage message leave the whole job out of the check, which would then pass. */
export function warnOfNoStep(inspection: Inspection, lang: Language): Inspection {
  const idle =
    inspection.scope === 'jobs' ? inspection.jobs.filter((it) => it.stepsComplete && it.steps.length === 0) : [];
  const problems = idle.map(({ main }) => {
    const message: Text = {
      en: `With these arguments, ${main} submits no Hadoop job, so none was checked. Check their number and order, or leave out --args.`,
      zh: `使用这些参数时，${main} 不会提交任何 Hadoop 作业，因此没有作业被检查。请核对参数的个数和顺序，或去掉 --args。`,
    };
    return { ...warning('no-step', null, message), message: message[lang] };
  });
  return { ...inspection, problems: [...inspection.problems, ...problems] };
}
