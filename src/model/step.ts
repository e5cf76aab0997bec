import type { Location } from './location.js';

/** What a setting may be when the job is submitted. */
export interface Possible<Value> {
  /** Each value that the code can give it. Null means that nothing sets it, so that Hadoop's default applies. */
  readonly values: readonly (Value | null)[];
  /** Whether it may also be something that the analysis could not work out. */
  readonly unknown: boolean;
}

/** One input or output path of a step. A path is spelt as the driver gives it, with `${args[0]}` for an argument. */
export interface StepPath extends Possible<string> {
  /** The line that gives the step this path. */
  readonly location: Location;
  /** Whether that line may be skipped, or may run more than once. */
  readonly conditional: boolean;
}

/** The settings of a step that name a class. */
export const STEP_CLASSES = [
  'mapper',
  'combiner',
  'reducer',
  'partitioner',
  'mapOutputKey',
  'mapOutputValue',
  'outputKey',
  'outputValue',
  'inputFormat',
  'outputFormat',
  'sortComparator',
  'groupingComparator',
] as const;
export type StepClass = (typeof STEP_CLASSES)[number];

/** One Hadoop job that a main submits. Classes are given by their binary names. */
export interface Step extends Readonly<Record<StepClass, Possible<string>>> {
  /** `mapreduce` for a `Job`, and `mapred` for a `JobConf`. */
  readonly api: 'mapreduce' | 'mapred';
  /** The line that submits it. */
  readonly location: Location;
  readonly reducers: Possible<number>;
  readonly inputs: readonly StepPath[];
  readonly outputs: readonly StepPath[];
}
