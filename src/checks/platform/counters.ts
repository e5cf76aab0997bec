import { siteKey } from '../../analysis/ir/method.js';
import type { AnalysedJob } from '../../analysis/jobs/analyse-jobs.js';
import type { AnalysedStep } from '../../analysis/jobs/step.js';
import type { Invocation } from '../../analysis/jobs/values.js';
import type { MemberUse } from '../../analysis/uses/use.js';
import { binaryName } from '../../classfile/descriptor.js';
import { groupBy } from '../../model/group-by.js';
import type { Rule } from '../../model/rule.js';
import { usesOf } from '../shared/calls.js';
import { type Check, type Diagnostic, withDetail } from '../shared/diagnostic.js';
import { allOf, jobsByMain } from '../shared/jobs.js';
import { memberSubject } from '../shared/subjects.js';
import { PAST_LIMIT } from './limits.js';

const MOST_COUNTERS = 64;
const LONGEST_NAMES = 100;
export const NAMERS = [
  'mapreduce/TaskAttemptContext.getCounter',
  'mapred/Reporter.getCounter',
  'mapred/Reporter.incrCounter',
];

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
  readonly invocation: Invocation;
  /** Whether the call can name no other. */
  readonly isSure: boolean;
}

const takesEnum = ({ reference }: MemberUse): boolean => reference.descriptor.startsWith('(Ljava/lang/Enum;');

function countersOf(use: MemberUse, invocation: Invocation): Counter[] {
  const [first = [], second = []] = invocation.arguments;
  if (takesEnum(use)) {
    return first.flatMap((each) =>
      each.kind === 'enum' ? { use, group: each.type, name: each.name, invocation, isSure: first.length === 1 } : [],
    );
  }
  const [groups, names] = [first, second].map((constants) =>
    constants.map((each) => (each.kind === 'string' ? each.text : null)),
  ) as [(string | null)[], (string | null)[]];
  return groups.flatMap((group) =>
    names.map((name) => ({ use, group, name, invocation, isSure: groups.length * names.length === 1 })),
  );
}

function judgeNames(counters: readonly Counter[]): Diagnostic[] {
  const wrong = counters.filter(({ group, name }) => {
    const known = (group ?? '') + (name ?? '');
    return known.includes('#') || known.length > LONGEST_NAMES;
  });
  return Array.from(groupBy(wrong, ({ use, group, name }) => `${siteKey(use)} ${group}#${name}`).values(), (alike) => {
    const [{ use, group, name }] = alike as [Counter];
    const shown = takesEnum(use) ? [name] : [group, name].map((part) => part && `"${part}"`);
    return {
      rule: counterName,
      subject: memberSubject(use, shown),
      site: use,
      jobs: allOf(alike.map(({ invocation }) => invocation.jobs)),
    };
  });
}

function distinct(counters: readonly Counter[]): Counter[] {
  return Array.from(groupBy(counters, ({ group, name }) => `${group}#${name}`).values(), ([first]) => first as Counter);
}

function runs({ classes }: AnalysedStep, { task }: Invocation): boolean {
  const { mapper, combiner, reducer } = classes;
  return [mapper, combiner, reducer].some(({ assignments }) => assignments.some(({ value }) => value === task?.name));
}

/** Each step has counters of its own. The finding stands at the first that is past the limit. */
function judgeCount(counters: readonly Counter[], job: AnalysedJob | undefined): Diagnostic[] {
  const steps = job?.steps ?? [];
  const isOneStep = job !== undefined && steps.length < 2;
  const unplaced = counters.filter(({ invocation }) => !steps.some((step) => runs(step, invocation)));
  const byStep = steps.map((step) => counters.filter(({ invocation }) => runs(step, invocation)));
  const sureLists = (isOneStep ? [counters] : byStep).map((list) => distinct(list.filter(({ isSure }) => isSure)));
  const possibleLists = [unplaced, ...byStep.map((list) => [...list, ...unplaced])].map(distinct);
  const named = [...sureLists, ...possibleLists].find(({ length }) => length > MOST_COUNTERS);
  const use = named?.[MOST_COUNTERS]?.use;
  if (!named || !use) return [];
  const detail = { en: `The tasks here name ${named.length}.`, zh: `这里的任务共用到 ${named.length} 个。` };
  const severity = sureLists.includes(named) ? undefined : 'warning';
  return [
    {
      rule: withDetail(counterCount, detail),
      subject: memberSubject(use),
      site: use,
      jobs: job ? [job.main] : [],
      severity,
    },
  ];
}

export const counters: Check = {
  rules: [counterName, counterCount],
  run(facts): Diagnostic[] {
    const { values, graph } = facts;
    const all = usesOf(facts, ...NAMERS).flatMap((use) =>
      use.hasOperands ? values.invocationsAt(use).flatMap((invocation) => countersOf(use, invocation)) : [],
    );
    const counted = all.filter(
      ({ use, group, name }) => group !== null && name !== null && graph.reachOfSite(use).has('task'),
    );
    if (counted.length <= MOST_COUNTERS) return judgeNames(all);
    const charged = counted.flatMap((counter) =>
      (counter.invocation.jobs.length > 0 ? counter.invocation.jobs : [null]).map((main) => ({ counter, main })),
    );
    const counts = [...groupBy(charged, ({ main }) => main)].flatMap(([main, found]) =>
      found.length > MOST_COUNTERS
        ? judgeCount(
            found.map(({ counter }) => counter),
            jobsByMain(facts).get(main ?? ''),
          )
        : [],
    );
    return [...judgeNames(all), ...counts];
  },
};
