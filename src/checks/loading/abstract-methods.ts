import type { Facts } from '../../analysis/facts.js';
import { unimplementedMethods } from '../../analysis/types/inherited-methods.js';
import { otherReleasesOf } from '../../analysis/types/java-releases.js';
import type { JarClass, JavaMember } from '../../analysis/types/java-type.js';
import { Access } from '../../classfile/access.js';
import { simpleName } from '../../classfile/descriptor.js';
import { groupBy } from '../../model/group-by.js';
import type { Rule } from '../../model/rule.js';
import { type Diagnostic, withDetail } from '../shared/diagnostic.js';
import { jobsOfAll } from '../shared/jobs.js';
import { memberApi, memberLabel } from '../shared/subjects.js';

export const abstractMethod: Rule = {
  id: 'link.abstract-method',
  status: 'risk',
  basis: 'jvm',
  rows: [],
  covers: ['AbstractMethodError'],
  message: {
    en: 'The job creates a class that leaves this abstract method unimplemented, because it was compiled against another version of its supertype. A call throws AbstractMethodError.',
    zh: '作业创建的某个类没有实现这个抽象方法，因为编译时所用的父类型是另一个版本。调用该方法会抛出 AbstractMethodError。',
  },
  remedy: {
    en: 'Compile the class against the versions that the job runs with (hadoop-client 2.7.2 for Hadoop), and implement the method.',
    zh: '用作业运行时的版本（Hadoop 为 hadoop-client 2.7.2）重新编译该类，并实现这个方法。',
  },
  fix: 'build',
};

/** `Comparable`, `Iterator`, `InputStream` and their like. JDBC's interfaces grew, and old classes do without the rest. */
const CALLED_BY_JDK = /^java\/(?:lang|util|io)\//;

interface Gap {
  readonly type: JarClass;
  readonly method: JavaMember;
}

function gapsIn({ hierarchy, graph, java }: Facts): Gap[] {
  return hierarchy.jarClasses.flatMap((type) => {
    if (type.access & Access.ABSTRACT || !graph.reachOfEvent('allocated', type).has('any')) return [];
    const methods = unimplementedMethods(type).filter((method) => !otherReleasesOf(method, java));
    return methods.length === 0 || hierarchy.hadoopCopyOf(type) ? [] : methods.map((method) => ({ type, method }));
  });
}

function diagnosticOf(gaps: readonly Gap[], { graph }: Facts): Diagnostic {
  const { type, method } = gaps[0] as Gap;
  const [name, others] = [simpleName(type.name), gaps.length - 1];
  const detail = {
    en: `The class is ${name}.${others > 0 ? ` More like it: ${others}.` : ''}`,
    zh: `该类是 ${name}。${others > 0 ? `同类问题还有 ${others} 处。` : ''}`,
  };
  return {
    rule: withDetail(abstractMethod, detail),
    subject: { kind: 'subtype', api: memberApi(method.owner, method), label: memberLabel(method.owner, method) },
    site: { declared: type, mattersWhen: 'subtypeAllocated' },
    jobs: jobsOfAll(gaps.map((gap) => graph.reachOfEvent('allocated', gap.type))),
  };
}

/**
 * One finding for each of the user's classes, and one for each library. Old classes often lack a method that nothing
 * calls, so a method counts only if it is among `called`, or if the platform's code, which is unseen, may call it.
 */
export function unimplementedMethodDiagnostics(called: ReadonlySet<JavaMember>, facts: Facts): Diagnostic[] {
  const mayBeCalled = ({ type, method }: Gap): boolean => {
    const { origin, name } = method.owner;
    if (called.has(method) || origin === 'hadoop' || origin === 'dependency') return true;
    return CALLED_BY_JDK.test(name) && facts.libraries.of(type) === null;
  };
  const gaps = gapsIn(facts).filter(mayBeCalled);
  const groups = groupBy(gaps, ({ type }) => facts.libraries.of(type) ?? type);
  return Array.from(groups.values(), (group) => diagnosticOf(group, facts));
}
