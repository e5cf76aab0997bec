import type { Reach } from '../../analysis/callgraph/reach.js';
import type { Facts } from '../../analysis/facts.js';
import { isCaught, LINK_FAILURE } from '../../analysis/ir/guards.js';
import { mentionsIn, type Site } from '../../analysis/ir/method.js';
import { isLauncher, makesClassLoader } from '../../analysis/launchers.js';
import { nestingOf } from '../../analysis/types/class-path.js';
import { isInJar, type JarClass, type JavaType } from '../../analysis/types/java-type.js';
import { withAncestors } from '../../analysis/types/resolve.js';
import { Tag } from '../../classfile/constant-pool.js';
import { binaryName, packageOf, simpleName } from '../../classfile/descriptor.js';
import type { Text } from '../../model/language.js';
import type { Rule } from '../../model/rule.js';
import { type Check, type ClassSite, type Diagnostic, withDetail } from '../shared/diagnostic.js';
import { allOf, reachedMethods } from '../shared/jobs.js';
import { someOf } from '../shared/subjects.js';
import { DriverCode } from './driver-code.js';
import { jobClasses } from './job-classes.js';
import { loadsByName, loadsBySignature } from './reflective-loads.js';

const nestedClass: Rule = {
  id: 'link.nested-class',
  status: 'throws',
  basis: 'jvm',
  rows: [],
  covers: [],
  message: {
    en: "odpscmd starts the driver with plain java -classpath, which finds classes only at a jar's root. Unlike hadoop jar, it does not look in lib/, classes/ or any nested jar.",
    zh: 'odpscmd 用普通的 java -classpath 启动驱动程序，只会从 jar 的根目录加载类。与 hadoop jar 不同，它不会查找 lib/、classes/ 或任何嵌套的 jar。',
  },
  remedy: {
    en: "Shade the classes into the jar's root (maven-shade-plugin), or name their jar in the jar command's -classpath and pass it here with --classpath.",
    zh: '用 maven-shade-plugin 把这些类合并到 jar 的根目录；或者在 jar 命令的 -classpath 中列出它们所在的 jar，并在检查时用 --classpath 指定。',
  },
  fix: 'build',
};

const MAYBE_NOT_DRIVER: Text = {
  en: 'The driver may not need them, and the vendor does not say how a task finds its classes.',
  zh: '驱动程序不一定需要它们，而官方未说明任务如何查找类。',
};
const BY_LAUNCHER: Text = {
  en: "The jar's launcher has a loader that can find them, but the plug-in and its tasks may not use that loader.",
  zh: 'jar 自带的启动器能加载它们，但插件及其任务不一定使用该类加载器。',
};

/** For a class whose entry is in no folder that could be put on a class path. */
function misnamed({ name, loaded }: JarClass): Rule {
  return {
    ...nestedClass,
    message: {
      en: `Java looks for ${binaryName(name)} under the name ${name}.class, in UTF-8, and the jar has it as ${loaded.entry}.`,
      zh: `Java 按 UTF-8 编码的名称 ${name}.class 查找 ${binaryName(name)}，而它在 jar 中的名称是 ${loaded.entry}。`,
    },
    remedy: { en: 'Pack the jar with jar, Maven or Gradle.', zh: '请用 jar、Maven 或 Gradle 重新打包。' },
  };
}

const MOST_LISTED = 10;

/** A place where a job needs a nested class. */
interface Need {
  readonly type: JarClass;
  readonly site: Site | ClassSite;
  readonly jobs: readonly string[];
  /** Those of `jobs` whose driver loads it. */
  readonly drivers: readonly string[];
}

function isNested(type: JavaType | undefined): type is JarClass {
  return type?.loaded?.isNested === true;
}

function declarationOf(declared: JarClass): ClassSite {
  return { declared, mattersWhen: 'initialised' };
}

/** Where classes at the root name nested ones. */
function references(facts: Facts): Need[] {
  const { graph, hierarchy, linker, libraries } = facts;
  const driverCode = new DriverCode(facts);
  const needs: Need[] = [];
  const loadedWith: (JarClass | null | undefined)[] = new Array(hierarchy.jarClasses.length);
  // A class loads with its supertypes, even where the code only names it in a literal.
  const nestedBehind = (type: JavaType): JarClass | null => {
    if (!type.loaded) return null;
    if (loadedWith[type.id] === undefined) loadedWith[type.id] = [...withAncestors(type)].find(isNested) ?? null;
    return loadedWith[type.id] ?? null;
  };
  const add = (type: JarClass, holder: JarClass, site: Need['site'], reach: Reach): void => {
    if (!reach.has('any')) return;
    const isSure = libraries.of(holder) === null && !('pc' in site && isCaught(site, LINK_FAILURE));
    const runs = 'pc' in site ? site.method : holder;
    needs.push({ type, site, jobs: reach.jobs(), drivers: isSure ? driverCode.jobsThatRun(runs, reach) : [] });
  };
  for (const holder of hierarchy.jarClasses.filter((type) => !type.loaded.isNested)) {
    for (const parent of holder.parents.filter(isNested)) {
      add(parent, holder, declarationOf(holder), graph.reachOfEvent('initialised', holder));
    }
  }
  for (const method of reachedMethods(facts)) {
    if (method.owner.loaded.isNested) continue;
    const pool = linker.poolOf(method.owner);
    for (const { tag, index, pc } of mentionsIn(method)) {
      if (tag < Tag.CLASS || tag === Tag.STRING || tag > Tag.INTERFACE_METHOD) continue;
      const type = nestedBehind(tag === Tag.CLASS ? pool.type(index) : pool.owner(index));
      if (type) add(type, method.owner, { method, pc }, graph.reachOfSite({ method, pc }));
    }
  }
  for (const { type: named, site } of loadsByName(facts)) {
    const type = site.method.owner.loaded.isNested ? null : nestedBehind(named);
    if (type) add(type, site.method.owner, site, graph.reachOfSite(site));
  }
  for (const { type: named, holder, main, isInDriver } of loadsBySignature(jobClasses(facts), facts)) {
    const type = holder.loaded.isNested ? null : nestedBehind(named);
    if (type) needs.push({ type, site: declarationOf(holder), jobs: [main], drivers: isInDriver ? [main] : [] });
  }
  return needs;
}

function needsOf(facts: Facts): Need[] {
  const { graph, hierarchy, jobs } = facts;
  const mains = jobs.flatMap(({ main }): Need[] => {
    const type = hierarchy.known(main.replaceAll('.', '/'));
    return isNested(type) ? [{ type, site: declarationOf(type), jobs: [main], drivers: [main] }] : [];
  });
  // A job whose main class is nested needs no list of the other nested jars that it would use.
  const reported = new Set(mains.flatMap((need) => need.jobs));
  const others = (names: readonly string[]): readonly string[] =>
    reported.size === 0 ? names : names.filter((main) => !reported.has(main));
  // These are loaded by name, or by other nested classes.
  const indirect = hierarchy.jarClasses.filter(isNested).flatMap((type): Need[] => {
    const loading = others(graph.reachOfEvent('initialised', type).jobs());
    return loading.length > 0 ? [{ type, site: declarationOf(type), jobs: loading, drivers: [] }] : [];
  });
  return [...mains, ...references(facts), ...indirect];
}

function diagnosticOf(needs: readonly Need[], jobs: readonly string[]): Diagnostic {
  const { type, site } = needs[0] as Need;
  const name = binaryName(type.name);
  const nestings = [...new Set(needs.map((need) => nestingOf(need.type.loaded)))];
  const [first, ...others] = nestings;
  const more = someOf(others, MOST_LISTED);
  const detail = {
    en: `${name} is only in ${first}.${more && ` Classes are also needed from ${more}.`}`,
    zh: `${name} 只存在于 ${first} 中。${more && `作业还需要 ${more} 中的类。`}`,
  };
  // A baseline names the finding by its API, which must outlast a new version of the nested jar.
  const api = packageOf(type.name) === '' ? '*' : `${binaryName(packageOf(type.name))}.*`;
  if (first?.endsWith('!')) {
    return { rule: misnamed(type), subject: { kind: 'type', api, label: type.loaded.entry }, site, jobs };
  }
  const subject = { kind: 'type', api, label: `${simpleName(type.name)} (${someOf(nestings, 1)})` } as const;
  return { rule: withDetail(nestedClass, detail), subject, site, jobs };
}

/** The remedy is one change to the build, so there is one error for the jobs that stop, and one risk for the others. */
function diagnosticsFor(needs: readonly Need[], launched: ReadonlySet<string>): Diagnostic[] {
  const fatal = needs
    .map((need) => ({ ...need, drivers: need.drivers.filter((main) => !launched.has(main)) }))
    .filter(({ drivers }) => drivers.length > 0);
  const stopped = new Set(allOf(fatal.map(({ drivers }) => drivers)));
  const risky = needs.filter(({ jobs }) => jobs.length === 0 || jobs.some((main) => !stopped.has(main)));
  const diagnostics = fatal.length > 0 ? [diagnosticOf(fatal, [...stopped])] : [];
  if (risky.length === 0) return diagnostics;
  const others = allOf(risky.map(({ jobs }) => jobs)).filter((main) => !stopped.has(main));
  const diagnostic = diagnosticOf(risky, others);
  const isLaunched = others.some((main) => launched.has(main));
  const rule = withDetail({ ...diagnostic.rule, status: 'risk' }, isLaunched ? BY_LAUNCHER : MAYBE_NOT_DRIVER);
  return [...diagnostics, { ...diagnostic, rule }];
}

/**
 * The jobs that run under a class loader of the jar's own making, which may look into nested jars. The manifest's
 * launcher counts only where it is started, and so not for a main that the user names.
 */
function launchedJobs({ artifact, hierarchy, linker, jobs, isChosen }: Facts): Set<string> {
  const launches = (name = ''): boolean => {
    const type = hierarchy.known(name.replaceAll('.', '/'));
    if (!type || !isInJar(type) || type.loaded.isNested) return false;
    return isLauncher(type, artifact) || makesClassLoader(type, linker);
  };
  const mains = jobs.map(({ main }) => main);
  const [launcher, ...started] = artifact.mainClasses;
  // A launcher whose manifest names no class to start may start any.
  const byManifest = !isChosen && launches(launcher) ? (started.length > 0 ? started : mains) : [];
  return new Set([...byManifest, ...mains.filter(launches)]);
}

/** Classes that a job needs and that only a nested jar or a folder of the jar supplies. */
export const nestedClasses: Check = {
  rules: [nestedClass],
  run(facts): Diagnostic[] {
    if (!facts.hierarchy.jarClasses.some(isNested)) return [];
    return diagnosticsFor(needsOf(facts), launchedJobs(facts));
  },
};
