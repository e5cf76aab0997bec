import type { Rule } from '../../model/rule.js';

/** Its basis is the table, whose silence is the whole finding. */
export const unlisted: Rule = {
  id: 'unlisted',
  status: 'unlisted',
  basis: 'table',
  rows: [],
  covers: [],
  message: {
    en: 'The vendor does not say what MaxCompute does with this.',
    zh: '兼容性表未列出，官方没有说明它在 MaxCompute 上的行为。',
  },
  remedy: {
    en: 'If the result depends on it, try the job on a small table first.',
    zh: '如果作业结果依赖它，请先用小表试运行。',
  },
  fix: 'review',
};
