// The keys of a configuration that make up a step, and what Hadoop runs for them.

import { HADOOP_PREFIX, keySpellings } from '../../hadoop/index.js';
import { STEP_CLASSES, type StepClass } from '../../model/step.js';
import { Process } from '../callgraph/solver.js';
import { NULL, type SettingAtom, UNKNOWN, UNSET, type Value } from '../flow/atoms.js';
import type { FieldKey, ObjectState } from '../flow/heap.js';
import type { Machine } from '../flow/machine.js';
import { OPEN_KEYS } from '../flow/opaque.js';
import type { TaskLaunch } from '../flow/result.js';
import { constantText, hasGaps, piecesOf } from '../flow/text.js';
import { has, join, without } from '../flow/value.js';
import type { CallPath } from '../ir/method.js';
import { parseHadoopInt } from '../resources/numbers.js';
import { isInJar, type JarClass } from '../types/java-type.js';

export interface ClassKey {
  readonly key: string;
  /** What the setter of `Job` calls it. */
  readonly name: string;
  /** Which part of a step it gives. Null for a class that the steps do not show. */
  readonly part: StepClass | null;
  readonly role: TaskLaunch['role'] | null;
  /** Null where both APIs use the key. */
  readonly api: 'mapreduce' | 'mapred' | null;
  /** The type that the class must extend. */
  readonly bound: string;
}

function classKey(name: string, key: string, bound: string): ClassKey {
  const part = STEP_CLASSES.find((each) => each === name) ?? null;
  const role = name === 'mapper' || name === 'reducer' || name === 'combiner' || name === 'partitioner' ? name : null;
  const api = (['mapreduce', 'mapred'] as const).find((each) => bound.startsWith(each)) ?? null;
  return { key, name, part, role, api, bound: HADOOP_PREFIX + bound };
}

export const CLASS_KEYS: readonly ClassKey[] = [
  classKey('mapper', 'mapreduce.job.map.class', 'mapreduce/Mapper'),
  classKey('mapper', 'mapred.mapper.class', 'mapred/Mapper'),
  classKey('combiner', 'mapreduce.job.combine.class', 'mapreduce/Reducer'),
  classKey('combiner', 'mapred.combiner.class', 'mapred/Reducer'),
  classKey('reducer', 'mapreduce.job.reduce.class', 'mapreduce/Reducer'),
  classKey('reducer', 'mapred.reducer.class', 'mapred/Reducer'),
  classKey('partitioner', 'mapreduce.job.partitioner.class', 'mapreduce/Partitioner'),
  classKey('partitioner', 'mapred.partitioner.class', 'mapred/Partitioner'),
  classKey('inputFormat', 'mapreduce.job.inputformat.class', 'mapreduce/InputFormat'),
  classKey('inputFormat', 'mapred.input.format.class', 'mapred/InputFormat'),
  classKey('outputFormat', 'mapreduce.job.outputformat.class', 'mapreduce/OutputFormat'),
  classKey('outputFormat', 'mapred.output.format.class', 'mapred/OutputFormat'),
  classKey('mapOutputKey', 'mapreduce.map.output.key.class', 'io/WritableComparable'),
  classKey('mapOutputValue', 'mapreduce.map.output.value.class', 'io/Writable'),
  classKey('outputKey', 'mapreduce.job.output.key.class', 'io/Writable'),
  classKey('outputValue', 'mapreduce.job.output.value.class', 'io/Writable'),
  classKey('sortComparator', 'mapreduce.job.output.key.comparator.class', 'io/RawComparator'),
  classKey('groupingComparator', 'mapreduce.job.output.group.comparator.class', 'io/RawComparator'),
  classKey('combinerKeyGroupingComparator', 'mapreduce.job.combiner.group.comparator.class', 'io/RawComparator'),
  classKey('mapRunner', 'mapred.map.runner.class', 'mapred/MapRunnable'),
  classKey('outputCommitter', 'mapred.output.committer.class', 'mapred/OutputCommitter'),
];

const BY_KEY: ReadonlyMap<string, ClassKey> = new Map(CLASS_KEYS.map((each) => [each.key, each]));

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

export function isInputField(field: FieldKey): field is string {
  return typeof field === 'string' && field.startsWith(INPUT_FIELD);
}

export function classKeyOf(key: string): ClassKey | undefined {
  return BY_KEY.get(key);
}

export function isStepKey(key: string): boolean {
  return key === REDUCERS || key === INPUTS || key === OUTPUT || BY_KEY.has(key);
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

function jarClassesAt({ fields }: ObjectState, key: string): { type: JarClass; callPath: CallPath }[] {
  return settingsAmong(fields.get(key) ?? []).flatMap(({ content, callPath }) =>
    content.kind === 'class' && isInJar(content.type) ? { type: content.type, callPath } : [],
  );
}

/**
 * The configuration as tasks get it. Hadoop hands it to the job's formats and other plug-ins first, and those of the jar
 * may change it.
 */
export function asSubmitted(configuration: ObjectState): ObjectState {
  const plugIns = CLASS_KEYS.filter(({ key, bound }) =>
    jarClassesAt(configuration, key).some(
      ({ type }) =>
        /(?:Format|Committer|MapRunnable)$/.test(bound) ||
        (!/(?:Mapper|Reducer)$/.test(bound) && type.inherits(CONFIGURABLE)),
    ),
  );
  if (plugIns.length === 0) return configuration;
  const fields = new Map(configuration.fields).set(OPEN_KEYS, UNKNOWN);
  const hasOwnInput = plugIns.some(({ part }) => part === 'inputFormat');
  if (hasOwnInput) fields.set(REDUCERS, join(fields.get(REDUCERS) ?? UNSET, UNKNOWN));
  return { ...configuration, fields };
}

/** Says that Hadoop may run the classes that a configuration names. */
export function launchTasks({ flow, graph, process }: Machine, given: ObjectState): void {
  if (process === 'alone') return;
  const configuration = asSubmitted(given);
  const isMapOnly = settingIn(given, REDUCERS).every((atom) => atom.kind === 'setting' && countIn(atom) === 0);
  const plugInProcess = process === 'driver' ? Process.DRIVER : Process.TASK;
  for (const { key, name, role } of CLASS_KEYS) {
    if (isMapOnly && role !== null && role !== 'mapper') continue;
    for (const { type, callPath } of jarClassesAt(configuration, key)) {
      if (role && process === 'driver') flow.tasks.push({ type, role, callPath, configuration });
      else if (role || name === 'mapRunner') flow.reach(graph.event('task', type), Process.MUST_REACH, callPath);
      else flow.reach(graph.event('reflectivelyConstructed', type), plugInProcess, callPath);
    }
  }
}
