import type { Advice } from '../entry.js';

export const sortComparator: Advice = {
  effect: { en: 'A job cannot choose its own sort order.', zh: '作业无法自定义排序方式。' },
  remedy: {
    en: 'Encode the order in a built-in key type (negate a number to sort descending). Otherwise port to the native JobConf.setOutputKeySortColumns and setOutputKeySortOrder.',
    zh: '把顺序编码到内置的键类型中（如数值取负以实现降序）。否则须改写为原生 API 的 JobConf.setOutputKeySortColumns 和 setOutputKeySortOrder。',
  },
  fix: 'port',
};

export const groupingComparator: Advice = {
  effect: { en: "The reducer's groups cannot be redefined.", zh: '无法自定义 Reducer 的分组方式。' },
  remedy: {
    en: "Make the key exactly what you group by, and sort each group's values in the reducer. Otherwise port to the native JobConf.setOutputGroupingColumns.",
    zh: '让键只包含分组字段，并在 Reducer 中对每组的值排序。否则须改写为原生 API 的 JobConf.setOutputGroupingColumns。',
  },
  fix: 'port',
};

export const keyFieldSort: Advice = {
  effect: { en: 'Keys cannot be sorted by their fields.', zh: '无法按键的字段排序。' },
  remedy: {
    en: 'Build a Text key whose natural order is the one you need. Otherwise port to the native JobConf.setOutputKeySortColumns and setOutputKeySortOrder.',
    zh: '构造自然顺序即所需顺序的 Text 键。否则须改写为原生 API 的 JobConf.setOutputKeySortColumns 和 setOutputKeySortOrder。',
  },
  fix: 'port',
};

export const keyFieldPartition: Advice = {
  effect: { en: 'Keys cannot be partitioned by field options.', zh: '无法通过字段选项对键分区。' },
  remedy: {
    en: 'Write a Partitioner that hashes those fields; setPartitionerClass is supported. Otherwise port to the native JobConf.setPartitionColumns.',
    zh: '自己实现按这些字段取哈希的 Partitioner（setPartitionerClass 受支持）。否则须改写为原生 API 的 JobConf.setPartitionColumns。',
  },
  fix: 'port',
};
