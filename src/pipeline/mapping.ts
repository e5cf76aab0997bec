import type { Facts } from '../analysis/facts.js';
import { type JobPaths, pathsOf } from '../migration/submission/job-paths.js';
import { MappingCheck } from '../migration/submission/mapping/check.js';
import type { HasClass } from '../migration/submission/mapping/fit.js';
import { onlyJob } from '../migration/submission/only-job.js';
import { TEXT } from '../migration/submission/plugin.js';
import { UserFile } from '../migration/submission/user-file.js';
import type { Inspection, Observation } from '../model/inspection.js';
import type { InspectOptions } from '../model/options.js';
import { mergeFindings } from './merge.js';

export function hasClassIn({ hierarchy }: Facts): HasClass {
  return (name) => /^[^\s/;[]+$/.test(name) && hierarchy.type(name.replaceAll('.', '/')).origin !== 'missing';
}

/** Whether each mapper that takes a text key gets its pairs from the mapping, whose own check then covers it. */
function takesMappedPairs({ known }: JobPaths): boolean {
  const inputs = known.filter(({ direction, types }) => direction === 'input' && types.key === TEXT);
  return inputs.length > 0 && inputs.every(({ form }) => form === 'pairs');
}

/** Leaves out the risk that a mapper expects pairs of texts, for jobs whose mapping has been checked. */
export function withoutMappedRisks({ findings }: Inspection, mapped: readonly JobPaths[]): Observation[] {
  const covered = new Set(mapped.filter(takesMappedPairs).map(({ main }) => main));
  const isCovered = ({ rule, label, jobs }: Observation): boolean =>
    rule === 'contract.mapper-input' &&
    label === 'key: LongWritable -> Text' &&
    jobs.length > 0 &&
    jobs.every((main) => covered.has(main));
  return findings.filter((finding) => !isCovered(finding));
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
    const all = facts.jobs.map((job) => pathsOf(job, facts, args));
    const jobs = main.length > 0 ? all : [onlyJob(inspection.path, all)];
    const check = new MappingCheck(file, jobs);
    const findings = jobs.map((job): Observation[] =>
      check.faultsFor(job, hasClassIn(facts)).map((fault) => file.observe(fault, [job.main], lang)),
    );
    return { ...inspection, findings: [...mergeFindings(findings), ...withoutMappedRisks(inspection, jobs)] };
  };
}
