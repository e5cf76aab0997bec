import { normalize, resolve } from 'node:path';
import { binaryName } from '../classfile/descriptor.js';
import { statOf } from '../files/sources/folders.js';
import { type JobPaths, pathsOf } from '../migration/submission/job-paths.js';
import { MappingCheck } from '../migration/submission/mapping/check.js';
import type { HasClass } from '../migration/submission/mapping/fit.js';
import { pluginFaults } from '../migration/submission/script/hadoop-job.js';
import type { Word } from '../migration/submission/script/jar-command.js';
import { readScript, type Submission } from '../migration/submission/script/read.js';
import { mainClass, shadowedClass } from '../migration/submission/script/rules.js';
import { type Fault, UserFile } from '../migration/submission/user-file.js';
import { UsageError } from '../model/errors.js';
import { groupBy } from '../model/group-by.js';
import type { Inspection, Observation } from '../model/inspection.js';
import type { Language, Text } from '../model/language.js';
import type { InspectOptions } from '../model/options.js';
import { inspect } from './inspect.js';
import { type LoadOptions, load } from './load.js';
import { hasClassIn, withoutMappedRisks } from './mapping.js';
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

/** What the commands with one class path have in common. */
interface Shared extends LoadOptions {
  hasClass?: HasClass;
}

async function classesIn(jar: string, options: LoadOptions): Promise<Set<string>> {
  const { classes } = await load(jar, options);
  const atRoot = classes.filter(({ container, isMisplaced }) => container === '' && !isMisplaced);
  return new Set(atRoot.flatMap(({ file }) => (file.name === 'module-info' ? [] : binaryName(file.name))));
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

async function layoutOf(main: Word, { classpath, libraries }: Submission, options: LoadOptions): Promise<Layout> {
  const firstJar = classpath.find((path) => statOf(path)?.isFile());
  const all = [...classpath, ...libraries];
  const earlier = new Map<string, Set<string>>();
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

async function runOf(submission: Submission, options: Shared): Promise<Run> {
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
      options.hasClass ??= hasClassIn(facts);
      job = first && { paths: pathsOf(first, facts, args), hasClass: options.hasClass };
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

/** Commands with one class path are checked together, so that its jars are read once and held no longer than needed. */
async function runsOf(submissions: readonly Submission[], options: InspectOptions): Promise<Run[]> {
  const runs: Run[] = [];
  const groups = groupBy(submissions, ({ classpath, libraries }) => JSON.stringify([classpath, libraries]));
  for (const group of groups.values()) {
    const shared: Shared = { ...options, loaded: new Map() };
    for (const submission of group) runs.push(await runOf(submission, shared));
  }
  return runs.sort((left, right) => left.submission.at - right.submission.at);
}

/** The findings in each run's mapping. What concerns the whole file is listed once for each jar and main. */
function mappingFindings(runs: readonly Run[], lang: Language): Map<Run, Observation[]> {
  const findings = new Map<Run, Observation[]>();
  const mapped = runs.filter(({ submission, job }) => job && submission.mapping !== undefined);
  for (const sharers of groupBy(mapped, ({ submission }) => resolve(submission.mapping ?? '')).values()) {
    const file = new UserFile(sharers[0]?.submission.mapping ?? '');
    const check = new MappingCheck(
      file,
      sharers.flatMap(({ job }) => job?.paths ?? []),
    );
    const told = new Set<string>();
    for (const run of sharers) {
      const { submission, inspection, job } = run;
      if (!job || !submission.args) continue;
      const audience = JSON.stringify([inspection?.path, submission.classpath, job.paths.main]);
      const faults = check.faultsFor(job.paths, job.hasClass, told.has(audience) ? [] : undefined);
      told.add(audience);
      findings.set(
        run,
        faults.map((fault) => file.observe(fault, [job.paths.main], lang)),
      );
    }
  }
  return findings;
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
  const runs = await runsOf(submissions, options);
  const inMappings = mappingFindings(runs, lang);
  const inspections = runs.flatMap((run) => {
    const { faults, inspection, job } = run;
    if (!inspection) return [];
    const inScript = faults.map((fault) => script.observe(fault, job ? [job.paths.main] : [], lang));
    const inMapping = inMappings.get(run);
    const inJar = withoutMappedRisks(inspection, inMapping && job ? [job.paths] : []);
    return { ...inspection, findings: [...inScript, ...(inMapping ?? []), ...inJar] };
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
