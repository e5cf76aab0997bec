import { normalize, resolve } from 'node:path';
import { readArtifact } from '../archive/index.js';
import { statOf } from '../files/sources/folders.js';
import { type JobPaths, pathsOf } from '../migration/submission/job-paths.js';
import { checkMapping } from '../migration/submission/mapping/check.js';
import type { HasClass } from '../migration/submission/mapping/fit.js';
import { pluginFaults } from '../migration/submission/script/hadoop-job.js';
import type { Word } from '../migration/submission/script/jar-command.js';
import { readScript, type Submission } from '../migration/submission/script/read.js';
import { mainClass, shadowedClass } from '../migration/submission/script/rules.js';
import { type Fault, UserFile } from '../migration/submission/user-file.js';
import { UsageError } from '../model/errors.js';
import type { Inspection } from '../model/inspection.js';
import type { Text } from '../model/language.js';
import type { InspectOptions } from '../model/options.js';
import { inspect } from './inspect.js';
import { DEFAULT_JAVA } from './load.js';
import { hasClassIn } from './mapping.js';
import { mergeByPath } from './merge.js';
import { UnknownMainError } from './unknown-main.js';

const MAPREDUCE_API = 'org.apache.hadoop.mapred';

/** One `jar` command after the check of its jars. */
interface Run {
  readonly submission: Submission;
  readonly faults: readonly Fault[];
  readonly inspection?: Inspection | undefined;
  readonly job?: { readonly paths: JobPaths; readonly hasClass: HasClass } | undefined;
}

async function classesIn(
  jar: string,
  { java = DEFAULT_JAVA, limits, shortcuts }: InspectOptions,
): Promise<Set<string>> {
  const names = new Set<string>();
  await readArtifact(jar, {
    java,
    limits,
    shortcuts,
    onClass: ({ container, path }) => {
      if (container === '' && path !== 'module-info.class')
        names.add(path.replace(/\.class$/, '').replaceAll('/', '.'));
    },
  });
  return names;
}

/** A fault for each of `earlier` that hides a class of the job's jar. */
function shadowFaults(jar: string, names: Set<string>, earlier: Map<string, Set<string>>, at: number): Fault[] {
  return [...earlier].flatMap(([other, its]) => {
    const name = [...names].find((it) => its.has(it));
    const detail = { en: `${other} and ${jar} both have ${name}.`, zh: `${other} 和 ${jar} 中都有 ${name}。` };
    return name === undefined ? [] : { rule: shadowedClass, api: other, at, detail };
  });
}

interface Layout {
  /** The entry of the class path that has the main. If none has, the first jar, whose check then says why. */
  readonly jar: string | undefined;
  readonly others: readonly string[];
  readonly faults: readonly Fault[];
}

async function layoutOf(main: Word, { classpath, libraries }: Submission, options: InspectOptions): Promise<Layout> {
  const firstJar = classpath.find((path) => statOf(path)?.isFile());
  const all = [...classpath, ...libraries];
  const earlier = new Map<string, Set<string>>();
  // A lone jar need not be read twice.
  for (const jar of firstJar !== undefined && all.length === 1 ? [] : classpath) {
    const names = await classesIn(jar, options);
    if (names.has(main.text.replaceAll('/', '.'))) {
      const others = all.filter((path) => resolve(path) !== resolve(jar));
      return { jar, others, faults: shadowFaults(jar, names, earlier, main.at) };
    }
    earlier.set(jar, names);
  }
  return { jar: firstJar, others: [], faults: [] };
}

/** A script's class path is its own option, not ours. */
function inScriptTerms({ en, zh }: Text): Text {
  return { en: en.replace('--classpath', '-classpath'), zh: zh.replace('--classpath', '-classpath') };
}

async function runOf(submission: Submission, options: InspectOptions): Promise<Run> {
  const { main, args } = submission;
  if (!main) return { submission, faults: submission.faults };
  const unfound = (detail: Fault['detail']): Run => ({
    submission,
    faults: [...submission.faults, { rule: mainClass, api: main.text, at: main.at, detail }],
  });
  const { jar, others, faults } = await layoutOf(main, submission, options);
  if (jar === undefined && args?.some((word) => /^-(?:classpath|cp)$/i.test(word))) {
    return unfound({
      en: `After ${main.text}, -classpath is only one of its arguments.`,
      zh: `写在 ${main.text} 之后的 -classpath 只是它的一个参数。`,
    });
  }
  if (jar === undefined) {
    return unfound({ en: `No jar that it names has ${main.text}.`, zh: `其中列出的 jar 都不含 ${main.text}。` });
  }
  const scope = { main: [main.text], args, classpath: others, reachable: false };
  let job: Run['job'];
  try {
    const [inspection] = await inspect([normalize(jar)], { ...options, ...scope }, (found, facts) => {
      const [first] = facts.scope === 'jobs' ? facts.jobs : [];
      job = first && { paths: pathsOf(first, facts, args), hasClass: hasClassIn(facts) };
      return found;
    });
    // Wrong arguments can stop a main before it gets to Hadoop, so all of its own class counts.
    const usesMapReduce = inspection?.findings.some(
      ({ api, jobs, location }) =>
        (jobs.length > 0 || location.class === job?.paths.main) && api.startsWith(MAPREDUCE_API),
    );
    const lacks = job && args ? pluginFaults(submission, job.paths, usesMapReduce === true) : [];
    return { submission, faults: [...submission.faults, ...faults, ...lacks], inspection, job };
  } catch (error) {
    if (error instanceof UnknownMainError) return unfound(inScriptTerms(error.text));
    throw error;
  }
}

/** Checks each job that a script submits. Faults that belong to no job are listed under the script's own name. */
export async function inspectScript(path: string, options: InspectOptions): Promise<Inspection[]> {
  const { lang = 'en' } = options;
  const script = new UserFile(path);
  const { submissions, faults } = readScript(script);
  if (submissions.length === 0 && faults.every(({ severity }) => severity === 'warning')) {
    throw new UsageError({
      en: `${path} has no jar command, so there is nothing to check.`,
      zh: `${path} 中没有 jar 命令，没有可检查的内容。`,
    });
  }
  const runs: Run[] = [];
  for (const submission of submissions) runs.push(await runOf(submission, options));

  const inspections = runs.flatMap(({ submission, faults, inspection, job }) => {
    if (!inspection) return [];
    const jobs = job ? [job.paths.main] : [];
    const findings = faults.map((fault) => script.observe(fault, jobs, lang));
    const { mapping, args } = submission;
    if (job && mapping !== undefined && args) {
      const file = new UserFile(mapping);
      const sharing = runs.filter((run) => resolve(run.submission.mapping ?? '') === resolve(mapping));
      const sharers = sharing.flatMap((run) => run.job?.paths ?? []);
      const inMapping = checkMapping(file, job.paths, sharers, job.hasClass);
      findings.push(...inMapping.map((fault) => file.observe(fault, jobs, lang)));
    }
    return { ...inspection, findings: [...findings, ...inspection.findings] };
  });

  const loose = [...faults, ...runs.flatMap((run) => (run.inspection ? [] : run.faults))].sort((a, b) => a.at - b.at);
  const findings = loose.map((fault) => script.observe(fault, [], lang));
  const own: Inspection = {
    path,
    sha256: null,
    classes: 0,
    methods: 0,
    scope: 'jar',
    jobs: [],
    findings,
    problems: [],
  };
  return [...(findings.length > 0 ? [own] : []), ...mergeByPath(inspections)];
}

/** The files that a check of this script reads, so that no report lands on one. */
export function filesOfScript(path: string): string[] {
  const { submissions } = readScript(new UserFile(path));
  return [
    path,
    ...submissions.flatMap(({ classpath, libraries, mapping }) => [...classpath, ...libraries, mapping ?? []].flat()),
  ];
}
