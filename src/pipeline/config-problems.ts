import type { Resource } from '../analysis/resources/resource.js';
import type { FileFault } from '../analysis/resources/settings.js';
import type { ReadProblem } from '../archive/index.js';
import { unloadableConfig } from '../checks/loading/unloadable-config.js';
import type { Observation } from '../model/inspection.js';

function problemOf({ entry, line, cause, isFatal }: FileFault): ReadProblem {
  const message = isFatal
    ? {
        en: `Hadoop throws if a job loads this file, and some of its keys may have been missed. At line ${line}, ${cause.en}.`,
        zh: `作业若加载此文件，Hadoop 会抛出异常；部分配置项也可能未被检查。第 ${line} 行：${cause.zh}。`,
      }
    : {
        en: `Some of this file's settings could not be checked. At line ${line}, ${cause.en}.`,
        zh: `此文件的部分配置项未能检查。第 ${line} 行：${cause.zh}。`,
      };
  return { code: 'malformed-config', severity: 'warning', entry: entry.entry, message };
}

/** A warning for each XML file with a fault that no finding reports. An empty file has no keys to miss. */
export function malformedConfigs(resources: readonly Resource[], findings: readonly Observation[]): ReadProblem[] {
  const reported = findings.filter(({ rule }) => rule === unloadableConfig.id).map(({ location }) => location.entry);
  const faults = resources.flatMap(({ fault }) => (fault?.entry.bytes.toString().trim() ? [fault] : []));
  const byEntry = new Map(faults.map((fault) => [fault.entry.entry, fault]));
  return [...byEntry].flatMap(([entry, fault]) => (reported.includes(entry) ? [] : problemOf(fault)));
}
