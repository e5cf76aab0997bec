import type { Facts } from '../../analysis/facts.js';
import type { Site } from '../../analysis/ir/method.js';
import { siteKey } from '../../analysis/ir/method.js';
import type { StepSetting } from '../../analysis/jobs/step.js';
import type { JavaType } from '../../analysis/types/java-type.js';
import type { MemberUse } from '../../analysis/uses/use.js';
import { HADOOP_PREFIX } from '../../hadoop/index.js';
import { groupBy } from '../../model/group-by.js';
import { memoised } from '../../model/memoised.js';
import { argumentOf, numberOf, onEitherApi, textsAmong, usesOf } from '../shared/calls.js';

/** The settings whose classes a task needs, with their setters. The plug-in does not use a job's formats. */
const SETTERS = {
  mapper: ['setMapperClass'],
  combiner: ['setCombinerClass'],
  reducer: ['setReducerClass'],
  partitioner: ['setPartitionerClass'],
  sortComparator: ['setSortComparatorClass', 'setOutputKeyComparatorClass'],
  groupingComparator: ['setGroupingComparatorClass', 'setOutputValueGroupingComparator'],
  mapOutputKey: ['setMapOutputKeyClass'],
  mapOutputValue: ['setMapOutputValueClass'],
  outputKey: ['setOutputKeyClass'],
  outputValue: ['setOutputValueClass'],
} as const;

const SETS_REDUCERS = 'setNumReduceTasks';

export type TaskSetting = keyof typeof SETTERS;

const TASK_SETTINGS = Object.keys(SETTERS) as TaskSetting[];

export interface TaskSettings {
  readonly classes: Readonly<Record<TaskSetting, StepSetting<string>>>;
  readonly reducers: StepSetting<number>;
}

export type Creation = 'always' | 'maybe' | 'never';

/** A task, key or value class that some jobs set. */
export interface JobClass {
  /** Sorted. */
  readonly jobs: readonly string[];
  readonly setting: TaskSetting;
  readonly type: JavaType;
  /** The call that sets it. */
  readonly site: Site;
  readonly step: TaskSettings;
  /** Whether a task makes instances of it. */
  readonly created: Creation;
}

/** The constants that some calls give to a setter. */
function settingOf<Value>(
  calls: readonly MemberUse[],
  setters: readonly string[],
  valuesAt: (use: MemberUse) => readonly (Value | null)[],
): StepSetting<Value> {
  const assignments = calls
    .filter(({ reference }) => setters.includes(reference.name))
    .flatMap((site) => {
      const values = valuesAt(site);
      return (values.length > 0 ? values : [null]).map((value) => ({ value, site }));
    });
  return { assignments, mayBeUnset: assignments.length === 0 };
}

/** Stands in for the steps of a job whose values could not all be followed, as if it had only one. */
function mergedStep(calls: readonly MemberUse[], facts: Facts): TaskSettings {
  const literals = (use: MemberUse): string[] => textsAmong(argumentOf(use, 0, facts), 'class');
  const settings = TASK_SETTINGS.map((name) => [name, settingOf(calls, SETTERS[name], literals)]);
  return {
    classes: Object.fromEntries(settings),
    reducers: settingOf(calls, [SETS_REDUCERS], (use) => argumentOf(use, 0, facts).map(numberOf)),
  };
}

function classesIn(step: TaskSettings, jobs: readonly string[], { hierarchy }: Facts): JobClass[] {
  return TASK_SETTINGS.flatMap((setting) => {
    const created = whenCreated(setting, step);
    return step.classes[setting].assignments.flatMap(({ value, site }) =>
      value === null || value[0] === '[' ? [] : { jobs, setting, type: hierarchy.type(value), site, step, created },
    );
  });
}

/** Jobs that reach the same setters share one merged step, since many may reach all of them. It is filed under the first. */
function mergedClasses(facts: Facts): Map<string | undefined, JobClass[]> {
  const mains = facts.jobs.flatMap(({ main, stepsComplete }) => (stepsComplete ? [] : main));
  const setters = mains.length > 0 ? [...Object.values(SETTERS).flat(), SETS_REDUCERS] : [];
  const calls = usesOf(facts, ...setters.flatMap(onEitherApi));
  const placesByJob = new Map(mains.map((main): [string, number[]] => [main, []]));
  for (const [place, call] of calls.entries()) {
    for (const main of facts.graph.reachOfSite(call).jobs()) placesByJob.get(main)?.push(place);
  }
  return new Map(
    Array.from(groupBy(mains, (main) => String(placesByJob.get(main))).values(), (jobs) => {
      const reached = placesByJob.get(jobs[0] as string)?.map((place) => calls[place] as MemberUse) ?? [];
      return [jobs[0], classesIn(mergedStep(reached, facts), jobs, facts)];
    }),
  );
}

export const jobClasses = memoised((facts: Facts): readonly JobClass[] => {
  const merged = mergedClasses(facts);
  return facts.jobs.flatMap(({ main, steps }) => [
    ...steps.flatMap((step) => classesIn(step, [main], facts)),
    ...(merged.get(main) ?? []),
  ]);
});

export function bySite(uses: readonly JobClass[]): JobClass[][] {
  return [...groupBy(uses, ({ site }) => siteKey(site)).values()];
}

export const WRITABLE = `${HADOOP_PREFIX}io/Writable`;

/** The output classes are read back only where they stand in for those of the map's output. */
const STANDS_IN_FOR: Partial<Record<TaskSetting, TaskSetting>> = {
  outputKey: 'mapOutputKey',
  outputValue: 'mapOutputValue',
};
const DATA_SETTINGS: readonly TaskSetting[] = ['mapOutputKey', 'mapOutputValue', 'outputKey', 'outputValue'];

/** Whether the setting is of a key or a value. */
export function isData(setting: TaskSetting): boolean {
  return DATA_SETTINGS.includes(setting);
}

function whenCreated(setting: TaskSetting, step: TaskSettings): Creation {
  if (setting === 'mapper') return 'always';
  const replacing = STANDS_IN_FOR[setting];
  const replacement = replacing && step.classes[replacing];
  if (replacement && !replacement.mayBeUnset) return 'never';
  const { assignments, mayBeUnset } = step.reducers;
  const counts = assignments.map(({ value }) => value);
  // Hadoop needs a partitioner only for two reducers or more. With no count set, it runs one, and the plug-in may run more.
  const least = setting === 'partitioner' ? 2 : 1;
  if (!mayBeUnset && counts.every((count) => count !== null && count < least)) return 'never';
  if (replacement && replacement.assignments.length > 0) return 'maybe';
  if (setting === 'partitioner') return counts.some((count) => count !== null && count >= least) ? 'always' : 'maybe';
  // A job that sets a class for its shuffle means to have one. The output classes are set for a map-only job too.
  return replacement && counts.includes(0) ? 'maybe' : 'always';
}
