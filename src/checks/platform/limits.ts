import type { Facts } from '../../analysis/facts.js';
import type { Site } from '../../analysis/ir/method.js';
import { siteKey } from '../../analysis/ir/method.js';
import { keyAccess } from '../../analysis/jobs/key-access.js';
import type { Assignment } from '../../analysis/jobs/step.js';
import { submittedValues } from '../../analysis/jobs/submitted-values.js';
import { REDUCERS } from '../../analysis/models/step-keys.js';
import { parseHadoopNumber } from '../../analysis/resources/numbers.js';
import { binaryName } from '../../classfile/descriptor.js';
import { keySpellings } from '../../hadoop/index.js';
import { groupBy } from '../../model/group-by.js';
import type { Text } from '../../model/language.js';
import type { Rule } from '../../model/rule.js';
import { numberOf, usesOf } from '../shared/calls.js';
import { settingSubject } from '../shared/class-arguments.js';
import { allJobs, type Check, type Diagnostic } from '../shared/diagnostic.js';
import { allOf } from '../shared/jobs.js';

export const PAST_LIMIT = { status: 'unsupported', basis: 'vendor-doc', rows: [], covers: [], fix: 'change' } as const;

interface Range {
  readonly rule: Rule;
  readonly least: number;
  readonly most: number;
  readonly setters: readonly string[];
  readonly key?: string;
}

function range(id: string, least: number, most: number, what: Text, targets: Pick<Range, 'setters' | 'key'>): Range {
  const message = {
    en: `MaxCompute allows ${least} to ${most} ${what.en}.`,
    zh: `MaxCompute 允许的${what.zh}为 ${least} 到 ${most}。`,
  };
  const remedy = { en: `Use a number from ${least} to ${most}.`, zh: `请改为 ${least} 到 ${most} 之间的数。` };
  const covers = [...targets.setters.map(binaryName), ...(targets.key === undefined ? [] : [targets.key])];
  return { rule: { ...PAST_LIMIT, id: `limit.${id}`, covers, message, remedy }, least, most, ...targets };
}

const RANGES: readonly Range[] = [
  range(
    'reducers',
    0,
    2000,
    { en: 'reducers', zh: ' Reducer 数量' },
    {
      setters: ['mapreduce/Job.setNumReduceTasks', 'mapred/JobConf.setNumReduceTasks'],
      key: REDUCERS,
    },
  ),
  range(
    'mappers',
    1,
    100_000,
    { en: 'mappers', zh: ' Mapper 数量' },
    {
      setters: ['mapred/JobConf.setNumMapTasks'],
      key: 'mapreduce.job.maps',
    },
  ),
  // The memory keys are no-ops, so no value of theirs is past a limit.
  range(
    'memory',
    256,
    12 * 1024,
    { en: 'MB of memory for a task', zh: '单个任务内存（MB）' },
    {
      setters: ['mapred/JobConf.setMemoryForMapTask', 'mapred/JobConf.setMemoryForReduceTask'],
    },
  ),
];

const MOST_RESOURCE_BYTES = 2 * 1024 ** 3;

const resources: Rule = {
  ...PAST_LIMIT,
  id: 'limit.resources',
  message: {
    en: "A job's resources may be 2 GB at most, and this jar is larger.",
    zh: '一个作业的资源总大小不得超过 2 GB，此 jar 已超出。',
  },
  remedy: { en: 'Move the data out of the jar and into tables.', zh: '把 jar 中的数据移到表中。' },
  fix: 'build',
};

/** The numbers that one line may set, for some jobs. Null is one that is not known. */
interface Setting {
  readonly site: Site;
  readonly numbers: readonly (number | null)[];
  readonly jobs: readonly string[];
}

/** Beside another value, a low constant is mostly a mark for "not given" that a test keeps from the call. */
function pastLimit({ least, most }: Range, numbers: readonly (number | null)[]): number[] {
  return [...new Set(numbers)].filter(
    (number, _, all): number is number => number !== null && (number > most || (number < least && all.length === 1)),
  );
}

function settingsAt(site: Site, index: number, { values }: Facts): Setting[] {
  return values
    .invocationsAt(site)
    .map(({ arguments: given, jobs }) => ({ site, numbers: given[index]?.map(numberOf) ?? [], jobs }));
}

/** The reducer counts with which steps are submitted. A file's lines are judged where they stand. */
function submittedCounts({ jobs }: Facts): Setting[] {
  return jobs.flatMap(({ main, steps }) =>
    steps.flatMap(({ reducers }) =>
      Array.from(
        groupBy(
          reducers.assignments.filter(({ isFromFile }) => !isFromFile),
          ({ site }) => siteKey(site),
        ).values(),
        (alike) => ({
          site: (alike[0] as Assignment<number>).site,
          numbers: alike.map(({ value }) => value),
          jobs: [main],
        }),
      ),
    ),
  );
}

function settingsInCode(limit: Range, keys: readonly string[], facts: Facts): Setting[] {
  const byKey = facts.uses.keys.flatMap((use) => (keys.includes(use.key) ? (keyAccess(use, facts.values) ?? []) : []));
  const given = [
    ...usesOf(facts, ...limit.setters).flatMap((use) => (use.hasOperands ? settingsAt(use, 0, facts) : [])),
    ...byKey.flatMap((call) => (call.access === 'set' ? settingsAt(call, 1, facts) : [])),
  ];
  if (limit.key !== REDUCERS) return given;
  // Where a job's steps are all known, a count that a later setter replaces does no harm.
  const known = new Set(
    facts.jobs.flatMap(({ main, steps, stepsComplete }) => (stepsComplete && steps.length > 0 ? main : [])),
  );
  const isInSteps = ({ site, jobs }: Setting): boolean =>
    jobs.length === 1 &&
    known.has(jobs[0] as string) &&
    !facts.graph.reachAt(facts.graph.method(site.method)).has('any');
  return [...given.filter((setting) => !isInSteps(setting)), ...submittedCounts(facts)];
}

function judgeCode(limit: Range, keys: readonly string[], facts: Facts): Diagnostic[] {
  const wrong = settingsInCode(limit, keys, facts).filter(({ numbers }) => pastLimit(limit, numbers).length > 0);
  const isSure = ({ numbers }: Setting): boolean => !numbers.includes(null);
  return [...groupBy(wrong, ({ site }) => siteKey(site)).values()].flatMap((atSite) => {
    const failed = new Set(atSite.filter(isSure).flatMap(({ jobs }) => jobs));
    const doubtful = atSite.filter(
      (each) => !isSure(each) && (each.jobs.some((job) => !failed.has(job)) || !atSite.some(isSure)),
    );
    return [atSite.filter(isSure), doubtful].flatMap((settings): Diagnostic[] => {
      if (!settings[0]) return [];
      const shown = [...new Set(settings.flatMap(({ numbers }) => pastLimit(limit, numbers)))].join(' | ');
      const jobs = allOf(settings.map((each) => each.jobs));
      return [
        {
          rule: limit.rule,
          ...settingSubject(settings[0].site, shown, facts),
          jobs,
          severity: settings === doubtful ? 'warning' : undefined,
        },
      ];
    });
  });
}

function judgeRange(limit: Range, facts: Facts): Diagnostic[] {
  const keys = limit.key === undefined ? [] : keySpellings(limit.key);
  const inFiles = facts.resources.flatMap((resource) =>
    resource.settings
      .filter(({ key }) => keys.includes(key))
      .flatMap((setting) =>
        submittedValues(resource, setting, facts).flatMap(({ value, jobs }) =>
          pastLimit(limit, [parseHadoopNumber(value ?? '')]).map(
            (number): Diagnostic => ({
              rule: limit.rule,
              subject: { kind: 'config-key', api: setting.key, label: `${setting.key}=${number}` },
              site: { resource, entry: setting.entry, line: setting.line },
              ...(jobs && { jobs }),
            }),
          ),
        ),
      ),
  );
  return [...judgeCode(limit, keys, facts), ...inFiles];
}

function judgeSize(facts: Facts): Diagnostic[] {
  const { size } = facts.artifact;
  if (size <= MOST_RESOURCE_BYTES) return [];
  const subject = { kind: 'artifact', api: 'jar-size', label: `${(size / 1024 ** 3).toFixed(2)} GB` } as const;
  return [{ rule: resources, subject, site: null, jobs: allJobs(facts) }];
}

/** Constants past the vendor's limits on tasks, memory and resources. */
export const limits: Check = {
  rules: [...RANGES.map(({ rule }) => rule), resources],
  run: (facts) => [...RANGES.flatMap((limit) => judgeRange(limit, facts)), ...judgeSize(facts)],
};
