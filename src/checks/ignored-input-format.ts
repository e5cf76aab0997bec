import { usesOf } from '../drafts/calls.js';
import { classArguments } from '../drafts/class-arguments.js';
import type { Check } from '../drafts/draft.js';
import { HADOOP_PREFIX } from '../hadoop/index.js';
import type { Rule } from '../model/rule.js';

const TEXT_INPUT = `${HADOOP_PREFIX}mapreduce/lib/input/TextInputFormat`;

const ignoredInput: Rule = {
  id: 'format.ignored-input',
  status: 'risk',
  basis: 'inferred',
  rows: [71],
  covers: ['mapreduce.Job.setInputFormatClass'],
  message: {
    en: 'setInputFormatClass is a no-op, so this format never runs, and the mapper may get other keys and values than it expects.',
    zh: 'setInputFormatClass 是空实现，这个输入格式不会生效，Mapper 收到的键值可能与预期不符。',
  },
  remedy: {
    en: "In the table mapping, give the input a resolver that yields the mapper's types (BinaryFileResolver for sequence files), or take text and parse it in the mapper.",
    zh: '在表映射中为输入指定能产生 Mapper 所需类型的 resolver（SequenceFile 用 BinaryFileResolver），或改为接收文本并在 Mapper 中解析。',
  },
  fix: 'review',
};

export const ignoredInputFormats: Check = {
  rules: [ignoredInput],
  run: (facts) =>
    usesOf(facts, 'mapreduce/Job.setInputFormatClass')
      .flatMap((use) => classArguments(use, 0, facts, ({ name }) => name !== TEXT_INPUT))
      .map((argument) => ({ ...argument, rule: ignoredInput })),
};
