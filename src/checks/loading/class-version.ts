import type { JarClass } from '../../analysis/types/java-type.js';
import { binaryName } from '../../classfile/descriptor.js';
import type { Rule } from '../../model/rule.js';
import { type Check, type Diagnostic, withDetail } from '../shared/diagnostic.js';
import { jobsOfAll } from '../shared/jobs.js';

/** A class file's major version is its Java release plus this (JVMS 4.1). */
const VERSION_OFFSET = 44;

const classVersion: Rule = {
  id: 'jar.class-version',
  status: 'risk',
  basis: 'inferred',
  rows: [],
  covers: ['UnsupportedClassVersionError'],
  message: {
    en: 'A JVM refuses classes built for a newer Java. The vendor names no version for its workers; its SDK targets Java 8.',
    zh: 'JVM 会拒绝加载为更高版本 Java 编译的类。官方未说明运行环境的 Java 版本，其 SDK 面向 Java 8。',
  },
  remedy: {
    en: 'Compile with --release 8 (maven.compiler.release in Maven). If your project runs a newer Java, say so with --java.',
    zh: '用 --release 8 编译（Maven 中为 maven.compiler.release）。如果你的项目运行在更高版本的 Java 上，请用 --java 指定。',
  },
  fix: 'build',
};

function releaseOf({ loaded }: JarClass): number {
  return loaded.file.major - VERSION_OFFSET;
}

export function isNewerThanTarget(type: JarClass, java: number): boolean {
  return releaseOf(type) > java;
}

export const classVersions: Check = {
  rules: [classVersion],
  run({ hierarchy, graph, java }): Diagnostic[] {
    const counts = (type: JarClass): boolean =>
      !type.isOnClasspath || graph.reachOfEvent('initialised', type).has('any');
    const newer = hierarchy.jarClasses.filter((type) => isNewerThanTarget(type, java) && counts(type));
    if (newer.length === 0) return [];
    const newest = newer.reduce((best, type) => (releaseOf(type) > releaseOf(best) ? type : best));
    const [count, release, name] = [newer.length, releaseOf(newest), binaryName(newest.name)];
    const detail = {
      en: `Classes newer than Java ${java}: ${count}. The newest, ${name}, needs Java ${release}.`,
      zh: `有 ${count} 个类高于 Java ${java}，其中最高的 ${name} 需要 Java ${release}。`,
    };
    return [
      {
        rule: withDetail(classVersion, detail),
        subject: { kind: 'artifact', api: 'class-file-version', label: `Java ${release} > Java ${java}` },
        site: null,
        jobs: jobsOfAll(newer.map((type) => graph.reachOfEvent('initialised', type))),
      },
    ];
  },
};
