import type { Facts } from '../../analysis/facts.js';
import { relocatedPrefixes } from '../../analysis/hadoop-copies.js';
import type { Site } from '../../analysis/ir/method.js';
import { binaryName } from '../../classfile/descriptor.js';
import type { Rule } from '../../model/rule.js';
import { allJobs, type Check, type Diagnostic, withDetail } from '../shared/diagnostic.js';
import { someOf } from '../shared/subjects.js';

const BUILD_ERROR = { status: 'unsupported', basis: 'vendor-doc', rows: [], fix: 'build' } as const;

const bundled: Rule = {
  ...BUILD_ERROR,
  id: 'jar.bundled-hadoop',
  cure: { kind: 'remove-entries' },
  covers: [],
  message: {
    en: "MaxCompute's plug-in brings Hadoop 2.7.2, and the vendor says that a job jar must not hold Hadoop's classes.",
    zh: 'MaxCompute 插件自带 Hadoop 2.7.2，官方要求作业 jar 中不得包含 Hadoop 的类。',
  },
  remedy: {
    en: 'Give the Hadoop dependencies scope provided (Maven) or compileOnly (Gradle), and build again.',
    zh: '把 Hadoop 依赖的范围改为 provided（Maven）或 compileOnly（Gradle），然后重新打包。',
  },
};

const relocated: Rule = {
  ...BUILD_ERROR,
  id: 'jar.relocated-hadoop',
  covers: [],
  message: {
    en: "Shading has renamed Hadoop's packages, so MaxCompute's plug-in cannot adapt the calls, and they cannot be checked.",
    zh: 'Hadoop 的包名已被 shade 重定位，MaxCompute 插件无法适配这些调用，也无法对其进行检查。',
  },
  remedy: {
    en: 'Take org.apache.hadoop out of the relocations, give Hadoop scope provided (Maven) or compileOnly (Gradle), and build again.',
    zh: '不要重定位 org.apache.hadoop，并把 Hadoop 依赖的范围改为 provided（Maven）或 compileOnly（Gradle），然后重新打包。',
  },
};

const HADOOP_CORE = /^hadoop-(?:common|core|client.*|mapreduce-client-.*|hdfs.*|yarn-.*|auth|annotations)$/;

/** From Maven's records, or else from the names of nested jars. */
function versionsOf({ artifact, hadoopCopies }: Facts): string[] {
  const recorded = artifact.modules.filter(
    (module) => module.group === 'org.apache.hadoop' && HADOOP_CORE.test(module.artifact),
  );
  const containers = [...new Set(hadoopCopies.bundled.map(({ container }) => container))];
  const named = containers.flatMap((container) => /hadoop-[a-z-]+-(\d[\w.-]*)\.jar$/.exec(container)?.[1] ?? []);
  return [...new Set(recorded.length > 0 ? recorded.map(({ version }) => version) : named)].sort();
}

function bundledDiagnostics(facts: Facts): Diagnostic[] {
  const classes = facts.hadoopCopies.bundled;
  const [first] = classes;
  if (!first) return [];
  const hadoop = ['Hadoop', someOf(versionsOf(facts))].join(' ').trim();
  const count = classes.length.toLocaleString('en');
  const detail = {
    en: `Classes of ${hadoop} in this jar: ${count}, such as ${first.entry}.`,
    zh: `此 jar 含有 ${hadoop} 的 ${count} 个类，例如 ${first.entry}。`,
  };
  const subject = { kind: 'artifact', api: 'org.apache.hadoop', label: hadoop } as const;
  return [{ rule: withDetail(bundled, detail), subject, site: null, jobs: allJobs(facts) }];
}

/** What the class path names counts only where a job reaches it. */
function namedButMissing({ hierarchy, uses, graph }: Facts): string[] {
  const names = hierarchy.missingNames();
  if (relocatedPrefixes(names).length === 0) return [];
  const counts = (site: Site): boolean => !site.method.owner.isOnClasspath || graph.reachOfSite(site).has('any');
  const named = new Set([
    ...uses.absentMembers.filter(counts).map(({ reference }) => reference.owner.name),
    ...uses.absentTypes.filter(counts).map(({ type }) => type.name),
    ...hierarchy.jarClasses
      .filter((type) => !type.isOnClasspath || graph.reachOfEvent('initialised', type).has('any'))
      .flatMap(({ parents }) => parents.map(({ name }) => name)),
  ]);
  return names.filter((name) => named.has(name));
}

/** A jar may hold the renamed classes, or only name them. */
function relocatedDiagnostics(facts: Facts): Diagnostic[] {
  const held = facts.hadoopCopies.relocated.map(({ file }) => file.name);
  const packages = relocatedPrefixes(held.concat(namedButMissing(facts))).map((prefix) =>
    binaryName(prefix.slice(0, -1)),
  );
  const [api] = packages;
  if (api === undefined) return [];
  return [
    { rule: relocated, subject: { kind: 'artifact', api, label: someOf(packages) }, site: null, jobs: allJobs(facts) },
  ];
}

export const bundledHadoop: Check = {
  rules: [bundled, relocated],
  run: (facts) => [...bundledDiagnostics(facts), ...relocatedDiagnostics(facts)],
};
