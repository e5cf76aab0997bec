import type { Facts } from '../../analysis/facts.js';
import type { Rule } from '../../model/rule.js';
import { withPort } from '../../registry/index.js';
import { usesOf } from '../shared/calls.js';
import { byLine, type ClassArgument, classesFor, isBroughtByJob, setUpsOf, useAt } from '../shared/class-arguments.js';
import type { Check, Diagnostic } from '../shared/diagnostic.js';
import { memberSubject } from '../shared/subjects.js';
import { matchOf } from '../table/members.js';

const ownComparator: Rule = {
  id: 'own.comparator',
  status: 'risk',
  basis: 'vendor-doc',
  rows: [],
  covers: [
    'mapreduce.Job.setGroupingComparatorClass',
    'mapreduce.Job.setCombinerKeyGroupingComparatorClass',
    'io.WritableComparator.define',
  ],
  message: {
    en: "The vendor's pages disagree: the plug-in page rules out comparators of your own, and the table lists Job.setGroupingComparatorClass as supported.",
    zh: '官方文档说法不一：插件文档称不支持自定义比较器，兼容性表却把 Job.setGroupingComparatorClass 列为支持。',
  },
  remedy: withPort('comparators', {
    en: 'Make the key exactly what you group by and drop the comparator, or try the job on a small table. Otherwise port to the native JobConf.setOutputGroupingColumns.',
    zh: '让键只包含分组字段并去掉比较器，或先用小表试运行。否则须改写为原生 API 的 JobConf.setOutputGroupingColumns。',
  }),
  fix: 'review',
};

const STEP_SETTERS = [
  'mapreduce/Job.setGroupingComparatorClass',
  'mapreduce/Job.setSortComparatorClass',
  'mapred/JobConf.setOutputKeyComparatorClass',
  'mapred/JobConf.setOutputValueGroupingComparator',
];
const COMBINER_SETTERS = [
  'mapreduce/Job.setCombinerKeyGroupingComparatorClass',
  'mapred/JobConf.setCombinerKeyGroupingComparator',
];

/** The steps do not show the combiner's comparator, so its setter is asked what it is given. */
function combinerComparators(facts: Facts): ClassArgument[] {
  const { values, hierarchy } = facts;
  return usesOf(facts, ...COMBINER_SETTERS).flatMap((site) =>
    [...values.invocationsAt(site), ...values.handedDownTo(site)].flatMap(({ arguments: [given = []], jobs }) =>
      given.flatMap((each) =>
        each.kind === 'class' && isBroughtByJob(hierarchy.type(each.text))
          ? { site, name: each.text, literal: each.literal, jobs }
          : [],
      ),
    ),
  );
}

export const ownComparators: Check = {
  rules: [ownComparator],
  run(facts): Diagnostic[] {
    const inSteps = setUpsOf(facts, usesOf(facts, ...STEP_SETTERS)).flatMap((setUp) =>
      (['sortComparator', 'groupingComparator'] as const).flatMap((part) =>
        classesFor(part, setUp, facts, isBroughtByJob),
      ),
    );
    // A setter that throws whatever it is given has its error already.
    const given = [...inSteps, ...combinerComparators(facts)].filter(({ site }) => {
      const use = useAt(site, facts);
      return !use || matchOf(use.reference).rule.status !== 'throws';
    });
    const defined = usesOf(facts, 'io/WritableComparator.define').map((use) => ({
      site: use,
      subject: memberSubject(use),
    }));
    return [...byLine(given, facts), ...defined].map((found) => ({ ...found, rule: ownComparator }));
  },
};
