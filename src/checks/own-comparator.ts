import { usesOf } from '../drafts/calls.js';
import { classArguments, isBroughtByJob } from '../drafts/class-arguments.js';
import type { Check } from '../drafts/draft.js';
import { memberSubject } from '../drafts/subjects.js';
import type { Rule } from '../model/rule.js';
import { matchOf } from './table/members.js';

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
  remedy: {
    en: 'Make the key exactly what you group by and drop the comparator, or try the job on a small table. Otherwise port to the native JobConf.setOutputGroupingColumns.',
    zh: '让键只包含分组字段并去掉比较器，或先用小表试运行。否则须改写为原生 API 的 JobConf.setOutputGroupingColumns。',
  },
  fix: 'review',
};

const SETTERS = [
  'mapreduce/Job.setGroupingComparatorClass',
  'mapreduce/Job.setCombinerKeyGroupingComparatorClass',
  'mapreduce/Job.setSortComparatorClass',
  'mapred/JobConf.setCombinerKeyGroupingComparator',
  'mapred/JobConf.setOutputKeyComparatorClass',
  'mapred/JobConf.setOutputValueGroupingComparator',
];

export const ownComparators: Check = {
  rules: [ownComparator],
  run: (facts) =>
    [
      ...usesOf(facts, ...SETTERS)
        // A setter that throws whatever it is given has its error already.
        .filter(({ reference }) => matchOf(reference).rule.status !== 'throws')
        .flatMap((use) => classArguments(use, 0, facts, isBroughtByJob)),
      ...usesOf(facts, 'io/WritableComparator.define').map((use) => ({ spot: use, subject: memberSubject(use) })),
    ].map((found) => ({ ...found, rule: ownComparator })),
};
