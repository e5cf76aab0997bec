import { join } from 'node:path';
import { expandInputs } from '../archive/index.js';
import { statOf } from '../files/sources/folders.js';
import { isReadWhole } from '../gate/baseline/baseline.js';
import { type JobPaths, pathsOf } from '../migration/submission/job-paths.js';
import { onlyJob } from '../migration/submission/only-job.js';
import { PLUGIN_JAR, PLUGIN_NAME } from '../migration/submission/plugin.js';
import { formatCommand } from '../migration/submission/prepare/command.js';
import { formatFiles, type PreparedFiles } from '../migration/submission/prepare/files.js';
import type { Column } from '../migration/submission/prepare/layout.js';
import { planTables, type Table } from '../migration/submission/prepare/tables.js';
import { type ToDo, toDoFor } from '../migration/submission/prepare/to-do.js';
import { UsageError } from '../model/errors.js';
import type { Report } from '../model/report.js';
import { expandClasspath } from './expand-classpath.js';
import { type CheckOptions, inspectAndCheck } from './index.js';

export interface PrepareOptions extends Omit<CheckOptions, 'mapping' | 'reachable'> {
  /** Where the files will lie, which the script has to name. The default is the working folder. */
  readonly outDir?: string | undefined;
}

export interface PreparedTable extends Pick<Table, 'path' | 'name' | 'role'> {
  readonly columns: readonly Column[];
  /** What the vendor's page or the job's code left open. */
  readonly guesses: readonly string[];
}

export interface Preparation {
  /** The check of the job, with these arguments. */
  readonly report: Report;
  /** The text of each file, by its name. Null if the jar could not be read in full, or fails and submits nothing. */
  readonly files: PreparedFiles | null;
  readonly tables: readonly PreparedTable[];
  /** What the user must still do, in order. */
  readonly toDo: readonly string[];
}

export interface Draft extends Omit<Preparation, 'toDo'> {
  readonly toDo: readonly ToDo[];
}

async function checkJobs(
  jar: string,
  options: CheckOptions,
): Promise<{ report: Report; jobs: JobPaths[]; isRead: boolean }> {
  const jobs: JobPaths[] = [];
  const { report } = await inspectAndCheck(jar, options, (inspection, facts) => {
    jobs.push(...facts.jobs.map((job) => pathsOf(job, facts, options.args)));
    return inspection;
  });
  const isRead = report.artifacts.every(isReadWhole);
  return { report, jobs, isRead };
}

function noPaths({ main }: JobPaths, args: readonly string[] | undefined): UsageError {
  if (args === undefined) {
    return new UsageError({
      en: `The paths of ${main} are not known without its arguments. Give them, as in --args "/input /output", or --args "" if it takes none.`,
      zh: `不提供运行参数就无法确定 ${main} 的路径。请按 --args "/input /output" 的形式给出；没有参数则写 --args ""。`,
    });
  }
  return new UsageError({
    en: `With the arguments ${JSON.stringify(args)}, ${main} never submits a Hadoop job. Check their number and order.`,
    zh: `使用参数 ${JSON.stringify(args)} 时，${main} 不会提交任何 Hadoop 作业。请核对参数的个数和顺序。`,
  });
}

/** `prepare` for the command, which sets the parts of a to-do apart. */
export async function draft(input: string, options: PrepareOptions): Promise<Draft> {
  const { outDir = '.', args, lang = 'en' } = options;
  const [jar, ...more] = await expandInputs([input]);
  if (typeof jar !== 'string' || more.length > 0 || new Set(options.main).size > 1) {
    throw new UsageError({
      en: 'prepare takes the path of one jar, and one main class.',
      zh: 'prepare 只接受一个 jar 的路径和一个主类。',
    });
  }
  const given = expandClasspath(options.classpath ?? []);
  const classpath = given.filter((path) => !PLUGIN_NAME.test(path));
  const settings = { ...options, classpath, mapping: undefined, reachable: false };

  let main = options.main?.[0];
  if (main === undefined) {
    const { report, jobs, isRead } = await checkJobs(jar, { ...settings, args: undefined });
    if (!isRead) return { report, files: null, tables: [], toDo: [] };
    main = onlyJob(jar, jobs).main;
  }
  const { report, jobs, isRead } = await checkJobs(jar, { ...settings, main: [main], args: args ?? [] });
  const [job] = jobs;
  if (!isRead || !job || (job.submitsNothing && report.verdict === 'fail'))
    return { report, files: null, tables: [], toDo: [] };
  if (job.submitsNothing || (args === undefined && job.unknown.length > 0)) throw noPaths(job, args);

  const plugin = [...given, PLUGIN_JAR, `openmr_${PLUGIN_JAR}`].find((path) => PLUGIN_NAME.test(path) && statOf(path));
  const mapping = join(outDir, 'mapping.json').replace(/^mapping/, './$&');
  const command = formatCommand({
    mapping,
    classpath: [plugin ?? PLUGIN_JAR, jar, ...classpath],
    main: job.main,
    args: args ?? [],
  });
  const tables = planTables(job);
  const toDo = toDoFor(job, tables, join(outDir, 'tables.sql'), plugin !== undefined);
  if (report.verdict === 'fail') {
    toDo.unshift({ en: 'Fix the job first: it fails the check.', zh: '作业未通过检查，请先修复。' });
  }
  return {
    report,
    files: formatFiles(tables, command, toDo, lang),
    tables: tables.map(({ path, name, role, columns, guesses }) => ({
      path,
      name,
      role,
      columns,
      guesses: guesses.map((text) => text[lang]),
    })),
    toDo,
  };
}

/**
 * Checks one job, and makes its table mapping, its tables and its `jar` command. It writes nothing. It rejects with a
 * `UsageError` if the job is not clear, or odpscmd could not take a path or an argument.
 */
export async function prepare(input: string, options: PrepareOptions = {}): Promise<Preparation> {
  const drafted = await draft(input, options);
  return { ...drafted, toDo: drafted.toDo.map((text) => text[options.lang ?? 'en']) };
}
