// Which of the checker's findings still hold for a port. The vendor's table is about its plug-in, so none of its rows do.

import type { Observation } from '../../../model/inspection.js';
import type { Text } from '../../../model/language.js';
import { isAtLeast } from '../../../model/rule.js';
import { LACKS, type Lack, NATIVE_CODEC } from './lacks.js';
import type { Remark, SharedRemark } from './remark.js';

/** Beside faults on the JVM or on Hadoop itself, what the platform holds against native jobs too. */
const STILL_HOLDS = /^(?:sandbox\.|link\.|code\.|limit\.reducers$|jar\.(?:class-version|relocated-hadoop)$)/;
/** The port writes a jar of its own, with the nested jars unpacked. */
const REPACKED = /^(?:jar\.(?:stale-signature|main-class)|link\.nested-class)$/;
/** The calls that the port redirects to the distributed cache. */
const READS_CACHE =
  /^java\.(?:io\.File(?:Reader|InputStream)#<init>|util\.Scanner#<init>|io\.File#(?:exists|canRead|isFile|isDirectory|length)\(|nio\.file\.Files#(?:readAllLines|readAllBytes|newBufferedReader|newInputStream|lines)\()/;
const USES_CACHE = /#(?:addCacheFile|setCacheFiles|get(?:Local)?CacheFiles)\(|\.cache\.(?:local\.?)?files$/;
const COMPRESSES_SHUFFLE = /#setMapOutputCompressorClass\(|\.map\.output\.compress/;

const BY_CACHE: Text = {
  en: 'A task reads a local file here. In the port that works only for a file of the distributed cache, so give it with -files.',
  zh: '任务在这里读取本地文件。移植后只能读取分布式缓存中的文件，请用 -files 传入。',
};

/** The port makes its classes public and drops this call. A library may load from the SDK's own copy, which keeps it. */
const OPENS_MEMBER = '#setAccessible(boolean)';
const OWN_MEMBERS: Text = {
  en: 'A task reaches private members by reflection here. In the port that works for fields that the calling class declares or names, and fails for others.',
  zh: '任务在这里通过反射访问私有成员。移植后只能访问调用方自己声明或按名称指定的字段，访问其他成员会失败。',
};

/** A finding's words are in the language of the run already. */
const asText = (words: string): Text => ({ en: words, zh: words });
const lineKey = ({ location }: Observation): string => `${location.entry}:${location.line}`;

function holds({ rule, basis, severity }: Observation): boolean {
  if (!isAtLeast(severity, 'warning') || REPACKED.test(rule)) return false;
  return basis === 'jvm' || basis === 'hadoop' || STILL_HOLDS.test(rule);
}

function carriedOver({ rule, severity, location, api, library, label, message, remedy }: Observation): Remark {
  if (rule === 'sandbox.reflection' && api.endsWith(OPENS_MEMBER) && library === null)
    return { code: 'port.reflection', refuses: false, location, message: OWN_MEMBERS, remedy: null };
  return {
    code: rule,
    refuses: severity === 'error' || rule === 'jar.class-version',
    location,
    message: asText(`${label}: ${message}`),
    remedy: remedy === null ? null : asText(remedy),
  };
}

function lacking({ code, why, remedy }: Lack, { location, label }: Observation): Remark {
  return { code, refuses: true, location, message: { en: `${label} ${why.en}`, zh: `${label} ${why.zh}` }, remedy };
}

/** Code that only a name given at run time leads to may never run, so it refuses no job. */
function shared(
  remark: Remark,
  { jobs, jobsByName }: Observation,
  isAffected?: (job: string) => boolean,
): SharedRemark[] {
  const affected = isAffected ? jobs.filter(isAffected) : jobs;
  if (jobsByName.length === 0 || !remark.refuses) return [{ remark, jobs: affected }];
  const byName = new Set(jobsByName);
  return [
    { remark, jobs: affected.filter((job) => !byName.has(job)) },
    { remark: { ...remark, refuses: false }, jobs: affected.filter((job) => byName.has(job)) },
  ];
}

const jobsUsing = (api: RegExp, findings: readonly Observation[]): Set<string> =>
  new Set([...new Set(findings.filter((each) => api.test(each.api)).map(({ jobs }) => jobs))].flat());

/** A read of a local file is taken where the job has a cache, or may be given one by Hadoop's `-files`. */
function cacheReads(reads: readonly Observation[], findings: readonly Observation[]): SharedRemark[] {
  if (reads.length === 0) return [];
  const withCache = jobsUsing(USES_CACHE, findings);
  const withOptions = jobsUsing(/\.util\.(?:ToolRunner#run|GenericOptionsParser#<init>)\(/, findings);
  return reads.flatMap((read) => {
    const remark = carriedOver(read);
    const jobs = read.jobs.filter((job) => !withCache.has(job));
    const byOption = { ...remark, code: 'port.local-file', refuses: false, message: BY_CACHE, remedy: null };
    return [
      ...shared(remark, read, (job) => !withCache.has(job) && !withOptions.has(job)),
      { remark: byOption, jobs: jobs.filter((job) => withOptions.has(job)) },
    ];
  });
}

function lacks(findings: readonly Observation[]): SharedRemark[] {
  const byApi = new Map<string, Lack | undefined>();
  const lackOf = (api: string): Lack | undefined => {
    if (!byApi.has(api)) {
      const name = api.replace(/^org\.apache\.hadoop\./, '');
      byApi.set(
        api,
        LACKS.find((lack) => lack.api.test(name)),
      );
    }
    return byApi.get(api);
  };
  let shuffleLines: Set<string> | undefined;
  return findings.flatMap((finding) => {
    const lack = finding.jobs.length > 0 ? lackOf(finding.api) : undefined;
    if (!lack || (lack.isOnlyInTasks && finding.role === 'driver')) return [];
    if (lack.code === NATIVE_CODEC) {
      // The service does the shuffle, so its codec is never used.
      shuffleLines ??= new Set(findings.filter(({ api }) => COMPRESSES_SHUFFLE.test(api)).map(lineKey));
      if (shuffleLines.has(lineKey(finding))) return [];
    }
    const remark = lacking(lack, finding);
    // Code that the driver runs too may do this only there. A task that does fails, and says why.
    return shared({ ...remark, refuses: !lack.isOnlyInTasks || finding.role === 'task' }, finding);
  });
}

export function remarksOnFindings(findings: readonly Observation[]): SharedRemark[] {
  const held = findings.filter(holds);
  const readsCache = ({ rule, api }: Observation): boolean => rule === 'sandbox.file' && READS_CACHE.test(api);
  return [
    ...held.filter((each) => !readsCache(each)).flatMap((each) => shared(carriedOver(each), each)),
    ...cacheReads(held.filter(readsCache), findings),
    ...lacks(findings),
  ];
}
