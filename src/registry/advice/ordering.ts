import { withPort } from '../pointers.js';
import { type Advice, type WayOut, when } from './advice.js';

const NATURAL_ORDERS = ['Text', 'IntWritable', 'LongWritable', 'FloatWritable', 'DoubleWritable', 'BytesWritable'].map(
  (key) => `io.${key}$Comparator`,
);

const naturalOrder: WayOut = {
  remedy: {
    en: "Delete this line if the comparator belongs to the map output key's class: keys sort that way by default.",
    zh: '如果该比较器属于 Map 输出键的类，删除这一行即可：键默认就按这个顺序排序。',
  },
  fix: 'review',
};

export const sortComparator: Advice = {
  effect: { en: 'A job cannot choose its own sort order.', zh: '作业无法自定义排序方式。' },
  remedy: withPort('comparators', {
    en: 'Encode the order in a built-in key type (negate a number to sort descending). Otherwise port to the native JobConf.setOutputKeySortColumns and setOutputKeySortOrder.',
    zh: '把顺序编码到内置的键类型中（如数值取负以实现降序）。否则须改写为原生 API 的 JobConf.setOutputKeySortColumns 和 setOutputKeySortOrder。',
  }),
  fix: 'port',
  cases: [when({ given: NATURAL_ORDERS }, naturalOrder)],
};

export const groupingComparator: Advice = {
  effect: { en: "The reducer's groups cannot be redefined.", zh: '无法自定义 Reducer 的分组方式。' },
  remedy: withPort('comparators', {
    en: "Make the key exactly what you group by, and sort each group's values in the reducer. Otherwise port to the native JobConf.setOutputGroupingColumns.",
    zh: '让键只包含分组字段，并在 Reducer 中对每组的值排序。否则须改写为原生 API 的 JobConf.setOutputGroupingColumns。',
  }),
  fix: 'port',
};

export const keyFieldSort: Advice = {
  effect: { en: 'Keys cannot be sorted by their fields.', zh: '无法按键的字段排序。' },
  remedy: withPort('comparators', {
    en: 'Build a Text key whose natural order is the one you need. Otherwise port to the native JobConf.setOutputKeySortColumns and setOutputKeySortOrder.',
    zh: '构造自然顺序即所需顺序的 Text 键。否则须改写为原生 API 的 JobConf.setOutputKeySortColumns 和 setOutputKeySortOrder。',
  }),
  fix: 'port',
};

export const keyFieldPartition: Advice = {
  effect: { en: 'Keys cannot be partitioned by field options.', zh: '无法通过字段选项对键分区。' },
  remedy: withPort('composite-keys', {
    en: 'Write a Partitioner that hashes those fields; setPartitionerClass is supported. Otherwise port to the native JobConf.setPartitionColumns.',
    zh: '自己实现按这些字段取哈希的 Partitioner（setPartitionerClass 受支持）。否则须改写为原生 API 的 JobConf.setPartitionColumns。',
  }),
  fix: 'port',
};
