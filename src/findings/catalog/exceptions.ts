import type { Rule } from '../../model/rule.js';
import { allRules } from './rules.js';

const CAST = 'ClassCastException|cannot be cast to';

/**
 * What Hadoop 2.7.2 and the JVM say, with the rules that can be the cause, likeliest first. The first row that fits is
 * taken, so a row that needs a frame of the stack trace comes before the one for its exception alone.
 */
const exceptions = (): readonly (readonly [parts: readonly string[], ...ids: string[]])[] => [
  [['Type mismatch in (?:key|value) from map'], 'contract.map-output-type', 'contract.no-override'],
  [['wrong (?:key|value) class: class '], 'contract.combiner-output-type'],
  [['wrong (?:key|value) class: '], 'contract.output-type'],
  [['Illegal partition for'], 'contract.illegal-partition'],
  [['Job in state \\w+ instead of'], 'contract.job-state'],
  [
    ['Output directory not set|No input paths specified|Output Path is null'],
    'contract.missing-path',
    'contract.lost-setting',
  ],
  [['is incompatible with .* mode'], 'contract.mixed-apis'],
  [
    ['(?: not|cast to(?: class)?) org.apache.hadoop.mapred(?:uce)?.(?:Mapper|Reducer|Partitioner|\\w+putFormat)\\b'],
    'contract.mixed-apis',
    'link.wrong-task-class',
  ],
  [['not a SequenceFile'], 'contract.step-format'],
  [["Named output '|Undefined named output|Name cannot be have|output name cannot be"], 'contract.named-output'],
  [['(?:key|value) class does not match the'], 'contract.chain-type'],
  [['iterate past last value'], 'contract.values-walked-twice'],
  [['NoSuchMethodException: \\S+<init>|InstantiationException'], 'link.not-instantiable'],
  [['ClassCastException: (?:class|interface) \\S+\\s*(?:$|at )'], 'contract.key-not-comparable', 'job.not-writable'],
  [
    ['Initialization of all the collectors failed|Unable to initialize (?:any|MapO)'],
    'job.not-writable',
    'contract.key-not-comparable',
  ],
  [[CAST, 'getPartition'], 'contract.shuffle-input', 'contract.map-output-type'],
  [[CAST, 'Comparator\\.compare|Reducer\\.run|runOldReducer|CombinerRunner'], 'contract.shuffle-input'],
  [[CAST, 'Mapper\\.run|MapRunner\\.run'], 'contract.mapper-input'],
  [[CAST, 'hadoop\\.io\\.'], 'contract.mapper-input', 'contract.shuffle-input'],
  [['NullPointerException', 'readFields'], 'contract.writable-null-field'],
  [['NullPointerException', 'WritableComparator\\.compare'], 'contract.comparator-key'],
  [
    ['NullPointerException', '^\\s*at \\S*(?:MapOutputBuffer\\.collect|Writer\\.append|Partitioner\\.getPartition)'],
    'contract.null-record',
  ],
  [['NumberFormatException: (?:null|Cannot parse null)'], 'contract.lost-setting', 'contract.no-override'],
  [
    ['NullPointerException'],
    'contract.null-record',
    'contract.writable-null-field',
    'contract.comparator-key',
    'contract.lost-setting',
  ],
  [['EOFException|UTFDataFormatException'], 'contract.writable-mismatch', 'contract.comparator-key'],
  [['Exception', 'readFields'], 'contract.writable-mismatch'],
];

/** The rules behind an exception's message or stack trace, as a user pastes it. */
export function rulesForException(text: string): Rule[] {
  const fits = (part: string): boolean => new RegExp(part, 'm').test(text);
  const [, ...ids] = exceptions().find(([parts]) => parts.every(fits)) ?? [];
  return ids.flatMap((id) => allRules().filter((rule) => rule.id === id));
}
