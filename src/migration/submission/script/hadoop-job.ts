import { nearest } from '../../../model/hints.js';
import type { JobPaths } from '../job-paths.js';
import { MAPPING_PROPERTY } from '../plugin.js';
import type { Fault } from '../user-file.js';
import type { Submission } from './read.js';
import { noMapping, noPlugin } from './rules.js';

function whereItWent({ properties, args = [] }: Submission): Fault['detail'] {
  if (args.some((word) => word.includes(MAPPING_PROPERTY))) {
    return {
      en: 'After the main class, the -D is only one of its arguments.',
      zh: '写在主类之后的 -D 只是主类的一个参数。',
    };
  }
  const misspelt = nearest(MAPPING_PROPERTY, properties);
  return misspelt === undefined ? undefined : { en: `-D${misspelt} is misspelt.`, zh: `-D${misspelt} 拼写有误。` };
}

/** What a command lacks if its main is a Hadoop job. A job on MaxCompute's own API needs neither. */
export function pluginFaults(submission: Submission, job: JobPaths, usesMapReduce: boolean): Fault[] {
  const { at, namesPlugin, properties } = submission;
  const hasSteps = job.known.length + job.unknown.length > 0;
  if (!hasSteps && !usesMapReduce && !namesPlugin) return [];
  const faults: Fault[] = namesPlugin ? [] : [{ rule: noPlugin, api: job.main, at }];
  if (properties.includes(MAPPING_PROPERTY)) return faults;
  return [...faults, { rule: noMapping, api: job.main, at, detail: whereItWent(submission) }];
}
