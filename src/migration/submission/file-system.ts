import type { Facts } from '../../analysis/facts.js';
import { constantText } from '../../analysis/flow/text.js';
import type { AnalysedJob } from '../../analysis/jobs/trace-jobs.js';
import { canonicalKey, settingsAmong } from '../../analysis/models/step-keys.js';
import type { MemberUse } from '../../analysis/uses/use.js';
import { argumentOf, onlyTexts, textsAmong, usesOf } from '../../checks/shared/calls.js';

const KEY = 'fs.defaultFS';
const KEYS = [KEY, 'fs.default.name'];
/** The options of `GenericOptionsParser` that set it, in arguments that are joined by spaces. */
const FS_OPTION = /(?:^| )--?fs[ =](\S+)/;
const DEFINE_OPTION = /(?:^| )-D ?fs\.default(?:FS|\.name)=(\S+)/;

function reachedUses(method: string, main: string, facts: Facts): MemberUse[] {
  return usesOf(facts, method).filter((use) => facts.graph.reachOfSite(use).includes(main, 'any'));
}

const valuesSet = (setters: readonly MemberUse[], facts: Facts): (string | null)[] =>
  setters.flatMap((use) => onlyTexts(argumentOf(use, 1, facts), 'string') ?? [null]);

/** Each value that the key may have when a step is submitted. Null is one that is not a constant. */
function setByKey({ main, flow }: AnalysedJob, args: string, facts: Facts): (string | null)[] {
  const submitted = Array.from(flow.driver.submissions.values(), ({ configuration }) => configuration);
  if (submitted.every(({ escaped }) => escaped === 'no')) {
    const settings = submitted.flatMap(({ fields }) => settingsAmong(fields.get(canonicalKey(KEY)) ?? []));
    return settings.map(({ content }) => constantText(content) ?? null);
  }
  // Code that was not followed has the configuration, so any setter that the job reaches may count.
  const setsKey = (use: MemberUse): boolean =>
    textsAmong(argumentOf(use, 0, facts), 'string').some((key) => KEYS.includes(key));
  const setters = reachedUses('conf/Configuration.set', main, facts).filter(setsKey);
  return [...valuesSet(setters, facts), ...(DEFINE_OPTION.exec(args)?.slice(1) ?? [])];
}

/**
 * The scheme and host that Hadoop puts before a job's paths that have none, such as `hdfs://namenode:9000`. It is empty
 * for the local file system, and null if it cannot be worked out.
 */
export function defaultFileSystem(job: AnalysedJob, args: readonly string[], facts: Facts): string | null {
  const inSiteFiles = facts.resources
    .flatMap(({ isSiteFile, settings }) => (isSiteFile ? settings : []))
    .flatMap(({ key, value }) => (KEYS.includes(key) ? value : []));
  const given = [
    ...setByKey(job, args.join(' '), facts),
    ...valuesSet(reachedUses('fs/FileSystem.setDefaultUri', job.main, facts), facts),
    ...(FS_OPTION.exec(args.join(' '))?.slice(1) ?? []),
  ];
  const prefixes = (given.length > 0 ? given : inSiteFiles.slice(-1)).map((uri) =>
    /^(?:file:|local$)/.test(uri ?? '') ? '' : (/^\w+:\/\/[^/]+/.exec(uri ?? '')?.[0] ?? null),
  );
  const [prefix = '', ...others] = new Set(prefixes);
  return others.length === 0 ? prefix : null;
}
