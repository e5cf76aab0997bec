import type { Reach } from '../analysis/callgraph/reach.js';
import type { Facts } from '../analysis/facts.js';
import { relocatedPrefixes } from '../analysis/hadoop-copies.js';
import { isCaught, LINK_FAILURE } from '../analysis/ir/guards.js';
import type { Site } from '../analysis/ir/method.js';
import type { JarClass, JavaType } from '../analysis/types/java-type.js';
import { isAbsent } from '../analysis/uses/scan.js';
import { binaryName, packageOf, simpleName } from '../classfile/descriptor.js';
import { type Check, type ClassSpot, type Draft, withDetail } from '../drafts/draft.js';
import { jobsOfAll } from '../drafts/jobs.js';
import { someOf } from '../drafts/subjects.js';
import { groupBy } from '../model/group-by.js';
import type { Rule } from '../model/rule.js';
import { isNewerThanTarget } from './class-version.js';
import { isMissingFromHadoop } from './linkage.js';

const missingClass: Rule = {
  id: 'link.missing-class',
  status: 'risk',
  basis: 'jvm',
  rows: [],
  covers: ['NoClassDefFoundError'],
  message: {
    en: 'Nothing supplies these classes: not the jar, Java SE, or Hadoop and its libraries. Loading one throws NoClassDefFoundError, and Hadoop use behind them goes unseen.',
    zh: '这些类无人提供：jar、Java SE、Hadoop 及其依赖中都没有。加载时会抛出 NoClassDefFoundError，经由它们的 Hadoop 调用也无法检查。',
  },
  remedy: {
    en: 'Bundle the library in the jar. If the job gets it at run time, pass it with --classpath.',
    zh: '把该库打包进 jar。如果作业在运行时另行提供，请用 --classpath 指定。',
  },
  fix: 'build',
};

interface Need {
  readonly type: JavaType;
  readonly holder: JarClass;
  readonly spot: Site | ClassSpot;
  readonly reach: Reach;
}

/** A missing supertype hides what a class is, so it counts anywhere; a reference counts only where it may run. */
function needs({ hierarchy, uses, graph, java }: Facts): Need[] {
  const found: Need[] = [];
  for (const declared of hierarchy.jarClasses) {
    for (const type of declared.parents) {
      if (!isAbsent(type, java)) continue;
      const reach = graph.reachOfEvent('initialised', declared);
      found.push({ type, holder: declared, spot: { declared, mattersWhen: 'initialised' }, reach });
    }
  }
  const inCode = (type: JavaType, spot: Site): void => {
    const reach = graph.reachOf(spot.method);
    if (reach.has('any') && !isCaught(spot, LINK_FAILURE)) found.push({ type, holder: spot.method.owner, spot, reach });
  };
  for (const use of uses.absentMembers) inCode(use.reference.owner, use);
  for (const use of uses.absentTypes) inCode(use.type, use);
  return found;
}

function draftOf(packageName: string, group: readonly Need[], facts: Facts): Draft {
  const rank = ({ reach, holder }: Need): number =>
    (reach.hasJobs('any') ? 0 : 2) + (facts.libraries.of(holder) ? 1 : 0);
  const { spot } = group.reduce((best, need) => (rank(need) < rank(best) ? need : best));
  const api = packageName === '' ? '*' : `${binaryName(packageName)}.*`;
  const names = [...new Set(group.map(({ type }) => type.name))].map(simpleName).sort();
  const listed = someOf(facts.artifact.manifestClassPath);
  const hint = { en: `The manifest's Class-Path names ${listed}.`, zh: `清单的 Class-Path 列出了 ${listed}。` };
  return {
    rule: listed === '' ? missingClass : withDetail(missingClass, hint),
    subject: { kind: 'declared' in spot ? 'subtype' : 'type', api, label: `${api} (${someOf(names)})` },
    spot,
    jobs: jobsOfAll(group.map(({ reach }) => reach)),
  };
}

/** Classes that nothing supplies, with one finding for each package. */
export const missingClasses: Check = {
  rules: [missingClass],
  run(facts): Draft[] {
    const relocated = relocatedPrefixes(facts.hierarchy.missingNames());
    const isReportedElsewhere = (type: JavaType): boolean =>
      isMissingFromHadoop(type) || relocated.some((prefix) => type.name.startsWith(prefix));
    // A class for a newer Java has its own finding, which covers that Java's classes too.
    const counted = needs(facts).filter(
      ({ type, holder }) => type.origin !== 'jdk' || !isNewerThanTarget(holder, facts.java),
    );
    const byType = [...groupBy(counted, ({ type }) => type)].filter(([type]) => !isReportedElsewhere(type));
    return Array.from(
      groupBy(byType, ([{ name }]) => packageOf(name)),
      ([packageName, types]) =>
        draftOf(
          packageName,
          types.flatMap(([, group]) => group),
          facts,
        ),
    );
  },
};
