import type { Facts } from '../analysis/facts.js';
import type { Value } from '../analysis/ir/values.js';
import { keyAccess } from '../analysis/uses/key-access.js';
import { binaryName } from '../classfile/descriptor.js';
import { argumentOf, numberOf, usesOf } from '../drafts/calls.js';
import { allJobs, type Check, type Draft, type Spot, type Subject } from '../drafts/draft.js';
import { memberSubject } from '../drafts/subjects.js';
import { keySpellings } from '../hadoop/index.js';
import type { Text } from '../model/language.js';
import type { Rule } from '../model/rule.js';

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
      key: 'mapreduce.job.reduces',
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

function judge(
  { rule, least, most }: Range,
  values: readonly Value[],
  spot: Spot,
  subjectOf: (shown: string) => Subject,
): Draft[] {
  const numbers = values.map(numberOf).filter((number) => number !== null);
  const areAllKnown = numbers.length === values.length;
  // Beside another value, a low constant is mostly a mark for "not given" that a test keeps from the call.
  const past = numbers.filter((number) => number > most || (number < least && values.length === 1));
  if (past.length === 0) return [];
  return [
    { rule, subject: subjectOf([...new Set(past)].join(' | ')), spot, severity: areAllKnown ? undefined : 'warning' },
  ];
}

function judgeRange(limit: Range, facts: Facts): Draft[] {
  const keys = limit.key === undefined ? [] : keySpellings(limit.key);
  const keySubject =
    (key: string) =>
    (shown: string): Subject => ({ kind: 'config-key', api: key, label: `${key}=${shown}` });
  return [
    ...usesOf(facts, ...limit.setters).flatMap((use) =>
      judge(limit, argumentOf(use, 0, facts), use, (shown) => memberSubject(use, [shown])),
    ),
    ...facts.uses.keys
      .filter(({ key }) => keys.includes(key))
      .flatMap((use) => judge(limit, keyAccess(use, facts.values)?.value ?? [], use, keySubject(use.key))),
    ...facts.resources.flatMap((resource) =>
      resource.settings
        .filter(({ key }) => keys.includes(key))
        .flatMap(({ key, value, entry, line }) =>
          judge(limit, [{ kind: 'string', text: value }], { resource, entry, line }, keySubject(key)),
        ),
    ),
  ];
}

function judgeSize(facts: Facts): Draft[] {
  const { size } = facts.artifact;
  if (size <= MOST_RESOURCE_BYTES) return [];
  const subject = { kind: 'artifact', api: 'jar-size', label: `${(size / 1024 ** 3).toFixed(2)} GB` } as const;
  return [{ rule: resources, subject, spot: null, jobs: allJobs(facts) }];
}

/** Constants past the vendor's limits on tasks, memory and resources. */
export const limits: Check = {
  rules: [...RANGES.map(({ rule }) => rule), resources],
  run: (facts) => [...RANGES.flatMap((limit) => judgeRange(limit, facts)), ...judgeSize(facts)],
};
