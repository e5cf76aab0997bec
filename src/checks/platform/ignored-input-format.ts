import { HADOOP_PREFIX } from '../../hadoop/index.js';
import type { Rule } from '../../model/rule.js';
import { inputFormatWayOut } from '../../registry/index.js';
import { usesOf } from '../shared/calls.js';
import { byLine, classesFor, setUpsOf, useAt } from '../shared/class-arguments.js';
import type { Check, Diagnostic } from '../shared/diagnostic.js';

/** The formats that give the mapper a line and its offset, as the table mapping does. */
const TEXT_INPUTS = ['Text', 'CombineText'].map((name) => `${HADOOP_PREFIX}mapreduce/lib/input/${name}InputFormat`);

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
  ...inputFormatWayOut(),
};

export const ignoredInputFormats: Check = {
  rules: [ignoredInput],
  run(facts): Diagnostic[] {
    const given = setUpsOf(facts, usesOf(facts, 'mapreduce/Job.setInputFormatClass'))
      .flatMap((setUp) => classesFor('inputFormat', setUp, facts, ({ name }) => !TEXT_INPUTS.includes(name)))
      // The old API's setter and the keys have verdicts of their own.
      .filter(({ site }) => useAt(site, facts)?.reference.name === 'setInputFormatClass');
    return byLine(given, facts).map(({ name, ...found }) => ({
      ...found,
      rule: { ...ignoredInput, ...inputFormatWayOut(name) },
    }));
  },
};
