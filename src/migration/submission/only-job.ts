import { UsageError } from '../../model/errors.js';
import type { JobPaths } from './job-paths.js';

const MOST_NAMES = 5;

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
