import type { Facts } from '../analysis/facts.js';
import type { MemberUse } from '../analysis/uses/use.js';
import { Access } from '../classfile/access.js';
import { binaryName } from '../classfile/descriptor.js';
import { argumentOf, textsAmong, usesOf } from '../drafts/calls.js';
import { type Check, type Draft, withDetail } from '../drafts/draft.js';
import { memberSubject } from '../drafts/subjects.js';
import type { Rule } from '../model/rule.js';
import { PAST_LIMIT } from './limits.js';

const MOST_COUNTERS = 64;
const LONGEST_NAMES = 100;
const NAMERS = ['mapreduce/TaskAttemptContext.getCounter', 'mapred/Reporter.getCounter', 'mapred/Reporter.incrCounter'];

const counterName: Rule = {
  ...PAST_LIMIT,
  id: 'limit.counter-name',
  covers: NAMERS.map(binaryName),
  message: {
    en: `On MaxCompute a counter's group and name hold no #, and have ${LONGEST_NAMES} characters at most together.`,
    zh: `在 MaxCompute 上，计数器的组名和名称不能含有 #，两者合计不得超过 ${LONGEST_NAMES} 个字符。`,
  },
  remedy: {
    en: "Rename the counter. An enum's group is its full class name, so give a long one as two strings.",
    zh: '请重命名计数器。枚举计数器的组名是其完整类名，过长时请改用两个字符串参数。',
  },
};

const counterCount: Rule = {
  ...PAST_LIMIT,
  id: 'limit.counter-count',
  covers: NAMERS.map(binaryName),
  message: {
    en: `MaxCompute allows a job ${MOST_COUNTERS} counters of its own.`,
    zh: `MaxCompute 规定一个作业最多有 ${MOST_COUNTERS} 个自定义计数器。`,
  },
  remedy: {
    en: 'Merge counters, or write the tallies to an output table.',
    zh: '合并计数器，或把统计结果写入输出表。',
  },
  fix: 'review',
};

/** A part that is computed is null. */
interface Counter {
  readonly use: MemberUse;
  readonly group: string | null;
  readonly name: string | null;
}

function countersOf(use: MemberUse, facts: Facts): Counter[] {
  if (use.reference.descriptor.startsWith('(Ljava/lang/Enum;')) {
    return argumentOf(use, 0, facts).flatMap((value) => {
      const type = value.kind === 'field' ? facts.hierarchy.type(value.owner) : null;
      const isOwnEnum = value.kind === 'field' && type?.loaded && type.access & Access.ENUM;
      return isOwnEnum ? [{ use, group: binaryName(value.owner), name: value.name }] : [];
    });
  }
  const partsAt = (index: number): (string | null)[] => {
    const texts = textsAmong(argumentOf(use, index, facts), 'string');
    return texts.length > 0 ? texts : [null];
  };
  return partsAt(0).flatMap((group) => partsAt(1).map((name) => ({ use, group, name })));
}

function judgeName({ use, group, name }: Counter): Draft[] {
  const known = (group ?? '') + (name ?? '');
  if (!known.includes('#') && known.length <= LONGEST_NAMES) return [];
  const isEnum = use.reference.descriptor.startsWith('(Ljava/lang/Enum;');
  const shown = isEnum ? [name] : [group, name].map((part) => part && `"${part}"`);
  return [{ rule: counterName, subject: memberSubject(use, shown), spot: use }];
}

/** The finding stands at the first counter past the limit. One `main` may run several jobs, each with its own counters. */
function judgeCount(counters: readonly Counter[], facts: Facts): Draft[] {
  const byJob = new Map<string | null, Map<string, MemberUse>>();
  for (const { use, group, name } of counters) {
    const reach = facts.graph.reachOf(use.method);
    if (group === null || name === null || !reach.has('task')) continue;
    const jobs = reach.jobs('task');
    for (const job of jobs.length > 0 ? jobs : [null]) {
      const named = byJob.get(job) ?? new Map<string, MemberUse>();
      if (!named.has(`${group}#${name}`)) byJob.set(job, named.set(`${group}#${name}`, use));
    }
  }
  const mappers = usesOf(facts, 'mapreduce/Job.setMapperClass', 'mapred/JobConf.setMapperClass');
  return [...byJob].flatMap(([job, named]): Draft[] => {
    const use = [...named.values()][MOST_COUNTERS];
    if (!use) return [];
    const isOneJob =
      job !== null && mappers.filter(({ method }) => facts.graph.reachOf(method).jobs().includes(job)).length < 2;
    const detail = { en: `The tasks here name ${named.size}.`, zh: `这里的任务共用到 ${named.size} 个。` };
    const rule = withDetail(counterCount, detail);
    return [
      {
        rule,
        subject: memberSubject(use),
        spot: use,
        jobs: job === null ? [] : [job],
        severity: isOneJob ? undefined : 'warning',
      },
    ];
  });
}

export const counters: Check = {
  rules: [counterName, counterCount],
  run(facts): Draft[] {
    const all = usesOf(facts, ...NAMERS).flatMap((use) => countersOf(use, facts));
    return [...all.flatMap(judgeName), ...judgeCount(all, facts)];
  },
};
