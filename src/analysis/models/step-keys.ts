// The keys of a configuration that make up a step, and what Hadoop runs for them.
import { HADOOP_PREFIX, keySpellings } from '../../hadoop/index.js';
import type { StepClass } from '../../model/step.js';
import { Process } from '../callgraph/solver.js';
import { NULL, type SettingAtom, UNKNOWN, UNSET, type Value } from '../flow/atoms.js';
import type { FieldKey, ObjectState } from '../flow/heap.js';
import type { Machine } from '../flow/machine.js';
import { OPEN_KEYS } from '../flow/opaque.js';
import type { TaskLaunch } from '../flow/result.js';
import { constantText, hasGaps, piecesOf } from '../flow/text.js';
import { has, join, without } from '../flow/value.js';
import { parseHadoopInt } from '../resources/numbers.js';
import { isInJar } from '../types/java-type.js';

export interface ClassKey {
  readonly key: string;
  /** Which part of a step it gives. Null for a class that the steps do not show. */
  readonly part: StepClass | null;
  /** Null where both APIs use the key. */
  readonly api: 'mapreduce' | 'mapred' | null;
  /** The setter on `Job`, and the one on `JobConf`. */
  readonly setters: readonly [string | null, string | null];
  /** The type that the class must extend. */
  readonly bound: string;
}

function inBoth(part: StepClass | null, key: string, bound: string, setter: string, oldSetter = setter): ClassKey {
  return { key, part, api: null, setters: [setter, oldSetter], bound: HADOOP_PREFIX + bound };
}

function inEach(
  part: StepClass,
  keys: readonly [string, string],
  type: string,
  setter: string,
  oldSetter = setter,
): ClassKey[] {
  return [
    {
      key: `mapreduce.job.${keys[0]}.class`,
      part,
      api: 'mapreduce',
      setters: [setter, null],
      bound: `${HADOOP_PREFIX}mapreduce/${type}`,
    },
    {
      key: `mapred.${keys[1]}.class`,
      part,
      api: 'mapred',
      setters: [null, oldSetter],
      bound: `${HADOOP_PREFIX}mapred/${type}`,
    },
  ];
}

function inOldApi(key: string, type: string, setter: string): ClassKey {
  return { key, part: null, api: 'mapred', setters: [null, setter], bound: `${HADOOP_PREFIX}mapred/${type}` };
}

export const CLASS_KEYS: readonly ClassKey[] = [
  ...inEach('mapper', ['map', 'mapper'], 'Mapper', 'setMapperClass'),
  ...inEach('combiner', ['combine', 'combiner'], 'Reducer', 'setCombinerClass'),
  ...inEach('reducer', ['reduce', 'reducer'], 'Reducer', 'setReducerClass'),
  ...inEach('partitioner', ['partitioner', 'partitioner'], 'Partitioner', 'setPartitionerClass'),
  ...inEach('inputFormat', ['inputformat', 'input.format'], 'InputFormat', 'setInputFormatClass', 'setInputFormat'),
  ...inEach(
    'outputFormat',
    ['outputformat', 'output.format'],
    'OutputFormat',
    'setOutputFormatClass',
    'setOutputFormat',
  ),
  inBoth('mapOutputKey', 'mapreduce.map.output.key.class', 'io/WritableComparable', 'setMapOutputKeyClass'),
  inBoth('mapOutputValue', 'mapreduce.map.output.value.class', 'io/Writable', 'setMapOutputValueClass'),
  inBoth('outputKey', 'mapreduce.job.output.key.class', 'io/Writable', 'setOutputKeyClass'),
  inBoth('outputValue', 'mapreduce.job.output.value.class', 'io/Writable', 'setOutputValueClass'),
  inBoth(
    'sortComparator',
    'mapreduce.job.output.key.comparator.class',
    'io/RawComparator',
    'setSortComparatorClass',
    'setOutputKeyComparatorClass',
  ),
  inBoth(
    'groupingComparator',
    'mapreduce.job.output.group.comparator.class',
    'io/RawComparator',
    'setGroupingComparatorClass',
    'setOutputValueGroupingComparator',
  ),
  inBoth(
    null,
    'mapreduce.job.combiner.group.comparator.class',
    'io/RawComparator',
    'setCombinerKeyGroupingComparatorClass',
    'setCombinerKeyGroupingComparator',
  ),
  inOldApi('mapred.map.runner.class', 'MapRunnable', 'setMapRunnerClass'),
  inOldApi('mapred.output.committer.class', 'OutputCommitter', 'setOutputCommitter'),
];

export const CONFIGURABLE = `${HADOOP_PREFIX}conf/Configurable`;
export const REDUCERS = 'mapreduce.job.reduces';
export const INPUTS = 'mapreduce.input.fileinputformat.inputdir';
export const OUTPUT = 'mapreduce.output.fileoutputformat.outputdir';
export const DEFAULT_FILE_SYSTEM = 'fs.defaultFS';
/** Each call that adds an input path has a field of its own, whose name starts with this. No key does. */
export const INPUT_FIELD = ' input ';
/** `MultipleInputs` keeps a list of its own, and a job that has one reads no other path. */
export const MULTIPLE_INPUT_FIELD = `${INPUT_FIELD}of several `;
/** Stands among a key's settings where they are what the job says, but prove nothing, since a `-D` may replace them. */
export const OVERRIDABLE = NULL;

/** Puts Hadoop's package before each of the names, which have spaces between them. */
export function hadoop(names: string): string {
  return names.replace(/\S+/g, `${HADOOP_PREFIX}$&`);
}

export function isInputField(field: FieldKey): field is string {
  return typeof field === 'string' && field.startsWith(INPUT_FIELD);
}

export function classKeyOf(key: FieldKey): ClassKey | undefined {
  return CLASS_KEYS.find((each) => each.key === key);
}

export function isStepKey(key: string): boolean {
  return key === REDUCERS || key === INPUTS || key === OUTPUT || classKeyOf(key) !== undefined;
}

/** The keys whose values we follow through files and deprecated spellings too. */
export function isFollowedKey(key: string): boolean {
  return isStepKey(key) || key === DEFAULT_FILE_SYSTEM;
}

/** One spelling for all that Hadoop takes as the same key. For a followed key it is the current one. */
export function canonicalKey(key: string): string {
  const spellings = keySpellings(key.trim());
  return spellings.find(isFollowedKey) ?? (spellings[0] as string);
}

export function taskRoleOf({ part }: ClassKey): TaskLaunch['role'] | null {
  return part === 'mapper' || part === 'reducer' || part === 'combiner' || part === 'partitioner' ? part : null;
}

/** Whether a key with gaps in it may turn out to be this one. */
export function mayBeKey(pattern: string, key: string): boolean {
  const pieces = piecesOf(pattern);
  return keySpellings(key).some(
    (each) => each.startsWith((pieces[0] as string).trim()) && each.endsWith((pieces.at(-1) as string).trim()),
  );
}

/** What a key may hold: settings, `unset`, and `unknown` where opaque code or a computed key may have set it. */
export function settingIn({ fields, escaped }: ObjectState, key: string): Value {
  let value = fields.get(key) ?? UNSET;
  if (has(value, UNSET[0])) {
    for (const field of fields.keys())
      if (typeof field === 'string' && hasGaps(field) && mayBeKey(field, key)) value = join(value, UNKNOWN);
  }
  return escaped === 'no' ? value : join(value, UNKNOWN);
}

export function settingsAmong(value: Value): SettingAtom[] {
  return value.filter((atom) => atom.kind === 'setting');
}

export function countIn({ content }: SettingAtom): number | null {
  const text = constantText(content);
  return text === undefined ? null : parseHadoopInt(text.trim());
}

export function namesClasses({ fields }: ObjectState): boolean {
  return CLASS_KEYS.some(({ key }) => without(fields.get(key) ?? [], 'unset').length > 0);
}

/**
 * The configuration as tasks get it. Hadoop hands it to the job's formats and other plug-ins first, and those of the jar
 * may change it.
 */
export function asSubmitted(configuration: ObjectState): ObjectState {
  const namesPlugIn = ({ key, bound }: ClassKey): boolean =>
    settingsAmong(configuration.fields.get(key) ?? []).some(
      ({ content }) =>
        content.kind === 'class' &&
        isInJar(content.type) &&
        (/(?:Format|Committer|MapRunnable)$/.test(bound) ||
          (!/(?:Mapper|Reducer)$/.test(bound) && content.type.inherits(CONFIGURABLE))),
    );
  if (!CLASS_KEYS.some(namesPlugIn)) return configuration;
  const fields = new Map(configuration.fields).set(OPEN_KEYS, UNKNOWN);
  const hasOwnInput = CLASS_KEYS.some((each) => each.part === 'inputFormat' && namesPlugIn(each));
  if (hasOwnInput) fields.set(REDUCERS, join(fields.get(REDUCERS) ?? UNSET, UNKNOWN));
  return { ...configuration, fields };
}

/** Says that Hadoop may run the classes that a configuration names. */
export function launchTasks({ flow, graph, process }: Machine, given: ObjectState): void {
  if (process === 'alone') return;
  const configuration = asSubmitted(given);
  const isMapOnly = settingIn(given, REDUCERS).every((atom) => atom.kind === 'setting' && countIn(atom) === 0);
  for (const classKey of CLASS_KEYS) {
    const role = taskRoleOf(classKey);
    if (isMapOnly && role !== null && role !== 'mapper') continue;
    for (const { content, callPath } of settingsAmong(configuration.fields.get(classKey.key) ?? [])) {
      if (content.kind !== 'class' || !isInJar(content.type)) continue;
      const { type } = content;
      if (role && process === 'driver') flow.tasks.push({ type, role, callPath, configuration });
      else if (role || classKey.bound.endsWith('/MapRunnable'))
        flow.reach(graph.event('task', type), Process.MUST_REACH, callPath);
      else
        flow.reach(
          graph.event('reflectivelyConstructed', type),
          process === 'driver' ? Process.DRIVER : Process.TASK,
          callPath,
        );
    }
  }
}
