import { expandInputs } from '../archive/index.js';
import { statOf } from '../files/sources/folders.js';
import { isReadWhole } from '../gate/baseline/baseline.js';
import { type Admission, admissionOf, type Remark } from '../migration/port/admission/index.js';
import { type ProjectFiles, projectFiles } from '../migration/port/project-files.js';
import { type PortedPath, portedPaths } from '../migration/port/scripts.js';
import { type JobPaths, pathsOf } from '../migration/submission/job-paths.js';
import { onlyJob } from '../migration/submission/only-job.js';
import { PLUGIN_NAME } from '../migration/submission/plugin.js';
import { UsageError } from '../model/errors.js';
import type { Language } from '../model/language.js';
import type { Location } from '../model/location.js';
import type { InspectOptions } from '../model/options.js';
import type { Report } from '../model/report.js';
import { expandClasspath } from './expand-classpath.js';
import { inspectAndCheck } from './index.js';

export interface PortOptions extends Omit<InspectOptions, 'mapping' | 'reachable'> {
  /** Takes a job whose order of keys is not proved, and leaves a method for the user to write. */
  readonly ownOrder?: boolean | undefined;
}

export interface PortRemark {
  /** The id of the rule behind it, or one that starts with `port.`. */
  readonly code: string;
  readonly location: Location;
  readonly message: string;
  readonly remedy: string | null;
}

export interface Port {
  /** The check of the job for the plug-in, which need not pass. */
  readonly report: Report;
  /** Null if the jar could not be read in full. */
  readonly main: string | null;
  /** The Maven project. Null if there is a refusal, or no `main`. */
  readonly files: ProjectFiles | null;
  readonly paths: readonly PortedPath[];
  readonly refusals: readonly PortRemark[];
  readonly warnings: readonly PortRemark[];
}

function inLanguage(remarks: readonly Remark[], lang: Language): PortRemark[] {
  return remarks.map(({ code, location, message, remedy }) => ({
    code,
    location,
    message: message[lang],
    remedy: remedy?.[lang] ?? null,
  }));
}

function refuseLooseClasses(paths: readonly string[]): void {
  const loose = paths.find((path) => statOf(path)?.isDirectory() || path.endsWith('.class'));
  if (loose === undefined) return;
  throw new UsageError({
    en: `port copies jars into its project, and ${loose} is not one. Pack it first.`,
    zh: `port 需要把 jar 复制到项目中，而 ${loose} 不是 jar。请先打包。`,
  });
}

function neverSubmits(main: string, args: readonly string[]): UsageError {
  return new UsageError({
    en: `With the arguments ${JSON.stringify(args)}, ${main} never submits a Hadoop job. Give those that it runs with, as in --args "/in /out".`,
    zh: `使用参数 ${JSON.stringify(args)} 时，${main} 不会提交任何 Hadoop 作业。请按 --args "/in /out" 的形式给出它的运行参数。`,
  });
}

/** With no arguments, a path that the job takes from them is not known. */
function lacksArguments(main: string): UsageError {
  return new UsageError({
    en: `The paths of ${main} are not known without its arguments. Give them, as in --args "/in /out", or --args "" if it takes none.`,
    zh: `不提供运行参数就无法确定 ${main} 的路径。请按 --args "/in /out" 的形式给出；没有参数则写 --args ""。`,
  });
}

interface Judged {
  readonly job: JobPaths;
  readonly paths: readonly PortedPath[];
  readonly admission: Admission | undefined;
}

async function judge(jar: string, options: PortOptions): Promise<{ report: Report; jobs: Judged[] | undefined }> {
  const jobs: Judged[] = [];
  const { report } = await inspectAndCheck(jar, options, (inspection, facts) => {
    for (const job of facts.jobs) {
      jobs.push({
        job: pathsOf(job, facts, options.args),
        paths: portedPaths(job.steps.map((step) => step.report)),
        admission: options.main?.length ? admissionOf(job, facts, inspection.findings, options) : undefined,
      });
    }
    return inspection;
  });
  return { report, jobs: report.artifacts.every(isReadWhole) ? jobs : undefined };
}

/**
 * Makes the Maven project that runs one job on MaxCompute's native API. It writes nothing. It rejects with a
 * `UsageError` if the job is not clear, or odpscmd could not take an argument.
 */
export async function port(input: string, options: PortOptions = {}): Promise<Port> {
  const { args = [], lang = 'en', ownOrder = false } = options;
  const [jar, ...more] = await expandInputs([input]);
  if (typeof jar !== 'string' || more.length > 0 || new Set(options.main).size > 1) {
    throw new UsageError({
      en: 'port takes the path of one jar, and one main class.',
      zh: 'port 只接受一个 jar 的路径和一个主类。',
    });
  }
  const classpath = expandClasspath(options.classpath ?? []).filter((path) => !PLUGIN_NAME.test(path));
  refuseLooseClasses([jar, ...classpath]);
  const unread = { main: null, files: null, paths: [], refusals: [], warnings: [] };

  let chosen = options.main?.[0];
  if (chosen === undefined) {
    const { report, jobs } = await judge(jar, { ...options, classpath, args: undefined });
    if (!jobs) return { report, ...unread };
    const all = jobs.map(({ job }) => job);
    chosen = onlyJob(jar, all).main;
  }
  const { report, jobs: [judged] = [] } = await judge(jar, { ...options, classpath, main: [chosen], args });
  if (!judged?.admission) return { report, ...unread };

  const { job, paths, admission } = judged;
  const { main } = job;
  if (options.args === undefined && (job.submitsNothing || job.unknown.length > 0)) throw lacksArguments(main);
  if (job.submitsNothing) throw neverSubmits(main, args);
  const ported = { jars: [jar, ...classpath], main, args, paths, orders: admission.orders, ownOrder };
  return {
    report,
    main,
    files: admission.takes ? projectFiles(ported, lang) : null,
    paths,
    refusals: inLanguage(admission.refusals, lang),
    warnings: inLanguage(admission.warnings, lang),
  };
}
