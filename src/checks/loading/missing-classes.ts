import type { Reach } from '../../analysis/callgraph/reach.js';
import type { Facts } from '../../analysis/facts.js';
import { relocatedPrefixes } from '../../analysis/hadoop-copies.js';
import { CLASS_NOT_FOUND, isCaught, LINK_FAILURE } from '../../analysis/ir/guards.js';
import type { Site } from '../../analysis/ir/method.js';
import { applicationMains } from '../../analysis/launchers.js';
import { isAbsent } from '../../analysis/types/java-releases.js';
import type { JarClass, JavaType } from '../../analysis/types/java-type.js';
import { withAncestors } from '../../analysis/types/resolve.js';
import { binaryName, packageOf, simpleName } from '../../classfile/descriptor.js';
import { groupBy } from '../../model/group-by.js';
import type { Text } from '../../model/language.js';
import type { Rule } from '../../model/rule.js';
import { type Check, type ClassSite, type Diagnostic, withDetail } from '../shared/diagnostic.js';
import { jobsByMain, jobsOfAll } from '../shared/jobs.js';
import { someOf } from '../shared/subjects.js';
import { withClassPathHint } from './class-path-hint.js';
import { isNewerThanTarget } from './class-version.js';
import { type JobClass, jobClasses } from './job-classes.js';
import { isMissingFromHadoop } from './linkage.js';
import { loadsByName, loadsBySignature } from './reflective-loads.js';
import { mayBeUnread } from './unread-classes.js';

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

const ESSENTIAL: Text = {
  en: "Each is a job's main, task, key or value class, or a supertype of one. That job cannot start, and goes unchecked until --classpath supplies them.",
  zh: '它们是作业的主类、任务类、键或值的类，或者这些类的父类型。该作业无法启动；用 --classpath 提供这些类之后才能完整检查。',
};

interface Need {
  readonly type: JavaType;
  readonly holder: JarClass;
  readonly site: Site | ClassSite;
  readonly reach: Reach;
}

/** A missing class without which some jobs cannot start. A main that is no job may be one once the class is there. */
interface Essential {
  readonly jobs: Set<string>;
  /** A call that sets it, for a class that the code names only in a string. */
  readonly site: Site | null;
}

/** The driver looks the class up and goes on without it. A handler around the setter too only ends the set-up. */
function hasFallback({ type, site }: JobClass, main: string, facts: Facts): boolean {
  if (type.origin !== 'missing' || isCaught(site, CLASS_NOT_FOUND)) return false;
  return jobsByMain(facts).get(main)?.flow.driver.probed.has(type) === true;
}

/** A missing supertype hides what a class is, so it counts anywhere in the user's code; the rest counts where it may run. */
function needs(facts: Facts): Need[] {
  const { hierarchy, uses, graph, java, jobs, libraries } = facts;
  const found: Need[] = [];
  for (const declared of hierarchy.jarClasses) {
    for (const type of declared.parents) {
      if (!isAbsent(type, java)) continue;
      const reach = graph.reachOfEvent('initialised', declared);
      const isBorrowed = declared.isOnClasspath || (jobs.length > 0 && libraries.of(declared) !== null);
      if (isBorrowed && !reach.has('any')) continue;
      found.push({ type, holder: declared, site: { declared, mattersWhen: 'initialised' }, reach });
    }
  }
  const inCode = (type: JavaType, site: Site): void => {
    const reach = graph.reachOfSite(site);
    if (!reach.has('any') || isCaught(site, LINK_FAILURE)) return;
    found.push({ type, holder: site.method.owner, site, reach });
  };
  for (const use of uses.absentMembers) inCode(use.reference.owner, use);
  for (const use of uses.absentTypes) inCode(use.type, use);
  for (const { type, site } of loadsByName(facts)) if (isAbsent(type, java)) inCode(type, site);
  const classes = jobClasses(facts);
  for (const use of classes) if (use.jobs.some((main) => hasFallback(use, main, facts))) inCode(use.type, use.site);
  for (const { type, holder } of loadsBySignature(classes, facts)) {
    if (!isAbsent(type, java)) continue;
    const reach = graph.reachOfEvent('initialised', holder);
    found.push({ type, holder, site: { declared: holder, mattersWhen: 'initialised' }, reach });
  }
  return found;
}

/** A missing superclass may hold all of a job's set-up, so that its main is not recognised as a job. */
function unrecognisedMains({ mains, jobs, libraries, uses, artifact, hierarchy }: Facts): JavaType[] {
  const usingHadoop = new Set(Array.from(uses.membersByMethod.keys(), ({ owner }) => owner));
  const own = mains.filter((type) => libraries.of(type) === null && (jobs.length === 0 || usingHadoop.has(type)));
  const named = applicationMains(artifact).map((name) => hierarchy.type(name.replaceAll('.', '/')));
  return [...own, ...named.filter(({ loaded }) => loaded)];
}

function essentials(facts: Facts): Map<JavaType, Essential> {
  const found = new Map<JavaType, Essential>();
  const add = (needed: JavaType, main: string | null, site: Site | null): void => {
    for (const type of needed.isPartlyUnknown ? withAncestors(needed) : []) {
      if (type.origin !== 'missing') continue;
      const essential = found.get(type) ?? { jobs: new Set(), site };
      found.set(type, essential);
      if (main !== null) essential.jobs.add(main);
    }
  };
  for (const { main } of facts.jobs) add(facts.hierarchy.type(main.replaceAll('.', '/')), main, null);
  for (const use of jobClasses(facts).filter(({ type }) => type.isPartlyUnknown)) {
    for (const main of use.jobs) if (!hasFallback(use, main, facts)) add(use.type, main, use.site);
  }
  for (const type of unrecognisedMains(facts)) add(type, null, null);
  return found;
}

function diagnosticOf(rule: Rule, group: readonly Need[], jobs: readonly string[], facts: Facts): Diagnostic {
  const rank = ({ reach, holder }: Need): number =>
    (reach.hasJobs('any') ? 0 : 2) + (facts.libraries.of(holder) ? 1 : 0);
  const { site, type } = group.reduce((best, need) => (rank(need) < rank(best) ? need : best));
  const api = packageOf(type.name) === '' ? '*' : `${binaryName(packageOf(type.name))}.*`;
  const names = [...new Set(group.map((need) => need.type.name))].map(simpleName).sort();
  return {
    rule: withClassPathHint(rule, facts.artifact),
    subject: { kind: 'declared' in site ? 'subtype' : 'type', api, label: `${api} (${someOf(names)})` },
    site,
    jobs,
  };
}

/** An error for the jobs that cannot start without the package, and a warning for its other classes and jobs. */
function diagnosticsOf(
  group: readonly Need[],
  essential: ReadonlyMap<JavaType, Essential>,
  facts: Facts,
): Diagnostic[] {
  const fatal = group.filter(({ type }) => essential.has(type));
  const stopped = new Set(fatal.flatMap(({ type }) => [...(essential.get(type)?.jobs ?? [])]));
  const rest = group.filter(
    ({ type, reach }) => !essential.has(type) || reach.jobs().some((main) => !stopped.has(main)),
  );
  const error = withDetail({ ...missingClass, status: 'throws' }, ESSENTIAL);
  return [
    ...(fatal.length > 0 ? [diagnosticOf(error, fatal, [...stopped].sort(), facts)] : []),
    ...(rest.length > 0 ? [diagnosticOf(missingClass, rest, jobsOfAll(rest.map(({ reach }) => reach)), facts)] : []),
  ];
}

/** Classes that nothing supplies, grouped by package. */
export const missingClasses: Check = {
  rules: [missingClass],
  run(facts): Diagnostic[] {
    const essential = essentials(facts);
    // A class for a newer Java has its own finding, which covers that Java's classes too.
    const byType = groupBy(
      needs(facts).filter(({ type, holder }) => type.origin !== 'jdk' || !isNewerThanTarget(holder, facts.java)),
      ({ type }) => type,
    );
    for (const [type, { site }] of essential) {
      if (!site || byType.has(type)) continue;
      byType.set(type, [{ type, holder: site.method.owner, site, reach: facts.graph.reachOfSite(site) }]);
    }
    const relocated = relocatedPrefixes(facts.hierarchy.missingNames());
    const isUnread = mayBeUnread(facts.artifact);
    const isReportedElsewhere = (type: JavaType): boolean =>
      isMissingFromHadoop(type) ||
      (type.origin === 'missing' && isUnread(type.name)) ||
      relocated.some((prefix) => type.name.startsWith(prefix));
    const reported = [...byType].filter(([type]) => !isReportedElsewhere(type));
    return [...groupBy(reported, ([{ name }]) => packageOf(name)).values()].flatMap((types) =>
      diagnosticsOf(
        types.flatMap(([, group]) => group),
        essential,
        facts,
      ),
    );
  },
};
