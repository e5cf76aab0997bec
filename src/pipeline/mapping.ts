import type { Facts } from '../analysis/facts.js';
import { UsageError } from '../model/errors.js';
import type { Inspection, Observation } from '../model/inspection.js';
import type { InspectOptions } from '../model/options.js';
import { type JobPaths, pathsOf } from '../submission/job-paths.js';
import { checkMapping } from '../submission/mapping/check.js';
import type { HasClass } from '../submission/mapping/fit.js';
import { UserFile } from '../submission/user-file.js';
import { mergeFindings } from './merge.js';

const MOST_NAMES = 5;

export function hasClassIn({ hierarchy }: Facts): HasClass {
  return (name) => /^[^\s/;[]+$/.test(name) && hierarchy.type(name.replaceAll('.', '/')).origin !== 'missing';
}

/** The one job of a jar. A main that submits nothing counts only where there is no other. */
export function onlyJob(path: string, jobs: readonly JobPaths[]): JobPaths {
  const submitting = jobs.filter(({ submitsNothing }) => !submitsNothing);
  const [job, ...others] = submitting.length > 0 ? submitting : jobs;
  if (!job) {
    throw new UsageError({
      en: `No job was found in ${path}. Name its main class with --main.`,
      zh: `在 ${path} 中没有找到作业，请用 --main 指定主类。`,
    });
  }
  if (others.length === 0) return job;
  const mains = [job, ...others].map(({ main }) => main);
  const names = mains.length > MOST_NAMES ? [...mains.slice(0, MOST_NAMES), '…'] : mains;
  throw new UsageError({
    en: `${path} has ${mains.length} jobs. Choose one with --main: ${names.join(', ')}`,
    zh: `${path} 中有 ${mains.length} 个作业，请用 --main 指定其中一个：${names.join('、')}`,
  });
}

/** Reads a mapping, and gives what adds its findings to an inspection. */
export function mappingCheck(
  path: string,
  options: InspectOptions,
): (inspection: Inspection, facts: Facts) => Inspection {
  const { main = [], args, lang = 'en' } = options;
  const file = new UserFile(path);
  return (inspection, facts) => {
    // Either this input went unread, or the main is in another.
    if (inspection.classes === 0 || (main.length > 0 && inspection.scope === 'jar')) return inspection;
    const all = inspection.jobs.map((job) => pathsOf(job, facts, args));
    const jobs = main.length > 0 ? all : [onlyJob(inspection.path, all)];
    const findings = jobs.map((job): Observation[] =>
      checkMapping(file, job, jobs, hasClassIn(facts)).map((fault) => file.observe(fault, [job.main], lang)),
    );
    return { ...inspection, findings: [...mergeFindings(findings), ...inspection.findings] };
  };
}
