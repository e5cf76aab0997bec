import type { Facts } from '../../analysis/facts.js';
import type { Site } from '../../analysis/ir/method.js';
import { siteKey } from '../../analysis/ir/method.js';
import type { AnalysedStep, Assignment, StepSetting } from '../../analysis/jobs/step.js';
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
  /** Null for a merged step. */
  readonly step: AnalysedStep | null;
  /** Whether the step may have another class in its place. */
  readonly hasRivals: boolean;
  /** Whether a task makes instances of it. */
  readonly created: Creation;
}

/** For each job, the constants given to a setter anywhere in its code. */
function assignmentsByJob<Value>(
  setters: readonly string[],
  valuesAt: (use: MemberUse) => readonly (Value | null)[],
  facts: Facts,
): (main: string) => StepSetting<Value> {
  const byJob = new Map<string, Assignment<Value>[]>();
  for (const site of usesOf(facts, ...setters.flatMap(onEitherApi))) {
    const jobs = facts.graph.reachOfSite(site).jobs();
    const values = jobs.length > 0 ? valuesAt(site) : [];
    const assignments = (values.length > 0 ? values : [null]).map((value) => ({ value, site }));
    for (const main of jobs) {
      if (byJob.has(main)) byJob.get(main)?.push(...assignments);
      else byJob.set(main, [...assignments]);
    }
  }
  return (main) => ({ assignments: byJob.get(main) ?? [], mayBeUnset: !byJob.has(main) });
}

/** Stands in for the steps of a job whose values could not all be followed, as if it had only one. */
function mergedSteps(facts: Facts): (main: string) => TaskSettings {
  const literals = (use: MemberUse): string[] => textsAmong(argumentOf(use, 0, facts), 'class');
  const settings = TASK_SETTINGS.map((name) => [name, assignmentsByJob(SETTERS[name], literals, facts)] as const);
  const reducers = assignmentsByJob(['setNumReduceTasks'], (use) => argumentOf(use, 0, facts).map(numberOf), facts);
  return (main) => ({
    classes: Object.fromEntries(settings.map(([name, of]) => [name, of(main)])) as TaskSettings['classes'],
    reducers: reducers(main),
  });
}

export const jobClasses = memoised((facts: Facts): readonly JobClass[] => {
  const merged = facts.jobs.some(({ stepsComplete }) => !stepsComplete) ? mergedSteps(facts) : null;
  const classes: JobClass[] = [];
  // Merged steps share their assignments, and many jobs may reach all of them, so each is listed once with its jobs.
  const jobsOf = memoised((_: Assignment<string>) => new Map<string, string[]>());
  const add = (main: string, settings: TaskSettings, step: AnalysedStep | null): void => {
    for (const setting of TASK_SETTINGS) {
      const { assignments } = settings.classes[setting];
      const [created, hasRivals] = [whenCreated(setting, settings), assignments.length > 1];
      const manner = `${created} ${hasRivals}`;
      for (const assignment of assignments) {
        const { value, site } = assignment;
        const listed = step ? undefined : jobsOf(assignment);
        if (value === null || value[0] === '[' || listed?.get(manner)?.push(main)) continue;
        const jobs = [main];
        listed?.set(manner, jobs);
        classes.push({ jobs, setting, type: facts.hierarchy.type(value), site, step, hasRivals, created });
      }
    }
  };
  for (const { main, steps, stepsComplete } of facts.jobs) {
    for (const step of steps) add(main, step, step);
    if (merged && !stepsComplete) add(main, merged(main), null);
  }
  return classes;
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
